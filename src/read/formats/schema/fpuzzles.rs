//! Variant puzzles in f-puzzles JSON, in which every key must be understood.

use serde_json::Value;

use super::values::{
    digit_list, fill_cell, is_unset, list, number, position, rectangle, spelt_out, unknown_key,
};
use super::{array, rules};
use crate::puzzle::{Digits, Kind, Rule, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::set_regions;
use crate::read::entry::{Entry, Found};
use crate::read::error::Fault;
use crate::read::input::Source;
use crate::read::literal::node::{Data, Node};
use crate::read::names;
use crate::read::warning::Warning;

const DRAWINGS: [&str; 5] = ["line", "circle", "rectangle", "text", "cage"];
/// What marks a drawing as the picture of a rule that has its own key.
const PICTURE_MARKS: [&str; 3] = ["fromConstraint", "isNewConstraint", "isLLConstraint"];
const WITHOUT_EFFECT: [&str; 16] = [
    "size",
    "grid",
    "puzzle",
    "regions",
    "id",
    "title",
    "author",
    "ruleset",
    "successMessage",
    "solution",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "fogofwar",
    "foglight",
    "triggereffect",
];
const CELL_KEYS: [&str; 12] = [
    "value",
    "given",
    "region",
    "givenPencilMarks",
    "parity",
    "centerPencilMarks",
    "cornerPencilMarks",
    "c",
    "cArray",
    "highlight",
    "highlightArray",
    "candidates",
];
const USUAL_SIZE: usize = 9;

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    is_variant(node).then(|| read_object(node, source.given))
}

/// Whether an object has a rule, or a key that is meant as one, and something to apply it to.
fn is_variant(node: &Node) -> bool {
    let Some(members) = node.members() else { return false };
    let is_cell_name = |node: &Node| node.text().is_some_and(|text| position(&text.into()).is_ok());
    let is_rule = |(key, value): &(String, Node)| {
        rules::is_key(key, value.any(&|entry| entry.member("cells").is_some()))
            || key == "regions"
            || matches!(value.data, Data::Bool(true)) && names::names_a_rule(key)
    };
    let has_rules = || members.iter().any(is_rule);
    let names_cells =
        || members.iter().any(|(_, value)| value.is_container() && value.any(&is_cell_name));
    let has_cell_objects = |grid: &Node| {
        let first =
            grid.items().and_then(<[Node]>::first).and_then(Node::items).and_then(<[Node]>::first);
        first.is_some_and(|cell| cell.members().is_some())
    };
    match (node.member("size"), node.member("grid")) {
        (Some(_), Some(grid)) => has_cell_objects(grid) || has_rules() || names_cells(),
        (None, None) => {
            node.member("puzzle").is_some_and(|puzzle| puzzle.members().is_none()) && has_rules()
                || node.member(Kind::Cage.key()).is_some()
                || has_rules() && names_cells()
        }
        _ => has_rules() || names_cells(),
    }
}

pub(crate) fn read_object(node: &Node, given: Option<Shape>) -> Found {
    let object = node.to_json()?;
    let mut entry = read_grid(&object, given)?;
    let is_rule = |key: &str| !WITHOUT_EFFECT.contains(&key) && !DRAWINGS.contains(&key);
    let keys = object.as_object().into_iter().flatten().filter(|(key, _)| is_rule(key));
    rules::add_all(&object, keys, &mut entry)?;
    warn_of_unread_parts(&object, &mut entry);
    Ok(entry)
}

fn read_grid(object: &Value, given: Option<Shape>) -> Found {
    let key = if object["grid"].is_null() { "puzzle" } else { "grid" };
    let grid = (!object[key].is_null()).then(|| spelt_out(&object[key]));
    let size = stated_size(object, grid.as_ref()).map_err(|fault| fault.under_key("size"))?;
    let boxes = Boxes::usual(given, size);
    let mut entry = boxes.blank(size)?;
    match grid {
        Some(grid) if grid[0][0].is_object() => read_cells(&grid, &mut entry)?,
        Some(grid) => entry = array::grid(&grid, boxes).map_err(|fault| fault.under_key(key))?,
        None => {}
    }
    let rows = entry.puzzle.size();
    if rows != size {
        let cause = format!("`size` is {size}, but `grid` has {rows} rows; make them agree");
        return Err(Fault::from(cause).under_key("size"));
    }
    Ok(entry)
}

/// The size that is stated, or else the grid's.
fn stated_size(object: &Value, grid: Option<&Value>) -> Result<usize, Fault> {
    let stated = object.get("size").map(|size| number(size).ok_or("`size` must be a whole number"));
    let size = stated.transpose()?.or(grid.and_then(array::side)).unwrap_or(USUAL_SIZE);
    if !Shape::SIZES.contains(&size) {
        return Err(format!("a size of {size} is past the limits of 4 and 25").into());
    }
    Ok(size)
}

fn warn_of_unread_parts(object: &Value, entry: &mut Entry) {
    let puzzle = &entry.puzzle;
    // The text in our own links, of any release, only restates their keys, and needs no warning.
    let is_news = |prose: &str| {
        !["", &puzzle.link_rules(), &puzzle.rulebook.sentences().join(" ")].contains(&prose.trim())
    };
    if object["ruleset"].as_str().is_some_and(is_news) {
        entry.warn(Warning::ProseNotRead { key: "ruleset" });
    }
    let is_only_drawn = |shape: &Value| PICTURE_MARKS.iter().all(|mark| is_unset(&shape[mark]));
    let has_drawing = |key: &&str| list(&object[key]).any(is_only_drawn);
    let drawn = Vec::from_iter(DRAWINGS.into_iter().filter(has_drawing));
    if !drawn.is_empty() {
        entry.warn(Warning::DrawingsNotRead(drawn));
    }
}

fn read_cells(grid: &Value, entry: &mut Entry) -> Result<(), Fault> {
    let size = entry.puzzle.size();
    let mut regions = Vec::new();
    for (cell, fields) in rectangle(grid, entry.puzzle.board(), "grid")? {
        let keys = fields.as_object().ok_or_else(|| {
            format!("{cell} must be an object, such as {{}}, like the first cell")
        })?;
        if let Some(key) = unknown_key(fields, &CELL_KEYS) {
            return Err(
                format!("{cell} has the unknown key {key}; remove it if it is no rule").into()
            );
        }
        fill_cell(entry, cell, fields, true)?;
        let (puzzle, marks) = (&mut entry.puzzle, &fields["givenPencilMarks"]);
        if puzzle.clues.filled_value(cell).is_none() && !is_unset(marks) {
            puzzle.restrict(cell, Digits::from_iter(digit_list(marks, size)?));
        }
        match fields["parity"].as_str().map(str::to_lowercase).as_deref() {
            Some("odd") => puzzle.rulebook.rules.push(Rule::new(Kind::Odd, vec![cell])),
            Some("even") => puzzle.rulebook.rules.push(Rule::new(Kind::Even, vec![cell])),
            _ if is_unset(&fields["parity"]) => {}
            _ => return Err(format!("the `parity` of {cell} must be \"Odd\" or \"Even\"").into()),
        }
        regions.push(match keys.get("region") {
            None => puzzle.rulebook.region_of(cell),
            Some(region) if region.is_null() || region == "-1" => None,
            Some(region) => Some(
                number(region)
                    .ok_or_else(|| format!("the `region` of {cell} must be a whole number"))?,
            ),
        });
    }
    set_regions(&mut entry.puzzle, regions)
}
