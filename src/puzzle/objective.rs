//! A user's own objective and constraints.

use std::str::FromStr;

use super::expression::{CellSum, Comparison, Expression, ExpressionError};
use super::{Grid, Puzzle, Relation, Rule, check_rule};

/// A linear expression whose largest or smallest value is wanted.
///
/// ```
/// use sudoku_lp::{Objective, Question, Request};
///
/// let mut request = Request::new(Question::Solve);
/// request.objective = Some(Objective::maximize("diagonal")?);
/// let optimum = request.ask("................")[0].stats.optimum().unwrap();
/// assert_eq!((optimum.value, optimum.is_optimal), (Some(14), true));
/// # Ok::<(), sudoku_lp::ExpressionError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Objective {
    expression: Expression,
    is_maximised: bool,
}

impl Objective {
    /// Reads a sum of terms with whole coefficients, such as `3 + r1c1 - 2*r5c5 + 10 x_1_2_7`.
    pub fn maximize(text: &str) -> Result<Self, ExpressionError> {
        Ok(Self { expression: Expression::parse(text, false)?.0, is_maximised: true })
    }

    /// As [`maximize`](Self::maximize).
    pub fn minimize(text: &str) -> Result<Self, ExpressionError> {
        Ok(Self { is_maximised: false, ..Self::maximize(text)? })
    }

    /// The least total cost, where each cost is paid if its cell holds its value.
    #[cfg(feature = "vision")]
    pub(crate) fn cheapest(costs: &[(super::Clue, i64)]) -> Self {
        Self { expression: Expression::of_binaries(costs), is_maximised: false }
    }

    pub(crate) fn on(&self, puzzle: &Puzzle) -> Result<Score, ExpressionError> {
        Ok(Score { sum: self.expression.on(&puzzle.rulebook)?, is_maximised: self.is_maximised })
    }
}

/// An objective on one puzzle's cells.
#[derive(Clone, Debug)]
pub(crate) struct Score {
    pub sum: CellSum,
    pub is_maximised: bool,
}

impl Score {
    /// What makes it larger the better it is: 1 or -1.
    pub fn sign(&self) -> i64 {
        if self.is_maximised { 1 } else { -1 }
    }

    /// A full grid's value, by the checker.
    pub fn of(&self, grid: &Grid) -> i64 {
        check_rule::total(self.sum.terms.iter().copied(), grid) + self.sum.constant
    }

    /// The puzzle with the rule that a grid is at least as good as `value`.
    pub fn reaching(&self, value: i64, puzzle: &Puzzle) -> Puzzle {
        let relation = if self.is_maximised { Relation::AtLeast } else { Relation::AtMost };
        let mut bounded = puzzle.clone();
        bounded.rulebook.rules.push(self.sum.rule(relation, value));
        bounded
    }
}

/// A linear constraint in the notation of an [`Objective`], such as `r1c1 + r1c2 <= r9c9`. Parse
/// one from text.
#[derive(Clone, Debug)]
pub struct Requirement(Expression, Comparison);

impl FromStr for Requirement {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        let (expression, comparison) = Expression::parse(text, true)?;
        Ok(Self(expression, comparison.unwrap_or((Relation::Equal, 0))))
    }
}

impl Puzzle {
    /// Adds a constraint as a rule, unless it names what is not in this grid.
    pub fn require(&mut self, requirement: &Requirement) -> Result<(), ExpressionError> {
        let Requirement(expression, (relation, bound)) = requirement;
        let rule = expression.on(&self.rulebook)?.rule(*relation, *bound);
        let rule = Rule { name: Some("requirement".into()), ..rule };
        if !self.rulebook.rules.contains(&rule) {
            self.rulebook.rules.push(rule);
        }
        Ok(())
    }
}
