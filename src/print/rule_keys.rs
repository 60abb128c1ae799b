//! A puzzle's rules as the keys of f-puzzles JSON, which our own JSON and links both use.
//!
//! An anti-knight puzzle with one cage has these:
//!
//! ```json
//! {"antiknight": true, "killercage": [{"cells": ["R1C1", "R1C2"], "value": "3"}]}
//! ```

use serde_json::{Value, json};

use super::style::{InJson, Style, xv_letter};
use crate::puzzle::{Automaton, Cell, Digits, Form, General, Rule, Rulebook};

pub(super) fn as_json(book: &Rulebook) -> Value {
    let mut keys = json!({});
    for rule in &book.rules {
        let key = rule.kind.key();
        match rule.kind.form() {
            Form::Flag => keys[key] = true.into(),
            Form::Negative => append(&mut keys, "negative", key.into()),
            Form::Cell | Form::Pair | Form::Cells | Form::Lines | Form::Outside | Form::General => {
                append(&mut keys, key, entry(rule));
            }
        }
    }
    keys
}

/// Adds an item to the list under `key`, and starts that list if there is none.
pub(super) fn append(object: &mut Value, key: &str, item: Value) {
    match &mut object[key] {
        Value::Array(items) => items.push(item),
        absent => *absent = json!([item]),
    }
}

/// Such as `R4C7`.
pub(super) fn cell_name(cell: Cell) -> String {
    format!("R{}C{}", cell.row(), cell.column())
}

/// Where a rule's clue stands: in its first cell, or just outside the grid, as `R0C3` does.
pub(super) fn clue_place(rule: &Rule) -> String {
    let first = rule.cells[0];
    let (down, right) = rule.outside.unwrap_or_default();
    format!("R{}C{}", first.row() as i8 + down, first.column() as i8 + right)
}

pub(super) fn cell_names(cells: &[Cell]) -> Value {
    cells.iter().map(|&cell| cell_name(cell)).collect()
}

fn entry(rule: &Rule) -> Value {
    let cells = cell_names(&rule.cells);
    let mut entry = match Style::of(rule.kind).json {
        InJson::Usual => usual_entry(rule, cells),
        InJson::BulbAndShaft => json!({"cells": cell_names(&rule.partners), "lines": [cells]}),
        InJson::CellsAndCopy => json!({"cells": cells, "cloneCells": cell_names(&rule.partners)}),
        InJson::CellsAndDigits => json!({"cells": cells, "values": rule.digits}),
        InJson::Diagonal => {
            json!({"cell": clue_place(rule), "cells": cells, "direction": direction(rule)})
        }
        InJson::Letter => return json!({"cells": cells, "value": xv_letter(rule.value)}),
    };
    if let Some(value) = rule.value {
        entry["value"] = value.to_string().into();
    }
    entry
}

fn usual_entry(rule: &Rule, cells: Value) -> Value {
    match rule.kind.form() {
        Form::General => general_entry(rule, cells),
        Form::Cell | Form::Outside => json!({"cell": clue_place(rule)}),
        Form::Lines => json!({"lines": [cells]}),
        Form::Pair | Form::Cells | Form::Flag | Form::Negative => json!({"cells": cells}),
    }
}

/// The way that a diagonal runs from its clue: `DR` is down and to the right.
fn direction(rule: &Rule) -> String {
    // This step leads back from the first cell to the clue, so the diagonal runs against it.
    let (down, right) = rule.outside.unwrap_or_default();
    let vertical = if down < 0 { 'D' } else { 'U' };
    let horizontal = if right < 0 { 'R' } else { 'L' };
    format!("{vertical}{horizontal}")
}

fn general_entry(rule: &Rule, cells: Value) -> Value {
    let mut entry = json!({"cells": cells});
    match &rule.general {
        Some(General::Sum { weights, relation, bound }) => {
            entry["weights"] = json!(weights);
            entry["relation"] = json!(relation.sign());
            entry["value"] = json!(bound);
            if !rule.digits.is_empty() {
                entry["digits"] = json!(rule.digits);
            }
        }
        Some(General::Table(allowed)) => entry["allowed"] = allowed_pairs(allowed),
        Some(General::Count { digits, times }) => {
            entry["digits"] = digits.iter().collect();
            if rule.partners.is_empty() {
                entry["times"] = json!(times);
            } else {
                entry["asOftenAs"] = cell_names(&rule.partners);
            }
        }
        Some(General::Automaton(automaton)) => add_automaton(&mut entry, automaton),
        None => {}
    }
    if let Some(name) = &rule.name {
        entry["name"] = name.as_str().into();
    }
    entry
}

/// `allowed` has, for each value of the first cell, the values that the second may hold.
fn allowed_pairs(allowed: &[Digits]) -> Value {
    let mut pairs = Vec::new();
    for (seconds, first) in allowed.iter().zip(1u8..) {
        pairs.extend(seconds.iter().map(|second| [first, second]));
    }
    json!(pairs)
}

/// An automaton is written as its pattern if it was made from one, and otherwise as its states.
fn add_automaton(entry: &mut Value, automaton: &Automaton) {
    if let Some(pattern) = &automaton.pattern {
        entry["pattern"] = json!(pattern);
        return;
    }
    let states = 0..automaton.accepts.len();
    entry["next"] = json!(automaton.next);
    entry["accept"] = states.filter(|&state| automaton.accepts[state]).collect();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Kind;

    #[test]
    fn a_diagonal_runs_away_from_its_clue() {
        let cells = vec![Cell::at(0, 2), Cell::at(1, 3)];
        let rule = Rule {
            value: Some(5),
            outside: Some((-1, -1)),
            ..Rule::new(Kind::LittleKiller, cells)
        };
        assert_eq!(
            entry(&rule),
            json!({"cell": "R0C2", "cells": ["R1C3", "R2C4"], "direction": "DR", "value": "5"})
        );
    }

    #[test]
    fn an_xv_mark_has_a_letter_for_its_value() {
        let cells = vec![Cell::at(0, 0), Cell::at(0, 1)];
        let rule = Rule { value: Some(10), ..Rule::new(Kind::Xv, cells) };
        assert_eq!(entry(&rule), json!({"cells": ["R1C1", "R1C2"], "value": "X"}));
    }
}
