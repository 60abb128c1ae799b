//! Lines that are cut alike, as rows of tokens.

use super::classify::{LONGEST_LABEL, are_labels, lists_sums, repeats_along, strays};
use super::columns::{self, BOX_WIDTHS};
use super::headers::{self, counts_up};
use super::lanes::{Axis, Lane};
use super::margins::{bodies, has_prose};
use super::tokens::Cut;
use crate::puzzle::Shape;
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::cells::separators::is_bar;
use crate::read::input::{Page, is_bare};

/// More lines than this between two rows, and they are not of one grid.
pub(super) const WIDEST_GAP: usize = 4;
/// Of grids with nothing between them, this many are looked at together.
pub(super) const GRIDS_IN_VIEW: usize = 12;
/// No row is longer, even one of pencil marks or of NumPy's floats.
const LONGEST_LINE: usize = 1200;
/// Room for four of the largest grids side by side, with margins.
const WIDEST_TABLE: usize = 128;
/// A damaged grid has no more faulty rows than this, beyond two for each good one.
const SPARE_FAULTY_ROWS: usize = 4;
const LARGEST_SIDE: usize = *Shape::SIZES.end();

/// What the tokens of a row could be, the likeliest grid first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Values,
    /// Labels, or pencil marks with letters. A short title can pass for these.
    Labels,
    /// Too few or too many, or one that is no cell.
    Faulty,
}

pub(super) struct Row<'a> {
    /// Its line's place on the page.
    pub index: usize,
    /// The rules and blank lines just above it.
    pub gap: usize,
    pub cells: Vec<&'a str>,
    pub fit: Fit,
    pub lane: Lane,
}

impl<'a> Row<'a> {
    /// The token in a column. A faulty row's tokens may be out of place, so it has none.
    pub fn cell(&self, x: usize) -> &'a str {
        if self.fit == Fit::Faulty { "" } else { self.cells[x] }
    }
}

/// Rows that follow one another: all those of one grid, and enough more to see where it ends.
pub(super) struct Table<'a> {
    pub page: &'a Page<'a>,
    pub cut: Cut,
    /// Whether each row starts with a label that its cut would not keep whole.
    pub has_labels: bool,
    pub width: usize,
    pub rows: Vec<Row<'a>>,
}

/// The cuts that a first row could have, the most particular first, each with or without a label.
fn cuts(text: &str) -> impl Iterator<Item = (Cut, bool)> {
    let has_label = headers::split_label(text).is_some_and(|(label, _)| is_first_label(label));
    let has_bars = text.contains(is_bar);
    let columns = BOX_WIDTHS.map(Cut::Columns).into_iter().filter(move |_| has_bars);
    let labelled = [Cut::Characters].into_iter().chain(columns.clone()).filter(move |_| has_label);
    let plain = Cut::all(text).into_iter().chain(columns);
    plain.map(|cut| (cut, false)).chain(labelled.map(|cut| (cut, true)))
}

fn is_first_label(token: &str) -> bool {
    headers::number(token).is_some_and(|label| label <= 1)
}

/// Whether a token is a label, or pencil marks in order.
fn is_label(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && (token.len() <= LONGEST_LABEL || token.as_bytes().is_sorted_by(|a, b| a < b))
}

pub(super) fn is_word(token: &str) -> bool {
    Mark::of_any_size(token).is_none() && !is_label(token)
}

/// What a row or a column with these tokens is.
fn lane<'a>(tokens: impl Iterator<Item = &'a str> + Clone) -> Lane {
    let mut written = tokens.clone().filter(|token| !token.is_empty()).peekable();
    match written.peek().copied() {
        None => Lane::Blank,
        _ if counts_up(tokens) => Lane::Header,
        _ if written.clone().all(is_word) => Lane::Note,
        _ => Lane::Cells,
    }
}

impl<'a> Table<'a> {
    /// A table for each way in which the line `start` is a good row.
    pub fn all(page: &'a Page<'a>, start: usize) -> impl Iterator<Item = Self> {
        let lengths = *Shape::SIZES.start() - 1..=LONGEST_LINE;
        let line = Some(page.text(start)).filter(|line| lengths.contains(&line.len()));
        line.into_iter().flat_map(bodies).flat_map(move |body| {
            cuts(body).filter_map(move |(cut, has_labels)| {
                let mut table = Self { page, cut, has_labels, width: 0, rows: Vec::new() };
                let cells = table.tokens(body)?;
                table.width = cells.len();
                (*Shape::SIZES.start()..=WIDEST_TABLE).contains(&table.width).then_some(())?;
                let first = table.row_of(start, cells);
                let is_title = first.fit == Fit::Labels
                    && !repeats_along(&first.cells)
                    && has_prose(page.text(start));
                (first.fit != Fit::Faulty && first.lane != Lane::Note && !is_title)
                    .then(|| table.gather(first))??;
                Some(table)
            })
        })
    }

    fn tokens(&self, text: &'a str) -> Option<Vec<&'a str>> {
        if !self.has_labels {
            return self.cut.apply(text);
        }
        let (label, rest) = headers::split_label(text)?;
        Some([vec![label], self.cut.apply(rest)?].concat())
    }

    fn fit(&self, cells: &[&str]) -> Fit {
        if cells.len() != self.width {
            return Fit::Faulty;
        }
        if cells.iter().all(|cell| matches!(cell.as_bytes(), [b'.' | b'0'..=b'9'])) {
            return Fit::Values;
        }
        let mut inner = cells;
        if self.cut.has_blanks() {
            // Notes may stand in the fields on either side.
            let is_cell = |token: &&str| !token.is_empty() && !is_word(token);
            let end = inner.iter().rposition(is_cell).map_or(0, |last| last + 1);
            inner = &inner[inner.iter().position(is_cell).unwrap_or(0)..end];
        }
        if self.cut != Cut::Characters || self.has_labels {
            let is_row_label = |token: &str| headers::number(token).is_some();
            inner = inner.split_first().filter(|(a, _)| is_row_label(a)).map_or(inner, |(_, b)| b);
            inner = inner.split_last().filter(|(a, _)| is_row_label(a)).map_or(inner, |(_, b)| b);
        }
        let marks: Option<Vec<_>> = inner.iter().map(|cell| Mark::of_any_size(cell)).collect();
        match marks {
            Some(marks) if letters_fit(&marks, self.width.min(LARGEST_SIDE)) => Fit::Values,
            _ if inner.iter().any(|cell| is_word(cell)) => Fit::Faulty,
            _ => Fit::Labels,
        }
    }

    fn row_of(&self, index: usize, cells: Vec<&'a str>) -> Row<'a> {
        let (text, mut fit) = (self.page.text(index), self.fit(&cells));
        let is_id = || text.trim().bytes().skip(1).all(|byte| byte.is_ascii_digit());
        if fit == Fit::Labels && (text.contains(':') || is_id()) {
            fit = Fit::Faulty;
        }
        let lane = match lane(cells.iter().copied()) {
            _ if fit == Fit::Faulty => Lane::Faulty,
            Lane::Blank if is_markdown_rule(self.page.text(index + 1)) => Lane::Header,
            Lane::Cells if is_bare(text) && !text.contains('.') => Lane::Dashes,
            lane => lane,
        };
        Row { index, gap: 0, cells, fit, lane }
    }

    /// The best row that a line makes in this style, if it is nearer a row than a title or a rule.
    pub fn row(&self, index: usize) -> Option<Row<'a>> {
        let line = Some(self.page.text(index))
            .filter(|line| line.len() <= LONGEST_LINE && !lists_sums(line))?;
        // Most rows of most collections are plain, and need no search for their margins.
        let is_plain = line.bytes().all(|byte| matches!(byte, b' ' | b'.' | b'0'..=b'9'));
        if let Some(cells) = is_plain.then(|| self.tokens(line)).flatten()
            && cells.len() == self.width
            && let row @ Row { lane: Lane::Cells, .. } = self.row_of(index, cells)
        {
            return Some(row);
        }
        let rows = bodies(line).into_iter().filter_map(|body| self.tokens(body));
        let rank = |row: &Row| {
            let has_note = row.fit != Fit::Faulty && row.cells.iter().any(|cell| is_word(cell));
            (row.fit, has_note, row.cells.len().abs_diff(self.width))
        };
        let row = rows
            .map(|cells| self.row_of(index, cells))
            .reduce(|best, other| if rank(&other) < rank(&best) { other } else { best })?;
        let is_row = match row.lane {
            Lane::Dashes => self.uses_hole(&row),
            Lane::Faulty => {
                let count = row.cells.len();
                let is_rule = row.cells.iter().all(|cell| is_bare(cell))
                    && (!line.contains('.') || line.contains('-'));
                let has_few_strays =
                    || strays(&row.cells, self.width.min(LARGEST_SIDE)).len() * 4 <= count;
                let shares_labels = |other: &Row| {
                    let is_shared = |cell: &&&str| {
                        cell.starts_with(char::is_alphabetic) && other.cells.contains(cell)
                    };
                    !line.contains(':') && row.cells.iter().filter(is_shared).count() > 1
                };
                let mut nearest = self.rows.first().into_iter().chain(self.rows.last());
                // From a third to twice as long as it should be.
                (count * 3 >= self.width && count <= self.width * 2 && !is_rule)
                    && (has_few_strays() || nearest.any(shares_labels))
            }
            Lane::Note => !is_bare(line),
            _ => true,
        };
        is_row.then_some(row)
    }

    /// A line of dashes is a row only where the rows nearby use dashes.
    fn uses_hole(&self, row: &Row) -> bool {
        let top = self.rows.first().map_or(row.index, |top| top.index);
        let nearby = (top..top + self.width.min(LARGEST_SIDE)).map(|index| self.page.text(index));
        let written = Vec::from_iter(nearby.filter(|text| !is_bare(text)));
        row.cells.iter().all(|mark| written.iter().any(|text| text.contains(mark)))
    }

    fn gather(&mut self, first: Row<'a>) -> Option<()> {
        let (page, start, side) = (self.page, first.index, self.width.min(LARGEST_SIDE));
        (first.lane != Lane::Dashes || self.uses_hole(&first)).then_some(())?;
        let (mut gap, mut faulty, mut margin) = (0, 0, usize::from(first.lane != Lane::Cells));
        self.rows.push(first);
        for index in start + 1..page.lines.len() {
            let count = self.rows.len();
            let Some(row) = self.row(index) else {
                // A rule may have help text beside it, but a title has nothing else.
                let is_rule = |body: &&str| is_bare(body) && body.contains(['-', '─', '═']);
                let is_gap =
                    is_bare(page.text(index)) || bodies(page.text(index)).iter().any(is_rule);
                gap += 1;
                if is_gap && gap <= WIDEST_GAP { continue } else { break }
            };
            faulty += usize::from(row.fit == Fit::Faulty);
            margin += usize::from(margin == count && row.lane != Lane::Cells);
            let is_hopeless = faulty > 2 * (count + 1 - faulty) + SPARE_FAULTY_ROWS;
            let labels = || self.rows[margin.min(count)..].iter().map(|row| row.cells[0]);
            let ends_labels = count == margin + side - 1 && faulty == 0 && counts_up(labels());
            let restarts =
                ends_labels && row.cells.first().is_some_and(|cell| is_first_label(cell));
            if is_hopeless || count == GRIDS_IN_VIEW * side || restarts {
                break;
            }
            let is_past = count >= margin + side && (gap > 0 || row.lane == Lane::Blank);
            self.rows.push(Row { gap: std::mem::take(&mut gap), ..row });
            if is_past && count >= margin + side + usize::from(self.has_spacers()) * side {
                break;
            }
        }
        let cells = self.rows.iter().flat_map(|row| row.cells.iter().copied());
        (self.cut.box_width().is_none() || columns::has_blank_holes(cells)).then_some(())
    }

    fn has_spacers(&self) -> bool {
        self.rows[..self.rows.len() - 1].iter().any(|row| row.lane.is_spacing())
    }

    /// Whether these rows, or as many just below them, are labels. Clues need no gap to part them
    /// from their regions.
    pub fn meets_labels(&self, rows: &[usize]) -> bool {
        let are_labels_from = |top: usize| {
            let square = self.rows[top..].iter().take(rows.len()).map(|row| &row.cells[..]);
            are_labels(&Vec::from_iter(square))
        };
        let end = rows[rows.len() - 1] + 1;
        self.rows.len() - end + 1 >= rows.len() && are_labels_from(rows[0]) != are_labels_from(end)
    }

    /// The rows, with those that fit worse than `fit` as faulty.
    pub fn down(&self, fit: Fit) -> Axis {
        let lane = |row: &Row| match row.lane {
            Lane::Cells if row.fit > fit => Lane::Faulty,
            lane => lane,
        };
        Axis {
            lanes: self.rows.iter().map(lane).collect(),
            gaps: self.rows.iter().map(|row| row.gap).collect(),
        }
    }

    /// The columns of some good rows.
    pub fn across(&self, rows: &[usize]) -> Axis {
        let column = |x: usize| lane(rows.iter().map(move |&y| self.rows[y].cell(x)));
        Axis { lanes: (0..self.width).map(column).collect(), gaps: vec![0; self.width] }
    }
}

fn is_markdown_rule(text: &str) -> bool {
    text.chars().all(|c| "|-: ".contains(c)) && text.contains('-') && text.matches('|').count() > 3
}
