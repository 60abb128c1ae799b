//! A puzzle with several solutions: which cells are undecided, and which clues would decide them.
//!
//! Invariant: the puzzle with the clues in `add` has exactly one solution. They start as all that
//! one solution adds to the puzzle, and are then thinned out.
//!
//! For example, this 4×4 has two solutions, which swap 2 and 4 in the four empty cells. Those cells
//! are undecided, and a clue in any one of them is enough.
//!
//! ```text
//! 1 2 3 4
//! 3 4 1 2
//! . 1 . 3
//! . 3 . 1
//! ```

use std::collections::BTreeSet;

use super::minimise::minimise;
use super::oracle::{Oracle, adding, values_in};
use crate::limits::GaveUp;
use crate::puzzle::{Board, Cell, Clue, Digits, Grid, Puzzle};

#[derive(Clone, Debug)]
pub(crate) struct Ambiguity {
    /// Each cell's values over the solutions, in reading order.
    pub possible: Vec<Digits>,
    /// Clues that leave exactly one solution.
    pub add: Vec<Clue>,
    /// Whether it is proved that fewer clues cannot do that.
    pub is_optimal: bool,
    board: Board,
}

impl Ambiguity {
    /// A first answer, from two solutions. [`Self::resolve`] improves it.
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

    /// Finds every undecided cell, and drops the added clues that are not needed.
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
        // Two clues are the fewest, because every single one has been tried.
        self.is_optimal = self.add.len() <= 2;
        Ok(())
    }

    /// A value in a cell that exactly one solution has.
    fn single_clue(&self, puzzle: &Puzzle, oracle: &mut Oracle) -> Result<Option<Clue>, GaveUp> {
        let mut untried = BTreeSet::new();
        for cell in self.undecided() {
            let values = self.possible[self.board.index(cell)];
            untried.extend(values.iter().map(|value| Clue { cell, value }));
        }
        while let Some(clue) = untried.pop_first() {
            match oracle.solutions(&adding(puzzle, &[clue]), 2)?.as_slice() {
                [_] => return Ok(Some(clue)),
                // A clue that both of these solutions have would leave both, so it need not be tried.
                [one, other] => untried.retain(|clue| {
                    [one, other].iter().any(|grid| grid.value(clue.cell) != clue.value)
                }),
                _ => {}
            }
        }
        Ok(None)
    }
}
