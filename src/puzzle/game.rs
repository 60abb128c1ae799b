//! What a player has written on a puzzle.

use super::{Digits, Grid};

/// A player's entries and pencil marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Game {
    /// The entries. It may have the clues too.
    pub grid: Grid,
    /// Each cell's pencil marks, in reading order, if there are any. A cell with none noted has all.
    pub marks: Option<Vec<Digits>>,
}

impl Game {
    pub fn without_marks(grid: Grid) -> Self {
        Self { grid, marks: None }
    }
}
