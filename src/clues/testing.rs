//! Small searches for the unit tests of this folder.

use super::instance::Instance;
use super::judge::Judge;
use super::options::Places;
use super::orbit::Symmetry;
use super::record::Record;
use super::run::Run;
use crate::limits::{Deadline, Ticks};
use crate::puzzle::Puzzle;
use crate::solve::{Compiled, State, Strength};
use crate::steps::Crossings;

/// A run that never stops.
pub(super) fn run() -> Run {
    Run::new(Ticks::MAX, &Deadline::default(), 1, Record::default())
}

/// A puzzle in which every cell may be a clue, so that the orbits are numbered as the cells are.
pub(super) struct Example {
    pub puzzle: Puzzle,
    pub places: Places,
    compiled: Compiled,
    crossings: Crossings,
}

impl Example {
    pub fn new(line: &str) -> Self {
        let puzzle: Puzzle = line.parse().unwrap();
        let compiled = Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
        let cells = Vec::from_iter(puzzle.board().cells());
        let places = Places::among(&cells, Symmetry::None, puzzle.board());
        Self { crossings: Crossings::new(&compiled), compiled, places, puzzle }
    }

    pub fn judge(&self) -> Judge<'_> {
        Judge { compiled: &self.compiled, crossings: &self.crossings, difficulty: None }
    }

    /// The puzzle as a draft.
    pub fn state(&self) -> State<'_> {
        self.compiled.propagated(&self.puzzle, Strength::Singles).unwrap()
    }

    /// The puzzle as a full grid.
    pub fn instance(&self) -> Instance<'_> {
        let blank = State::new(&self.compiled.matrix);
        Instance::new(self.judge(), blank, &self.places, self.puzzle.clues.clone())
    }
}
