//! Shares the work on one grid between proving a bound and looking for a better puzzle.

use super::chooser::Chooser;
use super::instance::{Instance, Task};
use super::local::Walker;
use super::milp::Milp;
use super::program;
use super::record::Record;
use super::run::{Run, Stop};
use crate::limits::{GaveUp, Ticks};
use crate::solve::Decider;

/// The first turn of each method. Every later turn is twice as long as the last.
const FIRST_TURN: Ticks = 4_000_000;
/// Where a proof is far off, local search gets this many times the work of branching.
const SHARE_OF_LOCAL_SEARCH: Ticks = 8;
/// By default CBC gets one turn of this length.
const TURN_OF_CBC: Ticks = 150_000_000;
/// CBC goes on from its relaxation only if that is within so many clues of the best puzzle. Each
/// further clue multiplies its nodes.
const WIDEST_GAP_FOR_CBC: usize = 3;

/// The search on one grid. It can be stopped, and taken up again.
pub(super) struct GridSearch<'a> {
    pub instance: Instance<'a>,
    walker: Walker,
    turn: Ticks,
}

impl<'a> GridSearch<'a> {
    /// Finds a first puzzle of the grid. `None` if it has none, even with every orbit given.
    pub fn start(mut instance: Instance<'a>, run: &mut Run) -> Result<Option<Self>, Stop> {
        instance.bound = run.record.bound;
        let Some(walker) = Walker::start(&mut instance, run)? else {
            instance.raise_bound(Record::IMPOSSIBLE, Decider::Branching, run);
            return Ok(None);
        };
        instance.end_round(Decider::LocalSearch, run);
        Ok(Some(Self { instance, walker, turn: FIRST_TURN }))
    }

    /// Lets proof and local search take turns until the grid is settled.
    pub fn finish(&mut self, chooser: &mut Chooser, run: &mut Run) -> Result<(), Stop> {
        let share = if matches!(chooser, Chooser::Branching) { SHARE_OF_LOCAL_SEARCH } else { 1 };
        while !self.instance.is_settled(run) {
            run.within(self.turn, |run| chooser.prove(&mut self.instance, run))?;
            run.within(self.turn.saturating_mul(share), |run| self.walk(chooser, run))?;
            self.turn = self.turn.saturating_mul(2);
        }
        Ok(())
    }

    /// Gives CBC its one turn of the default plan. Local search first finds it sets, and a puzzle
    /// to beat.
    pub fn try_milp(&mut self, mut milp: Milp, run: &mut Run) -> Result<(), Stop> {
        run.within(FIRST_TURN, |run| self.walk(&mut Chooser::Branching, run))?;
        let turn = run.within(TURN_OF_CBC, |run| {
            if self.raise_to_relaxation(&mut milp, run)? <= WIDEST_GAP_FOR_CBC {
                Chooser::Milp(milp).prove(&mut self.instance, run)?;
            }
            Ok(())
        });
        match turn {
            // The other methods can do without it.
            Ok(_) | Err(Stop::GaveUp(GaveUp::SolverFailed(_))) => Ok(()),
            Err(stop) => Err(stop),
        }
    }

    /// Takes the LP's bound, and returns how far that is below the best puzzle.
    fn raise_to_relaxation(&mut self, milp: &mut Milp, run: &mut Run) -> Result<usize, Stop> {
        if self.instance.is_settled(run) {
            return Ok(0);
        }
        let best = run.record.ceiling();
        let program = program::state(&self.instance, &Task { room: best, ..Task::default() });
        let bound = milp.relaxed_bound(&program, run)?.unwrap_or(best);
        self.instance.raise_bound(bound, milp.decider(), run);
        self.instance.end_round(milp.decider(), run);
        Ok(best.saturating_sub(bound))
    }

    fn walk(&mut self, chooser: &mut Chooser, run: &mut Run) -> Result<(), Stop> {
        self.walker.walk(&mut self.instance, chooser, run)
    }
}
