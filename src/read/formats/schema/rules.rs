//! One f-puzzles key to rules.

use serde_json::Value;

use super::general;
use super::setter::{LARGEST_CLUE, STRAIGHT, Setter, Step};
use super::values::{
    cell, cells, cells_under, digit_list, is_unset, number, position, quoted_json, rectangle,
    sight, spelt_out, unknown_key,
};
use crate::puzzle::{Form, Kind, Number, Puzzle, Rule, needs_one_grid};
use crate::read::cells::partition::set_regions;
use crate::read::entry::Entry;
use crate::read::error::{Done, Fault, Member, ReadErrorKind, must_be, quoted};
use crate::read::warning::Warning;

/// What an entry may have beside the keys that its kind reads.
const LOOKS: [&str; 10] = [
    "outlineC",
    "fontC",
    "baseC",
    "width",
    "height",
    "angle",
    "fromConstraint",
    "isNewConstraint",
    "isLLConstraint",
    "direction",
];

pub(crate) fn is_key(key: &str, has_cells: bool) -> bool {
    // Beside a puzzle in somebody's own JSON, a `count` or a `sum` is only a number.
    let is_rule = |kind: Kind| kind.form() != Form::General || has_cells;
    key == "negative" || kind_of(key, false).is_some_and(is_rule)
}

fn kind_of(key: &str, is_negative: bool) -> Option<Kind> {
    Kind::ALL
        .iter()
        .copied()
        .find(|kind| kind.key() == key && (kind.form() == Form::Negative) == is_negative)
}

/// Adds an object's title and regions, and the rules under `keys`.
pub(super) fn add_all<'a>(
    object: &Value,
    keys: impl Iterator<Item = (&'a String, &'a Value)>,
    entry: &mut Entry,
) -> Result<(), Fault> {
    let puzzle = &mut entry.puzzle;
    puzzle.title = object["title"].as_str().filter(|title| !title.is_empty()).map(String::from);
    if !object["regions"].is_null() {
        refuse_on_board(puzzle, "regions")?;
        let regions = spelt_out(&object["regions"]);
        let names =
            rectangle(&regions, puzzle.board(), "regions")?.into_iter().map(|(_, name)| name);
        set_regions(puzzle, names.map(|name| Some(name).filter(|name| !name.is_null())))?;
    }
    let mut setter = Setter::new(puzzle);
    for (key, value) in keys.filter(|(_, value)| !is_unset(value)) {
        let added = add(&mut setter, key, value);
        if let Some(place) = added.map_err(|fault| fault.under_key(key))? {
            entry.cautions.push(Warning::RuleUnfinished { key: key.clone(), place });
        }
    }
    setter.finish();
    Ok(())
}

fn refuse_on_board(puzzle: &Puzzle, key: &str) -> Done {
    let cause = || format!("`{key}` has no clear meaning on overlapping grids; remove it");
    puzzle
        .board()
        .is_one_grid()
        .then_some(())
        .ok_or_else(|| Fault::new(ReadErrorKind::Unsupported, cause()))
}

/// Adds the rules under a key. Returns the place of the first entry that lacks its number, its
/// digits or a second cell. Editors save such unfinished ones, so it is no error.
fn add(setter: &mut Setter, key: &str, value: &Value) -> Result<Option<usize>, Fault> {
    let entries = || value.as_array().ok_or_else(|| must_be(key, "a list"));
    let mut unfinished = None;
    if key == "negative" || kind_of(key, false).is_some_and(needs_one_grid) {
        refuse_on_board(setter.puzzle, key)?;
    }
    match kind_of(key, false) {
        None if key == "negative" => {
            for name in entries()?.iter().filter(|&name| name != "foglight") {
                let kind = name.as_str().and_then(|name| kind_of(name, true));
                let cause = format!(
                    "the negative rule {} is unknown; only \"ratio\" and \"xv\" are read",
                    quoted_json(name)
                );
                setter.flag(kind.ok_or(cause)?)?;
            }
        }
        None => {
            let cause = format!(
                "the key {} is unknown, and a rule is never ignored; correct its spelling, or remove it if it is no rule",
                quoted(key)
            );
            return Err(cause.into());
        }
        Some(kind) if kind.form() != Form::Flag => {
            for (entry, place) in entries()?.iter().zip(1..) {
                let before = setter.puzzle.rulebook.rules.len();
                add_entry(setter, kind, entry).map_err(|fault| {
                    fault.within(format!("`{key}` number {place}")).under(Member::Item(place - 1))
                })?;
                let is_void = |rule: &Rule| kind == Kind::Quadruple && rule.digits.is_empty();
                if setter.puzzle.rulebook.rules[before..].iter().all(is_void) {
                    unfinished.get_or_insert(place);
                }
            }
        }
        Some(kind) if value == true => setter.flag(kind)?,
        Some(_) => return Err(must_be(key, "true or false")),
    }
    Ok(unfinished)
}

fn add_entry(setter: &mut Setter, kind: Kind, entry: &Value) -> Done {
    entry.as_object().ok_or("each entry must be an object")?;
    // Programs write `cell` and `cells` beside any rule, to say where it is drawn.
    let mut known = [&["cell", "cells", "value"], kind.fields(), &LOOKS].concat();
    known.extend((kind.form() == Form::Lines).then_some("lines"));
    if let Some(key) = unknown_key(entry, &known) {
        return Err(format!(
            "the key {key} is unknown to this rule; correct its spelling, or remove it"
        )
        .into());
    }
    if kind.form() == Form::General {
        return general::add(setter, kind, entry);
    }
    let (size, value) = (setter.size, clue(kind, &entry["value"])?);
    let board = &setter.puzzle.board().clone();
    let listed = |key: &str| cells_under(key, entry, board);
    match (kind.form(), kind) {
        _ if value.is_none() && matches!(kind.number(), Number::Needed) => Ok(()),
        (Form::Cell, _) => setter.add(kind, &[cell(&entry["cell"], board)?], value),
        (Form::Lines, _) => {
            let cure = "`lines` must be a list of lists of cells, such as [[\"R1C1\", \"R1C2\"]]";
            let mut lines =
                entry["lines"].as_array().ok_or(cure)?.iter().filter(|line| !is_unset(line));
            let bulb = (kind == Kind::Arrow).then(|| listed("cells")).transpose()?;
            lines.try_for_each(|line| match &bulb {
                Some(bulb) => setter.arrow(bulb, &cells(line, board, cure)?),
                None => setter.add(kind, &cells(line, board, cure)?, value),
            })
        }
        (Form::Outside, _) => add_outside(setter, kind, entry, value),
        (_, Kind::Clone) => setter
            .push(Rule { partners: listed("cloneCells")?, ..Rule::new(kind, listed("cells")?) }),
        (_, Kind::Quadruple) if !is_unset(&entry["values"]) => {
            let digits = digit_list(&entry["values"], size)?;
            setter.push(Rule { digits, ..Rule::new(kind, listed("cells")?) })
        }
        _ => setter.add(kind, &listed("cells")?, value),
    }
}

/// A rule's number, if it is written.
pub(super) fn clue(kind: Kind, value: &Value) -> Result<Option<usize>, String> {
    let written = quoted_json(value);
    match value.as_str() {
        _ if is_unset(value) => Ok(None),
        Some("?") if kind == Kind::Cage => Ok(None),
        _ if matches!(kind.number(), Number::Unused) => {
            Err(format!("this rule takes no `value`, so {written} cannot be applied; remove it"))
        }
        Some("X" | "x") if kind == Kind::Xv => Ok(Some(10)),
        Some("V" | "v") if kind == Kind::Xv => Ok(Some(5)),
        _ if kind == Kind::Xv => Err(format!("the value {written} must be \"X\" or \"V\"")),
        _ if number(value).is_some() => Ok(number(value)),
        _ => Err(format!("the value {written} must be a whole number up to {LARGEST_CLUE}")),
    }
}

/// A little killer gives its direction, or lists its cells.
fn add_outside(setter: &mut Setter, kind: Kind, entry: &Value, value: Option<usize>) -> Done {
    let (row, column) = position(&entry["cell"])?;
    let is_listed = kind == Kind::LittleKiller && !is_unset(&entry["cells"]);
    let listed =
        is_listed.then(|| cells_under("cells", entry, setter.puzzle.board())).transpose()?;
    let towards = |to: usize, from: i64| (to as i64 - from).signum() as i8;
    let steps: &[Step] = match (entry["direction"].as_str(), &listed) {
        _ if kind != Kind::LittleKiller => &STRAIGHT,
        (_, Some(cells)) => &[(towards(cells[0].row(), row), towards(cells[0].column(), column))],
        (Some("UL"), _) => &[(-1, -1)],
        (Some("UR"), _) => &[(-1, 1)],
        (Some("DL"), _) => &[(1, -1)],
        (Some("DR"), _) => &[(1, 1)],
        _ => return Err("`direction` must be UL, UR, DL or DR".into()),
    };
    let (first, step) = sight((row, column), steps, setter.size).ok_or_else(|| {
        let beyond = setter.size + 1;
        format!("R{row}C{column} must lie just outside the grid, in row or column 0 or {beyond}, and look into it")
    })?;
    let rule = Rule::new(kind, listed.unwrap_or_else(|| setter.ray(first, step)));
    setter.push(Rule {
        value: setter.clue(kind, value)?,
        outside: Some((-step.0, -step.1)),
        ..rule
    })
}
