//! Every solution from a MILP solver: solve, cut that solution off, and solve again.
//!
//! A MILP solver cannot pause. So where it takes turns with other engines, its first turn is the
//! root relaxation alone, and each later turn starts afresh with more nodes than the last.
//!
//! A *cut* says that not all the variables of a solution are 1 again. If the solver chose a, b and c,
//! it is a + b + c ≤ 2, which every other solution obeys.

use super::formulate::Formulated;
use super::job::{Job, MilpSolver};
use super::runner::{Ending, Runner};
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::model::Sense;
use crate::puzzle::Grid;
use crate::solve::backend::engine::{Engine, Next, Problem, UNLIMITED};
use crate::solve::stats::{Decider, Stats};

/// The simplex method pivots a few times for each row, and each pivot looks at the terms.
const PIVOTS_PER_ROW: u64 = 4;
/// What a relaxation costs beyond that, since a Sudoku's has many ties to wander among.
const START_TICKS: Ticks = 15_000_000;
/// A later node starts from its parent's basis, so one relaxation costs as much as this many.
const NODES_PER_RELAXATION: u64 = 6;
/// Each turn repeats the work of the last, so it must be this many times as long to be worth it.
const GROWTH: u64 = 4;

pub(crate) struct Milp<'a> {
    solver: MilpSolver,
    problem: Problem<'a>,
    runner: &'a mut Runner,
    /// If a solve takes more nodes than this, the engine retires.
    most_nodes: Option<u64>,
    /// What one solve of the relaxation is expected to cost.
    relaxation_ticks: Ticks,
    /// The length of the last turn that was too short, or 0.
    too_short: Ticks,
    /// It is made for the first solve, because in a portfolio that may never come.
    prepared: Option<Prepared>,
}

/// The program, with a row for each solution that has been cut off.
struct Prepared {
    formulated: Formulated,
    job: Job,
}

impl<'a> Milp<'a> {
    pub fn new(solver: MilpSolver, problem: Problem<'a>, runner: &'a mut Runner) -> Self {
        let size = problem.size();
        let relaxation_ticks = START_TICKS + PIVOTS_PER_ROW * size.rows * size.terms;
        Self {
            solver,
            problem,
            runner,
            most_nodes: None,
            relaxation_ticks,
            too_short: 0,
            prepared: None,
        }
    }

    pub fn retiring_after(self, most_nodes: Option<u64>) -> Self {
        Self { most_nodes, ..self }
    }

    /// Does as much as the turn pays for. A turn that is too short ends as a limit on nodes does.
    fn solve(
        &mut self,
        job: &mut Job,
        turn: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Ending, GaveUp> {
        stats.decided_by = Some(self.solver.decider());
        if turn < GROWTH * self.relaxation_ticks {
            return self.runner.relax_only(job, deadline, stats);
        }
        job.most_nodes = match turn {
            UNLIMITED => self.most_nodes,
            _ => Some(turn / self.relaxation_ticks * NODES_PER_RELAXATION),
        };
        self.runner.optimise(job, deadline, stats)
    }

    /// Takes one turn, and cuts off the solution if it finds one.
    fn advance(
        &mut self,
        prepared: &mut Prepared,
        turn: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        let problem = self.problem;
        let ending = match prepared.foregone_ending(problem) {
            Some(ending) => {
                stats.decided_by = Some(Decider::Presolve);
                ending
            }
            None => self.solve(&mut prepared.job, turn, deadline, stats)?,
        };
        Ok(match ending {
            Ending::Point(point) => Next::Solution(prepared.cut_off(&point, problem)),
            Ending::Incumbent(point) => {
                stats.is_cut_short = true;
                Next::Solution(prepared.cut_off(&point, problem))
            }
            // The checker vouches for a solution, but not for its being the best.
            Ending::Unsure(Some(point)) if problem.score.is_none() => {
                Next::Solution(prepared.cut_off(&point, problem))
            }
            Ending::Unsure(point) => {
                problem.log.line(format_args!("the weights are too large for a safe tolerance"));
                Next::Retired(point.map(|point| prepared.grid(&point, problem)))
            }
            Ending::Infeasible => Next::Exhausted,
            Ending::NodeLimit if turn == UNLIMITED => Next::Retired(None),
            Ending::NodeLimit => {
                self.too_short = turn;
                Next::Paused
            }
        })
    }
}

impl Engine for Milp<'_> {
    fn next(
        &mut self,
        turn: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        if stats.is_cut_short {
            return Err(GaveUp::TimeLimit);
        }
        let mut prepared = match self.prepared.take() {
            Some(prepared) => prepared,
            None => Prepared::new(self.solver, self.problem, deadline, stats)?,
        };
        let next = self.advance(&mut prepared, turn, deadline, stats);
        self.prepared = Some(prepared);
        next
    }

    fn shortest_turn(&self) -> Ticks {
        match self.too_short {
            0 => self.relaxation_ticks,
            last => last.saturating_mul(GROWTH),
        }
    }

    fn may_retire(&self) -> bool {
        true
    }
}

impl Prepared {
    fn new(
        solver: MilpSolver,
        problem: Problem,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Self, GaveUp> {
        let formulated = Formulated::new(problem, deadline, stats)?;
        let is_on_templates = formulated.templates.is_some();
        let job = Job { is_on_templates, ..Job::new(solver, formulated.program()) };
        Ok(Self { formulated, job })
    }

    /// The ending, if listing the templates has left a solver nothing to choose.
    fn foregone_ending(&self, problem: Problem) -> Option<Ending> {
        let is_settled = problem.presolved.is_some() && self.formulated.is_settled();
        if !is_settled && !self.formulated.is_impossible() {
            return None;
        }
        // The only point that can be a solution takes every template that is left.
        let point = vec![1.0; self.job.columns];
        Some(if self.job.is_satisfied_by(&point) {
            Ending::Point(point)
        } else {
            Ending::Infeasible
        })
    }

    fn grid(&self, point: &[f64], problem: Problem) -> Grid {
        let on_cells = self.formulated.point_on_cells(point, &problem.compiled.model);
        problem.grid(&self.formulated.cells, &on_cells)
    }

    /// Adds the rows that keep the next solve from finding this point, and returns its grid.
    fn cut_off(&mut self, point: &[f64], problem: Problem) -> Grid {
        let grid = self.grid(point, problem);
        let program = self.formulated.program();
        let job = &mut self.job;
        let is_first = job.rows.len() == program.rows.len();
        let cut = self.formulated.cut(problem, point, &grid);
        job.rows.push((program.place(&cut.terms), cut.sense, cut.bound));
        // From the first optimum on, the question is whether another grid is as good.
        if is_first && !job.maximise.is_empty() {
            let chosen = job.maximise.iter().filter(|&&(column, _)| point[column] > 0.5);
            let best = chosen.map(|(_, weight)| weight).sum();
            job.rows.push((job.maximise.clone(), Sense::AtLeast, best));
        }
        grid
    }
}
