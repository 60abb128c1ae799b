//! A puzzle's difficulty and rating alone, for a label.

use crate::limits::{Deadline, GaveUp, Ticks};
use crate::puzzle::Puzzle;
use crate::solve::backend::{Engine, Next, Search};
use crate::solve::{Compiled, Solver, State, Stats, Strength};
use crate::steps::{Crossings, Difficulty, Rating, grade, rate};

/// A label is not worth a model of more terms than this, in millions.
const TERMS_FOR_A_LABEL: usize = 1;
/// The work for each search of the uniqueness check. The hardest classics take a tenth of it.
const TICKS_FOR_A_LABEL: Ticks = 10_000_000;

/// A label is not worth rating a grid that is larger than this.
const LARGEST_RATED: usize = 16;

/// How hard a puzzle is.
pub(crate) struct Label {
    pub difficulty: Difficulty,
    pub rating: Option<Rating>,
}

impl Solver {
    /// The grade that [`steps`](Self::steps) gives. `None` unless it is quickly proved that the
    /// puzzle has exactly one solution.
    pub(crate) fn label(&mut self, puzzle: &Puzzle) -> Option<Label> {
        self.timed(|solver, deadline| {
            let compiled = solver.compile_within(puzzle, TERMS_FOR_A_LABEL, deadline).ok()?;
            let crossings = Crossings::new(&compiled);
            let mut state = State::new(&compiled.matrix);
            state.load(&compiled.model, puzzle).ok()?;
            let difficulty = grade(&mut state, &crossings, Difficulty::Hard).ok()?;
            state.propagate(Strength::Rows).ok()?;
            if !is_plainly_unique(&compiled, state, deadline) {
                return None;
            }
            let mut label = Label { difficulty, rating: None };
            if puzzle.size() <= LARGEST_RATED {
                label.rating = rating(puzzle, &compiled, &crossings, deadline).ok().flatten();
            }
            Some(label)
        })
    }
}

/// The rating of a puzzle that has one solution, or `None` for a variant.
pub(super) fn rating(
    puzzle: &Puzzle,
    compiled: &Compiled,
    crossings: &Crossings,
    deadline: &Deadline,
) -> Result<Option<Rating>, GaveUp> {
    let mut state = State::new(&compiled.matrix);
    if !puzzle.rulebook.is_classic() || state.load(&compiled.model, puzzle).is_err() {
        return Ok(None);
    }
    rate(state, compiled, crossings, deadline).map(Some)
}

/// Whether a short search finds one solution, and then proves that there is no other.
fn is_plainly_unique(compiled: &Compiled, state: State, deadline: &Deadline) -> bool {
    let mut search = Search::new(compiled, state);
    let mut stats = Stats::default();
    matches!(search.next(TICKS_FOR_A_LABEL, deadline, &mut stats), Ok(Next::Solution(_)))
        && search.next(TICKS_FOR_A_LABEL, deadline, &mut stats) == Ok(Next::Exhausted)
}
