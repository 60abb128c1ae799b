//! The solutions of a draft that have been seen, so that most questions about it need no search.

use std::collections::HashSet;

use super::judge::Judge;
use super::run::{Run, Stop};
use crate::limits::Ticks;
use crate::puzzle::{Clue, Grid};
use crate::solve::State;
use crate::solve::bitset::{self, WORD};

/// The table has a bit for each solution and each value of each cell, and at most this many.
const MOST_BITS: usize = 64_000_000;
/// What it costs to ask the table, before any of it is read.
const TICKS_PER_QUESTION: Ticks = 30;

pub(super) struct Known<'a> {
    pub judge: Judge<'a>,
    /// The draft.
    pub start: State<'a>,
    solutions: Vec<Grid>,
    seen: HashSet<Vec<u8>>,
    /// For each value of each cell, a bit for each solution that has it.
    columns: Vec<Vec<u64>>,
    /// Whether the draft has no other solutions.
    pub is_complete: bool,
}

impl<'a> Known<'a> {
    /// Lists all the solutions, if that takes no more than `ticks`. If it does, it keeps none, because
    /// those that a search finds first are too much alike to be of use.
    pub fn list(
        judge: Judge<'a>,
        start: State<'a>,
        ticks: Ticks,
        run: &mut Run,
    ) -> Result<Self, Stop> {
        let columns = vec![Vec::new(); judge.compiled.model.cell_variables()];
        let (solutions, seen) = (Vec::new(), HashSet::new());
        let mut known = Self { judge, start, solutions, seen, columns, is_complete: false };
        let capacity = known.capacity();
        let listed = run.within(ticks, |run| judge.solutions(&known.start, capacity, run))?;
        if let Some(all) = listed.filter(|listed| listed.len() < capacity) {
            all.into_iter().for_each(|solution| known.add(solution));
            known.is_complete = true;
        }
        Ok(known)
    }

    /// Up to two solutions that have these clues. If there are fewer, those are all.
    pub fn count_with(&mut self, clues: &[Clue], run: &mut Run) -> Result<usize, Stop> {
        let seen = self.seen_with(clues, run)?;
        if seen > 1 || self.is_complete {
            return Ok(seen.min(2));
        }
        let Some(state) = self.judge.adding(&self.start, clues.iter().copied()) else {
            run.spend(self.start.matrix.packs() as Ticks)?;
            return Ok(0);
        };
        let found = self.judge.solutions(&state, 2, run)?;
        let count = found.len();
        for solution in found {
            if self.solutions.len() < self.capacity() && self.seen.insert(solution.values().into())
            {
                self.add(solution);
            }
        }
        Ok(count)
    }

    /// The solutions, with those whose values are rarest first. Such a solution needs the fewest clues.
    pub fn rarest_first(&self) -> Vec<Grid> {
        let ones = |column: &Vec<u64>| column.iter().map(|word| word.count_ones()).sum::<u32>();
        let counts = Vec::from_iter(self.columns.iter().map(ones));
        let mut solutions = self.solutions.clone();
        solutions.sort_by_cached_key(|solution| {
            solution.filled().map(|clue| counts[self.column(clue)].ilog2()).sum::<u32>()
        });
        solutions
    }

    /// How many of the solutions in the table have these clues. It stops counting once it has two.
    fn seen_with(&self, clues: &[Clue], run: &mut Run) -> Result<usize, Stop> {
        if clues.is_empty() {
            return Ok(self.solutions.len());
        }
        let columns = Vec::from_iter(clues.iter().map(|&clue| &self.columns[self.column(clue)]));
        let mut seen = 0;
        let mut words_left = self.solutions.len().div_ceil(WORD);
        let mut work = TICKS_PER_QUESTION;
        // The latest solutions answered the latest questions, which are the most like this one.
        while words_left > 0 && seen < 2 {
            words_left -= 1;
            let common = columns.iter().fold(u64::MAX, |all, column| all & column[words_left]);
            seen += common.count_ones() as usize;
            work += columns.len() as Ticks;
        }
        run.spend(work)?;
        Ok(seen)
    }

    fn add(&mut self, solution: Grid) {
        let place = self.solutions.len();
        if place.is_multiple_of(WORD) {
            self.columns.iter_mut().for_each(|column| column.push(0));
        }
        for clue in solution.filled() {
            let column = self.column(clue);
            bitset::insert(&mut self.columns[column], place);
        }
        self.solutions.push(solution);
    }

    fn capacity(&self) -> usize {
        MOST_BITS / self.columns.len()
    }

    fn column(&self, clue: Clue) -> usize {
        self.judge.compiled.model.x(clue.cell, clue.value).index()
    }
}
