//! The layouts of plain text.

mod cage_sums;
pub(super) mod clue_list;
mod damaged_labels;
mod label_grid;
pub(super) mod one_line;
pub(super) mod rows;
pub(super) mod small;
pub(super) mod spread;
pub(super) mod table;
pub(super) mod two_grids;
pub(super) mod walls;
pub(super) mod wrapped;
