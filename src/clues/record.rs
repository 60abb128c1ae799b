//! The best puzzle and the best bound so far, and who is told of them.

use std::sync::{Arc, Mutex, PoisonError};

use crate::log::Log;
use crate::puzzle::{Cell, Grid};
use crate::solve::Decider;

/// Lets another thread see how a search for the fewest clues is going. Its clones share
/// the same news.
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<Mutex<Option<String>>>);

impl Watch {
    /// The latest news in a few words, such as `clues: bound 17, best 19`. `None` between searches.
    pub fn latest(&self) -> Option<String> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn set(&self, news: Option<String>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = news;
    }
}

/// A proper puzzle.
#[derive(Clone, Debug)]
pub(crate) struct Best {
    pub solution: Grid,
    /// The cells whose values are given, beside a draft's own clues.
    pub cells: Vec<Cell>,
}

/// The counts here leave out a draft's own clues, which only the log adds.
#[derive(Default)]
pub(crate) struct Record {
    pub best: Option<Best>,
    /// It is proved that no proper puzzle has fewer clues.
    pub bound: usize,
    /// What found the best puzzle or, if that came later, proved that it is the best.
    pub decided_by: Option<Decider>,
    pub clues_of_draft: usize,
    pub log: Log,
    pub watch: Watch,
    pub rounds: u64,
}

impl Record {
    /// The bound when no choice of clues is proper.
    pub const IMPOSSIBLE: usize = usize::MAX;

    /// A puzzle must have fewer clues than this to be of interest.
    pub fn ceiling(&self) -> usize {
        self.best.as_ref().map_or(Self::IMPOSSIBLE, |best| best.cells.len())
    }

    pub fn is_settled(&self) -> bool {
        self.ceiling() <= self.bound
    }

    /// Keeps a proper puzzle if it is the best so far, and says whether it is.
    pub fn offer(&mut self, solution: &Grid, cells: Vec<Cell>, by: Decider) -> bool {
        let is_better = cells.len() < self.ceiling();
        if is_better {
            self.best = Some(Best { solution: solution.clone(), cells });
            self.decided_by = Some(by);
        }
        is_better
    }

    pub fn raise_bound(&mut self, bound: usize, by: Decider) {
        if bound > self.bound {
            self.bound = bound.min(self.ceiling());
            if self.is_settled() {
                self.decided_by = Some(by);
            }
        }
    }

    /// Tells the log and the watch how things stand. `sets` is the number of unavoidable sets, if
    /// the round used any.
    pub fn end_round(&mut self, by: Decider, sets: Option<usize>) {
        self.rounds += 1;
        let bound = self.bound.saturating_add(self.clues_of_draft);
        let standing = match &self.best {
            Some(best) => format!("bound {bound}, best {}", best.cells.len() + self.clues_of_draft),
            None if bound == Self::IMPOSSIBLE => "no choice of clues will do".into(),
            None => format!("bound {bound}, no puzzle yet"),
        };
        let sets = sets.map_or(String::new(), |count| format!("{count} sets, "));
        self.log.line(format_args!("round {}: {by}: {sets}{standing}", self.rounds));
        self.watch.set(Some(format!("clues: {standing}")));
    }
}
