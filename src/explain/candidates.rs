//! Each cell's values over all the solutions.

use super::oracle::{Oracle, values_in};
use crate::limits::GaveUp;
use crate::puzzle::{Board, Digits, Puzzle};
use crate::solve::{Goal, Solver};

/// For each cell, the values that it has in at least one solution. A [`Printer`](crate::Printer)
/// shows them.
#[derive(Clone, Debug)]
pub struct Candidates(pub(crate) Result<Vec<Digits>, GaveUp>, pub(crate) Board);

impl Candidates {
    /// The values by row and column. Every list is empty if there is no solution.
    pub fn possible(&self) -> Result<Vec<Vec<Vec<u8>>>, GaveUp> {
        let cells = self.0.as_ref().map_err(GaveUp::clone)?;
        Ok(self.1.rectangle(|cell| cells[self.1.index(cell)].iter().collect()))
    }

    /// In reading order, if there is a solution.
    pub(crate) fn cells(&self) -> Option<&[Digits]> {
        self.0.as_deref().ok().filter(|cells| !cells[0].is_empty())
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
        Candidates(possible, puzzle.board().clone())
    }
}
