//! What follows from the rows when a variable is fixed. Presolve and search both use it.
//!
//! A *choice* is variables of which exactly one is 1, such as a cell's, and every variable is in one.
//! A *pack* is an exactly-one or at-most-one row of up to 31 variables, held in one machine word.
//! A *sum* is any other row. An *occurrence* is a variable's bit in a pack.

mod addend;
mod bits;
mod distinct;
mod matrix;
mod reasons;
mod state;
mod sums;
mod trail;

pub(crate) use bits::{SATISFIED, ones};
pub(crate) use matrix::{Matrix, Occurrence};
pub(crate) use reasons::Reasons;
pub(crate) use state::{Conflict, State, Strength};
pub(crate) use sums::Effort;
pub(crate) use trail::{Cause, Recorder, Removal, Trail};
