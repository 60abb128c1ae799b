//! Each cell's values over all the solutions.

use super::oracle::{Oracle, values_in};
use crate::limits::GaveUp;
use crate::puzzle::{Board, Digits, Puzzle};
use crate::solve::{Goal, Solver};

/// For each cell, the values that it has in at least one solution. A [`Printer`](crate::Printer)
/// shows them.
///
/// ```
/// use sudoku_lp::{Backend, Puzzle, Solver};
///
/// let puzzle: Puzzle = "12343412.1.3.3.1".parse().unwrap();
/// let possible = Solver::new(Backend::Search).candidates(&puzzle).possible().unwrap();
/// assert_eq!(possible[2][0], [2, 4]);
/// ```
#[derive(Clone, Debug)]
pub struct Candidates {
    /// Each cell's values, in reading order.
    pub(crate) values: Result<Vec<Digits>, GaveUp>,
    board: Board,
}

impl Candidates {
    /// The values by row and column. Every list is empty if there is no solution.
    pub fn possible(&self) -> Result<Vec<Vec<Vec<u8>>>, GaveUp> {
        let values = self.values.as_ref().map_err(GaveUp::clone)?;
        Ok(self.board.rectangle(|cell| values[self.board.index(cell)].iter().collect()))
    }

    /// Each cell's values in reading order, if there is a solution.
    pub(crate) fn cells(&self) -> Option<&[Digits]> {
        self.values.as_deref().ok().filter(|cells| !cells[0].is_empty())
    }
}

impl Solver {
    /// Finds each cell's values over all the solutions, without listing those.
    pub fn candidates(&mut self, puzzle: &Puzzle) -> Candidates {
        let possible = self.timed(|solver, deadline| {
            let solutions = solver.solutions(puzzle, 2, Goal::Bulk, deadline)?;
            let mut possible = values_in(&solutions, puzzle);
            if solutions.len() > 1 {
                Oracle::new(deadline).find_possible(puzzle, &mut possible)?;
            }
            Ok(possible)
        });
        Candidates { values: possible, board: puzzle.board().clone() }
    }
}
