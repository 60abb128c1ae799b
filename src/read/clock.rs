//! How long reading may go on without finding a puzzle.

use std::time::{Duration, Instant};

use crate::limits::{Cancel, Deadline};

/// However short the limit on a puzzle, reading gets this long, which is enough for any one puzzle.
const SHORTEST_LIMIT: Duration = Duration::from_millis(500);

/// It runs only while the reader works, and not while it waits for input.
#[derive(Clone, Default)]
pub(super) struct Clock {
    limit: Option<Duration>,
    cancel: Cancel,
    spent: Duration,
    started: Option<Instant>,
}

impl Clock {
    pub fn new(limit: Option<Duration>, cancel: Cancel) -> Self {
        Self { limit: limit.map(|limit| limit.max(SHORTEST_LIMIT)), cancel, ..Self::default() }
    }

    /// Starts it, and returns when the work must stop.
    pub fn start(&mut self) -> Deadline {
        self.started = Some(Instant::now());
        Deadline::after(self.limit.map(|limit| limit.saturating_sub(self.spent)), &self.cancel)
    }

    pub fn stop(&mut self) {
        self.spent += self.started.take().map_or(Duration::ZERO, |started| started.elapsed());
    }

    /// Each puzzle has the whole limit.
    pub fn reset(&mut self) {
        self.spent = Duration::ZERO;
    }
}
