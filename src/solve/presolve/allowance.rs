//! How long probing may go on.

use crate::limits::{Deadline, Ticks};
use crate::solve::propagate::State;

/// Each variable that is fixed earns this many times its own allowance.
const REWARD: Ticks = 2;

/// An allowance of work for probing, which grows with each variable that is fixed. So probing goes
/// on while it pays, and stops soon when it does not.
pub(super) struct Allowance<'a> {
    deadline: &'a Deadline,
    ticks_per_variable: Ticks,
    free_at_start: u64,
    started_at: Ticks,
}

impl<'a> Allowance<'a> {
    pub fn new(state: &State, ticks_per_variable: Ticks, deadline: &'a Deadline) -> Self {
        let free_at_start = state.free_variables() as u64;
        Self { deadline, ticks_per_variable, free_at_start, started_at: state.ticks }
    }

    /// Whether probing must stop. It must not be asked in the middle of a probe, when variables are
    /// fixed only for trial.
    pub fn is_spent(&self, state: &State) -> bool {
        self.is_overdrawn(state) || self.deadline.has_passed()
    }

    fn is_overdrawn(&self, state: &State) -> bool {
        let spent = state.ticks - self.started_at;
        // Counting the fixed variables is put off until it matters.
        if spent <= self.ticks_for(self.free_at_start) {
            return false;
        }
        let fixed = self.free_at_start - state.free_variables() as u64;
        spent > self.ticks_for(self.free_at_start + REWARD * fixed)
    }

    fn ticks_for(&self, variables: u64) -> Ticks {
        variables.saturating_mul(self.ticks_per_variable)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Var;
    use crate::puzzle::{Puzzle, Shape};
    use crate::solve::compiled::Compiled;

    #[test]
    fn each_variable_that_is_fixed_earns_more_work() {
        let deadline = Deadline::default();
        let puzzle = Puzzle::empty(Shape::for_size(4).unwrap());
        let compiled = Compiled::new(&puzzle.rulebook, &deadline).unwrap();
        let mut state = State::new(&compiled.matrix);
        let allowance = Allowance::new(&state, 10, &deadline);

        state.ticks = 64 * 10;
        assert!(!allowance.is_spent(&state));
        state.ticks += 1;
        assert!(allowance.is_spent(&state));

        state.forbid(Var::new(0)).unwrap();
        state.ticks = (64 + REWARD) * 10;
        assert!(!allowance.is_spent(&state));
        state.ticks += 1;
        assert!(allowance.is_spent(&state));
    }
}
