//! The ipuz format's Sudoku kind.

use serde_json::Value;

use super::array;
use super::values::{is_unset, list, written};
use crate::puzzle::{Alphabet, Cell, GridRule, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::set_regions;
use crate::read::entry::Found;
use crate::read::error::{Fault, quoted};
use crate::read::input::Source;
use crate::read::literal::node::Node;

const INEQUALITIES: [&str; 3] = ["lessthan", "greaterthan", "equal"];
const ALPHABETS: [Alphabet; 3] = [Alphabet::DigitsThenLetters, Alphabet::Hex, Alphabet::Letters];

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    let names_ipuz = |node: &Node| node.text().is_some_and(|text| text.contains("ipuz.org"));
    ["kind", "version"]
        .iter()
        .find(|key| node.member(key).is_some_and(|value| value.any(&names_ipuz)))?;
    Some(node.to_json().and_then(|object| read_object(&object, source.given)))
}

fn read_object(object: &Value, given: Option<Shape>) -> Found {
    if object.get("kind").is_some_and(|kind| !kind.to_string().contains("sudoku")) {
        return Err(Fault::unsupported("an ipuz file that is not of the Sudoku kind"));
    }
    if let Some(key) = ["cages", "zones"].into_iter().find(|key| !is_unset(&object[key])) {
        return Err(Fault::unsupported(format!("ipuz's `{key}`")));
    }
    for cell in list(&object["puzzle"]).flat_map(list) {
        let style = cell["style"].as_str().map_or(&cell["style"], |name| &object["styles"][name]);
        if let Some(key) = INEQUALITIES.iter().find(|key| style.get(key).is_some()) {
            return Err(Fault::unsupported(format!("ipuz's inequality `{key}`")));
        }
    }
    let grid = |key: &str| {
        let row = |row| Value::from_iter(list(row).map(|cell| plain(cell, object)));
        let rows = Value::from_iter(list(&object[key]).filter(|row| row.is_array()).map(row));
        array::grid(&rows, Boxes::usual(given, array::side(&rows).unwrap_or(0)))
    };
    let mut entry = grid("puzzle")?;
    entry.box_is_stated = given.is_some();
    entry.resume(grid("saved"));
    let puzzle = &mut entry.puzzle;
    let charset = object["charset"].as_str().unwrap_or_default().as_bytes();
    let is_charset =
        |alphabet: &Alphabet| !charset.is_empty() && alphabet.characters().starts_with(charset);
    if let Some(alphabet) =
        ALPHABETS.into_iter().find(is_charset).filter(|_| !b"123456789".starts_with(charset))
    {
        puzzle.symbols.alphabet = alphabet;
    }
    let mut has_boxes = object["boxes"] != false;
    for kind in list(&object["kind"]).filter_map(Value::as_str) {
        match kind.split('#').next().and_then(|path| path.rsplit('/').next()).unwrap_or_default() {
            "sudoku" | "wordoku" => {}
            "diagonalsudoku" => puzzle.add_rule(GridRule::Diagonal),
            "hypersudoku" => puzzle.add_rule(GridRule::Windoku),
            "latinsquare" => has_boxes = false,
            other => return Err(Fault::unsupported(format!("the ipuz kind {}", quoted(other)))),
        }
    }
    if !has_boxes {
        set_regions(puzzle, Cell::all(puzzle.size()).map(|_| None::<u8>))?;
    }
    if object["diagonals"] == true {
        puzzle.add_rule(GridRule::Diagonal);
    }
    puzzle.title = object["title"].as_str().map(String::from);
    Ok(entry)
}

/// A cell as a number from 1, if the file lists its symbols, or as it is written.
fn plain(cell: &Value, object: &Value) -> Value {
    let cell = if cell.is_object() {
        cell.get("given").or(cell.get("cell")).unwrap_or(&Value::Null)
    } else {
        cell
    };
    let charset = object["charset"].as_str().unwrap_or_default();
    let place = charset.chars().position(|symbol| symbol.to_string() == written(cell));
    // The hole is the number 0 unless the file says otherwise, and "0" may then be a symbol.
    let is_empty = object.get("empty").map_or(cell == 0, |empty| {
        empty == cell || place.is_none() && written(empty) == written(cell)
    });
    match place {
        _ if is_empty => Value::Null,
        Some(place) => Value::from(place + 1),
        None => cell.clone(),
    }
}
