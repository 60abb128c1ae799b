//! The commands that ask one question about each puzzle.

use anyhow::Result;
use sudoku_lp::Solutions;

use crate::cli::input::{pattern, progress};
use crate::cli::{batch, exit::Exit};
use crate::frontend::ask::{Ask, Loaders};

/// The default limit for `--all` on a sheet. A sheet is written only once it is complete, and the
/// solutions of an empty grid would never end.
const SOLUTIONS_ON_A_SHEET: u64 = 1000;

pub fn run(ask: Ask) -> Result<Exit> {
    let (mut request, common) =
        ask.request(Loaders { progress: progress::load, pattern: pattern::load })?;
    if request.solutions == Solutions::All && common.printing.format().is_sheet() {
        request.limit.get_or_insert(SOLUTIONS_ON_A_SHEET);
    }
    batch::answer_each(request, &common)
}
