//! How long probing may go on.

use crate::limits::{Deadline, Ticks};
use crate::solve::propagate::{SATISFIED, State};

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
        let (free_at_start, started_at) = (free_variables(state), state.ticks);
        Self { deadline, ticks_per_variable, free_at_start, started_at }
    }

    /// The state is not in the middle of a probe.
    pub fn is_spent(&self, state: &State) -> bool {
        let spent = state.ticks - self.started_at;
        let allowance = |variables: u64| variables.saturating_mul(self.ticks_per_variable);
        // Counting the fixed variables is put off until it matters.
        let is_overdrawn = spent > allowance(self.free_at_start) && {
            let fixed = self.free_at_start - free_variables(state);
            spent > allowance(self.free_at_start + REWARD * fixed)
        };
        is_overdrawn || self.deadline.has_passed()
    }
}

fn free_variables(state: &State) -> u64 {
    let open = state.words()[..state.matrix.choices].iter().filter(|&&word| word & SATISFIED == 0);
    open.map(|word| u64::from(word.count_ones())).sum()
}
