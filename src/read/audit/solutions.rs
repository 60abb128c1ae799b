//! Whether a full grid is the solution of the record before it.

use crate::puzzle::Grid;
use crate::read::entry::{Entry, Evidence};
use crate::read::signs::solutions::solves;

/// The record before the one that is judged.
#[derive(Default, PartialEq)]
pub(super) enum Previous {
    #[default]
    Nothing,
    Damaged,
    Clues(Grid),
}

pub(super) enum Role {
    Puzzle,
    MaybeSolution,
    Solution,
}

/// What a record is, given the one before it, the line just above it, and whether some title since
/// has spoken of solutions.
pub(super) fn judge(
    entry: &Entry,
    before: &Previous,
    title: Option<&str>,
    is_under_solutions: bool,
) -> Role {
    if !entry.puzzle.clues.is_full() || entry.evidence == Evidence::Announced {
        return Role::Puzzle;
    }
    let (follows_puzzle, solves_last) = match before {
        Previous::Nothing => (false, false),
        Previous::Damaged => (true, false),
        Previous::Clues(clues) => {
            (!clues.is_full(), clues.filled().count() > clues.size() && solves(entry, clues))
        }
    };
    // A `#` heading, as we write above every record, does not mark a grid as a solution.
    let has_title = title.is_some_and(|title| !title.starts_with('#'));
    match (is_under_solutions, solves_last) {
        (true, _) if follows_puzzle => Role::Solution,
        (_, true) if has_title => Role::Solution,
        (false, false) => Role::Puzzle,
        _ => Role::MaybeSolution,
    }
}
