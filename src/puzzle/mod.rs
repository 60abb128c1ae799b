//! What a puzzle is, and the checker that says whether a grid solves it.

mod automaton;
mod board;
mod cell;
mod check;
mod check_rule;
mod definition;
mod digits;
mod expression;
mod general;
mod grid;
mod grid_rule;
mod kind;
mod objective;
mod rule;
mod rulebook;
mod shape;
mod symbols;
mod words;

pub(crate) use automaton::Automaton;
pub(crate) use board::Board;
pub(crate) use cell::{Cell, Clue, patches};
pub use check::Violation;
pub use definition::Puzzle;
pub(crate) use digits::Digits;
pub use expression::ExpressionError;
pub(crate) use general::{General, Relation};
pub use grid::Grid;
pub use grid_rule::GridRule;
pub(crate) use kind::{Form, Kind, Number};
pub(crate) use objective::Score;
pub use objective::{Objective, Requirement};
pub(crate) use rule::Rule;
pub(crate) use rulebook::{House, Rulebook};
pub use shape::{Shape, ShapeError};
pub(crate) use symbols::{Alphabet, Symbols, listed};
