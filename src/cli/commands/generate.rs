//! `generate`: new puzzles.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use sudoku_lp::{Report, Series, SeriesError, Session};

use crate::cli::batch::{self, Reporter, Setup};
use crate::cli::input::feed::{Arrival, Task};
use crate::cli::input::pattern;
use crate::cli::{destination, exit::Exit};
use crate::frontend::generate::{Generate, Made};

pub fn run(generate: Generate) -> Result<Exit> {
    let (request, recipe) = generate.request(pattern::load)?;
    let series = Series::new(&recipe, &request)?;
    let output = destination::open(&generate.printing, &[])?;
    let mut setup = Setup::new(request, &generate.printing, &generate.solving)?;
    setup.document.printer = setup.document.printer.graded(true);
    setup.is_generating = true;
    let shows_stats = generate.solving.stats;
    let run = Arc::new(Generating { series, made: Mutex::default(), shows_stats });
    batch::run(setup, output, numbers(generate.count), move |reporter, session, ()| {
        let first_try = run.series.puzzle(reporter.index as u64, session);
        let run = Arc::clone(&run);
        reporter.in_order(move |reporter, session| run.print(first_try, reporter, session));
    })
}

struct Generating {
    series: Series,
    made: Mutex<Made>,
    shows_stats: bool,
}

impl Generating {
    /// Prints a new puzzle, or another if it is a repeat. If there is none, the run ends.
    fn print(
        &self,
        first_try: Result<Report, SeriesError>,
        reporter: &mut Reporter,
        session: &mut Session,
    ) {
        let (seed, number) = (self.series.seed(), reporter.index as u64);
        let mut made = self.made.lock().unwrap_or_else(PoisonError::into_inner);
        match first_try.and_then(|report| made.admit(report, number, &self.series, session)) {
            Ok(report) => {
                if self.shows_stats {
                    reporter.say(&format!("seed {seed}, puzzle {number}: {}", report.stats));
                }
                // If the writer has gone, the next send fails too.
                let _ = reporter.print(&report);
                reporter.finish(&report);
            }
            Err(error) if number == 1 => reporter.abandon(error.status(), error.to_string()),
            Err(error) => {
                let cause = format!("stopped after puzzle {}: {error}", number - 1);
                reporter.abandon(error.status(), cause);
            }
        }
    }
}

/// A task for each puzzle to make, with occasional updates for the progress bar.
fn numbers(count: usize) -> impl Iterator<Item = Arrival<()>> {
    (1..=count).flat_map(move |index| {
        let task = Arrival::Task(Task { source: "generated".into(), index, subject: () });
        let mut update = None;
        if index.is_power_of_two() {
            update = Some(Arrival::Drained(Some(index as f64 / count as f64)));
        }
        [task].into_iter().chain(update)
    })
}
