//! A portfolio: engines take turns on one problem, and each turn is twice as long as its last.
//!
//! An engine goes on from where it paused, so the whole takes at most a few times as long as
//! the engine that suits the problem would alone.

use std::collections::{HashSet, VecDeque};

use super::engine::{Engine, Log, Next, UNLIMITED};
use crate::limits::{Deadline, GaveUp};
use crate::solve::stats::Stats;

/// Solutions are remembered so that a second engine does not report them again. An engine that
/// has found this many is not stuck, and keeps the turn for good.
const REMEMBERED: usize = 1000;

pub(super) struct Turn<'a> {
    engine: Box<dyn Engine + 'a>,
    budget: u64,
    repeats: bool,
}

impl<'a> Turn<'a> {
    pub fn once(engine: impl Engine + 'a, budget: u64) -> Self {
        Self { engine: Box::new(engine), budget, repeats: false }
    }

    pub fn repeated(engine: impl Engine + 'a, budget: u64) -> Self {
        Self { repeats: true, ..Self::once(engine, budget) }
    }
}

pub(super) struct Auto<'a> {
    /// The engine at work comes first. At least one turn repeats.
    turns: VecDeque<Turn<'a>>,
    reported: HashSet<Vec<u8>>,
    log: Log,
}

impl<'a> Auto<'a> {
    pub fn new(turns: Vec<Turn<'a>>, log: Log) -> Self {
        Self { turns: turns.into(), reported: HashSet::new(), log }
    }

    fn hand_over(&mut self) {
        self.log.line(format_args!("auto: no answer in this turn, so the next engine has one"));
        if let Some(turn) = self.turns.pop_front().filter(|turn| turn.repeats) {
            self.turns.push_back(Turn { budget: turn.budget.saturating_mul(2), ..turn });
        }
    }
}

impl Engine for Auto<'_> {
    /// The turns have their own budgets, so it never pauses.
    fn next(&mut self, _: u64, deadline: &Deadline, stats: &mut Stats) -> Result<Next, GaveUp> {
        loop {
            let may_hand_over = self.reported.len() < REMEMBERED;
            let turn = &mut self.turns[0];
            let budget = if may_hand_over { turn.budget } else { UNLIMITED };
            match turn.engine.next(budget, deadline, stats)? {
                Next::Solution(grid) if self.reported.contains(grid.values()) => {}
                Next::Solution(grid) => {
                    if may_hand_over {
                        self.reported.insert(grid.values().to_vec());
                    }
                    return Ok(Next::Solution(grid));
                }
                Next::Exhausted => return Ok(Next::Exhausted),
                Next::Paused => self.hand_over(),
            }
        }
    }
}
