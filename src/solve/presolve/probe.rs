//! Failed-literal probing: a variable that leads to a conflict when it is 1 must be 0.

use super::allowance::Allowance;
use super::implications;
use crate::limits::{Deadline, Ticks};
use crate::solve::propagate::{Conflict, SATISFIED, State, Strength};

/// Tries each free variable at 1, and fixes it to 0 if propagation then finds a conflict, until
/// that fixes no more.
///
/// Past the deadline it stops early, which only leaves more for the solver.
pub(crate) fn probe(state: &mut State, deadline: &Deadline) -> Result<(), Conflict> {
    probe_within(state, Ticks::MAX, deadline)
}

/// As [`probe`], but stops early if it fixes too few variables for the work that it does.
pub(crate) fn probe_within(
    state: &mut State,
    ticks_per_variable: Ticks,
    deadline: &Deadline,
) -> Result<(), Conflict> {
    if state.is_complete() {
        return Ok(());
    }
    let allowance = Allowance::new(state, ticks_per_variable, deadline);
    // Short rows come first, because their variables imply the most.
    let mut longest = 2;
    while !state.is_complete() && !allowance.is_spent(state) {
        match (probe_rows(state, longest, &allowance)?, longest) {
            (true, _) => longest = 2,
            (false, 2) => longest = u32::MAX,
            (false, _) => return implications::learn(state, &allowance),
        }
    }
    Ok(())
}

/// Probes the exactly-one rows of up to `longest` free variables. Says whether any failed.
fn probe_rows(state: &mut State, longest: u32, allowance: &Allowance) -> Result<bool, Conflict> {
    let matrix = state.matrix;
    let mut before = state.snapshot().to_vec();
    // A variable that a successful probe set to 1 cannot fail its own probe, so it is skipped.
    let mut implied = vec![0; matrix.choices];
    let mut progress = false;
    for pack in 0..matrix.exact_packs {
        if !state.is_open(pack) || state.live(pack).count_ones() > longest {
            continue;
        }
        if allowance.is_spent(state) {
            break;
        }
        for var in matrix.vars(pack, state.live(pack)) {
            let in_choice = matrix.occurrences.of(var.index())[0];
            if state.value(var).is_some() || implied[in_choice.pack as usize] & in_choice.bits != 0
            {
                continue;
            }
            let holds =
                state.choose(var).and_then(|()| state.propagate(Strength::Dominance)).is_ok();
            if holds {
                for (seen, &word) in implied.iter_mut().zip(state.words()) {
                    *seen |= if word & SATISFIED == 0 { 0 } else { word };
                }
            }
            state.restore(&before);
            if !holds {
                state.forbid(var)?;
                state.propagate(Strength::Dominance)?;
                before.copy_from_slice(state.snapshot());
                progress = true;
            }
        }
    }
    Ok(progress)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Var;
    use crate::solve::sample::{is_one, samples};

    /// The free variables that a reduction leaves in all samples. It must keep every solution.
    fn left_by(reduce: fn(&mut State, &Deadline) -> Result<(), Conflict>) -> usize {
        let mut left = 0;
        for sample in samples(500) {
            let state = sample.compiled.propagated(&sample.puzzle, Strength::Dominance);
            let Ok(state) = state
                .and_then(|mut state| reduce(&mut state, &Deadline::default()).map(|()| state))
            else {
                assert_eq!(sample.solutions, []);
                continue;
            };
            for var in (0..sample.compiled.model.variables).map(Var::new) {
                match state.value(var) {
                    Some(value) => {
                        assert!(sample.solutions.iter().all(|grid| is_one(var, grid) == value))
                    }
                    None => left += 1,
                }
            }
        }
        left
    }

    #[test]
    fn each_reduction_keeps_every_solution_and_adds_to_the_last() {
        let propagation = left_by(|_, _| Ok(()));
        let probes = left_by(|state, deadline| {
            let allowance = Allowance::new(state, Ticks::MAX, deadline);
            while probe_rows(state, u32::MAX, &allowance)? {}
            Ok(())
        });
        assert!(propagation > probes && probes > left_by(probe));
    }
}
