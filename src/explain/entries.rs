//! A player's entries, as distinct from the puzzle's clues.

use super::minimise::minimise;
use super::oracle::{Oracle, adding};
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Clue, Grid, Puzzle};

pub(super) struct Entries<'a> {
    puzzle: &'a Puzzle,
    /// The entries in reading order, including any that is written over a different clue.
    pub list: Vec<Clue>,
}

impl<'a> Entries<'a> {
    /// `progress` is a grid with the clues and the entries.
    pub fn new(puzzle: &'a Puzzle, progress: Option<&Grid>) -> Result<Self, GaveUp> {
        let progress = progress.unwrap_or(&puzzle.clues);
        if progress.board() != puzzle.board() {
            return Err(GaveUp::WrongSize);
        }
        let list = progress.filled().filter(|entry| puzzle.clues.value(entry.cell) != entry.value);
        Ok(Self { puzzle, list: list.collect() })
    }

    /// The puzzle with the entries as further clues.
    pub fn filled(&self) -> Puzzle {
        adding(self.puzzle, &self.list)
    }

    pub fn grid(&self) -> Grid {
        self.filled().clues
    }

    /// Whether an entry is in a cell that has a clue.
    pub fn hides_clue(&self, entry: Clue) -> bool {
        self.puzzle.clues.filled_value(entry.cell).is_some()
    }

    /// A minimal set of entries whose removal lets the rest fit a solution.
    ///
    /// `solutions` are those of the clues alone, up to two. If there is none, the clues are at
    /// fault, and no entry is a mistake.
    pub fn mistakes(&self, solutions: &[Grid], deadline: &Deadline) -> Result<Vec<Clue>, GaveUp> {
        let Some(first) = solutions.first() else { return Ok(Vec::new()) };
        let mut wrong = self.list.clone();
        wrong.retain(|entry| first.value(entry.cell) != entry.value);
        // An entry that differs from the first solution may still fit another.
        if solutions.len() > 1 {
            let mut oracle = Oracle::new(deadline);
            minimise(&mut wrong, |dropped| {
                let kept = Vec::from_iter(
                    self.list.iter().copied().filter(|entry| !dropped.contains(entry)),
                );
                let keeps_clues = !kept.iter().any(|&entry| self.hides_clue(entry));
                Ok(keeps_clues && oracle.solution(&adding(self.puzzle, &kept))?.is_some())
            })?;
        }
        Ok(wrong)
    }
}
