//! A table whose header names the column that holds the puzzles.

use super::one_line;
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::input::{Column, Line, Source};
use crate::read::names::{self, names_a_puzzle};
use crate::read::signs::fields::{self as evidence, LONGEST_ROW, SHORTEST_FIELD};
use crate::read::signs::solutions;

const LONGEST_NAME: usize = 24;

/// The column of puzzles, if this line is a header.
pub(crate) fn column_in(line: &str) -> Option<Column> {
    let delimiter = line.bytes().find(|byte| b",;\t".contains(byte))?;
    let names = record(Some(line).filter(|line| line.contains(char::is_alphabetic))?, delimiter)?;
    let is_header = names
        .iter()
        .all(|name| name.len() <= LONGEST_NAME && !name.starts_with(|c: char| c.is_ascii_digit()));
    let exact = names.iter().position(|name| name.trim().eq_ignore_ascii_case("puzzle"));
    let place = exact.or_else(|| names.iter().position(names_a_puzzle))?;
    is_header.then_some(Column { delimiter, place })
}

/// Reads a line that has a puzzle somewhere in it. `None` if the named column holds only an id.
pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let column = source.column?;
    let grids = evidence::puzzle_fields(&line.text);
    let longest = grids.iter().map(|field| field.len()).max()?;
    (longest < line.text.len()).then_some(())?;
    let record = record(&line.text, column.delimiter)?;
    // A spreadsheet keeps a number as text behind an apostrophe, or as `="…"`.
    let text = record.get(column.place)?.trim_matches([' ', '\'', '=', '"']);
    if text.is_empty() {
        return Some(Err(Fault::damaged(
            "the puzzle column is empty here; fill it in or delete the line",
        )
        .at(line, 0)));
    }
    let mut short_fields = record.iter().filter(|field| field.len() <= LONGEST_NAME);
    let shown = short_fields.find_map(|field| field.parse().ok());
    let read = |field| one_line::read_field(line, field, shown, source);
    // A short field is an id, unless only a solution is left to stand in for it.
    let has_only_solutions = || grids.iter().all(|&field| solutions::is_full(&read(field)));
    if text.len() < SHORTEST_FIELD && !has_only_solutions() {
        return None;
    }
    let mut found = read(line.text.matches(text).next()?);
    let mut notes =
        record.iter().skip(usize::from(shown.is_some())).filter(|field| field.len() <= LONGEST_ROW);
    if let (Ok(entry), Some(word)) = (&mut found, notes.find_map(names::variant_in)) {
        entry.warn(names::variant_warning(word));
    }
    Some(found)
}

fn record(line: &str, delimiter: u8) -> Option<csv::StringRecord> {
    // Building a CSV reader costs more than solving a puzzle, and only quotes call for one.
    if !line.contains('"') {
        return Some(line.split(char::from(delimiter)).collect());
    }
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .from_reader(line.as_bytes());
    reader.records().next()?.ok()
}
