//! `generate`: new puzzles.

use anyhow::Result;
use sudoku_lp::{Difficulty, Format, Question, Recipe, Request, Series, Symmetry, Variant};

use crate::batch::{self, Setup};
use crate::exit::Exit;
use crate::flags::{Printing, Rules, Solving, at_least_one};
use crate::input::feed::{Arrival, Task};

#[derive(clap::Args)]
pub struct Generate {
    /// How many puzzles to make
    #[arg(long, value_name = "N", default_value = "1", value_parser = at_least_one::<usize>)]
    pub count: usize,
    /// 4, 6, 8, 9, 10, 12 or 16 [default: 9]
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// As `steps` grades it
    #[arg(long, value_name = "LEVEL")]
    difficulty: Option<Difficulty>,
    /// At least this many clues
    #[arg(long, value_name = "N")]
    clues: Option<usize>,
    /// Cages or regions
    #[arg(long, value_name = "KIND")]
    variant: Option<Variant>,
    /// The pattern of the clues
    #[arg(long, value_name = "KIND", default_value = "none")]
    symmetry: Symmetry,
    /// The same seed gives the same puzzles
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    pub printing: Printing,
    #[command(flatten)]
    pub solving: Solving,
}

impl Generate {
    pub fn request(&self) -> Result<(Request, Recipe)> {
        let mut request = self.solving.apply(Request::new(Question::Show), &self.rules)?;
        let mut recipe = Recipe::default();
        (recipe.size, recipe.difficulty) = (self.size, self.difficulty);
        (recipe.symmetry, recipe.seed) = (self.symmetry, self.seed);
        (recipe.clues, recipe.variant) = (self.clues.unwrap_or(0), self.variant);
        request.grade = matches!(self.printing.format(), Format::Json | Format::Csv);
        Ok((request, recipe))
    }

    pub fn run(self) -> Result<Exit> {
        let (request, recipe) = self.request()?;
        let series = Series::new(&recipe, &request)?;
        let output = self.printing.open(&[])?;
        let mut setup = Setup::new(request, &self.printing, &self.solving)?;
        setup.document.printer = setup.document.printer.graded(true);
        setup.is_generating = true;
        let shows_stats = self.solving.stats;
        batch::run(setup, output, numbers(self.count), move |reporter, session, ()| {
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
}

/// A task for each puzzle to make, with occasional updates for the progress bar.
fn numbers(count: usize) -> impl Iterator<Item = Arrival<()>> {
    (1..=count).flat_map(move |index| {
        let task = Arrival::Task(Task { source: "generated".into(), index, subject: () });
        let share = index.is_power_of_two().then_some(index as f64 / count as f64);
        [task].into_iter().chain(share.map(|share| Arrival::Drained(Some(share))))
    })
}
