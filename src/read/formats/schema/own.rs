//! What `--format json` writes.

use serde_json::Value;

use super::values::{digit, digit_list, is_hole, is_unset, number, rectangle, spelt_out};
use super::{array, rules};
use crate::puzzle::{Board, BoardKind, Puzzle, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::entry::{Entry, Found};
use crate::read::error::{Done, Fault};
use crate::read::input::Source;
use crate::read::literal::node::Node;
use crate::read::names;
use crate::read::warning::Warning;

/// Our own keys that sound like rules, and are none.
const NOT_RULES: [&str; 3] = ["regions", "conflict_rules", "remove_rules"];

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    node.member("puzzle").and(node.member("box"))?;
    Some(node.to_json().and_then(|object| read_object(&object, source.given)))
}

fn read_object(object: &Value, given: Option<Shape>) -> Found {
    let sides = number(&object["box"][0]).zip(number(&object["box"][1]));
    let shown = sides.and_then(|(rows, columns)| Shape::new(rows, columns).ok());
    let rows = spelt_out(&object["puzzle"]);
    let found = match object["grids"].as_array().zip(given.or(shown)) {
        Some((corners, shape)) => {
            let board = board_of(corners, shape).map_err(|fault| fault.under_key("grids"))?;
            read_board(&rows, board, shape)
        }
        None => array::grid(&rows, Boxes { given, shown }),
    };
    let mut entry = found.map_err(|fault| fault.under_key("puzzle"))?;
    let size = entry.puzzle.size();
    if shown.is_none_or(|shape| shape.size() != size) {
        let cause = format!("`box` must be [rows, columns], with a product of {size}");
        return Err(Fault::from(cause).under_key("box"));
    }
    read_candidates(&object["candidates"], &mut entry)
        .map_err(|fault| fault.under_key("candidates"))?;
    read_entries(&object["entries"], &mut entry).map_err(|fault| fault.under_key("entries"))?;
    let is_rule = |key: &str| {
        rules::is_key(key, object[key][0]["cells"].is_array())
            || names::names_a_rule(key) && !NOT_RULES.contains(&key)
    };
    let beside = object.as_object().into_iter().flatten().filter(|(key, _)| is_rule(key));
    let listed = &object["rules"];
    if !listed.is_object() && !is_unset(listed) {
        entry.warn(Warning::RulesKeyNotAnObject);
    }
    rules::add_all(object, listed.as_object().into_iter().flatten().chain(beside), &mut entry)?;
    Ok(entry)
}

fn read_candidates(rows: &Value, entry: &mut Entry) -> Done {
    if rows.is_null() {
        return Ok(());
    }
    let size = entry.puzzle.size();
    for (cell, digits) in rectangle(rows, entry.puzzle.board(), "candidates")? {
        entry.puzzle.restrict(cell, digit_list(digits, size)?.into_iter().collect());
    }
    Ok(())
}

fn read_entries(rows: &Value, entry: &mut Entry) -> Done {
    if !rows.is_array() {
        return Ok(());
    }
    let size = entry.puzzle.size();
    for (cell, value) in rectangle(rows, entry.puzzle.board(), "entries")? {
        if !is_hole(value) {
            let digit =
                digit(value, size).map_err(|cause| format!("in `entries`, at {cell}, {cause}"))?;
            entry.put(cell, digit, false);
        }
    }
    Ok(())
}

fn board_of(corners: &[Value], shape: Shape) -> Result<Board, Fault> {
    let corner = |corner: &Value| number(&corner["row"]).zip(number(&corner["column"]));
    let corners = corners.iter().map(corner).collect::<Option<_>>();
    let corners = corners.ok_or(r#"`grids` must list cells such as {"row": 1, "column": 1}"#)?;
    Ok(BoardKind::from_corners(corners)?.board(shape)?)
}

fn read_board(rows: &Value, board: Board, shape: Shape) -> Found {
    let mut entry = Entry::from(Puzzle::on(board.clone(), shape));
    for (cell, value) in rectangle(rows, &board, "puzzle")? {
        if !is_hole(value) {
            let digit =
                digit(value, shape.size()).map_err(|cause| format!("at {cell}, {cause}"))?;
            entry.put(cell, digit, true);
        }
    }
    Ok(entry)
}
