//! Links to Interactive Sudoku Solver.

use percent_encoding::percent_decode_str;

use crate::read::entry::Found;
use crate::read::formats::iss;
use crate::read::line::Line;
use crate::read::source::Source;

pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let (_, query) = line.text.split_once("Interactive-Sudoku-Solver")?.1.split_once('?')?;
    let text = query.split(['&', '#', ' ']).find_map(|part| part.strip_prefix("q="))?;
    Some(iss::read(&percent_decode_str(text).decode_utf8_lossy(), source.given, line.number))
}
