//! What follows from the rows when a variable is fixed. Presolve and search both use it.
//!
//! A *choice* is variables of which exactly one is 1, such as a cell's, and every variable is in one.
//! A *pack* is an exactly-one or at-most-one row of up to 31 variables, held in one machine word.
//! A *sum* is any other row. An *occurrence* is a variable's bit in a pack.

mod bits;
mod matrix;
mod state;
mod sums;
mod work_list;

pub(crate) use bits::{SATISFIED, ones};
pub(crate) use matrix::{Matrix, Occurrence};
pub(crate) use state::{Conflict, State, Strength};
