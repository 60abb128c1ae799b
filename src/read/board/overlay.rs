//! Lays rows of tokens over one board.
//!
//! A row is either *full*, with a token for every column and holes off the board, or *compact*, with
//! only the cells that exist. So spaces, a filler and nothing at all between the grids are read alike.

use std::cmp::Ordering;
use std::iter::repeat;

use super::name;
use crate::puzzle::{Board, Cell, Puzzle};
use crate::read::cells::interpret::fill;
use crate::read::cells::mark::Mark;
use crate::read::entry::{Evidence, Found};
use crate::read::error::{Fault, quoted};

/// With more faulty rows than this, nothing shows that a board was meant: they may be separate grids.
pub(super) const MOST_FAULTS: usize = 1;

#[derive(Default)]
pub(super) struct Rows<'a> {
    /// One list for each row, or a single list for the whole board.
    pub tokens: Vec<Vec<&'a str>>,
    /// Where each row starts in its line, if it has one.
    pub indents: Vec<usize>,
    /// Whether an empty token can be a hole, and so a margin too.
    pub has_blanks: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowForm {
    /// `margin` tokens come before the board's first column.
    Full {
        margin: usize,
    },
    Compact,
}

/// Rows as they lie on one board.
pub(super) struct Overlay<'a> {
    pub blank: &'a Puzzle,
    /// A token for each cell.
    pub cells: Vec<&'a str>,
    /// The tokens that are off the board.
    pub fillers: Vec<&'a str>,
    /// Both of those, as they were written.
    pub written: Vec<&'a str>,
    /// Each fault's `cell` holds the index of its row.
    pub faults: Vec<Fault>,
}

pub(super) fn is_hole(token: &str) -> bool {
    Mark::of_any_size(token).is_some_and(Mark::may_be_hole)
}

/// The columns in which a row of the board has cells.
fn columns_of(board: &Board, y: usize) -> impl Iterator<Item = usize> {
    (0..board.width()).filter(move |&x| board.has(Cell::at(y, x)))
}

impl<'a> Rows<'a> {
    /// Each way in which the rows could lie on a board.
    pub fn overlays(&self, blank: &'a Puzzle) -> Vec<Overlay<'a>> {
        let board = blank.board();
        if let [all] = &self.tokens[..] {
            return Self::split(all, board).map_or(Vec::new(), |rows| rows.overlays(blank));
        }
        if self.tokens.len() < board.height() {
            return Vec::new();
        }
        if self.has_blanks {
            return self
                .margins(blank)
                .map(|margin| self.lay(blank, RowForm::Full { margin }))
                .collect();
        }
        if self.are_full(board) {
            return vec![self.lay(blank, RowForm::Full { margin: 0 })];
        }
        let overlay = self.lay(blank, RowForm::Compact);
        let fits = overlay.faults.len() <= MOST_FAULTS && !self.indents_contradict(board);
        if fits { vec![overlay] } else { Vec::new() }
    }

    /// One list for the whole board as rows, if it has the right length for either form.
    fn split(all: &[&'a str], board: &Board) -> Option<Self> {
        let is_compact = all.len() == board.cell_count();
        if !is_compact && all.len() != board.height() * board.width() {
            return None;
        }
        let (mut rest, mut rows) = (all, Self::default());
        for y in 0..board.height() {
            let length = if is_compact { columns_of(board, y).count() } else { board.width() };
            rows.tokens.push(rest.split_off(..length)?.to_vec());
        }
        Some(rows)
    }

    /// How many blank tokens could be a margin. The first box has a clue in one of its columns.
    fn margins(&self, blank: &Puzzle) -> impl Iterator<Item = usize> {
        let first_filled = |row: &Vec<&str>| row.iter().position(|token| !token.is_empty());
        let rows = &self.tokens[..blank.board().height()];
        let widest = rows.iter().filter_map(first_filled).min().unwrap_or(0);
        widest.saturating_sub(blank.shape().box_columns() - 1)..=widest
    }

    fn are_full(&self, board: &Board) -> bool {
        if board.cell_count() == board.height() * board.width() {
            return true;
        }
        let rows = &self.tokens[..board.height()];
        let full_rows = rows.iter().filter(|row| row.len() == board.width()).count();
        let first_is_compact = rows[0].len() == columns_of(board, 0).count();
        full_rows * 2 > rows.len() && !first_is_compact
    }

    /// Whether a row is indented to the left of the first where the board has it to the right, or
    /// the other way round. That tells a board from its mirror image.
    fn indents_contradict(&self, board: &Board) -> bool {
        (0..board.height()).any(|y| {
            let on_board = columns_of(board, y).next().cmp(&columns_of(board, 0).next());
            let in_text = self.indents.get(y).cmp(&self.indents.first());
            on_board != Ordering::Equal && in_text == on_board.reverse()
        })
    }

    fn lay(&self, blank: &'a Puzzle, form: RowForm) -> Overlay<'a> {
        let board = blank.board();
        let mut overlay = Overlay {
            blank,
            cells: Vec::new(),
            fillers: Vec::new(),
            written: Vec::new(),
            faults: Vec::new(),
        };
        for (y, row) in self.tokens[..board.height()].iter().enumerate() {
            let (columns, row) = match form {
                RowForm::Full { margin } => {
                    (Vec::from_iter(0..board.width()), without_margins(row, margin))
                }
                RowForm::Compact => (Vec::from_iter(columns_of(board, y)), &row[..]),
            };
            if row.len() > columns.len() || (row.len() < columns.len() && !self.has_blanks) {
                overlay.note_wrong_length(y, row.len(), columns.len());
            }
            for (x, &token) in columns.into_iter().zip(row.iter().chain(repeat(&""))) {
                overlay.put(Cell::at(y, x), token);
            }
        }
        overlay
    }
}

/// A row without its first `margin` tokens, or the blanks at its end.
fn without_margins<'r, 'a>(row: &'r [&'a str], margin: usize) -> &'r [&'a str] {
    let end = row.iter().rposition(|token| !token.is_empty()).map_or(0, |last| last + 1);
    row.get(margin..end).unwrap_or_default()
}

impl<'a> Overlay<'a> {
    fn note_wrong_length(&mut self, y: usize, found: usize, wanted: usize) {
        let (row, name) = (y + 1, name(self.blank));
        let cause = format!(
            "row {row} has {found} cells, but on a {name} board it has {wanted}; look for a missing or extra cell"
        );
        self.faults.push(Fault::damaged(cause).in_cell(y));
    }

    fn put(&mut self, place: Cell, token: &'a str) {
        self.written.push(token);
        if self.blank.board().has(place) {
            return self.cells.push(token);
        }
        self.fillers.push(token);
        if !is_hole(token) {
            let (token, name) = (quoted(token), name(self.blank));
            let cause = format!(
                "{token} at {place} is off the {name} board; move it, or write a hole there"
            );
            self.faults.push(Fault::damaged(cause).in_cell(place.y.into()));
        }
    }

    /// The puzzle. A fault's `cell` is its row.
    pub fn read(&self) -> Found {
        if let Some(fault) = self.faults.first() {
            return Err(fault.clone());
        }
        let in_row = |fault: Fault| {
            let row = self.blank.board().cell(fault.cell).y;
            fault.in_cell(row.into())
        };
        let entry = fill(self.blank.clone().into(), &self.cells, Mark::parse).map_err(in_row)?;
        Ok(entry.with_evidence(Evidence::Rows))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    const COMPACT: &str = "1...\n..2.\n.3...1\n...4..\n..4.\n....";

    /// The cells of each way in which a text lies on two 4×4 grids, or else its first fault.
    fn laid(text: &str) -> Vec<String> {
        let blank =
            super::super::blank("r1c1,r3c3".parse().unwrap(), Shape::for_size(4).ok()).unwrap();
        let tokens = text.lines().map(|line| line.matches(|_| true).collect()).collect();
        let overlays = Rows { tokens, ..Rows::default() }.overlays(&blank);
        let told = |overlay: &Overlay| match overlay.faults.first() {
            Some(fault) => format!("fault in row {}", fault.cell + 1),
            None => overlay.cells.concat(),
        };
        overlays.iter().map(told).collect()
    }

    #[test]
    fn compact_rows_full_rows_and_one_list_are_read_alike() {
        let cells = COMPACT.replace('\n', "");
        assert_eq!(laid(COMPACT), [cells.as_str()]);
        assert_eq!(laid("1...00\n..2.00\n.3...1\n...4..\n00..4.\n00...."), [cells.as_str()]);
        assert_eq!(laid(&cells), [cells.as_str()]);
    }

    #[test]
    fn a_value_off_the_board_is_a_fault() {
        assert_eq!(laid("1...00\n..2.03\n.3...1\n...4..\n00..4.\n00...."), ["fault in row 2"]);
    }

    #[test]
    fn one_short_row_is_a_fault_and_two_are_no_board() {
        let one_short = COMPACT.replace(".3...1", ".3...");
        assert_eq!(laid(&one_short), ["fault in row 3"]);
        assert!(laid(&one_short.replace("...4..", "...4.")).is_empty());
    }
}
