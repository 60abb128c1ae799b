//! A long SudokuPad link: the puzzle as f-puzzles JSON, packed with lz-string.

use serde_json::{Value, json};

use super::picture::variants::line_style;
use super::{record::Record, rules};
use crate::puzzle::{Cell, Form, Grid, Kind, Puzzle, Rule, Rulebook};

const ADDRESS: &str = "https://sudokupad.app/fpuzzles";
/// The lines that f-puzzles draws by itself. Any other needs a drawing beside its key.
const DRAWN_LINES: [Kind; 4] = [Kind::Arrow, Kind::Thermometer, Kind::Palindrome, Kind::Between];

/// Why a link cannot hold a puzzle, if it cannot.
pub(super) fn obstacle(puzzle: &Puzzle) -> Option<String> {
    let is_foreign = |rule: &&Rule| {
        rule.kind.form() == Form::General
            || [Kind::AntiTaxicab, Kind::Lunchbox].contains(&rule.kind)
            || rule.is_mark_astray()
    };
    let barren = || Cell::all(puzzle.size()).find(|&cell| puzzle.allowed(cell).is_empty());
    let what = match puzzle.rulebook.rules.iter().find(is_foreign) {
        _ if !puzzle.board().is_one_grid() => "overlapping grids".into(),
        Some(rule) if rule.is_mark_astray() => format!("{rule}, whose cells do not meet"),
        Some(rule) => rule.to_string(),
        None => format!("that {} has no candidate", barren()?),
    };
    Some(format!("a link cannot hold {what}; JSON keeps everything"))
}

pub(super) fn render(record: Record) -> String {
    let Some(puzzle) = record.puzzle.filter(|puzzle| obstacle(puzzle).is_none()) else {
        return "error\n".into();
    };
    // SudokuPad checks a player's grid against this, so it must be the only one. It takes one
    // character for each cell, so it cannot hold a value above 9.
    let solution = record
        .answer
        .solutions()
        .first()
        .copied()
        .filter(|_| record.answer.is_unique() == Some(true) && record.stats.optimum.is_none())
        .filter(|_| puzzle.size() <= 9);
    let payload =
        lz_str::compress_to_base64(&fpuzzles(&for_sudokupad(puzzle), solution).to_string());
    format!("{ADDRESS}{}\n", payload.trim_end_matches('=').replace('+', "%2B").replace('/', "%2F"))
}

/// SudokuPad gives an extra region the sum of all the digits, so a short one becomes a cage.
fn for_sudokupad(puzzle: &Puzzle) -> Puzzle {
    let mut same = puzzle.clone();
    for rule in &mut same.rulebook.rules {
        if rule.kind == Kind::ExtraRegion && rule.cells.len() < puzzle.size() {
            rule.kind = Kind::Cage;
        }
    }
    // Sorted as the reader will have them, so that it recognises the rules text as ours.
    let keys = Vec::from_iter(same.rulebook.rules.iter().map(|rule| rule.kind));
    same.rulebook.rules.sort_by_key(|rule| keys.iter().position(|&kind| kind == rule.kind));
    same
}

fn fpuzzles(puzzle: &Puzzle, solution: Option<&Grid>) -> Value {
    let (book, size) = (&puzzle.rulebook, puzzle.size());
    let has_usual_boxes = book.regions.is_none() && book.shape.is_usual();
    let cell = |cell: Cell| {
        let mut fields = json!({});
        if let Some(value) = puzzle.clues.get(cell) {
            fields = json!({"value": value, "given": true});
        } else if puzzle.allowed(cell).len() < size {
            fields["givenPencilMarks"] = puzzle.allowed(cell).iter().collect();
            fields["centerPencilMarks"] = fields["givenPencilMarks"].clone();
        }
        if !has_usual_boxes {
            fields["region"] = book.region_of(cell).into();
        }
        fields
    };
    let rows = (0..size).map(|y| Value::from_iter((0..size).map(|x| cell(Cell::at(y, x)))));
    let mut object = json!({"size": size, "grid": Value::from_iter(rows)});
    if let Some(title) = &puzzle.title {
        object["title"] = title.as_str().into();
    }
    object["ruleset"] = puzzle.link_rules().into();
    if let Some(solution) = solution {
        object["solution"] = solution.values().into();
    }
    for (key, entries) in rules::as_json(book).as_object().into_iter().flatten() {
        object[key] = entries.clone();
    }
    // A dot shows its value, if it has one, and a plain Kropki dot must show none.
    for (kind, usual) in [(Kind::Difference, "1"), (Kind::Ratio, "2")] {
        let dots = object.get_mut(kind.key()).and_then(Value::as_array_mut).into_iter().flatten();
        for dot in dots.filter(|dot| dot["value"] == usual).filter_map(Value::as_object_mut) {
            dot.remove("value");
        }
    }
    add_drawings(&mut object, book);
    object
}

/// Pictures of the rules that a player's program might not draw from their keys.
fn add_drawings(object: &mut Value, book: &Rulebook) {
    let name = |cell: &Cell| cell.to_string().to_uppercase();
    for rule in &book.rules {
        let mut draw = |key: &str, mut drawing: Value| {
            drawing["fromConstraint"] = rule.kind.name().into();
            match &mut object[key] {
                Value::Array(drawings) => drawings.push(drawing),
                absent => *absent = json!([drawing]),
            }
        };
        let cells = Vec::from_iter(rule.cells.iter().map(name));
        let disc = |cell: &String, colour: &str| json!({"cells": [cell], "baseC": colour, "outlineC": "#777777", "width": 0.8, "height": 0.8});
        match (rule.kind, rule.outside) {
            (Kind::XSum | Kind::Skyscraper, Some((down, right))) => {
                let place = format!(
                    "R{}C{}",
                    rule.cells[0].row() as i8 + down,
                    rule.cells[0].column() as i8 + right
                );
                let mark = if rule.kind == Kind::XSum { "X" } else { "S" };
                draw(
                    "text",
                    json!({"cells": [place], "value": format!("{mark}{}", rule.value.unwrap_or(0)), "fontC": "#000000", "size": 0.5}),
                );
            }
            (Kind::RowIndexer, _) => {
                cells.iter().for_each(|cell| draw("circle", disc(cell, "#c7e6f4")))
            }
            (Kind::ColumnIndexer, _) => {
                cells.iter().for_each(|cell| draw("circle", disc(cell, "#f5c9c9")))
            }
            (Kind::BoxIndexer, _) => {
                cells.iter().for_each(|cell| draw("circle", disc(cell, "#cae7ca")))
            }
            (kind, _) if kind.form() == Form::Lines && !DRAWN_LINES.contains(&kind) => {
                let (colour, width) = line_style(kind);
                draw("line", json!({"lines": [cells], "outlineC": colour, "width": width / 32.0}));
                let ends = match kind {
                    Kind::Lockout | Kind::DoubleArrow => vec![&cells[0], &cells[cells.len() - 1]],
                    Kind::SlowThermometer => vec![&cells[0]],
                    _ => Vec::new(),
                };
                let key = if kind == Kind::Lockout { "rectangle" } else { "circle" };
                for mut end in ends.into_iter().map(|cell| disc(cell, "#ffffff")) {
                    if kind == Kind::Lockout {
                        (end["angle"], end["width"], end["height"]) =
                            (45.into(), 0.6.into(), 0.6.into());
                    }
                    draw(key, end);
                }
            }
            _ => {}
        }
    }
}
