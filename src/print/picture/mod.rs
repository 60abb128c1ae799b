//! Pictures, as shapes that SVG and PDF both draw.

pub(super) mod board;
pub(super) mod canvas;
pub(super) mod page;
pub(super) mod variants;
