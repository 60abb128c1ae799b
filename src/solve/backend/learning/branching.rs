//! Which variable to set to 1 next: the one with the most part in recent conflicts.
//!
//! Each conflict adds to the *activity* of the variables that its analysis met, and a later conflict
//! adds more than an earlier one (VSIDS: Moskewicz and others, 2001).

use crate::model::Var;
use crate::solve::propagate::{State, Trail};

/// Each conflict counts this many times as much as the one before.
const GROWTH: f32 = 1.03;
/// Past this, all activities are scaled down, so that none overflows.
const LARGEST_BUMP: f32 = 1e20;

pub(super) struct Branching {
    activity: Vec<f32>,
    /// What the present conflict adds.
    bump: f32,
    /// For each variable the last bump that it got, which tells whether it has had the present one.
    last_bump: Vec<f32>,
}

impl Branching {
    pub fn new(variables: usize) -> Self {
        Self { activity: vec![0.0; variables], bump: 1.0, last_bump: vec![0.0; variables] }
    }

    /// Notes that the present conflict involves a variable. That counts only once.
    #[inline]
    pub fn bump(&mut self, var: Var) {
        if self.last_bump[var.index()] != self.bump {
            self.last_bump[var.index()] = self.bump;
            self.activity[var.index()] += self.bump;
        }
    }

    /// Makes the next conflict count for more than this one.
    pub fn end_conflict(&mut self) {
        self.bump *= GROWTH;
        if self.bump > LARGEST_BUMP {
            self.bump /= LARGEST_BUMP;
            for activity in &mut self.activity {
                *activity /= LARGEST_BUMP;
            }
        }
    }

    /// The most active of the free variables.
    pub fn pick(&self, state: &State<Trail>) -> Option<Var> {
        let mut best = None;
        let mut best_activity = -1.0;
        for choice in (0..state.matrix.choices).filter(|&choice| state.is_open(choice)) {
            for var in state.matrix.vars(choice, state.live(choice)) {
                if self.activity[var.index()] > best_activity {
                    best = Some(var);
                    best_activity = self.activity[var.index()];
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_conflict_counts_once_for_a_variable_and_a_later_one_counts_for_more() {
        let mut branching = Branching::new(2);
        branching.bump(Var::new(0));
        branching.bump(Var::new(0));
        branching.end_conflict();
        branching.bump(Var::new(1));
        assert_eq!(branching.activity, [1.0, GROWTH]);
    }

    #[test]
    fn activity_never_overflows() {
        let mut branching = Branching::new(1);
        for _ in 0..10_000 {
            branching.bump(Var::new(0));
            branching.end_conflict();
        }
        assert!(branching.activity[0].is_finite());
    }
}
