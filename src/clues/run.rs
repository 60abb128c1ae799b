//! One search for clues: the work that it may still do, its random numbers, and what it has found.

use fastrand::Rng;

use super::record::Record;
use crate::limits::{Deadline, GaveUp, Ticks};

/// The work between two looks at the clock.
const CLOCK_INTERVAL: Ticks = 200_000;

/// Why a search stopped before its end.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has done as much work as it was allowed.
    OutOfWork,
    GaveUp(GaveUp),
}

impl From<GaveUp> for Stop {
    fn from(reason: GaveUp) -> Self {
        Self::GaveUp(reason)
    }
}

pub(crate) struct Run {
    pub deadline: Deadline,
    pub rng: Rng,
    pub record: Record,
    spent: Ticks,
    /// The work at which the innermost call of [`within`](Self::within) ends.
    limit: Ticks,
    next_look_at_clock: Ticks,
}

impl Run {
    pub fn new(work: Ticks, deadline: &Deadline, seed: u64, record: Record) -> Self {
        Self {
            deadline: deadline.clone(),
            rng: Rng::with_seed(seed),
            record,
            spent: 0,
            limit: work,
            next_look_at_clock: 0,
        }
    }

    pub fn work_left(&self) -> Ticks {
        self.limit.saturating_sub(self.spent)
    }

    /// Counts work that has been done, and says whether more may be.
    pub fn spend(&mut self, ticks: Ticks) -> Result<(), Stop> {
        self.spent = self.spent.saturating_add(ticks);
        if self.spent >= self.next_look_at_clock {
            self.deadline.check()?;
            self.next_look_at_clock = self.spent.saturating_add(CLOCK_INTERVAL);
        }
        if self.spent >= self.limit {
            return Err(Stop::OutOfWork);
        }
        Ok(())
    }

    /// Gives a task at most `ticks` of the work that is left. `None` if that is not enough for it.
    pub fn within<T>(
        &mut self,
        ticks: Ticks,
        task: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let outer_limit = self.limit;
        self.limit = outer_limit.min(self.spent.saturating_add(ticks));
        let result = task(self);
        self.limit = outer_limit;
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Stop::OutOfWork) if self.spent < outer_limit => Ok(None),
            Err(stop) => Err(stop),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_task_that_runs_out_stops_its_caller_only_if_the_caller_has_run_out_too() {
        let mut run = Run::new(100, &Deadline::default(), 0, Record::default());
        assert_eq!(run.within(10, |run| run.spend(9)), Ok(Some(())));
        assert_eq!(run.within(10, |run| run.spend(10)), Ok(None));
        assert_eq!(run.work_left(), 81);
        assert_eq!(run.within(500, |run| run.spend(81)), Err(Stop::OutOfWork));
    }
}
