//! `export`: the model as a file.

use std::{ffi::OsString, path::PathBuf};

use anyhow::Result;
use sudoku_lp::ModelFormat;

use crate::arguments::{Rules, Solving};
use crate::exit::{Exit, say};
use crate::{feed::only_puzzle, inputs, output::Output};

#[derive(clap::Args)]
pub struct Export {
    /// A file, `-` for standard input, a one-line grid or an f-puzzles link [default: standard input]
    input: Option<OsString>,
    /// The file format [default: lp, or mps when the output file ends in .mps]
    #[arg(long)]
    format: Option<ModelFormat>,
    /// Write only what presolve leaves for the solver, and the cells that it settled
    #[arg(long, conflicts_with = "no_presolve")]
    presolved: bool,
    /// Write to a file, whole or not at all, and never over an input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[arg(long, hide = true)]
    color: Option<clap::ColorChoice>,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    solving: Solving,
}

impl Export {
    pub fn run(self) -> Result<Exit> {
        let inputs = inputs::resolve(self.input.as_slice());
        let output = Output::open(self.output.as_deref(), &inputs)?;
        let puzzle = only_puzzle(&inputs, &self.rules)?;
        let is_named_mps = self
            .output
            .as_ref()
            .and_then(|path| path.extension())
            .is_some_and(|extension| extension == "mps");
        let format =
            self.format.unwrap_or(if is_named_mps { ModelFormat::Mps } else { ModelFormat::Lp });
        let mut solver = self.solving.solver().presolve(self.presolved);
        output.write_whole(&solver.export(&puzzle, format))?;
        if self.solving.stats {
            say(&solver.stats().to_string());
        }
        Ok(Exit::Answered)
    }
}
