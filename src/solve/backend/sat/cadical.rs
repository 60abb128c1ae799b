//! Every solution from CaDiCaL: solve, add a clause that blocks that solution, and solve again.

use super::cnf::{Cnf, literal};
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::log::Log;
use crate::model::Program;
use crate::puzzle::Grid;
use crate::solve::backend::engine::{Engine, Next, Problem};
use crate::solve::stats::{Decider, Stats};

/// Clauses between two looks at the clock, while they are loaded.
const CLOCK_INTERVAL: usize = 1 << 14;
/// Conflicts between two lines of the log.
const LOG_INTERVAL: u64 = 10_000;
/// The cost of writing and loading the clauses for one term, and what a weight adds to that.
const TICKS_PER_TERM: Ticks = 400;
const TICKS_PER_WEIGHTED_TERM: Ticks = 2500;
/// A conflict costs this much, and more for the clauses that its propagation goes through.
const TICKS_PER_CONFLICT: Ticks = 10_000;
const CLAUSES_PER_TICK: u64 = 5;
/// With fewer conflicts than this in a turn, CaDiCaL spends most of it getting started.
const FEWEST_CONFLICTS: u64 = 1000;

pub(crate) struct Sat<'a> {
    problem: Problem<'a>,
    /// Clauses take long to write, and in a portfolio this engine's turn may never come.
    loaded: Option<Loaded>,
    loading_ticks: Ticks,
}

/// CaDiCaL with the clauses of a program.
struct Loaded {
    solver: cadical::Solver<Monitor>,
    program: Program,
    ticks_per_conflict: Ticks,
}

/// What CaDiCaL calls while it works.
struct Monitor {
    deadline: Deadline,
    conflicts: u64,
    log: Log,
}

impl cadical::Callbacks for Monitor {
    fn terminate(&mut self) -> bool {
        self.deadline.has_passed()
    }

    fn max_length(&self) -> i32 {
        i32::MAX
    }

    fn learn(&mut self, _: &[i32]) {
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(LOG_INTERVAL) {
            self.log.line(format_args!("sat: {} conflicts", self.conflicts));
        }
    }
}

impl<'a> Sat<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        let size = problem.size();
        let loading_ticks =
            TICKS_PER_TERM * size.terms + TICKS_PER_WEIGHTED_TERM * size.weighted_terms;
        Self { problem, loaded: None, loading_ticks }
    }
}

impl Engine for Sat<'_> {
    fn next(
        &mut self,
        turn: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        deadline.check()?;
        let problem = self.problem;
        let Some(loaded) = &mut self.loaded else {
            self.loaded = Some(Loaded::new(problem, deadline)?);
            return Ok(Next::Paused);
        };
        stats.decided_by = Some(Decider::Sat);
        let solver = &mut loaded.solver;
        let conflicts = stats.conflicts;
        let monitor = Monitor { deadline: deadline.clone(), conflicts, log: problem.log };
        solver.set_callbacks(Some(monitor));
        // A turn of more conflicts than CaDiCaL can count has no limit.
        if let Ok(limit) = i32::try_from(turn.div_ceil(loaded.ticks_per_conflict)) {
            solver.set_limit("conflicts", limit).map_err(failed)?;
        }
        let verdict = solver.solve();
        stats.conflicts = solver.get_callbacks().map_or(conflicts, |monitor| monitor.conflicts);
        match verdict {
            None => deadline.check().map(|()| Next::Paused),
            Some(false) => Ok(Next::Exhausted),
            Some(true) => Ok(Next::Solution(loaded.block_solution(problem))),
        }
    }

    /// Its first turn only loads the clauses.
    fn shortest_turn(&self) -> Ticks {
        match &self.loaded {
            Some(loaded) => FEWEST_CONFLICTS * loaded.ticks_per_conflict,
            None => self.loading_ticks,
        }
    }
}

impl Loaded {
    fn new(problem: Problem, deadline: &Deadline) -> Result<Self, GaveUp> {
        let program = problem.program();
        let cnf = Cnf::new(&program, &problem.compiled.model, deadline)?;
        let (variables, clauses) = (cnf.variables(), cnf.clauses().count());
        problem.log.line(format_args!("sat: {variables} variables, {clauses} clauses"));
        // Nearly every puzzle has a solution, and this configuration is tuned for that.
        let mut solver = cadical::Solver::with_config("sat").map_err(failed)?;
        solver.reserve(variables);
        for (index, clause) in cnf.clauses().enumerate() {
            solver.add_clause(clause.iter().copied());
            if index.is_multiple_of(CLOCK_INTERVAL) {
                deadline.check()?;
            }
        }
        let ticks_per_conflict = TICKS_PER_CONFLICT + clauses as u64 / CLAUSES_PER_TICK;
        Ok(Self { solver, program, ticks_per_conflict })
    }

    /// Adds the clause that rules out the solution just found, and returns its grid.
    fn block_solution(&mut self, problem: Problem) -> Grid {
        let mut point = Vec::new();
        let mut blocking = Vec::new();
        for (column, &var) in self.program.columns.iter().enumerate() {
            let is_true = self.solver.value(literal(column)) == Some(true);
            point.push(if is_true { 1.0 } else { 0.0 });
            if is_true && problem.compiled.model.meaning(var).is_some() {
                blocking.push(-literal(column));
            }
        }
        self.solver.add_clause(blocking);
        problem.grid(&self.program, &point)
    }
}

fn failed(cause: impl ToString) -> GaveUp {
    GaveUp::SolverFailed(cause.to_string())
}
