//! Reads each puzzle, answers it, and prints the answer.
//!
//! One puzzle is answered on the main thread. Several go through the same steps on a [`pool`] of
//! threads, and their results are written in input order.

mod pool;
mod progress;
mod reporter;
mod seen;
mod writer;

use anyhow::Result;
use sudoku_lp::{Request, Session};

use crate::cli::input::feed::{self, Arrival};
use crate::cli::input::paths;
use crate::cli::{destination, exit::Exit, output::Output};
use crate::frontend::flags::Common;
pub use reporter::{Reporter, Setup};
use writer::Writer;

/// Answers a request about each puzzle of the inputs.
pub fn answer_each(request: Request, common: &Common) -> Result<Exit> {
    let inputs = paths::resolve(&common.inputs, common.printing.output.as_deref());
    let output = destination::open(&common.printing, &inputs)?;
    let setup = Setup::new(request, &common.printing, &common.solving)?;
    let puzzles = feed::arrivals(inputs, &setup.request);
    run(setup, output, puzzles, |reporter, session, found| reporter.answer(session, found))
}

/// Does `work` on each task that arrives.
pub fn run<T: Send + 'static>(
    setup: Setup,
    output: Output,
    mut arrivals: impl Iterator<Item = Arrival<T>> + Send + 'static,
    work: impl Fn(&mut Reporter, &mut Session, T) + Send + Sync + 'static,
) -> Result<Exit> {
    let mut writer = Writer::new(&setup, output)?;
    let mut tasks = Vec::new();
    while let Some(arrival) = arrivals.next() {
        // An input that pauses after a puzzle may be waiting for the answer before it sends more.
        let is_awaited = matches!(arrival, Arrival::Idle) && !tasks.is_empty();
        tasks.extend(arrival.task());
        if tasks.len() > 1 || is_awaited {
            pool::run(setup, &mut writer, tasks, arrivals, work)?;
            return writer.finish();
        }
    }
    // The input has ended with at most one puzzle, so no thread is needed.
    let mut session = Session::new(setup.request.clone());
    writer.progress.set_busy(true);
    Reporter::work_on(tasks, false, &setup, &mut session, &work, &mut |events| writer.take(events));
    writer.finish()
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use sudoku_lp::{Puzzle, Question};

    use super::*;
    use crate::cli::input::feed::Task;

    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        common: Common,
    }

    #[test]
    fn a_job_that_panics_fails_one_puzzle() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let common = Flags::parse_from(["test", "-j1", "--format", "line"]).common;
        let setup = Setup::new(Request::new(Question::Check), &common.printing, &common.solving);
        let task = |index| Arrival::Task(Task { source: "test".into(), index, subject: index });
        let output = Output::open(Some(file.path()), &[]).unwrap();
        let exit = run(setup.unwrap(), output, (1..=3).map(task), |reporter, session, index| {
            assert_ne!(index, 2, "this panic is meant");
            reporter.answer(session, Ok("1.....2..3.....4".parse::<Puzzle>().unwrap().into()));
        });
        assert_eq!(exit.unwrap(), Exit::BadInput);
        assert_eq!(std::fs::read_to_string(file.path()).unwrap(), "unique\nerror\nunique\n");
    }
}
