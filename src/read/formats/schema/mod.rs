//! Lists and objects whose parts have a meaning.

pub(crate) mod array;
pub(crate) mod clue_list;
pub(crate) mod fpuzzles;
pub(crate) mod general;
pub(crate) mod ipuz;
pub(crate) mod own;
mod rules;
pub(crate) mod setter;
pub(crate) mod sudokumaker;
pub(crate) mod values;
