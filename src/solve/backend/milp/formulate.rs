//! Turns a problem into the program that a MILP solver is given.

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
        let (cells, model) = (problem.program(), &problem.compiled.model);
        let suits_templates = problem.presolved.is_some() && problem.compiled.book.is_classic();
        let templates = match problem.formulation {
            Formulation::Templates => list(problem, &cells, MOST_TEMPLATES, deadline),
            Formulation::Auto if suits_templates => list(problem, &cells, FEW_TEMPLATES, deadline),
            _ => None,
        };
        // Probing that the deadline cut short has dropped good templates.
        deadline.check()?;
        let name = if templates.is_some() { Formulation::Templates } else { Formulation::Cells };
        let templates = templates.map(|all| (all.reformulate(&cells, model), all));
        let formulated = Self { cells, templates: templates.map(|(program, all)| (all, program)) };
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
        let value = |x: &Var| sums[x.index()].iter().map(|&var| point[program.column(var)]).sum();
        self.cells.columns.iter().map(value).collect()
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

/// The templates that fit the clues. After presolve each is probed too, as a variable is: it is
/// dropped if setting it leads propagation to a conflict, or leaves a digit or a cell no template.
fn list(problem: Problem, cells: &Program, limit: usize, deadline: &Deadline) -> Option<Templates> {
    let Problem { compiled, puzzle, presolved, .. } = problem;
    let Some(presolved) = presolved else {
        let mut given = State::new(&compiled.matrix);
        let is_sound = given.load(&compiled.model, puzzle).is_ok();
        let fits = |(): &(), var| (is_sound && given.value(var) != Some(false)).then_some(());
        return Templates::list(cells, &compiled.model, limit, &(), fits);
    };
    // Count the templates first, which is cheap, so that none is probed if they are too many.
    Templates::list(cells, &compiled.model, limit, &(), |(), _| Some(()))?;
    let mut templates = Templates::list(cells, &compiled.model, limit, presolved, |state, var| {
        (state.value(var) != Some(false) && !deadline.has_passed()).then_some(())?;
        let mut state = state.clone();
        state.choose(var).and_then(|()| state.propagate(Strength::Dominance)).ok()?;
        Some(state)
    })?;
    let possible = possible_columns(&templates.reformulate(cells, &compiled.model), deadline);
    templates.retain(&possible[possible.len() - templates.iter().count()..]);
    Some(templates)
}
