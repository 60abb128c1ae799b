//! One square of a table: how well it fits there, and what it is.
//!
//! ```text
//! ,1,,,,
//! ,,,2,,
//! ,,3,,,
//! ,,,,,
//! ```
//!
//! The values here take three rows and three columns, so a 4×4 must take in an *empty edge* each
//! way. It could lie a column to the left or to the right, so its place is *in doubt*. Its *misfit*
//! is how the likelier place is chosen.

use super::axis::{Content, Span};
use super::classify::{clashes, classify};
use super::columns::{self, Extent};
use super::row::is_word;
use super::table::Table;
use super::tokens::Cut;
use super::{boxes, headers};
use crate::puzzle::Cell;
use crate::read::cells::interpret::{Boxes, one_character_a_cell};
use crate::read::entry::{Entry, Item, Part};
use crate::read::error::Fault;
use crate::read::input::Line;
use crate::read::warning::{Direction, Warning};

/// An 8×8 is seldom published. A 9×9 with an empty edge row and an empty edge column looks like one.
pub(super) const RARE_SIZE: usize = 8;
/// A real puzzle may have one empty edge. With more, margins may have been taken for cells.
pub(super) const USUAL_EMPTY_EDGES: usize = 1;

/// What speaks against a square's place. The fields are compared in their order, and least is best.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Misfit {
    /// Words inside the square, and columns of numbers that are left outside it.
    pub misplaced: usize,
    pub clashes: usize,
    pub empty_edges: usize,
}

pub(super) struct Square<'a> {
    pub table: &'a Table<'a>,
    pub rows: Span,
    pub columns: Span,
}

impl<'a> Square<'a> {
    pub fn size(&self) -> usize {
        self.rows.size()
    }

    /// The tokens in reading order.
    fn cells(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.indices.iter().flat_map(move |&y| {
            self.columns.indices.iter().map(move |&x| self.table.rows[y].cells[x])
        })
    }

    pub fn empty_edges(&self) -> usize {
        self.rows.empty_edges + self.columns.empty_edges
    }

    pub fn misfit(&self) -> Misfit {
        Misfit {
            misplaced: self.cells().filter(|cell| is_word(cell)).count(),
            clashes: clashes(self.cells(), self.size()),
            empty_edges: self.empty_edges(),
        }
    }

    pub fn is_in_doubt(&self) -> bool {
        self.rows.is_in_doubt
            || self.columns.is_in_doubt
            || self.has_margins_both_ways()
            || self.may_be_part_of_a_9x9()
            || self.may_include_its_frame()
    }

    /// Margins can make a larger square of any grid.
    pub fn has_margins_both_ways(&self) -> bool {
        self.rows.empty_edges > USUAL_EMPTY_EDGES && self.columns.empty_edges > USUAL_EMPTY_EDGES
    }

    /// Whether this is an 8×8 that clashes, in a table with room for a 9×9. Where holes can be
    /// blank, a ninth column is room enough, since a row may have been lost.
    fn may_be_part_of_a_9x9(&self) -> bool {
        let has_ninth_column = self.table.style.width > RARE_SIZE;
        let has_ninth_row = self.table.rows.len() > RARE_SIZE;
        let has_room = has_ninth_column && (has_ninth_row || self.table.cut().has_blanks());
        self.size() == RARE_SIZE && has_room && clashes(self.cells(), RARE_SIZE) > 0
    }

    /// The bars round a frame make an empty field at each end of its rows.
    fn may_include_its_frame(&self) -> bool {
        self.table.cut() == Cut::Fields('|')
            && self.columns.empty_edges > USUAL_EMPTY_EDGES
            && self.rows.indices[1..].iter().any(|&y| self.table.rows[y].gap > 0)
    }

    /// The line of a cell, which is given by its place in reading order.
    fn line(&self, cell: usize) -> &'a Line {
        &self.table.page.lines[self.table.rows[self.row_of(cell)].index]
    }

    fn token(&self, cell: usize) -> &'a str {
        self.table.rows[self.row_of(cell)].cells[self.columns.indices[cell % self.size()]]
    }

    fn row_of(&self, cell: usize) -> usize {
        self.rows.indices[cell / self.size() % self.size()]
    }

    fn locate(&self, fault: Fault) -> Fault {
        let line = self.line(fault.cell);
        let offset = line.offset_of(self.token(fault.cell));
        fault.at(line, offset)
    }

    fn extent(&self, cell: usize) -> Extent {
        let (line, token) = (self.line(cell), self.token(cell));
        Extent { start: line.text[..line.offset_of(token)].chars().count(), length: token.len() }
    }

    /// Whether its values stand under one another, where only that places them.
    pub fn is_aligned(&self) -> bool {
        let Some(per_box) = self.table.cut().box_width() else { return true };
        let extents = Vec::from_iter((0..self.size().pow(2)).map(|cell| self.extent(cell)));
        columns::are_aligned(&extents, per_box)
    }

    pub fn read(&self) -> Part {
        let cells = Vec::from_iter(self.cells());
        let shown = boxes::shown(self.table, &self.rows.indices, &self.columns.indices);
        let boxes = Boxes { given: self.table.page.source.given, shown };
        let part = classify(&cells, boxes, self.line(0).number, |fault| self.locate(fault));
        let Part::Item(Item::Record(Ok(mut entry))) = part else { return part };
        if let Err(fault) = self.check_edges(&cells, &mut entry) {
            return Err(self.locate(fault)).into();
        }
        mark_players_entries(&cells, &mut entry);
        if self.table.cut() == Cut::Characters {
            entry = one_character_a_cell(entry);
        }
        Ok(entry).into()
    }

    /// Warns of an edge that is in doubt. Refuses labels that stand in for a lost row or column,
    /// which they do if they clash with the rest.
    fn check_edges(&self, cells: &[&str], entry: &mut Entry) -> Result<(), Fault> {
        if entry.puzzle.clues.is_full() {
            return Ok(());
        }
        if let Some(edge) = self.edge_that_counts_up(cells) {
            if self.edge_clashes(cells, edge) {
                return Err(lost_behind_labels(edge));
            }
            entry.warn(Warning::LabelsReadAsCells(edge));
        } else if self.is_in_doubt() {
            let direction = if self.rows.is_in_doubt { Direction::Row } else { Direction::Column };
            entry.warn(Warning::EdgeInDoubt(direction));
        }
        Ok(())
    }

    /// The first row or the first column, if it may be labels.
    fn edge_that_counts_up(&self, cells: &[&str]) -> Option<Direction> {
        let first_column = cells.iter().copied().step_by(self.size());
        if self.table.rows[self.rows.first()].content == Content::Header {
            Some(Direction::Row)
        } else if self.columns.empty_edges > 0 && headers::counts_up(first_column) {
            Some(Direction::Column)
        } else {
            None
        }
    }

    /// Whether the square has fewer clashes without its first row, or its first column.
    fn edge_clashes(&self, cells: &[&str], edge: Direction) -> bool {
        let size = self.size();
        let without_edge = cells.iter().enumerate().map(|(place, &cell)| match edge {
            Direction::Row if place < size => "",
            Direction::Column if place.is_multiple_of(size) => "",
            _ => cell,
        });
        clashes(without_edge, size) < clashes(self.cells(), size)
    }
}

fn lost_behind_labels(edge: Direction) -> Fault {
    let what = match edge {
        Direction::Row => "a header",
        Direction::Column => "labels",
    };
    Fault::damaged(format!(
        "the first {edge} is {what}, and without it a {edge} is missing; look for the one that was lost"
    ))
}

/// SudoCue marks a player's own entries with `u`.
fn mark_players_entries(cells: &[&str], entry: &mut Entry) {
    for (cell, token) in Cell::all(entry.puzzle.size()).zip(cells) {
        if token.len() > 1 && token.starts_with('u') {
            entry.put(cell, entry.puzzle.clues.value(cell), false);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::read::typed::read;

    #[test]
    fn an_empty_edge_that_could_be_the_other_is_warned_of() {
        assert_eq!(read("1,,,\n,,2,\n,3,,\n4,,,"), ["1.....2..3..4..."]);
        let told = read(",1,,,\n,,,2,\n,,3,,\n,4,,,");
        assert!(told[1].contains("an empty column leaves the grid's edges in doubt"), "{told:?}");
    }

    #[test]
    fn a_header_does_not_stand_in_for_a_lost_row() {
        let told = read("1 2 3 4\n1 . . .\n. . 2 .\n. 3 . .");
        assert!(told[0].contains("the first row is a header"), "{told:?}");
    }

    #[test]
    fn a_9x9_with_an_empty_column_and_a_lost_row_is_no_silent_8x8() {
        let text = "5,3,,,7,,,,\n6,,,5,,1,,,\n,2,8,,,,,6,\n8,,,,6,,,,\n4,,,8,,3,,,\n7,,,,2,,,,\n,6,,,,,2,8,\n,,,4,1,,,,";
        assert!(read(text).iter().any(|told| told.contains("edges in doubt")), "{:?}", read(text));
    }
}
