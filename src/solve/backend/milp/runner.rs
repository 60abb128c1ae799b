//! Runs jobs, in this process or in a worker, and checks the replies.

use std::path::PathBuf;

use super::job::{Job, MilpSolver, Reply};
use super::{good_lp, worker::Worker};
use crate::limits::{Deadline, GaveUp};
use crate::log::Log;
use crate::solve::stats::Stats;

/// With an objective, a solver gets this share of the time that is left. It overruns its limit, and
/// must hand in its best point before its worker is killed.
const SHARE_OF_TIME: f64 = 0.8;

pub(crate) enum Ending {
    /// An optimal point: a value for each column.
    Point(Vec<f64>),
    /// A whole point that meets every row, and is the best that was found in the time.
    Incumbent(Vec<f64>),
    /// It is proved that there is no point.
    Infeasible,
    /// The weights are too large for the solver's verdict to be believed. This is the point that
    /// it found, if there is one and it meets every row.
    Unsure(Option<Vec<f64>>),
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
    ) -> Result<Ending, GaveUp> {
        deadline.check()?;
        stats.solver_calls += 1;
        match self.reply(job, deadline, stats)? {
            Reply::Point(point) if point.len() != job.columns => {
                Err(GaveUp::SolverFailed("its answer has the wrong length".into()))
            }
            Reply::Point(point) if job.is_reliable() => Ok(Ending::Point(point)),
            Reply::Point(point) => {
                let holds = if job.integer {
                    job.is_solved_by(&point)
                } else {
                    job.is_satisfied_by(&point)
                };
                Ok(Ending::Unsure(holds.then_some(point)))
            }
            Reply::Infeasible | Reply::Failed(_) if !job.is_reliable() => Ok(Ending::Unsure(None)),
            Reply::Infeasible => Ok(Ending::Infeasible),
            Reply::NodeLimit => Ok(Ending::NodeLimit),
            Reply::TimeLimit(Some(point)) if job.is_solved_by(&point) => {
                Ok(Ending::Incumbent(point))
            }
            Reply::TimeLimit(_) => Err(GaveUp::TimeLimit),
            Reply::Failed(cause) => Err(GaveUp::SolverFailed(cause)),
        }
    }

    /// Solves only the relaxation of an integer program, which is enough if it has no point or a
    /// whole one. Otherwise it ends as at a limit on nodes.
    pub fn relax_only(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Ending, GaveUp> {
        (job.integer, job.most_nodes) = (false, None);
        let ending = self.optimise(job, deadline, stats);
        job.integer = true;
        Ok(match ending? {
            Ending::Point(point) | Ending::Unsure(Some(point)) if !job.is_solved_by(&point) => {
                Ending::NodeLimit
            }
            ending => ending,
        })
    }

    fn reply(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Reply, GaveUp> {
        job.logs = self.log.is_on;
        let seconds = deadline.time_left().map(|left| left.as_secs_f64());
        job.seconds = seconds.filter(|_| !job.maximise.is_empty()).map(|left| left * SHARE_OF_TIME);
        let Some(program) = &self.worker_program else {
            job.seconds = seconds;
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
