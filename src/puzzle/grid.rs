//! Cells, and the values in them.

use std::fmt;

/// A place in the grid. It prints as `r4c7`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell {
    /// Rows above this one.
    pub y: u8,
    /// Columns left of this one.
    pub x: u8,
}

impl Cell {
    /// The row, counted from 1.
    pub fn row(self) -> usize {
        usize::from(self.y) + 1
    }

    /// The column, counted from 1.
    pub fn column(self) -> usize {
        usize::from(self.x) + 1
    }

    pub(crate) fn at(y: usize, x: usize) -> Self {
        Self { y: y as u8, x: x as u8 }
    }

    pub(crate) fn from_index(index: usize, size: usize) -> Self {
        Self::at(index / size, index % size)
    }

    /// Every cell of a grid, in reading order.
    pub(crate) fn all(size: usize) -> impl Iterator<Item = Self> + Clone {
        (0..size).flat_map(move |y| (0..size).map(move |x| Self::at(y, x)))
    }

    pub(crate) fn index(self, size: usize) -> usize {
        usize::from(self.y) * size + usize::from(self.x)
    }

    /// The cell so many steps down and to the right, if it is on the grid.
    pub(crate) fn step(self, (down, right): (i8, i8), size: usize) -> Option<Self> {
        let y = self.y.checked_add_signed(down)?;
        let x = self.x.checked_add_signed(right)?;
        (usize::from(y.max(x)) < size).then_some(Self { y, x })
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "r{}c{}", self.row(), self.column())
    }
}

/// A value in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Clue {
    /// Where it stands.
    pub cell: Cell,
    /// From 1 to the size of the grid.
    pub value: u8,
}

/// A square of values, some of which may be missing.
///
/// It prints on one line: `.` for a hole, 1 to 9, then A to P.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    size: usize,
    values: Vec<u8>,
}

impl Grid {
    pub(crate) fn empty(size: usize) -> Self {
        Self { size, values: vec![0; size * size] }
    }

    /// A grid of side `size`, whatever the number of values: cells past the last are holes.
    pub(crate) fn from_values(size: usize, mut values: Vec<u8>) -> Self {
        debug_assert_eq!(values.len(), size * size);
        values.resize(size * size, 0);
        Self { size, values }
    }

    /// The rows from the top, with 0 for a hole.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.values.chunks(self.size)
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn values(&self) -> &[u8] {
        &self.values
    }

    /// The value in a cell, or 0 for a hole.
    pub(crate) fn value(&self, cell: Cell) -> u8 {
        self.values[cell.index(self.size)]
    }

    pub(crate) fn get(&self, cell: Cell) -> Option<u8> {
        Some(self.value(cell)).filter(|&value| value != 0)
    }

    pub(crate) fn set(&mut self, cell: Cell, value: u8) {
        self.values[cell.index(self.size)] = value;
    }

    pub(crate) fn clear(&mut self, cell: Cell) {
        self.set(cell, 0);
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
        let clues = Cell::all(self.size).map(|cell| self.clue(cell));
        clues.filter(|clue| clue.value != 0)
    }

    pub(crate) fn differences(&self, other: &Self) -> impl Iterator<Item = Cell> {
        Cell::all(self.size).filter(|&cell| self.value(cell) != other.value(cell))
    }
}

/// For each cell, a label of the patch that it is in, given which neighbours are joined.
pub(crate) fn patches(size: usize, are_joined: impl Fn(Cell, Cell) -> bool) -> Vec<usize> {
    let mut labels = Vec::from_iter(0..size * size);
    for cell in Cell::all(size) {
        let neighbours = [(0, 1), (1, 0)].into_iter().filter_map(|step| cell.step(step, size));
        for other in neighbours.filter(|&other| are_joined(cell, other)) {
            let (kept, lost) = (labels[cell.index(size)], labels[other.index(size)]);
            labels.iter_mut().filter(|label| **label == lost).for_each(|label| *label = kept);
        }
    }
    labels
}
