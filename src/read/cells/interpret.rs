//! A square of marks to a puzzle.

use std::fmt::Display;

use super::alphabet::Census;
use super::mark::{HIGHEST_DIGIT, Mark, X};
use crate::advice::Advice;
use crate::puzzle::{Alphabet, Board, Digits, Grid, Puzzle, Shape, Symbols};
use crate::read::entry::{Entry, Found};
use crate::read::error::{Fault, ReadErrorKind, quoted};
use crate::read::warning::Warning;

/// The sides that puzzles are published in. Of two readings, the one with such a side is likelier.
pub(crate) const USUAL_SIZES: [usize; 6] = [4, 6, 9, 12, 16, 25];

/// The sides of the named boards that are square. Nobody publishes one grid with a samurai's side.
const BOARD_SIDES: [usize; 3] = [12, 15, SAMURAI_SIDE];
const SAMURAI_SIDE: usize = 21;

/// Where the shape of the boxes may come from.
#[derive(Clone, Copy, Default)]
pub(crate) struct Boxes {
    /// From the caller.
    pub given: Option<Shape>,
    /// From a header, a frame or spacing.
    pub shown: Option<Shape>,
}

impl Boxes {
    pub fn given(given: Option<Shape>) -> Self {
        Self { given, shown: None }
    }

    /// For a format that says how the boxes lie, or that there are none at a prime size.
    pub fn usual(given: Option<Shape>, size: usize) -> Self {
        Self { given, shown: Shape::for_size(size).ok() }
    }

    /// A puzzle with no clues yet. At a prime size the boxes are rows, which the audit refuses
    /// unless something stated them.
    pub fn blank(self, size: usize) -> Found {
        self.around(size, || Grid::empty(size))
    }

    /// `clues` is called only if the size has boxes.
    fn around(self, size: usize, clues: impl FnOnce() -> Grid) -> Found {
        let fault = |cause: &str| {
            Fault::new(ReadErrorKind::BoxShape, format!("this grid is {size}x{size}, {cause}"))
        };
        let shape = match self.given.or(self.shown.filter(|shown| shown.size() == size)) {
            Some(shape) if shape.size() == size => shape,
            Some(shape) => {
                let cause = format!("which boxes of {shape} do not fit");
                return Err(fault(&cause).advising(Advice::ChangeBox));
            }
            None => Shape::for_size(size).map_err(|_| fault("past the limits of 4x4 and 25x25"))?,
        };
        let box_is_stated = self.given.or(self.shown).is_some();
        Ok(Entry { box_is_stated, ..Puzzle::classic(shape, clues()).into() })
    }
}

/// The side of a grid with this many cells.
pub(crate) fn side_of(cells: usize) -> Option<usize> {
    Some(cells.isqrt()).filter(|&size| size * size == cells && Shape::SIZES.contains(&size))
}

/// Makes a puzzle of cells in reading order. Their number gives the size, which `mark` is told.
pub(crate) fn interpret<T: Display + Copy>(
    cells: &[T],
    mark: impl Fn(T, usize) -> Option<Mark>,
    boxes: Boxes,
) -> Found {
    let size = side_of(cells.len()).ok_or_else(|| wrong_length(cells.len(), ""))?;
    let mut entry = fill(boxes.blank(size)?, cells, mark)?;
    let clues = &entry.puzzle.clues;
    if BOARD_SIDES.contains(&size)
        && boxes.given.is_none()
        && clues.values().iter().max() <= Some(&(HIGHEST_DIGIT as u8))
        && clues.filled().count() > size
    {
        let doubt = Warning::GridsMayOverlap { size };
        if size == SAMURAI_SIDE {
            return Err(Fault::damaged(doubt.to_string()).advising(Advice::UseBoard));
        }
        entry.warn(doubt);
        entry.advice = Some(Advice::UseBoard);
    }
    Ok(entry)
}

/// Gives a blank puzzle its clues, from a token for each of its cells.
pub(crate) fn fill<T: Display + Copy>(
    mut entry: Entry,
    cells: &[T],
    mark: impl Fn(T, usize) -> Option<Mark>,
) -> Found {
    let (board, size) = (entry.puzzle.board().clone(), entry.puzzle.size());
    let stray =
        |index: usize| not_a_value(cells[index].to_string().trim_matches('"'), index, &board);
    let marks = (0..cells.len()).map(|index| mark(cells[index], size).ok_or_else(|| stray(index)));
    let marks: Vec<_> = marks.collect::<Result<_, _>>()?;
    let census = Census::of(&marks, size);
    let puzzle = &mut entry.puzzle;
    let alphabet = census.alphabet();
    let from_zero = u8::from(matches!(alphabet, Alphabet::Hex | Alphabet::NumbersFromZero));
    let mut values = Vec::with_capacity(marks.len());
    for (index, &mark) in marks.iter().enumerate() {
        let value = match mark {
            Mark::Hole(_) | Mark::Candidates(_) => 0,
            Mark::Letter(X, _) if !census.x_is_value() => 0,
            Mark::Number(number) => number.saturating_add(from_zero),
            Mark::Letter(place, _) if alphabet == Alphabet::Letters => place,
            Mark::Letter(place, _) => place + HIGHEST_DIGIT as u8 + from_zero,
        };
        if usize::from(value) > size {
            return Err(stray(index));
        }
        values.push(value);
    }
    puzzle.clues = Grid::on(&board, values);
    puzzle.symbols = Symbols { alphabet, lowercase: census.lowercase };
    for (index, &mark) in marks.iter().enumerate().filter(|_| census.has_candidates) {
        let Mark::Candidates(digits) = mark else { continue };
        let cell = board.cell(index);
        // Among hole marks, `12` is more likely a slip than a pair of candidates.
        if census.has_holes() || !(digits - Digits::all(size)).is_empty() {
            let cause = format!(
                "{cell} has several digits, which are not pencil marks of a {size}x{size} grid like this one; write one value there, or 0 or . for a hole"
            );
            return Err(Fault::damaged(cause).in_cell(index));
        }
        puzzle.restrict(cell, digits);
    }
    Ok(Entry { cautions: census.doubts(alphabet), ..entry })
}

/// The cells of some rows in reading order, if they make a square.
pub(crate) fn square_of<T>(rows: Vec<Vec<T>>) -> Result<Vec<T>, Fault> {
    let size = rows.len();
    match rows.iter().map(Vec::len).zip(1..).find(|&(count, _)| count != size) {
        Some((count, 1)) if count == HIGHEST_DIGIT && size.is_multiple_of(count) => {
            let cause = "this list has the rows of several grids; give each a list of its own, unless they overlap";
            Err(Fault::damaged(cause).advising(Advice::UseBoard))
        }
        Some((count, row)) => Err(Fault::damaged(format!(
            "row {row} has {count} cells, but the grid has {size} rows; look for a missing or extra cell or row"
        ))),
        None => Ok(rows.into_iter().flatten().collect()),
    }
}

/// Makes a puzzle of a text that has one character for each cell.
pub(crate) fn interpret_characters(text: &str, boxes: Boxes) -> Found {
    let length = text.chars().count();
    let size = side_of(length).ok_or_else(|| wrong_length(length, text).in_cell(text.len()))?;
    if let Some(clues) = plain_clues(text, size) {
        return boxes.around(size, || clues);
    }
    let characters = Vec::from_iter(text.chars());
    interpret(&characters, |character, _| Mark::from_char(character), boxes)
        .map(one_character_a_cell)
}

/// A 9×9 in digits and one kind of hole, as nearly all of any collection is, needs no census.
fn plain_clues(text: &str, size: usize) -> Option<Grid> {
    let hole = if text.contains('.') { b'.' } else { b'0' };
    let is_plain =
        text.bytes().fold(true, |all, byte| all & ((byte == hole) | matches!(byte, b'1'..=b'9')));
    let values = || text.bytes().map(|byte| byte.saturating_sub(b'0')).collect();
    (size == HIGHEST_DIGIT && is_plain).then(|| Grid::from_values(size, values()))
}

/// Keeps the answer to one character a cell, though no clue happened to be a letter.
pub(crate) fn one_character_a_cell(mut entry: Entry) -> Entry {
    let is_large = entry.puzzle.size() > HIGHEST_DIGIT;
    let alphabet = &mut entry.puzzle.symbols.alphabet;
    match alphabet {
        Alphabet::Numbers if is_large => *alphabet = Alphabet::DigitsThenLetters,
        Alphabet::NumbersFromZero => *alphabet = Alphabet::Hex,
        _ => {}
    }
    entry
}

pub(crate) fn not_a_value(text: &str, index: usize, board: &Board) -> Fault {
    let size = board.size();
    let cause = format!(
        "{} at {} is not a value of a {size}x{size} grid; write one value there, or 0 or . for a hole",
        quoted(text),
        board.cell(index)
    );
    Fault::damaged(cause).in_cell(index)
}

/// `text` is the cells side by side, if they are written so.
pub(crate) fn wrong_length(length: usize, text: &str) -> Fault {
    let highest = text.chars().filter_map(|character| character.to_digit(10)).max().unwrap_or(0);
    let sizes = USUAL_SIZES.into_iter().filter(|&size| size >= highest as usize);
    let size = sizes.min_by_key(|size| length.abs_diff(size * size)).unwrap_or(HIGHEST_DIGIT);
    let cells = size * size;
    let has_lost_zeros =
        length < cells && text.contains('0') && !text.starts_with('0') && !text.contains('.');
    let cure = if has_lost_zeros {
        "look for a missing cell, or leading zeros that were dropped"
    } else {
        "look for a missing or extra cell"
    };
    Fault::damaged(format!(
        "this puzzle has {length} cells, but a {size}x{size} grid has {cells}; {cure}"
    ))
}
