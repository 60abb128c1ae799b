//! What follows from the rows when a variable is fixed. Presolve and search both stand on it.

mod bits;
mod matrix;
mod state;
mod sums;
mod work_list;

pub(crate) use bits::{SATISFIED, ones};
pub(crate) use matrix::{Matrix, Occurrence};
pub(crate) use state::{Conflict, State, Strength};
