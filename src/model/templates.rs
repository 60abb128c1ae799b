//! The Dantzig–Wolfe reformulation by digit, which players know as pattern overlay.
//!
//! A template is one way to place one digit in every house. There is a binary for each template,
//! and each digit takes exactly one. That replaces the houses' constraints. In every other
//! constraint, `x(cell, digit)` becomes the sum of the digit's templates that cover the cell.
//!
//! The relaxation is tighter than the textbook's, because a digit can now be split only between
//! whole placements.

use super::{Model, Program, Row, Subject, Var};

/// Listing also stops after this many steps for each template allowed, in case most lead nowhere.
const STEPS_PER_TEMPLATE: usize = 20;

/// The `x` variables that are 1 in it.
type Template = Vec<Var>;

pub(crate) struct Templates {
    /// Each digit with its templates. Those with the fewest come first, and CBC branches on them first.
    digits: Vec<(u8, Vec<Template>)>,
    /// The templates' variables come after the model's own.
    first_variable: usize,
}

impl Templates {
    /// Lists the templates over the variables of `cells`, or `None` if there are more than `limit`.
    ///
    /// `place` is called as each template grows from `start`, and may refuse a variable.
    pub fn list<S>(
        cells: &Program,
        model: &Model,
        limit: usize,
        start: &S,
        place: impl Fn(&S, Var) -> Option<S>,
    ) -> Option<Self> {
        let mut digits = Vec::new();
        let (mut templates_left, mut steps_left) = (limit, limit * STEPS_PER_TEMPLATE);
        for digit in 1..=model.size as u8 {
            let is_own = |row: &&Row| is_house(row) && row.origin.value == Some(digit);
            let houses = Vec::from_iter(cells.rows.iter().filter(is_own));
            let mut cover = ExactCover::new(&houses, cells, templates_left, steps_left);
            if !houses.is_empty() {
                cover.extend(start, &place)?;
                (templates_left, steps_left) = (cover.templates_left, cover.steps_left);
                digits.push((digit, cover.found));
            }
        }
        digits.sort_by_key(|(_, templates)| templates.len());
        Some(Self { digits, first_variable: model.variables })
    }

    /// How many digits are still to be placed.
    pub fn digits(&self) -> usize {
        self.digits.len()
    }

    /// Whether some digit has no template, so that there is no solution.
    pub fn are_lacking(&self) -> bool {
        self.digits.iter().any(|(_, templates)| templates.is_empty())
    }

    /// Keeps the templates that `keeps` is true of, in the order of their variables.
    pub fn retain(&mut self, keeps: &[bool]) {
        let mut keeps = keeps.iter();
        self.digits.iter_mut().for_each(|(_, own)| own.retain(|_| keeps.next() == Some(&true)));
        self.digits.sort_by_key(|(_, templates)| templates.len());
    }

    /// Each template's variable, its digit and its `x` variables.
    pub fn iter(&self) -> impl Iterator<Item = (Var, u8, &Template)> {
        let all = self.digits.iter().flat_map(|(digit, own)| own.iter().map(|each| (*digit, each)));
        all.zip(self.first_variable..).map(|((digit, each), index)| (Var::new(index), digit, each))
    }

    /// For each variable of the model, the variables that it is the sum of.
    pub fn substitutes(&self, model: &Model) -> Vec<Vec<Var>> {
        let is_a_rules_own = |var: &Var| model.meaning(*var).is_none();
        let variables = (0..model.variables).map(Var::new);
        let mut sums =
            Vec::from_iter(variables.map(|var| Vec::from_iter(Some(var).filter(is_a_rules_own))));
        for (var, _, template) in self.iter() {
            template.iter().for_each(|x| sums[x.index()].push(var));
        }
        sums
    }

    /// The same problem as `cells`, on the templates.
    pub fn reformulate(&self, cells: &Program, model: &Model) -> Program {
        let sums = self.substitutes(model);
        let rewrite = |terms: &[(Var, i64)]| {
            let each =
                |&(x, weight): &(Var, i64)| sums[x.index()].iter().map(move |&t| (t, weight));
            Row::merged(terms.iter().flat_map(each))
        };
        let one_template_each = self.digits.iter().map(|&(digit, _)| {
            let own = self.iter().filter(|template| template.1 == digit).map(|(var, ..)| var);
            Row::exactly_one(own, Subject::Templates).about(digit)
        });
        let others = cells.rows.iter().filter(|row| !is_house(row));
        let others = others.map(|row| Row { terms: rewrite(&row.terms), ..*row });
        let rules_own = cells.columns.iter().copied().filter(|&var| model.meaning(var).is_none());
        Program {
            columns: rules_own.chain(self.iter().map(|(var, ..)| var)).collect(),
            rows: one_template_each.chain(others).collect(),
            objective: rewrite(&cells.objective),
        }
    }
}

fn is_house(row: &Row) -> bool {
    matches!(row.origin.subject, Subject::House(_))
}

/// A depth-first walk through the ways to give each of a digit's houses exactly one variable.
struct ExactCover<'a> {
    houses: &'a [&'a Row],
    /// By variable.
    houses_of: Vec<Vec<usize>>,
    is_covered: Vec<bool>,
    chosen: Template,
    found: Vec<Template>,
    templates_left: usize,
    steps_left: usize,
}

impl<'a> ExactCover<'a> {
    fn new(
        houses: &'a [&'a Row],
        cells: &Program,
        templates_left: usize,
        steps_left: usize,
    ) -> Self {
        let mut houses_of = vec![Vec::new(); cells.columns.last().map_or(0, |var| var.index() + 1)];
        for (house, row) in houses.iter().enumerate() {
            row.terms.iter().for_each(|(var, _)| houses_of[var.index()].push(house));
        }
        let (is_covered, chosen, found) = (vec![false; houses.len()], Vec::new(), Vec::new());
        Self { houses, houses_of, is_covered, chosen, found, templates_left, steps_left }
    }

    /// `None` once a limit is passed.
    fn extend<S>(&mut self, so_far: &S, place: &impl Fn(&S, Var) -> Option<S>) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let Some(house) = self.is_covered.iter().position(|&is_covered| !is_covered) else {
            self.templates_left = self.templates_left.checked_sub(1)?;
            self.found.push(self.chosen.clone());
            return Some(());
        };
        for &(var, _) in &self.houses[house].terms {
            let is_free = self.houses_of[var.index()].iter().all(|&house| !self.is_covered[house]);
            if is_free && let Some(further) = place(so_far, var) {
                self.cover(var, true);
                self.chosen.push(var);
                self.extend(&further, place)?;
                self.chosen.pop();
                self.cover(var, false);
            }
        }
        Some(())
    }

    fn cover(&mut self, var: Var, is_covered: bool) {
        self.houses_of[var.index()].iter().for_each(|&house| self.is_covered[house] = is_covered);
    }
}
