//! Runs jobs, in this process or in a worker, and believes only what a reply proves.

use std::path::PathBuf;

use super::job::{Job, MilpSolver, Reply};
use super::{good_lp, worker::Worker};
use crate::limits::{Deadline, GaveUp};
use crate::solve::backend::engine::Log;
use crate::solve::stats::Stats;

pub(crate) enum Optimum {
    /// A value for each column.
    Point(Vec<f64>),
    /// It is proved that there is no point.
    Infeasible,
    NodeLimit,
}

#[derive(Default)]
pub(crate) struct Runner {
    pub worker_program: Option<PathBuf>,
    pub log: Log,
    idle_worker: Option<Worker>,
}

impl Runner {
    pub fn optimise(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Optimum, GaveUp> {
        deadline.check()?;
        stats.solver_calls += 1;
        match self.reply(job, deadline, stats)? {
            Reply::Point(point) if point.len() == job.columns => Ok(Optimum::Point(point)),
            Reply::Point(_) => Err(GaveUp::SolverFailed("its answer has the wrong length".into())),
            // CBC says "infeasible" when its time runs out in the first LP or in preprocessing.
            Reply::Infeasible => deadline.check().map(|()| Optimum::Infeasible),
            Reply::NodeLimit => Ok(Optimum::NodeLimit),
            Reply::TimeLimit => Err(GaveUp::TimeLimit),
            Reply::Failed(cause) => Err(GaveUp::SolverFailed(cause)),
        }
    }

    fn reply(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Reply, GaveUp> {
        job.logs = self.log.is_on;
        let Some(program) = &self.worker_program else {
            job.seconds = deadline.time_left().map(|left| left.as_secs_f64());
            return Ok(good_lp::run(job));
        };
        let mut worker = match self.idle_worker.take() {
            Some(worker) => worker,
            None => Worker::start(program).map_err(|error| {
                GaveUp::SolverFailed(format!("its process could not start: {error}"))
            })?,
        };
        // CBC's interface has no count of nodes, so its log is read even when it is not shown.
        let counts = worker.logs_promptly && job.solver == MilpSolver::Cbc;
        job.logs |= counts;
        let reply = worker.run(job, deadline, |line| {
            self.log.line(format_args!("{line}"));
            if counts && let Some((iterations, nodes)) = work_in(line) {
                *stats.iterations.get_or_insert(0) += u64::from(iterations);
                *stats.nodes.get_or_insert(0) += u64::from(nodes);
            }
        })?;
        self.idle_worker = Some(worker);
        Ok(reply)
    }
}

/// The counts in the line that ends CBC's search: "… took 394 iterations and 8 nodes …".
fn work_in(line: &str) -> Option<(u32, u32)> {
    let (iterations, rest) = line.split_once(", took ")?.1.split_once(" iterations and ")?;
    Some((iterations.parse().ok()?, rest.split_once(" nodes")?.0.parse().ok()?))
}
