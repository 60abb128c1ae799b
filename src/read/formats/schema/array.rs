//! A grid as a list of rows, or as a flat list of cells. A cell may be an object.
//!
//! The brackets already say where each row ends, and a cell may carry flags, so this does not go
//! through the grid finder, whose job is to guess those things from text.

use serde_json::Value;

use super::values::list;
use crate::puzzle::{Cell, Grid};
use crate::read::cells::clue_list::{HIGHEST_NUMBER, role_of};
use crate::read::cells::interpret::{Boxes, interpret, side_of, square_of, wrong_length};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::cells::tidy;
use crate::read::entry::{Entry, Evidence, Found};
use crate::read::error::{Fault, Member, quoted};
use crate::read::input::Source;
use crate::read::literal::node::{Data, Node};
use crate::read::names;
use crate::read::signs::fields::{LONGEST_ROW, SHORTEST_FIELD};

/// Keys of a cell that are true for a clue, and those that are true for a player's entry.
const CLUE_FLAGS: [&str; 10] = [
    "given",
    "isgiven",
    "fixed",
    "isfixed",
    "readonly",
    "locked",
    "prefilled",
    "isprefilled",
    "initial",
    "isinitial",
];
const ENTRY_FLAGS: [&str; 2] = ["editable", "iseditable"];
/// A string longer than this is a row, or a list of candidates, and not one value.
const LONGEST_VALUE: usize = 3;
const CELLS_OF_A_4X4: usize = 16;
const CELLS_PER_SLIP: usize = 8;

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    let items = node
        .items()
        .filter(|items| looks_like_grid(items, source.given.map(|shape| shape.size().pow(2))))?;
    let entry = node.to_json().and_then(|rows| grid(&rows, Boxes::given(source.given)));
    let evidence = if items[0].items().is_some() { Evidence::Rows } else { Evidence::Count };
    Some(entry.map(|entry| entry.with_evidence(evidence)))
}

/// Whether a list is one grid, whole or damaged, and not a few numbers or a list of flat grids.
fn looks_like_grid(items: &[Node], stated: Option<usize>) -> bool {
    let Some(first) = items.first().and_then(Node::items) else {
        let is_small =
            |item: &Node| item.number().is_none_or(|number| number <= 4) && is_cell(item);
        let is_long = items.len() > LONGEST_ROW || Some(items.len()) == stated;
        let cells = || items.iter().filter(|item| is_cell(item)).count();
        return is_long && cells() * 2 > items.len()
            || items.len() == CELLS_OF_A_4X4 && items.iter().all(is_small);
    };
    let is_flat_grid = |row: &Node| row.items().is_some_and(|row| looks_like_grid(row, None));
    let holds_flat_grids = looks_like_grid(first, None)
        && (first.len() != CELLS_OF_A_4X4
            || items.len() != CELLS_OF_A_4X4 && items.iter().all(is_flat_grid));
    let is_written_out = |cell: &Node| {
        is_cell(cell) || cell.text().is_some_and(|text| Mark::parse(text, first.len()).is_some())
    };
    let rows = items.iter().filter_map(Node::items);
    let (cells, all) = (
        rows.clone().flatten().filter(|cell| is_written_out(cell)).count(),
        rows.flatten().count(),
    );
    // A script's small table of offsets or of indices has numbers that such a grid could not hold.
    let side = first.len().max(items.len());
    let is_large = |cell: &&Node| {
        cell.number().is_some_and(|number| number > side)
            || cell.text() == Some("-1") && first.len() < 4
    };
    let large = items.iter().filter_map(Node::items).flatten().filter(is_large).count();
    let is_table =
        side < HIGHEST_DIGIT && large * CELLS_PER_SLIP > all || first.len() == 3 && items.len() > 4;
    !holds_flat_grids
        && !is_table
        && first.len() >= 3
        && items.len() >= 2
        && all >= SHORTEST_FIELD
        && cells * 2 > all
}

fn is_cell(node: &Node) -> bool {
    match &node.data {
        Data::Null => true,
        Data::Number(number) => *number as usize <= HIGHEST_NUMBER,
        Data::Text(text) => {
            let is_name = || {
                text.len() < SHORTEST_FIELD && text.bytes().all(|byte| byte.is_ascii_uppercase())
            };
            text.chars().count() <= LONGEST_VALUE
                || is_name()
                || text.contains('.') && Mark::parse(text, HIGHEST_NUMBER).is_some()
        }
        Data::Object(members) => {
            members.is_empty()
                || members.iter().any(|(key, value)| {
                    role_of(key) == Some(2) && !value.is_container() && is_cell(value)
                })
        }
        _ => false,
    }
}

/// The side of the grid that a list of rows or of cells would make.
pub(super) fn side(grid: &Value) -> Option<usize> {
    let items = grid.as_array()?;
    if items.iter().any(Value::is_array) { Some(items.len()) } else { side_of(items.len()) }
}

/// Reads a list of rows, or a flat list of cells.
pub(super) fn grid(value: &Value, boxes: Boxes) -> Found {
    let items = value
        .as_array()
        .ok_or_else(|| Fault::damaged("the puzzle is missing; write it as a list of rows"))?;
    let size = side(value).ok_or_else(|| wrong_length(items.len(), ""))?;
    let has_rows = items.iter().any(Value::is_array);
    let cells = if has_rows { cells_of_rows(items)? } else { items.iter().collect() };
    boxes.blank(size)?;
    let values: Vec<_> = cells.iter().map(|cell| value_of(cell)).collect::<Result<_, _>>()?;
    let hole = named_hole(&values, size);
    let read =
        |value, size| if Some(value) == hole { Some(Mark::Hole(' ')) } else { mark(value, size) };
    let mut entry = interpret(&values, read, boxes).map_err(|fault| {
        let item = if has_rows { fault.cell / size } else { fault.cell };
        fault.under(Member::Item(item))
    })?;
    set_entries_apart(&mut entry, &cells);
    Ok(entry)
}

fn cells_of_rows(rows: &[Value]) -> Result<Vec<&Value>, Fault> {
    square_of(rows.iter().map(|row| list(row).collect()).collect()).map_err(|fault| {
        let uneven = rows.iter().position(|row| list(row).count() != rows.len());
        fault.under(Member::Item(uneven.unwrap_or(0)))
    })
}

fn value_of(cell: &Value) -> Result<&Value, Fault> {
    let Some(fields) = cell.as_object() else { return Ok(cell) };
    if let Some(key) = fields.keys().find(|key| names::names_a_rule(key)) {
        return Err(Fault::unsupported(format!("a cell with the key {}", quoted(key))));
    }
    Ok(fields
        .iter()
        .find(|(key, _)| role_of(key) == Some(2))
        .map_or(&Value::Null, |(_, value)| value))
}

/// A name that stands among digits more often than a value could, as `e` does after `e = 0`.
fn named_hole<'a>(values: &[&'a Value], size: usize) -> Option<&'a Value> {
    let is_name =
        |value: &Value| value.as_str().is_some_and(|text| text.starts_with(char::is_alphabetic));
    let name = values.iter().copied().find(|value| is_name(value))?;
    let is_only_name = values.iter().all(|&value| value == name || !is_name(value));
    let count = values.iter().filter(|&&value| value == name).count();
    (is_only_name && count > size).then_some(name)
}

fn mark(value: &Value, size: usize) -> Option<Mark> {
    match value {
        Value::Null => Some(Mark::Hole(' ')),
        Value::Number(number) => u8::try_from(number.as_u64()?).ok().map(Mark::Number),
        Value::String(text) => {
            Mark::parse(&String::from_iter(text.chars().filter_map(tidy::plain)), size)
        }
        _ => None,
    }
}

/// Where cells say whether they are given, the values of the others are a player's.
fn set_entries_apart(entry: &mut Entry, cells: &[&Value]) {
    let is_given = |cell: &Value| {
        cell.as_object()?.iter().find_map(|(key, value)| is_clue(key, value.as_bool()?))
    };
    if cells.iter().any(|cell| is_given(cell) == Some(true)) {
        let filled = std::mem::replace(&mut entry.puzzle.clues, Grid::empty(cells.len().isqrt()));
        for (cell, fields) in Cell::all(filled.size()).zip(cells) {
            entry.put(cell, filled.value(cell), is_given(fields) == Some(true));
        }
    }
}

/// Whether a cell is a clue, if this flag of it says.
pub(super) fn is_clue(key: &str, is_set: bool) -> Option<bool> {
    let key = key.to_ascii_lowercase().replace('_', "");
    let means_clue = CLUE_FLAGS.contains(&key.as_str());
    (means_clue || ENTRY_FLAGS.contains(&key.as_str())).then_some(is_set == means_clue)
}
