//! An inferred reading that clashes in many places is a misreading.
//!
//! A *repeat* is a value that its row or column has had already: `5 5 . 5` has two. A mistyped
//! puzzle has a few, and an id or a grid of labels has many.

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
            // Bit 0 is cleared, as holes never repeat.
            let bit = 1u64.wrapping_shl(value.into()) & !1;
            let mut seen = in_row | in_column[x];
            if let Some(shape) = boxes {
                let place = y / shape.box_rows() * shape.box_rows() + x / shape.box_columns();
                seen |= in_box[place];
                in_box[place] |= bit;
            }
            if seen & bit != 0 {
                count += 1;
            }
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
    if count <= most_repeats_from_slips(size) {
        return Ok(());
    }
    let clues = entry.puzzle.clues.filled().count();
    if count * CLUES_PER_REPEAT < clues {
        return Ok(());
    }
    let cause = format!(
        "read as a {size}x{size} grid, {count} of its {clues} values repeat in a row or a column, so it is \
         likelier an id, a list of clues or a grid of labels, though it may be a puzzle with many mistakes"
    );
    Err(Fault::new(ReadErrorKind::Implausible, cause)
        .advising(Advice::UseBox(entry.puzzle.shape())))
}

/// A larger grid has room for more typing mistakes: a 9×9 may have five repeats.
fn most_repeats_from_slips(size: usize) -> usize {
    REPEATS_FROM_SLIPS.max(size / 2 + 1)
}

#[cfg(test)]
mod tests {
    use crate::read::signs::examples::SOLUTION;
    use crate::read::typed::read;

    fn is_refused(cells: &str) -> bool {
        read(cells)[0].contains("values repeat")
    }

    #[test]
    fn a_few_repeats_are_slips() {
        assert!(!is_refused("1111............"));
        assert!(is_refused("11111..........."));
        assert!(!is_refused(&format!("{:.<81}", "111111")));
        assert!(is_refused(&format!("{:.<81}", "1111111")));
    }

    #[test]
    fn many_clues_excuse_more_repeats() {
        // The last row has six values of the first row again.
        let last_row = format!("{}...", &SOLUTION[..6]);
        assert!(!is_refused(&format!("{:.<72}{last_row}", &SOLUTION[..31])));
        assert!(is_refused(&format!("{:.<72}{last_row}", &SOLUTION[..30])));
    }
}
