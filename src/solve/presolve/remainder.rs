//! The part of a model that presolve leaves for a solver.
//!
//! With a fixed to 1 and b to 0, the row a + b + c + d ≤ 2 becomes c + d ≤ 1. A row is left out if it
//! then holds whatever its variables are, or if it is now the same as an earlier row.

use std::collections::HashSet;

use crate::model::{Model, Program, Row, Var};
use crate::solve::propagate::State;

/// What is left of a model: the free variables, and the rows that still say something of them.
pub(crate) fn remainder(model: &Model, state: &State) -> Program {
    let mut seen = HashSet::new();
    let mut rows = Vec::new();
    for row in &model.rows {
        let row = substitute(row, state);
        if row.is_redundant() {
            continue;
        }
        let is_new = seen.insert((row.terms.clone(), row.sense, row.bound));
        if is_new {
            rows.push(row);
        }
    }
    let variables = (0..model.variables).map(Var::new);
    let columns = variables.filter(|&var| state.value(var).is_none()).collect();
    Program { columns, rows, objective: Vec::new() }
}

/// A row with the fixed variables moved to its right-hand side.
pub(crate) fn substitute(row: &Row, state: &State) -> Row {
    let mut terms = Vec::new();
    let mut bound = row.bound;
    for &(var, weight) in &row.terms {
        match state.value(var) {
            None => terms.push((var, weight)),
            Some(true) => bound -= weight,
            Some(false) => {}
        }
    }
    Row { terms, bound, ..*row }
}
