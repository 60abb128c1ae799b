//! A puzzle's difficulty, without its steps.
//!
//! Invariant: a subset is applied only once every easier rule has done all that it can. So the
//! hardest subset that is applied is one that the puzzle needs. Propagation applies the easier
//! rules in bulk, which is why this is faster than a walk.

use super::forcing;
use super::pattern::{Difficulty, Pattern};
use super::subsets::Crossings;
use super::technique::Technique;
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::solve::{Compiled, Conflict, State, Strength};

/// What it costs to look for subsets, and for chains, for each term of the model.
const TICKS_FOR_SUBSETS: Ticks = 3;
const TICKS_FOR_CHAINS: Ticks = 12;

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

/// Whether `wanted` is the hardest pattern in the steps that solve a state.
pub(crate) fn needs_just(
    wanted: Pattern,
    state: &State,
    compiled: &Compiled,
    crossings: &Crossings,
    deadline: &Deadline,
) -> Result<bool, GaveUp> {
    let mut state = state.clone();
    let mut is_used = false;
    loop {
        if wanted.difficulty() > Difficulty::Medium && state.propagate(Strength::Dominance).is_err()
        {
            return Ok(false);
        }
        if state.grid(&compiled.model.board).is_full() {
            return Ok(is_used);
        }
        let Some(next) = Technique::easiest_named(&state, compiled, crossings, deadline)? else {
            return Ok(wanted == Pattern::Chain);
        };
        let pattern = next.pattern(&state, compiled);
        if pattern > wanted || next.apply(&mut state, compiled).is_err() {
            return Ok(false);
        }
        is_used |= pattern == wanted;
    }
}

/// Applies all that the techniques up to `ceiling` can deduce, and returns the work that this took. The
/// state must have a solution.
pub(crate) fn deduce(
    state: &mut State,
    compiled: &Compiled,
    crossings: &Crossings,
    ceiling: Difficulty,
    deadline: &Deadline,
) -> Result<Ticks, GaveUp> {
    let terms = compiled.matrix.terms as Ticks;
    let ticks_before = state.ticks;
    let mut work = TICKS_FOR_SUBSETS * terms;
    while grade(state, crossings, ceiling).is_ok_and(|needed| needed == Difficulty::Expert)
        && ceiling == Difficulty::Expert
        && apply_expert(state, compiled, crossings, deadline)?
    {
        work += TICKS_FOR_CHAINS * terms;
    }
    Ok(work + state.ticks - ticks_before)
}

/// Rules out what every forcing chain does or, if there is none, what a quad or a jellyfish does. A named
/// chain is a forcing chain too. Says whether that changed anything.
fn apply_expert(
    state: &mut State,
    compiled: &Compiled,
    crossings: &Crossings,
    deadline: &Deadline,
) -> Result<bool, GaveUp> {
    let refuted = forcing::refuted(state, compiled, Strength::Dominance, usize::MAX, deadline)?;
    if !refuted.is_empty() {
        return Ok(refuted.into_iter().all(|var| state.forbid(var).is_ok()));
    }
    Ok(crossings.of_four(state).is_some_and(|subset| subset.apply(state).is_ok()))
}
