//! LaTeX's `sudoku` environment: each row is `|5|3| |…|.`

use crate::read::cells::interpret::{Boxes, interpret_words};
use crate::read::entry::{Found, Reading};
use crate::read::error::Fault;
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
    Some(Reading::of(grid(body.split("\\end").next()?, page), page, start..end))
}

fn grid(body: &str, page: &Page) -> Found {
    let rows = Vec::from_iter(body.split("|.").filter_map(|row| Some(row.split_once('|')?.1)));
    let (size, mut cells) = (rows.len(), Vec::new());
    for (row, number) in rows.iter().zip(1..) {
        let count = row.split('|').count();
        if count != size {
            return Err(Fault::damaged(format!(
                "row {number} has {count} cells, but the grid has {size} rows; look for a missing or extra bar"
            )));
        }
        cells.extend(row.split('|'));
    }
    interpret_words(&cells, Boxes::given(page.given))
}
