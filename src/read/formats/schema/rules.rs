//! One f-puzzles key to rules.

use serde_json::Value;

use super::general;
use super::values::{
    LARGEST_CLUE, cell, cells, cells_under, digit_list, is_unset, number, on_grid, position,
    spelt_out, square,
};
use crate::puzzle::{Cell, Form, Kind, Number, Rule, Rulebook};
use crate::read::cells::partition::set_regions;
use crate::read::entry::Entry;
use crate::read::error::{Fault, quoted};

const LONGEST_BULB: usize = 6;
/// How many rules may lie on the average cell. It bounds the size of the model.
const RULES_PER_CELL: usize = 48;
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
        let regions = spelt_out(&object["regions"]);
        let names = square(&regions, puzzle.size(), "regions")?.into_iter().map(|(_, name)| name);
        set_regions(puzzle, names.map(|name| Some(name).filter(|name| !name.is_null())))?;
    }
    for (key, value) in keys {
        add(key, value, &mut puzzle.rulebook)?;
        entry.warnings.extend(unfinished(key, value, puzzle.size()));
    }
    Ok(finish(&mut puzzle.rulebook)?)
}

pub(crate) fn add(key: &str, value: &Value, book: &mut Rulebook) -> Result<(), String> {
    if is_unset(value) {
        return Ok(());
    }
    let entries = || value.as_array().ok_or_else(|| format!("`{key}` must be a list"));
    if key == "negative" {
        for name in entries()?.iter().filter(|&name| name != "foglight") {
            let kind = name.as_str().and_then(|name| kind_of(name, true));
            let unknown = || {
                format!(
                    "the negative rule {} is unknown; only \"ratio\" and \"xv\" are read",
                    quoted(&name.to_string())
                )
            };
            book.rules.push(Rule::new(kind.ok_or_else(unknown)?, Vec::new()));
        }
        return Ok(());
    }
    let unknown = || {
        format!(
            "the key {} is unknown, and a rule is never ignored; correct its spelling, or remove it if it is no rule",
            quoted(key)
        )
    };
    match kind_of(key, false).ok_or_else(unknown)? {
        kind if kind.form() != Form::Flag => {
            for (entry, place) in entries()?.iter().zip(1..) {
                let rules = read_entry(kind, entry, book.size())
                    .map_err(|cause| format!("in `{key}` number {place}, {cause}"))?;
                book.rules.extend(rules);
            }
        }
        kind if value == true => book.rules.push(Rule::new(kind, Vec::new())),
        _ => return Err(format!("`{key}` must be true or false")),
    }
    Ok(())
}

/// A warning for an entry that lacks its number, its digits or a second cell. Editors save such
/// unfinished ones, so it is no error.
fn unfinished(key: &str, value: &Value, size: usize) -> Option<String> {
    let kind = kind_of(key, false).filter(|kind| kind.form() != Form::General)?;
    let is_void = |rule: &Rule| kind == Kind::Quadruple && rule.digits.is_empty();
    let is_unfinished =
        |entry| read_entry(kind, entry, size).is_ok_and(|rules| rules.iter().all(is_void));
    let place = value.as_array()?.iter().position(is_unfinished)? + 1;
    Some(format!("`{key}` number {place} lacks a value or a second cell, and so demands nothing"))
}

/// Puts the rules in one order, whatever the order of the keys, and refuses an absurd number.
pub(crate) fn finish(book: &mut Rulebook) -> Result<(), String> {
    let limit = RULES_PER_CELL * book.size().pow(2);
    // An outside clue has rows for every stretch of its line.
    let weight = |rule: &Rule| {
        (rule.cells.len() + rule.partners.len()).max(1) * if rule.outside.is_some() { 2 } else { 1 }
    };
    if book.rules.iter().map(weight).sum::<usize>() > limit {
        return Err(format!(
            "its rules cover each cell more than the limit of {RULES_PER_CELL} times; remove the repeated ones"
        ));
    }
    general::check_size(book)?;
    book.rules.sort_by_key(|rule| rule.kind as u8);
    book.rules.dedup();
    Ok(())
}

fn read_entry(kind: Kind, entry: &Value, size: usize) -> Result<Vec<Rule>, String> {
    let fields = entry.as_object().ok_or("each entry must be an object")?;
    // Programs write `cell` and `cells` beside any rule, to say where it is drawn.
    let mut known = [&["cell", "cells", "value"], kind.fields()].concat();
    known.extend((kind.form() == Form::Lines).then_some("lines"));
    if let Some((key, _)) = fields.iter().find(|(key, value)| {
        !known.contains(&key.as_str()) && !LOOKS.contains(&key.as_str()) && !is_unset(value)
    }) {
        return Err(format!(
            "the key {} is unknown to this rule; correct its spelling, or remove it",
            quoted(key)
        ));
    }
    if kind.form() == Form::General {
        return Ok(vec![general::read(kind, entry, size)?]);
    }
    let value = clue(kind, &entry["value"], size)?;
    if value.is_none() && matches!(kind.number(), Number::Needed) {
        return Ok(Vec::new());
    }
    let rule = |cells| Rule { value, ..Rule::new(kind, cells) };
    let listed = |key: &str| cells_under(key, entry, size);
    let rules = match kind.form() {
        Form::Cell => vec![rule(vec![cell(&entry["cell"], size)?])],
        Form::Pair => match listed("cells")? {
            pair if pair.len() == 2 && pair[0] != pair[1] => vec![rule(pair)],
            _ => return Err("`cells` must be two different cells".into()),
        },
        Form::Lines => {
            let cure = "`lines` must be a list of lists of cells, such as [[\"R1C1\", \"R1C2\"]]";
            let lines =
                entry["lines"].as_array().ok_or(cure)?.iter().filter(|line| !is_unset(line));
            let lines: Vec<_> =
                lines.map(|line| cells(line, size, cure)).collect::<Result<_, _>>()?;
            let mut bulb = if kind == Kind::Arrow { listed("cells")? } else { Vec::new() };
            bulb.sort_unstable();
            if bulb.len() > LONGEST_BULB {
                return Err(format!("the bulb is past the limit of {LONGEST_BULB} cells"));
            }
            let drawn = lines.into_iter().filter(|line| line.len() > 1);
            drawn.map(|line| Rule { partners: bulb.clone(), ..rule(line) }).collect()
        }
        Form::Outside => {
            let (cells, outside) = sight_line(kind, entry, size)?;
            vec![Rule { outside: Some(outside), ..rule(cells) }]
        }
        _ => {
            let mut rule = rule(listed("cells")?);
            match kind {
                Kind::Clone => rule.partners = listed("cloneCells")?,
                Kind::Quadruple if !is_unset(&entry["values"]) => {
                    rule.digits = digit_list(&entry["values"], size)?
                }
                _ => {}
            }
            if kind == Kind::Clone && rule.partners.len() != rule.cells.len() {
                return Err("`cells` and `cloneCells` must be equally long".into());
            }
            if rule.distinct_cells().len() < rule.cells.len() {
                return Err("a cell is listed twice; list each once".into());
            }
            vec![rule]
        }
    };
    Ok(rules)
}

/// A rule's number, or its default.
fn clue(kind: Kind, value: &Value, size: usize) -> Result<Option<u32>, String> {
    let default = if let Number::Default(of) = kind.number() { Some(of(size)) } else { None };
    let takes_one = !matches!(kind.number(), Number::Unused);
    let written = quoted(&value.to_string());
    let clue = match value.as_str() {
        _ if is_unset(value) => default,
        text if kind == Kind::Cage && (text == Some("?") || number(value) == Some(0)) => None,
        _ if !takes_one => {
            return Err(format!(
                "this rule takes no `value`, so {written} cannot be applied; remove it"
            ));
        }
        Some("X" | "x") if kind == Kind::Xv => Some(10),
        Some("V" | "v") if kind == Kind::Xv => Some(5),
        _ if kind == Kind::Xv => return Err(format!("the value {written} must be \"X\" or \"V\"")),
        _ => {
            Some(number(value).filter(|&clue| clue <= LARGEST_CLUE).ok_or(format!(
                "the value {written} must be a whole number up to {LARGEST_CLUE}"
            ))?)
        }
    };
    Ok(clue.map(|clue| clue as u32))
}

/// The cells that an outside clue looks along, and the step from the first of them back to it.
fn sight_line(kind: Kind, entry: &Value, size: usize) -> Result<(Vec<Cell>, (i8, i8)), String> {
    let (row, column) = position(&entry["cell"])?;
    let inward = |number: i64| i64::from(number == 0) - i64::from(number == size as i64 + 1);
    let listed = kind == Kind::LittleKiller && !is_unset(&entry["cells"]);
    let listed =
        listed.then(|| cells(&entry["cells"], size, "`cells` must be a list")).transpose()?;
    let (down, right) = match (entry["direction"].as_str(), &listed) {
        _ if kind != Kind::LittleKiller => (inward(row), inward(column)),
        (_, Some(cells)) => {
            ((cells[0].row() as i64 - row).signum(), (cells[0].column() as i64 - column).signum())
        }
        (Some("UL"), _) => (-1, -1),
        (Some("UR"), _) => (-1, 1),
        (Some("DL"), _) => (1, -1),
        (Some("DR"), _) => (1, 1),
        _ => return Err("`direction` must be UL, UR, DL or DR".into()),
    };
    let is_beside = on_grid((row, column), size).is_none()
        && (kind == Kind::LittleKiller || (down == 0) != (right == 0));
    let along = (1..=size as i64)
        .map_while(|step| on_grid((row + step * down, column + step * right), size));
    let cells = listed.unwrap_or_else(|| along.collect());
    if !is_beside || cells.is_empty() {
        return Err(format!(
            "R{row}C{column} must lie just outside the grid, in row or column 0 or {}, and look into it",
            size + 1
        ));
    }
    Ok((cells, (-down as i8, -right as i8)))
}
