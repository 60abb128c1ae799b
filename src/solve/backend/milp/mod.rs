//! CBC and HiGHS: the MILP path.

mod engine;
mod formulate;
mod good_lp;
mod job;
mod runner;
mod worker;

pub(crate) use engine::Milp;
pub(crate) use formulate::{Formulated, MOST_TEMPLATES};
pub(crate) use job::{Job, MilpSolver};
pub(crate) use runner::{Ending, Runner};
pub use worker::serve_if_worker;
