//! What the clues must be like, and the cells that this leaves to choose among.

use super::orbit::{Orbit, Symmetry, cells_of};
use super::pattern::CluePattern;
use super::record::Watch;
use crate::limits::GaveUp;
use crate::puzzle::{Board, Cell, Grid};
use crate::steps::Difficulty;

/// What [`Solver::fewest_clues`](crate::Solver::fewest_clues) must keep to. Start from the default,
/// and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ClueOptions {
    /// The clues have this symmetry.
    pub symmetry: Symmetry,
    /// The clues lie only on these cells.
    pub pattern: Option<CluePattern>,
    /// [`Solver::steps`](crate::Solver::steps) finishes the puzzle at this level or below.
    pub difficulty: Option<Difficulty>,
    /// Keep a clone of this to follow the search from another thread.
    pub watch: Watch,
}

/// Where clues may be put.
pub(crate) struct Places {
    pub orbits: Vec<Orbit>,
    /// The orbits that must be given, because each mirrors a draft's own clue.
    pub required: Vec<usize>,
}

impl Places {
    /// The orbits that lie wholly on the allowed cells, which are in reading order.
    pub fn among(allowed: &[Cell], symmetry: Symmetry, board: &Board) -> Self {
        let mut orbits = symmetry.orbits(board);
        orbits.retain(|orbit| orbit.cells().all(|cell| allowed.binary_search(&cell).is_ok()));
        Self { orbits, required: Vec::new() }
    }

    /// What is left of these places beside a draft's own clues. `None` if one of those is elsewhere.
    pub fn beside(self, clues: &Grid) -> Option<Self> {
        let mut places = Self { orbits: Vec::new(), required: Vec::new() };
        let mut clues_in_place = 0;
        for orbit in self.orbits {
            let empty = Vec::from_iter(orbit.cells().filter(|&cell| clues.value(cell) == 0));
            clues_in_place += orbit.weight() - empty.len();
            match empty[..] {
                [] => {}
                [cell] if orbit.weight() > 1 => {
                    places.required.push(places.orbits.len());
                    places.orbits.push(Orbit { cell, twin: cell });
                }
                _ => places.orbits.push(orbit),
            }
        }
        (clues_in_place == clues.filled().count()).then_some(places)
    }

    pub fn cells(&self) -> Vec<Cell> {
        cells_of(&self.orbits).collect()
    }
}

impl ClueOptions {
    /// The cells that the pattern allows, in reading order.
    pub(super) fn allowed_cells(&self, board: &Board) -> Result<Vec<Cell>, GaveUp> {
        self.symmetry.check(board).map_err(|error| GaveUp::Refused(error.to_string()))?;
        match &self.pattern {
            Some(pattern) => {
                pattern.cells_on(board).map_err(|error| GaveUp::Refused(error.to_string()))
            }
            None => Ok(board.cells().collect()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Puzzle;

    #[test]
    fn the_twin_of_a_drafts_clue_is_required() {
        let draft: Puzzle = "1....2....1.....".parse().unwrap();
        let all = Vec::from_iter(Cell::all(4));
        let places = Places::among(&all, Symmetry::Rotate, draft.board());
        let places = places.beside(&draft.clues).unwrap();
        assert_eq!(places.orbits.len(), 7);
        assert_eq!(places.required.len(), 1);
        assert_eq!(places.orbits[places.required[0]].cell, Cell::at(3, 3));
        assert!(
            Places::among(&all[1..], Symmetry::None, draft.board()).beside(&draft.clues).is_none()
        );
    }
}
