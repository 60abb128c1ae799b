//! The backends by name.

use super::milp::MilpSolver;

/// What solves the part of a model that presolve leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Backend {
    /// COIN-OR CBC, a MILP solver
    Cbc,
    /// HiGHS, a MILP solver (in builds with the `highs` feature)
    Highs,
    /// Branch and propagate on the same rows: no LP, and much faster
    Search,
    /// CaDiCaL, a SAT solver, on the same rows as clauses
    Sat,
    /// CBC for classic puzzles up to 9x9; for the rest, search, SAT and CBC take turns
    #[default]
    Auto,
}

impl Backend {
    /// Whether this build has it.
    pub fn is_available(self) -> bool {
        self != Self::Highs || cfg!(feature = "highs")
    }

    /// The solver for work that needs an LP.
    pub(crate) fn milp_solver(self) -> MilpSolver {
        match self {
            Self::Highs => MilpSolver::Highs,
            Self::Cbc | Self::Search | Self::Sat | Self::Auto => MilpSolver::Cbc,
        }
    }
}
