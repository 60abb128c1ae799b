//! What the command says on standard error, as further keys in JSON.

use serde_json::{Map, Value, json};
use sudoku_lp::{Advice, Report};

/// Adds to a report's line of JSON the keys that have something to say.
pub fn extend(line: String, report: &Report) -> String {
    // The line is not parsed and written anew, which would undo its escapes.
    let Some(mut object) = line.strip_suffix("}\n").map(String::from) else { return line };
    for (key, value) in further_keys(report) {
        object += &format!(",\"{key}\":{value}");
    }
    object + "}\n"
}

fn further_keys(report: &Report) -> Map<String, Value> {
    let mut keys = Map::new();
    let entry = report.entry.as_ref().ok();
    let of_reading = entry.into_iter().flat_map(|entry| &entry.warnings);
    let warnings = Vec::from_iter(of_reading.chain(&report.warnings));
    if !warnings.is_empty() {
        keys.insert("warnings".into(), json!(warnings));
    }
    if let Err(error) = &report.entry {
        keys.insert("line".into(), error.line().into());
        keys.insert("excerpt".into(), error.excerpt().into());
    }
    let given_advice = report.advice.or(entry.and_then(|entry| entry.advice));
    if let Some(advice) = given_advice.and_then(advice) {
        keys.insert("advice".into(), advice);
    }
    keys
}

/// The library's advice as an object whose `try` names what to do next.
pub fn advice(advice: Advice) -> Option<Value> {
    Some(match advice {
        Advice::UseBox(shape) => {
            json!({"try": "box", "box": [shape.box_rows(), shape.box_columns()]})
        }
        Advice::ChangeBox => json!({"try": "another-box"}),
        Advice::Explain => json!({"try": "explain"}),
        Advice::ChangeBackend => json!({"try": "another-backend"}),
        Advice::UseAutoBackend => json!({"try": "auto-backend"}),
        Advice::RaiseTimeLimit => json!({"try": "more-time"}),
        Advice::UseBoard => json!({"try": "board"}),
        Advice::CheckReading => json!({"try": "check-reading"}),
        _ => return None,
    })
}
