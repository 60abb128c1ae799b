//! Presolve: shrink the model without losing a solution. It never branches.

mod allowance;
mod columns;
mod implications;
mod probe;
mod remainder;

pub(crate) use columns::possible_columns;
pub(crate) use probe::{probe, probe_within};
pub(crate) use remainder::{remainder, substitute};
