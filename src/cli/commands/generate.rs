//! `generate`: new puzzles.

use anyhow::Result;
use sudoku_lp::Series;

use crate::cli::batch::{self, Setup};
use crate::cli::input::feed::{Arrival, Task};
use crate::cli::{destination, exit::Exit};
use crate::frontend::generate::Generate;

pub fn run(generate: Generate) -> Result<Exit> {
    let (request, recipe) = generate.request()?;
    let series = Series::new(&recipe, &request)?;
    let output = destination::open(&generate.printing, &[])?;
    let mut setup = Setup::new(request, &generate.printing, &generate.solving)?;
    setup.document.printer = setup.document.printer.graded(true);
    setup.is_generating = true;
    let shows_stats = generate.solving.stats;
    batch::run(setup, output, numbers(generate.count), move |reporter, session, ()| {
        let (seed, number) = (series.seed(), reporter.index);
        match series.puzzle(number as u64, session) {
            Ok(report) => {
                if shows_stats {
                    reporter.say(&format!("seed {seed}, puzzle {number}: {}", report.stats));
                }
                // If the writer has gone, the next send fails too.
                let _ = reporter.print(&report);
                reporter.finish(&report);
            }
            Err(error) => reporter.abandon(error.status(), error.to_string()),
        }
    })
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
