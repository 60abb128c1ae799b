//! The moment at which work on a puzzle must stop.

use std::time::{Duration, Instant};

use super::GaveUp;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    pub fn after(limit: Option<Duration>) -> Self {
        Self(limit.and_then(|limit| Instant::now().checked_add(limit)))
    }

    pub fn time_left(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(self) -> bool {
        self.time_left() == Some(Duration::ZERO)
    }

    pub fn check(self) -> Result<(), GaveUp> {
        if self.has_passed() { Err(GaveUp::TimeLimit) } else { Ok(()) }
    }
}
