//! A puzzle's difficulty alone, for a label.

use crate::limits::{Deadline, Ticks};
use crate::puzzle::Puzzle;
use crate::solve::backend::{Engine, Next, Search};
use crate::solve::{Compiled, Solver, State, Stats, Strength};
use crate::steps::{Crossings, Difficulty, grade};

/// A label is not worth a model of more terms than this, in millions.
const TERMS_FOR_A_LABEL: usize = 1;
/// The work for each search of the uniqueness check. The hardest classics take a tenth of it.
const TICKS_FOR_A_LABEL: Ticks = 10_000_000;

impl Solver {
    /// The grade that [`steps`](Self::steps) gives. `None` unless it is quickly proved that the
    /// puzzle has exactly one solution.
    pub(crate) fn difficulty(&mut self, puzzle: &Puzzle) -> Option<Difficulty> {
        self.timed(|solver, deadline| {
            let compiled = solver.compile_within(puzzle, TERMS_FOR_A_LABEL, deadline).ok()?;
            let mut state = State::new(&compiled.matrix);
            state.load(&compiled.model, puzzle).ok()?;
            let difficulty =
                grade(&mut state, &Crossings::new(&compiled), Difficulty::Hard).ok()?;
            state.propagate(Strength::Rows).ok()?;
            is_plainly_unique(&compiled, state, deadline).then_some(difficulty)
        })
    }
}

/// Whether a short search finds one solution, and then proves that there is no other.
fn is_plainly_unique(compiled: &Compiled, state: State, deadline: &Deadline) -> bool {
    let mut search = Search::new(compiled, state);
    let mut stats = Stats::default();
    matches!(search.next(TICKS_FOR_A_LABEL, deadline, &mut stats), Ok(Next::Solution(_)))
        && search.next(TICKS_FOR_A_LABEL, deadline, &mut stats) == Ok(Next::Exhausted)
}
