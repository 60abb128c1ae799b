//! A puzzle with several solutions: which cells are undecided, and which clues would decide them.

use std::collections::BTreeSet;

use super::oracle::{Oracle, minimise};
use crate::puzzle::{Cell, Clue, Grid, Puzzle};
use crate::solve::GaveUp;

#[derive(Clone, Debug)]
pub(crate) struct Ambiguity {
    /// The cells that differ between solutions.
    pub undecided: BTreeSet<Cell>,
    /// Clues that leave exactly one solution.
    pub add: Vec<Clue>,
    pub is_optimal: bool,
}

fn adding(puzzle: &Puzzle, clues: &[Clue]) -> Puzzle {
    let mut fuller = puzzle.clone();
    clues.iter().for_each(|clue| fuller.clues.set(clue.cell, clue.value));
    fuller
}

impl Ambiguity {
    pub(super) fn new(puzzle: &Puzzle, first: &Grid, second: &Grid) -> Self {
        let add = puzzle.clues.differences(first).map(|cell| first.clue(cell)).collect();
        Self { undecided: first.differences(second).collect(), add, is_optimal: false }
    }

    pub(super) fn resolve(
        &mut self,
        puzzle: &Puzzle,
        first: &Grid,
        oracle: &mut Oracle,
    ) -> Result<(), GaveUp> {
        for cell in puzzle.clues.differences(first) {
            if self.undecided.contains(&cell) {
                continue;
            }
            match oracle.solution_without(puzzle, first.clue(cell))? {
                Some(other) => self.undecided.extend(first.differences(&other)),
                None => self.add.retain(|clue| clue.cell != cell),
            }
        }
        minimise(&mut self.add, |clues| {
            Ok(oracle.solutions(&adding(puzzle, clues), 2)?.len() == 1)
        })?;
        if self.add.len() > 1
            && let Some(clue) = self.single_clue(puzzle, oracle)?
        {
            self.add = vec![clue];
        }
        self.is_optimal = self.add.len() <= 2;
        Ok(())
    }

    /// A value in a cell that exactly one solution has.
    fn single_clue(&self, puzzle: &Puzzle, oracle: &mut Oracle) -> Result<Option<Clue>, GaveUp> {
        let values =
            |&cell: &Cell| puzzle.candidates_of(cell).iter().map(move |value| Clue { cell, value });
        let mut untried: BTreeSet<Clue> = self.undecided.iter().flat_map(values).collect();
        while let Some(clue) = untried.pop_first() {
            match oracle.solutions(&adding(puzzle, &[clue]), 2)?.as_slice() {
                [_] => return Ok(Some(clue)),
                // Whatever two solutions have in common cannot tell them apart.
                [one, other] => untried.retain(|clue| {
                    [one, other].iter().any(|grid| grid.value(clue.cell) != clue.value)
                }),
                _ => {}
            }
        }
        Ok(None)
    }
}
