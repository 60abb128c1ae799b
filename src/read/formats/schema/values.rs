//! The small values that every schema has: numbers, digits and squares of them.

use serde_json::Value;

use super::setter::{LARGEST_CLUE, Step};
use crate::puzzle::{Board, Cell, Shape};
use crate::read::cells::interpret::side_of;
use crate::read::entry::Entry;
use crate::read::error::quoted;
use crate::read::rule_line::Position;

/// A grid whose rows, or whose whole, may be a string with a character for each cell.
pub(super) fn spelt_out(grid: &Value) -> Value {
    let cells =
        |text: &str| text.chars().filter(|c| !c.is_whitespace()).map(String::from).collect();
    match grid {
        Value::String(text) => cells(text),
        Value::Array(rows) if are_written_rows(rows) => rows.iter().map(spelt_out).collect(),
        other => other.clone(),
    }
}

/// Whether each item is a row in a string, and not one cell. A few may be too short, so that the
/// fault is found in its row, unless there are just enough items to be a grid's cells.
fn are_written_rows(items: &[Value]) -> bool {
    let is_long = |text: &&str| text.len() >= *Shape::SIZES.start();
    let long = items.iter().filter_map(Value::as_str).filter(is_long).count();
    let may_be_cells = side_of(items.len()).is_some() || !items.iter().all(Value::is_string);
    long == items.len() || (long * 2 > items.len() && !may_be_cells)
}

/// Each cell of a board with its value, from the rows of the rectangle round that board.
pub(super) fn rectangle<'a>(
    rows: &'a Value,
    board: &Board,
    key: &str,
) -> Result<Vec<(Cell, &'a Value)>, String> {
    let (height, width) = (board.height(), board.width());
    let of = |length, list: &'a Value| list.as_array().filter(|list| list.len() == length);
    let rows: Option<Vec<_>> =
        of(height, rows).and_then(|rows| rows.iter().map(|row| of(width, row)).collect());
    let rows = rows.ok_or_else(|| format!("`{key}` must be {height} rows of {width} cells"))?;
    let places = (0..).map(|place| Cell::from_index(place, width));
    let (on, off): (_, Vec<_>) =
        places.zip(rows.into_iter().flatten()).partition(|(cell, _)| board.has(*cell));
    match off.iter().find(|(_, value)| !is_hole(value)) {
        Some((place, _)) => Err(format!("`{key}` has a value at {place}, which is off the board")),
        None => Ok(on),
    }
}

pub(super) fn is_hole(value: &Value) -> bool {
    is_unset(value) || number(value) == Some(0) || value == "."
}

/// Whether a value imposes nothing.
pub(super) fn is_unset(value: &Value) -> bool {
    value.is_null() || value == false || value == "" || value.as_array().is_some_and(Vec::is_empty)
}

/// A whole number, which f-puzzles often writes as a string.
pub(super) fn number(value: &Value) -> Option<usize> {
    value
        .as_u64()
        .and_then(|number| number.try_into().ok())
        .or_else(|| value.as_str()?.trim().trim_end_matches(".0").parse().ok())
}

pub(super) fn digit(value: &Value, size: usize) -> Result<u8, String> {
    let digit = number(value).filter(|digit| (1..=size).contains(digit));
    digit
        .map(|digit| digit as u8)
        .ok_or_else(|| format!("{} is not a value from 1 to {size}", quoted_json(value)))
}

pub(super) fn digit_list(values: &Value, size: usize) -> Result<Vec<u8>, String> {
    let list = values
        .as_array()
        .ok_or_else(|| format!("{} must be a list of values", quoted_json(values)))?;
    list.iter().map(|value| digit(value, size)).collect()
}

/// The row and column of `R1C2`.
pub(super) fn position(name: &Value) -> Result<Position, String> {
    let parts =
        name.as_str().and_then(|name| name.strip_prefix(['R', 'r'])?.split_once(['C', 'c']));
    let numbers = parts.and_then(|(row, column)| {
        Some((row.parse::<u16>().ok()?.into(), column.parse::<u16>().ok()?.into()))
    });
    numbers.ok_or_else(|| format!("{} is not a cell; write it as \"R1C2\"", quoted_json(name)))
}

fn on_grid((row, column): (i64, i64), size: usize) -> Option<Cell> {
    let inside = |number: i64| (1..=size as i64).contains(&number);
    (inside(row) && inside(column)).then(|| Cell::at(row as usize - 1, column as usize - 1))
}

/// The first cell that a clue outside the grid looks at, and the first of some steps to lead there.
pub(crate) fn sight((y, x): Position, steps: &[Step], size: usize) -> Option<(Cell, Step)> {
    let first = |&(down, right): &Step| on_grid((y + i64::from(down), x + i64::from(right)), size);
    let sight = steps.iter().find_map(|step| Some((first(step)?, *step)));
    sight.filter(|_| on_grid((y, x), size).is_none())
}

pub(super) fn cell(name: &Value, board: &Board) -> Result<Cell, String> {
    on_board(position(name)?, board)
}

pub(crate) fn on_board((row, column): Position, board: &Board) -> Result<Cell, String> {
    let cell = on_grid((row, column), board.height().max(board.width()));
    cell.filter(|&cell| board.has(cell)).ok_or_else(|| match board.is_one_grid() {
        true => format!(
            "the cell R{row}C{column} is off the grid, whose rows and columns are 1 to {}",
            board.size()
        ),
        false => format!("the cell R{row}C{column} is off the board"),
    })
}

/// `cure` is the error if this is not a list with something in it.
pub(super) fn cells(names: &Value, board: &Board, cure: &str) -> Result<Vec<Cell>, String> {
    let names = names.as_array().filter(|names| !names.is_empty()).ok_or(cure)?;
    names.iter().map(|name| cell(name, board)).collect()
}

pub(super) fn cells_under(key: &str, entry: &Value, board: &Board) -> Result<Vec<Cell>, String> {
    cells(&entry[key], board, &format!("`{key}` must be a list of cells such as \"R1C2\""))
}

/// The items of a list. Anything else has none.
pub(super) fn list(value: &Value) -> impl Iterator<Item = &Value> + Clone {
    value.as_array().into_iter().flatten()
}

/// A key of an object that is set and is not known, in quotes.
pub(super) fn unknown_key(object: &Value, known: &[&str]) -> Option<String> {
    let mut set = object.as_object()?.iter().filter(|(_, value)| !is_unset(value));
    set.find(|(key, _)| !known.contains(&key.as_str())).map(|(key, _)| quoted(key))
}

/// A weight or a total, which may be negative.
pub(crate) fn integer(text: &str) -> Result<i64, String> {
    let integer = text
        .trim()
        .parse()
        .ok()
        .filter(|number: &i64| number.unsigned_abs() <= LARGEST_CLUE as u64);
    integer.ok_or_else(|| {
        format!("{} must be a whole number from -{LARGEST_CLUE} to {LARGEST_CLUE}", quoted(text))
    })
}

/// A string without its quotes, and anything else as it is written.
pub(super) fn written(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// Reads the `value` of a cell, which is a clue if it is `given` and otherwise a player's entry.
pub(super) fn fill_cell(
    entry: &mut Entry,
    cell: Cell,
    fields: &Value,
    may_be_clue: bool,
) -> Result<(), String> {
    let is_given = fields["given"] == true && !fields["value"].is_null();
    match digit(&fields["value"], entry.puzzle.size()) {
        Err(cause) if is_given => return Err(format!("at {cell}, {cause}")),
        value => entry.put(cell, value.unwrap_or(0), is_given && may_be_clue),
    }
    Ok(())
}

/// A value as a message shows it.
pub(super) fn quoted_json(value: &Value) -> String {
    quoted(&value.to_string())
}
