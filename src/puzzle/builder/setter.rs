//! The one way in which a rule gets into a puzzle. Each is checked as it comes.

use std::collections::BTreeSet;
use std::marker::PhantomData;

use super::error::{BuildError, BuildErrorKind};
use super::load::Load;
use crate::puzzle::{Cell, Digits, Form, General, Kind, Number, Puzzle, Relation, Rule};

/// Above any sum that a grid can have, and low enough for a solver's floating point.
pub(crate) const LARGEST_CLUE: usize = 1_000_000;
const LONGEST_BULB: usize = 6;

/// How far down and how far to the right.
pub(crate) type Step = (i8, i8);

/// The steps along a row or a column.
pub(crate) const STRAIGHT: [Step; 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// Adds rules to a puzzle. `E` is the caller's own type of error.
pub(crate) struct Setter<'a, E = BuildError> {
    pub puzzle: &'a mut Puzzle,
    pub size: usize,
    pub(super) load: Load,
    error: PhantomData<E>,
}

/// Each cell once, at its first place.
pub(crate) fn distinct(cells: &[Cell]) -> Vec<Cell> {
    let mut seen = BTreeSet::new();
    cells.iter().copied().filter(|&cell| seen.insert(cell)).collect()
}

fn refuse<T, E: From<BuildError>>(cause: impl Into<String>) -> Result<T, E> {
    Err(BuildError::rule(cause).into())
}

impl<'a, E: From<BuildError>> Setter<'a, E> {
    pub fn new(puzzle: &'a mut Puzzle) -> Self {
        Self { size: puzzle.size(), puzzle, load: Load::default(), error: PhantomData }
    }

    /// Puts the rules in one order, whatever the order in which they came.
    pub fn finish(self) {
        self.puzzle.rulebook.rules.sort_by_key(|rule| rule.kind as u8);
        self.puzzle.rulebook.rules.dedup();
    }

    pub fn all(&self) -> Digits {
        Digits::all(self.size)
    }

    /// Adds a rule, if it has the cells that its kind needs. A line of one cell demands nothing.
    pub fn push(&mut self, rule: Rule) -> Result<(), E> {
        if rule.kind.form() == Form::Lines && rule.cells.len() < 2 {
            return Ok(());
        }
        if let Some(cause) = fault_in_cells(&rule) {
            return refuse(cause);
        }
        let within_limits = self.load.add(&rule, self.puzzle.board().cell_count());
        within_limits.map_err(|cause| BuildError::new(BuildErrorKind::Limit, cause))?;
        self.puzzle.rulebook.rules.push(rule);
        Ok(())
    }

    pub fn flag(&mut self, kind: Kind) -> Result<(), E> {
        self.add(kind, &[], None)
    }

    /// A rule that is only its cells and its number.
    pub fn add(&mut self, kind: Kind, cells: &[Cell], value: Option<usize>) -> Result<(), E> {
        self.push(Rule { value: self.clue(kind, value)?, ..Rule::new(kind, cells.into()) })
    }

    /// A rule's number, or its default. A cage's sum of 0 is none.
    pub fn clue(&self, kind: Kind, value: Option<usize>) -> Result<Option<u32>, E> {
        match (value, kind.number()) {
            (None, Number::Default(of)) => Ok(Some(of(self.size) as u32)),
            (Some(0), _) if kind == Kind::Cage => Ok(None),
            (Some(value), _) if value > LARGEST_CLUE => {
                refuse(format!("the value `{value}` must be a whole number up to {LARGEST_CLUE}"))
            }
            (Some(value), _) if kind == Kind::Xv && ![5, 10].contains(&value) => {
                refuse(format!("the value `{value}` must be 10 for an X, or 5 for a V"))
            }
            _ => Ok(value.map(|value| value as u32)),
        }
    }

    /// `shaft` starts with a cell of the bulb.
    pub fn arrow(&mut self, bulb: &[Cell], shaft: &[Cell]) -> Result<(), E> {
        if !(1..=LONGEST_BULB).contains(&bulb.len()) {
            return refuse(format!("the bulb is empty, or past the limit of {LONGEST_BULB} cells"));
        }
        let mut partners = bulb.to_vec();
        partners.sort_unstable();
        self.push(Rule { partners, ..Rule::new(Kind::Arrow, shaft.into()) })
    }

    /// The four cells whose top left is `corner`.
    pub fn square(&self, corner: Cell) -> Option<Vec<Cell>> {
        let steps = [(0, 0), (0, 1), (1, 0), (1, 1)];
        steps.into_iter().map(|step| self.puzzle.board().step(corner, step)).collect()
    }

    pub fn quadruple(&mut self, corner: Option<Cell>, digits: Vec<u8>) -> Result<(), E> {
        match corner.and_then(|corner| self.square(corner)) {
            Some(cells) => self.push(Rule { digits, ..Rule::new(Kind::Quadruple, cells) }),
            None => refuse("a quadruple lies on the edge of the grid"),
        }
    }

    /// The cells from `first` to the edge, in steps.
    pub fn ray(&self, first: Cell, step: Step) -> Vec<Cell> {
        std::iter::successors(Some(first), |cell| cell.step(step, self.size)).collect()
    }

    /// A clue that stands one step before `first`, and looks on in such steps.
    pub fn outside(
        &mut self,
        kind: Kind,
        first: Cell,
        step: Step,
        value: Option<usize>,
    ) -> Result<(), E> {
        let (back, value) = ((-step.0, -step.1), self.clue(kind, value)?);
        if first.step(back, self.size).is_some() {
            return refuse(format!(
                "the clue for {first} must lie just outside the grid, and look into it"
            ));
        }
        self.push(Rule { value, outside: Some(back), ..Rule::new(kind, self.ray(first, step)) })
    }

    /// A rule as a person lists it: a value if it takes one, and its cells in order.
    pub fn add_listed(
        &mut self,
        kind: Kind,
        value: Option<usize>,
        cells: &[Cell],
    ) -> Result<(), E> {
        let name = kind.name();
        match (value, kind.number()) {
            (None, Number::Needed) => {
                return refuse(format!("this {name} has no value; give it one"));
            }
            (Some(_), Number::Unused) => {
                return refuse(format!("this {name} takes no value; remove the number"));
            }
            _ => {}
        }
        match kind.form() {
            Form::Flag | Form::Negative if cells.is_empty() => self.flag(kind),
            Form::Flag | Form::Negative => {
                refuse(format!("the {name} rule covers the whole grid, and takes no cells"))
            }
            _ if cells.is_empty() => refuse(format!("this {name} has no cells; give it some")),
            Form::Cell => cells.iter().try_for_each(|&cell| self.add(kind, &[cell], value)),
            Form::Pair if cells.len() != 2 || cells[0] == cells[1] => {
                refuse(format!("each {name} lies between two cells; list them one pair at a time"))
            }
            Form::Lines if cells.len() < 2 => {
                refuse(format!("this {name} has only one cell; list them all, in order"))
            }
            Form::Lines if kind == Kind::Arrow => self.arrow(&cells[..1], cells),
            Form::Cells if kind == Kind::Clone => self.add_clone(cells),
            Form::Cells if kind == Kind::Quadruple => refuse("a quadruple needs its digits"),
            Form::Pair | Form::Cells | Form::Lines => self.add(kind, cells, value),
            Form::Outside => self.add_seen_from_outside(kind, value, cells),
            Form::General if kind == Kind::Sum => self.add_total(value, cells),
            Form::General => {
                refuse(format!("this {name} needs more than cells and a value; write it as JSON"))
            }
        }
    }

    fn add_clone(&mut self, cells: &[Cell]) -> Result<(), E> {
        let (shape, copy) = cells.split_at(cells.len() / 2);
        if shape.len() != copy.len() {
            return refuse("a clone needs the cells of a shape, and then as many for its copy");
        }
        self.push(Rule { partners: copy.into(), ..Rule::new(Kind::Clone, shape.into()) })
    }

    fn add_total(&mut self, total: Option<usize>, cells: &[Cell]) -> Result<(), E> {
        let Some(total) = self.clue(Kind::Sum, total)? else {
            return refuse("this sum has no total; give it one");
        };
        let sum = General::Sum {
            weights: vec![1; cells.len()],
            relation: Relation::Equal,
            bound: total.into(),
        };
        self.push(Rule { general: Some(sum), ..Rule::new(Kind::Sum, cells.into()) })
    }

    /// `cells` are the first two or more that the clue sees.
    fn add_seen_from_outside(
        &mut self,
        kind: Kind,
        value: Option<usize>,
        cells: &[Cell],
    ) -> Result<(), E> {
        let wants_diagonal = kind == Kind::LittleKiller;
        match first_step(cells) {
            Some(step)
                if STRAIGHT.contains(&step) != wants_diagonal
                    && self.ray(cells[0], step).starts_with(cells) =>
            {
                self.outside(kind, cells[0], step, value)
            }
            _ => refuse(format!(
                "this {} needs the first two cells that it looks at, from the edge inwards",
                kind.name()
            )),
        }
    }
}

fn fault_in_cells(rule: &Rule) -> Option<&'static str> {
    let (length, is_distinct) = (rule.cells.len(), distinct(&rule.cells) == rule.cells);
    Some(match rule.kind.form() {
        Form::Pair if length != 2 || !is_distinct => "`cells` must be two different cells",
        Form::Cells if !is_distinct => "a cell is listed twice; list each once",
        Form::Cells | Form::General if length == 0 => "a rule has no cells; give it some",
        Form::Cells if rule.kind == Kind::Clone && rule.partners.len() != length => {
            "`cells` and `cloneCells` must be equally long"
        }
        _ => return None,
    })
}

/// The step from the first cell to the second, if they touch.
fn first_step(cells: &[Cell]) -> Option<Step> {
    let [first, second, ..] = cells else { return None };
    let step = (second.y as i8 - first.y as i8, second.x as i8 - first.x as i8);
    (step != (0, 0) && step.0.abs() <= 1 && step.1.abs() <= 1).then_some(step)
}
