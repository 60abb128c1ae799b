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

/// How far a point of the relaxation may miss a row, and a value miss a whole number.
const NOISE: f64 = 1e-4;
/// The tolerance that CBC has by default.
const USUAL_TOLERANCE: f64 = 1e-7;
/// Below this, the rounding errors of the simplex method are as large as the tolerance.
const FINEST_TOLERANCE: f64 = 1e-9;
/// How far all the errors that a solver tolerates may together move a sum. Sums are whole numbers,
/// so this cannot pass one off as the next.
const HARMLESS_ERROR: f64 = 0.1;

/// A weighted sum of columns, by their places.
pub(crate) type Terms = Vec<(usize, i64)>;

/// A program, and how to solve it.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub solver: MilpSolver,
    /// How many variables there are. Each lies between 0 and 1.
    pub columns: usize,
    /// False for the LP relaxation.
    pub integer: bool,
    /// Each row's left-hand side, its sense and its right-hand side.
    pub rows: Vec<(Terms, Sense, i64)>,
    pub maximise: Terms,
    /// Whether the rules only count variables, and any solution will do.
    pub only_counts: bool,
    pub is_on_templates: bool,
    /// The solver's own time limit.
    pub seconds: Option<f64>,
    /// A limit on branch-and-bound nodes.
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
    /// The integer program. Each row and the objective are in lowest terms.
    pub fn new(solver: MilpSolver, program: &Program) -> Self {
        let mut job = Self { integer: true, ..Self::relaxation(solver, program) };
        divide_out(&mut job.maximise, 0);
        for (terms, _, bound) in &mut job.rows {
            *bound = divide_out(terms, *bound);
        }
        job
    }

    /// The same program with each column anywhere from 0 to 1.
    pub fn relaxation(solver: MilpSolver, program: &Program) -> Self {
        let rows = program.rows.iter().map(|row| (program.place(&row.terms), row.sense, row.bound));
        Self {
            solver,
            columns: program.columns.len(),
            integer: false,
            rows: rows.collect(),
            maximise: program.place(&program.objective),
            only_counts: program.objective.is_empty() && !program.rows.iter().any(Row::is_weighted),
            is_on_templates: false,
            seconds: None,
            most_nodes: None,
            logs: false,
        }
    }

    /// How near to whole a value must be for the solver to take it as whole, and how far a row may
    /// be missed.
    pub fn tolerance(&self) -> f64 {
        self.safe_tolerance().clamp(FINEST_TOLERANCE, USUAL_TOLERANCE)
    }

    /// Whether the solver's "infeasible" and "optimal" may be believed.
    pub fn is_reliable(&self) -> bool {
        self.safe_tolerance() >= FINEST_TOLERANCE
    }

    /// An error in each column moves a sum by that error times all its weights. With a weight of a
    /// million, the usual tolerance lets a solver mistake 12 for 13.
    fn safe_tolerance(&self) -> f64 {
        let sums = self.rows.iter().map(|(terms, ..)| terms).chain([&self.maximise]);
        let total_weight =
            |terms: &Terms| terms.iter().map(|(_, weight)| weight.abs()).sum::<i64>();
        let heaviest = sums.map(total_weight).max().unwrap_or(0);
        HARMLESS_ERROR / heaviest.max(1) as f64
    }

    /// Whether a point is whole and, once it is rounded, meets every row exactly.
    pub fn is_solved_by(&self, point: &[f64]) -> bool {
        let is_whole = |value: &f64| (value - value.round()).abs() <= NOISE;
        self.integer
            && point.len() == self.columns
            && point.iter().all(is_whole)
            && self.is_satisfied_by(&Vec::from_iter(point.iter().map(|value| value.round())))
    }

    /// Whether a point meets every row, but for noise.
    pub fn is_satisfied_by(&self, point: &[f64]) -> bool {
        self.rows.iter().all(|(terms, sense, bound)| {
            let total: f64 =
                terms.iter().map(|&(column, weight)| weight as f64 * point[column]).sum();
            let excess = total - *bound as f64;
            match sense {
                Sense::Equal => excess.abs() <= NOISE,
                Sense::AtMost => excess <= NOISE,
                Sense::AtLeast => excess >= -NOISE,
            }
        })
    }
}

/// Divides the weights and the bound by their greatest common divisor, and returns the new bound.
fn divide_out(terms: &mut Terms, bound: i64) -> i64 {
    let weights = terms.iter().map(|&(_, weight)| weight);
    let divisor = weights.fold(bound, greatest_common_divisor).abs().max(1);
    for (_, weight) in terms {
        *weight /= divisor;
    }
    bound / divisor
}

fn greatest_common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Subject, Var};

    /// Maximise a weighted sum of two columns, and keep it at most `bound`.
    fn job(weights: [i64; 2], bound: i64) -> Job {
        let columns = vec![Var::new(0), Var::new(1)];
        let objective = Vec::from_iter(columns.iter().copied().zip(weights));
        let rows = vec![Row::new(objective.clone(), Sense::AtMost, bound, Subject::Cut)];
        Job::new(MilpSolver::Cbc, &Program { columns, rows, objective })
    }

    #[test]
    fn the_tolerance_shrinks_as_the_weights_grow_until_none_is_safe() {
        assert_eq!(job([9, 1], 5).tolerance(), USUAL_TOLERANCE);
        assert_eq!(job([9_999_999, -1], 5).tolerance(), 1e-8);
        assert!(job([99_999_998, -1], 5).is_reliable());
        assert!(!job([100_000_000, -1], 5).is_reliable());
    }

    #[test]
    fn a_common_factor_is_no_risk() {
        let scaled = job([900_000_000, -300_000_000], 600_000_000);
        assert_eq!(scaled.rows, [(vec![(0, 3), (1, -1)], Sense::AtMost, 2)]);
        assert!(scaled.is_reliable());
    }

    #[test]
    fn a_point_that_holds_only_before_rounding_solves_nothing() {
        let job = job([1_000_000, 1], 999_999);
        assert!(job.is_satisfied_by(&[0.999_999, 0.0]));
        assert!(!job.is_solved_by(&[0.999_999, 0.0]));
        assert!(job.is_solved_by(&[0.0, 1.0]));
    }
}
