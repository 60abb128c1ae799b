//! The values on a board.

use super::{Board, Cell, Clue};

/// A square of values, or several that overlap. Some values may be missing.
///
/// It prints on one line: `.` for a hole, 1 to 9, then A to P.
///
/// ```
/// let grid = sudoku_lp::Grid::from_rows([[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0, 0, 0, 4]])?;
/// assert_eq!(grid.to_string(), "1.....2..3.....4");
/// assert_eq!(grid.rows().nth(1), Some(&[0, 0, 2, 0][..]));
/// # Ok::<(), sudoku_lp::BuildError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    board: Board,
    values: Vec<u8>,
}

impl Grid {
    pub(crate) fn empty(size: usize) -> Self {
        Self::on(&Board::square(size), vec![0; size * size])
    }

    /// A value for each cell, in reading order.
    pub(crate) fn on(board: &Board, values: Vec<u8>) -> Self {
        Self { board: board.clone(), values }
    }

    pub(crate) fn blank(board: &Board) -> Self {
        Self::on(board, vec![0; board.cell_count()])
    }

    /// A grid of side `size`, whatever the number of values: cells past the last are holes.
    pub(crate) fn from_values(size: usize, mut values: Vec<u8>) -> Self {
        debug_assert_eq!(values.len(), size * size);
        values.resize(size * size, 0);
        Self { board: Board::square(size), values }
    }

    /// The value at a row and a column, each counted from 1 as in r4c7. `None` for a hole, and where
    /// there is no cell.
    pub fn get(&self, row: usize, column: usize) -> Option<u8> {
        self.filled_value(self.board.cell_at(row, column)?)
    }

    /// The rows from the top, with 0 for a hole. Where grids overlap, a row has only the cells that
    /// exist.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = self.values.as_slice();
        (0..self.board.height()).filter_map(move |y| {
            let length =
                (0..self.board.width()).filter(|&x| self.board.has(Cell::at(y, x))).count();
            rest.split_off(..length)
        })
    }

    /// The rows of the bounding rectangle, with 0 for a hole and for a place between the grids.
    pub fn rectangle(&self) -> Vec<Vec<u8>> {
        self.board.rectangle(|cell| self.value(cell))
    }

    pub(crate) fn board(&self) -> &Board {
        &self.board
    }

    pub(crate) fn size(&self) -> usize {
        self.board.size()
    }

    pub(crate) fn values(&self) -> &[u8] {
        &self.values
    }

    /// The value in a cell, or 0 for a hole.
    pub(crate) fn value(&self, cell: Cell) -> u8 {
        self.board.find(cell).map_or(0, |index| self.values[index])
    }

    /// The value in a cell, unless it is a hole.
    pub(crate) fn filled_value(&self, cell: Cell) -> Option<u8> {
        Some(self.value(cell)).filter(|&value| value != 0)
    }

    pub(crate) fn set(&mut self, cell: Cell, value: u8) {
        self.values[self.board.index(cell)] = value;
    }

    pub(crate) fn clear(&mut self, cell: Cell) {
        self.set(cell, 0);
    }

    /// The same values in some cells, and holes everywhere else.
    pub(crate) fn only(&self, cells: impl IntoIterator<Item = Cell>) -> Self {
        let mut kept = Self::blank(&self.board);
        for cell in cells {
            kept.set(cell, self.value(cell));
        }
        kept
    }

    pub(crate) fn is_full(&self) -> bool {
        !self.values.contains(&0)
    }

    pub(crate) fn clue(&self, cell: Cell) -> Clue {
        let value = self.value(cell);
        Clue { cell, value }
    }

    /// The cells that hold a value, in reading order.
    pub(crate) fn filled(&self) -> impl Iterator<Item = Clue> {
        let clues = self.board.cells().map(|cell| self.clue(cell));
        clues.filter(|clue| clue.value != 0)
    }

    pub(crate) fn differences(&self, other: &Self) -> impl Iterator<Item = Cell> {
        self.board.cells().filter(|&cell| self.value(cell) != other.value(cell))
    }
}
