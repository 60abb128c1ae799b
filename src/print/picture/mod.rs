//! Pictures, as shapes that SVG and PDF both draw.
//!
//! A *picture* is one answer: a heading, a *board* and a *caption*, from top to bottom. A *key* is
//! the picture of a puzzle's solution. Each part is drawn on a *canvas*, which is a list of shapes
//! in which a later one covers an earlier one.

pub(super) mod board;
mod cage;
pub(super) mod canvas;
mod caption;
pub(super) mod page;
mod variants;
