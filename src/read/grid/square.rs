//! One square of a table: how well it fits there, and what it is.

use super::classify::{clashes, classify};
use super::lanes::{Lane, Span};
use super::table::{Table, is_word};
use super::tokens::Cut;
use super::{boxes, columns, headers};
use crate::puzzle::Cell;
use crate::read::cells::interpret::{Boxes, one_character_a_cell};
use crate::read::entry::{Entry, Item, Part};
use crate::read::error::Fault;
use crate::read::input::Line;
use crate::read::warning::{Direction, Warning};

/// Seldom published, and what a 9×9 looks like if an edge row and an edge column are empty.
pub(super) const RARE_SIZE: usize = 8;

/// The words, the clashes and the empty edges in a square. The right place has the fewest.
pub(super) type Misfit = (usize, usize, usize);

pub(super) struct Square<'a> {
    pub table: &'a Table<'a>,
    pub rows: Span,
    pub columns: Span,
}

impl<'a> Square<'a> {
    fn size(&self) -> usize {
        self.rows.lanes.len()
    }

    fn cells(&self) -> impl Iterator<Item = &'a str> + Clone {
        let row =
            move |&y: &usize| self.columns.lanes.iter().map(move |&x| self.table.rows[y].cells[x]);
        self.rows.lanes.iter().flat_map(row)
    }

    pub fn misfit(&self) -> Misfit {
        let words = self.cells().filter(|cell| is_word(cell)).count();
        (words, clashes(self.cells(), self.size()), self.rows.slack + self.columns.slack)
    }

    /// Margins that make a larger square of a smaller one leave its size in doubt too.
    pub fn is_in_doubt(&self) -> bool {
        let has_margins = self.table.width.min(self.table.rows.len()) > RARE_SIZE;
        self.size() == RARE_SIZE && has_margins && clashes(self.cells(), RARE_SIZE) > 0
            || self.rows.is_in_doubt
            || self.may_be_a_frame()
            || self.columns.is_in_doubt
            || self.rows.slack.min(self.columns.slack) > 1
    }

    /// The bars round a frame make an empty field at each end of its rows.
    fn may_be_a_frame(&self) -> bool {
        let has_rule = || self.rows.lanes[1..].iter().any(|&y| self.table.rows[y].gap > 0);
        self.table.cut == Cut::Fields('|') && self.columns.slack > 1 && has_rule()
    }

    /// The line and the token of a cell, given by its place in reading order.
    fn token(&self, cell: usize) -> (&'a Line, &'a str) {
        let row = &self.table.rows[self.rows.lanes[cell / self.size() % self.size()]];
        (&self.table.page.lines[row.index], row.cells[self.columns.lanes[cell % self.size()]])
    }

    fn locate(&self, fault: Fault) -> Fault {
        let (line, token) = self.token(fault.cell);
        fault.at(line, line.offset_of(token))
    }

    /// Whether its values stand under one another, where only that places them.
    pub fn is_aligned(&self) -> bool {
        let place = |(line, token): (&Line, &str)| {
            (line.text[..line.offset_of(token)].chars().count(), token.len())
        };
        let places = || Vec::from_iter((0..self.size().pow(2)).map(|cell| place(self.token(cell))));
        self.table.cut.box_width().is_none_or(|width| columns::are_aligned(&places(), width))
    }

    pub fn read(&self) -> Part {
        let (table, cells) = (self.table, Vec::from_iter(self.cells()));
        let shown = boxes::shown(table, &self.rows.lanes, &self.columns.lanes);
        let boxes = Boxes { given: table.page.source.given, shown };
        let part = classify(&cells, boxes, self.token(0).0.number, |fault| self.locate(fault));
        let Part::Item(Item::Record(Ok(mut entry))) = part else { return part };
        if let Err(fault) = self.check_edges(&cells, &mut entry) {
            return Err(self.locate(fault)).into();
        }
        // SudoCue marks a player's own entries with `u`.
        for (cell, token) in Cell::all(self.size()).zip(&cells) {
            if token.len() > 1 && token.starts_with('u') {
                entry.put(cell, entry.puzzle.clues.value(cell), false);
            }
        }
        Ok(if table.cut == Cut::Characters { one_character_a_cell(entry) } else { entry }).into()
    }

    /// Labels may have stood in for a row or a column that is missing. They have if they clash with
    /// the rest.
    fn check_edges(&self, cells: &[&str], entry: &mut Entry) -> Result<(), Fault> {
        let (size, first_row) = (self.size(), &self.table.rows[self.rows.lanes[0]]);
        if entry.puzzle.clues.is_full() {
            return Ok(());
        }
        let has_header = first_row.lane == Lane::Header;
        if has_header
            || self.columns.slack > 0 && headers::counts_up(cells.iter().copied().step_by(size))
        {
            let (what, part) = if has_header { ("a header", "row") } else { ("labels", "column") };
            let is_label =
                |place: usize| if has_header { place < size } else { place.is_multiple_of(size) };
            let rest =
                (0..cells.len()).map(|place| if is_label(place) { "" } else { cells[place] });
            if clashes(self.cells(), size) > clashes(rest, size) {
                return Err(Fault::damaged(format!(
                    "the first {part} is {what}, and without it a {part} is missing; look for the one that was lost"
                )));
            }
            entry.warn(Warning::LabelsReadAsCells(if has_header {
                Direction::Row
            } else {
                Direction::Column
            }));
        } else if self.is_in_doubt() {
            let direction = if self.rows.is_in_doubt { Direction::Row } else { Direction::Column };
            entry.warn(Warning::EdgeInDoubt(direction));
        }
        Ok(())
    }
}
