//! A puzzle's rules, as a list for people and as f-puzzles keys.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::puzzle::{Cell, Form, General, GridRule, Kind, Rule, Rulebook, patches};

/// The whole-grid rules in force, by the names that `--rule` takes, and the other rules.
fn split(book: &Rulebook) -> (Vec<GridRule>, Vec<&Rule>) {
    let (mut named, mut others) = (Vec::new(), Vec::from_iter(&book.rules));
    for (whole, _) in GridRule::NAMED.into_iter().filter(|_| !book.rules.is_empty()) {
        let parts = whole.rules(book.shape);
        if !parts.is_empty() && parts.iter().all(|part| book.rules.contains(part)) {
            named.push(whole);
            others.retain(|rule| !parts.contains(rule));
        }
    }
    (named, others)
}

/// Whether [`summary`] and walls between the regions say all that there is to know.
pub(super) fn fit_in_text(book: &Rulebook) -> bool {
    let are_connected = |regions: &Vec<Option<u8>>| {
        let labels = patches(book.size(), |a, b| book.region_of(a) == book.region_of(b));
        !regions.contains(&None) && BTreeSet::from_iter(labels).len() == book.size()
    };
    book.regions.as_ref().is_none_or(are_connected) && split(book).1.is_empty()
}

/// Such as "anti-knight, killer cage (29)". Empty for a classic puzzle.
pub(super) fn summary(book: &Rulebook) -> String {
    let (named, others) = split(book);
    let mut names = Vec::from_iter(book.regions.iter().map(|_| "jigsaw regions".to_owned()));
    names.extend(named.iter().map(GridRule::to_string));
    let mut seen = Vec::new();
    for name in others.iter().map(|rule| rule.name()) {
        match others.iter().filter(|rule| !seen.contains(&name) && rule.name() == name).count() {
            0 => continue,
            // A setter's own name must not pass for a rule that reads back.
            1 if name.parse::<GridRule>().is_err() && !name.contains(',') => {
                names.push(name.into())
            }
            count => names.push(format!("{} ({count})", name.replace(',', " "))),
        }
        seen.push(name);
    }
    names.join(", ")
}

pub(super) fn as_json(book: &Rulebook) -> Value {
    let mut keys = json!({});
    for rule in &book.rules {
        let (key, entry) = match rule.kind.form() {
            Form::Flag => {
                keys[rule.kind.key()] = true.into();
                continue;
            }
            Form::Negative => ("negative", rule.kind.key().into()),
            _ => (rule.kind.key(), entry(rule)),
        };
        match &mut keys[key] {
            Value::Array(entries) => entries.push(entry),
            absent => *absent = json!([entry]),
        }
    }
    keys
}

fn entry(rule: &Rule) -> Value {
    let name = |cell: Cell, (down, right): (i8, i8)| {
        format!("R{}C{}", cell.row() as i8 + down, cell.column() as i8 + right)
    };
    let names = |cells: &[Cell]| Value::from_iter(cells.iter().map(|&cell| name(cell, (0, 0))));
    let first = name(rule.cells[0], rule.outside.unwrap_or_default());
    let mut entry = match (rule.kind, rule.kind.form()) {
        (Kind::Arrow, _) => json!({"cells": names(&rule.partners), "lines": [names(&rule.cells)]}),
        (Kind::Clone, _) => {
            json!({"cells": names(&rule.cells), "cloneCells": names(&rule.partners)})
        }
        (Kind::Quadruple, _) => json!({"cells": names(&rule.cells), "values": rule.digits}),
        (Kind::LittleKiller, _) => {
            let (down, right) = rule.outside.unwrap_or_default();
            let direction = format!(
                "{}{}",
                if down < 0 { 'D' } else { 'U' },
                if right < 0 { 'R' } else { 'L' }
            );
            json!({"cell": first, "cells": names(&rule.cells), "direction": direction})
        }
        (_, Form::General) => general_entry(rule, names(&rule.cells), names(&rule.partners)),
        (_, Form::Cell | Form::Outside) => json!({"cell": first}),
        (_, Form::Lines) => json!({"lines": [names(&rule.cells)]}),
        _ => json!({"cells": names(&rule.cells)}),
    };
    match (rule.kind, rule.value) {
        (Kind::Xv, Some(total)) => entry["value"] = if total == 5 { "V" } else { "X" }.into(),
        (_, Some(value)) => entry["value"] = value.to_string().into(),
        _ => {}
    }
    entry
}

fn general_entry(rule: &Rule, cells: Value, partners: Value) -> Value {
    let mut entry = match &rule.general {
        Some(General::Sum { weights, relation, bound }) => {
            let mut sum = json!({"cells": cells, "weights": weights, "relation": relation.sign(), "value": bound});
            if !rule.digits.is_empty() {
                sum["digits"] = rule.digits.as_slice().into();
            }
            sum
        }
        Some(General::Table(allowed)) => {
            let pairs =
                (1..).zip(allowed).flat_map(|(a, seconds)| seconds.iter().map(move |b| [a, b]));
            json!({"cells": cells, "allowed": Vec::from_iter(pairs)})
        }
        Some(General::Count { digits, times }) if rule.partners.is_empty() => {
            json!({"cells": cells, "digits": Vec::from_iter(digits.iter()), "times": times})
        }
        Some(General::Count { digits, .. }) => {
            json!({"cells": cells, "digits": Vec::from_iter(digits.iter()), "asOftenAs": partners})
        }
        Some(General::Automaton(automaton)) => match &automaton.pattern {
            Some(pattern) => json!({"cells": cells, "pattern": pattern}),
            None => {
                let accepting =
                    (0..automaton.accepts.len()).filter(|&state| automaton.accepts[state]);
                json!({"cells": cells, "next": automaton.next, "accept": Vec::from_iter(accepting)})
            }
        },
        None => json!({"cells": cells}),
    };
    if let Some(name) = &rule.name {
        entry["name"] = name.as_str().into();
    }
    entry
}
