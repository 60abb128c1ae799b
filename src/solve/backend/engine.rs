//! What every engine is given, and what it must do.

use std::fmt;
use std::io::{self, Write};

use crate::limits::{Deadline, GaveUp};
use crate::model::{Program, Row};
use crate::puzzle::{Grid, Puzzle, Score};
use crate::solve::compiled::Compiled;
use crate::solve::formulation::Formulation;
use crate::solve::presolve;
use crate::solve::propagate::State;
use crate::solve::stats::Stats;

/// A budget that never runs out.
pub(crate) const UNLIMITED: u64 = u64::MAX;

/// A walk through the solutions of one [`Problem`], each once.
pub(crate) trait Engine {
    /// Works towards the next solution, and adds that work to `stats`.
    ///
    /// `budget` is in the engine's own unit (nodes, branches or conflicts) and never in time, so
    /// that the same problem comes to the same end on any machine.
    fn next(&mut self, budget: u64, deadline: &Deadline, stats: &mut Stats)
    -> Result<Next, GaveUp>;
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Next {
    /// It has not been through the checker yet.
    Solution(Grid),
    /// It is proved that there are no more.
    Exhausted,
    /// The budget ran out. The engine can be asked again.
    Paused,
}

/// A puzzle's model, after presolve or whole.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub compiled: &'a Compiled,
    pub puzzle: &'a Puzzle,
    /// What presolve fixed, if it ran.
    pub presolved: Option<&'a State<'a>>,
    pub formulation: Formulation,
    /// Only a MILP solver heeds it. It then gives only the best solutions.
    pub score: Option<&'a Score>,
    pub log: Log,
}

impl<'a> Problem<'a> {
    /// The textbook model, with nothing taken out.
    pub fn whole(compiled: &'a Compiled, puzzle: &'a Puzzle) -> Self {
        let (formulation, log) = (Formulation::Auto, Log::default());
        Self { compiled, puzzle, presolved: None, formulation, score: None, log }
    }

    /// The rows to solve.
    pub fn program(&self) -> Program {
        let model = &self.compiled.model;
        let mut program = match self.presolved {
            Some(state) => presolve::remainder(model, state),
            None => model.program(self.puzzle),
        };
        program.objective = self.score.map_or(Vec::new(), |score| model.objective(score));
        program.objective.retain(|(var, _)| program.columns.binary_search(var).is_ok());
        program
    }

    /// A row of the model, on the variables of [`program`](Self::program).
    pub fn reduce(&self, row: Row) -> Row {
        match self.presolved {
            Some(state) => presolve::substitute(&row, state),
            None => row,
        }
    }

    /// The cells that presolve filled in, with those that a point of `program` fills.
    pub fn grid(&self, program: &Program, point: &[f64]) -> Grid {
        let model = &self.compiled.model;
        let settled = match self.presolved {
            Some(state) => state.grid(&model.board),
            None => Grid::blank(&model.board),
        };
        model.fill(settled, program, point)
    }
}

/// Where the engines say what they are doing: standard error, or nowhere.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Log {
    pub is_on: bool,
}

impl Log {
    pub fn line(self, text: fmt::Arguments) {
        if self.is_on {
            // One write keeps a line whole among threads, and a log that fails must stop nothing.
            io::stderr().write_all(format!("{text}\n").as_bytes()).ok();
        }
    }
}
