//! `export`: the model as a file.

use std::{ffi::OsString, path::PathBuf};

use anyhow::{Result, bail};
use sudoku_lp::{GaveUp, ModelFormat, Paper, PerPage, Question, Request, Session};

use crate::flags::{Optimising, Rules, Solving, named_by};
use crate::input::{feed::only_puzzle, paths};
use crate::{exit::Exit, messages::say, output::Output};

#[derive(clap::Args)]
pub struct Export {
    /// A file, `-` for standard input, a one-line grid or a link [default: standard input]
    input: Option<OsString>,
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
    output: Option<PathBuf>,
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
    solving: Solving,
    #[command(flatten)]
    modelling: Optimising,
}

impl Export {
    pub fn request(&self) -> Result<(Request, ModelFormat)> {
        let mut request = self.solving.apply(Request::new(Question::Show), &self.rules)?;
        self.modelling.apply(&mut request);
        request.presolve = self.presolved;
        request.write_as(Default::default(), self.answers)?;
        let format = self.format.or_else(|| named_by(self.output.as_ref()));
        Ok((request, format.unwrap_or(ModelFormat::Lp)))
    }

    pub fn run(self) -> Result<Exit> {
        let (request, format) = self.request()?;
        let inputs = paths::resolve(self.input.as_slice(), self.output.as_deref());
        let output = Output::open(self.output.as_deref(), &inputs)?;
        let puzzle = only_puzzle(&inputs, &request)?.puzzle;
        let mut session = Session::new(request);
        let (model, stats) = match session.try_export(puzzle, format) {
            Ok(exported) => exported,
            Err(GaveUp::Refused(cause)) => bail!("{}: {cause}", inputs[0].name()),
            Err(reason) => {
                say(&format!("{}: gave up: {reason}", inputs[0].name()));
                return Ok(Exit::GaveUp);
            }
        };
        output.write_whole(&model)?;
        if self.solving.stats {
            say(&stats.to_string());
        }
        Ok(Exit::Answered)
    }
}
