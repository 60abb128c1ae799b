//! Every solution from a MILP solver: solve, cut that solution off, and solve again.

use super::formulate::Formulated;
use super::job::{Job, MilpSolver};
use super::runner::{Ending, Runner};
use crate::limits::{Deadline, GaveUp};
use crate::model::Sense;
use crate::solve::backend::engine::{Engine, Next, Problem, UNLIMITED};
use crate::solve::stats::{Decider, Stats};

pub(crate) struct Milp<'a> {
    solver: MilpSolver,
    problem: Problem<'a>,
    runner: &'a mut Runner,
    /// From the first solve on.
    prepared: Option<(Formulated, Job)>,
}

impl<'a> Milp<'a> {
    pub fn new(solver: MilpSolver, problem: Problem<'a>, runner: &'a mut Runner) -> Self {
        Self { solver, problem, runner, prepared: None }
    }
}

impl Engine for Milp<'_> {
    fn next(&mut self, nodes: u64, deadline: &Deadline, stats: &mut Stats) -> Result<Next, GaveUp> {
        let (formulated, job) = match &mut self.prepared {
            Some(prepared) => prepared,
            absent => {
                let formulated = Formulated::new(self.problem, deadline, stats)?;
                let is_on_templates = formulated.templates.is_some();
                let job = Job { is_on_templates, ..Job::new(self.solver, formulated.program()) };
                absent.insert((formulated, job))
            }
        };
        if stats.is_cut_short {
            return Err(GaveUp::TimeLimit);
        }
        let ending = if formulated.is_impossible()
            || self.problem.presolved.is_some() && formulated.is_settled()
        {
            stats.decided_by = Some(Decider::Presolve);
            let only = vec![1.0; job.columns];
            if job.is_satisfied_by(&only) { Ending::Point(only) } else { Ending::Infeasible }
        } else {
            stats.decided_by = Some(self.solver.decider());
            job.most_nodes = (nodes != UNLIMITED).then_some(nodes);
            self.runner.optimise(job, deadline, stats)?
        };
        let point = match ending {
            Ending::Point(point) => point,
            Ending::Incumbent(point) => {
                stats.is_cut_short = true;
                point
            }
            Ending::Infeasible => return Ok(Next::Exhausted),
            Ending::NodeLimit => return Ok(Next::Paused),
        };
        let on_cells = formulated.point_on_cells(&point, &self.problem.compiled.model);
        let grid = self.problem.grid(&formulated.cells, &on_cells);
        let cut = formulated.cut(self.problem, &point, &grid);
        job.rows.push((formulated.program().place(&cut.terms), cut.sense, cut.bound));
        // From the first optimum on, the question is whether another grid is as good.
        if !job.maximise.is_empty() && job.rows.len() == formulated.program().rows.len() + 1 {
            let chosen = job.maximise.iter().filter(|&&(column, _)| point[column] > 0.5);
            let best = chosen.map(|(_, weight)| weight).sum();
            job.rows.push((job.maximise.clone(), Sense::AtLeast, best));
        }
        Ok(Next::Solution(grid))
    }
}
