//! Links to Interactive Sudoku Solver.

use percent_encoding::percent_decode_str;

use super::address::{PUNCTUATION, page_and_query};
use crate::read::entry::Found;
use crate::read::formats::iss;
use crate::read::line::Line;
use crate::read::source::Source;

pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let (_, query) = page_and_query(&line.text, "Interactive-Sudoku-Solver")?;
    let mut fields = query.trim_end_matches(PUNCTUATION).split(['&', '#']);
    let text = fields.find_map(|part| part.strip_prefix("q="))?;
    Some(iss::read(&percent_decode_str(text).decode_utf8_lossy(), source.given, line.number))
}
