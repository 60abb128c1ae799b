//! Clues as a list of triples, a list of objects, or a dictionary from cell to value.

use std::collections::BTreeMap;

use super::array::is_clue;
use crate::read::cells::clue_list::{HIGHEST_NUMBER, List, Order, Triple, role_of};
use crate::read::cells::interpret::{Boxes, interpret, side_of};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::Found;
use crate::read::input::Source;
use crate::read::literal::node::{Data, Node};
use crate::read::names::has_any;

/// What an object calls its cell, when the row and the column are a pair.
const PLACE_NAMES: [&str; 7] = ["position", "pos", "cell", "coordinate", "coord", "location", "at"];

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    let (clues, order): (Vec<_>, _) = match &node.data {
        Data::Object(members) if let Some(found) = pencil_marks(members, source) => {
            return Some(found);
        }
        Data::Object(members) => {
            members.iter().flat_map(keyed).next()??;
            (members.iter().flat_map(keyed).collect(), Some(Order::USUAL))
        }
        Data::List(items) if named(items.first()?).is_some() => {
            (items.iter().map(named).collect(), Some(Order::USUAL))
        }
        // MATLAB ends a row at the end of a line.
        Data::List(items) => {
            let clues = items.chunk_by(|a, b| a.line == b.line && !a.is_container());
            (clues.map(listed).collect(), Order::named_in(source.heading))
        }
        _ => return None,
    };
    let is_bare = node.items().is_some_and(|items| !items[0].is_container());
    List { clues: &clues, order, heading: source.heading, is_bare }.read(source.given)
}

fn triple(numbers: Vec<usize>) -> Option<Triple> {
    Triple::try_from(numbers)
        .ok()
        .filter(|triple| triple.iter().all(|&number| number <= HIGHEST_NUMBER))
}

/// `1, 2, 5`, `(1, 2, 5)` or `((1, 2), 5)`.
fn listed(clue: &[Node]) -> Option<Triple> {
    let parts = match clue {
        [only] => return listed(only.items().filter(|parts| parts.len() > 1)?),
        [cell, value] => cell.items()?.iter().chain([value]).collect(),
        _ => Vec::from_iter(clue.iter().take(4)),
    };
    triple(parts.into_iter().map(Node::number).collect::<Option<_>>()?)
}

fn value(node: &Node) -> Option<usize> {
    if ["", "."].contains(&node.token()?.as_str()) { Some(0) } else { node.number() }
}

/// `{"row": 1, "col": 2, "value": 5}`, or `{"position": [1, 2], "value": 5}`. A player's entry is a hole.
fn named(clue: &Node) -> Option<Triple> {
    let part = |node: &Node, role| {
        node.members()?
            .iter()
            .find(|(key, _)| role_of(key) == Some(role))
            .map(|(_, part)| value(part))
    };
    let members = clue.members()?;
    let is_place =
        |(key, value): &&(String, Node)| value.is_container() && has_any(key, &PLACE_NAMES);
    let place = members.iter().find(is_place).map_or(clue, |(_, place)| place);
    let (row, column) = match place.items() {
        Some([row, column]) => (row.number()?, column.number()?),
        _ => (part(place, 0)??, part(place, 1)??),
    };
    let is_entry = |(key, flag): &(String, Node)| matches!(flag.data, Data::Bool(is_set) if is_clue(key, is_set) == Some(false));
    let value = part(clue, 2).filter(|_| !members.iter().any(is_entry)).unwrap_or(Some(0))?;
    triple(vec![row, column, value])
}

/// The row and the column of a key such as `1,2`, `(1, 2)`, `r1c2` or, with a letter for the row, `A2`.
fn place(key: &str) -> Option<(usize, usize)> {
    let is_plain = key.bytes().all(|byte| !byte.is_ascii_alphabetic() || b"rcRC".contains(&byte));
    let parts = key.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty());
    let parts: Vec<usize> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    match (key.as_bytes(), parts.as_slice()) {
        ([letter @ b'A'..=b'I', b'1'..=b'9'], &[column]) => {
            Some((usize::from(letter - b'A') + 1, column))
        }
        (_, &[row, column]) if is_plain => Some((row, column)),
        _ => None,
    }
}

/// The clue of a member whose key is a cell, or the clues of one whose key is a row.
fn keyed((key, held): &(String, Node)) -> Vec<Option<Triple>> {
    let clue = |place: Option<(usize, usize)>, held| triple(vec![place?.0, place?.1, value(held)?]);
    match held.members().zip(key.parse().ok()) {
        Some((cells, row)) => cells
            .iter()
            .map(|(column, held)| clue(column.parse().ok().map(|column| (row, column)), held))
            .collect(),
        None => vec![clue(place(key), held)],
    }
}

/// A string of candidates for every cell, as in `{'A1': '6', 'A2': '239', …}`.
fn pencil_marks(members: &[(String, Node)], source: Source) -> Option<Found> {
    let size = side_of(members.len())?;
    let cells = members.iter().map(|(key, held)| Some((place(key)?, held.text()?)));
    let cells: BTreeMap<_, _> = cells.collect::<Option<_>>()?;
    let (&(top, left), _) = cells.first_key_value()?;
    let is_square = cells
        .keys()
        .copied()
        .eq((0..size * size).map(|index| (top + index / size, left + index % size)));
    let words = Vec::from_iter(cells.into_values());
    (is_square && size <= HIGHEST_DIGIT && words.iter().any(|word| word.len() > 1))
        .then(|| interpret(&words, Mark::parse, Boxes::given(source.given)))
}
