//! An inferred reading that clashes in many places is a misreading.

use crate::advice::Advice;
use crate::puzzle::Shape;
use crate::read::entry::{Entry, Evidence};
use crate::read::error::{Fault, ReadErrorKind};

const LARGEST_SIDE: usize = *Shape::SIZES.end();
/// Three typing mistakes can repeat this many values in a small grid.
const REPEATS_FROM_SLIPS: usize = 3;
/// Among random digits one in four repeats, so one in this many is beyond mistyping.
const CLUES_PER_REPEAT: usize = 6;

/// How many values repeat an earlier one in their row or column, or in a box of the given shape.
/// `values` may stop short of the last cell.
pub(crate) fn repeats(values: &[u8], size: usize, boxes: Option<Shape>) -> usize {
    let (mut in_column, mut in_box) = ([0u64; LARGEST_SIDE], [0u64; LARGEST_SIDE]);
    let mut count = 0;
    for (y, row) in values.chunks(size).enumerate() {
        let mut in_row = 0;
        for (x, &value) in row.iter().enumerate() {
            let bit = 1u64.wrapping_shl(value.into()) & !1;
            let mut seen = in_row | in_column[x];
            if let Some(shape) = boxes {
                let place = y / shape.box_rows() * shape.box_rows() + x / shape.box_columns();
                seen |= in_box[place];
                in_box[place] |= bit;
            }
            count += usize::from(seen & bit != 0);
            in_row |= bit;
            in_column[x] |= bit;
        }
    }
    count
}

/// A grid of a prime size is a Latin square or a jigsaw only if something says so.
pub(crate) fn check_boxes(entry: &Entry) -> Result<(), Fault> {
    let (shape, size) = (entry.puzzle.shape(), entry.puzzle.size());
    if shape.box_rows() > 1 || entry.box_is_stated {
        return Ok(());
    }
    let cause = format!(
        "this grid is {size}x{size}, which cannot be cut into boxes, though it may be a Latin square"
    );
    Err(Fault::new(ReadErrorKind::BoxShape, cause).advising(Advice::UseBox(shape)))
}

/// Refuses an inferred grid with too many repeats in its rows and columns. Boxes are not checked,
/// because they may lie the other way.
pub(crate) fn check(entry: &Entry) -> Result<(), Fault> {
    if matches!(entry.evidence, Evidence::Announced | Evidence::Section)
        || !entry.puzzle.board().is_one_grid()
    {
        return Ok(());
    }
    let (size, values) = (entry.puzzle.size(), entry.puzzle.clues.values());
    let count = repeats(values, size, None);
    let clues = || values.iter().filter(|&&value| value != 0).count();
    if count <= REPEATS_FROM_SLIPS.max(size / 2 + 1) || count * CLUES_PER_REPEAT < clues() {
        return Ok(());
    }
    let cause = format!(
        "read as a {size}x{size} grid, {count} of its {} values repeat in a row or a column, so it is \
         likelier an id, a list of clues or a grid of labels, though it may be a puzzle with many mistakes",
        clues()
    );
    Err(Fault::new(ReadErrorKind::Implausible, cause)
        .advising(Advice::UseBox(entry.puzzle.shape())))
}
