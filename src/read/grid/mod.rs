//! Grids that nothing announces, in text, on sheets and in HTML tables.
//!
//! Lines are cut into [`tokens`], and rows that are cut alike make a [`table`]. The one finder
//! looks for [`squares`] in a table, and reports [`damage`] where rows make none. Each square is
//! then [classified](classify) as values, pencil marks, labels or sums, and the squares that belong
//! to one puzzle are [assembled](super::assemble).

pub(super) mod boxes;
pub(super) mod classify;
mod columns;
pub(super) mod damage;
mod gapless;
pub(super) mod headers;
mod lanes;
pub(super) mod margins;
mod square;
pub(super) mod squares;
mod table;
pub(super) mod tokens;
