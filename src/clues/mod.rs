//! Choosing clues.

mod orbit;

pub use orbit::Symmetry;
pub(crate) use orbit::{Orbit, cells_of};
