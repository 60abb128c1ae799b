//! Takes the one board that some rows fit best.

use std::collections::BTreeSet;

use super::overlay::{MOST_FAULTS, Overlay, Rows, is_hole};
use super::{blank, name, named};
use crate::advice::Advice;
use crate::puzzle::listed;
use crate::read::cells::interpret::side_of;
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::input::Source;
use crate::read::signs::plausibility::repeats;

/// What some rows hold.
pub(super) struct Choice {
    /// A fault's `cell` is its row.
    pub found: Found,
    pub rows_taken: usize,
}

/// One way to read the rows.
struct Candidate<'a> {
    overlay: Overlay<'a>,
    found: Found,
    doubts: Doubts,
}

/// What speaks against a candidate, the gravest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Doubts {
    faults: usize,
    spare_rows: usize,
    mixes_hole_marks: bool,
    clashes: bool,
}

pub(super) fn choose(rows: &Rows, source: Source) -> Option<Choice> {
    on_stated_board(rows, source).or_else(|| on_named_board(rows, source))
}

/// The caller has said which board it is, so as many rows as one grid has may be faulty.
fn on_stated_board(rows: &Rows, source: Source) -> Option<Choice> {
    let blank = match blank(source.board?, source.given) {
        Ok(blank) => blank,
        Err(fault) => return Some(Choice { found: Err(fault), rows_taken: rows.tokens.len() }),
    };
    let overlays =
        rows.overlays(&blank).into_iter().filter(|overlay| overlay.faults.len() <= blank.size());
    best(overlays.map(|overlay| Candidate::new(overlay, rows)).collect(), rows)
}

fn on_named_board(rows: &Rows, source: Source) -> Option<Choice> {
    let candidates = named(source)
        .iter()
        .flat_map(|blank| rows.overlays(blank))
        .filter(|overlay| overlay.faults.len() <= MOST_FAULTS && reaches_every_edge(overlay))
        .map(|overlay| Candidate::new(overlay, rows))
        .filter(|candidate| !candidate.is_likelier_one_grid());
    best(candidates.collect(), rows)
}

/// The candidate with the least against it. A tie between sound ones is an error.
fn best(mut candidates: Vec<Candidate>, rows: &Rows) -> Option<Choice> {
    let least = candidates.iter().map(|candidate| candidate.doubts).min()?;
    candidates.retain(|candidate| candidate.doubts == least);
    let found = if candidates.len() == 1 || least.faults > 0 {
        candidates.swap_remove(0).found
    } else {
        Err(tie(&candidates))
    };
    Some(Choice { found, rows_taken: rows.tokens.len() - least.spare_rows })
}

fn tie(candidates: &[Candidate]) -> Fault {
    let names =
        BTreeSet::from_iter(candidates.iter().map(|candidate| name(candidate.overlay.blank)));
    if names.len() == 1 {
        return Fault::damaged(
            "the board could start in several columns; write 0 or . in its first",
        );
    }
    let cause = format!("these grids overlap, and could be a {}", listed(names, "or"));
    Fault::damaged(cause).advising(Advice::UseBoard)
}

/// A smaller puzzle with empty margins fits any board. A true one has clues in its outer boxes.
fn reaches_every_edge(overlay: &Overlay) -> bool {
    let (board, shape) = (overlay.blank.board(), overlay.blank.shape());
    let (mut reaches_bottom, mut reaches_right) = (false, false);
    for (cell, _) in board.cells().zip(&overlay.cells).filter(|(_, token)| !is_hole(token)) {
        reaches_bottom |= cell.row() + shape.box_rows() > board.height();
        reaches_right |= cell.column() + shape.box_columns() > board.width();
    }
    reaches_bottom && reaches_right
}

impl<'a> Candidate<'a> {
    fn new(overlay: Overlay<'a>, rows: &Rows) -> Self {
        let found = overlay.read();
        let hole_marks = BTreeSet::from_iter(overlay.cells.iter().filter(|token| is_hole(token)));
        let doubts = Doubts {
            faults: overlay.faults.len().max(found.is_err().into()),
            spare_rows: rows.tokens.len().saturating_sub(overlay.blank.board().height()),
            mixes_hole_marks: hole_marks.len() > 1,
            clashes: found.as_ref().is_ok_and(|entry| entry.puzzle.clash().is_some()),
        };
        Self { overlay, found, doubts }
    }

    /// Whether the same tokens are one larger grid: a butterfly has the cells of a 12×12.
    fn is_likelier_one_grid(&self) -> bool {
        let Overlay { cells, fillers, written, .. } = &self.overlay;
        let Some(side) = side_of(written.len()) else { return false };
        let has_own_mark_off_board = fillers.first().is_some_and(|filler| !cells.contains(filler));
        if has_own_mark_off_board {
            return false;
        }
        let Some(digits) = self.written_digits() else { return true };
        let has_pencil_marks =
            self.found.as_ref().is_ok_and(|entry| entry.puzzle.candidates.is_some());
        let is_sound_as_one = repeats(&digits, side, None) == 0 && !has_pencil_marks;
        let is_sound_as_board = self.found.is_ok() && !self.doubts.clashes;
        is_sound_as_one || (fillers.is_empty() && !is_sound_as_board)
    }

    /// Each token's digit, or 0. `None` if one could only be of a larger grid.
    fn written_digits(&self) -> Option<Vec<u8>> {
        let digit = |token: &&str| match Mark::of_any_size(token) {
            _ if is_hole(token) => Some(0),
            Some(Mark::Number(number)) if usize::from(number) <= HIGHEST_DIGIT => Some(number),
            Some(Mark::Candidates(_)) if self.found.is_ok() => Some(0),
            _ => None,
        };
        self.overlay.written.iter().map(digit).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether twelve rows with these clues, each a row, a column and a value, are read as a board.
    fn is_board(clues: &[(usize, usize, &str)]) -> bool {
        let mut tokens = vec![vec!["."; 12]; 12];
        for &(row, column, value) in clues {
            tokens[row - 1][column - 1] = value;
        }
        choose(&Rows { tokens, ..Rows::default() }, Source::default()).is_some()
    }

    #[test]
    fn a_digit_twice_in_a_row_of_twelve_shows_a_board() {
        assert!(is_board(&[(12, 1, "5"), (12, 12, "5")]));
        assert!(!is_board(&[(12, 1, "5"), (12, 12, "6")]));
    }

    #[test]
    fn a_value_above_nine_shows_one_grid() {
        assert!(!is_board(&[(12, 1, "5"), (12, 12, "5"), (1, 1, "11")]));
    }

    #[test]
    fn a_board_has_a_clue_in_its_last_band() {
        assert!(is_board(&[(10, 1, "5"), (10, 12, "5")]));
        assert!(!is_board(&[(9, 1, "5"), (9, 12, "5")]));
    }
}
