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

/// What a solver's reply comes to, once it has been checked.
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
    /// The limit on nodes was reached first.
    NodeLimit,
}

/// Gives jobs to a solver. It keeps its worker, if it has one, from one job to the next.
#[derive(Default)]
pub(crate) struct Runner {
    pub worker_program: Option<PathBuf>,
    pub log: Log,
    idle_worker: Option<Worker>,
}

impl Runner {
    /// Solves a job, and believes the reply only as far as the weights allow.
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
        job.integer = false;
        job.most_nodes = None;
        let ending = self.optimise(job, deadline, stats);
        job.integer = true;
        Ok(match ending? {
            Ending::Point(point) | Ending::Unsure(Some(point)) if !job.is_solved_by(&point) => {
                Ending::NodeLimit
            }
            ending => ending,
        })
    }

    /// Sets a job's time limit and logging, and runs it.
    fn reply(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Reply, GaveUp> {
        job.logs = self.log.is_on;
        let seconds = deadline.time_left().map(|left| left.as_secs_f64());
        let Some(program) = &self.worker_program else {
            job.seconds = seconds;
            return Ok(good_lp::run(job));
        };
        // A worker is killed at the deadline, so it needs a limit only to hand in its best point.
        let has_objective = !job.maximise.is_empty();
        job.seconds = if has_objective { seconds.map(|left| left * SHARE_OF_TIME) } else { None };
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
            if counts && let Some(CbcWork { iterations, nodes }) = work_in(line) {
                *stats.iterations.get_or_insert(0) += u64::from(iterations);
                *stats.nodes.get_or_insert(0) += u64::from(nodes);
            }
        })?;
        self.idle_worker = Some(worker);
        Ok(reply)
    }
}

/// The work that CBC reports for one solve.
#[derive(Debug, PartialEq, Eq)]
struct CbcWork {
    iterations: u32,
    nodes: u32,
}

/// The counts in the line that ends CBC's search: "… took 394 iterations and 8 nodes …".
fn work_in(line: &str) -> Option<CbcWork> {
    let (_, counts) = line.split_once(", took ")?;
    let (iterations, rest) = counts.split_once(" iterations and ")?;
    let (nodes, _) = rest.split_once(" nodes")?;
    Some(CbcWork { iterations: iterations.parse().ok()?, nodes: nodes.parse().ok()? })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_work_is_read_from_the_line_that_ends_a_search() {
        let line =
            "Search completed - best objective 0, took 394 iterations and 8 nodes (0.1 seconds)";
        assert_eq!(work_in(line), Some(CbcWork { iterations: 394, nodes: 8 }));
        assert_eq!(work_in("Integer solution of 0 found after 394 iterations and 8 nodes"), None);
    }
}
