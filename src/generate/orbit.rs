//! The cells that a symmetry ties together.

use crate::puzzle::Cell;

/// A cell and its mirror image, which are either both clues or both holes.
///
/// After a half turn of a 9×9, r1c1 has the twin r9c9, and r5c5 is its own twin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Orbit {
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
pub(super) fn cells_of(orbits: &[Orbit]) -> impl Iterator<Item = Cell> {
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
