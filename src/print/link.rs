//! A long SudokuPad link: the puzzle as f-puzzles JSON, packed with lz-string.
//!
//! Each rule is there under its key. One that SudokuPad might not know is also drawn, with the
//! lines, circles and text that f-puzzles has for decoration. [`InLink`] says which is which.

use serde_json::{Value, json};

use super::line;
use super::picture::canvas::Colour;
use super::record::Record;
use super::rule_keys::{self, cell_name, cell_names, clue_place};
use super::style::{Drawing, Ends, InLink, Line, Style};
use crate::answer::{Answer, Question};
use crate::puzzle::{Cell, Grid, Kind, Puzzle, Rule};

const ADDRESS: &str = "https://sudokupad.app/fpuzzles";
/// SudokuPad takes a solution as one character for each cell.
const LARGEST_WITH_SOLUTION: usize = 9;
/// A line's width in one of our pictures is divided by this to give its width in f-puzzles.
const LINE_WIDTH_UNIT: f64 = 32.0;
/// The sizes of shapes, as shares of a cell.
const DISC_SIZE: f64 = 0.8;
const DIAMOND_SIZE: f64 = 0.6;
const CLUE_SIZE: f64 = 0.5;
const WHITE: Colour = "#ffffff";

/// Why a link cannot hold a puzzle, if it cannot.
pub(super) fn obstacle(puzzle: &Puzzle) -> Option<String> {
    let what = first_part_left_out(puzzle)?;
    Some(format!("a link cannot hold {what}; JSON keeps everything"))
}

fn first_part_left_out(puzzle: &Puzzle) -> Option<String> {
    if !puzzle.board().is_one_grid() {
        return Some("overlapping grids".into());
    }
    for rule in &puzzle.rulebook.rules {
        if rule.is_mark_astray() {
            return Some(format!("{rule}, whose cells do not meet"));
        }
        if Style::of(rule.kind).link == InLink::Refused {
            return Some(rule.to_string());
        }
    }
    let cell = Cell::all(puzzle.size()).find(|&cell| puzzle.allowed(cell).is_empty())?;
    Some(format!("that {cell} has no candidate"))
}

pub(super) fn render(record: Record) -> String {
    let Some(puzzle) = record.puzzle.filter(|puzzle| obstacle(puzzle).is_none()) else {
        return "error\n".into();
    };
    // A link to the input would pass for the puzzle that could not be made.
    let has_failed = record.question == Question::Clues && record.answer.new_puzzle().is_none();
    if has_failed || matches!(record.answer, Answer::Error(_)) {
        return line::render(record);
    }
    let object = fpuzzles(&for_sudokupad(puzzle), solution_to_check(record, puzzle));
    let packed = lz_str::compress_to_base64(&object.to_string());
    let payload = packed.trim_end_matches('=').replace('+', "%2B").replace('/', "%2F");
    format!("{ADDRESS}{payload}\n")
}

/// SudokuPad checks a player's grid against this solution, so it must be the only one.
fn solution_to_check<'a>(record: Record<'a>, puzzle: &Puzzle) -> Option<&'a Grid> {
    let is_only_one = record.answer.is_unique() == Some(true) && record.stats.optimum.is_none();
    if !is_only_one || puzzle.size() > LARGEST_WITH_SOLUTION {
        return None;
    }
    record.answer.solutions().first().copied()
}

/// The same puzzle, with its rules as the link will give them.
fn for_sudokupad(puzzle: &Puzzle) -> Puzzle {
    let mut same = puzzle.clone();
    let rules = &mut same.rulebook.rules;
    // SudokuPad gives an extra region the sum of all the digits, so a short one becomes a cage.
    for rule in rules.iter_mut() {
        if Style::of(rule.kind).link == InLink::KeyOrCage && rule.cells.len() < puzzle.size() {
            rule.kind = Kind::Cage;
        }
    }
    // JSON groups the rules by kind. The link's text must list them in that order too, or our
    // reader would not recognise the text as ours, and would warn of it.
    let kinds: Vec<Kind> = rules.iter().map(|rule| rule.kind).collect();
    rules.sort_by_key(|rule| kinds.iter().position(|&kind| kind == rule.kind));
    same
}

fn fpuzzles(puzzle: &Puzzle, solution: Option<&Grid>) -> Value {
    let size = puzzle.size();
    let mut rows = Vec::new();
    for y in 0..size {
        rows.push(Value::from_iter((0..size).map(|x| cell_fields(puzzle, Cell::at(y, x)))));
    }
    let mut object = json!({"size": size, "grid": rows});
    if let Some(title) = &puzzle.title {
        object["title"] = title.as_str().into();
    }
    object["ruleset"] = puzzle.link_rules().into();
    if let Some(solution) = solution {
        object["solution"] = solution.values().into();
    }
    if let Value::Object(keys) = rule_keys::as_json(&puzzle.rulebook) {
        for (key, entries) in keys {
            object[key] = entries;
        }
    }
    remove_usual_dot_values(&mut object);
    for rule in &puzzle.rulebook.rules {
        add_drawing(&mut object, rule);
    }
    object
}

fn cell_fields(puzzle: &Puzzle, cell: Cell) -> Value {
    let book = &puzzle.rulebook;
    let mut fields = json!({});
    if let Some(value) = puzzle.clues.filled_value(cell) {
        fields = json!({"value": value, "given": true});
    } else if puzzle.allowed(cell).len() < puzzle.size() {
        let marks: Value = puzzle.allowed(cell).iter().collect();
        fields = json!({"givenPencilMarks": marks, "centerPencilMarks": marks});
    }
    let has_usual_boxes = book.regions.is_none() && book.shape.is_usual();
    if !has_usual_boxes {
        fields["region"] = book.region_of(cell).into();
    }
    fields
}

/// SudokuPad writes a dot's value on it, and a plain Kropki dot must be blank.
fn remove_usual_dot_values(object: &mut Value) {
    for &kind in Kind::ALL {
        let Drawing::Dot(dot) = Style::of(kind).drawing else { continue };
        let Some(Value::Array(entries)) = object.get_mut(kind.key()) else { continue };
        let usual = Value::from(dot.usual.to_string());
        for fields in entries.iter_mut().filter_map(Value::as_object_mut) {
            if fields.get("value") == Some(&usual) {
                fields.remove("value");
            }
        }
    }
}

/// Draws a rule, if SudokuPad might not draw it from its key.
fn add_drawing(object: &mut Value, rule: &Rule) {
    match Style::of(rule.kind).link {
        InLink::Refused | InLink::Key | InLink::KeyOrCage => {}
        InLink::KeyAndLine(line) => add_line(object, rule, line),
        InLink::KeyAndDiscs(colour) => {
            for &cell in &rule.cells {
                add_shape(object, rule, "circle", disc(cell, colour));
            }
        }
        InLink::KeyAndClue(letter) => {
            let text = json!({
                "cells": [clue_place(rule)],
                "value": format!("{letter}{}", rule.value.unwrap_or(0)),
                "fontC": "#000000",
                "size": CLUE_SIZE,
            });
            add_shape(object, rule, "text", text);
        }
    }
}

fn add_line(object: &mut Value, rule: &Rule, line: Line) {
    let path = json!({
        "lines": [cell_names(&rule.cells)],
        "outlineC": line.colour,
        "width": line.width / LINE_WIDTH_UNIT,
    });
    add_shape(object, rule, "line", path);
    let (Some(&first), Some(&last)) = (rule.cells.first(), rule.cells.last()) else { return };
    match line.ends {
        Ends::Plain => {}
        Ends::Bulb => add_shape(object, rule, "circle", disc(first, WHITE)),
        Ends::Circles => {
            add_shape(object, rule, "circle", disc(first, WHITE));
            add_shape(object, rule, "circle", disc(last, WHITE));
        }
        Ends::Diamonds => {
            add_shape(object, rule, "rectangle", diamond(first));
            add_shape(object, rule, "rectangle", diamond(last));
        }
    }
}

/// Adds a shape to the list under `key`, and marks it as the drawing of a rule.
fn add_shape(object: &mut Value, rule: &Rule, key: &str, mut shape: Value) {
    shape["fromConstraint"] = rule.kind.name().into();
    rule_keys::append(object, key, shape);
}

fn disc(cell: Cell, colour: Colour) -> Value {
    outlined(cell, colour, DISC_SIZE)
}

fn diamond(cell: Cell) -> Value {
    let mut square = outlined(cell, WHITE, DIAMOND_SIZE);
    square["angle"] = 45.into();
    square
}

fn outlined(cell: Cell, colour: Colour, size: f64) -> Value {
    json!({
        "cells": [cell_name(cell)],
        "baseC": colour,
        "outlineC": "#777777",
        "width": size,
        "height": size,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawing_of(kind: Kind) -> Value {
        let mut object = json!({});
        add_drawing(&mut object, &Rule::new(kind, vec![Cell::at(0, 0), Cell::at(0, 1)]));
        object
    }

    #[test]
    fn a_line_that_sudokupad_knows_is_not_drawn_again() {
        assert_eq!(drawing_of(Kind::Thermometer), json!({}));
    }

    #[test]
    fn a_lockout_line_is_drawn_with_a_diamond_at_each_end() {
        let drawing = drawing_of(Kind::Lockout);
        assert_eq!(drawing["line"][0]["lines"], json!([["R1C1", "R1C2"]]));
        assert_eq!(drawing["rectangle"][0]["cells"], json!(["R1C1"]));
        assert_eq!(drawing["rectangle"][1]["cells"], json!(["R1C2"]));
    }
}
