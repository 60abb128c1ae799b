//! A puzzle with several solutions: which cells are undecided, and which clues would decide them.

use std::collections::BTreeSet;

use super::oracle::{Oracle, adding, minimise, values_in};
use crate::limits::GaveUp;
use crate::puzzle::{Board, Cell, Clue, Digits, Grid, Puzzle};

#[derive(Clone, Debug)]
pub(crate) struct Ambiguity {
    /// Each cell's values over the solutions, in reading order.
    pub possible: Vec<Digits>,
    /// Clues that leave exactly one solution.
    pub add: Vec<Clue>,
    pub is_optimal: bool,
    board: Board,
}

impl Ambiguity {
    pub(super) fn new(puzzle: &Puzzle, solutions: &[Grid]) -> Self {
        let first = &solutions[0];
        let add = puzzle.clues.differences(first).map(|cell| first.clue(cell)).collect();
        Self {
            possible: values_in(solutions, puzzle),
            add,
            is_optimal: false,
            board: puzzle.board().clone(),
        }
    }

    /// The cells that differ between solutions.
    pub fn undecided(&self) -> Vec<Cell> {
        let cells = self.board.cells().zip(&self.possible);
        cells.filter(|(_, values)| values.len() > 1).map(|(cell, _)| cell).collect()
    }

    pub(super) fn resolve(&mut self, puzzle: &Puzzle, oracle: &mut Oracle) -> Result<(), GaveUp> {
        oracle.find_possible(puzzle, &mut self.possible)?;
        self.add.retain(|clue| self.possible[self.board.index(clue.cell)].len() > 1);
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
        let values = |cell: Cell| {
            self.possible[self.board.index(cell)].iter().map(move |value| Clue { cell, value })
        };
        let mut untried: BTreeSet<Clue> = self.undecided().into_iter().flat_map(values).collect();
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
