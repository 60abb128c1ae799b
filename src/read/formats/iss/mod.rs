//! Interactive Sudoku Solver's constraints: `.Type~argument~…`, one after another.

mod arguments;
mod codes;
mod constraints;
mod lines;
mod program;
pub(crate) mod text;

pub(super) use program::read;
