//! Failed-literal probing: a variable that leads to a conflict when it is 1 must be 0.
//!
//! A *probe* sets one free variable to 1, propagates, and goes back.
//!
//! **Invariant:** between probes the state is fully propagated, and has every solution that it had.
//!
//! Say r1c1 and r1c2 can each hold only 1 or 2. A probe of "r1c9 is 1" leaves both of them only the
//! 2, which is a conflict. So r1c9 is not 1. Propagation alone does not see that.
//!
//! See Savelsbergh, "Preprocessing and probing techniques for mixed integer programming problems",
//! 1994.

use super::allowance::Allowance;
use super::implications;
use crate::limits::{Deadline, Ticks};
use crate::model::Var;
use crate::solve::propagate::{Conflict, SATISFIED, State, Strength};

/// The rows whose variables a round probes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rows {
    /// Those with two free variables. They are few, and their variables imply the most.
    Pairs,
    All,
}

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
    let mut rows = Rows::Pairs;
    while !state.is_complete() && !allowance.is_spent(state) {
        let has_fixed_any = probe_rows(state, rows, &allowance)?;
        if has_fixed_any {
            rows = Rows::Pairs;
        } else if rows == Rows::Pairs {
            rows = Rows::All;
        } else {
            return implications::learn(state, &allowance);
        }
    }
    Ok(())
}

/// Probes the variables of some exactly-one rows. Says whether that fixed any.
fn probe_rows(state: &mut State, rows: Rows, allowance: &Allowance) -> Result<bool, Conflict> {
    let matrix = state.matrix;
    let mut before = state.snapshot().to_vec();
    let mut implied = Implied::none(state);
    let mut has_fixed_any = false;
    for pack in 0..matrix.exact_packs {
        if !state.is_open(pack) || (rows == Rows::Pairs && state.live(pack).count_ones() > 2) {
            continue;
        }
        if allowance.is_spent(state) {
            break;
        }
        for var in matrix.vars(pack, state.live(pack)) {
            if state.value(var).is_some() || implied.contains(var, state) {
                continue;
            }
            if suppose(var, state).is_ok() {
                implied.add_chosen(state);
                state.restore(&before);
            } else {
                state.restore(&before);
                state.forbid(var)?;
                state.propagate(Strength::Dominance)?;
                before.copy_from_slice(state.snapshot());
                has_fixed_any = true;
            }
        }
    }
    Ok(has_fixed_any)
}

/// Sets a variable to 1, and draws the consequences.
fn suppose(var: Var, state: &mut State) -> Result<(), Conflict> {
    state.choose(var)?;
    state.propagate(Strength::Dominance)
}

/// The variables that a probe without a conflict has set to 1. Their own probes would deduce no more
/// than that one did, so this round skips them.
struct Implied {
    /// For each choice, a bit for each such option.
    options: Vec<u32>,
}

impl Implied {
    fn none(state: &State) -> Self {
        Self { options: vec![0; state.matrix.choices] }
    }

    fn contains(&self, var: Var, state: &State) -> bool {
        let option = state.matrix.option(var);
        self.options[option.pack as usize] & option.bits != 0
    }

    /// Adds every variable that is 1 in the state.
    fn add_chosen(&mut self, state: &State) {
        for (options, &word) in self.options.iter_mut().zip(state.words()) {
            *options |= if word & SATISFIED == 0 { 0 } else { word };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Cell, Puzzle, Shape};
    use crate::solve::compiled::Compiled;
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
    fn a_probe_finds_what_two_cells_with_the_same_two_digits_rule_out() {
        let deadline = Deadline::default();
        let puzzle = Puzzle::empty(Shape::for_size(9).unwrap());
        let compiled = Compiled::new(&puzzle.rulebook, &deadline).unwrap();
        let mut state = State::new(&compiled.matrix);
        for cell in [0, 1] {
            state.forbid_all(cell, !0b11).unwrap();
        }
        state.propagate(Strength::Dominance).unwrap();
        let var = compiled.model.x(Cell::at(0, 8), 1);
        assert_eq!(state.value(var), None);
        probe(&mut state, &deadline).unwrap();
        assert_eq!(state.value(var), Some(false));
    }

    #[test]
    fn each_reduction_keeps_every_solution_and_adds_to_the_last() {
        let propagation = left_by(|_, _| Ok(()));
        let probes = left_by(|state, deadline| {
            let allowance = Allowance::new(state, Ticks::MAX, deadline);
            while probe_rows(state, Rows::All, &allowance)? {}
            Ok(())
        });
        assert!(propagation > probes && probes > left_by(probe));
    }
}
