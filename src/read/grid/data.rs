//! Long tables that are plainly no grids. Each is passed over whole, because a search from each of
//! its lines is slow, and finds only damage that is not there.
//!
//! ```text
//! large numbers    headers
//! 212,73,190,4     1,2,3,4
//! 88,255,9,140     1,2,3,4
//! 61,0,173,99      1,2,3,4
//! ```

use std::ops::{Range, RangeInclusive};

use super::headers::is_header;
use crate::puzzle::Shape;
use crate::read::cells::interpret::side_of;
use crate::read::cells::separators::words;
use crate::read::entry::{Item, Part, Reading};
use crate::read::input::Page;

/// More than the rows of a 25×25 with its header, so that no one grid of sums or labels is data.
const FEWEST_LINES: usize = 30;
/// So many lines in a row with no large number may be the smallest grid.
const ROWS_OF_A_GRID: usize = *Shape::SIZES.start();
/// A number as long as `530070000` may be a row of cells side by side.
const DIGITS_IN_A_PACKED_ROW: usize = 9;
/// Wider than a 25×25 with a label at each end, and narrower than a 9×9 on one line that has lost
/// some cells. The rows of a 28×28 picture are such.
const WIDE_ROWS: RangeInclusive<usize> = 28..=60;
/// More than the rows of any square that wide, which may be a grid that is too large.
const FEWEST_WIDE_ROWS: usize = 100;

/// Passes over the table of large numbers, of headers or of wide rows that starts at a line.
pub(super) fn pass_over(page: &Page, start: usize) -> Option<Reading> {
    let lines = large_numbers(page, start)
        .or_else(|| headers(page, start))
        .or_else(|| wide_rows(page, start))?;
    page.source.log.line(format_args!(
        "line {}: grid: {} lines of large numbers, of headers or of wide rows hold no grid",
        page.lines[start].number,
        lines.len()
    ));
    let unread = page.lines[lines.clone()].iter().map(|line| Item::Unread(line.clone()));
    Some(Reading { parts: unread.map(Part::Item).collect(), lines })
}

fn headers(page: &Page, start: usize) -> Option<Range<usize>> {
    let count = (start..page.lines.len()).take_while(|&index| is_header(page.text(index))).count();
    // The last may be the header of a grid, or its first row.
    if count >= FEWEST_LINES { Some(start..start + count - 1) } else { None }
}

/// Rows too wide for one grid, with no gap to end grids that stand side by side.
fn wide_rows(page: &Page, start: usize) -> Option<Range<usize>> {
    let width = words(page.text(start)).count();
    // A square number of cells may be a whole puzzle on each line.
    if !WIDE_ROWS.contains(&width) || side_of(width).is_some() {
        return None;
    }
    let lines = (start..page.lines.len()).map(|index| page.text(index));
    let count = lines.take_while(|line| is_row_of_numbers(line, width)).count();
    if count >= FEWEST_WIDE_ROWS { Some(start..start + count) } else { None }
}

fn is_row_of_numbers(line: &str, width: usize) -> bool {
    words(line).count() == width && words(line).all(|word| word.parse::<u8>().is_ok())
}

fn large_numbers(page: &Page, start: usize) -> Option<Range<usize>> {
    if !has_large_number(page.text(start)) || !starts_with_data(page, start) {
        return None;
    }
    let width = words(page.text(start)).count();
    let mut end = start + 1;
    // A narrow table has a line of small numbers now and then.
    for index in start + 1..page.lines.len() {
        let line = page.text(index);
        if words(line).count() != width || index - end >= ROWS_OF_A_GRID {
            break;
        }
        if has_large_number(line) {
            end = index + 1;
        }
    }
    if end - start >= FEWEST_LINES { Some(start..end) } else { None }
}

/// Whether the first lines are equally wide, and most of their words are large numbers.
fn starts_with_data(page: &Page, start: usize) -> bool {
    let width = words(page.text(start)).count();
    let mut lengths = Vec::new();
    for line in (start..start + FEWEST_LINES).map(|index| page.text(index)) {
        if words(line).count() != width {
            return false;
        }
        lengths.extend(words(line).filter(|word| is_large_number(word)).map(str::len));
    }
    // In `530 070 000`, each word is the cells of a box, so all are equally long.
    let lengths_differ = lengths.iter().any(|&length| length != lengths[0]);
    lengths_differ && 2 * lengths.len() > FEWEST_LINES * width
}

fn has_large_number(line: &str) -> bool {
    words(line).any(is_large_number)
}

/// Whether a word is a number above any value, and not pencil marks such as `139`.
fn is_large_number(word: &str) -> bool {
    if !(2..DIGITS_IN_A_PACKED_ROW).contains(&word.len()) {
        return false;
    }
    let is_large = word.parse::<usize>().is_ok_and(|number| number > *Shape::SIZES.end());
    is_large && !word.as_bytes().is_sorted_by(|a, b| a < b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{lines, page};

    fn passed_over(text: &str) -> usize {
        pass_over(&page(&lines(text)), 0).map_or(0, |reading| reading.lines.len())
    }

    #[test]
    fn more_than_half_the_numbers_are_large() {
        assert_eq!(passed_over(&"212,73,19,4\n".repeat(30)), 0);
        assert_eq!(passed_over(&("212,73,19,4\n".repeat(29) + "212,73,91,4")), 30);
    }

    #[test]
    fn thirty_lines_of_large_numbers_or_of_headers_are_passed_over() {
        assert_eq!(passed_over(&"212,73,190,4\n".repeat(30)), 30);
        assert_eq!(passed_over(&"212,73,190,4\n".repeat(29)), 0);
        assert_eq!(passed_over(&"1,2,3,4\n".repeat(30)), 29);
        assert_eq!(passed_over(&"1,2,3,4\n".repeat(29)), 0);
    }

    #[test]
    fn packed_cells_and_pencil_marks_are_no_data() {
        assert_eq!(passed_over(&"530 070 100\n".repeat(40)), 0);
        assert_eq!(passed_over(&"139 27 1289 4\n".repeat(40)), 0);
        assert!(is_large_number("53007000"));
        assert!(!is_large_number("530070000"));
    }

    #[test]
    fn data_ends_at_four_lines_of_small_numbers() {
        let data = "212,73,190,4\n".repeat(30);
        assert_eq!(passed_over(&[&*data, &"1,0,0,0\n".repeat(3), &data].concat()), 63);
        assert_eq!(passed_over(&[&*data, &"1,0,0,0\n".repeat(4), &data].concat()), 30);
    }

    #[test]
    fn a_hundred_wide_rows_are_passed_over() {
        for (width, count, passed) in
            [(28, 100, 100), (28, 99, 0), (27, 100, 0), (36, 100, 0), (60, 100, 100), (61, 100, 0)]
        {
            let row = "7 ".repeat(width) + "\n";
            assert_eq!(passed_over(&row.repeat(count)), passed, "{count} rows of {width}");
        }
    }
}
