//! A full grid in the same record as a puzzle is its solution.

use crate::puzzle::Grid;
use crate::read::entry::{Entry, Evidence, Found};

pub(crate) fn is_full(found: &Found) -> bool {
    found.as_ref().is_ok_and(|entry| entry.puzzle.clues.is_full())
}

fn keeps(clues: &Grid, full: &Grid) -> bool {
    let mut pairs = clues.values().iter().zip(full.values());
    clues.size() == full.size() && pairs.all(|(&clue, &value)| clue == 0 || clue == value)
}

pub(super) enum Role {
    Puzzle,
    MaybeSolution,
    Solution,
}

/// What a record is, given the one before it (`Some(None)` if that was damaged), the line just
/// above it, and whether some title since has spoken of solutions.
pub(super) fn judge(
    entry: &Entry,
    before: Option<&Option<Grid>>,
    title: Option<&str>,
    is_under_solutions: bool,
) -> Role {
    if !entry.puzzle.clues.is_full() || entry.evidence == Evidence::Announced {
        return Role::Puzzle;
    }
    let has_clues = |clues: &&Grid| clues.filled().count() > clues.size();
    let solves_last = before
        .and_then(Option::as_ref)
        .filter(has_clues)
        .is_some_and(|clues| belongs_to(entry, Some(clues)));
    let follows_puzzle = before.is_some_and(|clues| !clues.as_ref().is_some_and(Grid::is_full));
    // Our own headings number the records, and each of those is meant.
    let has_title = title.is_some_and(|title| !title.starts_with('#'));
    match (is_under_solutions, solves_last) {
        (true, _) if follows_puzzle => Role::Solution,
        (_, true) if has_title => Role::Solution,
        (false, false) => Role::Puzzle,
        _ => Role::MaybeSolution,
    }
}

/// Whether a grid is full and solves some clues, or could if those are damaged.
fn belongs_to(entry: &Entry, before: Option<&Grid>) -> bool {
    let full = &entry.puzzle.clues;
    full.is_full() && before.is_none_or(|clues| !clues.is_full() && keeps(clues, full))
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
        record.retain(|found| {
            !found
                .as_ref()
                .is_ok_and(|entry| puzzles.iter().any(|clues| belongs_to(entry, Some(clues))))
        });
    }
}

/// Whether two items of a list are a puzzle and its solution, and not a collection of two.
pub(crate) fn are_a_pair(first: &Found, second: &Found) -> bool {
    let before = first.as_ref().ok().map(|entry| &entry.puzzle.clues);
    second.as_ref().is_ok_and(|second| belongs_to(second, before))
}
