//! A long run that looks like grids, and holds none.
//!
//! ```text
//! 1 . . 2
//! . 3 .
//! 4 . . 1
//! . . 2
//! ```
//!
//! If this goes on and on, no four rows of it could be a grid, and the run is *hopeless*. It is one
//! error, since an error for each few rows would be slow to find and of no use.

use super::classify::are_labels;
use super::gapless::clashes_in_grid;
use super::row::{Row, tokens_of};
use super::run::Run;
use crate::puzzle::Shape;
use crate::read::entry::Reading;
use crate::read::error::Fault;
use crate::read::input::Supply;

/// So many faulty rows of one length may be the smallest grid.
const ROWS_OF_ANOTHER_GRID: usize = *Shape::SIZES.start();
/// A run is hopeless once it has had room for so many grids. Fewer each get their own error.
const FEWEST_LOST_GRIDS: usize = 4;
/// Rows of two neighbouring 9×9s clash about once each, and rows of random digits five times.
const MOST_CLASHES_PER_ROW: usize = 2;
/// In cages of two cells, 50 cells in 100 are like the next or the one below. In random digits, 19.
const PERCENT_ALIKE_IN_CAGES: usize = 40;

/// One error for a long run in which no rows could be a grid, down to where some could.
pub(super) fn refuse(run: &Run) -> Option<Reading> {
    let (page, size) = (run.table.page, run.size());
    if could_be_grid(run, run.table.rows.get(..size)?) {
        return None;
    }
    let start = run.table.rows[0].index;
    let count = count_hopeless_rows(run, start);
    if count < FEWEST_LOST_GRIDS * size {
        return None;
    }
    let (first, last) = (&page.lines[start], &page.lines[start + count - 1]);
    page.source.log.line(format_args!(
        "line {}: grid: {}, no {size} of the next {count} rows could be a grid",
        first.number,
        run.table.cut()
    ));
    let fault = Fault::damaged(format!(
        "the {count} rows from here to line {} hold no {size}x{size} grid, as they differ in length or repeat many values; if they are puzzles, check the first {size}",
        last.number
    ));
    Some(Reading { parts: vec![Err(fault.at(first, 0)).into()], lines: start..start + count })
}

fn count_hopeless_rows(run: &Run, start: usize) -> usize {
    let (page, size) = (run.table.page, run.size());
    let mut rows = Vec::new();
    for index in start..page.lines.len() {
        let Some(row) = run.table.row(index) else { return rows.len() };
        rows.push(row);
        if let Some(top) = rows.len().checked_sub(size)
            && could_be_grid(run, &rows[top..])
        {
            return top;
        }
        if let Some(top) = rows.len().checked_sub(ROWS_OF_ANOTHER_GRID)
            && are_of_another_width(&rows[top..])
        {
            return top;
        }
    }
    // The last rows may be the start of a grid whose rest is still to come.
    if page.supply == Supply::Ended { rows.len() } else { rows.len().saturating_sub(size) }
}

fn are_of_another_width(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.is_faulty() && row.cells.len() == rows[0].cells.len())
}

fn could_be_grid(run: &Run, rows: &[Row]) -> bool {
    if rows.iter().any(Row::is_faulty) {
        return false;
    }
    // A caller who states the boxes gets each grid, however much it clashes.
    run.table.page.source.given.is_some()
        || clashes_in_grid(rows, &run.columns.indices) <= MOST_CLASHES_PER_ROW * rows.len()
        || are_plainly_labels(rows)
}

/// Among thousands of rows of random digits, some would pass the usual test for labels.
fn are_plainly_labels(rows: &[Row]) -> bool {
    let mut alike = 0;
    for (y, row) in rows.iter().enumerate() {
        for (x, cell) in row.cells.iter().enumerate() {
            let below = rows.get(y + 1).map(|below| &below.cells[x]);
            if row.cells.get(x + 1) == Some(cell) || below == Some(cell) {
                alike += 1;
            }
        }
    }
    let cells = rows.len() * rows[0].cells.len();
    100 * alike >= PERCENT_ALIKE_IN_CAGES * cells && are_labels(&tokens_of(rows))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::grid::gather::tables;
    use crate::read::typed::{lines, page, read};

    fn refused(text: &str) -> usize {
        let lines = lines(text);
        let page = page(&lines);
        let run = tables(&page, 0).find_map(Run::of).unwrap();
        refuse(&run).map_or(0, |reading| reading.lines.len())
    }

    #[test]
    fn cages_may_clash_but_digits_that_seldom_touch_may_not() {
        assert_eq!(refused(&"1 1 2 2\n2 2 1 1\n".repeat(8)), 0);
        assert_eq!(refused(&"1 1 2 2\n2 2 1 3\n".repeat(8)), 16);
    }

    #[test]
    fn a_run_with_room_for_four_grids_and_none_in_it_is_hopeless() {
        assert_eq!(refused(&"1 . . 2\n. 3 .\n".repeat(8)), 16);
        assert_eq!(refused(&"1 . . 2\n. 3 .\n".repeat(7)), 0);
    }

    #[test]
    fn a_grid_may_clash_twice_in_each_row() {
        assert_eq!(refused(&"1 . . 2\n".repeat(16)), 0);
        assert_eq!(refused(&"1 . 3 2\n".repeat(16)), 16);
    }

    #[test]
    fn a_grid_under_a_hopeless_run_is_read() {
        let told = read(&("1 . . 2\n. 3 .\n".repeat(500) + "1 . . .\n. . 2 .\n. 3 . .\n. . . 4"));
        assert!(told[0].contains("the 1000 rows from here to line 1000"), "{told:?}");
        assert_eq!(told[1..], ["1.....2..3.....4"]);
    }
}
