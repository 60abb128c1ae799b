//! New puzzles: fill a grid at random, and choose which of its cells to give as clues.
//!
//! One *attempt* has three steps. [`generator`] fills a grid by a shuffled search. For a variant,
//! [`variant`] draws rules that the grid obeys. [`brief`] then chooses the clues, mostly by [`dig`]. If
//! they miss what was asked for, the next attempt starts with a new grid.

mod brief;
mod dig;
mod error;
mod generator;
mod lines;
mod partition;
mod variant;

pub use error::GenerateError;
pub use generator::Generator;
pub use variant::Variant;
