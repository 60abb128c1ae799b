//! Cells as people write them.

mod alphabet;
pub(super) mod clue_list;
pub(super) mod interpret;
pub(super) mod mark;
pub(super) mod partition;
pub(super) mod pencil_marks;
pub(super) mod separators;
pub(super) mod tidy;
