//! A puzzle with several solutions: which cells are undecided, and which clues would decide them.
//!
//! Invariant: the puzzle with the clues in `add` has exactly one solution. They start as all that
//! one solution adds to the puzzle, and the search for the fewest clues then replaces them.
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

use super::minimise::minimise;
use super::oracle::{Oracle, adding, values_in};
use crate::clues::{Chosen, ClueOptions};
use crate::limits::{GaveUp, Ticks};
use crate::puzzle::{Board, Cell, Clue, Digits, Grid, Puzzle};
use crate::solve::{Backend, Solver};

/// The work for the clues to add: about half a second, where `clues` itself takes ten.
const TICKS_FOR_CLUES: Ticks = 300_000_000;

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

    /// Finds every undecided cell, and as few clues to add as a short search can.
    pub(super) fn resolve(&mut self, puzzle: &Puzzle, oracle: &mut Oracle) -> Result<(), GaveUp> {
        oracle.find_possible(puzzle, &mut self.possible)?;
        self.add.retain(|clue| self.possible[self.board.index(clue.cell)].len() > 1);
        let options = ClueOptions::default();
        let mut solver = Solver::new(Backend::Search);
        match solver.choose_clues(puzzle, &options, TICKS_FOR_CLUES, &oracle.deadline) {
            Ok(Chosen::Puzzle(found)) => {
                let added = puzzle.clues.differences(&found.puzzle.clues);
                self.add = added.map(|cell| found.solution.clue(cell)).collect();
                self.is_optimal = found.is_optimal();
            }
            Ok(_) | Err(GaveUp::WorkLimit) => {}
            Err(reason) => return Err(reason),
        }
        if self.is_optimal {
            return Ok(());
        }
        // On a large grid, the search may have stopped before it had tried to take each clue out.
        minimise(&mut self.add, |clues| Ok(oracle.solutions(&adding(puzzle, clues), 2)?.len() == 1))
    }
}
