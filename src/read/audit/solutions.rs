//! Whether a full grid is the solution of the record before it.
//!
//! ```text
//! 53..7....6..195…     a puzzle
//! Took 3 ms            with a title between them, the grid that completes it is dropped;
//! 534678912672195…     with none, it may be a collection's next record, and gets a warning
//! ```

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
    if is_under_solutions && before.may_have_solution() {
        return Role::Solution;
    }
    if before.is_solved_by(entry) {
        // A `#` heading, as we write above every record, does not mark a grid as a solution.
        let has_title = title.is_some_and(|title| !title.starts_with('#'));
        return if has_title { Role::Solution } else { Role::MaybeSolution };
    }
    if is_under_solutions { Role::MaybeSolution } else { Role::Puzzle }
}

impl Previous {
    fn may_have_solution(&self) -> bool {
        match self {
            Self::Nothing => false,
            Self::Damaged => true,
            Self::Clues(clues) => !clues.is_full(),
        }
    }

    fn is_solved_by(&self, entry: &Entry) -> bool {
        let Self::Clues(clues) = self else { return false };
        // A row's worth of clues or fewer could agree with a full grid by chance.
        clues.filled().count() > clues.size() && solves(entry, clues)
    }
}

#[cfg(test)]
mod tests {
    use crate::read::signs::examples::{PUZZLE, SOLUTION};
    use crate::read::typed::read;

    #[test]
    fn a_title_marks_the_grid_that_completes_a_puzzle() {
        assert_eq!(read(&format!("{PUZZLE}\nTook 3 ms\n{SOLUTION}")), [PUZZLE]);
        assert!(read(&format!("{PUZZLE}\n{SOLUTION}"))[2].contains("seems to be a solution"));
    }

    #[test]
    fn a_row_of_clues_is_too_few_to_tell() {
        for (clues, records) in [(9, 2), (10, 1)] {
            let text = format!("{:.<81}\nTook 3 ms\n{SOLUTION}", &SOLUTION[..clues]);
            assert_eq!(read(&text).len(), records);
        }
    }
}
