//! Bytes to puzzles. The layout is told from the content, never from a file name.
//!
//! [`reader`] decodes the bytes, and passes each line to a [`document`] or to the [`stream`] of
//! text. Both look puzzles up in the one table of [`layouts`]. The [`formats`] announce
//! themselves, while a [`board`], a [`grid`] or another [`text`] layout is inferred from [`signs`].
//! The parts of one puzzle are then [assembled](assemble), and all that is found or passed over
//! goes through the [`audit`].

mod assemble;
mod audit;
mod binary;
mod board;
mod cells;
mod clock;
mod document;
mod encoding;
mod entry;
mod error;
mod formats;
mod given;
mod grid;
mod input;
mod layouts;
mod literal;
mod names;
#[cfg(feature = "vision")]
mod picture;
mod progress;
mod reader;
mod rule_line;
mod signs;
mod stream;
mod strict;
mod text;
#[cfg(test)]
mod typed;
mod warning;

pub(crate) use entry::Doubts;
pub use entry::Entry;
pub(crate) use error::printable;
pub use error::{ReadError, ReadErrorKind};
pub use progress::Progress;
pub use reader::Reader;
