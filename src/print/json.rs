//! One JSON object for each puzzle.

use serde_json::{Map, Value, json};

use super::record::Record;
use super::rules;
use crate::answer::{Answer, Question};
use crate::explain::{Ending, Explanation, Finding, Hint, HintKind, Part, Step, Steps};
use crate::puzzle::{Board, Cell, Clue, Digits, Grid, Puzzle};
use crate::read::{Doubts, printable};
use crate::solve::Optimum;

pub(super) fn render(record: Record, has_objective: bool) -> String {
    let Record { answer, question, .. } = record;
    let mut object = Map::new();
    let mut add =
        |keys: Value| object.extend(if let Value::Object(keys) = keys { keys } else { Map::new() });
    add(json!({"source": record.source, "index": record.index}));
    add(record.puzzle.map_or(json!({"puzzle": null, "box": null}), of_puzzle));
    if question != Question::Show || record.puzzle.is_none() {
        add(json!({"status": answer.status(question).to_string()}));
    }
    let solutions = Vec::from_iter(answer.solutions().into_iter().map(grid));
    let decided_by = record.stats.decided_by.map(|decider| decider.name());
    add(match (question, answer, record.puzzle) {
        (Question::Solve, ..) => {
            json!({"solution": solutions.first(), "unique": answer.is_unique(), "decided_by": decided_by})
        }
        (Question::Check, ..) => json!({"solutions": solutions, "decided_by": decided_by}),
        (_, Answer::Count(count), _) => {
            json!({"count": count.found, "complete": count.complete, "decided_by": decided_by})
        }
        (Question::Count, ..) => json!({"count": null, "complete": false, "decided_by": null}),
        (_, Answer::Explanation(found), Some(puzzle)) => explanation(found, puzzle),
        (_, Answer::Relaxation(found), _) => json!({"weights": found.weights().ok()}),
        (Question::Relax, ..) => json!({"weights": null}),
        (_, Answer::Steps(found), _) => steps(found),
        (Question::Steps, ..) => {
            json!({"finished": false, "difficulty": null, "hardest": null, "steps": [], "grid": null})
        }
        (_, Answer::Hint(found), _) => hint(Some(found)),
        (Question::Hint, ..) => hint(None),
        (_, Answer::Candidates(found), _) => json!({"possible": found.possible().ok()}),
        (Question::Candidates, ..) => json!({"possible": null}),
        _ => record
            .difficulty
            .map_or(Value::Null, |difficulty| json!({"difficulty": difficulty.name()})),
    });
    if let Some(Doubts { doubtful, corrected }) = record.doubts {
        add(json!({"picture": {"doubtful": cells(doubtful), "corrected": cells(corrected)}}));
    }
    if has_objective || record.stats.optimum.is_some() {
        add(json!({"objective": record.stats.optimum.map(objective)}));
    }
    if question != Question::Show || record.puzzle.is_none() {
        add(json!({"message": answer.message()}));
    }
    escape_controls(Value::Object(object).to_string()) + "\n"
}

/// Escapes the control characters that JSON allows and a terminal would act on.
fn escape_controls(json: String) -> String {
    if json.bytes().all(|byte| byte < 0x7f) {
        return json;
    }
    let escape = |(written, safe): (char, char)| {
        if written == safe { written.to_string() } else { format!("\\u{:04x}", u32::from(written)) }
    };
    json.chars().zip(printable(&json).chars()).map(escape).collect()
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
        object["rules"] = rules::as_json(book);
    }
    object
}

fn objective(optimum: Optimum) -> Value {
    let number = |bound: f64| if bound.fract() == 0.0 { json!(bound as i64) } else { json!(bound) };
    json!({"value": optimum.value, "optimal": optimum.is_optimal, "bound": optimum.bound.map(number)})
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
    let clues = |parts: &[Part]| {
        Value::from_iter(parts.iter().filter_map(|part| part.clue()).map(|clue| cell(&clue)))
    };
    let others = |parts: &[Part]| {
        Value::from_iter(
            parts
                .iter()
                .filter(|part| part.clue().is_none())
                .map(|&part| super::prose::part(part, puzzle)),
        )
    };
    let mut keys = match &explanation.finding {
        Finding::None(found) => {
            let suspects = found.suspects.iter().map(|suspect| {
                let mut entry = suspect.part.clue().map_or_else(
                    || json!({"rule": super::prose::part(suspect.part, puzzle)}),
                    |clue| cell(&clue),
                );
                entry["unique"] = suspect.only_solution.is_some().into();
                entry
            });
            json!({
                "conflict": clues(&found.conflict),
                "conflict_rules": others(&found.conflict),
                "minimal": found.is_minimal,
                "remove": clues(&found.remove),
                "remove_rules": others(&found.remove),
                "suspects": Value::from_iter(suspects),
                "optimal": found.is_optimal,
            })
        }
        Finding::Multiple(found) => {
            let undecided =
                Vec::from_iter(found.undecided().into_iter().map(|cell| Clue { cell, value: 0 }));
            json!({"undecided": cells(&undecided), "possible": marks(&found.possible, puzzle.board()), "add": cells(&found.add), "optimal": found.is_optimal})
        }
        Finding::Unique(redundant) => {
            json!({"redundant": cells(redundant), "optimal": explanation.cut_short.is_none()})
        }
        Finding::Unknown => json!({"optimal": false}),
    };
    if let Some(progress) = &explanation.progress {
        keys["grid"] = grid(progress);
    }
    keys
}

fn step(step: &Step) -> Value {
    let with_marks = |(cell, marks): &(Cell, Digits)| json!({"row": cell.row(), "column": cell.column(), "marks": Value::from_iter(marks.iter())});
    json!({
        "technique": step.technique(),
        "pattern": step.pattern(),
        "place": cells(&step.place),
        "remove": cells(&step.remove),
        "reason": step.reason(),
        "chain": step.chain(),
        "cells": Value::from_iter(step.cells.iter().map(with_marks)),
        "candidates": cells(&step.candidates),
        "groups": Value::from_iter(step.groups.iter().map(|(name, cells)| json!({"name": name, "cells": places(cells)}))),
    })
}

fn steps(steps: &Steps) -> Value {
    json!({
        "finished": steps.ending == Ending::Solved,
        "difficulty": steps.difficulty().map(|difficulty| difficulty.name()),
        "hardest": steps.hardest(),
        "steps": Value::from_iter(steps.list.iter().map(step)),
        "grid": grid(&steps.grid),
    })
}

fn hint(hint: Option<&Hint>) -> Value {
    let digit = hint.and_then(Hint::digit);
    let mistakes = match hint.map(|hint| &hint.kind) {
        Some(HintKind::Mistakes(entries)) => entries.as_slice(),
        _ => &[],
    };
    json!({
        "place": cells(digit.map(|digit| digit.place).as_slice()),
        "pattern": hint.and_then(Hint::pattern),
        "steps": Value::from_iter(hint.into_iter().flat_map(Hint::steps).map(step)),
        "deduced": digit.map(|digit| digit.pattern.is_some()),
        "mistakes": cells(mistakes),
        "unique": hint.and_then(|hint| hint.is_unique),
        "grid": hint.map(|hint| grid(&hint.grid)),
        "marks": hint.and_then(|hint| Some(marks(digit?.marks.as_deref()?, hint.grid.board()))),
    })
}
