//! A value in a cell, as a library user sees it.

use std::fmt;

use super::Clue;

/// A clue, an entry or a candidate. It prints as `r4c7=3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct CellValue {
    /// Counted from 1.
    pub row: usize,
    /// Counted from 1.
    pub column: usize,
    /// From 1 to the size of the grid, or 0 where only the cell is meant.
    pub value: u8,
}

impl CellValue {
    pub(crate) fn of(clue: Clue) -> Self {
        Self { row: clue.cell.row(), column: clue.cell.column(), value: clue.value }
    }

    pub(crate) fn list(clues: &[Clue]) -> Vec<Self> {
        clues.iter().copied().map(Self::of).collect()
    }
}

impl fmt::Display for CellValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "r{}c{}={}", self.row, self.column, self.value)
    }
}
