//! A full grid in the same record as a puzzle is its solution.
//!
//! A *record* here is what one line or one object holds, such as `53..7…,53467…` in a CSV file.
//! A grid is *full* if it has no hole, and *open* if it has one or is damaged.

use crate::puzzle::Grid;
use crate::read::entry::{Entry, Found};
use crate::read::given::GivenSolution;

/// Comparing all pairs is for a record, not for a collection that is keyed by numbers.
const MOST_PAIRS: usize = 1000;

pub(crate) fn is_full(found: &Found) -> bool {
    found.as_ref().is_ok_and(|entry| entry.puzzle.clues.is_full())
}

/// Whether a grid is full, and solves some clues that are not.
pub(crate) fn solves(entry: &Entry, clues: &Grid) -> bool {
    let full = &entry.puzzle.clues;
    if !full.is_full() || clues.is_full() || clues.board() != full.board() {
        return false;
    }
    let mut pairs = clues.values().iter().zip(full.values());
    pairs.all(|(&clue, &value)| clue == 0 || clue == value)
}

/// Takes the solutions out of what one line or one object holds, and gives each to its puzzle. With
/// one puzzle, sound or damaged, every full grid is one. With several, it is those that solve one of
/// them.
pub(crate) fn drop_from_record(record: &mut Vec<Found>) {
    let full = record.iter().filter(|found| is_full(found)).count();
    let open = record.len() - full;
    if open == 1 {
        let solutions = Vec::from_iter(record.extract_if(.., |found| is_full(found)));
        if let Some(first) = solutions.first() {
            give(first, &mut record[0]);
        }
    } else if full > 0 && full * open <= MOST_PAIRS {
        drop_those_that_solve(record);
    }
}

fn drop_those_that_solve(record: &mut Vec<Found>) {
    for place in (0..record.len()).rev() {
        let Ok(solution) = &record[place] else { continue };
        let is_solved =
            |found: &Found| found.as_ref().is_ok_and(|entry| solves(solution, &entry.puzzle.clues));
        if let Some(puzzle) = record.iter().position(is_solved) {
            give(&record[place].clone(), &mut record[puzzle]);
            drop(record.remove(place));
        }
    }
}

/// Notes a full grid as the solution that stands beside a puzzle.
pub(crate) fn give(solution: &Found, puzzle: &mut Found) {
    if let (Ok(solution), Ok(entry)) = (solution, puzzle) {
        entry.given = Some(GivenSolution::Grid(solution.puzzle.clues.clone()));
    }
}

/// Whether two items of a list are a puzzle and its solution, and not a collection of two.
pub(crate) fn are_a_pair(first: &Found, second: &Found) -> bool {
    match (first, second) {
        (Ok(first), Ok(second)) => solves(second, &first.puzzle.clues),
        _ => is_full(second),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::cells::interpret::{Boxes, interpret_characters};
    use crate::read::signs::examples::{PUZZLE, SOLUTION};

    #[test]
    fn solutions_are_dropped_unless_the_pairs_are_too_many() {
        for (puzzles, left) in [(1, 1), (MOST_PAIRS, MOST_PAIRS), (MOST_PAIRS + 1, MOST_PAIRS + 2)]
        {
            let mut record = vec![interpret_characters(PUZZLE, Boxes::default()); puzzles];
            record.push(interpret_characters(SOLUTION, Boxes::default()));
            drop_from_record(&mut record);
            assert_eq!(record.len(), left);
        }
    }
}
