//! Solves as a player would, one deduction at a time, and keeps the record.

use std::collections::BTreeSet;

use super::deduction::need;
use super::pattern::Pattern;
use super::step::Step;
use super::subsets::Crossings;
use super::technique::Technique;
use super::words::Words;
use crate::limits::Deadline;
use crate::model::Var;
use crate::puzzle::{Cell, Clue, Digits, Grid, Puzzle};
use crate::solve::{Compiled, Conflict, State, Strength};

pub(crate) struct Walk<'a> {
    compiled: &'a Compiled,
    crossings: &'a Crossings,
    words: Words<'a>,
    state: State<'a>,
    records: Vec<Record>,
    pub(super) hardest: Option<Pattern>,
    /// The row that failed, once one has. The state then means nothing.
    conflict: Option<Conflict>,
}

struct Record {
    /// `None` if it touched only a rule's own variables, which shows a player nothing yet.
    step: Option<Step>,
    premises: Vec<usize>,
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

    /// Goes on unrecorded, only to learn the hardest pattern, as far as patterns have names.
    pub fn skim(&mut self, deadline: &Deadline) {
        while !self.is_over(deadline) {
            match Technique::easiest_named(&self.state, self.compiled, self.crossings, deadline) {
                Ok(Some(technique)) => self.apply(&technique),
                Ok(None) => return self.hardest = Some(Pattern::Chain),
                Err(_) => return,
            }
        }
    }

    /// The last step, after only those that it rests on: a backward slice of the record.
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

    fn is_over(&mut self, deadline: &Deadline) -> bool {
        let is_full =
            (0..self.compiled.model.board.cell_count()).all(|cell| !self.state.is_open(cell));
        if is_full && self.conflict.is_none() {
            // The last values can still break a sum.
            self.conflict = self.state.propagate(Strength::Rows).err();
        }
        is_full || self.conflict.is_some() || deadline.has_passed()
    }

    fn apply(&mut self, technique: &Technique) {
        self.hardest = self.hardest.max(Some(technique.pattern(&self.state, self.compiled)));
        self.conflict = technique.apply(&mut self.state, self.compiled).err();
    }

    fn record(&self, technique: &Technique, before: &State) -> Record {
        let (matrix, board) = (before.matrix, &self.compiled.model.board);
        let (mut placed, mut removed) = (Vec::new(), Vec::new());
        for choice in (0..matrix.choices).filter(|&choice| before.is_open(choice)) {
            removed.extend(matrix.vars(choice, before.live(choice) & !self.state.live(choice)));
            if !self.state.is_open(choice) {
                placed.extend(matrix.vars(choice, self.state.live(choice)));
            }
        }
        let place = self.words.clues(&placed);
        let remove = if place.is_empty() { self.words.clues(&removed) } else { Vec::new() };
        let step = (!place.is_empty() || !remove.is_empty()).then(|| {
            let candidates = self.words.clues(&technique.candidates(before));
            let cells = BTreeSet::from_iter(
                candidates.iter().chain(&place).chain(&remove).map(|clue: &Clue| clue.cell),
            );
            let with_marks = |cell: Cell| (cell, Digits(before.live(board.index(cell))));
            let (why, chain) = self.words.reason(technique, before);
            Step {
                kind: technique.pattern(before, self.compiled),
                reason: format!("{}: {why}", self.words.effect(&place, &remove)),
                cells: cells.into_iter().map(with_marks).collect(),
                groups: self.words.take_groups(),
                chain,
                candidates,
                place,
                remove,
            }
        });
        Record { step, premises: technique.premises(before), removed }
    }
}
