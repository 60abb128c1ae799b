//! Solves as a player would, one deduction at a time, and keeps the record.
//!
//! Invariant: the state has every solution of the puzzle. Each record names what its deduction
//! ruled out and what it rested on, so the steps behind any one digit can be picked out later.
//!
//! For example, let step 1 rule out r1c1=5, step 2 rule out r9c9=2, and step 3 place the last 5 of
//! row 1. Step 3 rests on "row 1 holds one 5", which has r1c1=5 in it and not r9c9=2. So the route
//! to that digit is steps 1 and 3.

use std::collections::BTreeSet;

use super::deduction::need;
use super::grade::deduce;
use super::pattern::{Difficulty, Pattern};
use super::step::Step;
use super::subsets::Crossings;
use super::technique::Technique;
use super::words::Words;
use crate::limits::{Deadline, GaveUp};
use crate::model::Var;
use crate::puzzle::{Digits, Grid, Puzzle};
use crate::solve::{Compiled, Conflict, State, Strength};

pub(crate) struct Walk<'a> {
    compiled: &'a Compiled,
    crossings: &'a Crossings,
    words: Words<'a>,
    state: State<'a>,
    records: Vec<Record>,
    pub hardest: Option<Pattern>,
    /// The row that failed, once one has. The state then means nothing.
    conflict: Option<Conflict>,
}

/// One deduction that was made.
struct Record {
    /// `None` if it changed no cell, but only the variables of a variant rule.
    step: Option<Step>,
    /// The packs that it rests on.
    premises: Vec<usize>,
    /// The variables that it ruled out.
    removed: Vec<Var>,
}

impl<'a> Walk<'a> {
    pub fn new(puzzle: &Puzzle, compiled: &'a Compiled, crossings: &'a Crossings) -> Self {
        let mut state = State::new(&compiled.matrix);
        let conflict = state.load(&compiled.model, puzzle).err();
        let words = Words::new(compiled, puzzle.symbols);
        Self { compiled, crossings, words, state, records: Vec::new(), hardest: None, conflict }
    }

    pub fn grid(&self) -> Grid {
        self.state.grid(&self.compiled.model.board)
    }

    /// Each cell's candidates, in reading order.
    pub fn marks(&self) -> Vec<Digits> {
        (0..self.compiled.model.board.cell_count())
            .map(|cell| Digits(self.state.live(cell)))
            .collect()
    }

    pub fn steps(&self) -> impl DoubleEndedIterator<Item = &Step> {
        self.records.iter().filter_map(|record| record.step.as_ref())
    }

    /// What could no longer hold, if the walk has come to that.
    pub fn contradiction(&self) -> Option<String> {
        self.conflict.map(|conflict| self.words.conflict(conflict))
    }

    /// Makes the easiest deduction, and records it. False if there is none, or no time for one.
    pub fn advance(&mut self, deadline: &Deadline) -> bool {
        if self.is_over(deadline) {
            return false;
        }
        let easiest = Technique::easiest(&self.state, self.compiled, self.crossings, deadline);
        let Ok(Some(technique)) = easiest else { return false };
        let before = self.state.clone();
        self.apply(&technique);
        self.records.push(self.record(&technique, &before));
        true
    }

    /// Goes on without a record, to learn the hardest pattern that the puzzle needs. It stops where
    /// no named pattern applies, because nothing ranks above the chain that is needed there.
    pub fn skim(&mut self, deadline: &Deadline) {
        while !self.is_over(deadline) {
            match Technique::easiest_named(&self.state, self.compiled, self.crossings, deadline) {
                Ok(Some(technique)) => {
                    self.apply(&technique);
                    self.catch_up();
                }
                Ok(None) => {
                    self.hardest = Some(Pattern::Chain);
                    return;
                }
                Err(_) => return,
            }
        }
    }

    /// Applies all that any technique can, without a record.
    pub fn finish(&mut self, deadline: &Deadline) -> Result<(), GaveUp> {
        deduce(&mut self.state, self.compiled, self.crossings, Difficulty::Expert, deadline)?;
        Ok(())
    }

    /// The last step and the earlier ones that it rests on, in their order.
    pub fn route_to_last(&self) -> Vec<Step> {
        let mut is_needed = vec![false; self.compiled.model.variables];
        let mut route = Vec::new();
        for (age, record) in self.records.iter().rev().enumerate() {
            if age == 0 || record.removed.iter().any(|var| is_needed[var.index()]) {
                need(&record.premises, &self.state, &mut is_needed);
                route.extend(record.step.clone());
            }
        }
        route.reverse();
        route
    }

    /// Whether the grid is full, a row has failed, or time is up.
    fn is_over(&mut self, deadline: &Deadline) -> bool {
        let is_full =
            (0..self.compiled.model.board.cell_count()).all(|cell| !self.state.is_open(cell));
        if is_full && self.conflict.is_none() {
            // The last values can still break a sum.
            self.conflict = self.state.propagate(Strength::Rows).err();
        }
        is_full || self.conflict.is_some() || deadline.has_passed()
    }

    /// Applies in bulk the steps that are easier than one that has been needed already.
    fn catch_up(&mut self) {
        if self.hardest >= Some(Pattern::NakedPair) && self.conflict.is_none() {
            self.conflict = self.state.propagate(Strength::Dominance).err();
        }
    }

    fn apply(&mut self, technique: &Technique) {
        self.hardest = self.hardest.max(Some(technique.pattern(&self.state, self.compiled)));
        self.conflict = technique.apply(&mut self.state, self.compiled).err();
    }

    /// The record of a technique that has just been applied to the state `before`.
    fn record(&self, technique: &Technique, before: &State) -> Record {
        let matrix = before.matrix;
        let mut placed = Vec::new();
        let mut removed = Vec::new();
        for choice in (0..matrix.choices).filter(|&choice| before.is_open(choice)) {
            removed.extend(matrix.vars(choice, before.live(choice) & !self.state.live(choice)));
            if !self.state.is_open(choice) {
                placed.extend(matrix.vars(choice, self.state.live(choice)));
            }
        }
        let step = self.step(technique, before, &placed, &removed);
        Record { step, premises: technique.premises(before), removed }
    }

    /// What a player is told of a technique, or `None` if it changed no cell.
    fn step(
        &self,
        technique: &Technique,
        before: &State,
        placed: &[Var],
        removed: &[Var],
    ) -> Option<Step> {
        let place = self.words.clues(placed);
        // The candidates that a placed value rules out go without saying.
        let remove = if place.is_empty() { self.words.clues(removed) } else { Vec::new() };
        if place.is_empty() && remove.is_empty() {
            return None;
        }
        let candidates = self.words.clues(&technique.candidates(before));
        let mentioned = candidates.iter().chain(&place).chain(&remove);
        let mut cells = Vec::new();
        for cell in BTreeSet::from_iter(mentioned.map(|clue| clue.cell)) {
            cells.push((cell, Digits(before.live(self.compiled.model.board.index(cell)))));
        }
        let reason = self.words.reason(technique, before);
        Some(Step {
            kind: technique.pattern(before, self.compiled),
            reason: format!("{}: {}", self.words.effect(&place, &remove), reason.sentence),
            cells,
            groups: self.words.take_groups(),
            chain: reason.lines,
            candidates,
            place,
            remove,
        })
    }
}
