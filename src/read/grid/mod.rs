//! Grids that nothing announces, in text, on sheets and in HTML tables.
//!
//! ```text
//! Monday
//! A  1 . | . .   easy
//! B  . . | 2 .
//!    ----+----
//! C  . 3 | . .
//! D  . . | . 4
//! ```
//!
//! | Step | Modules | On this input |
//! | --- | --- | --- |
//! | Drop what stands beside the cells | [`margins`] | `easy` goes |
//! | Split the rest into tokens | [`tokens`], [`columns`] | `A`, `1`, `.`, `.`, `.` |
//! | Judge each line as a row | [`row`], [`headers`], [`error_values`] | Four rows, and a divider |
//! | Collect rows that are split alike | [`gather`], [`table`] | Four rows of five tokens |
//! | Place squares in the table | [`squares`], [`axis`], [`side_by_side`] | The last four columns |
//! | Read each square | [`square`], [`classify`], [`boxes`] | A 4×4 of values |
//! | With no square, say what is wrong | [`damage`], [`run`], [`intent`], [`gapless`] | |
//! | Give up on a long table with no grid | [`data`], [`hopeless`] | |
//!
//! A *divider* is a drawn line between rows, and a *hole* is a cell with no clue. The squares that
//! belong to one puzzle are then [assembled](super::assemble).

mod axis;
pub(super) mod boxes;
pub(super) mod classify;
mod columns;
pub(super) mod damage;
mod data;
mod error_values;
mod gapless;
mod gather;
pub(super) mod headers;
mod hopeless;
mod intent;
pub(super) mod margins;
mod row;
mod run;
mod side_by_side;
mod square;
pub(super) mod squares;
mod table;
pub(super) mod tokens;
