//! A table whose header names the column that holds the puzzles.
//!
//! ```text
//! id,solution,puzzle,level            the *header*
//! 17,534678912…,53..7....…,easy       a *record*, whose short fields are *notes*
//! ```

use super::one_line;
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::given::GivenSolution;
use crate::read::input::{Column, Line, Source};
use crate::read::names::{self, names_a_puzzle};
use crate::read::signs::fields::{self as evidence, LONGEST_ROW, SHORTEST_FIELD};
use crate::read::signs::{ids, solutions};

/// Room for a name such as `number_of_given_digits`. A longer field is prose, or cells.
const LONGEST_NAME: usize = 24;

/// The column of puzzles, if this line is a header.
pub(crate) fn column_in(line: &str) -> Option<Column> {
    let delimiter = line.bytes().find(|byte| b",;\t".contains(byte))?;
    if !line.contains(char::is_alphabetic) {
        return None;
    }
    let names = record(line, delimiter)?;
    if !names.iter().all(may_be_name) {
        return None;
    }
    let exact = names.iter().position(|name| name.trim().eq_ignore_ascii_case("puzzle"));
    let place = exact.or_else(|| names.iter().position(names_a_puzzle))?;
    let solution = ids::solution_among(&Vec::from_iter(&names));
    let is_plainly_solution = solution.is_some_and(|at| ids::is_plain_solution_name(&names[at]));
    Some(Column {
        delimiter,
        place,
        id: ids::id_among(names.iter()),
        solution,
        is_plainly_solution,
    })
}

fn may_be_name(field: &str) -> bool {
    field.len() <= LONGEST_NAME && !field.starts_with(|c: char| c.is_ascii_digit())
}

/// Reads a line that has a puzzle somewhere in it. `None` if the named column holds only an id.
pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let column = source.column?;
    let grids = evidence::puzzle_fields(&line.text);
    let longest = grids.iter().map(|field| field.len()).max()?;
    if longest == line.text.len() {
        // A line with one field is no record of the table.
        return None;
    }
    let record = record(&line.text, column.delimiter)?;
    let mut found = read_puzzle(line, &record, &grids, source)?;
    if let Some(id) = column.id.and_then(|place| record.get(place)) {
        ids::set_id(&mut found, as_typed(id));
    }
    if let Ok(entry) = &mut found
        && let Some(text) = column.solution.and_then(|place| record.get(place)).map(as_cells)
        && ids::is_meant_as_solution(text, column.is_plainly_solution)
    {
        entry.given = Some(GivenSolution::Text(text.into()));
    }
    Some(found)
}

/// A spreadsheet keeps a number as text behind an apostrophe, or as `="…"`.
fn as_cells(field: &str) -> &str {
    field.trim_matches([' ', '\'', '=', '"'])
}

/// An id without what a spreadsheet, or our own CSV, puts round it to keep it text.
fn as_typed(field: &str) -> &str {
    let field = field.trim();
    let in_formula = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let escaped = field.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    in_formula.or(escaped).unwrap_or(field)
}

/// `grids` are the fields of the line that look like puzzles.
fn read_puzzle(
    line: &Line,
    record: &csv::StringRecord,
    grids: &[&str],
    source: Source,
) -> Option<Found> {
    let text = as_cells(record.get(source.column?.place)?);
    if text.is_empty() {
        let cause = "the puzzle column is empty here; fill it in or delete the line";
        return Some(Err(Fault::damaged(cause).at(line, 0)));
    }
    let mut short_fields = record.iter().filter(|field| field.len() <= LONGEST_NAME);
    let shown = short_fields.find_map(|field| field.parse().ok());
    // A short field is an id, unless only a solution is left to stand in for it.
    if text.len() < SHORTEST_FIELD {
        let mut others = grids.iter().map(|grid| one_line::read_field(line, grid, shown, source));
        if others.any(|found| !solutions::is_full(&found)) {
            return None;
        }
    }
    // An error is placed by a slice of the line itself, and the record is a copy.
    let field = line.text.matches(text).next()?;
    let mut found = one_line::read_field(line, field, shown, source);
    if let Ok(entry) = &mut found
        && let Some(word) = variant_in_notes(record, shown.is_some())
    {
        entry.warn(names::variant_warning(word));
    }
    Some(found)
}

fn variant_in_notes(record: &csv::StringRecord, has_shape: bool) -> Option<&'static str> {
    let mut fields = record.iter();
    if has_shape {
        // Our own CSV gives the shape, and starts with a file's name, which is no note.
        fields.next();
    }
    fields.filter(|field| field.len() <= LONGEST_ROW).find_map(names::variant_in)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::{PUZZLE, SOLUTION};
    use crate::read::typed;

    #[test]
    fn the_header_says_which_column_is_read() {
        assert_eq!(typed::read(&format!("solution,puzzle\n{SOLUTION},{PUZZLE}")), [PUZZLE]);
        let told = typed::read(&format!("solution,puzzle\n{SOLUTION},"));
        assert!(told[0].contains("the puzzle column is empty"), "{told:?}");
    }

    #[test]
    fn a_header_has_only_short_names() {
        assert!(column_in(&format!("puzzle,{}", "n".repeat(24))).is_some());
        assert!(column_in(&format!("puzzle,{}", "n".repeat(25))).is_none());
    }
}
