//! A puzzle's model as a file.

use super::model_file::{self, ModelFormat};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Model, Program, Row, Sense, Subject, Templates, Var};
use crate::puzzle::Puzzle;
use crate::solve::backend::{Problem, milp::Formulated};
use crate::solve::{Compiled, Formulation, ModelSize, Solver, State, Strength, presolve};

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
            let whole = solver.problem(&compiled, puzzle);
            if format == ModelFormat::Cnf && whole.formulation == Formulation::Templates {
                return Err(GaveUp::Refused(
                    "templates are for a MILP solver; use lp or mps".into(),
                ));
            }
            let presolved =
                (!solver.skips_presolve).then(|| presolved(&compiled, puzzle, deadline));
            let (program, templates) = match &presolved {
                Some(None) => (contradiction(), None),
                _ => {
                    let problem = Problem { presolved: presolved.iter().flatten().next(), ..whole };
                    let formulated = Formulated::exactly(problem, deadline, &mut solver.stats)?;
                    let (mut program, templates) = with_cells(formulated, &compiled.model);
                    if let Some(state) = problem.presolved {
                        add_settled(&mut program, state, &compiled.model);
                    }
                    (program, templates)
                }
            };
            solver.stats.presolved = presolved.map(|_| ModelSize::of(&program));
            model_file::write(&program, templates.as_ref(), whole, format, deadline)
        })
    }
}

/// `None` if presolve proves that there is no solution.
fn presolved<'a>(
    compiled: &'a Compiled,
    puzzle: &Puzzle,
    deadline: &Deadline,
) -> Option<State<'a>> {
    let mut state = compiled.propagated(puzzle, Strength::Dominance).ok()?;
    presolve::probe(&mut state, deadline).ok().map(|()| state)
}

fn contradiction() -> Program {
    let any = Var::new(0);
    let rows = vec![Row::count([any], Sense::Equal, 2, Subject::Settled)];
    Program { columns: vec![any], rows, objective: Vec::new() }
}

/// A program on templates also defines the cells' variables, so that its answer is a grid.
fn with_cells(formulated: Formulated, model: &Model) -> (Program, Option<Templates>) {
    let Some((templates, mut program)) = formulated.templates else {
        return (formulated.cells, None);
    };
    let sums = templates.substitutes(model);
    for (x, clue) in formulated.cells.columns.iter().filter_map(|&x| Some((x, model.meaning(x)?))) {
        let terms = sums[x.index()].iter().map(|&template| (template, -1)).chain([(x, 1)]);
        let row = Row::new(terms, Sense::Equal, 0, Subject::Definition(clue.cell));
        program.rows.push(row.about(clue.value));
        program.columns.push(x);
    }
    program.columns.sort_unstable();
    (program, Some(templates))
}

/// One row more holds the cells that presolve settled at their values. It puts the whole grid in
/// the answer, and keeps the file from being empty.
fn add_settled(program: &mut Program, state: &State, model: &Model) {
    let grid = state.grid(model.size);
    let settled = Vec::from_iter(grid.filled().map(|clue| model.x(clue.cell, clue.value)));
    if !settled.is_empty() {
        let count = settled.len() as i64;
        program.rows.push(Row::count(
            settled.iter().copied(),
            Sense::Equal,
            count,
            Subject::Settled,
        ));
    }
    program.columns.extend(settled);
    program.columns.sort_unstable();
}
