//! The flags of `generate`, and its promise of no repeats.

use std::collections::HashSet;
use std::ffi::OsString;

use anyhow::Result;
use sudoku_lp::{
    Difficulty, Fingerprint, Format, Question, Recipe, Report, Request, Series, SeriesError,
    Session, Symmetry, TechniqueName, Variant,
};

use super::flags::{LoadPattern, Printing, Rules, Solving, at_least_one};

#[derive(clap::Args)]
pub struct Generate {
    /// How many puzzles to make
    #[arg(long, value_name = "N", default_value = "1", value_parser = at_least_one::<usize>)]
    pub count: usize,
    /// 4, 6, 8, 9, 10, 12 or 16 [default: 9]
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// easy, medium, hard or expert, as `steps` grades it
    #[arg(long, value_name = "LEVEL", hide_possible_values = true)]
    difficulty: Option<Difficulty>,
    /// At least this many clues
    #[arg(long, value_name = "N")]
    clues: Option<usize>,
    /// At most this many clues
    #[arg(long, value_name = "N")]
    max_clues: Option<usize>,
    /// The clues are just on the cells of this file or line
    ///
    /// In it, `.` and `0` are empty, and any other symbol marks a cell
    #[arg(long, value_name = "PATTERN")]
    pattern: Option<OsString>,
    /// The hardest technique, such as x-wing
    #[arg(long, value_name = "NAME")]
    technique: Option<TechniqueName>,
    /// killer, jigsaw, thermo, arrow or kropki
    #[arg(long, value_name = "KIND", hide_possible_values = true)]
    variant: Option<Variant>,
    /// Of the clues: none, rotate or mirror
    #[arg(long, value_name = "KIND", default_value = "none", hide_possible_values = true)]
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
    /// How to solve, and what to make.
    pub fn request(&self, load_pattern: LoadPattern) -> Result<(Request, Recipe)> {
        let mut request = self.solving.apply(Request::new(Question::Show), &self.rules)?;
        let mut recipe = Recipe::default();
        recipe.size = self.size;
        recipe.difficulty = self.difficulty;
        recipe.symmetry = self.symmetry;
        recipe.seed = self.seed;
        recipe.variant = self.variant;
        recipe.clues = self.clues.unwrap_or(0);
        recipe.max_clues = self.max_clues;
        recipe.technique = self.technique;
        if let Some(pattern) = &self.pattern {
            recipe.pattern = Some(load_pattern(pattern.clone(), &self.printing)?);
        }
        request.grade = matches!(self.printing.format(), Format::Json | Format::Csv);
        Ok((request, recipe))
    }
}

/// The puzzles that one run has given, so that it gives none twice.
#[derive(Default)]
pub struct Made(HashSet<Fingerprint>);

impl Made {
    /// Puzzle `number` of a series or, if that is a repeat, its replacement. The puzzles must come in
    /// order, so that the result does not depend on the number of threads.
    pub fn admit(
        &mut self,
        mut report: Report,
        number: u64,
        series: &Series,
        session: &mut Session,
    ) -> Result<Report, SeriesError> {
        if report.fingerprint.is_some_and(|fingerprint| self.0.contains(&fingerprint)) {
            report = series.replacement(number, &self.0, session)?;
        }
        self.0.extend(report.fingerprint);
        Ok(report)
    }
}
