//! A full grid in the same record as a puzzle is its solution.

use crate::puzzle::Grid;
use crate::read::entry::{Entry, Evidence, Found};

pub(crate) fn is_full(found: &Found) -> bool {
    found.as_ref().is_ok_and(|entry| entry.puzzle.clues.is_full())
}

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

/// Whether a grid is full, and solves some clues that are not.
fn solves(entry: &Entry, clues: &Grid) -> bool {
    let full = &entry.puzzle.clues;
    let mut pairs = clues.values().iter().zip(full.values());
    let is_fitting = full.is_full() && !clues.is_full() && clues.board() == full.board();
    is_fitting && pairs.all(|(&clue, &value)| clue == 0 || clue == value)
}

/// Takes the solutions out of what one line or one object holds. With one puzzle, sound or
/// damaged, every full grid is one. With several, it is those that solve one of them.
pub(crate) fn drop_from_record(record: &mut Vec<Found>) {
    let (full, open): (Vec<_>, Vec<_>) = record.iter().partition(|found| is_full(found));
    if open.len() == 1 {
        return record.retain(|found| !is_full(found));
    }
    // Comparing all pairs is for a record, not for a collection that is keyed by numbers.
    const MOST_PAIRS: usize = 1000;
    if !full.is_empty() && full.len() * open.len() <= MOST_PAIRS {
        let puzzles =
            Vec::from_iter(open.into_iter().flatten().map(|entry| entry.puzzle.clues.clone()));
        let is_solution = |entry: &Entry| puzzles.iter().any(|clues| solves(entry, clues));
        record.retain(|found| !found.as_ref().is_ok_and(is_solution));
    }
}

/// Whether two items of a list are a puzzle and its solution, and not a collection of two.
pub(crate) fn are_a_pair(first: &Found, second: &Found) -> bool {
    match (first, second) {
        (Ok(first), Ok(second)) => solves(second, &first.puzzle.clues),
        _ => is_full(second),
    }
}
