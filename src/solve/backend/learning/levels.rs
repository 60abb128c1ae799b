//! The decisions in force, and the state just before each.

use crate::model::Var;
use crate::solve::propagate::{SATISFIED, State, Trail};

/// Level 0 is the root, and level `k` starts with the `k`th decision.
#[derive(Default)]
pub(super) struct Levels {
    pub decisions: Vec<Var>,
    /// How long the trail was before each decision.
    trail_lengths: Vec<usize>,
    /// The state before each decision, one after another.
    snapshots: Vec<u32>,
    snapshot_length: usize,
}

impl Levels {
    pub fn current(&self) -> usize {
        self.decisions.len()
    }

    /// Starts a level. Propagation has run to its end, and `decision` is not yet made.
    pub fn open(&mut self, state: &State<Trail>, decision: Var) {
        self.decisions.push(decision);
        self.trail_lengths.push(state.recorder.removals.len());
        self.snapshot_length = state.snapshot().len();
        self.snapshots.extend_from_slice(state.snapshot());
    }

    /// Undoes every level above this one.
    pub fn go_back_to(&mut self, level: usize, state: &mut State<Trail>) {
        if level < self.current() {
            let start = level * self.snapshot_length;
            state.restore(&self.snapshots[start..][..self.snapshot_length]);
            state.recorder.removals.truncate(self.trail_lengths[level]);
            self.snapshots.truncate(start);
            self.trail_lengths.truncate(level);
            self.decisions.truncate(level);
        }
    }

    /// A choice's options just before the decision of a level, which is 1 or more.
    #[inline]
    pub fn options_before(&self, level: usize, choice: usize) -> u32 {
        self.snapshots[(level - 1) * self.snapshot_length + choice] & !SATISFIED
    }

    /// The level of the removal at a place on the trail.
    pub fn level_at(&self, place: usize) -> usize {
        self.trail_lengths.partition_point(|&length| length <= place)
    }
}
