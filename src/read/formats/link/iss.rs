//! Links to Interactive Sudoku Solver.

use percent_encoding::percent_decode_str;

use super::address::{PUNCTUATION, page_and_query};
use crate::puzzle::Shape;
use crate::read::entry::Found;
use crate::read::formats::iss;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let (_, query) = page_and_query(text, "Interactive-Sudoku-Solver")?;
    let mut fields = query.trim_end_matches(PUNCTUATION).split(['&', '#']);
    let text = fields.find_map(|part| part.strip_prefix("q="))?;
    Some(iss::read(&percent_decode_str(text).decode_utf8_lossy(), given))
}
