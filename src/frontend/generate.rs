//! The flags of `generate`.

use anyhow::Result;
use sudoku_lp::{Difficulty, Format, Question, Recipe, Request, Symmetry, Variant};

use super::flags::{Printing, Rules, Solving, at_least_one};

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
    /// How to solve, and what to make.
    pub fn request(&self) -> Result<(Request, Recipe)> {
        let mut request = self.solving.apply(Request::new(Question::Show), &self.rules)?;
        let mut recipe = Recipe::default();
        recipe.size = self.size;
        recipe.difficulty = self.difficulty;
        recipe.symmetry = self.symmetry;
        recipe.seed = self.seed;
        recipe.variant = self.variant;
        recipe.clues = self.clues.unwrap_or(0);
        request.grade = matches!(self.printing.format(), Format::Json | Format::Csv);
        Ok((request, recipe))
    }
}
