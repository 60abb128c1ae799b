//! Presolve: shrink the model without losing a solution. It never branches.
//!
//! **Invariant:** a variable is fixed only to the value that it has in every solution. So what is left
//! has as many solutions as the puzzle, and can prove it unique.
//!
//! After propagation, [`probe`](mod@probe) tries each variable, and [`implications`] tries them again
//! with what earlier tries have shown. [`allowance`] says when both stop. [`remainder`](mod@remainder)
//! writes out what is left for a solver. On templates, [`columns`] takes out some more.

mod allowance;
mod columns;
mod implications;
mod probe;
mod remainder;
mod size;

pub(crate) use columns::possible_columns;
pub(crate) use probe::{probe, probe_within};
pub(crate) use remainder::{remainder, substitute};
pub(crate) use size::remaining_size;
