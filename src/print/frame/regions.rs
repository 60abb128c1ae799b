//! A jigsaw, with a wall wherever two cells are in different regions.
//!
//! Rows and columns are counted from 1, so that those just outside the grid have numbers too.

use super::cells::Cells;
use crate::puzzle::{Cell, Puzzle};

pub(super) fn lines(puzzle: &Puzzle, cells: &Cells) -> Vec<String> {
    let walls = Walls { puzzle, cells };
    let mut lines = vec![walls.line_below(0)];
    for row in 1..=puzzle.size() {
        lines.push(walls.row_of_cells(row));
        lines.push(walls.line_below(row));
    }
    lines
}

/// What a place belongs to. A wall stands between any two that differ.
#[derive(PartialEq, Eq)]
enum Area {
    OutsideTheGrid,
    NoRegion,
    Region(usize),
}

struct Walls<'a> {
    puzzle: &'a Puzzle,
    cells: &'a Cells<'a>,
}

impl Walls<'_> {
    fn area(&self, row: usize, column: usize) -> Area {
        let inside = 1..=self.puzzle.size();
        if !inside.contains(&row) || !inside.contains(&column) {
            return Area::OutsideTheGrid;
        }
        match self.puzzle.rulebook.region_of(Cell::at(row - 1, column - 1)) {
            Some(region) => Area::Region(region),
            None => Area::NoRegion,
        }
    }

    fn has_wall_below(&self, row: usize, column: usize) -> bool {
        self.area(row, column) != self.area(row + 1, column)
    }

    fn has_wall_right(&self, row: usize, column: usize) -> bool {
        self.area(row, column) != self.area(row, column + 1)
    }

    /// What stands to the right of a cell.
    fn bar(&self, row: usize, column: usize) -> char {
        if self.has_wall_right(row, column) { '|' } else { ' ' }
    }

    /// What stands at a cell's bottom right corner.
    fn corner(&self, row: usize, column: usize) -> char {
        let runs_across = self.has_wall_below(row, column) || self.has_wall_below(row, column + 1);
        let runs_down = self.has_wall_right(row, column) || self.has_wall_right(row + 1, column);
        match (runs_across, runs_down) {
            (true, true) => '+',
            (true, false) => '-',
            (false, true) => '|',
            (false, false) => ' ',
        }
    }

    fn row_of_cells(&self, row: usize) -> String {
        let mut line = String::from(self.bar(row, 0));
        for column in 1..=self.puzzle.size() {
            line += &self.cells.text(Cell::at(row - 1, column - 1));
            line.push(self.bar(row, column));
        }
        line
    }

    fn line_below(&self, row: usize) -> String {
        let mut line = String::from(self.corner(row, 0));
        for column in 1..=self.puzzle.size() {
            let fill = if self.has_wall_below(row, column) { "-" } else { " " };
            line += &fill.repeat(self.cells.width());
            line.push(self.corner(row, column));
        }
        line
    }
}
