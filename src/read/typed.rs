//! Input as it is typed, for the unit tests of the reader's parts.

use super::input::{Line, Page, Source, Supply};
use super::reader::Reader;

/// The lines of a text, numbered from 1.
pub(super) fn lines(text: &str) -> Vec<Line> {
    text.lines().zip(1..).map(|(text, number)| Line { number, text: text.into() }).collect()
}

/// A page that has the whole input.
pub(super) fn page(lines: &[Line]) -> Page<'_> {
    Page { lines, supply: Supply::Ended, source: Source::default(), free: 0 }
}

/// What the whole reader makes of a text: a line for each puzzle's clues, warning and error.
pub(super) fn read(text: &str) -> Vec<String> {
    let (mut reader, mut told) = (Reader::new(None), Vec::new());
    reader.feed(text.as_bytes());
    reader.finish();
    for found in reader.drain() {
        match found {
            Ok(entry) => {
                told.push(entry.puzzle.clues.to_string());
                told.extend(entry.warnings.iter().map(|warning| format!("warning: {warning}")));
            }
            Err(error) => told.push(format!("error: {error}")),
        }
    }
    told.extend(reader.trailing_warnings().iter().map(|warning| format!("warning: {warning}")));
    told
}
