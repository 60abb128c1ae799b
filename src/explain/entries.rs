//! A player's entries, as distinct from the puzzle's clues.

use super::oracle::{Oracle, adding, minimise};
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Clue, Grid, Puzzle};

pub(super) struct Entries<'a> {
    puzzle: &'a Puzzle,
    /// In reading order. One that is written over a different clue is among them.
    pub list: Vec<Clue>,
}

impl<'a> Entries<'a> {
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

    pub fn hides_clue(&self, entry: Clue) -> bool {
        self.puzzle.clues.get(entry.cell).is_some()
    }

    /// The entries that must go for the rest to fit a solution, none of which can be spared.
    /// `solutions` has all those of the clues, or two of them. With none, no entry is to blame.
    pub fn mistakes(&self, solutions: &[Grid], deadline: &Deadline) -> Result<Vec<Clue>, GaveUp> {
        let Some(first) = solutions.first() else { return Ok(Vec::new()) };
        let mut wrong = self.list.clone();
        wrong.retain(|entry| first.value(entry.cell) != entry.value);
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
