//! The LP relaxation: the same rows, with each variable anywhere from 0 to 1.
//!
//! Every solution is a point of the relaxation. So a relaxation with no point proves that there is
//! no solution, and a point that is all 0s and 1s is a solution. A fractional point proves neither:
//! a cell may be half 2 and half 4 even if no solution has either there.

use super::oracle::Oracle;
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Cell, Grid, Puzzle, Score};
use crate::solve::{
    Decider, Optimum, Solver,
    backend::Problem,
    backend::milp::{Formulated, Job},
};

/// Weights are rounded to this many parts, which hides the solver's floating-point noise.
const PARTS: f64 = 1e6;
/// A value reaches a bound if it is this near. The next better value is a whole 1 away.
const NOISE_IN_A_BOUND: f64 = 0.01;

/// One point of a puzzle's LP relaxation. A [`Printer`](crate::Printer) shows it.
///
/// ```
/// use sudoku_lp::{Backend, Puzzle, Solver};
///
/// let puzzle: Puzzle = "124334214312213.".parse().unwrap();
/// let weights = Solver::new(Backend::Cbc).relax(&puzzle).weights().unwrap().unwrap();
/// assert_eq!(weights[3][3], [0.0, 0.0, 0.0, 1.0]);
/// ```
#[derive(Clone, Debug)]
pub struct Relaxation(pub(crate) Relaxed);

#[derive(Clone, Debug)]
pub(crate) enum Relaxed {
    Point(Point),
    Infeasible,
    GaveUp(GaveUp),
}

#[derive(Clone, Debug)]
pub(crate) struct Point {
    /// For each cell in reading order, the weight of each value.
    weights: Vec<f64>,
    /// The cells that came out whole.
    pub whole: Grid,
    /// Whether those are all the cells, and pass the checker.
    pub is_solution: bool,
}

impl Relaxation {
    /// The weight of each value, by row and column, or `None` if it is proved that the relaxation
    /// has no point.
    pub fn weights(&self) -> Result<Option<Vec<Vec<Vec<f64>>>>, GaveUp> {
        match &self.0 {
            Relaxed::Point(point) => Ok(Some(point.by_row())),
            Relaxed::Infeasible => Ok(None),
            Relaxed::GaveUp(reason) => Err(reason.clone()),
        }
    }

    /// The grid, if the point is whole and has passed the checker.
    pub fn solution(&self) -> Option<&Grid> {
        match &self.0 {
            Relaxed::Point(point) if point.is_solution => Some(&point.whole),
            _ => None,
        }
    }
}

impl Point {
    pub fn by_row(&self) -> Vec<Vec<Vec<f64>>> {
        self.whole.board().rectangle(|cell| self.weights(cell).to_vec())
    }

    pub fn weights(&self, cell: Cell) -> &[f64] {
        let size = self.whole.size();
        &self.weights[self.whole.board().index(cell) * size..][..size]
    }

    /// The values that have some weight in a cell, heaviest first.
    pub fn shares(&self, cell: Cell) -> Vec<(u8, f64)> {
        let mut shares: Vec<_> = (1..)
            .zip(self.weights(cell).iter().copied())
            .filter(|&(_, weight)| weight > 0.0)
            .collect();
        shares.sort_by(|a, b| b.1.total_cmp(&a.1));
        shares
    }
}

impl Solver {
    /// Solves the LP relaxation of the textbook model, with no presolve. Every backend but HiGHS
    /// hands this to CBC.
    pub fn relax(&mut self, puzzle: &Puzzle) -> Relaxation {
        Relaxation(match self.timed(|solver, deadline| solver.relaxed_point(puzzle, deadline)) {
            Ok(Some(point)) => Relaxed::Point(point),
            Ok(None) => Relaxed::Infeasible,
            Err(reason) => Relaxed::GaveUp(reason),
        })
    }

    fn relaxed_point(
        &mut self,
        puzzle: &Puzzle,
        deadline: &Deadline,
    ) -> Result<Option<Point>, GaveUp> {
        let compiled = self.compile(puzzle, deadline)?;
        let model = &compiled.model;
        let score = self.score(puzzle)?;
        let problem = Problem { score: score.as_ref(), ..self.problem(&compiled, puzzle) };
        let formulated = Formulated::exactly(problem, deadline, &mut self.stats)?;
        if formulated.is_impossible() {
            self.stats.decided_by = Some(Decider::Presolve);
            return Ok(None);
        }
        let mut job = Job::relaxation(self.milp_solver(), formulated.program());
        let solved = self.optimise(&mut job, deadline)?;
        self.stats.decided_by = Some(job.solver.decider());
        let Some(point) = solved.point else {
            if solved.is_proved || Oracle::new(deadline).solution(puzzle)?.is_none() {
                return Ok(None);
            }
            let cause = "the weights are too large for it to find a point; scale them down";
            return Err(GaveUp::SolverFailed(cause.into()));
        };
        if !job.is_satisfied_by(&point) {
            return Err(GaveUp::SolverFailed("the point that it returned breaks a row".into()));
        }
        let weights: Vec<_> = formulated.point_on_cells(&point, model)[..model.cell_variables()]
            .iter()
            .map(|&weight| rounded(weight).abs())
            .collect();
        let whole = model.fill(
            Grid::blank(&model.board),
            &formulated.cells,
            &Vec::from_iter(weights.iter().map(|weight| weight.floor())),
        );
        let is_solution = puzzle.verify(&whole).is_ok();
        if let Some(score) = score {
            let solution = is_solution.then_some(&whole);
            let mut optimum = optimum(&score, &job, &point, solution);
            // A bound that the solver has not proved is checked by looking for a better grid.
            if optimum.is_optimal
                && !solved.is_proved
                && let Some(value) = optimum.value
            {
                let better = score.reaching(value + score.sign(), puzzle);
                optimum.is_optimal = Oracle::new(deadline).solution(&better)?.is_none();
            }
            self.stats.optimum = Some(optimum);
        }
        Ok(Some(Point { weights, is_solution, whole }))
    }
}

fn rounded(number: f64) -> f64 {
    (number * PARTS).round() / PARTS
}

/// What a point of the relaxation says of the objective. A point that is all but whole can be
/// worth more than the `solution` that it rounds to, and then that solution is not proved best.
fn optimum(score: &Score, job: &Job, point: &[f64], solution: Option<&Grid>) -> Optimum {
    let reached: f64 =
        job.maximise.iter().map(|&(column, weight)| weight as f64 * point[column]).sum();
    // Adding 0 turns -0 into 0.
    let bound = rounded(reached) * score.sign() as f64 + 0.0;
    let value = solution.map(|grid| score.of(grid));
    let is_optimal = value.is_some_and(|value| (value as f64 - bound).abs() < NOISE_IN_A_BOUND);
    Optimum { value, is_optimal, bound: Some(bound), is_maximised: score.is_maximised }
}
