//! One JSON object for each puzzle.
//!
//! The question decides which keys an object has. So a puzzle that could not be read has the keys
//! of its question too, with `null` or an empty list in them.

use serde_json::{Value, json};

use super::record::{Extras, Record};
use super::{prose, rule_keys, stats};
use crate::answer::{Answer, Question};
use crate::explain::{
    Ambiguity, Contradiction, Ending, Explanation, Finding, Hint, HintKind, Part, Steps,
};
use crate::puzzle::{Board, Cell, Clue, Digits, Grid, Puzzle};
use crate::read::{Doubts, printable};
use crate::solve::Optimum;
use crate::steps::{Rating, Step};

pub(super) fn render(record: Record, extras: Extras) -> String {
    let Record { answer, question, .. } = record;
    // A puzzle that is only shown has no status and no message, unless something is wrong.
    let has_status =
        question != Question::Show || record.puzzle.is_none() || matches!(answer, Answer::Error(_));
    let mut object = json!({"source": record.source, "index": record.index});
    if let Some(id) = record.id {
        object["id"] = id.into();
    }
    match record.puzzle {
        Some(puzzle) => add_keys(&mut object, of_puzzle(puzzle)),
        None => add_keys(&mut object, json!({"puzzle": null, "box": null})),
    }
    if has_status {
        object["status"] = answer.status(question).to_string().into();
    }
    add_keys(&mut object, answer_keys(record));
    if extras.has_keys && question == Question::Show {
        object["solution"] = record.key.map(grid).into();
    }
    if let Some(given) = record.given {
        object["given"] = given.to_string().into();
    }
    if let Some(entries) = record.entries_as_grid() {
        object["entries"] = grid(&entries);
    }
    if let Some(Doubts { doubtful, corrected, unclear }) = record.doubts {
        object["picture"] = json!({
            "doubtful": cells(doubtful),
            "corrected": cells(corrected),
            "unclear": places(unclear),
        });
    }
    if extras.has_objective || question == Question::Clues || record.stats.optimum.is_some() {
        object["objective"] = record.stats.optimum.map(objective).into();
    }
    if has_status {
        object["message"] = answer.message().into();
    }
    if extras.has_stats {
        object["stats"] = stats::as_json(record.stats);
    }
    escape_controls(object.to_string()) + "\n"
}

/// Puts the keys of one object at the end of another.
fn add_keys(object: &mut Value, keys: Value) {
    if let (Value::Object(object), Value::Object(keys)) = (object, keys) {
        object.extend(keys);
    }
}

/// The keys that belong to the question.
fn answer_keys(record: Record) -> Value {
    let Record { answer, question, .. } = record;
    let solutions: Vec<Value> = answer.solutions().into_iter().map(grid).collect();
    let decided_by = record.stats.decided_by.map(|decider| decider.name());
    match (question, answer) {
        (Question::Solve, _) => json!({
            "solution": solutions.first(),
            "unique": answer.is_unique(),
            "decided_by": decided_by,
        }),
        (Question::Clues, _) => json!({"solution": solutions.first(), "decided_by": decided_by}),
        (Question::Check, _) => json!({"solutions": solutions, "decided_by": decided_by}),
        (_, Answer::Count(count)) => {
            json!({"count": count.found, "complete": count.complete, "decided_by": decided_by})
        }
        (Question::Count, _) => json!({"count": null, "complete": false, "decided_by": null}),
        (_, Answer::Explanation(found)) if let Some(puzzle) = record.puzzle => {
            explanation(found, puzzle)
        }
        (_, Answer::Relaxation(found)) => json!({"weights": found.weights().ok()}),
        (Question::Relax, _) => json!({"weights": null}),
        (_, Answer::Steps(found)) => steps(found),
        (Question::Steps, _) => json!({
            "finished": false,
            "difficulty": null,
            "hardest": null,
            "rating": null,
            "steps": [],
            "grid": null,
        }),
        (_, Answer::Hint(found)) => hint(found),
        (Question::Hint, _) => no_hint(),
        (_, Answer::Candidates(found)) => json!({"possible": found.possible().ok()}),
        (Question::Candidates, _) => json!({"possible": null}),
        (Question::Show | Question::Explain, _) => match record.difficulty {
            Some(difficulty) => {
                json!({"difficulty": difficulty.name(), "rating": record.rating.map(Rating::value)})
            }
            None => json!({}),
        },
    }
}

/// Escapes the control characters that JSON allows and a terminal would act on.
fn escape_controls(json: String) -> String {
    const DELETE: u8 = 0x7f;
    // Those below a space are escaped already.
    if json.bytes().all(|byte| byte < DELETE) {
        return json;
    }
    let mut escaped = String::new();
    for (written, safe) in json.chars().zip(printable(&json).chars()) {
        if written == safe {
            escaped.push(written);
        } else {
            escaped += &format!("\\u{:04x}", u32::from(written));
        }
    }
    escaped
}

/// Everything that reading it back needs.
pub(super) fn of_puzzle(puzzle: &Puzzle) -> Value {
    let (book, board) = (&puzzle.rulebook, puzzle.board());
    let mut object = json!({"puzzle": grid(&puzzle.clues), "box": [book.shape.box_rows(), book.shape.box_columns()]});
    if !board.is_one_grid() {
        object["grids"] = places(board.corners());
    }
    if let Some(title) = &puzzle.title {
        object["title"] = title.as_str().into();
    }
    if puzzle.candidates.is_some() {
        object["candidates"] =
            json!(board.rectangle(|cell| Vec::from_iter(puzzle.allowed(cell).iter())));
    }
    if book.regions.is_some() {
        object["regions"] =
            json!(board.rectangle(|cell| book.region_of(cell).map(|region| region + 1)));
    }
    if !book.rules.is_empty() {
        object["rules"] = rule_keys::as_json(book);
    }
    object
}

fn objective(optimum: Optimum) -> Value {
    json!({"value": optimum.value, "optimal": optimum.is_optimal, "bound": optimum.bound.map(number)})
}

/// A whole number is written with no decimal point.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 { json!(value as i64) } else { json!(value) }
}

fn grid(grid: &Grid) -> Value {
    grid.rectangle().into()
}

fn marks(cells: &[Digits], board: &Board) -> Value {
    board.rectangle(|cell| Vec::from_iter(cells[board.index(cell)].iter())).into()
}

fn cell(clue: &Clue) -> Value {
    json!({"row": clue.cell.row(), "column": clue.cell.column(), "value": clue.value})
}

fn places(cells: &[Cell]) -> Value {
    cells.iter().map(|cell| json!({"row": cell.row(), "column": cell.column()})).collect()
}

fn cells(clues: &[Clue]) -> Value {
    clues.iter().map(cell).collect()
}

fn explanation(explanation: &Explanation, puzzle: &Puzzle) -> Value {
    let mut keys = match &explanation.finding {
        Finding::None(found) => contradiction(found, puzzle),
        Finding::Multiple(found) => ambiguity(found, puzzle),
        Finding::Unique(redundant) => json!({
            "redundant": cells(&redundant.clues),
            "redundant_rules": rules_among(&redundant.rules, puzzle),
            "optimal": explanation.cut_short.is_none(),
        }),
        Finding::Unknown => json!({"optimal": false}),
    };
    if let Some(progress) = &explanation.progress {
        keys["grid"] = grid(progress);
    }
    keys
}

fn contradiction(found: &Contradiction, puzzle: &Puzzle) -> Value {
    let mut suspects = Vec::new();
    for suspect in &found.suspects {
        let mut entry = match suspect.part.clue() {
            Some(clue) => cell(&clue),
            None => json!({"rule": prose::part(suspect.part, puzzle)}),
        };
        entry["unique"] = suspect.only_solution.is_some().into();
        suspects.push(entry);
    }
    json!({
        "conflict": clues_among(&found.conflict),
        "conflict_rules": rules_among(&found.conflict, puzzle),
        "minimal": found.is_minimal,
        "remove": clues_among(&found.remove),
        "remove_rules": rules_among(&found.remove, puzzle),
        "suspects": suspects,
        "optimal": found.is_optimal,
    })
}

fn clues_among(parts: &[Part]) -> Value {
    parts.iter().filter_map(|part| part.clue()).map(|clue| cell(&clue)).collect()
}

/// The parts that are not clues, in words.
fn rules_among(parts: &[Part], puzzle: &Puzzle) -> Value {
    let rules = parts.iter().filter(|part| part.clue().is_none());
    rules.map(|&part| prose::part(part, puzzle)).collect()
}

fn ambiguity(found: &Ambiguity, puzzle: &Puzzle) -> Value {
    let undecided: Vec<Clue> =
        found.undecided().into_iter().map(|cell| Clue { cell, value: 0 }).collect();
    json!({
        "undecided": cells(&undecided),
        "possible": marks(&found.possible, puzzle.board()),
        "add": cells(&found.add),
        "optimal": found.is_optimal,
    })
}

fn step(step: &Step) -> Value {
    let mut marked_cells = Vec::new();
    for (cell, marks) in &step.cells {
        let marks: Value = marks.iter().collect();
        marked_cells.push(json!({"row": cell.row(), "column": cell.column(), "marks": marks}));
    }
    let mut groups = Vec::new();
    for (name, cells) in &step.groups {
        groups.push(json!({"name": name, "cells": places(cells)}));
    }
    json!({
        "technique": step.technique(),
        "pattern": step.pattern(),
        "place": cells(&step.place),
        "remove": cells(&step.remove),
        "reason": step.reason(),
        "chain": step.chain(),
        "cells": marked_cells,
        "candidates": cells(&step.candidates),
        "groups": groups,
    })
}

fn steps(steps: &Steps) -> Value {
    json!({
        "finished": steps.ending == Ending::Solved,
        "difficulty": steps.difficulty().map(|difficulty| difficulty.name()),
        "hardest": steps.hardest(),
        "rating": steps.rating().map(Rating::value),
        "steps": Value::from_iter(steps.list.iter().map(step)),
        "grid": grid(&steps.grid),
    })
}

fn hint(hint: &Hint) -> Value {
    let mut keys = no_hint();
    keys["pattern"] = hint.pattern().into();
    keys["steps"] = hint.steps().iter().map(step).collect();
    keys["unique"] = hint.is_unique.into();
    keys["grid"] = grid(&hint.grid);
    if let Some(digit) = hint.digit() {
        keys["place"] = cells(&[digit.place]);
        keys["deduced"] = digit.pattern.is_some().into();
        if let Some(look) = &digit.look {
            keys["look"] = json!({"names": look.names, "cells": places(&look.cells)});
        }
        if let Some(candidates) = &digit.marks {
            keys["marks"] = marks(candidates, hint.grid.board());
        }
    }
    if let HintKind::Mistakes(entries) = &hint.kind {
        keys["mistakes"] = cells(entries);
    }
    keys
}

/// Every key of a hint, in order, with nothing in it.
fn no_hint() -> Value {
    json!({
        "place": [],
        "pattern": null,
        "steps": [],
        "deduced": null,
        "mistakes": [],
        "unique": null,
        "grid": null,
        "marks": null,
        "look": null,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_characters_that_a_terminal_would_act_on_are_escaped() {
        assert_eq!(escape_controls("\"é\u{9b}\"".into()), r#""é\u009b""#);
    }
}
