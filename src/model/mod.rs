//! Rules as a linear model: 0/1 variables, and rows that know which rule they state.
//!
//! Start with [`classic`], which is the textbook model. [`templates`] is a tighter form of it.

mod build;
pub(crate) mod classic;
mod forms;
mod general;
mod implied;
mod implied_sum;
mod linear;
mod row;
mod templates;
mod variants;

pub(crate) use build::MOST_TERMS;
pub(crate) use linear::{Choice, MAX_OPTIONS, Model, Program, Unit};
pub(crate) use row::{Origin, Row, Sense, Subject, Var};
pub(crate) use templates::Templates;
