//! The cells that a symmetry ties together.

use crate::puzzle::{Board, Cell};

/// How the clues mirror one another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Symmetry {
    /// Clues anywhere
    #[default]
    None,
    /// The same pattern after a half turn
    Rotate,
    /// The same pattern from left to right
    Mirror,
}

impl Symmetry {
    /// The place that mirrors a cell. A board that lacks the symmetry may have no cell there.
    pub(crate) fn twin(self, cell: Cell, board: &Board) -> Cell {
        let y = board.height() as u8 - 1 - cell.y;
        let x = board.width() as u8 - 1 - cell.x;
        match self {
            Self::None => cell,
            Self::Rotate => Cell { y, x },
            Self::Mirror => Cell { x, ..cell },
        }
    }
}

/// A cell and its mirror image, which are either both clues or both holes.
///
/// After a half turn of a 9×9, r1c1 has the twin r9c9, and r5c5 is its own twin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Orbit {
    pub cell: Cell,
    pub twin: Cell,
}

impl Orbit {
    /// Its one or two cells, each once.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        let count = if self.cell == self.twin { 1 } else { 2 };
        [self.cell, self.twin].into_iter().take(count)
    }
}

/// All the cells of some orbits.
pub(crate) fn cells_of(orbits: &[Orbit]) -> impl Iterator<Item = Cell> {
    orbits.iter().flat_map(|orbit| orbit.cells())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_that_is_its_own_twin_is_listed_once() {
        let (corner, centre, opposite) = (Cell::at(0, 0), Cell::at(4, 4), Cell::at(8, 8));
        let orbits = [Orbit { cell: corner, twin: opposite }, Orbit { cell: centre, twin: centre }];
        assert_eq!(Vec::from_iter(cells_of(&orbits)), [corner, opposite, centre]);
    }
}
