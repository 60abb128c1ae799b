//! Model to outcome: presolve, then a backend, then the checker.
//!
//! Start at `Solver::run` in [`solver`]. It takes the [`compiled`] model of the rules, makes a
//! [`plan`], shrinks the model by [`propagate`] and [`presolve`], and asks the engines in [`backend`]
//! for one solution after another. Every question is such a *walk* through the solutions: to solve
//! is to stop at the second, and to count is to go on.

pub(crate) mod backend;
pub(crate) mod bitset;
mod compiled;
mod formulation;
mod optimise;
mod outcome;
mod plan;
pub(crate) mod presolve;
pub(crate) mod propagate;
#[cfg(test)]
mod sample;
mod solver;
mod stats;

pub use backend::{Backend, serve_if_worker};
pub(crate) use compiled::Compiled;
pub use formulation::Formulation;
pub use outcome::{Count, Outcome, Uniqueness};
pub(crate) use plan::Goal;
pub(crate) use propagate::{Conflict, State, Strength, ones};
pub use solver::Solver;
pub use stats::{Decider, ModelSize, Optimum, Stats};
