//! Collects the rows of a table, from its first line down.
//!
//! ```text
//! 1 2 3 4     the top margin: rows above the first that has cells
//! 1 . . .
//! . . 2 .
//! -------     a gap of one line
//! . 3 . .
//! . . . 4
//!
//! 2 . . .     the last row taken, since it shows that the grid has ended
//! . . 1 .
//! ```

use regex::regex;

use super::axis::Content;
use super::classify::repeats_along;
use super::columns::{self, BOX_WIDTHS};
use super::error_values::{starts_with_error_value, text_of_row};
use super::headers::{self, counts_up, is_first_label};
use super::margins::{bodies, has_prose};
use super::row::{Fit, Row, Split, Style, is_markdown_divider};
use super::table::{LONGEST_LINE, Table};
use super::tokens::Cut;
use crate::puzzle::Shape;
use crate::read::cells::separators::is_bar;
use crate::read::input::{Page, is_bare};

/// More lines than this between two rows, and they are not of one grid. A spacious frame has three.
pub(super) const MOST_LINES_BETWEEN_ROWS: usize = 4;
/// Of grids with nothing between them, this many are looked at together.
pub(super) const GRIDS_IN_VIEW: usize = 12;
/// `,,,` is a row of a 4×4.
const SHORTEST_LINE: usize = 3;
/// Five padded cells are as wide as the `| 5 3   |` of nearly every framed 9×9.
const WIDEST_PADDED_BOX: usize = 4;
/// Room for four of the largest grids side by side, with margins.
const WIDEST_TABLE: usize = 128;
/// A damaged grid has at most so many faulty rows for each good one, and the spare ones besides.
const FAULTY_ROWS_PER_GOOD_ONE: usize = 2;
const SPARE_FAULTY_ROWS: usize = 4;

/// A table for each way in which the line `start` is a good row. Each is made only when asked for.
pub(super) fn tables<'a>(page: &'a Page<'a>, start: usize) -> impl Iterator<Item = Table<'a>> {
    let start = with_error_rows_above(page, start);
    let line = text_of_row(page, start);
    let could_be_row = (SHORTEST_LINE..=LONGEST_LINE).contains(&line.len());
    let mut bodies = if could_be_row { bodies(line) } else { Vec::new() };
    bodies.retain(|body| !has_timestamp(body, line));
    bodies.into_iter().flat_map(move |body| {
        splits(body).into_iter().filter_map(move |split| table(page, start, body, split))
    })
}

/// The dates and times in a log line up, and their digits and dashes would pass for cells.
fn has_timestamp(body: &str, line: &str) -> bool {
    if !body.contains(['-', '/', ':']) {
        return false;
    }
    let date = regex!(r"(19|20)[0-9]{2}[-/][01][0-9][-/][0-3][0-9]");
    let time = regex!(r"[0-2][0-9]:[0-5][0-9]:[0-5][0-9]");
    date.is_match(body) || (time.is_match(body) && has_prose(line))
}

/// No search starts at a line that looks like a comment, so the row below it must take it along.
fn with_error_rows_above(page: &Page, mut start: usize) -> usize {
    let highest = page.free.max(start.saturating_sub(*Shape::SIZES.end()));
    let line = page.text(start);
    while start > highest {
        let above = text_of_row(page, start - 1);
        if !starts_with_error_value(above.trim_start())
            || count_delimiters(above) != count_delimiters(line)
        {
            break;
        }
        start -= 1;
    }
    start
}

fn count_delimiters(line: &str) -> usize {
    line.bytes().filter(|byte| matches!(byte, b'\t' | b',' | b';')).count()
}

/// The ways in which a first row could be split, in the order in which to try them.
fn splits(text: &str) -> Vec<Split> {
    let mut by_position = Vec::new();
    if text.contains(is_bar) {
        for per_box in BOX_WIDTHS {
            by_position.push(Cut::Columns(per_box));
            if per_box <= WIDEST_PADDED_BOX {
                by_position.push(Cut::PaddedColumns(per_box));
            }
        }
    }
    let cuts = Cut::all(text).into_iter().chain(by_position.iter().copied());
    let mut splits = Vec::from_iter(cuts.map(|cut| Split { cut, has_label: false }));
    if headers::split_label(text).is_some_and(|(label, _)| is_first_label(label)) {
        let cuts = [Cut::Characters].into_iter().chain(by_position);
        splits.extend(cuts.map(|cut| Split { cut, has_label: true }));
    }
    splits
}

/// The table whose first row is `body`, a stretch of the line `start`.
fn table<'a>(page: &'a Page<'a>, start: usize, body: &'a str, split: Split) -> Option<Table<'a>> {
    let cells = split.tokens(body)?;
    if !(*Shape::SIZES.start()..=WIDEST_TABLE).contains(&cells.len()) {
        return None;
    }
    let style = Style { split, width: cells.len() };
    let first = style.row(page, start, cells);
    let table = Table { page, style, rows: Vec::new() };
    if !can_start(&table, &first) {
        return None;
    }
    let mut gatherer = Gatherer { table, faulty_rows: 0, top_margin: 0 };
    gatherer.push(first);
    gatherer.take_rows_from(start + 1);
    let table = gatherer.table;
    // A cut by position would fill out a short row with holes that nobody wrote.
    let cells = table.rows.iter().flat_map(|row| row.cells.iter().copied());
    if split.cut.box_width().is_some() && !columns::has_blank_holes(cells) {
        return None;
    }
    Some(table)
}

fn can_start(table: &Table, first: &Row) -> bool {
    let is_title = first.fit == Fit::Labels
        && !repeats_along(&first.cells)
        && has_prose(table.page.text(first.index));
    match first.content {
        Content::Faulty | Content::Note => false,
        _ if is_title => false,
        Content::Dashes => table.uses_as_holes(first),
        Content::Cells | Content::Blank | Content::Header => true,
    }
}

struct Gatherer<'a> {
    table: Table<'a>,
    faulty_rows: usize,
    /// How many rows stand above the first that has cells.
    top_margin: usize,
}

impl<'a> Gatherer<'a> {
    fn take_rows_from(&mut self, mut index: usize) {
        while let Some(row) = self.next_row(index) {
            if self.is_full() || self.is_hopeless_with(&row) {
                return;
            }
            if self.labels_restart_at(&row) || self.header_repeats_at(&row) {
                return;
            }
            index = row.index + 1;
            self.push(row);
            if self.is_past_the_grid() {
                return;
            }
        }
    }

    /// The row at the line `from`, or after a gap that starts there.
    fn next_row(&self, from: usize) -> Option<Row<'a>> {
        let page = self.table.page;
        for index in (from..page.lines.len()).take(MOST_LINES_BETWEEN_ROWS + 1) {
            if let Some(row) = self.table.row(index) {
                return Some(Row { gap: index - from, ..row });
            }
            if !is_gap(page.text(index)) {
                return None;
            }
        }
        None
    }

    fn push(&mut self, row: Row<'a>) {
        if row.is_faulty() {
            self.faulty_rows += 1;
        }
        if self.top_margin == self.table.rows.len() && row.content != Content::Cells {
            self.top_margin += 1;
        }
        self.table.rows.push(row);
    }

    fn is_full(&self) -> bool {
        self.table.rows.len() == GRIDS_IN_VIEW * self.table.style.largest_side()
    }

    /// Whether one more row would make too many faulty ones for a damaged grid.
    fn is_hopeless_with(&self, row: &Row) -> bool {
        let good_rows = self.table.rows.len() - self.faulty_rows;
        let allowed = FAULTY_ROWS_PER_GOOD_ONE * good_rows + SPARE_FAULTY_ROWS;
        row.is_faulty() && self.faulty_rows >= allowed
    }

    /// Whether the rows so far are a whole grid with row labels, and `row` is the first of another.
    fn labels_restart_at(&self, row: &Row) -> bool {
        let rows = &self.table.rows[self.top_margin..];
        // The labels take one column of the table.
        let size = self.table.style.largest_side() - 1;
        rows.len() == size
            && self.faulty_rows == 0
            && !row.is_faulty()
            && is_first_label(row.cells[0])
            && counts_up(rows.iter().map(|row| row.cells[0]))
    }

    /// Whether this is a Markdown table, and `row` is the header of the next. It must not stand in
    /// for a row that this one has lost.
    fn header_repeats_at(&self, row: &Row) -> bool {
        let Table { page, rows, .. } = &self.table;
        if !is_markdown_header(page, &rows[0]) || !is_markdown_header(page, row) {
            return false;
        }
        // A frame may have the same divider under other rows too, and those rows may be empty.
        let mut lines_below_divider = rows[0].index + 2..row.index;
        !lines_below_divider.is_empty()
            && !lines_below_divider.any(|index| is_markdown_divider(page.text(index)))
    }

    /// Whether the last row is blank or follows a gap, and a whole grid fits above it.
    fn is_past_the_grid(&self) -> bool {
        let Some((last, above)) = self.table.rows.split_last() else { return false };
        if last.gap == 0 && last.content != Content::Blank {
            return false;
        }
        let side = self.table.style.largest_side();
        // Blank rows inside a grid can double its height.
        let has_spacing = above.iter().any(|row| row.content.may_be_spacing());
        let height = if has_spacing { 2 * side } else { side };
        above.len() >= self.top_margin + height
    }
}

fn is_markdown_header(page: &Page, row: &Row) -> bool {
    row.content == Content::Header && is_markdown_divider(page.text(row.index + 1))
}

/// Whether a line is empty or a divider. A divider may have help text beside it.
fn is_gap(line: &str) -> bool {
    is_bare(line) || bodies(line).iter().any(|body| is_bare(body) && body.contains(['-', '─', '═']))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{lines, page};

    /// The rows in the first table that a text makes.
    fn rows(text: &str) -> usize {
        let lines = lines(text);
        tables(&page(&lines), 0).next().map_or(0, |table| table.rows.len())
    }

    #[test]
    fn a_table_ends_one_row_past_its_grid() {
        assert_eq!(rows("1 . . .\n. . 2 .\n-------\n. 3 . .\n. . . 4\n\n2 . . .\n. . 1 ."), 5);
    }

    #[test]
    fn four_lines_may_stand_between_rows() {
        assert_eq!(rows("1 . . .\n\n\n\n\n. . 2 ."), 2);
        assert_eq!(rows("1 . . .\n\n\n\n\n\n. . 2 ."), 1);
    }

    #[test]
    fn twelve_grids_are_in_view() {
        assert_eq!(rows(&"1 . . .\n".repeat(48)), 48);
        assert_eq!(rows(&"1 . . .\n".repeat(49)), 48);
    }

    #[test]
    fn one_good_row_carries_six_faulty_ones() {
        assert_eq!(rows(&format!("1 . . .\n{}", "2 . .\n".repeat(6))), 7);
        assert_eq!(rows(&format!("1 . . .\n{}", "2 . .\n".repeat(7))), 7);
    }

    #[test]
    fn a_table_is_from_4_to_128_tokens_wide() {
        assert_eq!(rows(",,"), 0);
        assert_eq!(rows(",,,"), 1);
        assert_eq!(rows(&"1 ".repeat(128)), 1);
        assert_eq!(rows(&"1 ".repeat(129)), 0);
    }

    #[test]
    fn row_labels_that_start_again_end_a_table() {
        assert_eq!(rows("A 1 . . .\nB . . 2 .\nC . 3 . .\nD . . . 4\nA 2 . . ."), 4);
    }

    #[test]
    fn the_next_markdown_header_ends_a_table() {
        let three_rows = "|A|B|C|D|\n|-|-|-|-|\n|1|.|.|.|\n|.|.|2|.|\n|.|3|.|.|\n";
        assert_eq!(rows(&three_rows.repeat(2)), 4);
    }

    #[test]
    fn a_line_of_a_log_starts_no_table() {
        assert_eq!(rows("2023-11-05 09:15:00"), 0);
        assert_eq!(rows("09:15:00 started"), 0);
        assert_eq!(rows("12:04:50"), 1);
    }

    #[test]
    fn a_padded_box_has_at_most_four_cells() {
        let cuts = Vec::from_iter(splits("| 1 |").iter().map(|split| split.cut));
        assert!(cuts.contains(&Cut::PaddedColumns(4)));
        assert!(!cuts.contains(&Cut::PaddedColumns(5)));
    }
}
