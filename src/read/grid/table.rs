//! Rows that follow one another in one style, and which lines count as such rows.
//!
//! ```text
//! 1 . . .       a row
//! . . 2         a faulty row: it is wrong, but plainly meant as one
//! -------       no row, but a divider
//! See below     no row
//! ```

use super::axis::{Axis, Content, Span};
use super::classify::{are_labels, lists_sums, strays};
use super::error_values::text_of_row;
use super::margins::bodies;
use super::row::{Fit, Row, Style, content_of, is_word, tokens_of};
use super::tokens::Cut;
use crate::read::input::{Page, is_bare};

/// No row is longer, even one of a 25×25 in pencil marks or in NumPy's floats.
pub(super) const LONGEST_LINE: usize = 1200;
/// A faulty row has at least one cell for so many in a good row: one box of a 9×9.
const SHORTEST_FAULTY_ROW: usize = 3;
/// A faulty row is at most so many good ones long, as when a line end is lost.
const LONGEST_FAULTY_ROW: usize = 2;
/// In a faulty row, one token in so many may be no value: one slip in a row of a 4×4.
const TOKENS_PER_STRAY: usize = 4;
/// A title can share one letter with a row of labels by chance.
const FEWEST_SHARED_LABELS: usize = 2;

/// All the rows of one grid, and enough more to see where it ends.
pub(super) struct Table<'a> {
    pub page: &'a Page<'a>,
    pub style: Style,
    pub rows: Vec<Row<'a>>,
}

/// How far one body of a line is from being a row. The fields are compared in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    fit: Fit,
    has_note: bool,
    cells_off: usize,
}

impl<'a> Table<'a> {
    pub fn cut(&self) -> Cut {
        self.style.split.cut
    }

    /// The row that a line makes in this table, if it is nearer a row than a title or a divider.
    pub fn row(&self, index: usize) -> Option<Row<'a>> {
        let line = text_of_row(self.page, index);
        if line.len() > LONGEST_LINE || lists_sums(line) {
            return None;
        }
        if let Some(row) = self.plain_row(index, line) {
            return Some(row);
        }
        let row = self.best_row(index, line)?;
        let is_row = match row.content {
            Content::Dashes => self.uses_as_holes(&row),
            Content::Faulty => self.is_meant_as_row(&row, line),
            Content::Note => !is_bare(line),
            Content::Cells | Content::Blank | Content::Header => true,
        };
        if is_row { Some(row) } else { None }
    }

    /// Most rows of most collections are digits and dots, and need no search for their margins.
    fn plain_row(&self, index: usize, line: &'a str) -> Option<Row<'a>> {
        if !line.bytes().all(|byte| matches!(byte, b' ' | b'.' | b'0'..=b'9')) {
            return None;
        }
        let row = self.style.row(self.page, index, self.style.split.tokens(line)?);
        if row.content == Content::Cells { Some(row) } else { None }
    }

    /// The row from whichever body of a line fits best.
    fn best_row(&self, index: usize, line: &'a str) -> Option<Row<'a>> {
        let mut best: Option<Row> = None;
        for body in bodies(line) {
            let Some(cells) = self.style.split.tokens(body) else { continue };
            let row = self.style.row(self.page, index, cells);
            if best.as_ref().is_none_or(|best| self.distance(&row) < self.distance(best)) {
                best = Some(row);
            }
        }
        best
    }

    fn distance(&self, row: &Row) -> Distance {
        Distance {
            fit: row.fit,
            has_note: !row.is_faulty() && row.cells.iter().any(|cell| is_word(cell)),
            cells_off: row.cells.len().abs_diff(self.style.width),
        }
    }

    /// Whether a faulty row is a damaged row of the grid, and not some other text.
    fn is_meant_as_row(&self, row: &Row, line: &str) -> bool {
        let count = row.cells.len();
        let width = self.style.width;
        if count * SHORTEST_FAULTY_ROW < width || count > width * LONGEST_FAULTY_ROW {
            return false;
        }
        if is_divider(row, line) {
            return false;
        }
        if strays(&row.cells, self.style.largest_side()).len() * TOKENS_PER_STRAY <= count {
            return true;
        }
        let mut nearest = self.rows.first().into_iter().chain(self.rows.last());
        !line.contains(':') && nearest.any(|other| shares_labels(row, other))
    }

    /// A line of dashes is a row only where the rows nearby use dashes.
    pub fn uses_as_holes(&self, dashes: &Row) -> bool {
        let top = self.rows.first().map_or(dashes.index, |top| top.index);
        let nearby = (top..top + self.style.largest_side()).map(|index| self.page.text(index));
        let written = Vec::from_iter(nearby.filter(|text| !is_bare(text)));
        dashes.cells.iter().all(|mark| written.iter().any(|text| text.contains(mark)))
    }

    /// Whether labels start or stop just below a span. Clues need no gap to part them from their
    /// regions.
    pub fn meets_labels(&self, span: &Span) -> bool {
        let end = span.last() + 1;
        // The square below may have lost a row.
        if self.rows.len() - end + 1 < span.size() {
            return false;
        }
        self.has_labels_at(span.first(), span.size()) != self.has_labels_at(end, span.size())
    }

    fn has_labels_at(&self, top: usize, size: usize) -> bool {
        let end = self.rows.len().min(top + size);
        are_labels(&tokens_of(&self.rows[top..end]))
    }

    /// The rows, with those that fit worse than `worst` as faulty.
    pub fn down(&self, worst: Fit) -> Axis {
        let contents = self.rows.iter().map(|row| match row.content {
            Content::Cells if row.fit > worst => Content::Faulty,
            content => content,
        });
        Axis { contents: contents.collect(), gaps: self.rows.iter().map(|row| row.gap).collect() }
    }

    /// The columns of some good rows.
    pub fn across(&self, rows: &[usize]) -> Axis {
        let width = self.style.width;
        let contents = (0..width).map(|x| content_of(rows.iter().map(|&y| self.rows[y].cell(x))));
        Axis { contents: contents.collect(), gaps: vec![0; width] }
    }
}

/// Dots alone are holes, but with dashes they are the corners of a frame, as in `.---.---.`.
fn is_divider(row: &Row, line: &str) -> bool {
    let is_dots = line.contains('.') && !line.contains('-');
    !is_dots && row.cells.iter().all(|cell| is_bare(cell))
}

fn shares_labels(row: &Row, other: &Row) -> bool {
    let labels = row.cells.iter().filter(|cell| cell.starts_with(char::is_alphabetic));
    labels.filter(|label| other.cells.contains(label)).count() >= FEWEST_SHARED_LABELS
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::grid::row::Split;
    use crate::read::typed::{lines, page};

    /// Whether the second line counts as a row under the first.
    fn is_row_under(first: &str, second: &str) -> bool {
        let lines = lines(&format!("{first}\n{second}"));
        let page = page(&lines);
        let split = Split { cut: Cut::Words, has_label: false };
        let style = Style { split, width: first.split(' ').count() };
        let rows = vec![style.row(&page, 0, first.split(' ').collect())];
        Table { page: &page, style, rows }.row(1).is_some()
    }

    #[test]
    fn a_faulty_row_is_from_a_third_to_twice_as_long() {
        assert!(is_row_under("5 3 . . 7 . . . .", "6 . 1"));
        assert!(!is_row_under("5 3 . . 7 . . . .", "6 ."));
        assert!(is_row_under("1 . . .", "1 . . . 2 . . ."));
        assert!(!is_row_under("1 . . .", "1 . . . 2 . . . 3"));
    }

    #[test]
    fn one_token_in_four_may_be_a_slip() {
        assert!(is_row_under("1 . . .", "2 . % ."));
        assert!(!is_row_under("1 . . .", "2 % % ."));
    }

    #[test]
    fn a_faulty_row_of_labels_shares_two() {
        assert!(is_row_under("p p q q", "p q r"));
        assert!(!is_row_under("p p q q", "p s r"));
    }

    #[test]
    fn dashes_are_a_row_only_where_holes_are_dashes() {
        assert!(is_row_under("1 - - -", "- - - -"));
        assert!(!is_row_under("1 . . .", "- - - -"));
    }

    #[test]
    fn a_very_long_line_is_no_row() {
        assert!(is_row_under("1 . . .", &format!("{:1200}", "2 . . .")));
        assert!(!is_row_under("1 . . .", &format!("{:1201}", "2 . . .")));
    }
}
