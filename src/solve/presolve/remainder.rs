//! The part of a model that presolve leaves for a solver.

use std::collections::HashSet;

use crate::model::{Model, Program, Row, Var};
use crate::solve::propagate::State;

/// What is left of a model: the free variables, and the rows that still say something of them.
pub(crate) fn remainder(model: &Model, state: &State) -> Program {
    let mut seen = HashSet::new();
    let rows = model.rows.iter().map(|row| substitute(row, state));
    let rows = rows.filter(|row| {
        !row.is_redundant() && seen.insert((row.terms.clone(), row.sense, row.bound))
    });
    Program {
        rows: rows.collect(),
        objective: Vec::new(),
        columns: (0..model.variables)
            .map(Var::new)
            .filter(|&var| state.value(var).is_none())
            .collect(),
    }
}

/// A row with the fixed variables moved to its right-hand side.
pub(crate) fn substitute(row: &Row, state: &State) -> Row {
    let with_value =
        |value| row.terms.iter().copied().filter(move |&(var, _)| state.value(var) == value);
    let spent: i64 = with_value(Some(true)).map(|(_, weight)| weight).sum();
    Row { terms: with_value(None).collect(), bound: row.bound - spent, ..*row }
}
