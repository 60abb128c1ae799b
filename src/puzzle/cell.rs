//! A place in a grid, and a value in one.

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

    /// The cell that is to `corner` as this one is to `r1c1`.
    pub(crate) fn shifted_to(self, corner: Self) -> Self {
        Self { y: corner.y + self.y, x: corner.x + self.x }
    }

    pub(crate) fn index(self, size: usize) -> usize {
        usize::from(self.y) * size + usize::from(self.x)
    }

    pub(crate) fn shares_an_edge(self, other: Self) -> bool {
        self.y.abs_diff(other.y) + self.x.abs_diff(other.x) == 1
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

/// Whether steps across shared edges lead from any of some cells to all the others.
pub(crate) fn is_connected(cells: &[Cell]) -> bool {
    let (mut reached, mut rest) = (Vec::new(), cells.to_vec());
    reached.extend(rest.pop());
    while let Some(cell) = reached.pop() {
        reached.extend(rest.extract_if(.., |other| other.shares_an_edge(cell)));
    }
    rest.is_empty()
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
