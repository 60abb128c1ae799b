//! What each format is given to write.

use crate::answer::{Answer, Given, Question};
use crate::puzzle::{Clue, Grid, Puzzle};
use crate::read::Doubts;
use crate::solve::Stats;
use crate::steps::{Difficulty, Rating};

/// All that is known of one puzzle.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub question: Question,
    pub source: &'a str,
    pub index: usize,
    /// `None` if it could not be read.
    pub puzzle: Option<&'a Puzzle>,
    pub answer: &'a Answer,
    pub stats: &'a Stats,
    pub difficulty: Option<Difficulty>,
    /// The solution of a puzzle that is shown, if that was asked for.
    pub key: Option<&'a Grid>,
    /// The values that the input marks as a player's.
    pub entries: &'a [Clue],
    pub id: Option<&'a str>,
    pub given: Option<Given>,
    pub rating: Option<Rating>,
    /// If the puzzle was read from a picture.
    pub doubts: Option<&'a Doubts>,
}

impl<'a> Record<'a> {
    /// A record with no difficulty, of a puzzle that was not read from a picture.
    pub fn new(
        question: Question,
        source: &'a str,
        index: usize,
        puzzle: Option<&'a Puzzle>,
        answer: &'a Answer,
        stats: &'a Stats,
    ) -> Self {
        let puzzle = answer.new_puzzle().or(puzzle);
        Self {
            question,
            source,
            index,
            puzzle,
            answer,
            stats,
            difficulty: None,
            key: None,
            entries: &[],
            id: None,
            given: None,
            rating: None,
            doubts: None,
        }
    }

    /// The entries alone, if there are any.
    pub fn entries_as_grid(&self) -> Option<Grid> {
        let mut grid = Grid::blank(self.puzzle.filter(|_| !self.entries.is_empty())?.board());
        for entry in self.entries {
            grid.set(entry.cell, entry.value);
        }
        Some(grid)
    }
}

/// The keys and columns that only some runs have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extras {
    pub is_graded: bool,
    pub has_objective: bool,
    pub has_keys: bool,
    pub has_stats: bool,
}
