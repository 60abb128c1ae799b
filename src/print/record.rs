//! What each format is given to write.

use crate::answer::{Answer, Question};
use crate::explain::Difficulty;
use crate::puzzle::Puzzle;
use crate::read::Doubts;
use crate::solve::Stats;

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
    /// If the puzzle was read from a picture.
    pub doubts: Option<&'a Doubts>,
}
