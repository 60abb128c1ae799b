//! How much of its tree a depth-first search has been through.
//!
//! The whole tree has a weight of 1. A branch that tries one of `n` variables takes an `n`th of its
//! node's weight. The weight of the closed leaves then estimates the share of the work that is done
//! (the tree-weight estimator of Kilby, Slaney, Thiébaux and Walsh, 2006). A branch that fails
//! at once was no work, so it hands its weight on to the others.
//!
//! **Invariant:** the weights of the closed leaves, the present node and the waiting branches add up
//! to 1. If the first of four branches took 100 ticks, a quarter is closed, and 300 ticks are left.

use crate::limits::Ticks;

pub(super) struct Progress {
    /// The weight of the node that is being worked on.
    weight: f64,
    /// For each decision in force, the weight that is left for its other branch.
    waiting: Vec<f64>,
    /// Whether the node is the first branch of a decision, with no decision below it yet.
    is_fresh: bool,
    /// The weight of the leaves that are done with.
    closed: f64,
    started_at: Ticks,
}

impl Progress {
    pub fn starting_at(started_at: Ticks) -> Self {
        Self { weight: 1.0, waiting: Vec::new(), is_fresh: false, closed: 0.0, started_at }
    }

    /// The search tries one of so many variables.
    pub fn branch(&mut self, variables: u32) {
        let taken = self.weight / f64::from(variables);
        self.waiting.push(self.weight - taken);
        self.weight = taken;
        self.is_fresh = true;
    }

    /// The node is done with, and the search takes the other branch of the last decision.
    pub fn backtrack(&mut self) {
        let waiting = self.waiting.pop().unwrap_or(0.0);
        if self.is_fresh {
            self.is_fresh = false;
            self.weight += waiting;
        } else {
            self.closed += self.weight;
            self.weight = waiting;
        }
    }

    /// The work that the rest of the tree should take.
    pub fn ticks_left(&self, now: Ticks) -> Ticks {
        if self.closed == 0.0 {
            return Ticks::MAX;
        }
        ((now - self.started_at) as f64 * (1.0 - self.closed) / self.closed) as Ticks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_one_branch_of_four_three_times_the_work_is_left() {
        let mut progress = Progress::starting_at(1000);
        progress.branch(4);
        progress.branch(2);
        progress.backtrack();
        assert_eq!(progress.ticks_left(1050), Ticks::MAX);
        progress.backtrack();
        assert_eq!(progress.ticks_left(1100), 300);
    }
}
