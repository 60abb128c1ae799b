//! Clues as a list of triples, a list of objects, or a dictionary from cell to value.

use crate::read::cells::clue_list::{self, FEWEST_CLUES, HIGHEST_NUMBER, Order, Triple, role_of};
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::literal::node::{Data, Node};
use crate::read::source::Source;

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    let mut order = Order::named_in(source.heading);
    let mut is_flat = false;
    let triples: Vec<Option<Triple>> = match &node.data {
        Data::Object(members) => {
            order = Some(Order::USUAL);
            keyed(members.first()?)?;
            members.iter().map(keyed).collect()
        }
        Data::List(items) if items.first()?.members().is_some() => {
            order = Some(Order::USUAL);
            named(&items[0])?;
            items.iter().map(named).collect()
        }
        Data::List(items) if items[0].is_container() => {
            items.iter().map(|item| triple(numbers(item)?)).collect()
        }
        // MATLAB ends a row at the end of a line.
        Data::List(items) => {
            is_flat = true;
            let lines = items.chunk_by(|a, b| a.line == b.line);
            lines
                .map(|line| triple(line.iter().map(Node::number).collect::<Option<_>>()?))
                .collect()
        }
        _ => return None,
    };
    let sound = Vec::from_iter(triples.iter().copied().flatten());
    if sound.len() < FEWEST_CLUES || sound.len() * 2 <= triples.len() {
        return None;
    }
    let found = match triples.iter().position(Option::is_none) {
        Some(place) => {
            let cause = format!(
                "clue number {} is not a row, a column and a value; give each clue all three",
                place + 1
            );
            Err(Fault::damaged(cause).on(node.line))
        }
        None => clue_list::read(&sound, order, source.given, node.line),
    };
    // Three to a line may as well be a grid's cells.
    Some(found).filter(|found| {
        !is_flat || found.is_ok() || sound.iter().flatten().all(|&number| number > 0)
    })
}

fn triple(numbers: Vec<usize>) -> Option<Triple> {
    Triple::try_from(numbers)
        .ok()
        .filter(|triple| triple.iter().all(|&number| number <= HIGHEST_NUMBER))
}

/// The numbers of `(1, 2, 5)` or of `((1, 2), 5)`.
fn numbers(clue: &Node) -> Option<Vec<usize>> {
    let parts = match clue.items()? {
        [cell, value] => cell.items()?.iter().chain([value]).collect(),
        three @ [_, _, _] => Vec::from_iter(three),
        _ => return None,
    };
    parts.into_iter().map(Node::number).collect()
}

fn value(node: &Node) -> Option<usize> {
    let is_hole = matches!(node.data, Data::Null)
        || node.text().is_some_and(|text| ["", "."].contains(&text));
    if is_hole { Some(0) } else { node.number() }
}

/// `{"row": 1, "col": 2, "value": 5}`.
fn named(clue: &Node) -> Option<Triple> {
    let members = clue.members()?;
    let part =
        |role| members.iter().find(|(key, _)| role_of(key) == Some(role)).map(|(_, part)| part);
    triple(vec![part(0)?.number()?, part(1)?.number()?, part(2).map_or(Some(0), value)?])
}

/// A member whose key is `1,2`, `(1, 2)`, `r1c2` or, with a letter for the row, `A2`.
fn keyed((key, held): &(String, Node)) -> Option<Triple> {
    let is_plain = key.bytes().all(|byte| !byte.is_ascii_alphabetic() || b"rcRC".contains(&byte));
    let parts = key.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty());
    let parts: Vec<usize> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (row, column) = match (key.as_bytes(), parts.as_slice()) {
        ([letter @ b'A'..=b'I', b'1'..=b'9'], &[column]) => {
            (usize::from(letter - b'A') + 1, column)
        }
        (_, &[row, column]) if is_plain => (row, column),
        _ => return None,
    };
    triple(vec![row, column, value(held)?])
}
