//! A whole puzzle in one field of a line, with an id, a rating or a solution beside it.
//!
//! ```text
//! 17,53..7....6..195…,534678912672195…,Killer     two *puzzle fields*, and the *rest* of the line
//! 53..7....6..195… 111222333111222…               clues, and a *label* for each cell's region
//! ```

use super::flat;
use crate::puzzle::Shape;
use crate::read::board;
use crate::read::cells::interpret::{Boxes, interpret_characters, side_of, wrong_length};
use crate::read::cells::pencil_marks;
use crate::read::cells::separators::fields;
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::entry::{Entry, Evidence, Found, Item, Part, on_line};
use crate::read::given::GivenSolution;
use crate::read::grid::classify::classify;
use crate::read::input::{Line, Source};
use crate::read::names;
use crate::read::signs::fields::{
    CELLS_OF_A_9X9, LONGEST_ROW, dotted_run, of_field, puzzle_fields,
};
use crate::read::signs::{ids, solutions};
use crate::read::warning::Warning;

/// A 4×4's clues and its labels. A shorter line of labels is a row of a large grid.
const SHORTEST_LABELS: usize = 32;
/// As in `12x12`.
const LONGEST_SHAPE: usize = 5;
const CELLS_OF_A_5X5: usize = 25;

/// A 9×9 and nothing else.
pub(crate) fn read_plain(line: &Line, source: Source) -> Option<Found> {
    if line.text.len() != CELLS_OF_A_9X9 || !is_digits_and_dots(&line.text) {
        return None;
    }
    Some(read_field(line, &line.text, None, source))
}

/// A character for each cell's region, perhaps after one for each clue.
pub(crate) fn read_labels(line: &Line, source: Source) -> Option<Vec<Part>> {
    if !may_end_in_labels(&line.text) {
        return None;
    }
    let mut parts = Vec::new();
    for grid in grids_of_one_size(&line.text)? {
        let cells = Vec::from_iter(grid.matches(|_| true));
        let boxes = Boxes::given(source.given);
        parts.push(classify(&cells, boxes, line.number, |fault| fault.among(line, grid)));
    }
    matches!(parts.last(), Some(Part::Labels(_))).then_some(parts)
}

/// Rules most lines out cheaply: labels have no holes, and some label comes twice running.
fn may_end_in_labels(text: &str) -> bool {
    let tail = &text.as_bytes()[text.len().saturating_sub(SHORTEST_LABELS)..];
    !tail.contains(&b'.') && tail.windows(2).any(is_label_twice) && text.is_ascii()
}

fn is_label_twice(pair: &[u8]) -> bool {
    pair[0] == pair[1] && pair[0] != b'0' && pair[0].is_ascii_alphanumeric()
}

/// The one or two squares of characters that an ASCII line is made of.
fn grids_of_one_size(text: &str) -> Option<Vec<&str>> {
    let grids = match Vec::from_iter(fields(text).take(3))[..] {
        [one] if side_of(one.len()).is_some() => vec![one],
        [both] => vec![&both[..both.len() / 2], &both[both.len() / 2..]],
        [clues, labels] => vec![clues, labels],
        _ => return None,
    };
    let length = grids[0].len();
    let are_squares = side_of(length).is_some() && grids.iter().all(|grid| grid.len() == length);
    (are_squares && length * grids.len() >= SHORTEST_LABELS).then_some(grids)
}

pub(crate) fn read(line: &Line, source: Source) -> Option<Vec<Part>> {
    let shortest = shortest_puzzle(source);
    if line.text.len() < shortest {
        return None;
    }
    let puzzles = puzzle_fields(&line.text);
    if puzzles.iter().all(|field| field.len() < shortest) {
        return None;
    }
    Some(read_fields(line, &puzzles, source).into_iter().map(Part::Item).collect())
}

/// A 5×5, or a board of 4×4 grids, is as short as a row, so it is read only if it is stated.
fn shortest_puzzle(source: Source) -> usize {
    let cells = source.size().pow(2);
    match source.board {
        None if cells == CELLS_OF_A_5X5 => cells,
        Some(_) if cells < CELLS_OF_A_5X5 => cells + 1,
        _ => LONGEST_ROW + 1,
    }
}

/// Reads the fields that look like puzzles, and accounts for the rest of the line.
pub(super) fn read_fields(line: &Line, puzzles: &[&str], source: Source) -> Vec<Item> {
    let rest = without_fields(line, puzzles);
    let shown = shape_in(&rest.text);
    let mut record =
        Vec::from_iter(puzzles.iter().map(|&field| read_field(line, field, shown, source)));
    if record.iter().all(solutions::is_full) {
        record.splice(..0, puzzle_beside_solutions(&rest, source));
    } else if record[0].is_ok() && !solutions::is_full(&record[0]) {
        turn_errors_into_a_warning(&mut record, puzzles);
    }
    if record[0].is_err() {
        // The pieces of one damaged puzzle are one error.
        let others = record.split_off(1);
        record.extend(others.into_iter().filter(Result::is_ok));
    }
    solutions::drop_from_record(&mut record);
    if let [only] = &mut record[..]
        && source.column.is_none()
        && let Some(id) = ids::id_before(&line.text[..line.offset_of(puzzles[0])])
    {
        ids::set_id(only, id);
    }
    as_title(&rest).into_iter().chain(record.into_iter().map(Item::Record)).collect()
}

/// A line with a space in the place of each of some of its fields.
fn without_fields(line: &Line, fields: &[&str]) -> Line {
    let mut text = line.text.clone();
    for field in fields.iter().rev() {
        let start = line.offset_of(field);
        text.replace_range(start..start + field.len(), " ");
    }
    Line { number: line.number, text }
}

/// The boxes, if a field such as `2x3` gives them.
fn shape_in(text: &str) -> Option<Shape> {
    fields(text).filter(|field| field.len() <= LONGEST_SHAPE).find_map(|field| field.parse().ok())
}

/// Where every puzzle field is full, the puzzle may be written another way, or be damaged.
fn puzzle_beside_solutions(rest: &Line, source: Source) -> Option<Found> {
    if let Some(found) = flat::read_line(rest, source.given, &[]) {
        return Some(found);
    }
    let cells = dotted_run(&rest.text)?;
    Some(Err(wrong_length(cells.len(), cells).in_cell(cells.len()).among(rest, cells)))
}

/// After a sound puzzle, a damaged field is likelier its solution than a second puzzle.
fn turn_errors_into_a_warning(record: &mut Vec<Found>, puzzles: &[&str]) {
    let Some(damaged) = record.iter().position(Result::is_err) else { return };
    record.retain(Result::is_ok);
    if let Some(Ok(entry)) = record.first_mut() {
        entry.warn(Warning::FieldNotRead(puzzles[damaged].into()));
        entry.given = Some(GivenSolution::Text(puzzles[damaged].into()));
    }
}

/// The words beside a puzzle as a comment above it, if they say something that the audit needs.
pub(super) fn as_title(rest: &Line) -> Option<Item> {
    if !rest.text.bytes().any(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    if !names::names_a_solution(&rest.text) && names::variant_in(&rest.text).is_none() {
        return None;
    }
    Some(Item::Unread(Line { number: rest.number, text: format!("# {}", rest.text.trim()) }))
}

/// `shown` is the shape of the boxes, if another field gives it.
pub(super) fn read_field(line: &Line, field: &str, shown: Option<Shape>, source: Source) -> Found {
    if let Some(found) = board::packed::read_field(field, source) {
        return on_line(found, line.number);
    }
    let boxes = Boxes { given: source.given, shown };
    let entry =
        pencil_marks::of_places(field, boxes).unwrap_or_else(|| interpret_characters(field, boxes));
    let evidence =
        if boxes.shown.is_some() { Evidence::Announced } else { of_field(field, &line.text) };
    entry
        .map(|entry| Entry { evidence, line: line.number, ..entry })
        .map_err(|fault| fault.among(line, field))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::{PUZZLE, SOLUTION};
    use crate::read::typed::read;

    #[test]
    fn an_id_and_a_solution_are_passed_over() {
        assert_eq!(read(&format!("17,{PUZZLE},{SOLUTION},easy")), [PUZZLE]);
    }

    #[test]
    fn a_damaged_solution_is_only_a_warning() {
        let told = read(&format!("{PUZZLE},{}", &SOLUTION[1..]));
        assert!(told[1].contains("is no whole grid and was not read"), "{told:?}");
    }

    #[test]
    fn the_labels_of_a_4x4_need_their_clues() {
        assert!(grids_of_one_size("1.....2..3.....4 aabbaabbccddccdd").is_some());
        assert!(grids_of_one_size("aabbaabbccddccdd").is_none());
    }
}
