//! What solving can come to.

use crate::limits::GaveUp;
use crate::puzzle::{Grid, Violation};

/// The answer to "solve this".
///
/// ```
/// use sudoku_lp::{Backend, Outcome, Solver, Uniqueness};
///
/// let outcome = Solver::new(Backend::Search).solve(&"1.....2..3.....4".parse()?);
/// assert!(matches!(outcome, Outcome::Solved(_, Uniqueness::Unique)));
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A solution, which has passed [`Puzzle::verify`](crate::Puzzle::verify).
    Solved(Grid, Uniqueness),
    /// It is proved that there is no solution. Where two clues clash, this names them.
    Impossible(Option<Violation>),
    /// Nothing is known.
    GaveUp(GaveUp),
}

impl Outcome {
    /// A solution, if one was found. It may not be the only one.
    pub fn solution(&self) -> Option<&Grid> {
        match self {
            Self::Solved(grid, _) => Some(grid),
            Self::Impossible(_) | Self::GaveUp(_) => None,
        }
    }
}

/// Whether a solution is the only one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Uniqueness {
    /// It is proved that there is no other.
    Unique,
    /// Here is a second.
    Another(Grid),
    /// No second solve was asked for.
    NotAsked,
    /// The second solve gave up.
    Unknown(GaveUp),
}

/// How many solutions were found, and whether that is all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The solutions found.
    pub found: u64,
    /// Whether it is proved that there are no more.
    pub complete: bool,
    /// Why counting stopped, if it was not at the end or at the caller's wish.
    pub gave_up: Option<GaveUp>,
}
