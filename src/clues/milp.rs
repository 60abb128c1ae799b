//! Gives a hitting-set program to CBC or HiGHS, and counts what that costs.
//!
//! Only a worker's log has the solver's count of nodes. So each call gets a limit on nodes from the
//! work that is left, and is charged an estimate that needs no such count.

use super::run::{Run, Stop};
use crate::limits::{GaveUp, Ticks};
use crate::model::Program;
use crate::solve::backend::milp::{Ending, Job};
use crate::solve::{Decider, Solver};

/// What a call costs, whatever its size.
const TICKS_PER_CALL: Ticks = 2_000_000;
/// What a node costs, for each term of the program.
const TICKS_PER_TERM: Ticks = 50;
/// A call that ends within its limit is charged for this many nodes, and so is the first LP.
const USUAL_NODES: u64 = 20;
/// The LP's optimum is rounded up to a bound, unless it is this near to the whole number below.
const NOISE: f64 = 1e-4;

pub(super) struct Milp<'a> {
    pub solver: &'a mut Solver,
}

impl Milp<'_> {
    pub fn decider(&self) -> Decider {
        self.solver.milp_solver().decider()
    }

    /// The columns that are 1 in an optimum, or `None` if the program has no solution.
    pub fn optimum(
        &mut self,
        program: &Program,
        run: &mut Run,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let mut job = Job::new(self.solver.milp_solver(), program);
        let Some(point) = self.solve(&mut job, run)? else { return Ok(None) };
        if !job.is_solved_by(&point) {
            return Err(GaveUp::SolverFailed("its clues miss an unavoidable set".into()).into());
        }
        Ok(Some((0..point.len()).filter(|&column| point[column] > 0.5).collect()))
    }

    /// The fewest clues that the LP relaxation allows, or `None` if it has no point.
    pub fn relaxed_bound(
        &mut self,
        program: &Program,
        run: &mut Run,
    ) -> Result<Option<usize>, Stop> {
        let mut job = Job::relaxation(self.solver.milp_solver(), program);
        let Some(point) = self.solve(&mut job, run)? else { return Ok(None) };
        let terms = job.maximise.iter().map(|&(column, weight)| -weight as f64 * point[column]);
        let clues: f64 = terms.sum();
        run.record.log.line(format_args!("relaxation: {clues:.2} clues"));
        Ok(Some((clues - NOISE).ceil() as usize))
    }

    fn solve(&mut self, job: &mut Job, run: &mut Run) -> Result<Option<Vec<f64>>, Stop> {
        let terms: usize = job.rows.iter().map(|(terms, ..)| terms.len()).sum();
        let node = TICKS_PER_TERM * terms.max(1) as Ticks;
        run.spend(TICKS_PER_CALL + USUAL_NODES * node)?;
        if job.integer {
            job.most_nodes = Some((run.work_left() / node).clamp(USUAL_NODES, i32::MAX as u64));
        }
        match self.solver.run_quietly(job, &run.deadline)? {
            Ending::Point(point) => Ok(Some(point)),
            Ending::Infeasible => Ok(None),
            Ending::Incumbent(_) => Err(GaveUp::TimeLimit.into()),
            Ending::NodeLimit | Ending::Unsure(_) => {
                run.spend(run.work_left())?;
                Err(Stop::OutOfWork)
            }
        }
    }
}
