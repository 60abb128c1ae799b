//! The commands that ask one question about each puzzle.

use std::ffi::OsString;

use anyhow::{Result, ensure};
use sudoku_lp::{Grid, Request, Solutions};

use crate::cli::input::{feed::only_puzzle, paths, pattern};
use crate::cli::{batch, exit::Exit};
use crate::frontend::{
    ask::{Ask, Loaders},
    flags::Common,
};

/// The default limit for `--all` on a sheet. A sheet is written only once it is complete, and the
/// solutions of an empty grid would never end.
const SOLUTIONS_ON_A_SHEET: u64 = 1000;

pub fn run(ask: Ask) -> Result<Exit> {
    let (mut request, common) =
        ask.request(Loaders { progress: read_progress, pattern: pattern::load })?;
    if request.solutions == Solutions::All && common.printing.format().is_sheet() {
        request.limit.get_or_insert(SOLUTIONS_ON_A_SHEET);
    }
    batch::answer_each(request, &common)
}

/// The grid that `--progress` names, which may be any kind of input.
fn read_progress(progress: OsString, request: &Request, common: &Common) -> Result<Grid> {
    let reads_stdin = common.inputs.is_empty() || common.inputs.iter().any(|input| input == "-");
    ensure!(
        progress != "-" || !reads_stdin,
        "standard input cannot hold both the puzzle and --progress; give one as a file"
    );
    let is_output = |output| same_file::is_same_file(output, &progress).unwrap_or(false);
    ensure!(
        !common.printing.output.as_ref().is_some_and(is_output),
        "the output would overwrite the --progress file; choose another name"
    );
    Ok(only_puzzle(&paths::resolve(&[progress], None), request)?.puzzle.clues().clone())
}
