//! The work that a puzzle took.

use std::{fmt, time::Duration};

use super::formulation::Formulation;
use crate::model::Program;

/// What settled a puzzle. It prints as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decider {
    /// Presolve left nothing for a backend.
    Presolve,
    /// COIN-OR CBC.
    Cbc,
    /// HiGHS.
    Highs,
    /// Branch and propagate.
    Search,
    /// CaDiCaL.
    Sat,
    /// For the fewest clues: branching on the cells that could be clues, with no LP.
    Branching,
    /// For the fewest clues: changing a few at a time, which proves nothing by itself.
    LocalSearch,
}

impl Decider {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Presolve => "presolve",
            Self::Cbc => "cbc",
            Self::Highs => "highs",
            Self::Search => "search",
            Self::Sat => "sat",
            Self::Branching => "branching",
            Self::LocalSearch => "local-search",
        }
    }
}

impl fmt::Display for Decider {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// How large a model is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelSize {
    /// Its 0/1 variables.
    pub variables: usize,
    /// Its linear constraints.
    pub rows: usize,
}

impl ModelSize {
    pub(crate) fn of(program: &Program) -> Self {
        Self { variables: program.columns.len(), rows: program.rows.len() }
    }
}

impl fmt::Display for ModelSize {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} variables, {} rows", self.variables, self.rows)
    }
}

/// What is known of an objective.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// The objective's value in the grid, as the checker works it out. A relaxation has one only if
    /// its point is a solution.
    pub value: Option<i64>,
    /// Whether it is proved that no grid is better.
    pub is_optimal: bool,
    /// No grid is better than this.
    pub bound: Option<f64>,
    /// Whether larger is better.
    pub is_maximised: bool,
}

impl fmt::Display for Optimum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (best, side) =
            if self.is_maximised { ("maximum", "most") } else { ("minimum", "least") };
        match (self.value, self.bound) {
            (Some(value), _) if self.is_optimal => write!(f, "the {best} is {value}"),
            (_, Some(bound)) => write!(f, "the {best} is at {side} {bound}"),
            (Some(value), None) => write!(f, "the best value found is {value}"),
            (None, None) => write!(f, "the {best} is unknown"),
        }
    }
}

/// The work that one puzzle took. It prints as one line.
///
/// ```
/// use sudoku_lp::{Backend, Decider, Solver};
///
/// let mut solver = Solver::new(Backend::Auto);
/// solver.solve(&"1.....2..3.....4".parse()?);
/// assert_eq!(solver.stats().model().variables, 64);
/// assert_eq!(solver.stats().decided_by(), Some(Decider::Presolve));
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stats {
    pub(crate) model: ModelSize,
    pub(crate) presolved: Option<ModelSize>,
    pub(crate) formulation: Option<(Formulation, ModelSize)>,
    pub(crate) decided_by: Option<Decider>,
    pub(crate) solver_calls: u64,
    pub(crate) nodes: Option<u64>,
    pub(crate) iterations: Option<u64>,
    pub(crate) branches: u64,
    pub(crate) conflicts: u64,
    pub(crate) time: Duration,
    pub(crate) optimum: Option<Optimum>,
    /// Whether the last solution was only the best found when the time ran out.
    pub(crate) is_cut_short: bool,
}

impl Stats {
    /// The whole model, with a row for each clue.
    pub fn model(&self) -> ModelSize {
        self.model
    }

    /// What presolve left of the model, or `None` if it did not run. Rows that have come to say the
    /// same count as one.
    pub fn presolved(&self) -> Option<ModelSize> {
        self.presolved
    }

    /// What a MILP solver was given and its size, or `None` if none was needed.
    pub fn formulation(&self) -> Option<(Formulation, ModelSize)> {
        self.formulation
    }

    /// What decided the result, or `None` if nothing did.
    pub fn decided_by(&self) -> Option<Decider> {
        self.decided_by
    }

    /// What came of the objective, if there was one and a grid or a point was found.
    pub fn optimum(&self) -> Option<Optimum> {
        self.optimum
    }

    /// How many times a MILP solver was run.
    pub fn solver_calls(&self) -> u64 {
        self.solver_calls
    }

    /// CBC's branch-and-bound nodes. Only its log has them, and only a
    /// [`worker`](crate::Solver::worker)'s log can be read.
    pub fn nodes(&self) -> Option<u64> {
        self.nodes
    }

    /// CBC's simplex iterations in branch and bound, known when its [`nodes`](Self::nodes) are.
    pub fn iterations(&self) -> Option<u64> {
        self.iterations
    }

    /// The branches that search took.
    pub fn branches(&self) -> u64 {
        self.branches
    }

    /// The conflicts that the SAT solver learnt a clause from.
    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// From the question to the answer, by the clock.
    pub fn time(&self) -> Duration {
        self.time
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}; ", self.model)?;
        match self.presolved {
            Some(size) => write!(f, "after presolve {size}; ")?,
            None => write!(f, "no presolve; ")?,
        }
        match self.decided_by {
            Some(decider) => write!(f, "decided by {decider}")?,
            None => write!(f, "not decided")?,
        }
        write!(f, "{}; ", Work(self))?;
        if let Some((formulation, size)) = self.formulation {
            write!(f, "as {formulation} {size}; ")?;
        }
        write!(f, "{:.3} ms", self.time.as_secs_f64() * 1e3)
    }
}

/// The counts of work so far, each after a semicolon.
pub(super) struct Work<'a>(pub &'a Stats);

impl fmt::Display for Work<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let stats = self.0;
        if stats.solver_calls > 0 {
            write!(f, "; solver calls: {}", stats.solver_calls)?;
        }
        if let Some(nodes) = stats.nodes {
            write!(f, "; nodes: {nodes}")?;
        }
        if let Some(iterations) = stats.iterations {
            write!(f, "; iterations: {iterations}")?;
        }
        if stats.branches > 0 {
            write!(f, "; search branches: {}", stats.branches)?;
        }
        if stats.conflicts > 0 {
            write!(f, "; SAT conflicts: {}", stats.conflicts)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_work_that_was_done_or_measured_is_listed() {
        let stats = Stats { solver_calls: 2, nodes: Some(0), ..Stats::default() };
        assert_eq!(Work(&stats).to_string(), "; solver calls: 2; nodes: 0");
    }
}
