//! Turns a problem into the program that a MILP solver is given: on cells, or on templates.
//!
//! A *template* is one way to place one digit in the whole grid. [`Templates`] lists them and rewrites
//! the rows, and this module decides when to use them and which to drop.
//!
//! **Invariant:** each solution of the puzzle is exactly one whole point of the program. A template is
//! dropped only if no solution places its digit that way.
//!
//! In an empty 4×4 each digit has 16 templates. With a 1 in r1c1, the 1 keeps the 4 that cover that
//! cell, and each other digit keeps the 12 that do not. The solver picks one for each digit, so that
//! every cell is covered once.
//!
//! This is the reformulation of Dantzig and Wolfe, "Decomposition principle for linear programs",
//! 1960, with every column listed at the start.

use crate::limits::{Deadline, GaveUp};
use crate::model::{Model, Program, Row, Sense, Subject, Templates, Var, classic};
use crate::puzzle::Grid;
use crate::solve::backend::engine::Problem;
use crate::solve::formulation::Formulation;
use crate::solve::presolve::possible_columns;
use crate::solve::propagate::{State, Strength};
use crate::solve::stats::{ModelSize, Stats};

/// An empty 9×9 has 419,904, and CBC takes seconds for one LP with this many.
pub(crate) const MOST_TEMPLATES: usize = 50_000;
/// With more than this the puzzle has many solutions, and CBC finds one sooner on the cells.
const FEW_TEMPLATES: usize = 1_200;

pub(crate) struct Formulated {
    /// On the cells' variables.
    pub cells: Program,
    /// The templates, and the same program on them.
    pub templates: Option<(Templates, Program)>,
}

impl Formulated {
    /// Past the limit on templates, it falls back on cells.
    pub fn new(problem: Problem, deadline: &Deadline, stats: &mut Stats) -> Result<Self, GaveUp> {
        let cells = problem.program();
        let model = &problem.compiled.model;
        let suits_templates = problem.presolved.is_some() && problem.compiled.book.is_classic();
        let templates = match problem.formulation {
            Formulation::Templates => list(problem, &cells, MOST_TEMPLATES, deadline),
            Formulation::Auto if suits_templates => list(problem, &cells, FEW_TEMPLATES, deadline),
            _ => None,
        };
        // Probing that the deadline cut short has dropped good templates.
        deadline.check()?;
        let name = if templates.is_some() { Formulation::Templates } else { Formulation::Cells };
        let templates = templates.map(|templates| {
            let program = templates.reformulate(&cells, model);
            (templates, program)
        });
        let formulated = Self { cells, templates };
        let size = ModelSize::of(formulated.program());
        problem.log.line(format_args!("formulation: {name}, with {size}"));
        stats.formulation = Some((name, size));
        Ok(formulated)
    }

    /// For showing a model: uses templates only if they were asked for, and then never falls back.
    pub fn exactly(
        problem: Problem,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Self, GaveUp> {
        let wants_templates = problem.formulation == Formulation::Templates;
        let formulation = if wants_templates { problem.formulation } else { Formulation::Cells };
        let formulated = Self::new(Problem { formulation, ..problem }, deadline, stats)?;
        if wants_templates && formulated.templates.is_none() {
            return Err(GaveUp::Refused(format!(
                "its templates are past the limit of {MOST_TEMPLATES}; add clues, or use the formulation `cells`"
            )));
        }
        Ok(formulated)
    }

    /// The program that the solver is given.
    pub fn program(&self) -> &Program {
        self.templates.as_ref().map_or(&self.cells, |(_, program)| program)
    }

    /// Whether listing the templates has shown that there is no solution.
    pub fn is_impossible(&self) -> bool {
        self.templates.as_ref().is_some_and(|(templates, _)| templates.are_lacking())
    }

    /// Whether each digit has one template and there is no other variable, which leaves no choice.
    pub fn is_settled(&self) -> bool {
        self.templates
            .as_ref()
            .is_some_and(|(templates, program)| program.columns.len() == templates.digits())
    }

    /// A solver's point, as a value for each column of `cells`.
    pub fn point_on_cells(&self, point: &[f64], model: &Model) -> Vec<f64> {
        let Some((templates, program)) = &self.templates else { return point.to_vec() };
        let sums = templates.substitutes(model);
        let mut on_cells = Vec::new();
        for x in &self.cells.columns {
            on_cells.push(sums[x.index()].iter().map(|&var| point[program.column(var)]).sum());
        }
        on_cells
    }

    /// Rules out one solution and no other: not all of its variables are 1 again.
    pub fn cut(&self, problem: Problem, point: &[f64], grid: &Grid) -> Row {
        let Some((templates, program)) = &self.templates else {
            return problem.reduce(classic::cut(&problem.compiled.model, grid));
        };
        let all = templates.iter().map(|(var, ..)| var);
        let chosen = Vec::from_iter(all.filter(|&var| point[program.column(var)] > 0.5));
        Row::count(chosen.iter().copied(), Sense::AtMost, chosen.len() as i64 - 1, Subject::Cut)
    }
}

/// The templates that a solution may use, or `None` if there are more than `limit`.
fn list(problem: Problem, cells: &Program, limit: usize, deadline: &Deadline) -> Option<Templates> {
    match problem.presolved {
        Some(presolved) => list_probed(presolved, &problem.compiled.model, cells, limit, deadline),
        None => list_fitting_clues(problem, cells, limit),
    }
}

/// The templates that no clue or pencil mark rules out. If the clues clash, there are none.
fn list_fitting_clues(problem: Problem, cells: &Program, limit: usize) -> Option<Templates> {
    let given = problem.state();
    Templates::list(cells, &problem.compiled.model, limit, &(), |(), var| match &given {
        Ok(state) if state.value(var) != Some(false) => Some(()),
        _ => None,
    })
}

/// The templates that pass a probe, as a variable must in presolve. One is dropped if setting it
/// leads propagation to a conflict, or leaves a digit or a cell no template.
fn list_probed(
    presolved: &State,
    model: &Model,
    cells: &Program,
    limit: usize,
    deadline: &Deadline,
) -> Option<Templates> {
    // Count the templates first, which is cheap, so that none is probed if they are too many.
    Templates::list(cells, model, limit, &(), |(), _| Some(()))?;
    let mut templates =
        Templates::list(cells, model, limit, presolved, |state, var| placed(var, state, deadline))?;
    let possible = possible_columns(&templates.reformulate(cells, model), deadline);
    // The templates' columns come after those of the rules' own variables.
    let first_template = possible.len() - templates.iter().count();
    templates.retain(&possible[first_template..]);
    Some(templates)
}

/// The state with one more variable at 1, or `None` if that fails or the time has run out.
fn placed<'m>(var: Var, state: &State<'m>, deadline: &Deadline) -> Option<State<'m>> {
    if state.value(var) == Some(false) || deadline.has_passed() {
        return None;
    }
    let mut state = state.clone();
    state.choose(var).ok()?;
    state.propagate(Strength::Dominance).ok()?;
    Some(state)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Cell, Puzzle, Shape};
    use crate::solve::compiled::Compiled;

    /// How many templates a solver is given without presolve, if they are within the limit.
    fn templates(puzzle: &Puzzle, limit: usize) -> Option<usize> {
        let deadline = Deadline::default();
        let compiled = Compiled::new(&puzzle.rulebook, &deadline).unwrap();
        let problem = Problem::whole(&compiled, puzzle);
        Some(list(problem, &problem.program(), limit, &deadline)?.iter().count())
    }

    #[test]
    fn a_clue_keeps_the_templates_that_agree_with_it() {
        let mut puzzle = Puzzle::empty(Shape::for_size(4).unwrap());
        assert_eq!(templates(&puzzle, 64), Some(4 * 16));
        assert_eq!(templates(&puzzle, 63), None);
        puzzle.clues.set(Cell::at(0, 0), 1);
        assert_eq!(templates(&puzzle, 64), Some(4 + 3 * 12));
    }
}
