//! The four general kinds of rule, as our JSON writes them.

use std::sync::Arc;

use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use serde_json::Value;

use super::values::{LARGEST_CLUE, cells_under, digit_list, is_unset, number};
use crate::puzzle::{Automaton, Digits, General, Kind, Relation, Rule, Rulebook, Symbols};
use crate::read::error::{printable, quoted};

/// Each arc of an automaton is a variable of the model, and each state a line of JSON.
const MOST_ARCS: usize = 150_000;
const MOST_STATES_IN_ALL: usize = 16_384;
/// Unrolling takes a step for each state at each cell.
const MOST_STEPS: usize = 1 << 20;
/// Counts with gaps between them are one choice of the model.
const MOST_SEPARATE_COUNTS: usize = 31;
const LONGEST_NAME: usize = 40;
/// The bytes that each stage of a pattern's translation may take. It then ends within milliseconds.
const MEMORY_LIMIT: usize = 1 << 20;

pub(super) fn read(kind: Kind, entry: &Value, size: usize) -> Result<Rule, String> {
    let listed = |key: &str| cells_under(key, entry, size);
    let mut rule = Rule::new(kind, listed("cells")?);
    let length = rule.cells.len();
    if kind != Kind::Sum && !entry["value"].is_null() {
        return Err("this rule takes no `value`; remove it".into());
    }
    if !entry["asOftenAs"].is_null() {
        rule.partners = listed("asOftenAs")?;
    }
    if kind == Kind::Sum && !entry["digits"].is_null() {
        let digit =
            |value: &Value| number(value).filter(|&digit| digit <= size).map(|digit| digit as u8);
        let digits = entry["digits"].as_array().filter(|digits| digits.len() == length);
        rule.digits = digits.and_then(|digits| digits.iter().map(digit).collect()).ok_or(
            "`digits` must have a digit for each cell, or 0 where the cell's value is meant",
        )?;
    }
    rule.name = entry["name"].as_str().and_then(name);
    rule.general = Some(match kind {
        Kind::Sum => sum(entry, length)?,
        Kind::Table if length != 2 => return Err("`cells` must be two cells".into()),
        Kind::Table => table(&entry["allowed"], size)?,
        Kind::Count => count(entry, size, length)?,
        _ => General::Automaton(Arc::new(automaton(entry, size, length)?)),
    });
    Ok(rule)
}

pub(super) fn name(text: &str) -> Option<String> {
    Some(String::from_iter(printable(text.trim()).chars().take(LONGEST_NAME)))
        .filter(|name| !name.is_empty())
}

fn integer(value: &Value) -> Result<i64, String> {
    let integer = value.as_i64().or_else(|| value.as_str()?.trim().parse().ok());
    integer.filter(|integer: &i64| integer.unsigned_abs() <= LARGEST_CLUE as u64).ok_or_else(|| {
        format!(
            "{} must be a whole number from -{LARGEST_CLUE} to {LARGEST_CLUE}",
            quoted(&value.to_string())
        )
    })
}

fn sum(entry: &Value, length: usize) -> Result<General, String> {
    let weights = match &entry["weights"] {
        Value::Null => vec![1; length],
        Value::Array(weights) if weights.len() == length => {
            weights.iter().map(integer).collect::<Result<_, _>>()?
        }
        _ => return Err("`weights` must be a list with a number for each cell".into()),
    };
    let value = integer(&entry["value"]).map_err(|cause| format!("the `value` {cause}"))?;
    let (relation, bound) =
        match entry["relation"].as_str().or(entry["relation"].is_null().then_some("=")) {
            Some("=" | "==") => (Relation::Equal, value),
            Some("<=" | "≤") => (Relation::AtMost, value),
            Some(">=" | "≥") => (Relation::AtLeast, value),
            Some("<") => (Relation::AtMost, value - 1),
            Some(">") => (Relation::AtLeast, value + 1),
            _ => return Err("`relation` must be one of = <= >= < >".into()),
        };
    Ok(General::Sum { weights, relation, bound: integer(&bound.into())? })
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

/// Refuses automata that would make a model too large to build or to write down.
pub(super) fn check_size(book: &Rulebook) -> Result<(), String> {
    let (mut arcs, mut states, mut steps) = (0, 0, 0);
    for rule in &book.rules {
        let Some(General::Automaton(automaton)) = &rule.general else { continue };
        states += automaton.next.len();
        steps += automaton.next.len() * rule.cells.len();
        if states > MOST_STATES_IN_ALL || steps > MOST_STEPS {
            return Err(format!(
                "its automata are past the limit of {MOST_STATES_IN_ALL} states, or of {MOST_STEPS} states times cells; use fewer or simpler ones"
            ));
        }
        arcs += automaton.layers(rule.cells.len()).iter().flatten().map(Vec::len).sum::<usize>();
        if arcs > MOST_ARCS {
            return Err(format!(
                "with {rule}, its automata are past the limit of {MOST_ARCS} arcs in the model; use shorter or simpler ones"
            ));
        }
    }
    Ok(())
}

pub(crate) fn too_many_states() -> String {
    format!(
        "its automaton is past the limit of {} states; split the rule into simpler ones",
        Automaton::MOST_STATES
    )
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
