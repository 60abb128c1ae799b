//! The cells that a symmetry ties together.

use crate::puzzle::{Board, BoardError, Cell};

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
    fn twin(self, cell: Cell, board: &Board) -> Cell {
        let y = board.height() as u8 - 1 - cell.y;
        let x = board.width() as u8 - 1 - cell.x;
        match self {
            Self::None => cell,
            Self::Rotate => Cell { y, x },
            Self::Mirror => Cell { x, ..cell },
        }
    }

    /// Refuses a board on which some cell has no twin.
    pub(crate) fn check(self, board: &Board) -> Result<(), BoardError> {
        if board.cells().all(|cell| board.has(self.twin(cell, board))) {
            return Ok(());
        }
        Err(BoardError("this board lacks that symmetry; choose another".into()))
    }

    /// Every orbit of the board once, in reading order. A cell whose twin is off the board is alone.
    pub(crate) fn orbits(self, board: &Board) -> Vec<Orbit> {
        let mut orbits = Vec::new();
        for cell in board.cells() {
            let mirrored = self.twin(cell, board);
            let twin = if board.has(mirrored) { mirrored } else { cell };
            if cell <= twin {
                orbits.push(Orbit { cell, twin });
            }
        }
        orbits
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
        [self.cell, self.twin].into_iter().take(self.weight())
    }

    /// How many cells it has.
    pub fn weight(self) -> usize {
        if self.cell == self.twin { 1 } else { 2 }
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
    fn the_orbits_hold_each_cell_once() {
        for (symmetry, count) in
            [(Symmetry::None, 81), (Symmetry::Rotate, 41), (Symmetry::Mirror, 45)]
        {
            let orbits = symmetry.orbits(&Board::square(9));
            assert_eq!(orbits.len(), count);
            let mut cells = Vec::from_iter(cells_of(&orbits));
            cells.sort_unstable();
            assert_eq!(cells, Vec::from_iter(Cell::all(9)));
        }
    }

    #[test]
    fn a_cell_that_is_its_own_twin_is_listed_once() {
        let (corner, centre, opposite) = (Cell::at(0, 0), Cell::at(4, 4), Cell::at(8, 8));
        let orbits = [Orbit { cell: corner, twin: opposite }, Orbit { cell: centre, twin: centre }];
        assert_eq!(Vec::from_iter(cells_of(&orbits)), [corner, opposite, centre]);
    }
}
