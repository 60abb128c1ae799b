//! What to try next, as data. A command turns it into flags, and a page into controls.

use crate::puzzle::Shape;

/// A setting to change, or another question to ask, when an answer is not the one hoped for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// State that the boxes have this shape.
    UseBox(Shape),
    /// The stated shape of the boxes does not fit: change it, or state none.
    ChangeBox,
    /// Ask for an explanation.
    Explain,
    /// Choose another backend.
    ChangeBackend,
    /// Let the backend be chosen automatically, or allow more time.
    UseAutoBackend,
    /// Allow more time.
    RaiseTimeLimit,
    /// State the board, for grids that overlap.
    UseBoard,
    /// Compare what was read with the picture, and mend it as text.
    CheckReading,
}
