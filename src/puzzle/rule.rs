//! One use of a rule.

use std::fmt;

use super::{Cell, Clue, Form, General, Kind};

/// One cage, line, dot or whole-grid rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub kind: Kind,
    /// In order along a line, or away from an outside clue. Empty only for a whole-grid rule.
    pub cells: Vec<Cell>,
    /// An arrow's bulb in reading order, a clone's copy, or the cells that a count must match.
    pub partners: Vec<Cell>,
    /// The clue's number, with any default filled in.
    pub value: Option<u32>,
    /// A quadruple's digits. For a sum, see [`summands`](Self::summands).
    pub digits: Vec<u8>,
    /// Where an outside clue stands, as a step from the first cell.
    pub outside: Option<(i8, i8)>,
    /// What a rule of a general kind demands.
    pub general: Option<General>,
    /// What its setter calls such a rule. It has no control characters.
    pub name: Option<String>,
}

impl Rule {
    pub fn new(kind: Kind, cells: Vec<Cell>) -> Self {
        Self {
            kind,
            cells,
            partners: Vec::new(),
            value: None,
            digits: Vec::new(),
            outside: None,
            general: None,
            name: None,
        }
    }

    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(self.kind.name())
    }

    /// Whether this is a rule about just these two cells.
    pub fn joins(&self, a: Cell, b: Cell) -> bool {
        self.cells == [a, b] || self.cells == [b, a]
    }

    /// What a sum's weights multiply: each is 1 when its cell holds its value or, if that is 0, is
    /// the cell's value.
    pub fn summands(&self) -> impl Iterator<Item = Clue> {
        let values = self.digits.iter().copied().chain(std::iter::repeat(0));
        self.cells.iter().zip(values).map(|(&cell, value)| Clue { cell, value })
    }

    /// Its cells in reading order, each once: a line may come back to where it has been.
    pub fn distinct_cells(&self) -> Vec<Cell> {
        let mut cells = self.cells.clone();
        cells.sort_unstable();
        cells.dedup();
        cells
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the {}", self.name())?;
        if let Some(value) = self.value {
            write!(f, " of {value}")?;
        }
        match (self.kind.form(), self.cells.as_slice()) {
            (_, []) => write!(f, " rule"),
            (Form::Pair | Form::General, [a, b]) => write!(f, " between {a} and {b}"),
            (Form::Lines | Form::Outside | Form::General, [first, .., last]) => {
                write!(f, " from {first} to {last}")
            }
            (_, [first, ..]) => write!(f, " at {first}"),
        }
    }
}
