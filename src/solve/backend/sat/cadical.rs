//! Every solution from CaDiCaL: solve, add a clause that blocks that solution, and solve again.

use super::cnf::{Cnf, literal};
use crate::limits::{Deadline, GaveUp};
use crate::model::Program;
use crate::solve::backend::engine::{Engine, Log, Next, Problem};
use crate::solve::stats::{Decider, Stats};

/// Clauses between two looks at the clock, while they are loaded.
const CLOCK_INTERVAL: usize = 1 << 14;
/// Conflicts between two lines of the log.
const LOG_INTERVAL: u64 = 10_000;

pub(crate) struct Sat<'a> {
    problem: Problem<'a>,
    stage: Stage,
    pauses_if_too_large: bool,
}

enum Stage {
    /// Clauses take long to write, and in a portfolio this engine's turn may never come.
    Waiting,
    Loaded(cadical::Solver<Monitor>, Program),
    TooLarge,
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
        Self { problem, stage: Stage::Waiting, pauses_if_too_large: false }
    }

    /// For a portfolio, whose other engines can go on without this one.
    pub fn pausing_if_too_large(self) -> Self {
        Self { pauses_if_too_large: true, ..self }
    }

    fn load(&self, deadline: &Deadline) -> Result<Stage, GaveUp> {
        let program = self.problem.program();
        let cnf = match Cnf::new(&program, &self.problem.compiled.model, deadline) {
            Err(GaveUp::TooLarge(_)) if self.pauses_if_too_large => return Ok(Stage::TooLarge),
            cnf => cnf?,
        };
        let (variables, clauses) = (cnf.variables(), cnf.clauses().count());
        self.problem.log.line(format_args!("sat: {variables} variables, {clauses} clauses"));
        // Nearly every puzzle has a solution, and this configuration is tuned for that.
        let mut solver = cadical::Solver::with_config("sat").map_err(failed)?;
        solver.reserve(variables);
        for (index, clause) in cnf.clauses().enumerate() {
            solver.add_clause(clause.iter().copied());
            if index.is_multiple_of(CLOCK_INTERVAL) {
                deadline.check()?;
            }
        }
        Ok(Stage::Loaded(solver, program))
    }
}

impl Engine for Sat<'_> {
    fn next(
        &mut self,
        budget: u64,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        deadline.check()?;
        if matches!(self.stage, Stage::Waiting) {
            self.stage = self.load(deadline)?;
        }
        let Stage::Loaded(solver, program) = &mut self.stage else {
            return Ok(Next::Paused);
        };
        stats.decided_by = Some(Decider::Sat);
        let (conflicts, log) = (stats.conflicts, self.problem.log);
        solver.set_callbacks(Some(Monitor { deadline: deadline.clone(), conflicts, log }));
        if let Ok(limit) = i32::try_from(budget) {
            solver.set_limit("conflicts", limit).map_err(failed)?;
        }
        let verdict = solver.solve();
        stats.conflicts = solver.get_callbacks().map_or(conflicts, |monitor| monitor.conflicts);
        match verdict {
            None => deadline.check().map(|()| Next::Paused),
            Some(false) => Ok(Next::Exhausted),
            Some(true) => {
                let (mut point, mut blocking) = (Vec::new(), Vec::new());
                for (column, &var) in program.columns.iter().enumerate() {
                    let is_true = solver.value(literal(column)) == Some(true);
                    point.push(f64::from(is_true));
                    if is_true && self.problem.compiled.model.meaning(var).is_some() {
                        blocking.push(-literal(column));
                    }
                }
                solver.add_clause(blocking);
                Ok(Next::Solution(self.problem.grid(program, &point)))
            }
        }
    }
}

fn failed(cause: impl ToString) -> GaveUp {
    GaveUp::SolverFailed(cause.to_string())
}
