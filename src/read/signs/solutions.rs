//! A full grid in the same record as a puzzle is its solution.

use crate::puzzle::Grid;
use crate::read::entry::{Entry, Found};

pub(crate) fn is_full(found: &Found) -> bool {
    found.as_ref().is_ok_and(|entry| entry.puzzle.clues.is_full())
}

/// Whether a grid is full, and solves some clues that are not.
pub(crate) fn solves(entry: &Entry, clues: &Grid) -> bool {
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
