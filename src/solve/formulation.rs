//! What a MILP solver is given: a binary for each cell and value, or one for each template.

use std::fmt;

/// The variables that a MILP solver works on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Formulation {
    /// Templates for a classic that presolve leaves with few enough, and cells otherwise
    #[default]
    Auto,
    /// A binary for each cell and value: the textbook model
    Cells,
    /// A binary for each way to place one digit in the whole grid
    Templates,
}

impl fmt::Display for Formulation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Cells => "cells",
            Self::Templates => "templates",
        })
    }
}
