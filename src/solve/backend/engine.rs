//! What every engine is given, and what it must do.

use crate::limits::{Deadline, GaveUp, Ticks};
use crate::log::Log;
use crate::model::{Program, Row};
use crate::puzzle::{Grid, Puzzle, Score};
use crate::solve::compiled::Compiled;
use crate::solve::formulation::Formulation;
use crate::solve::presolve;
use crate::solve::propagate::{Conflict, State};
use crate::solve::stats::{ModelSize, Stats};

/// An amount of work that never runs out.
pub(crate) const UNLIMITED: Ticks = Ticks::MAX;

/// A walk through the solutions of one [`Problem`], each once.
pub(crate) trait Engine {
    /// Works towards the next solution for about `turn` ticks, and adds that work to `stats`.
    fn next(&mut self, turn: Ticks, deadline: &Deadline, stats: &mut Stats)
    -> Result<Next, GaveUp>;

    /// The least work with which its next turn can get anywhere.
    fn shortest_turn(&self) -> Ticks;

    /// The work that it expects to need to find every solution, if it can tell.
    fn ticks_left(&self) -> Option<Ticks> {
        None
    }

    /// Whether it can retire after it has found solutions, so that another engine must know them all.
    fn may_retire(&self) -> bool {
        false
    }
}

/// How an engine's turn ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Next {
    /// The next solution, which has not been through the checker yet.
    Solution(Grid),
    /// It is proved that there are no more.
    Exhausted,
    /// The turn is over. The engine can be asked again.
    Paused,
    /// The engine can prove nothing more, so another must take over. Under an objective, this is
    /// the best grid that it found.
    Retired(Option<Grid>),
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
        Self {
            compiled,
            puzzle,
            presolved: None,
            formulation: Formulation::Auto,
            score: None,
            log: Log::default(),
        }
    }

    /// What presolve has fixed or, without presolve, the clues.
    pub fn state(&self) -> Result<State<'a>, Conflict> {
        if let Some(presolved) = self.presolved {
            return Ok(presolved.clone());
        }
        let mut state = State::new(&self.compiled.matrix);
        state.load(&self.compiled.model, self.puzzle)?;
        Ok(state)
    }

    /// About how large its [`program`](Self::program) is, without the cost of making that.
    pub fn size(&self) -> Extent {
        let Compiled { model, matrix, .. } = self.compiled;
        let whole = ModelSize { variables: model.variables, rows: model.rows.len() };
        let open = self.presolved.map_or(whole, State::open_size);
        // Terms are taken to shrink in proportion to the variables.
        let still_open =
            |terms: usize| terms as u64 * open.variables as u64 / whole.variables as u64;
        Extent {
            rows: open.rows as u64,
            terms: still_open(matrix.terms),
            weighted_terms: still_open(matrix.weighted_terms),
        }
    }

    /// The rows to solve.
    pub fn program(&self) -> Program {
        let model = &self.compiled.model;
        let mut program = match self.presolved {
            Some(state) => presolve::remainder(model, state),
            None => model.program(self.puzzle),
        };
        if let Some(score) = self.score {
            // A fixed variable adds the same to every solution, so its term can go.
            program.objective = model.objective(score);
            program.objective.retain(|(var, _)| program.columns.binary_search(var).is_ok());
        }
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

/// The size of a problem, from which an engine estimates what its turns will cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub rows: u64,
    pub terms: u64,
    /// The terms of the rows that do more than count variables.
    pub weighted_terms: u64,
}
