//! `export`: the model as a file.

use anyhow::{Result, bail};
use sudoku_lp::{GaveUp, Session};

use crate::cli::input::{feed::only_puzzle, paths};
use crate::cli::{exit::Exit, messages::say, output::Output};
use crate::frontend::export::Export;

pub fn run(export: Export) -> Result<Exit> {
    let (request, format) = export.request()?;
    let inputs = paths::resolve(export.input.as_slice(), export.output.as_deref());
    let output = Output::open(export.output.as_deref(), &inputs)?;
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
    if export.solving.stats {
        say(&stats.to_string());
    }
    Ok(Exit::Answered)
}
