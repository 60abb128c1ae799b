//! What a search for the fewest clues comes to.

use crate::limits::GaveUp;
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Optimum;

/// A puzzle with as few clues as could be found, or why there is none.
///
/// ```
/// use sudoku_lp::{ClueOptions, Solver};
///
/// let grid = "1234341221434321".parse()?;
/// let fewest = Solver::default().fewest_clues(&grid, &ClueOptions::default());
/// assert_eq!(fewest.optimum().map(|clues| (clues.value, clues.is_optimal)), Some((Some(4), true)));
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct FewestClues(pub(crate) Chosen);

#[derive(Clone, Debug)]
pub(crate) enum Chosen {
    Puzzle(Box<Proposal>),
    /// The input itself has no solution.
    NoSolution,
    /// It is proved that no clues that keep to the options are proper.
    NoChoice,
    GaveUp(GaveUp),
}

/// A proper puzzle.
#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    pub puzzle: Puzzle,
    pub solution: Grid,
    /// No proper puzzle has fewer clues.
    pub bound: usize,
    /// Whether the bound is the 17 clues that a classic needs, which this program does not prove.
    pub rests_on_theorem: bool,
}

impl Proposal {
    pub fn is_optimal(&self) -> bool {
        self.puzzle.clues.filled().count() <= self.bound
    }
}

impl FewestClues {
    /// The new puzzle, which has exactly one solution.
    pub fn puzzle(&self) -> Option<&Puzzle> {
        self.proposal().map(|proposal| &proposal.puzzle)
    }

    /// That solution.
    pub fn solution(&self) -> Option<&Grid> {
        self.proposal().map(|proposal| &proposal.solution)
    }

    /// The number of its clues, and what is proved about that.
    pub fn optimum(&self) -> Option<Optimum> {
        let proposal = self.proposal()?;
        Some(Optimum {
            value: Some(proposal.puzzle.clues.filled().count() as i64),
            is_optimal: proposal.is_optimal(),
            bound: Some(proposal.bound as f64),
            is_maximised: false,
        })
    }

    pub(crate) fn proposal(&self) -> Option<&Proposal> {
        if let Chosen::Puzzle(proposal) = &self.0 { Some(proposal) } else { None }
    }
}
