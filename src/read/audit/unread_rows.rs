//! Unread lines that are the rows of a grid, in a style that no layout knows.
//!
//! ```text
//! 53~~7~~~~      each *symbol* is taken for a cell, and any but 1 to 9 for a hole
//! 6~~195~~~      five such lines running are an error, so that no grid is lost in silence
//! ```

use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::cells::separators::words;
use crate::read::error::Fault;
use crate::read::grid::margins::body;
use crate::read::input::Line;
use crate::read::signs::fields::{is_decimal, starts_with_date};

/// Five rows of a 9×9: more than half of it.
const CELLS_OF_A_PUZZLE: usize = 45;
/// A row of a 9×9 that has lost a cell.
const FEWEST_CELLS_IN_A_ROW: usize = 8;
/// One cell in this many is a hole, even with the solution printed beside the puzzle.
const CELLS_PER_HOLE_WITH_SOLUTION: usize = 5;
/// A row of nine cells may have two words among them, such as timings or comparisons.
const CELLS_PER_OTHER_WORD: usize = 4;

/// The last few unread lines, if each was like a row.
#[derive(Default)]
pub(super) struct UnreadRows {
    first: Option<Line>,
    total: Tally,
}

#[derive(Default)]
struct Tally {
    cells: usize,
    holes: usize,
}

impl UnreadRows {
    /// Counts one more line, and gives an error once the rows have enough cells for a puzzle.
    pub fn add(&mut self, line: &Line) -> Option<Fault> {
        let Some(row) = tally_of_row(&line.text) else {
            *self = Self::default();
            return None;
        };
        let first = self.first.get_or_insert_with(|| line.clone());
        self.total.cells += row.cells;
        self.total.holes += row.holes;
        let Tally { cells, holes } = self.total;
        if cells < CELLS_OF_A_PUZZLE || holes * CELLS_PER_HOLE_WITH_SOLUTION < cells {
            return None;
        }
        let cause = "the lines from here look like a grid, but their cells cannot be told apart; \
                     write each row as its values, with 0 or . for a hole";
        Some(Fault::damaged(cause).at(first, 0))
    }
}

/// Counts the cells of a line that has enough for a row, and little else.
fn tally_of_row(text: &str) -> Option<Tally> {
    if text.len() < HIGHEST_DIGIT || !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let body = body(text);
    if body.contains('=') || starts_with_date(text) {
        return None;
    }
    let (mut tally, mut other_words) = (Tally::default(), 0);
    for word in words(body) {
        if may_be_cells(word) {
            tally.cells += word.chars().count();
            tally.holes += word.chars().filter(|symbol| !matches!(symbol, '1'..='9')).count();
        } else {
            other_words += 1;
        }
    }
    let is_row = tally.cells >= FEWEST_CELLS_IN_A_ROW
        && other_words * CELLS_PER_OTHER_WORD <= tally.cells
        && tally.holes < tally.cells;
    is_row.then_some(tally)
}

fn may_be_cells(word: &str) -> bool {
    if word.contains(['+', '<', '>']) || is_decimal(word) {
        return false;
    }
    // `x` is a hole alone or in a packed row, but `x12` is a name.
    let x_is_hole = word.len() == 1 || word.len() >= HIGHEST_DIGIT;
    let mut letters = word.chars().filter(|c| c.is_alphabetic());
    letters.all(|letter| x_is_hole && matches!(letter, 'x' | 'X'))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::lines;

    fn is_refused(text: &str) -> bool {
        let mut rows = UnreadRows::default();
        lines(text).iter().any(|line| rows.add(line).is_some())
    }

    #[test]
    fn five_rows_are_a_grid_and_four_are_not() {
        assert!(is_refused(&"53~~7~~~~\n".repeat(5)));
        assert!(!is_refused(&"53~~7~~~~\n".repeat(4)));
    }

    #[test]
    fn a_grid_has_a_share_of_holes() {
        assert!(is_refused(&"5346789~~\n".repeat(5)));
        assert!(!is_refused(&"53467891~\n".repeat(5)));
    }

    #[test]
    fn a_row_has_eight_cells_and_few_other_words() {
        assert!(tally_of_row("53~~ 7~~~").is_some());
        assert!(tally_of_row("53~~  7~~").is_none());
        assert!(tally_of_row("53~~7~~~~ 0.5 0.5").is_some());
        assert!(tally_of_row("53~~7~~~~ 0.5 0.5 0.5").is_none());
    }

    #[test]
    fn the_times_in_a_log_are_no_rows() {
        assert!(!is_refused(&"2024-01-10 12:00:05 solved\n".repeat(9)));
    }
}
