//! Several engines on one problem, as one engine.
//!
//! Each engine has a share of the work. The next turn always goes to the engine that would be
//! least ahead of its share after that turn (stride scheduling: Waldspurger and Weihl, 1995). So an
//! engine whose first turn is dear waits until the others have spent as much, and an easy puzzle
//! never pays for it. An engine that can tell how much work is left gets more when that is little.
//!
//! Say search has 3 parts and turns of 10 ticks, and SAT has 1 part and a first turn of 1,000. Then
//! SAT starts only when search has done nearly 3,000 ticks.
//!
//! **Invariant:** each engine walks through all the solutions by itself. So the first engine to be
//! exhausted ends the walk, and the portfolio has only to hold back solutions that it has reported.

use std::collections::HashSet;

use super::engine::{Engine, Next, UNLIMITED};
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::log::Log;
use crate::solve::stats::Stats;

/// Solutions are remembered so that a second engine does not report them again. An engine that
/// has found this many is not stuck, and keeps the turn for as long as it can.
const MOST_REMEMBERED: usize = 1000;

/// An engine that expects this many times the work that it has done keeps its share. If it expects
/// less its share grows, and if more its share shrinks.
const USUAL_OUTLOOK: f64 = 100.0;
/// The largest factor by which a share grows or shrinks.
const LARGEST_ADJUSTMENT: f64 = 4.0;
/// A turn is at least the work that its engine has done, divided by this.
const TURN_DIVISOR: Ticks = 4;

/// An engine with its share of the work.
pub(crate) struct Member<'a> {
    engine: Box<dyn Engine + 'a>,
    name: &'static str,
    share: u64,
    /// It has no turn until the others have done this much work for each part of their shares.
    delay: Ticks,
    spent: Ticks,
}

impl<'a> Member<'a> {
    pub fn new(engine: Box<dyn Engine + 'a>, name: &'static str, share: u64) -> Self {
        Self { engine, name, share, delay: 0, spent: 0 }
    }

    pub fn delayed_by(self, delay: Ticks) -> Self {
        Self { delay, ..self }
    }

    /// Turns grow with the work done, so that a long solve is seldom interrupted.
    fn next_turn(&self) -> Ticks {
        self.engine.shortest_turn().max(self.spent / TURN_DIVISOR)
    }

    /// The work that it will have done after its next turn, for each part of its share.
    fn lead(&self) -> f64 {
        let work = self.spent.saturating_add(self.next_turn()) as f64;
        self.delay as f64 + work / (self.share as f64 * self.adjustment())
    }

    /// What its share is multiplied by, for how near it seems to be to its end.
    fn adjustment(&self) -> f64 {
        let Some(left) = self.engine.ticks_left() else { return 1.0 };
        if self.spent == 0 {
            return 1.0;
        }
        let adjustment = USUAL_OUTLOOK * self.spent as f64 / left.max(1) as f64;
        adjustment.clamp(1.0 / LARGEST_ADJUSTMENT, LARGEST_ADJUSTMENT)
    }
}

/// The engine that works next, and for how long.
struct Turn {
    /// Its place in the first stage.
    place: usize,
    ticks: Ticks,
}

pub(crate) struct Portfolio<'a> {
    /// The engines of the first stage take turns. When they have all retired, the next stage starts.
    stages: Vec<Vec<Member<'a>>>,
    /// The place in the first stage of the engine whose turn it is.
    at_work: Option<usize>,
    /// The values of the solutions that another engine may find again.
    reported: HashSet<Vec<u8>>,
    log: Log,
}

impl<'a> Portfolio<'a> {
    /// There is at least one stage, and none is empty.
    pub fn new(stages: Vec<Vec<Member<'a>>>, log: Log) -> Self {
        Self { stages, at_work: None, reported: HashSet::new(), log }
    }

    /// The next solution that has not been reported. It never pauses, and it retires only when its
    /// last engine does.
    pub fn next(&mut self, deadline: &Deadline, stats: &mut Stats) -> Result<Next, GaveUp> {
        loop {
            let Turn { place, ticks } = self.next_turn();
            let is_last = self.stages.len() == 1 && self.stages[0].len() == 1;
            let member = &mut self.stages[0][place];
            match member.engine.next(ticks, deadline, stats) {
                Ok(Next::Solution(grid)) if self.reported.contains(grid.values()) => {}
                Ok(Next::Solution(grid)) => {
                    if self.reported.len() < MOST_REMEMBERED || member.engine.may_retire() {
                        self.reported.insert(grid.values().to_vec());
                    }
                    return Ok(Next::Solution(grid));
                }
                Ok(Next::Paused) => {
                    member.spent = member.spent.saturating_add(ticks);
                    self.at_work = None;
                }
                Ok(Next::Retired(_)) | Err(GaveUp::TooLarge(_)) if !is_last => self.retire(place),
                ending => return ending,
            }
        }
    }

    /// Whose turn it is, and how long that turn is. An engine that finds a solution goes on.
    fn next_turn(&mut self) -> Turn {
        let members = &self.stages[0];
        let is_new_turn = self.at_work.is_none();
        let place = *self.at_work.get_or_insert_with(|| least_ahead(members));
        if members.len() == 1 || self.reported.len() >= MOST_REMEMBERED {
            return Turn { place, ticks: UNLIMITED };
        }
        let ticks = members[place].next_turn();
        if is_new_turn {
            let name = members[place].name;
            self.log.line(format_args!("turn: {name}, for {ticks} ticks"));
        }
        Turn { place, ticks }
    }

    /// Drops an engine, and its stage too if it was the last there.
    fn retire(&mut self, place: usize) {
        let name = self.stages[0].remove(place).name;
        self.log.line(format_args!("turn: {name} can prove no more, so it has no further turn"));
        if self.stages[0].is_empty() {
            self.stages.remove(0);
        }
        self.at_work = None;
    }
}

/// The place of the member that would be least ahead of its share after its next turn.
fn least_ahead(members: &[Member]) -> usize {
    let places = 0..members.len();
    places.min_by(|&a, &b| members[a].lead().total_cmp(&members[b].lead())).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// An engine that ends as it is told to, once it has been given enough work.
    struct Scripted<'a> {
        given: &'a Cell<Ticks>,
        needed: Ticks,
        shortest_turn: Ticks,
        ending: fn() -> Next,
    }

    impl Engine for Scripted<'_> {
        fn next(&mut self, turn: Ticks, _: &Deadline, _: &mut Stats) -> Result<Next, GaveUp> {
            self.given.set(self.given.get().saturating_add(turn));
            Ok(if self.given.get() < self.needed { Next::Paused } else { (self.ending)() })
        }

        fn shortest_turn(&self) -> Ticks {
            self.shortest_turn
        }
    }

    fn needing(needed: Ticks, given: &Cell<Ticks>) -> Scripted<'_> {
        Scripted { given, needed, shortest_turn: 10, ending: || Next::Exhausted }
    }

    fn member(engine: Scripted, share: u64) -> Member {
        Member::new(Box::new(engine), "scripted", share)
    }

    fn ending(stages: Vec<Vec<Member>>) -> Next {
        let mut portfolio = Portfolio::new(stages, Log::default());
        portfolio.next(&Deadline::default(), &mut Stats::default()).unwrap()
    }

    #[test]
    fn the_work_is_shared_out_in_proportion() {
        let (large, small) = (Cell::new(0), Cell::new(0));
        let members = vec![member(needing(90_000, &large), 3), member(needing(90_000, &small), 1)];
        assert_eq!(ending(vec![members]), Next::Exhausted);
        let ratio = large.get() as f64 / small.get() as f64;
        assert!((3.0..=3.0 * 1.25).contains(&ratio), "{ratio}");
    }

    #[test]
    fn an_easy_problem_never_pays_for_a_dear_first_turn() {
        let (cheap, dear) = (Cell::new(0), Cell::new(0));
        let slow_starter = Scripted { shortest_turn: 1000, ..needing(1, &dear) };
        ending(vec![vec![member(slow_starter, 1), member(needing(700, &cheap), 1)]]);
        assert_eq!(dear.get(), 0);
    }

    #[test]
    fn the_next_stage_starts_when_the_first_has_retired() {
        let (first, second) = (Cell::new(0), Cell::new(0));
        let unsure = || Scripted { ending: || Next::Retired(None), ..needing(1, &first) };
        assert_eq!(ending(vec![vec![member(unsure(), 1)]]), Next::Retired(None));
        let stages = vec![vec![member(unsure(), 1)], vec![member(needing(1, &second), 1)]];
        assert_eq!(ending(stages), Next::Exhausted);
    }
}
