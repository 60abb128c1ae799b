//! Gathers puzzles into lots: large for easy puzzles, so that threads seldom talk, and single for
//! hard ones, so that they share the work.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, SyncSender};

use super::Gauges;
use crate::desk::Event;
use crate::feed::{Arrival, Task};

const NANOSECONDS_PER_LOT: u64 = 2_000_000;
const LARGEST_LOT: u64 = 128;
/// How many sends a lot may be ahead of the writer.
const BACKLOG: usize = 8;

pub(super) struct Lot {
    pub tasks: Vec<Task>,
    pub is_one_of_several: bool,
    pub results: SyncSender<Vec<Event>>,
}

pub(super) struct Dealer<'a, F> {
    /// Gives a lot to some thread, and says whether it could.
    hand_out: F,
    order: SyncSender<Receiver<Vec<Event>>>,
    gauges: &'a Gauges,
    /// One puzzle prints with no heading, so the first must wait to see whether a second comes.
    holds_first: bool,
    waiting: Vec<Task>,
    seen: u64,
}

impl<'a, F: FnMut(Lot) -> bool> Dealer<'a, F> {
    pub fn new(
        hand_out: F,
        order: SyncSender<Receiver<Vec<Event>>>,
        gauges: &'a Gauges,
        holds_first: bool,
    ) -> Self {
        Self { hand_out, order, gauges, holds_first, waiting: Vec::new(), seen: 0 }
    }

    pub fn take(&mut self, arrival: Arrival) -> ControlFlow<()> {
        let is_full = match arrival {
            Arrival::Idle => return self.deal(self.waiting.len()),
            Arrival::Task(task) => {
                self.seen += 1;
                self.waiting.push(task);
                if self.seen == 2 && self.waiting.len() == 2 {
                    self.deal(1)?;
                }
                let size = NANOSECONDS_PER_LOT
                    .checked_div(self.gauges.nanoseconds_each.load(Relaxed))
                    .unwrap_or(1);
                self.waiting.len() as u64 >= size.min(LARGEST_LOT)
            }
            Arrival::Drained(share) => {
                let expected = share
                    .filter(|&share| share > 0.0)
                    .map_or(0.0, |share| self.seen as f64 / share);
                self.gauges.expected.store(expected as u64, Relaxed);
                true
            }
        };
        if is_full && (self.seen > 1 || !self.holds_first) {
            self.deal(self.waiting.len())
        } else {
            Continue(())
        }
    }

    pub fn finish(mut self) -> ControlFlow<()> {
        self.deal(self.waiting.len())
    }

    fn deal(&mut self, count: usize) -> ControlFlow<()> {
        if count == 0 {
            return Continue(());
        }
        let (results, receiver) = mpsc::sync_channel(BACKLOG);
        let lot = Lot {
            tasks: self.waiting.drain(..count).collect(),
            is_one_of_several: self.seen > 1,
            results,
        };
        if self.order.send(receiver).is_ok() && (self.hand_out)(lot) {
            Continue(())
        } else {
            Break(())
        }
    }
}
