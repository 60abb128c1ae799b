//! Whether a later grid is a *drawing* of a rule for the puzzle above it, and no puzzle itself.
//!
//! ```text
//! [Givens]         the *first heading*
//! 5 3 . . 7 …
//! [Rising]         another heading, over a grid with too few clues to be a puzzle
//! . 1 2 3 . …
//! ```

use super::titles;
use crate::read::entry::Entry;
use crate::read::names;
use crate::read::warning::Warning;

/// No 9×9 has one solution with 16 clues, which is just under one cell in five.
const CELLS_PER_CLUE: usize = 5;
/// A heading is short. `Thermometer 2, from its bulb` has four words.
const MOST_WORDS_IN_A_HEADING: usize = 6;
/// A first heading that is just one of these says that the other grids are not clues.
const NAMES_FOR_CLUES: [&str; 4] = ["given", "clue", "digit", "number"];

/// What is known of the first puzzle of an input.
pub(super) struct FirstPuzzle {
    size: usize,
    heading: Vec<String>,
    is_headed_as_clues: bool,
    is_sparse: bool,
}

impl FirstPuzzle {
    pub fn new(entry: &Entry, title: Option<&str>) -> Self {
        let title = title.unwrap_or_default();
        let heading = names::words(title);
        let is_headed_as_clues = heading.len() == 1 && names::has_any(title, &NAMES_FOR_CLUES);
        Self { size: entry.puzzle.size(), heading, is_headed_as_clues, is_sparse: is_sparse(entry) }
    }

    /// The warning for a later record under `title`, if it may be a drawing.
    pub fn doubt(&self, entry: &Entry, title: &str) -> Option<Warning> {
        let puzzle = &entry.puzzle;
        let is_plain_grid = puzzle.rulebook.is_classic() && puzzle.candidates.is_none();
        if puzzle.size() != self.size
            || !is_plain_grid
            || !entry.has_clues()
            || puzzle.clues.is_full()
        {
            return None;
        }
        let is_unlike_first = self.is_headed_as_clues || (is_sparse(entry) && !self.is_sparse);
        if !is_unlike_first || titles::is_our_heading(title) {
            return None;
        }
        // The headings of a collection differ only in their numbers.
        let heading = names::words(title);
        if heading == self.heading || !(1..=MOST_WORDS_IN_A_HEADING).contains(&heading.len()) {
            return None;
        }
        Some(Warning::MayBeDrawing { heading: title.trim().into() })
    }
}

fn is_sparse(entry: &Entry) -> bool {
    entry.puzzle.clues.filled().count() * CELLS_PER_CLUE < entry.puzzle.size().pow(2)
}

#[cfg(test)]
mod tests {
    use crate::read::signs::examples::{PUZZLE, SOLUTION, rows};
    use crate::read::typed::read;

    fn is_doubted(first: &str, later: &str, clues: usize) -> bool {
        let (puzzle, layer) =
            (rows(PUZZLE, "\n"), rows(&format!("{:.<81}", &SOLUTION[..clues]), "\n"));
        let told = read(&format!("{first}\n{puzzle}\n\n{later}\n{layer}"));
        told.iter().any(|line| line.contains("it may draw a rule"))
    }

    #[test]
    fn a_grid_with_too_few_clues_may_be_a_drawing() {
        assert!(is_doubted("Monday", "Path", 16));
        assert!(!is_doubted("Monday", "Path", 17));
    }

    #[test]
    fn any_grid_after_the_givens_may_be_one() {
        assert!(is_doubted("Givens:", "Path", 30));
    }

    #[test]
    fn numbered_headings_and_prose_head_puzzles() {
        assert!(!is_doubted("Grid 1", "Grid 2", 5));
        assert!(is_doubted("Monday", "One two three four five six", 5));
        assert!(!is_doubted("Monday", "One two three four five six seven", 5));
    }
}
