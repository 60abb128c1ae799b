//! Why a grid or a puzzle could not be built.

/// What a [`BuildError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildErrorKind {
    /// The rows make no square of a supported size, or not the puzzle's.
    Size,
    /// A value is too large for the grid.
    Value,
    /// A row and a column name no cell.
    Cell,
    /// A rule is unknown, or has the wrong cells or number for its kind.
    Rule,
    /// The rules are past a limit on the size of the model.
    Limit,
}

/// A grid, a clue or a rule that was refused: the cause and the cure.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct BuildError {
    kind: BuildErrorKind,
    cause: String,
}

impl BuildError {
    pub(crate) fn new(kind: BuildErrorKind, cause: impl Into<String>) -> Self {
        Self { kind, cause: cause.into() }
    }

    pub(super) fn rule(cause: impl Into<String>) -> Self {
        Self::new(BuildErrorKind::Rule, cause)
    }

    pub(crate) fn value(value: u8, size: usize) -> Self {
        let cause = format!("{value} is no value of a {size}x{size} grid; use 1 to {size}");
        Self::new(BuildErrorKind::Value, cause)
    }

    /// What it is about.
    pub fn kind(&self) -> BuildErrorKind {
        self.kind
    }
}
