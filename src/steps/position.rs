//! Pencil marks on an empty 9×9, for the unit tests of the deductions. Numbers count from 1.

use crate::limits::Deadline;
use crate::model::Var;
use crate::puzzle::{Cell, Puzzle, Shape};
use crate::solve::{Compiled, State};

pub(super) fn classic() -> Compiled {
    Compiled::new(&Puzzle::empty(Shape::CLASSIC).rulebook, &Deadline::default()).unwrap()
}

pub(super) struct Position<'a> {
    compiled: &'a Compiled,
    pub state: State<'a>,
}

impl<'a> Position<'a> {
    /// Every cell has every candidate.
    pub fn new(compiled: &'a Compiled) -> Self {
        Self { compiled, state: State::new(&compiled.matrix) }
    }

    /// Leaves a cell only these values.
    pub fn keep_values(&mut self, row: usize, column: usize, values: &[u8]) {
        for value in (1..=9).filter(|value| !values.contains(value)) {
            self.rule_out(row, column, value);
        }
    }

    /// Leaves a value only these columns of a row.
    pub fn keep_places(&mut self, value: u8, row: usize, columns: &[usize]) {
        for column in (1..=9).filter(|column| !columns.contains(column)) {
            self.rule_out(row, column, value);
        }
    }

    /// The candidates that are here and are gone in a later state, as `r1c2=3 r1c4=3`.
    pub fn lost_in(&self, later: &State) -> String {
        let vars = (0..self.compiled.model.variables).map(Var::new);
        let live = vars.filter(|&var| self.state.value(var).is_none());
        self.names(live.filter(|&var| later.value(var) == Some(false)))
    }

    /// Some candidates, as `r1c2=3 r1c4=3`.
    pub fn names(&self, vars: impl IntoIterator<Item = Var>) -> String {
        let clues = vars.into_iter().filter_map(|var| self.compiled.model.meaning(var));
        Vec::from_iter(clues.map(|clue| format!("{}={}", clue.cell, clue.value))).join(" ")
    }

    fn rule_out(&mut self, row: usize, column: usize, value: u8) {
        let var = self.compiled.model.x(Cell::at(row - 1, column - 1), value);
        assert!(self.state.forbid(var).is_ok());
    }
}
