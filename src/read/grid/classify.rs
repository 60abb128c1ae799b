//! Says what a square of tokens is: values, pencil marks, labels or sums.

use crate::puzzle::Shape;
use crate::read::cells::interpret::{Boxes, interpret};
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::cells::pencil_marks;
use crate::read::cells::separators::words;
use crate::read::entry::{Evidence, Found, Labels, Part, on_line};
use crate::read::error::Fault;
use crate::read::signs::plausibility::repeats;

pub(crate) const LONGEST_LABEL: usize = 3;
/// In a square of labels, more than one cell in this many equals the next or the one below.
const LABELS_PER_LIKENESS: usize = 4;

/// `locate` places a fault at its cell.
pub(crate) fn classify(
    cells: &[&str],
    boxes: Boxes,
    line: usize,
    locate: impl Fn(Fault) -> Fault,
) -> Part {
    let size = cells.len().isqrt();
    let placed = |found: Found| on_line(found.map_err(&locate), line);
    if let Some(found) = pencil_marks::of_words(cells, boxes) {
        return placed(found).into();
    }
    match placed(interpret(cells, Mark::parse, boxes))
        .map(|entry| entry.with_evidence(Evidence::Rows))
    {
        alone if are_labels(&Vec::from_iter(cells.chunks(size))) => {
            let names = cells.iter().map(|&name| name.into()).collect();
            Part::Labels(Ok(Labels { names, line, alone }))
        }
        Err(error) => match sums(cells, size) {
            Some(sums) => Part::Sums(sums, error),
            None => Err(error).into(),
        },
        values => values.into(),
    }
}

/// A number for each cell, and 0 for a hole, if some are too large for values.
fn sums(cells: &[&str], size: usize) -> Option<Vec<u32>> {
    let sum = |cell: &&str| match (cell.parse::<u16>(), Mark::parse(cell, size)) {
        (Ok(sum), _) => Some(sum.into()),
        (_, Some(mark)) if mark.may_be_hole() => Some(0),
        _ => None,
    };
    let sums: Vec<u32> = cells.iter().map(sum).collect::<Option<_>>()?;
    sums.iter().any(|&sum| sum as usize > size).then_some(sums)
}

/// Whether a line starts as `a=12 b=17` does.
pub(crate) fn lists_sums(text: &str) -> bool {
    let is_sum = |(label, rest): (&str, &str)| {
        let number = words(rest).next().unwrap_or_default();
        label.trim().len() <= LONGEST_LABEL && number.parse::<u16>().is_ok() && rest.contains('=')
    };
    text.split_once('=').is_some_and(is_sum)
}

fn may_be_hole(cell: &str) -> bool {
    matches!(cell, "0" | "x" | "X")
}

/// Whether some label is like the next. Words in a list can be alike from top to bottom alone.
pub(crate) fn repeats_along<T: PartialEq>(row: &[T]) -> bool {
    row.windows(2).any(|pair| pair[0] == pair[1])
}

/// Whether rows are labels: they have no hole, and many a cell is like a neighbour.
pub(crate) fn are_labels(rows: &[&[&str]]) -> bool {
    let is_name = |cell: &&str| {
        (1..=LONGEST_LABEL).contains(&cell.len())
            && cell.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && (cell.len() == 1 || !matches!(Mark::of_any_size(cell), Some(Mark::Hole(_))))
    };
    if !rows.iter().copied().flatten().all(is_name) {
        return false;
    }
    let (mut cells, mut alike, mut alike_holes) = (0, 0, 0);
    for (y, row) in rows.iter().enumerate() {
        let below = rows.get(y + 1).copied().unwrap_or_default();
        for (x, cell) in row.iter().enumerate() {
            let is_alike = usize::from(row.get(x + 1) == Some(cell) || below.get(x) == Some(cell));
            *(if may_be_hole(cell) { &mut alike_holes } else { &mut alike }) += is_alike;
            cells += 1;
        }
    }
    // One region may be called 0, but it has no more cells than a row.
    alike_holes < 2 * rows.len() && alike * LABELS_PER_LIKENESS > cells
}

/// How many of a square's values repeat in a row, a column or one of the usual boxes.
pub(crate) fn clashes<'a>(cells: impl Iterator<Item = &'a str>, size: usize) -> usize {
    let value = |cell| match Mark::parse(cell, size) {
        Some(Mark::Number(number)) => number.min(size as u8),
        Some(mark @ Mark::Letter(place, _)) if !mark.may_be_hole() => place + size as u8,
        _ => 0,
    };
    repeats(&Vec::from_iter(cells.map(value)), size, Shape::for_size(size).ok())
}

/// The places of the tokens that are no values of a grid of side `size`.
pub(crate) fn strays(cells: &[&str], size: usize) -> Vec<usize> {
    let marks = Vec::from_iter(cells.iter().map(|cell| Mark::parse(cell, size)));
    let digit = marks.iter().flatten().copied().find(|mark| matches!(mark, Mark::Number(1..)));
    let fits = |mark: Mark| letters_fit(&[mark, digit.unwrap_or(mark)], size);
    (0..cells.len()).filter(|&place| !marks[place].is_some_and(fits)).collect()
}
