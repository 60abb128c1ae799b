//! Pictures as pages of a PDF.

mod document;
mod drawing;
mod font;
mod paper;

pub(super) use document::document;
pub(super) use font::{missing_character, title_warning};
pub use paper::{Paper, PerPage};
