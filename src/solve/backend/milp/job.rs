//! One problem for a MILP solver and its reply, as plain data that can cross to another process.

use serde::{Deserialize, Serialize};

use crate::model::{Program, Row, Sense};
use crate::solve::stats::Decider;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MilpSolver {
    Cbc,
    Highs,
}

impl MilpSolver {
    pub fn decider(self) -> Decider {
        match self {
            Self::Cbc => Decider::Cbc,
            Self::Highs => Decider::Highs,
        }
    }
}

const TOLERANCE: f64 = 1e-4;

/// A weighted sum of columns, by their places.
pub(crate) type Terms = Vec<(usize, i64)>;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub solver: MilpSolver,
    /// Each lies between 0 and 1.
    pub columns: usize,
    /// False for the LP relaxation.
    pub integer: bool,
    pub rows: Vec<(Terms, Sense, i64)>,
    pub maximise: Terms,
    /// Whether the rules only count variables, and any solution will do.
    pub only_counts: bool,
    pub is_on_templates: bool,
    pub seconds: Option<f64>,
    /// Only CBC is ever given one.
    pub most_nodes: Option<u64>,
    /// Whether the solver writes its log to standard output.
    pub logs: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    /// An optimal point: a value for each column.
    Point(Vec<f64>),
    /// It is proved that there is no point.
    Infeasible,
    NodeLimit,
    /// With the point that the solver had then, which may solve nothing.
    TimeLimit(Option<Vec<f64>>),
    Failed(String),
}

impl Job {
    pub fn new(solver: MilpSolver, program: &Program) -> Self {
        let rows = program.rows.iter().map(|row| (program.place(&row.terms), row.sense, row.bound));
        Self {
            solver,
            columns: program.columns.len(),
            integer: true,
            rows: rows.collect(),
            maximise: program.place(&program.objective),
            only_counts: program.objective.is_empty() && !program.rows.iter().any(Row::is_weighted),
            is_on_templates: false,
            seconds: None,
            most_nodes: None,
            logs: false,
        }
    }

    pub fn is_solved_by(&self, point: &[f64]) -> bool {
        let is_whole = |value: &f64| (value - value.round()).abs() <= TOLERANCE;
        self.integer
            && point.len() == self.columns
            && point.iter().all(is_whole)
            && self.is_satisfied_by(point)
    }

    /// Whether a point meets every row, to within a solver's tolerance.
    pub fn is_satisfied_by(&self, point: &[f64]) -> bool {
        self.rows.iter().all(|(terms, sense, bound)| {
            let excess =
                terms.iter().map(|&(column, weight)| weight as f64 * point[column]).sum::<f64>()
                    - *bound as f64;
            (*sense == Sense::AtLeast || excess <= TOLERANCE)
                && (*sense == Sense::AtMost || excess >= -TOLERANCE)
        })
    }
}
