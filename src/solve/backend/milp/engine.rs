//! Every solution from a MILP solver: solve, cut that solution off, and solve again.

use super::job::{Job, MilpSolver};
use super::runner::{Optimum, Runner};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Program, classic};
use crate::solve::backend::engine::{Engine, Next, Problem, UNLIMITED};
use crate::solve::stats::{ModelSize, Stats};

pub(crate) struct Milp<'a> {
    problem: Problem<'a>,
    program: Program,
    job: Job,
    runner: &'a mut Runner,
}

impl<'a> Milp<'a> {
    pub fn new(solver: MilpSolver, problem: Problem<'a>, runner: &'a mut Runner) -> Self {
        let program = problem.program();
        Self { job: Job::new(solver, &program), problem, program, runner }
    }
}

impl Engine for Milp<'_> {
    fn next(&mut self, nodes: u64, deadline: &Deadline, stats: &mut Stats) -> Result<Next, GaveUp> {
        stats.decided_by = Some(self.job.solver.decider());
        stats.presolved = self.problem.presolved.map(|_| ModelSize::of(&self.program));
        self.job.most_nodes = (nodes != UNLIMITED).then_some(nodes);
        let point = match self.runner.optimise(&mut self.job, deadline, stats)? {
            Optimum::Point(point) => point,
            Optimum::Infeasible => return Ok(Next::Exhausted),
            Optimum::NodeLimit => return Ok(Next::Paused),
        };
        let grid = self.problem.grid(&self.program, &point);
        let cut = self.problem.reduce(classic::cut(&self.problem.compiled.model, &grid));
        self.job.rows.push((self.program.place(&cut.terms), cut.sense, cut.bound));
        Ok(Next::Solution(grid))
    }
}
