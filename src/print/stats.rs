//! The work that a puzzle took, as JSON and as columns.

use serde_json::{Value, json};

use crate::solve::{ModelSize, Stats};

/// Each column of CSV, and where the JSON has its figure.
pub(super) const COLUMNS: [(&str, &str); 14] = [
    ("variables", "/model/variables"),
    ("rows", "/model/rows"),
    ("presolved_variables", "/presolved/variables"),
    ("presolved_rows", "/presolved/rows"),
    ("formulation", "/formulation"),
    ("formulated_variables", "/formulated/variables"),
    ("formulated_rows", "/formulated/rows"),
    ("decided_by", "/decided_by"),
    ("solver_calls", "/solver_calls"),
    ("nodes", "/nodes"),
    ("iterations", "/iterations"),
    ("branches", "/branches"),
    ("conflicts", "/conflicts"),
    ("seconds", "/seconds"),
];

pub(super) fn as_json(stats: &Stats) -> Value {
    let size = |size: ModelSize| json!({"variables": size.variables, "rows": size.rows});
    json!({
        "model": size(stats.model()),
        "presolved": stats.presolved().map(size),
        "formulation": stats.formulation().map(|(name, _)| name.to_string()),
        "formulated": stats.formulation().map(|(_, given)| size(given)),
        "decided_by": stats.decided_by().map(|decider| decider.to_string()),
        "solver_calls": stats.solver_calls(),
        "nodes": stats.nodes(),
        "iterations": stats.iterations(),
        "branches": stats.branches(),
        "conflicts": stats.conflicts(),
        "seconds": stats.time().as_secs_f64(),
    })
}

/// The figure in a column, if it is one of these and the figure is known.
pub(super) fn field(stats: &Value, column: &str) -> Option<String> {
    let (_, pointer) = COLUMNS.iter().find(|(name, _)| *name == column)?;
    match stats.pointer(pointer)? {
        Value::Null => None,
        Value::String(name) => Some(name.clone()),
        // JSON may write a short time with an exponent, which `sort -n` would misread.
        Value::Number(seconds) if seconds.is_f64() => Some(format!("{:.6}", seconds.as_f64()?)),
        figure => Some(figure.to_string()),
    }
}
