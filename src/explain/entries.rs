//! A player's entries and pencil marks, as distinct from the puzzle's clues.

use std::collections::BTreeMap;

use super::minimise::minimise;
use super::oracle::Oracle;
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Cell, Clue, Digits, Game, Grid, Puzzle};

pub(super) struct Entries<'a> {
    puzzle: &'a Puzzle,
    /// The entries in reading order, including any that is written over a different clue.
    pub list: Vec<Clue>,
    /// The pencil marks of the empty cells that have any, in reading order.
    marks: BTreeMap<Cell, Digits>,
}

impl<'a> Entries<'a> {
    /// `progress` is a grid with the clues and the entries.
    pub fn new(puzzle: &'a Puzzle, progress: Option<&Grid>) -> Result<Self, GaveUp> {
        let progress = progress.unwrap_or(&puzzle.clues);
        if progress.board() != puzzle.board() {
            return Err(GaveUp::WrongSize);
        }
        let list = progress.filled().filter(|entry| puzzle.clues.value(entry.cell) != entry.value);
        Ok(Self { puzzle, list: list.collect(), marks: BTreeMap::new() })
    }

    /// The entries and the pencil marks of a game, if there is one.
    pub fn of_game(puzzle: &'a Puzzle, game: Option<&Game>) -> Result<Self, GaveUp> {
        let mut entries = Self::new(puzzle, game.map(|game| &game.grid))?;
        let grid = entries.grid();
        let marks = game.and_then(|game| game.marks.as_deref()).unwrap_or_default();
        for (cell, &marks) in puzzle.board().cells().zip(marks) {
            if grid.value(cell) == 0 && marks != Digits::all(puzzle.size()) {
                entries.marks.insert(cell, marks);
            }
        }
        Ok(entries)
    }

    /// All that the player has noted, in reading order. A cell's pencil marks have the value 0.
    fn notes(&self) -> Vec<Clue> {
        let mut notes = self.list.clone();
        notes.extend(self.marks.keys().map(|&cell| Clue { cell, value: 0 }));
        notes.sort_unstable();
        notes
    }

    /// What one of the notes allows its cell.
    fn allowed_by(&self, note: Clue) -> Digits {
        self.marks.get(&note.cell).copied().unwrap_or_else(|| Digits::one(note.value))
    }

    /// The puzzle with some of the notes as further clues and candidates.
    fn applying(&self, notes: &[Clue]) -> Puzzle {
        let mut puzzle = self.puzzle.clone();
        for &note in notes {
            match note.value {
                0 => puzzle.limit_candidates(note.cell, self.allowed_by(note)),
                value => puzzle.clues.set(note.cell, value),
            }
        }
        puzzle
    }

    /// The puzzle with the entries as further clues, and the pencil marks as candidates.
    pub fn filled(&self) -> Puzzle {
        self.applying(&self.notes())
    }

    pub fn grid(&self) -> Grid {
        self.filled().clues
    }

    /// Whether an entry is in a cell that has a clue.
    pub fn hides_clue(&self, entry: Clue) -> bool {
        self.puzzle.clues.filled_value(entry.cell).is_some()
    }

    /// A minimal set of notes whose removal lets the rest fit a solution.
    ///
    /// `solutions` are those of the clues alone, up to two. If there is none, the clues are at
    /// fault, and no entry is a mistake.
    pub fn mistakes(&self, solutions: &[Grid], deadline: &Deadline) -> Result<Vec<Clue>, GaveUp> {
        let Some(first) = solutions.first() else { return Ok(Vec::new()) };
        let notes = self.notes();
        let mut wrong = notes.clone();
        wrong.retain(|&note| !self.allowed_by(note).contains(first.value(note.cell)));
        // An entry that differs from the first solution may still fit another.
        if solutions.len() > 1 {
            let mut oracle = Oracle::new(deadline);
            minimise(&mut wrong, |dropped| {
                let kept =
                    Vec::from_iter(notes.iter().copied().filter(|entry| !dropped.contains(entry)));
                let keeps_clues = !kept.iter().any(|&entry| self.hides_clue(entry));
                Ok(keeps_clues && oracle.solution(&self.applying(&kept))?.is_some())
            })?;
        }
        Ok(wrong)
    }
}
