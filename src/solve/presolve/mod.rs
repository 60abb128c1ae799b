//! Presolve: shrink the model without losing a solution. It never branches.

mod columns;
mod implications;
mod probe;
mod remainder;

pub(crate) use columns::possible_columns;
pub(crate) use probe::probe;
pub(crate) use remainder::{remainder, substitute};
