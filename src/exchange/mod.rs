//! Models out to other solvers, and their answers back.

mod assignment;
mod decode;
mod export;
mod model_file;
mod names;

pub use decode::{DecodeError, decode};
pub use model_file::ModelFormat;
