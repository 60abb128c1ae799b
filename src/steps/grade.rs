//! A puzzle's difficulty, without its steps.
//!
//! Invariant: a subset is applied only once every easier rule has done all that it can. So the
//! hardest subset that is applied is one that the puzzle needs. Propagation applies the easier
//! rules in bulk, which is why this is faster than a walk.

use super::pattern::Difficulty;
use super::subsets::Crossings;
use crate::solve::{Conflict, State, Strength};

/// The difficulty that listing the steps would come to, found much faster. It stops, and leaves
/// `state` there, at the first technique above `ceiling` that it needs.
pub(crate) fn grade(
    state: &mut State,
    crossings: &Crossings,
    ceiling: Difficulty,
) -> Result<Difficulty, Conflict> {
    state.propagate(Strength::Singles)?;
    let mut difficulty = Difficulty::Easy;
    while !state.is_complete() {
        difficulty = difficulty.max(Difficulty::Medium);
        if ceiling == Difficulty::Easy {
            break;
        }
        state.propagate(Strength::Dominance)?;
        if state.is_complete() {
            break;
        }
        let Some(subset) = crossings.simplest(state) else { return Ok(Difficulty::Expert) };
        difficulty = difficulty.max(subset.pattern().difficulty());
        if difficulty > ceiling {
            break;
        }
        subset.apply(state)?;
    }
    Ok(difficulty)
}
