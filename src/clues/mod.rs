//! The fewest clues that leave one solution.
//!
//! | Term | Meaning |
//! | --- | --- |
//! | *proper* | Of some clues: they leave one solution, which is no harder to reach than was asked |
//! | *orbit* | One cell, or two that a symmetry ties together. Its *weight* is its number of cells |
//! | *unavoidable set* | Orbits of which every proper puzzle of a grid has one as clues |
//! | *draft* | A puzzle with several solutions, to which clues are added |
//! | *bound* | A number of clues that no proper puzzle is below |
//!
//! For one full grid, the fewest clues are a smallest set that meets every unavoidable set. Start at
//! [`program`], which states that for a MILP solver.
//!
//! | Module | Its job |
//! | --- | --- |
//! | [`instance`] | One grid, and finding its unavoidable sets |
//! | [`program`], [`branching`] | Two exact ways to meet the sets |
//! | [`local`] | Improves a puzzle a few clues at a time, by either of those |
//! | [`turns`] | Shares the work on one grid among those three |
//! | [`draft`] | Chooses the solution too, with [`exhaustive`] and [`fill`] |
//! | [`fewest`] | The entry point, which checks the result |

mod branching;
mod chooser;
mod chosen;
mod draft;
mod exhaustive;
mod family;
mod fewest;
mod fill;
mod instance;
mod judge;
mod known;
mod local;
mod milp;
mod options;
mod orbit;
mod pattern;
mod program;
mod random;
mod record;
mod run;
#[cfg(test)]
mod testing;
mod turns;

pub use chosen::FewestClues;
pub(crate) use chosen::{Chosen, Proposal};
pub(crate) use fewest::{FEWEST_IN_A_CLASSIC, known_minimum};
pub(crate) use fill::fill;
pub(crate) use judge::Judge;
pub(crate) use local::walk_until;
pub use options::ClueOptions;
pub(crate) use options::Places;
pub use orbit::Symmetry;
pub(crate) use orbit::{Orbit, cells_of};
pub use pattern::{CluePattern, CluePatternError};
pub(crate) use random::pick;
pub(crate) use record::Record;
pub use record::Watch;
pub(crate) use run::{Run, Stop};
