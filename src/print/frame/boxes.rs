//! A board of rectangular boxes, with lines between them.
//!
//! A *band* is a row of boxes, and a *stack* is a column of them. Both are counted from 1, so that
//! the places just outside the board have numbers too. A board of overlapping grids also has
//! places with no box inside it, and those stay blank.
//!
//! Each line of text has one *stretch* for each stack, and a *joint* after it:
//!
//! ```text
//! +-----+-----+    two stretches of dashes, with `+` for a joint
//! | 1 2 | 4 3 |    two stretches of cells, with `|` for a joint
//! ```

use super::cells::Cells;
use crate::puzzle::{Board, Cell, Puzzle};

pub(super) fn lines(puzzle: &Puzzle, cells: &Cells, is_framed: bool) -> Vec<String> {
    let board = puzzle.board();
    let (box_rows, box_columns) = (puzzle.shape().box_rows(), puzzle.shape().box_columns());
    let (bands, stacks) = (board.height() / box_rows, board.width() / box_columns);
    let boxes = Boxes { board, cells, box_rows, box_columns, stacks, is_framed };
    let mut lines = Vec::new();
    if is_framed {
        lines.push(boxes.line_below(0));
    }
    for band in 1..=bands {
        for y in (band - 1) * box_rows..band * box_rows {
            lines.push(boxes.row_of_cells(band, y));
        }
        if is_framed || band < bands {
            lines.push(boxes.line_below(band));
        }
    }
    lines
}

struct Boxes<'a> {
    board: &'a Board,
    cells: &'a Cells<'a>,
    box_rows: usize,
    box_columns: usize,
    stacks: usize,
    is_framed: bool,
}

/// One stack's part of a line of text.
struct Stretch {
    text: String,
    /// What fills the margin between the text and a joint.
    fill: &'static str,
    /// The joint after it.
    joint: char,
}

impl Boxes<'_> {
    fn has_box(&self, band: usize, stack: usize) -> bool {
        if band == 0 || stack == 0 {
            return false;
        }
        self.board.has(Cell::at((band - 1) * self.box_rows, (stack - 1) * self.box_columns))
    }

    /// A wall stands between two boxes. With a frame, it also stands between a box and a blank.
    fn is_wall(&self, has_box_here: bool, has_box_there: bool) -> bool {
        if self.is_framed { has_box_here || has_box_there } else { has_box_here && has_box_there }
    }

    fn has_wall_below(&self, band: usize, stack: usize) -> bool {
        self.is_wall(self.has_box(band, stack), self.has_box(band + 1, stack))
    }

    /// The joint after a stack, in a row of cells.
    fn bar(&self, band: usize, stack: usize) -> char {
        if self.is_wall(self.has_box(band, stack), self.has_box(band, stack + 1)) {
            '|'
        } else {
            ' '
        }
    }

    /// The joint after a stack, in the line below a band.
    fn corner(&self, band: usize, stack: usize) -> char {
        let is_met = self.has_wall_below(band, stack) || self.has_wall_below(band, stack + 1);
        if is_met { '+' } else { ' ' }
    }

    /// The columns that one row of a box takes, without its margins.
    fn box_width(&self) -> usize {
        self.box_columns * self.cells.width() + (self.box_columns - 1) * self.cells.gap().len()
    }

    fn line_below(&self, band: usize) -> String {
        let stretches = (1..=self.stacks).map(|stack| {
            let fill = if self.has_wall_below(band, stack) { "-" } else { " " };
            Stretch { text: fill.repeat(self.box_width()), fill, joint: self.corner(band, stack) }
        });
        self.joined(self.corner(band, 0), stretches)
    }

    fn row_of_cells(&self, band: usize, y: usize) -> String {
        let stretches = (1..=self.stacks).map(|stack| Stretch {
            text: self.row_of_box(band, stack, y),
            fill: " ",
            joint: self.bar(band, stack),
        });
        self.joined(self.bar(band, 0), stretches)
    }

    fn row_of_box(&self, band: usize, stack: usize, y: usize) -> String {
        if !self.has_box(band, stack) {
            return " ".repeat(self.box_width());
        }
        let columns = (stack - 1) * self.box_columns..stack * self.box_columns;
        let texts: Vec<String> = columns.map(|x| self.cells.text(Cell::at(y, x))).collect();
        texts.join(self.cells.gap())
    }

    /// Without a frame, a line has no joint and no margin at either end.
    fn joined(&self, first_joint: char, stretches: impl Iterator<Item = Stretch>) -> String {
        let mut line = String::new();
        if self.is_framed {
            line.push(first_joint);
        }
        for (stretch, stack) in stretches.zip(1..) {
            let margin = stretch.fill.repeat(self.cells.gap().len());
            if self.is_framed || stack > 1 {
                line += &margin;
            }
            line += &stretch.text;
            if self.is_framed || stack < self.stacks {
                line += &margin;
                line.push(stretch.joint);
            }
        }
        line
    }
}
