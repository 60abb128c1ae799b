//! A line that holds all the cells of a puzzle with separators between them, such as a record of
//! a CSV file with 81 columns.
//!
//! ```text
//! id,c1,c2,c3,…,c81,level     a *header*
//! 17,5,3,0,0,7,…,9,easy       83 *tokens*: 81 cells, and two *extra fields*
//! ```
//!
//! A *stray* is a token that is no value. This layout borrows the ways of cutting a line from
//! `grid/`, but cannot hand the tokens to its finder. That looks for as many lines as each has
//! cells, and here one line is the whole grid, with no row ends to show where the cells start.

use std::collections::BTreeSet;

use super::extra_fields::{MOST_EXTRA_FIELDS, without_extra_fields};
use super::spaced;
use crate::advice::Advice;
use crate::puzzle::{Board, Shape};
use crate::read::cells::interpret::{Boxes, interpret, not_a_value, side_of, wrong_length};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark, letters_fit};
use crate::read::cells::separators::{has_empty_field, words};
use crate::read::entry::{Entry, Evidence, Found, Reading, on_line};
use crate::read::error::Fault;
use crate::read::grid::classify::strays;
use crate::read::grid::headers::{self, is_header};
use crate::read::grid::margins::bodies;
use crate::read::grid::tokens::Cut;
use crate::read::input::{Line, Page};
use crate::read::signs::fields::{CELLS_OF_A_4X4, LONGEST_ROW, likely_side};
use crate::read::signs::ids;
use crate::read::warning::Warning;

/// More cells than this that make no square are a damaged 9×9. Fewer may be anything.
const CELLS_THAT_SHOW_A_PUZZLE: usize = 60;
/// One cell in this many may be a stray: one in a 4×4, and five in a 9×9.
const CELLS_PER_STRAY: usize = 16;
/// A 4×4 needs four clues. A line of holes with fewer values is an empty row of a sheet.
const FEWEST_VALUES: usize = 4;
/// Of random bytes, two in three are no cell. A damaged record has only a few such.
const NUMBERS_PER_MEASUREMENT: usize = 3;
/// The next record of a table is within so many lines, even if the file is double-spaced.
const LINES_TO_A_NEIGHBOUR: usize = 3;

/// A record too long to be a row of any grid. It is tried before grids that stand side by side.
pub(crate) fn read_sound(page: &Page, start: usize) -> Option<Reading> {
    if page.text(start).len() <= 2 * LONGEST_ROW {
        return None;
    }
    read(page, start).filter(|reading| !reading.is_unfinished())
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let above = first_written(page, (0..start).rev());
    let below = first_written(page, start + 1..);
    let mut found = read_line(&page.lines[start], page.source.given, &[above, below])?;
    if let Ok(entry) = &mut found {
        check_header(entry, above, page.text(start));
        check_for_huge_grid(entry, page, start);
    }
    Some(Reading::of(found, page, start..start + 1))
}

/// The nearest of some lines that is not blank, or else nothing.
fn first_written<'a>(page: &Page<'a>, indices: impl Iterator<Item = usize>) -> &'a str {
    let mut texts = indices.take(LINES_TO_A_NEIGHBOUR).map(|index| page.text(index));
    texts.find(|text| !text.trim().is_empty()).unwrap_or_default()
}

/// Warns where the header shows that the columns are not the cells in reading order.
fn check_header(entry: &mut Entry, header: &str, record: &str) {
    let cells = entry.puzzle.size().pow(2);
    if heads_an_id(header) && words(record).count() == cells && !has_empty_field(record) {
        entry.warn(Warning::FirstColumnMayBeId);
    }
    if is_out_of_order(header, cells) {
        entry.warn(Warning::HeaderOutOfOrder);
    }
}

/// Warns at the first of 36 lines of 36 cells, or 49 of 49, which may be one grid.
fn check_for_huge_grid(entry: &mut Entry, page: &Page, start: usize) {
    let cells = entry.puzzle.size().pow(2);
    if cells <= LONGEST_ROW || cells >= CELLS_THAT_SHOW_A_PUZZLE || page.source.given.is_some() {
        return;
    }
    if start > 0 && are_alike(page.text(start - 1), page.text(start), cells) {
        return;
    }
    let below = (start..).take(cells + 1).map(|index| page.text(index));
    if below.take_while(|text| are_alike(text, page.text(start), cells)).count() == cells {
        entry.warn(Warning::MayBeRowsOfHugeGrid { size: cells });
        entry.advice = Some(Advice::UseBox(entry.puzzle.shape()));
    }
}

/// Whether two lines differ in length by less than a character for each cell.
fn are_alike(one: &str, other: &str, cells: usize) -> bool {
    one.len().abs_diff(other.len()) < cells
}

/// Whether a header numbers the cells only from its second column, as `id,cell0,cell1,…` does.
fn heads_an_id(header: &str) -> bool {
    let mut labels = words(header);
    labels.next().is_some_and(|first| headers::number(first).is_none())
        && headers::counts_up(labels)
}

/// Whether a header has a name with a number of its own for each cell, and these do not ascend.
fn is_out_of_order(header: &str, cells: usize) -> bool {
    let names =
        words(header).filter(|name| name.len() > 1 && name.starts_with(char::is_alphabetic));
    let numbers = Vec::from_iter(names.filter_map(headers::number));
    !numbers.is_sorted() && BTreeSet::from_iter(numbers).len() == cells
}

/// `neighbours` are the nearest lines above and below, which show whether a field too many is meant.
pub(super) fn read_line(line: &Line, given: Option<Shape>, neighbours: &[&str]) -> Option<Found> {
    if !may_hold_a_puzzle(&line.text, given) || is_row_of_measurements(&line.text) {
        return None;
    }
    let mut first_fault = None;
    for body in bodies(&line.text).into_iter().filter(|body| !is_header(body)) {
        for cut in cuts_of(body) {
            let Some(cells) = cells_of(body, cut, neighbours) else { continue };
            if !are_meant_as_a_puzzle(&cells, cut, body, given) {
                continue;
            }
            let Some(fault) = fault_in(&cells) else {
                let mut found = read_cells(&cells, line, given);
                if let Some(id) = ids::id_before(&line.text[..line.offset_of(cells[0])]) {
                    ids::set_id(&mut found, id);
                }
                return Some(found);
            };
            if first_fault.is_none() && cells.len() > CELLS_THAT_SHOW_A_PUZZLE {
                first_fault = Some(at_its_cell(fault, &cells, line));
            }
        }
    }
    spaced::read(line, given).or(first_fault.map(Err))
}

fn may_hold_a_puzzle(text: &str, given: Option<Shape>) -> bool {
    // A 4×4 or a 5×5 can be as short as a row, so it is looked for only if it is stated.
    let is_stated_small = given.is_some_and(|shape| shape.size().pow(2) <= LONGEST_ROW);
    (text.len() > LONGEST_ROW || is_stated_small) && text.contains(|c: char| c.is_ascii_digit())
}

/// Whether a line has many numbers that no cell could hold, as a row of pixels has. Cut into
/// characters, each such row of a table would be a damaged puzzle with an error of its own.
fn is_row_of_measurements(text: &str) -> bool {
    let (mut all, mut of_three_digits, mut measurements) = (0, 0, 0);
    for word in words(text) {
        all += 1;
        if word.len() == 3 {
            of_three_digits += 1;
        }
        if is_measurement(word) {
            measurements += 1;
        }
    }
    // `530 070 000` is cells, grouped by their boxes.
    let are_groups = of_three_digits + MOST_EXTRA_FIELDS >= all;
    all > LONGEST_ROW && !are_groups && measurements * NUMBERS_PER_MEASUREMENT > all
}

/// A number of two or three digits that is no value, and no pencil marks, whose digits ascend.
fn is_measurement(word: &str) -> bool {
    word.len() <= 3
        && word.parse().is_ok_and(|number: usize| number > *Shape::SIZES.end())
        && !word.as_bytes().is_sorted_by(|digit, next| digit < next)
}

/// The ways to cut a line, in the order in which to try them.
fn cuts_of(body: &str) -> Vec<Cut> {
    let mut cuts = Cut::all(body);
    // With an empty field dropped, an id could make up the count.
    if has_empty_field(body) {
        cuts.sort_by_key(|cut| !cut.has_blanks());
    }
    cuts
}

/// The tokens of a line that would be its cells, if it is cut in one way.
fn cells_of<'a>(body: &'a str, cut: Cut, neighbours: &[&str]) -> Option<Vec<&'a str>> {
    let tokens = cut.apply(body)?;
    if tokens.len() < CELLS_OF_A_4X4 {
        return None;
    }
    if cut == Cut::Characters {
        return Some(tokens);
    }
    Some(without_extra_fields(&tokens, cut, neighbours).to_vec())
}

/// Why some cells make no grid: their number, or the first stray.
fn fault_in(cells: &[&str]) -> Option<Fault> {
    let count = cells.len();
    let size = likely_side(count);
    if count == size * size
        && let Some(&stray) = strays(cells, size).first()
    {
        return Some(not_a_value(cells[stray], stray, &Board::square(size)));
    }
    match side_of(count) {
        Some(_) => None,
        None => Some(wrong_length(count, "").in_cell(count)),
    }
}

fn read_cells(cells: &[&str], line: &Line, given: Option<Shape>) -> Found {
    match on_line(interpret(cells, Mark::parse, Boxes::given(given)), line.number) {
        Ok(entry) => Ok(entry.with_evidence(Evidence::Count)),
        Err(fault) => Err(at_its_cell(fault, cells, line)),
    }
}

fn at_its_cell(fault: Fault, cells: &[&str], line: &Line) -> Fault {
    let cell = cells[fault.cell.min(cells.len() - 1)];
    fault.at(line, line.offset_of(cell))
}

/// Whether tokens are the cells of a puzzle, whole or damaged, and not a row, prose or other data.
fn are_meant_as_a_puzzle(cells: &[&str], cut: Cut, body: &str, given: Option<Shape>) -> bool {
    let (count, size) = (cells.len(), likely_side(cells.len()));
    let marks = Vec::from_iter(cells.iter().filter_map(|cell| Mark::parse(cell, size)));
    let is_stated = given.is_some_and(|shape| shape.size().pow(2) == count);
    let is_4x4 = count == CELLS_OF_A_4X4 && may_be_4x4(&marks, cut, body);
    if count <= LONGEST_ROW && !is_stated && !is_4x4 {
        return false;
    }
    let values = marks.iter().filter(|mark| !matches!(mark, Mark::Hole(_))).count();
    if values < FEWEST_VALUES || !marks.iter().any(|mark| matches!(mark, Mark::Number(_))) {
        return false;
    }
    // Cut into characters, prose and a list of larger numbers would pass for cells.
    let is_cut_list = cut == Cut::Characters && body.contains([',', ';']);
    if is_cut_list && !letters_fit(&marks, size.min(HIGHEST_DIGIT)) {
        return false;
    }
    let slips = strays(cells, size).len() + count_above(&marks, size.max(HIGHEST_DIGIT));
    slips * CELLS_PER_STRAY <= count
}

/// Whether 16 tokens are a 4×4, and not a row of a 16×16 or eight pairs such as `(1, 2)`.
fn may_be_4x4(marks: &[Mark], cut: Cut, body: &str) -> bool {
    let are_pairs = body.matches('(').count() == CELLS_OF_A_4X4 / 2;
    cut != Cut::Characters && count_above(marks, 4) == 0 && !are_pairs
}

fn count_above(marks: &[Mark], highest: usize) -> usize {
    let above =
        marks.iter().filter(|mark| matches!(mark, Mark::Number(n) if usize::from(*n) > highest));
    above.count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::{PUZZLE, spaced};
    use crate::read::typed::{self, lines, page};

    fn found_in(cells: &str) -> Option<Found> {
        read_line(&lines(&spaced(cells, ","))[0], None, &[])
    }

    #[test]
    fn a_record_has_a_column_for_each_cell() {
        assert_eq!(typed::read(&spaced(PUZZLE, ",")), [PUZZLE]);
    }

    #[test]
    fn more_than_sixty_cells_are_a_damaged_puzzle() {
        assert!(matches!(found_in(&PUZZLE[..61]), Some(Err(_))));
        assert!(found_in(&PUZZLE[..60]).is_none());
    }

    #[test]
    fn five_strays_are_slips_and_six_are_other_data() {
        assert!(matches!(found_in(&format!("{}%%%%%", &PUZZLE[..76])), Some(Err(_))));
        assert!(found_in(&format!("{}%%%%%%", &PUZZLE[..75])).is_none());
    }

    #[test]
    fn a_puzzle_has_four_values() {
        assert!(found_in(&format!("{:.<81}", "5.3.7.1")).is_some());
        assert!(found_in(&format!("{:.<81}", "5.3.7")).is_none());
    }

    #[test]
    fn a_neighbour_is_within_three_lines() {
        assert_eq!(first_written(&page(&lines("\n\nnext")), 0..), "next");
        assert_eq!(first_written(&page(&lines("\n\n\nnext")), 0..), "");
    }

    #[test]
    fn a_row_of_pixels_is_no_damaged_puzzle() {
        assert!(read_line(&lines(&"200,31,7,154,".repeat(20))[0], None, &[]).is_none());
        assert!(is_row_of_measurements(&"200,31,7,0,0,".repeat(20)));
        assert!(!is_row_of_measurements(&"200,31,7,0,0,0,".repeat(20)));
    }
}
