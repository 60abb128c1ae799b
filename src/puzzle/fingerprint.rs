//! A few bytes by which a puzzle can be known again.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Puzzle;

/// 128 bits that two puzzles share if they count as the same, whatever their titles. The chance that
/// two others share them is negligible. It may change with the release, so it is not for storing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint([u64; 2]);

impl Fingerprint {
    /// The same for equivalent puzzles, where they have a canonical form.
    pub(crate) fn of_class(puzzle: &Puzzle) -> Self {
        Self::of(puzzle.canonical().as_ref().unwrap_or(puzzle))
    }

    pub(crate) fn of(puzzle: &Puzzle) -> Self {
        let book = &puzzle.rulebook;
        let mut rules = Vec::from_iter(book.rules.iter().map(|rule| format!("{rule:?}")));
        rules.sort_unstable();
        let mut hasher = DefaultHasher::new();
        (book.shape.box_rows(), book.board.corners(), &book.regions, rules).hash(&mut hasher);
        (puzzle.clues.values(), &puzzle.candidates).hash(&mut hasher);
        let first = hasher.finish();
        hasher.write_u8(0);
        Self([first, hasher.finish()])
    }
}
