//! New puzzles: fill a grid at random, and choose which of its cells to give as clues.
//!
//! One *attempt* has three steps. [`generator`] fills a grid by a shuffled search. For a variant,
//! [`partition`] makes cages or regions that the grid solves. [`dig`] then chooses the clues. If they
//! miss the wanted difficulty, the next attempt starts with a new grid.

mod dig;
mod generator;
mod partition;

pub use generator::{GenerateError, Generator, Variant};
