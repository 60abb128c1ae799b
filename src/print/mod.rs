//! Answers as text, with one file for each format.

mod cage_letters;
mod csv;
mod frame;
mod json;
mod line;
mod link;
mod pdf;
mod picture;
mod printer;
mod prose;
mod record;
mod rules;
mod scene;
mod sheet;
mod svg;
mod text;

pub use pdf::{Paper, PerPage};
pub use picture::page::Picture;
pub use printer::{Format, Printer};
pub(crate) use record::Record;
pub use sheet::Sheet;
