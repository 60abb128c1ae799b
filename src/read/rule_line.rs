//! A rule as it was typed on a line, before its grid is known.

use super::input::Line;
use crate::puzzle::Kind;

/// A row and a column from 1, which may lie outside the grid.
pub(crate) type Position = (i64, i64);

#[derive(Debug)]
pub(crate) struct RuleLine {
    pub line: Line,
    /// `None` if the line has a rule's form but no known name.
    pub kind: Option<Kind>,
    /// Each number as it is written.
    pub numbers: Vec<String>,
    pub positions: Vec<Position>,
}
