//! Lays rows of tokens over boards, and takes the one board that they fit.
//!
//! A row either has a token for every column, with holes off the board, or has only the cells that
//! exist. So spaces, a filler and nothing at all between the grids are read alike.

use std::{collections::BTreeSet, iter::repeat};

use super::{blank, name, named};
use crate::advice::Advice;
use crate::puzzle::{Board, Cell, Puzzle, listed};
use crate::read::cells::interpret::{fill, side_of};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::{Evidence, Found};
use crate::read::error::{Fault, quoted};
use crate::read::input::Source;
use crate::read::signs::plausibility::repeats;

#[derive(Default)]
pub(super) struct Rows<'a> {
    /// One list for each row, or a single list for the whole board.
    pub tokens: Vec<Vec<&'a str>>,
    /// Where each row starts in its line, if it has one.
    pub indents: Vec<usize>,
    /// Whether an empty token can be a hole, and so a margin too.
    pub has_blanks: bool,
}

/// Rows as they lie on one board.
struct Overlay<'a> {
    blank: &'a Puzzle,
    /// A token for each cell.
    cells: Vec<&'a str>,
    /// The tokens between the grids.
    gaps: Vec<&'a str>,
    /// All the tokens, of cells and of gaps, as they were written.
    written: Vec<&'a str>,
    /// Each fault's `cell` holds the index of its row.
    faults: Vec<Fault>,
}

/// What speaks against a reading, the gravest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Doubts {
    faults: usize,
    spare_rows: usize,
    mixes_hole_marks: bool,
    clashes: bool,
}

fn is_hole(token: &str) -> bool {
    Mark::of_any_size(token).is_some_and(Mark::may_be_hole)
}

fn own_columns(board: &Board, y: usize) -> impl Iterator<Item = usize> + Clone {
    (0..board.width()).filter(move |&x| board.has(Cell::at(y, x)))
}

/// The puzzle that some rows hold, and how many of them it takes. A fault's `cell` is its row.
pub(super) fn read(rows: &Rows, source: Source) -> Option<(Found, usize)> {
    let stated = match source.board.map(|kind| blank(kind, source.given)).transpose() {
        Ok(stated) => stated,
        Err(fault) => return Some((Err(fault), rows.tokens.len())),
    };
    choose(rows, stated.as_slice(), true).or_else(|| choose(rows, named(source), false))
}

fn choose(rows: &Rows, blanks: &[Puzzle], is_stated: bool) -> Option<(Found, usize)> {
    let overlays = blanks.iter().flat_map(|blank| rows.overlays(blank));
    let is_plausible = |overlay: &Overlay| match is_stated {
        true => overlay.faults.len() <= overlay.blank.size(),
        false => overlay.faults.len() <= 1 && overlay.reaches_every_edge(),
    };
    let mut readings = Vec::from_iter(overlays.filter(is_plausible).filter_map(|overlay| {
        let found = overlay.read();
        (is_stated || !overlay.is_likelier_one_grid(&found))
            .then(|| (overlay.doubts(&found, rows), found, overlay))
    }));
    let least = readings.iter().map(|(doubts, ..)| *doubts).min()?;
    readings.retain(|(doubts, ..)| *doubts == least);
    let taken = rows.tokens.len() - least.spare_rows;
    if readings.len() == 1 || least.faults > 0 {
        return Some((readings.swap_remove(0).1, taken));
    }
    let names = BTreeSet::from_iter(readings.iter().map(|(.., overlay)| name(overlay.blank)));
    let fault = match names.len() {
        1 => Fault::damaged("the board could start in several columns; write 0 or . in its first"),
        _ => Fault::damaged(format!("these grids overlap, and could be a {}", listed(names, "or")))
            .advising(Advice::UseBoard),
    };
    Some((Err(fault), taken))
}

impl<'a> Rows<'a> {
    fn overlays(&self, blank: &'a Puzzle) -> Vec<Overlay<'a>> {
        let board = blank.board();
        if let [all] = &self.tokens[..] {
            let is_own = all.len() == board.cell_count();
            if !is_own && all.len() != board.height() * board.width() {
                return Vec::new();
            }
            let mut rest = all.as_slice();
            let length = |y| if is_own { own_columns(board, y).count() } else { board.width() };
            let rows = (0..board.height()).filter_map(|y| rest.split_off(..length(y)));
            return Self { tokens: rows.map(Vec::from).collect(), ..Self::default() }
                .overlays(blank);
        }
        let Some(rows) = self.tokens.get(..board.height()) else { return Vec::new() };
        if self.has_blanks {
            let start = |row: &Vec<&str>| row.iter().position(|token| !token.is_empty());
            let margin = rows.iter().filter_map(start).min().unwrap_or(0);
            let margins = margin.saturating_sub(blank.shape().box_columns() - 1)..=margin;
            return margins.map(|margin| self.lay(blank, margin, false)).collect();
        }
        let is_full_width =
            rows.iter().filter(|row| row.len() == board.width()).count() * 2 > rows.len();
        if is_full_width && rows[0].len() != own_columns(board, 0).count()
            || board.cell_count() == board.height() * board.width()
        {
            return vec![self.lay(blank, 0, false)];
        }
        let is_indented_otherwise = |y: usize| {
            let shift = own_columns(board, y).next().cmp(&own_columns(board, 0).next());
            self.indents.get(y).cmp(&self.indents.first()) == shift.reverse() && shift.is_ne()
        };
        // Separate grids, one under another, must not pass for a board with a few short rows.
        let overlay = Some(self.lay(blank, 0, true)).filter(|overlay| overlay.faults.len() <= 1);
        Vec::from_iter(overlay.filter(|_| !(0..board.height()).any(is_indented_otherwise)))
    }

    /// `skips_gaps` if the rows have no tokens for the places that are off the board.
    fn lay(&self, blank: &'a Puzzle, margin: usize, skips_gaps: bool) -> Overlay<'a> {
        let (mut cells, mut gaps, mut written, mut faults) = (vec![], vec![], vec![], vec![]);
        let board = blank.board();
        for (y, row) in self.tokens[..board.height()].iter().enumerate() {
            let places = (0..board.width()).map(|x| Cell::at(y, x));
            let places = Vec::from_iter(places.filter(|&place| !skips_gaps || board.has(place)));
            let row = row.get(margin..).unwrap_or_default();
            let blanks = row.iter().rev().take_while(|token| token.is_empty() && !skips_gaps);
            let (found, wanted) = (row.len() - blanks.count(), places.len());
            if found > wanted || found < wanted && !self.has_blanks {
                let (row, name) = (y + 1, name(blank));
                let cause = format!(
                    "row {row} has {found} cells, but on a {name} board it has {wanted}; look for a missing or extra cell"
                );
                faults.push(Fault::damaged(cause).in_cell(y));
            }
            for (place, &token) in places.into_iter().zip(row.iter().chain(repeat(&""))) {
                written.push(token);
                (if board.has(place) { &mut cells } else { &mut gaps }).push(token);
                if !board.has(place) && !is_hole(token) {
                    let (token, name) = (quoted(token), name(blank));
                    let cause = format!(
                        "{token} at {place} is off the {name} board; move it, or write a hole there"
                    );
                    faults.push(Fault::damaged(cause).in_cell(y));
                }
            }
        }
        Overlay { blank, cells, gaps, written, faults }
    }
}

impl Overlay<'_> {
    fn read(&self) -> Found {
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

    /// A smaller puzzle with empty margins fits any board. A true one has clues in its outer boxes.
    fn reaches_every_edge(&self) -> bool {
        let (board, shape) = (self.blank.board(), self.blank.shape());
        let clues = board.cells().zip(&self.cells).filter(|(_, token)| !is_hole(token));
        clues.clone().any(|(cell, _)| cell.row() + shape.box_rows() > board.height())
            && clues.clone().any(|(cell, _)| cell.column() + shape.box_columns() > board.width())
    }

    /// Whether the same tokens are one larger grid: a butterfly has the cells of a 12×12.
    fn is_likelier_one_grid(&self, found: &Found) -> bool {
        let value = |token: &&str| match Mark::of_any_size(token) {
            _ if is_hole(token) => Some(0),
            Some(Mark::Number(number)) if usize::from(number) <= HIGHEST_DIGIT => Some(number),
            Some(Mark::Candidates(_)) if found.is_ok() => Some(0),
            _ => None,
        };
        let Some(side) = side_of(self.written.len()) else { return false };
        let has_filler = self.gaps.first().is_some_and(|gap| !self.cells.contains(gap));
        let is_sound = found.as_ref().is_ok_and(|entry| entry.puzzle.clash().is_none());
        let has_marks = found.as_ref().is_ok_and(|entry| entry.puzzle.candidates.is_some());
        match self.written.iter().map(value).collect::<Option<Vec<_>>>() {
            _ if has_filler => false,
            None => true,
            Some(values) => {
                repeats(&values, side, None) == 0 && !has_marks || self.gaps.is_empty() && !is_sound
            }
        }
    }

    fn doubts(&self, found: &Found, rows: &Rows) -> Doubts {
        let marks = BTreeSet::from_iter(self.cells.iter().filter(|token| is_hole(token)));
        Doubts {
            faults: self.faults.len().max(found.is_err().into()),
            spare_rows: rows.tokens.len().saturating_sub(self.blank.board().height()),
            mixes_hole_marks: marks.len() > 1,
            clashes: found.as_ref().is_ok_and(|entry| entry.puzzle.clash().is_some()),
        }
    }
}
