//! A whole puzzle in one field of a line, with an id, a rating or a solution beside it.

use super::flat;
use crate::puzzle::Shape;
use crate::read::board;
use crate::read::cells::interpret::{Boxes, interpret_characters, side_of, wrong_length};
use crate::read::cells::pencil_marks;
use crate::read::cells::separators::fields;
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::entry::{Entry, Evidence, Found, Item, Part, on_line};
use crate::read::grid::classify::classify;
use crate::read::input::{Line, Source};
use crate::read::names;
use crate::read::signs::fields::{self as evidence, LONGEST_ROW};
use crate::read::signs::solutions;
use crate::read::warning::Warning;

const CELLS: usize = 81;
/// A shorter line of labels is a row of a large grid.
const SHORTEST_LABELS: usize = 32;
/// As in `12x12`.
const LONGEST_SHAPE: usize = 5;

/// A 9×9 and nothing else.
pub(crate) fn read_plain(line: &Line, source: Source) -> Option<Found> {
    let is_plain = line.text.len() == CELLS && is_digits_and_dots(&line.text);
    is_plain.then(|| read_field(line, &line.text, None, source))
}

/// A character for each cell's region, perhaps after one for each clue.
pub(crate) fn read_labels(line: &Line, source: Source) -> Option<Vec<Part>> {
    // Rule most lines out cheaply: they end among holes, or have no symbol twice running.
    let tail = line.text.as_bytes().rchunks(SHORTEST_LABELS).next()?;
    let is_pair =
        |pair: &[u8]| pair[0] == pair[1] && pair[0] != b'0' && pair[0].is_ascii_alphanumeric();
    (!tail.contains(&b'.') && tail.windows(2).any(is_pair) && line.text.is_ascii()).then_some(())?;
    let grids = match Vec::from_iter(fields(&line.text).take(3))[..] {
        [one] if side_of(one.len()).is_some() => vec![one],
        [both] => vec![&both[..both.len() / 2], &both[both.len() / 2..]],
        [clues, labels] => vec![clues, labels],
        _ => return None,
    };
    let length = grids[0].len();
    let is_square = side_of(length).is_some() && grids.iter().all(|grid| grid.len() == length);
    (is_square && length * grids.len() >= SHORTEST_LABELS).then_some(())?;
    let read = |grid: &&str| {
        let cells = Vec::from_iter(grid.matches(|_| true));
        classify(&cells, Boxes::given(source.given), line.number, |fault| fault.among(line, grid))
    };
    Some(Vec::from_iter(grids.iter().map(read)))
        .filter(|parts| matches!(parts.last(), Some(Part::Labels(_))))
}

pub(crate) fn read(line: &Line, source: Source) -> Option<Vec<Part>> {
    // A 5×5, or a board of 4×4 grids, is as short as a row, so it is read only if it is stated.
    let stated = source.given.map(|shape| shape.size().pow(2));
    let stated = stated.map(|cells| cells + usize::from(source.board.is_some()));
    let stated = stated.filter(|&cells| cells == 25 || cells < 25 && source.board.is_some());
    let shortest = stated.unwrap_or(LONGEST_ROW + 1);
    (line.text.len() >= shortest).then_some(())?;
    let fields = evidence::puzzle_fields(&line.text);
    let parts = || read_fields(line, &fields, source).into_iter().map(Part::Item).collect();
    fields.iter().any(|field| field.len() >= shortest).then(parts)
}

/// Reads the fields that look like puzzles, and accounts for the rest of the line.
pub(super) fn read_fields(line: &Line, puzzles: &[&str], source: Source) -> Vec<Item> {
    let mut rest = line.text.clone();
    for field in puzzles.iter().rev() {
        let start = line.offset_of(field);
        rest.replace_range(start..start + field.len(), " ");
    }
    let rest = Line { number: line.number, text: rest };
    let shapes = fields(&rest.text).filter(|field| field.len() <= LONGEST_SHAPE);
    let shown = shapes.into_iter().find_map(|field| field.parse().ok());
    let mut record =
        Vec::from_iter(puzzles.iter().map(|&field| read_field(line, field, shown, source)));
    if record.iter().all(solutions::is_full) {
        // The puzzle that they solve may be written another way, or be damaged.
        let damaged =
            |run: &str| Err(wrong_length(run.len(), run).in_cell(run.len()).among(&rest, run));
        let puzzle = flat::read_line(&rest, source.given, &[])
            .or_else(|| evidence::dotted_run(&rest.text).map(damaged));
        record.splice(..0, puzzle);
    } else if record[0].is_ok() && !solutions::is_full(&record[0]) {
        let unread = record.iter().position(Result::is_err).map(|place| puzzles[place]);
        record.retain(Result::is_ok);
        if let (Some(text), Ok(entry)) = (unread, &mut record[0]) {
            entry.warn(Warning::FieldNotRead(text.into()));
        }
    }
    if record[0].is_err() {
        // The pieces of one damaged puzzle are one error.
        let others = record.split_off(1);
        record.extend(others.into_iter().filter(Result::is_ok));
    }
    solutions::drop_from_record(&mut record);
    let has_words = rest.text.bytes().any(|byte| byte.is_ascii_alphabetic());
    let is_title = has_words
        && (names::names_a_solution(&rest.text) || names::variant_in(&rest.text).is_some());
    let title =
        is_title.then(|| Item::Unread(Line { text: format!("# {}", rest.text.trim()), ..rest }));
    title.into_iter().chain(record.into_iter().map(Item::Record)).collect()
}

/// `shown` is the shape of the boxes, if another field gives it.
pub(super) fn read_field(line: &Line, field: &str, shown: Option<Shape>, source: Source) -> Found {
    if let Some(found) = board::packed::read_field(field, source) {
        return on_line(found, line.number);
    }
    let boxes = Boxes { given: source.given, shown };
    let entry =
        pencil_marks::of_places(field, boxes).unwrap_or_else(|| interpret_characters(field, boxes));
    let evidence = if boxes.shown.is_some() {
        Evidence::Announced
    } else {
        evidence::of_field(field, &line.text)
    };
    entry
        .map(|entry| Entry { evidence, line: line.number, ..entry })
        .map_err(|fault| fault.among(line, field))
}
