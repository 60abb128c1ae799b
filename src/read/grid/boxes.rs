//! The shape of the boxes, as a header, a frame or spacing shows it.
//!
//! ```text
//! 2 3               a header: each box has 2 rows and 3 columns
//! 1 . . | . . 2     the bar shows the width of a box
//! . . 3 | . . .
//! ------+------     the divider shows its height
//! ```

use super::axis::follows_boxes;
use super::gather::MOST_LINES_BETWEEN_ROWS;
use super::row::Row;
use super::table::Table;
use crate::puzzle::Shape;
use crate::read::cells::separators::words;
use crate::read::input::{Page, is_bare, is_comment};

/// These have only one shape of box, so nothing that is drawn need be looked at.
const SIZES_WITH_ONE_SHAPE: [usize; 2] = [4, 9];

/// The boxes of the square that takes these rows and columns of a table.
pub(super) fn shown(table: &Table, rows: &[usize], columns: &[usize]) -> Option<Shape> {
    let size = rows.len();
    let stated = header(table.page, table.rows[rows[0]].index);
    match stated {
        Some(shape) if shape.size() == size => stated,
        _ if SIZES_WITH_ONE_SHAPE.contains(&size) => None,
        _ => drawn(table, rows, columns).filter(|shape| shape.size() == size),
    }
}

/// A box written as `3 4`, `3x4` or `# box: 3x4` just above the line `top`. The grid's size may
/// come first, as in `12 3 4`.
pub(crate) fn header(page: &Page, top: usize) -> Option<Shape> {
    let text = text_above(page, top)?;
    let numbers =
        words(text).flat_map(|word| word.split(['x', 'X'])).filter(|word| !word.is_empty());
    let shape = match Vec::from_iter(numbers)[..] {
        [rows, columns] => shape_of(rows, columns)?,
        [size, rows, columns] => {
            shape_of(rows, columns).filter(|shape| size.parse() == Ok(shape.size()))?
        }
        _ => return None,
    };
    // A bare `1 9` is likelier a count and a size.
    let is_one_line = shape.box_rows() == 1 || shape.box_columns() == 1;
    if is_one_line && !text.contains('x') { None } else { Some(shape) }
}

fn shape_of(rows: &str, columns: &str) -> Option<Shape> {
    format!("{rows}x{columns}").parse().ok()
}

/// The nearest line above `top` that is no divider and no comment, other than our own `# box:`.
fn text_above<'a>(page: &Page<'a>, top: usize) -> Option<&'a str> {
    for line in page.lines[..top].iter().rev().take(MOST_LINES_BETWEEN_ROWS) {
        let text = line.text.trim();
        let text = text.strip_prefix("# box: ").unwrap_or(text);
        if !is_bare(text) && !is_comment(text) {
            return Some(text);
        }
    }
    None
}

fn drawn(table: &Table, rows: &[usize], columns: &[usize]) -> Option<Shape> {
    let size = rows.len();
    let rows = Vec::from_iter(rows.iter().map(|&y| &table.rows[y]));
    let height = box_height(table.page, &rows);
    let width = table.cut().box_width().or_else(|| box_width(table.page, &rows, columns));
    let height = match (height, width) {
        (Some(height), Some(width)) => return Shape::new(height, width).ok(),
        // A 16x16 broken in two for the page still has square boxes.
        _ if size.isqrt().pow(2) == size => return None,
        (Some(height), None) => height,
        (None, Some(width)) => size / width,
        (None, None) => return None,
    };
    Shape::new(height, size.checked_div(height)?).ok()
}

/// The side of a box, from what stands between each two rows, or each two columns.
fn box_side<T: PartialEq>(between: &[T]) -> Option<usize> {
    let side = between.iter().position(|gap| *gap != between[0])? + 1;
    let size = between.len() + 1;
    if size.is_multiple_of(side) && follows_boxes(between, side) { Some(side) } else { None }
}

fn box_height(page: &Page, rows: &[&Row]) -> Option<usize> {
    let mut between = Vec::new();
    for pair in rows.windows(2) {
        let lines = pair[0].index + 1..pair[1].index;
        between.push(Vec::from_iter(lines.map(|index| page.text(index).trim())));
    }
    box_side(&between)
}

/// Numbers of two digits can space one row like boxes by chance, so every row must agree.
fn box_width(page: &Page, rows: &[&Row], columns: &[usize]) -> Option<usize> {
    let width = box_width_in_row(page, rows[0], columns)?;
    let all_agree = rows.iter().all(|row| box_width_in_row(page, row, columns) == Some(width));
    if all_agree { Some(width) } else { None }
}

/// Goes by what is drawn between cells, or else by the spaces, or else by where the cells end.
fn box_width_in_row(page: &Page, row: &Row, columns: &[usize]) -> Option<usize> {
    let line = &page.lines[row.index];
    let mut between = Vec::new();
    let mut steps = Vec::new();
    for pair in columns.windows(2) {
        let (left, right) = (row.cells[pair[0]], row.cells[pair[1]]);
        let gap = &line.text[line.offset_of(left) + left.len()..line.offset_of(right)];
        between.push(gap);
        steps.push(gap.len() + right.len());
    }
    let drawn = Vec::from_iter(between.iter().map(|gap| gap.trim()));
    box_side(&drawn).or_else(|| box_side(&between)).or_else(|| box_side(&steps))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{lines, page};

    /// The boxes that a text gives to a grid just below it.
    fn stated(text: &str) -> Option<String> {
        let lines = lines(text);
        header(&page(&lines), lines.len()).map(|shape| shape.to_string())
    }

    #[test]
    fn a_header_gives_rows_and_then_columns() {
        for text in ["3 2", "3x2", "# box: 3x2", "3 2\n# Monday\n+---+"] {
            assert_eq!(stated(text).unwrap(), "3x2", "{text}");
        }
    }

    #[test]
    fn a_side_of_one_needs_an_x() {
        assert_eq!(stated("1 9"), None);
        assert_eq!(stated("1x9").unwrap(), "1x9");
    }

    #[test]
    fn a_header_is_within_four_lines() {
        assert!(stated("3 2\n\n\n\n").is_some());
        assert!(stated("3 2\n\n\n\n\n").is_none());
    }

    #[test]
    fn dividers_must_come_regularly() {
        assert_eq!(box_side(&["", "|", "", "|", ""]), Some(2));
        assert_eq!(box_side(&["", "|", "", "", ""]), None);
    }

    #[test]
    fn the_size_may_come_before_the_box() {
        assert_eq!(stated("6 3 2").unwrap(), "3x2");
        assert_eq!(stated("12 4x3").unwrap(), "4x3");
        assert_eq!(stated("7 3 2"), None);
    }
}
