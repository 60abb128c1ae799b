//! Whether rows that make no square were meant as a grid. Only then are they an error.
//!
//! ```text
//! meant      not meant
//! 1 . . .    10 20 30 40
//! . . 2 .    50 60 70 80
//! . 3 . .    15 25 35 45
//! ```
//!
//! A *good* row is one that could be in the grid as it stands.

use std::ops::RangeInclusive;

use super::axis::Content;
use super::classify::{are_labels, repeats_along};
use super::row::{Fit, Row, tokens_of};
use super::table::Table;
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};

/// It takes so many good rows to tell a grid from a title: a 4×4 that has lost one.
const ROWS_THAT_SHOW_A_GRID: usize = 3;
/// Of the rows of a grid, at least one in so many is good.
const ROWS_PER_GOOD_ONE: usize = 3;
/// A square of labels may have lost so many rows. With fewer left, it is a list of words.
const MOST_LOST_LABEL_ROWS: usize = 2;
/// The holes in a row of a published 9×9.
const USUAL_HOLES: RangeInclusive<usize> = 4..=7;
/// A year, or an id padded with zeros such as `000002024`, has no more digits than this.
const DIGITS_IN_A_NUMBER: usize = 4;
/// In the rows of a small grid, one number in this many may be too large for it.
const CELLS_PER_SLIP: usize = 8;
/// From this width on, rows may be a 9×9 that lost a column, so large numbers say nothing.
const NEARLY_NINE: usize = HIGHEST_DIGIT - 1;

/// How many of a table's rows are good, if they are meant as a grid of side `size`.
pub(super) fn good_rows(table: &Table, size: usize) -> Option<usize> {
    let rows = &table.rows;
    let top = tokens_of(&rows[..size.min(rows.len())]);
    if are_labels(&top) && top.iter().any(|row| repeats_along(row)) {
        return good_rows_of_labels(rows, size);
    }
    let good = Vec::from_iter(rows.iter().filter(|row| is_good(row)));
    let is_meant = if rows.len() < ROWS_THAT_SHOW_A_GRID {
        rows.iter().all(|row| is_plainly_of_a_9x9(row, table.page.text(row.index), size))
    } else {
        let is_under_title = rows[0].fit == Fit::Labels && rows.len() > size;
        good.len() >= ROWS_THAT_SHOW_A_GRID
            && good.len() * ROWS_PER_GOOD_ONE >= rows.len()
            && !has_many_large_numbers(&good, size)
            && !is_under_title
    };
    if is_meant { Some(good.len()) } else { None }
}

fn good_rows_of_labels(rows: &[Row], size: usize) -> Option<usize> {
    let good = rows.iter().filter(|row| !row.is_faulty()).count();
    if good < ROWS_THAT_SHOW_A_GRID || rows.len() + MOST_LOST_LABEL_ROWS < size {
        return None;
    }
    // A title can pass for labels, but has characters that no row below it has.
    let has_new_label =
        rows[0].cells.iter().any(|label| rows[1..].iter().all(|row| !row.cells.contains(label)));
    if rows.len() > size && has_new_label { None } else { Some(good) }
}

fn is_good(row: &Row) -> bool {
    row.fit == Fit::Values && row.content == Content::Cells
}

/// Whether a row is so like one of a published 9×9 that it needs no others to show it.
fn is_plainly_of_a_9x9(row: &Row, text: &str, size: usize) -> bool {
    if size != HIGHEST_DIGIT || !is_good(row) {
        return false;
    }
    let is_number = text.trim().trim_start_matches('0').len() <= DIGITS_IN_A_NUMBER;
    let is_date_or_time = text.contains([':', '/', '-']);
    let marks = row.cells.iter().filter_map(|cell| Mark::parse(cell, size));
    let holes = marks.filter(|mark| matches!(mark, Mark::Hole('.' | ' ') | Mark::Number(0)));
    !is_number && !is_date_or_time && USUAL_HOLES.contains(&holes.count())
}

/// A script's small table has numbers that no grid of its size could hold.
fn has_many_large_numbers(good: &[&Row], size: usize) -> bool {
    if size >= NEARLY_NINE {
        return false;
    }
    let sample = &good[..size.min(good.len())];
    let cells = sample.iter().flat_map(|row| &row.cells);
    let large = cells.filter(|cell| is_too_large(cell, size)).count();
    large * CELLS_PER_SLIP > sample.len() * size
}

fn is_too_large(cell: &str, size: usize) -> bool {
    matches!(Mark::parse(cell, size), Some(Mark::Number(number)) if usize::from(number) > size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::grid::gather::tables;
    use crate::read::typed::{lines, page};

    fn is_meant(text: &str) -> bool {
        let lines = lines(text);
        let page = page(&lines);
        let table = tables(&page, 0).next().unwrap();
        good_rows(&table, table.style.width).is_some()
    }

    #[test]
    fn three_good_rows_show_a_grid() {
        assert!(is_meant("1 . . .\n. . 2 .\n. 3 . ."));
        assert!(!is_meant("1 . . .\n. . 2 ."));
    }

    #[test]
    fn one_row_in_three_is_good() {
        let nine_rows = "1 . . .\n2 . .\n3 . .\n".repeat(3);
        assert!(is_meant(&nine_rows));
        assert!(!is_meant(&(nine_rows + "4 . .")));
    }

    #[test]
    fn a_row_alone_has_four_to_seven_holes() {
        assert!(!is_meant("53.67.1.2"));
        assert!(is_meant("53..7.1.2"));
        assert!(is_meant("5...7...."));
        assert!(!is_meant("5........"));
    }

    #[test]
    fn a_padded_number_is_no_row() {
        assert!(!is_meant("000002024"));
        assert!(is_meant("000020240"));
    }

    #[test]
    fn one_number_in_eight_may_be_too_large_for_a_small_grid() {
        assert!(is_meant("7 . . .\n. . 8 .\n. 3 . .\n. . . 4"));
        assert!(!is_meant("7 . . .\n. . 8 .\n. 9 . .\n. . . 4"));
        assert!(!is_meant(&"9 9 9 . . . .\n".repeat(3)));
        assert!(is_meant(&"9 9 9 . . . . .\n".repeat(3)));
    }

    #[test]
    fn labels_may_have_lost_two_rows() {
        assert!(is_meant(&"a a a b b b\n".repeat(4)));
        assert!(!is_meant(&"a a a b b b\n".repeat(3)));
    }
}
