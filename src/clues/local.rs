//! Local search: from one proper puzzle to another that shares all but a few clues.
//!
//! Each step drops three clues. If two others can meet the sets that this leaves open, the puzzle has
//! become smaller. If not, it moves to any other three that can. Where it has long been stuck, it
//! takes four. The sets are kept from step to step, so most tries fail on them, and the solver is
//! seldom asked.

use super::chooser::Chooser;
use super::instance::{Instance, TICKS_FOR_A_QUESTION, Task};
use super::judge::Judge;
use super::options::Places;
use super::random::shuffle;
use super::run::{Run, Stop};
use crate::limits::Ticks;
use crate::puzzle::Grid;
use crate::solve::{Decider, State};

/// The orbits that a step drops. A MILP solver's call costs as much for several more.
const DROPPED_FOR_BRANCHING: usize = 3;
const DROPPED_FOR_MILP: usize = 6;
/// The steps without a move after which a larger puzzle will do. On 9×9 grids 30 to 100 do equally
/// well. With 10 it stays too high, and with 400 it stays too long in one place.
const PATIENCE: usize = 50;
/// A step that takes more work than this is dropped.
const TICKS_FOR_A_STEP: Ticks = 100_000_000;

/// The proper puzzle that local search has come to.
pub(super) struct Walker {
    chosen: Vec<usize>,
    idle_steps: usize,
}

impl Walker {
    /// Starts from every orbit, and takes out each that can go, in a random order. `None` if even all
    /// of them are not proper.
    pub fn start(instance: &mut Instance, run: &mut Run) -> Result<Option<Self>, Stop> {
        let mut chosen = instance.all_orbits();
        if instance.separate(&chosen, run)?.is_some() {
            return Ok(None);
        }
        instance.offer(&chosen, Decider::LocalSearch, run);
        shuffle(&mut chosen, &mut run.rng);
        for place in (0..chosen.len()).rev() {
            let mut fewer = chosen.clone();
            fewer.remove(place);
            let is_proper = |run: &mut Run| Ok(instance.missed_set(&fewer, run)?.is_none());
            if run.within(TICKS_FOR_A_QUESTION, is_proper)? == Some(true) {
                chosen = fewer;
                instance.offer(&chosen, Decider::LocalSearch, run);
            }
        }
        Ok(Some(Self { chosen, idle_steps: 0 }))
    }

    /// Takes steps until the grid is settled, or the work has run out.
    pub fn walk(
        &mut self,
        instance: &mut Instance,
        chooser: &mut Chooser,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let by = match chooser {
            Chooser::Branching => Decider::LocalSearch,
            Chooser::Milp(milp) => milp.decider(),
        };
        while !instance.is_settled(run) {
            run.within(TICKS_FOR_A_STEP, |run| self.step(instance, chooser, run))?;
            if instance.offer(&self.chosen, by, run) {
                instance.end_round(by, run);
            }
        }
        Ok(())
    }

    fn step(
        &mut self,
        instance: &mut Instance,
        chooser: &mut Chooser,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let count = match chooser {
            Chooser::Branching => DROPPED_FOR_BRANCHING,
            Chooser::Milp(_) => DROPPED_FOR_MILP,
        };
        shuffle(&mut self.chosen, &mut run.rng);
        let (dropped, kept) = self.chosen.split_at(count.min(self.chosen.len()));
        let freed = instance.weight(dropped);
        let most_room = if self.idle_steps > PATIENCE { freed + 1 } else { freed };
        self.idle_steps += 1;
        for room in freed.saturating_sub(1)..=most_room {
            // Without the ban, it could come back to the same puzzle.
            let task = Task { kept: kept.to_vec(), banned: dropped.first().copied(), room };
            if let Some(chosen) = chooser.solve(instance, &task, run)? {
                *self = Self { chosen, idle_steps: 0 };
                break;
            }
        }
        Ok(())
    }
}

/// Walks among the proper puzzles of a grid until `finish` makes a puzzle of one, and returns that.
/// `None` if the grid has no proper puzzle on these places.
pub(crate) fn walk_until(
    judge: Judge,
    places: &Places,
    solution: &Grid,
    run: &mut Run,
    mut finish: impl FnMut(&Grid, &mut Run) -> Result<Option<Grid>, Stop>,
) -> Result<Option<Grid>, Stop> {
    let blank = State::new(&judge.compiled.matrix);
    let mut instance = Instance::new(judge, blank, places, solution.clone());
    let Some(mut walker) = Walker::start(&mut instance, run)? else { return Ok(None) };
    loop {
        if walker.idle_steps == 0 {
            let clues = solution.only(instance.cells(&walker.chosen));
            if let Some(finished) = finish(&clues, run)? {
                return Ok(Some(finished));
            }
        }
        let step = |run: &mut Run| walker.step(&mut instance, &mut Chooser::Branching, run);
        run.within(TICKS_FOR_A_STEP, step)?;
    }
}
