//! LaTeX's `sudoku` environment: each row is `|5|3| |…|.`

use crate::read::cells::interpret::{Boxes, interpret, square_of};
use crate::read::cells::mark::Mark;
use crate::read::entry::Reading;
use crate::read::input::Page;

/// More lines than the environment takes, with a blank one after each row.
const MOST_LINES: usize = 60;

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let (_, opening) =
        Some(page.text(start)).filter(|text| text.contains('\\'))?.split_once("\\begin{sudoku")?;
    let (mut body, mut end) = (opening.split_once('}')?.1.to_owned(), start + 1);
    while !body.contains("\\end") && end < page.lines.len().min(start + MOST_LINES) {
        body.extend(page.text(end).split('%').next());
        end += 1;
    }
    let rows = body.split("\\end").next()?.split("|.").filter_map(|row| row.split_once('|'));
    let cells = square_of(rows.map(|(_, row)| row.split('|').collect()).collect());
    let found =
        cells.and_then(|cells| interpret(&cells, Mark::parse, Boxes::given(page.source.given)));
    Some(Reading::of(found, page, start..end))
}
