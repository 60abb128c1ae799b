//! A puzzle's difficulty alone, for a label.

use super::Difficulty;
use super::steps::{Crossings, grade};
use crate::puzzle::Puzzle;
use crate::solve::backend::{Engine, Next, Search};
use crate::solve::{Solver, State, Strength};

/// The budget for each search of the uniqueness check. The hardest classics take a tenth of it.
const BRANCHES_FOR_A_LABEL: u64 = 20_000;

impl Solver {
    /// The grade that [`steps`](Self::steps) gives. `None` unless it is quickly proved that the
    /// puzzle has exactly one solution.
    pub(crate) fn difficulty(&mut self, puzzle: &Puzzle) -> Option<Difficulty> {
        self.timed(|solver, deadline| {
            let compiled = solver.compile(puzzle, deadline).ok()?;
            let mut state = State::new(&compiled.matrix);
            state.load(&compiled.model, puzzle).ok()?;
            let difficulty =
                grade(&mut state, &Crossings::new(&compiled), Difficulty::Hard).ok()?;
            state.propagate(Strength::Rows).ok()?;
            let mut search = Search::new(&compiled, state);
            let mut next = || search.next(BRANCHES_FOR_A_LABEL, deadline, &mut solver.stats).ok();
            (matches!(next(), Some(Next::Solution(_))) && next() == Some(Next::Exhausted))
                .then_some(difficulty)
        })
    }
}
