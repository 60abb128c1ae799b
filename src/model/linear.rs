//! A linear model: its variables, grouped into choices, and its rows.

use std::collections::BTreeMap;

use super::implied_sum::ImpliedSum;
use super::row::{Row, Subject, Var};
use crate::puzzle::{Board, Cell, Clue, Digits, Grid, Score};

/// The most variables in a choice, so that solvers can keep one in a machine word.
pub(crate) const MAX_OPTIONS: usize = 31;

/// Consecutive variables of which exactly one is 1, such as a cell's. Options count from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    first: usize,
    options: usize,
}

impl Choice {
    pub fn is(self, option: u8) -> Var {
        Var::new(self.first + usize::from(option) - 1)
    }

    pub fn options(self) -> Digits {
        Digits::all(self.options)
    }

    pub fn among(self, options: Digits) -> impl Iterator<Item = Var> + Clone {
        options.iter().map(move |option| self.is(option))
    }
}

/// Cells that hold every value once. Their rows, one for each value, start at `first_row`.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub cells: Vec<Cell>,
    pub first_row: usize,
}

/// The rows of a rulebook, shared by every puzzle that has it. Clues add rows of their own.
///
/// Every variable belongs to a [`Choice`], and the cells' values determine all the others, so
/// the model has exactly one solution for each grid that obeys the rules.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub board: Board,
    /// The number of digits.
    pub size: usize,
    pub variables: usize,
    pub rows: Vec<Row>,
    /// The row that defines each choice. The cells come first, in reading order.
    pub choice_rows: Vec<usize>,
    pub units: Vec<Unit>,
    /// Other sets of cells that the rows keep different, such as cages. Each has a cell only once.
    pub distinct: Vec<Vec<Cell>>,
    /// What each [`Subject::Implied`] says.
    pub implied: Vec<ImpliedSum>,
    /// What each option means, for a rule's own choice, by its place in `choice_rows`.
    pub option_names: BTreeMap<usize, Vec<String>>,
}

impl Model {
    /// No variables and no rows.
    pub(super) fn empty(board: &Board) -> Self {
        Self {
            board: board.clone(),
            size: board.size(),
            variables: 0,
            rows: Vec::new(),
            choice_rows: Vec::new(),
            units: Vec::new(),
            distinct: Vec::new(),
            implied: Vec::new(),
            option_names: BTreeMap::new(),
        }
    }

    /// How many variables stand for a value in a cell. They come first.
    pub fn cell_variables(&self) -> usize {
        self.board.cell_count() * self.size
    }

    pub fn cell(&self, cell: Cell) -> Choice {
        Choice { first: self.board.index(cell) * self.size, options: self.size }
    }

    /// The variable that is 1 when `cell` holds `value`.
    pub fn x(&self, cell: Cell, value: u8) -> Var {
        self.cell(cell).is(value)
    }

    /// A weighted sum on the binaries. A value of 0 stands for the cell's own value, which is the
    /// sum of `v * x(cell, v)`.
    pub fn terms(&self, summands: impl IntoIterator<Item = (Clue, i64)>) -> Vec<(Var, i64)> {
        let mut terms = Vec::new();
        for (Clue { cell, value }, weight) in summands {
            match value {
                0 => terms.extend(
                    (1..=self.size as u8).map(|v| (self.x(cell, v), weight * i64::from(v))),
                ),
                _ => terms.push((self.x(cell, value), weight)),
            }
        }
        terms
    }

    /// A score as terms to maximise. Solvers' files have no agreed way to write a constant, so it is
    /// added to each variable of one cell, of which exactly one is 1.
    pub fn objective(&self, score: &Score) -> Vec<(Var, i64)> {
        let constant = self.rows[0].terms.iter().map(|&(var, _)| (var, score.sum.constant));
        let terms = self.terms(score.sum.terms.iter().copied()).into_iter().chain(constant);
        Row::merged(terms.map(|(var, weight)| (var, score.sign() * weight)))
    }

    /// The cell and value that a variable stands for, unless it is a rule's own.
    pub fn meaning(&self, var: Var) -> Option<Clue> {
        let (index, size) = (var.index(), self.size);
        (index < self.cell_variables())
            .then(|| Clue { cell: self.board.cell(index / size), value: (index % size) as u8 + 1 })
    }

    /// The place in `choice_rows` of the choice that a variable belongs to.
    pub fn choice_of(&self, var: Var) -> usize {
        self.choice_rows.partition_point(|&row| self.rows[row].terms[0].0 <= var) - 1
    }

    /// Writes into `grid` the values that a solver's point puts in cells.
    pub fn fill(&self, mut grid: Grid, program: &Program, point: &[f64]) -> Grid {
        let chosen = program.columns.iter().zip(point).filter(|&(_, &value)| value > 0.5);
        for clue in chosen.filter_map(|(&var, _)| self.meaning(var)) {
            grid.set(clue.cell, clue.value);
        }
        grid
    }

    /// Adds `options` new variables, and the row that makes exactly one of them 1.
    pub(super) fn add_choice(&mut self, options: usize, subject: Subject) -> Choice {
        debug_assert!((1..=MAX_OPTIONS).contains(&options));
        let choice = Choice { first: self.variables, options };
        self.variables += options;
        self.choice_rows.push(self.rows.len());
        self.rows.push(Row::exactly_one(choice.among(choice.options()), subject));
        choice
    }

    /// Says what each option of a choice means, as a clause such as "its cells hold 1, 2 and 4".
    pub(super) fn name_options(&mut self, choice: Choice, name: impl Fn(u8) -> String) {
        let names = choice.options().iter().map(name).collect();
        self.option_names.insert(self.choice_of(choice.is(1)), names);
    }
}

/// What a solver is given: some of a model's variables, in order, and rows over them.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub columns: Vec<Var>,
    pub rows: Vec<Row>,
    /// To be maximised. It is empty if any solution will do.
    pub objective: Vec<(Var, i64)>,
}

impl Program {
    /// The place of a variable among the columns.
    pub fn column(&self, var: Var) -> usize {
        self.columns.partition_point(|&other| other < var)
    }

    /// Terms by column in place of by variable.
    pub fn place(&self, terms: &[(Var, i64)]) -> Vec<(usize, i64)> {
        terms.iter().map(|&(var, weight)| (self.column(var), weight)).collect()
    }
}
