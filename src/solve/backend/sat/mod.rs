//! The same rows as clauses, for a SAT solver.

mod cadical;
mod cnf;
mod diagram;

pub(crate) use cadical::Sat;
pub(crate) use cnf::Cnf;
