//! The four general kinds of rule, as our JSON writes them.

use std::sync::Arc;

use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use serde_json::Value;

use super::setter::{Setter, general_rule, too_many_states};
use super::values::{cells_under, digit_list, integer, is_unset, number, written};
use crate::puzzle::{Automaton, Digits, General, Kind, Relation, Rule, Symbols};
use crate::read::error::{Done, quoted};

/// Counts that are not a range become one choice in the model, which has at most 31 options.
const MOST_SEPARATE_COUNTS: usize = 31;
/// The bytes that each stage of a pattern's translation may take. It then ends within milliseconds.
const MEMORY_LIMIT: usize = 1 << 20;

pub(super) fn add(setter: &mut Setter, kind: Kind, entry: &Value) -> Done {
    let (size, board) = (setter.size, setter.puzzle.board());
    let cells = cells_under("cells", entry, board)?;
    let is_compared = !entry["asOftenAs"].is_null();
    let partners = if is_compared { cells_under("asOftenAs", entry, board)? } else { Vec::new() };
    let general = match kind {
        Kind::Sum => sum(entry, cells.len())?,
        _ if !entry["value"].is_null() => {
            return Err("this rule takes no `value`; remove it".into());
        }
        Kind::Table if cells.len() != 2 => return Err("`cells` must be two cells".into()),
        Kind::Table => table(&entry["allowed"], size)?,
        Kind::Count => count(entry, size, cells.len())?,
        _ => General::Automaton(Arc::new(automaton(entry, size, cells.len())?)),
    };
    let is_of_digits = kind == Kind::Sum && !entry["digits"].is_null();
    let digits = if is_of_digits { summed_digits(entry, size, cells.len())? } else { Vec::new() };
    let name = entry["name"].as_str().unwrap_or_default();
    setter.push(Rule { partners, digits, ..general_rule(name, &cells, general) })
}

fn summed_digits(entry: &Value, size: usize, length: usize) -> Result<Vec<u8>, &'static str> {
    let digit = |value| number(value).filter(|&digit| digit <= size).map(|digit| digit as u8);
    let digits = entry["digits"].as_array().filter(|digits| digits.len() == length);
    let cure = "`digits` must have a digit for each cell, or 0 where the cell's value is meant";
    digits.and_then(|digits| digits.iter().map(digit).collect()).ok_or(cure)
}

fn sum(entry: &Value, length: usize) -> Result<General, String> {
    let weights = match &entry["weights"] {
        Value::Null => vec![1; length],
        Value::Array(weights) if weights.len() == length => {
            weights.iter().map(|weight| integer(&written(weight))).collect::<Result<_, _>>()?
        }
        _ => return Err("`weights` must be a list with a number for each cell".into()),
    };
    let value =
        integer(&written(&entry["value"])).map_err(|cause| format!("the `value` {cause}"))?;
    let (relation, bound) =
        match entry["relation"].as_str().or(entry["relation"].is_null().then_some("=")) {
            Some("=" | "==") => (Relation::Equal, value),
            Some("<=" | "≤") => (Relation::AtMost, value),
            Some(">=" | "≥") => (Relation::AtLeast, value),
            Some("<") => (Relation::AtMost, value - 1),
            Some(">") => (Relation::AtLeast, value + 1),
            _ => return Err("`relation` must be one of = <= >= < >".into()),
        };
    Ok(General::Sum { weights, relation, bound: integer(&bound.to_string())? })
}

fn table(pairs: &Value, size: usize) -> Result<General, String> {
    let cure = "`allowed` must be a list of pairs of values, such as [[1, 2], [2, 4]]";
    let mut allowed = vec![Digits::default(); size];
    for pair in pairs.as_array().ok_or(cure)? {
        let [first, second] = digit_list(pair, size)?[..] else { return Err(cure.into()) };
        allowed[usize::from(first) - 1].0 |= Digits::one(second).0;
    }
    Ok(General::Table(allowed))
}

fn count(entry: &Value, size: usize, length: usize) -> Result<General, String> {
    let digits =
        digit_list(&entry["digits"], size).map_err(|cause| format!("for `digits`, {cause}"))?;
    let times = match (&entry["times"], is_unset(&entry["asOftenAs"])) {
        (Value::Null, false) => Some(Vec::new()),
        (Value::Array(counts), true) => counts.iter().map(number).collect(),
        (only, true) => number(only).map(|count| vec![count]),
        _ => None,
    };
    let mut times = times
        .ok_or("give either `times`, a number or a list of numbers, or the cells `asOftenAs`")?;
    times.retain(|&count| count <= length);
    times.sort_unstable();
    times.dedup();
    if times.len() > MOST_SEPARATE_COUNTS && times[times.len() - 1] - times[0] >= times.len() {
        return Err(format!(
            "`times` has gaps, and is past the limit of {MOST_SEPARATE_COUNTS} numbers"
        ));
    }
    Ok(General::Count { digits: digits.into_iter().collect(), times })
}

fn automaton(entry: &Value, size: usize, length: usize) -> Result<Automaton, String> {
    let cure = || {
        format!(
            "give either a `pattern`, or `accept` and `next`: for each state from 0, a list of {size} states or nulls"
        )
    };
    let (rows, accepting) =
        match (entry["pattern"].as_str(), entry["next"].as_array(), entry["accept"].as_array()) {
            (Some(text), None, None) => return compile(text, size, length),
            (None, Some(rows), Some(accepting)) => (rows, accepting),
            _ => return Err(cure()),
        };
    let is_state = |value: &Value| number(value).is_some_and(|state| state < rows.len());
    let is_row = |row: &Value| {
        row.as_array().is_some_and(|row| {
            row.len() == size && row.iter().all(|next| next.is_null() || is_state(next))
        })
    };
    if rows.is_empty() || !rows.iter().all(is_row) || !accepting.iter().all(is_state) {
        return Err(cure());
    }
    let mut accepts = vec![false; rows.len()];
    accepting.iter().filter_map(number).for_each(|state| accepts[state] = true);
    let step = |&state: &usize, value: u8| number(&rows[state][usize::from(value) - 1]);
    Automaton::explore((size, length), 0, step, |&state| accepts[state]).ok_or_else(too_many_states)
}

/// A regular expression that the whole line must match. Values above 9 are the letters from A, and
/// spaces mean nothing.
pub(crate) fn compile(pattern: &str, size: usize, length: usize) -> Result<Automaton, String> {
    let limit = Some(MEMORY_LIMIT);
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    let built = dense::Builder::new()
        .configure(config.dfa_size_limit(limit).determinize_size_limit(limit))
        .syntax(syntax::Config::new().unicode(false).utf8(false).case_insensitive(true))
        .thompson(thompson::Config::new().nfa_size_limit(limit))
        .build(&String::from_iter(pattern.split_whitespace()));
    let invalid = || {
        format!(
            "the pattern {} is no regular expression, or is past the limit of 1 MB as an automaton",
            quoted(pattern)
        )
    };
    let dfa = built.map_err(|_| invalid())?;
    let first =
        dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).map_err(|_| invalid())?;
    let step = |&state: &_, value| {
        Some(dfa.next_state(state, Symbols::default().character(value) as u8))
            .filter(|&next| !dfa.is_dead_state(next))
    };
    let automaton = Automaton::explore((size, length), first, step, |&state| {
        dfa.is_match_state(dfa.next_eoi_state(state))
    });
    Ok(Automaton { pattern: Some(pattern.into()), ..automaton.ok_or_else(too_many_states)? })
}
