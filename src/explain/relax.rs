//! The LP relaxation: the same rows, with each variable anywhere from 0 to 1.

use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Cell, Grid, Puzzle};
use crate::solve::{
    Decider, Optimum, Solver,
    backend::Problem,
    backend::milp::{Formulated, Job},
};

/// Weights are rounded to this many parts, which hides the solver's floating-point noise.
const PARTS: f64 = 1e6;

/// One point of a puzzle's LP relaxation. A [`Printer`](crate::Printer) shows it.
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
        let mut job = Job { integer: false, ..Job::new(self.milp_solver(), formulated.program()) };
        let point = self.optimise(&mut job, deadline)?;
        self.stats.decided_by = Some(job.solver.decider());
        let Some(point) = point else { return Ok(None) };
        if !job.is_satisfied_by(&point) {
            return Err(GaveUp::SolverFailed("the point that it returned breaks a row".into()));
        }
        let weights: Vec<_> = formulated.point_on_cells(&point, model)[..model.cell_variables()]
            .iter()
            .map(|weight| ((weight * PARTS).round() / PARTS).abs())
            .collect();
        let whole = model.fill(
            Grid::blank(&model.board),
            &formulated.cells,
            &Vec::from_iter(weights.iter().map(|weight| weight.floor())),
        );
        let is_solution = puzzle.verify(&whole).is_ok();
        self.stats.optimum = score.map(|score| {
            let best: f64 =
                job.maximise.iter().map(|&(column, weight)| weight as f64 * point[column]).sum();
            // Adding 0 turns -0 into 0.
            let bound = Some((best * PARTS).round() / PARTS * score.sign() as f64 + 0.0);
            let (value, is_maximised) = (is_solution.then(|| score.of(&whole)), score.is_maximised);
            Optimum { value, is_optimal: is_solution, bound, is_maximised }
        });
        Ok(Some(Point { weights, is_solution, whole }))
    }
}
