//! The flags of `export`.

use std::{ffi::OsString, path::PathBuf};

use anyhow::Result;
use sudoku_lp::{ModelFormat, Paper, PerPage, Question, Request};

use super::flags::{Optimising, Rules, Solving, named_by};

#[derive(clap::Args)]
pub struct Export {
    /// A file, `-` for standard input, a one-line grid or a link [default: standard input]
    pub input: Option<OsString>,
    /// The file format [default: as the output file's extension says, or else lp]
    #[arg(long)]
    format: Option<ModelFormat>,
    /// Write only what presolve leaves for the solver, and the cells that it settled
    #[arg(long)]
    presolved: bool,
    /// Write to a file
    ///
    /// It is written whole or not at all, and never over an input
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    // Every command accepts the next four flags, though a model has no use for them.
    #[arg(long, hide = true)]
    color: Option<clap::ColorChoice>,
    #[arg(long, hide = true)]
    paper: Option<Paper>,
    #[arg(long, hide = true)]
    per_page: Option<PerPage>,
    #[arg(long, hide = true)]
    answers: bool,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    pub solving: Solving,
    #[command(flatten)]
    modelling: Optimising,
}

impl Export {
    /// Which model to write, and in which format.
    pub fn request(&self) -> Result<(Request, ModelFormat)> {
        let mut request = self.solving.apply(Request::new(Question::Show), &self.rules)?;
        self.modelling.apply(&mut request);
        request.presolve = self.presolved;
        request.write_as(Default::default(), self.answers)?;
        // Scripts may rely on a file called `.json` getting the default, so only the flag asks for JSON.
        let named = named_by(self.output.as_ref()).filter(|&format| format != ModelFormat::Json);
        let format = self.format.or(named);
        Ok((request, format.unwrap_or(ModelFormat::Lp)))
    }
}
