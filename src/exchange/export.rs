//! A puzzle's model as a file.

use super::model_file::{self, ModelFormat};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Model, Program, Row, Sense, Subject, Templates, Var};
use crate::puzzle::Puzzle;
use crate::solve::backend::{Problem, milp::Formulated};
use crate::solve::{Compiled, Formulation, ModelSize, Solver, State, Strength, presolve};

impl Solver {
    /// As [`try_export`](Self::try_export), except that if it gives up, the file is one comment
    /// that says why.
    #[deprecated(note = "it returns a failure as if it were the file; use `try_export`")]
    pub fn export(&mut self, puzzle: &Puzzle, format: ModelFormat) -> String {
        self.try_export(puzzle, format).unwrap_or_else(|reason| format.failure(&reason))
    }

    /// The model in a form that any MILP or SAT solver reads: what presolve leaves of it or, with
    /// presolve off, the whole textbook model.
    ///
    /// It gives up past the time limit or a limit on size, and if the format cannot hold the model.
    pub fn try_export(&mut self, puzzle: &Puzzle, format: ModelFormat) -> Result<String, GaveUp> {
        self.timed(|solver, deadline| {
            let compiled = solver.compile(puzzle, deadline)?;
            let score = solver.score(puzzle)?;
            let whole = Problem { score: score.as_ref(), ..solver.problem(&compiled, puzzle) };
            let is_for_milp = whole.formulation == Formulation::Templates || score.is_some();
            if format == ModelFormat::Cnf && is_for_milp {
                let cause =
                    "clauses hold neither templates nor an objective; use the format lp or mps";
                return Err(GaveUp::Refused(cause.into()));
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
                        let objective = whole
                            .score
                            .into_iter()
                            .flat_map(|score| compiled.model.objective(score));
                        program
                            .objective
                            .extend(objective.filter(|&(x, _)| state.value(x) == Some(true)));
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

/// The columns of the presolved model, as a file numbers them.
pub(super) fn presolved_columns(puzzle: &Puzzle) -> Option<Vec<Var>> {
    let compiled = Compiled::new(&puzzle.rulebook, &Deadline::default()).ok()?;
    let state = presolved(&compiled, puzzle, &Deadline::default())?;
    let mut program = presolve::remainder(&compiled.model, &state);
    add_settled(&mut program, &state, &compiled.model);
    Some(program.columns)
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
    let grid = state.grid(&model.board);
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
