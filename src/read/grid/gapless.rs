//! Grids with nothing between them. If one has lost or gained a row, only the clashes in those
//! after it show where it ends.
//!
//! Twenty-six rows of nine cells are two grids and one of eight rows. That one may be the first,
//! the second or the third. Each is a *guess*, whose *cost* is the clashes in the other two.

use std::cell::OnceCell;
use std::ops::Range;

use super::classify::{are_labels, clashes};
use super::gather::GRIDS_IN_VIEW;
use super::row::{Row, tokens_of};

/// A grid is taken as sound once this many after it have been seen.
const GRIDS_AHEAD: usize = 3;
/// One mistyped value can clash in its row, its column and its box.
const CLASHES_FROM_A_SLIP: usize = 3;

/// The rows of the first grid in a run that has too few or too many, or else an empty range after
/// the last grid that is known to be whole. `columns` are those of the grids.
pub(super) fn first_damage(rows: &[Row], columns: &[usize]) -> Range<usize> {
    let collection = Collection { rows, columns, clashes_from: vec![OnceCell::new(); rows.len()] };
    let settled = collection.settled_rows();
    match collection.likeliest_damage() {
        Some(damaged) if damaged.start < settled => damaged,
        _ => settled..settled,
    }
}

struct Collection<'a> {
    rows: &'a [Row<'a>],
    columns: &'a [usize],
    /// The clashes in the grid that starts at each row, once they have been counted.
    clashes_from: Vec<OnceCell<usize>>,
}

/// That these rows are the damaged grid, and all the others whole grids.
struct Guess {
    damaged: Range<usize>,
    cost: usize,
}

impl Collection<'_> {
    fn size(&self) -> usize {
        self.columns.len()
    }

    fn is_end_in_view(&self) -> bool {
        self.rows.len() + self.size() <= GRIDS_IN_VIEW * self.size()
    }

    /// The rows that later ones can say nothing more about.
    fn settled_rows(&self) -> usize {
        if self.is_end_in_view() {
            return self.rows.len();
        }
        (self.rows.len() / self.size() - GRIDS_AHEAD) * self.size()
    }

    fn likeliest_damage(&self) -> Option<Range<usize>> {
        let guesses = self.guesses();
        let best = guesses.iter().min_by_key(|guess| (guess.cost, guess.damaged.len()))?;
        let comes_out_even = self.rows.len().is_multiple_of(self.size());
        if comes_out_even && !self.explains_most_clashes(best) {
            return None;
        }
        // Where several places fit as well, none of the grids between them can be trusted.
        let mut damaged = best.damaged.clone();
        for guess in &guesses {
            if guess.cost == best.cost && guess.damaged.len() == best.damaged.len() {
                damaged.end = damaged.end.max(guess.damaged.end);
            }
        }
        Some(damaged)
    }

    /// Whether a guess removes more than half of the clashes, and more than a slip can cause.
    fn explains_most_clashes(&self, guess: &Guess) -> bool {
        2 * guess.cost + CLASHES_FROM_A_SLIP < self.clashes_in(0..self.rows.len())
    }

    /// For each length, they are in order from the top.
    fn guesses(&self) -> Vec<Guess> {
        let count = self.rows.len();
        let mut guesses = Vec::new();
        for length in self.damaged_lengths().into_iter().filter(|&length| length <= count) {
            for start in (0..=count - length).step_by(self.size()) {
                let cost = self.clashes_in(0..start) + self.clashes_in(start + length..count);
                guesses.push(Guess { damaged: start..start + length, cost });
            }
        }
        guesses
    }

    /// How many rows a damaged grid could have. There are none if nothing suggests damage.
    fn damaged_lengths(&self) -> Vec<usize> {
        let size = self.size();
        if !self.is_end_in_view() && self.clashes_in(0..self.rows.len()) <= CLASHES_FROM_A_SLIP {
            return Vec::new();
        }
        match self.rows.len() % size {
            0 if self.is_end_in_view() => Vec::new(),
            0 => (1..=size + 1).filter(|&length| length != size).collect(),
            left_over => vec![left_over, size + left_over],
        }
    }

    /// The clashes in the whole grids that some rows make, from the first of them on.
    fn clashes_in(&self, rows: Range<usize>) -> usize {
        let tops = (rows.start..(rows.end + 1).saturating_sub(self.size())).step_by(self.size());
        tops.map(|top| *self.clashes_from[top].get_or_init(|| self.count_clashes(top))).sum()
    }

    /// A faulty row counts as one clash, and a square of labels has none.
    fn count_clashes(&self, top: usize) -> usize {
        let rows = &self.rows[top..top + self.size()];
        let count = clashes_in_grid(rows, self.columns);
        if count > 0 && are_labels(&tokens_of(rows)) {
            return 0;
        }
        count + rows.iter().filter(|row| row.is_faulty()).count()
    }
}

/// The clashes in the square that takes these rows and columns.
pub(super) fn clashes_in_grid(rows: &[Row], columns: &[usize]) -> usize {
    let cells = rows.iter().flat_map(|row| columns.iter().map(move |&x| row.cell(x)));
    clashes(cells, columns.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::grid::gather::tables;
    use crate::read::typed::{lines, page};

    const FIRST: &str = "2 1 4 .\n4 3 . 1\n1 . 3 4\n. 4 1 2\n";
    const SECOND: &str = "3 4 . 1\n. 2 4 3\n4 3 1 .\n2 . 3 4\n";

    fn damage(text: &str) -> Range<usize> {
        let lines = lines(text);
        first_damage(&tables(&page(&lines), 0).next().unwrap().rows, &[0, 1, 2, 3])
    }

    #[test]
    fn clashes_show_which_grid_lost_a_row() {
        let short = "3 4 . 1\n4 3 1 .\n2 . 3 4\n";
        assert_eq!(damage(&[FIRST, short, FIRST].concat()), 4..7);
        assert_eq!(damage(&[FIRST, SECOND, FIRST].concat()), 12..12);
    }

    #[test]
    fn the_last_three_grids_wait_unless_the_end_is_in_view() {
        assert_eq!(damage(&FIRST.repeat(11)), 44..44);
        assert_eq!(damage(&FIRST.repeat(12)), 36..36);
    }
}
