//! What solving can come to.

use std::{fmt, time::Duration};

use crate::puzzle::{Grid, Violation};

/// The answer to "solve this".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A solution, which has passed [`Puzzle::verify`](crate::Puzzle::verify).
    Solved(Grid, Uniqueness),
    /// It is proved that there is no solution. Where two clues clash, this names them.
    Impossible(Option<Violation>),
    /// Nothing is known.
    GaveUp(GaveUp),
}

/// Whether a solution is the only one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Uniqueness {
    /// It is proved that there is no other.
    Unique,
    /// Here is a second.
    Another(Grid),
    /// No second solve was asked for.
    NotAsked,
    /// The second solve gave up.
    Unknown(GaveUp),
}

/// Why work stopped without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GaveUp {
    /// The time limit ran out.
    #[error("the time limit ran out")]
    TimeLimit,
    /// The solver failed, or returned a grid that the checker rejected.
    #[error("the solver failed: {0}")]
    SolverFailed(String),
}

impl GaveUp {
    pub(crate) fn rejected(fault: Violation) -> Self {
        Self::SolverFailed(format!("in the grid that it returned, {fault}"))
    }
}

/// How many solutions were found, and whether that is all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The solutions found.
    pub found: u64,
    /// Whether it is proved that there are no more.
    pub complete: bool,
    /// Why counting stopped, if it was not at the end or at the caller's wish.
    pub gave_up: Option<GaveUp>,
}

/// What settled a puzzle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Decider {
    #[default]
    Presolve,
    Cbc,
    Highs,
    Search,
}

impl Decider {
    pub fn name(self) -> &'static str {
        match self {
            Self::Presolve => "presolve",
            Self::Cbc => "cbc",
            Self::Highs => "highs",
            Self::Search => "search",
        }
    }
}

/// The work that one puzzle took. It prints as one line.
#[derive(Clone, Debug, Default)]
pub struct Stats {
    /// Variables and rows.
    pub(crate) model: (usize, usize),
    /// What presolve left of them, or `None` if it did not run.
    pub(crate) presolved: Option<(usize, usize)>,
    pub(crate) decided_by: Option<Decider>,
    pub(crate) solver_calls: u64,
    pub(crate) branches: u64,
    pub(crate) time: Duration,
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} variables, {} rows; ", self.model.0, self.model.1)?;
        match self.presolved {
            Some((variables, rows)) => {
                write!(f, "after presolve {variables} variables, {rows} rows; ")?
            }
            None => write!(f, "no presolve; ")?,
        }
        match self.decided_by {
            Some(decider) => write!(f, "decided by {}", decider.name())?,
            None => write!(f, "not decided")?,
        }
        if self.solver_calls > 0 {
            write!(f, "; solver calls: {}", self.solver_calls)?;
        }
        if self.branches > 0 {
            write!(f, "; search branches: {}", self.branches)?;
        }
        write!(f, "; {:.3} ms", self.time.as_secs_f64() * 1e3)
    }
}
