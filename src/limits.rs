//! When work on a puzzle must stop: at its time limit, at a limit on size, or when the caller
//! says so.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::puzzle::Violation;

/// Counted work. Engines take turns in ticks and not in seconds, so that a puzzle comes to the same
/// end on any machine. A tick is about the cost of looking at one term of one row.
pub(crate) type Ticks = u64;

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
    /// What was being built is past the limit that this names.
    #[error("the model is past the limit of {0}; use fewer or shorter rules")]
    TooLarge(String),
    /// What was asked does not fit this puzzle, for this cause.
    #[error("{0}")]
    Refused(String),
    /// With no time limit, a search does a fixed amount of work, and that was not enough.
    #[error("the usual amount of work found nothing; set a time limit to search for longer")]
    WorkLimit,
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

/// When work must stop. The default has no time limit.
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

    /// The same deadline, less a margin.
    pub fn earlier_by(&self, margin: Duration) -> Self {
        let end = self.end.map(|end| end.checked_sub(margin).unwrap_or(end));
        Self { end, cancel: self.cancel.clone() }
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

/// Limits on the size of something that is being built, and on the time that it takes.
pub(crate) struct Budget<'a> {
    deadline: &'a Deadline,
    /// In millions of `unit`.
    limit: usize,
    unit: &'static str,
    spent: usize,
    ending: Result<(), GaveUp>,
}

impl<'a> Budget<'a> {
    const MILLION: usize = 1_000_000;
    /// What is spent between two looks at the clock.
    const CLOCK_INTERVAL: usize = 1 << 14;

    pub fn new(millions: usize, unit: &'static str, deadline: &'a Deadline) -> Self {
        Self { deadline, limit: millions, unit, spent: 0, ending: Ok(()) }
    }

    /// Asks for room for `amount` more. Once it has refused, it always does.
    pub fn spend(&mut self, amount: usize) -> Result<(), GaveUp> {
        self.ending.clone()?;
        let is_due = self.spent % Self::CLOCK_INTERVAL + amount >= Self::CLOCK_INTERVAL;
        self.spent += amount;
        if self.spent > self.limit * Self::MILLION {
            self.ending = Err(GaveUp::TooLarge(format!("{} million {}", self.limit, self.unit)));
        } else if is_due {
            self.ending = self.deadline.check();
        }
        self.ending.clone()
    }
}
