//! The engines that solve what presolve leaves, behind one trait.

mod engine;
mod learning;
pub(crate) mod milp;
mod portfolio;
mod progress;
pub(crate) mod sat;
mod search;
mod select;
#[cfg(test)]
mod tests;

pub(crate) use engine::{Engine, Next, Problem};
pub(super) use learning::Learning;
pub use milp::serve_if_worker;
pub(super) use portfolio::{Member, Portfolio};
pub(crate) use search::Search;
pub use select::Backend;
