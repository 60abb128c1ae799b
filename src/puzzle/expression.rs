//! Linear expressions on cells, such as `3 + r1c1 - 2*r5c5 + 10 x_1_2_7`.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Cell, Clue, General, Kind, Relation, Rule, Rulebook};

/// The limit on a coefficient and on the constant, the same as for a sum in JSON.
const LARGEST_NUMBER: i64 = 1_000_000;
const NAMES: &str = "r1c1, x_1_2_7, row1, column1, box1, diagonal or antidiagonal";
/// Characters shown on each side of a mistake.
const CONTEXT: usize = 40;

/// A mistake in an expression: its cause, and under that the text with the place marked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ExpressionError(String);

/// What a name stands for. Its numbers count from 1, and are not yet known to be on the grid.
#[derive(Clone, Copy, Debug)]
enum Name {
    Value { row: usize, column: usize },
    Binary { row: usize, column: usize, value: usize },
    Row(usize),
    Column(usize),
    Box(usize),
    Diagonal,
    Antidiagonal,
}

#[derive(Clone, Debug)]
struct Term {
    coefficient: i64,
    /// `None` for a constant.
    name: Option<Name>,
    place: Range<usize>,
}

/// A sum of terms. Those on the right of a relation have been moved to its left.
#[derive(Clone, Debug)]
pub(super) struct Expression {
    text: Vec<char>,
    terms: Vec<Term>,
}

/// A relation, and what to add to its right side: `a < b` is `a <= b - 1`.
pub(super) type Comparison = (Relation, i64);

impl Name {
    fn parse(word: &str) -> Option<Self> {
        let pattern = String::from_iter(word.to_lowercase().matches(|c: char| !c.is_ascii_digit()));
        let numbers = word.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty());
        let numbers: Vec<usize> =
            numbers.map(|number| number.parse().ok()).collect::<Option<_>>()?;
        Some(match (pattern.as_str(), &numbers[..]) {
            ("rc", &[row, column]) => Self::Value { row, column },
            ("x___", &[row, column, value]) => Self::Binary { row, column, value },
            ("row", &[row]) => Self::Row(row),
            ("column", &[column]) => Self::Column(column),
            ("box", &[number]) => Self::Box(number),
            ("diagonal", []) => Self::Diagonal,
            ("antidiagonal", []) => Self::Antidiagonal,
            _ => return None,
        })
    }

    /// Its cells, each with a value of 0 where the cell's own value is meant. Empty if it has none.
    fn cells(self, book: &Rulebook) -> Vec<Clue> {
        let size = book.size();
        let is_meant = |cell: &Cell| match self {
            Self::Value { row, column } => (cell.row(), cell.column()) == (row, column),
            Self::Binary { row, column, value } => {
                (cell.row(), cell.column()) == (row, column) && (1..=size).contains(&value)
            }
            Self::Row(row) => cell.row() == row,
            Self::Column(column) => cell.column() == column,
            Self::Box(number) => book.region_of(*cell).map(|region| region + 1) == Some(number),
            Self::Diagonal => cell.row() == cell.column(),
            Self::Antidiagonal => cell.row() + cell.column() == book.board.width() + 1,
        };
        let value = if let Self::Binary { value, .. } = self { value as u8 } else { 0 };
        book.board.cells().filter(is_meant).map(|cell| Clue { cell, value }).collect()
    }
}

impl Expression {
    /// The sum of some binaries, each with its coefficient. It has no text to show in an error.
    #[cfg(feature = "vision")]
    pub fn of_binaries(binaries: &[(Clue, i64)]) -> Self {
        let mut terms = Vec::new();
        for &(Clue { cell, value }, coefficient) in binaries {
            let name = Name::Binary { row: cell.row(), column: cell.column(), value: value.into() };
            terms.push(Term { coefficient, name: Some(name), place: 0..0 });
        }
        Self { text: Vec::new(), terms }
    }

    /// Reads one side, or two with a relation between them if `wants_relation`.
    pub fn parse(
        text: &str,
        wants_relation: bool,
    ) -> Result<(Self, Option<Comparison>), ExpressionError> {
        let plain = |c: char| if c.is_whitespace() { ' ' } else { c };
        let expression = Self { text: text.chars().map(plain).collect(), terms: Vec::new() };
        let mut parser = Parser { expression, next: 0 };
        parser.side(1)?;
        let mut comparison = None;
        if wants_relation {
            let missing = "a relation must come here; write one of <= = >= < >";
            comparison = Some(parser.relation().ok_or_else(|| parser.fault(missing))?);
            parser.side(-1)?;
        }
        if parser.peek().is_some() {
            return Err(parser.fault("this cannot follow a term; join terms with + or -"));
        }
        let expression = parser.expression;
        if expression.terms.iter().all(|term| term.name.is_none()) {
            let cause = format!("this names no cell; use {NAMES}");
            return Err(expression.fault(0..expression.text.len(), &cause));
        }
        Ok((expression, comparison))
    }

    /// What it says of the cells of one puzzle.
    pub fn on(&self, book: &Rulebook) -> Result<CellSum, ExpressionError> {
        let (mut weights, mut constant) = (BTreeMap::new(), 0);
        for Term { coefficient, name, place } in &self.terms {
            let cells = name.map(|name| name.cells(book));
            if cells.as_ref().is_some_and(Vec::is_empty) {
                let cause = match book.board.is_one_grid() {
                    true => {
                        format!("this is not in the grid, whose numbers are 1 to {}", book.size())
                    }
                    false => "this is not on the board".into(),
                };
                return Err(self.fault(place.clone(), &cause));
            }
            constant += if name.is_none() { *coefficient } else { 0 };
            let mut largest = constant.abs();
            for clue in cells.into_iter().flatten() {
                let weight = weights.entry(clue).or_insert(0);
                *weight += coefficient;
                largest = largest.max(weight.abs());
            }
            if largest >= LARGEST_NUMBER {
                let cause = format!("numbers must stay below {LARGEST_NUMBER}; scale them down");
                return Err(self.fault(place.clone(), &cause));
            }
        }
        Ok(CellSum { terms: weights.into_iter().collect(), constant })
    }

    fn fault(&self, place: Range<usize>, cause: &str) -> ExpressionError {
        let shown = place.start.saturating_sub(CONTEXT)..self.text.len().min(place.start + CONTEXT);
        let visible =
            |&c: &char| if c.is_ascii_graphic() || " −·≤≥".contains(c) { c } else { '?' };
        let (indent, width) = (place.start - shown.start, place.len().clamp(1, CONTEXT));
        let text = String::from_iter(self.text[shown].iter().map(visible));
        ExpressionError(format!("{cause}\n  {text}\n  {}{}", " ".repeat(indent), "^".repeat(width)))
    }
}

struct Parser {
    expression: Expression,
    next: usize,
}

impl Parser {
    fn peek(&mut self) -> Option<char> {
        self.take_while(|c| c == ' ');
        self.expression.text.get(self.next).copied()
    }

    fn take(&mut self, any_of: &str) -> bool {
        let is_next = self.peek().is_some_and(|c| any_of.contains(c));
        self.next += usize::from(is_next);
        is_next
    }

    fn take_while(&mut self, keeps: impl Fn(char) -> bool) -> String {
        let run = self.expression.text[self.next..].iter().take_while(|&&c| keeps(c));
        let run = String::from_iter(run);
        self.next += run.chars().count();
        run
    }

    fn fault(&self, cause: &str) -> ExpressionError {
        self.expression.fault(self.next..self.next + 1, cause)
    }

    fn side(&mut self, side: i64) -> Result<(), ExpressionError> {
        let mut sign = self.sign().or(Some(1));
        while let Some(first) = sign {
            let second = self.sign().unwrap_or(1);
            self.term(side * first * second)?;
            sign = self.sign();
        }
        Ok(())
    }

    fn sign(&mut self) -> Option<i64> {
        if self.take("+") { Some(1) } else { self.take("-−").then_some(-1) }
    }

    fn relation(&mut self) -> Option<Comparison> {
        self.peek();
        let start = self.next;
        match self.take_while(|c| "<=>≤≥".contains(c)).as_str() {
            "=" | "==" => Some((Relation::Equal, 0)),
            "<=" | "≤" => Some((Relation::AtMost, 0)),
            ">=" | "≥" => Some((Relation::AtLeast, 0)),
            "<" => Some((Relation::AtMost, -1)),
            ">" => Some((Relation::AtLeast, 1)),
            _ => {
                self.next = start;
                None
            }
        }
    }

    /// A number, a name, or both in either order.
    fn term(&mut self, sign: i64) -> Result<(), ExpressionError> {
        self.peek();
        let start = self.next;
        let mut number = self.number()?;
        let is_product = number.is_some() && self.take("*·");
        let name = self.name()?;
        if name.is_none() && (number.is_none() || is_product) {
            return Err(self.fault(&format!("a name must come here, such as {NAMES}")));
        }
        let end = self.next;
        if number.is_none() && self.take("*·") {
            let nonlinear = "a whole number must come here; a product of cells is not linear";
            number = Some(self.number()?.ok_or_else(|| self.fault(nonlinear))?);
        }
        let coefficient = sign * number.unwrap_or(1);
        self.expression.terms.push(Term { coefficient, name, place: start..end });
        Ok(())
    }

    fn number(&mut self) -> Result<Option<i64>, ExpressionError> {
        self.peek();
        let start = self.next;
        match self.take_while(|c| c.is_ascii_digit() || c == '.').as_str() {
            "" => Ok(None),
            digits => digits.parse::<u32>().map(|number| Some(number.into())).map_err(|_| {
                let cause = format!("give a whole number below {LARGEST_NUMBER}");
                self.expression.fault(start..self.next, &cause)
            }),
        }
    }

    fn name(&mut self) -> Result<Option<Name>, ExpressionError> {
        if !self.peek().is_some_and(char::is_alphabetic) {
            return Ok(None);
        }
        let start = self.next;
        Name::parse(&self.take_while(|c| c.is_alphanumeric() || c == '_')).map(Some).ok_or_else(
            || {
                self.expression
                    .fault(start..self.next, &format!("this name is unknown; use {NAMES}"))
            },
        )
    }
}

/// An expression on one puzzle's cells.
#[derive(Clone, Debug)]
pub(crate) struct CellSum {
    /// Each is 1 when its cell holds its value or, if that is 0, is the cell's value.
    pub terms: Vec<(Clue, i64)>,
    pub constant: i64,
}

impl CellSum {
    /// The rule that compares it with `bound`.
    pub fn rule(&self, relation: Relation, bound: i64) -> Rule {
        let (clues, weights): (Vec<Clue>, _) = self.terms.iter().copied().unzip();
        let mut rule = Rule::new(Kind::Sum, clues.iter().map(|clue| clue.cell).collect());
        if clues.iter().any(|clue| clue.value != 0) {
            rule.digits = clues.iter().map(|clue| clue.value).collect();
        }
        rule.general = Some(General::Sum { weights, relation, bound: bound - self.constant });
        rule
    }
}
