//! When work on a puzzle must stop: at its time limit, or when the caller says so.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::puzzle::Violation;

/// Why work stopped without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GaveUp {
    /// The time limit ran out.
    #[error("the time limit ran out")]
    TimeLimit,
    /// The solver failed, or returned a grid that the checker rejected.
    #[error("the solver failed: {0}")]
    SolverFailed(String),
    /// The caller used its [`Cancel`](crate::Cancel).
    #[error("it was cancelled")]
    Cancelled,
    /// A player's grid cannot be laid over the puzzle.
    #[error("the grid of entries is not the size of the puzzle")]
    WrongSize,
}

impl GaveUp {
    pub(crate) fn rejected(fault: Violation) -> Self {
        Self::SolverFailed(format!("in the grid that it returned, {fault}"))
    }
}

/// Stops work from another thread. Its clones are one switch, which stays on once it is set.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Makes all work that was given this switch give up, now and later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The default never passes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deadline {
    end: Option<Instant>,
    cancel: Cancel,
}

impl Deadline {
    pub fn after(limit: Option<Duration>, cancel: &Cancel) -> Self {
        let end = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { end, cancel: cancel.clone() }
    }

    pub fn time_left(&self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(&self) -> bool {
        self.check().is_err()
    }

    pub fn check(&self) -> Result<(), GaveUp> {
        if self.cancel.is_cancelled() {
            Err(GaveUp::Cancelled)
        } else if self.time_left() == Some(Duration::ZERO) {
            Err(GaveUp::TimeLimit)
        } else {
            Ok(())
        }
    }
}
