//! Says what a square of tokens is.
//!
//! ```text
//! values     pencil marks     labels     sums
//! 1 . . .    1  24 34 23      a a b b    3 0 7 0
//! . . 2 .    34 4  2  13      c d d e    5 9 0 6
//! ```
//!
//! *Labels* name each cell's cage or region, and *sums* give each cage's total in one of its cells.
//! A *clash* is a value that repeats in a row, a column or a box, and a *stray* is a token that is
//! no value.

use crate::puzzle::Shape;
use crate::read::cells::interpret::{Boxes, interpret};
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::cells::pencil_marks;
use crate::read::cells::separators::words;
use crate::read::entry::{Evidence, Labels, Part, on_line};
use crate::read::error::Fault;
use crate::read::signs::plausibility::repeats;

/// As long as `c12`, or the number of a cage in a 25×25.
pub(crate) const LONGEST_LABEL: usize = 3;
/// In a square of labels, more than one cell in this many is like the next or the one below. Cages
/// of two cells make one in two, and values none.
const LABELS_PER_LIKENESS: usize = 4;
/// One region may be called 0. So many rows' worth of 0s that touch are holes, and no region.
const ROWS_OF_TOUCHING_HOLES: usize = 2;

/// `locate` places a fault at its cell.
pub(crate) fn classify(
    cells: &[&str],
    boxes: Boxes,
    line: usize,
    locate: impl Fn(Fault) -> Fault,
) -> Part {
    if let Some(found) = pencil_marks::of_words(cells, boxes) {
        return on_line(found.map_err(locate), line).into();
    }
    let size = cells.len().isqrt();
    let as_values = on_line(interpret(cells, Mark::parse, boxes).map_err(locate), line);
    let as_values = as_values.map(|entry| entry.with_evidence(Evidence::Rows));
    if are_labels(&Vec::from_iter(cells.chunks(size))) {
        let names = cells.iter().map(|&name| name.into()).collect();
        return Part::Labels(Ok(Labels { names, line, alone: as_values }));
    }
    match as_values {
        Ok(entry) => Ok(entry).into(),
        Err(fault) => match sums(cells, size) {
            Some(sums) => Part::Sums(sums, fault),
            None => Err(fault).into(),
        },
    }
}

/// A number for each cell, and 0 for a hole, if some are too large for values.
fn sums(cells: &[&str], size: usize) -> Option<Vec<u32>> {
    let mut sums = Vec::new();
    for cell in cells {
        match cell.parse::<u16>() {
            Ok(sum) => sums.push(u32::from(sum)),
            Err(_) if Mark::parse(cell, size).is_some_and(Mark::may_be_hole) => sums.push(0),
            Err(_) => return None,
        }
    }
    if sums.iter().any(|&sum| sum as usize > size) { Some(sums) } else { None }
}

/// Whether a line starts as `a=12 b=17` does.
pub(crate) fn lists_sums(text: &str) -> bool {
    let Some((label, rest)) = text.split_once('=') else { return false };
    let sum = words(rest).next().unwrap_or_default();
    label.trim().len() <= LONGEST_LABEL && sum.parse::<u16>().is_ok() && rest.contains('=')
}

/// Whether some label is like the next. Words in a list can be alike from top to bottom alone.
pub(crate) fn repeats_along<T: PartialEq>(row: &[T]) -> bool {
    row.windows(2).any(|pair| pair[0] == pair[1])
}

/// Whether rows are labels: they have no hole, and many a cell is like a neighbour.
pub(crate) fn are_labels(rows: &[&[&str]]) -> bool {
    if !rows.iter().copied().flatten().all(|cell| may_be_label(cell)) {
        return false;
    }
    let mut alike_labels = 0;
    let mut alike_holes = 0;
    for (y, row) in rows.iter().enumerate() {
        let below = rows.get(y + 1).copied().unwrap_or_default();
        for (x, cell) in row.iter().enumerate() {
            if row.get(x + 1) != Some(cell) && below.get(x) != Some(cell) {
                continue;
            }
            match *cell {
                "0" | "x" | "X" => alike_holes += 1,
                _ => alike_labels += 1,
            }
        }
        if alike_holes >= ROWS_OF_TOUCHING_HOLES * rows.len() {
            return false;
        }
    }
    let cells: usize = rows.iter().map(|row| row.len()).sum();
    alike_labels * LABELS_PER_LIKENESS > cells
}

/// Whether a token is a few letters and digits, and not a hole such as `NA`.
fn may_be_label(cell: &str) -> bool {
    if !cell.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return false;
    }
    match cell.len() {
        1 => true,
        2..=LONGEST_LABEL => !matches!(Mark::of_any_size(cell), Some(Mark::Hole(_))),
        _ => false,
    }
}

/// How many of a square's values repeat in a row, a column or one of the usual boxes.
pub(crate) fn clashes<'a>(cells: impl Iterator<Item = &'a str>, size: usize) -> usize {
    let values = Vec::from_iter(cells.map(|cell| rough_value(cell, size)));
    repeats(&values, size, Shape::for_size(size).ok())
}

/// A number that tells one symbol from another before the alphabet is known, and 0 for a hole.
fn rough_value(cell: &str, size: usize) -> u8 {
    match cell.as_bytes() {
        [b'.'] => return 0,
        [digit @ b'0'..=b'9'] => return (digit - b'0').min(size as u8),
        _ => {}
    }
    match Mark::parse(cell, size) {
        Some(Mark::Number(number)) => number.min(size as u8),
        Some(mark @ Mark::Letter(place, _)) if !mark.may_be_hole() => place + size as u8,
        _ => 0,
    }
}

/// The places of the tokens that are no values of a grid of side `size`.
pub(crate) fn strays(cells: &[&str], size: usize) -> Vec<usize> {
    let marks = Vec::from_iter(cells.iter().map(|cell| Mark::parse(cell, size)));
    // Beside a digit, letters stand for the values from 10 on, so fewer of them fit.
    let digit = marks.iter().flatten().copied().find(|mark| matches!(mark, Mark::Number(1..)));
    let mut strays = Vec::new();
    for (place, mark) in marks.into_iter().enumerate() {
        if !mark.is_some_and(|mark| letters_fit(&[mark, digit.unwrap_or(mark)], size)) {
            strays.push(place);
        }
    }
    strays
}

#[cfg(test)]
mod tests {
    use super::*;

    fn are_labels_in(text: &str) -> bool {
        let rows = Vec::from_iter(text.lines().map(|row| Vec::from_iter(row.split(' '))));
        are_labels(&Vec::from_iter(rows.iter().map(Vec::as_slice)))
    }

    #[test]
    fn more_than_one_label_in_four_is_like_a_neighbour() {
        assert!(are_labels_in("a a b b\nc c d d\ne e f g\nh i j k"));
        assert!(!are_labels_in("a a b b\nc c d d\ne l f g\nh i j k"));
    }

    #[test]
    fn a_few_zeros_are_a_region_and_more_are_holes() {
        assert!(are_labels_in("0 0 0 0\n0 0 0 0\n1 1 1 1\n2 2 2 2"));
        assert!(!are_labels_in("0 0 0 0\n0 0 0 0\n0 0 1 1\n2 2 2 2"));
    }

    #[test]
    fn a_label_has_at_most_three_characters() {
        assert!(lists_sums("c12=7 c13=9"));
        assert!(!lists_sums("step=7 depth=9"));
    }

    #[test]
    fn a_letter_beside_digits_is_a_stray_in_a_9x9_only() {
        assert_eq!(strays(&["5", "A", ".", "%"], 9), [1, 3]);
        assert_eq!(strays(&["5", "A", ".", "%"], 16), [3]);
    }
}
