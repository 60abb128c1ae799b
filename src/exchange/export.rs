//! A puzzle's model as a file.

use super::model_file::{self, ModelFormat};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Program, Row, Sense, Subject, Var};
use crate::puzzle::Puzzle;
use crate::solve::{Compiled, ModelSize, Solver, Strength, presolve};

impl Solver {
    /// The model in a form that any MILP or SAT solver reads: what presolve leaves of it or, with
    /// presolve off, the whole textbook model.
    ///
    /// Past the time limit or a limit on size, the file is one comment that says so.
    /// [`try_export`](Self::try_export) returns that as an error.
    pub fn export(&mut self, puzzle: &Puzzle, format: ModelFormat) -> String {
        let failure = |reason| format!("{} gave up: {reason}\n", format.comment_mark());
        self.try_export(puzzle, format).unwrap_or_else(failure)
    }

    /// As [`export`](Self::export), or why it gave up.
    pub fn try_export(&mut self, puzzle: &Puzzle, format: ModelFormat) -> Result<String, GaveUp> {
        self.timed(|solver, deadline| {
            let compiled = solver.compile(puzzle, deadline)?;
            let program = if solver.skips_presolve {
                compiled.model.program(puzzle)
            } else {
                presolved(&compiled, puzzle, deadline)
            };
            solver.stats.presolved = (!solver.skips_presolve).then_some(ModelSize::of(&program));
            model_file::write(&program, &compiled, format, deadline)
        })
    }
}

/// What the backend would get, and one row more that holds the settled cells at their values.
/// That row puts the whole grid in the answer, and keeps the file from being empty.
fn presolved(compiled: &Compiled, puzzle: &Puzzle, deadline: &Deadline) -> Program {
    let model = &compiled.model;
    let state = compiled.propagated(puzzle, Strength::Dominance);
    let Ok(state) =
        state.and_then(|mut state| presolve::probe(&mut state, deadline).map(|()| state))
    else {
        let any = Var::new(0);
        return Program {
            columns: vec![any],
            rows: vec![Row::count([any], Sense::Equal, 2, Subject::Settled)],
        };
    };
    let mut program = presolve::remainder(model, &state);
    let settled: Vec<_> =
        state.grid(model.size).filled().map(|clue| model.x(clue.cell, clue.value)).collect();
    if !settled.is_empty() {
        program.rows.push(Row::count(
            settled.iter().copied(),
            Sense::Equal,
            settled.len() as i64,
            Subject::Settled,
        ));
    }
    program.columns.extend(settled);
    program.columns.sort_unstable();
    program
}
