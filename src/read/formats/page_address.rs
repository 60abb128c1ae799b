//! The address of our own page, which keeps a game after its `#`:
//!
//! ```text
//! http://127.0.0.1:8080/#puzzle=%7B%22puzzle%22:[[1,0,0,0],…&entries=.2..…&rule=diagonal
//! ```

use percent_encoding::percent_decode_str;
use regex::regex;

use super::schema::{fpuzzles, own};
use crate::puzzle::{Cell, GridRule, Shape};
use crate::read::cells::interpret::{Boxes, interpret_characters};
use crate::read::entry::{Entry, Found};
use crate::read::error::{Fault, quoted};
use crate::read::input::Source;
use crate::read::literal::parser;

/// The fields after the `#` of such an address, if the text has one.
pub(crate) fn fragment(text: &str) -> Option<&str> {
    if !text.contains("puzzle=") {
        return None;
    }
    let address =
        regex!(r#"(?:^|[^ \t])#((?:[a-z-]+=[^ \t&]*&)*puzzle=(?:%7[Bb]|\{|[0-9.]{16})[^ \t>`|]*)"#);
    let fragment = address.captures(text)?.get(1)?.as_str();
    Some(fragment.trim_end_matches([')', '"', '\'', ',', ';']))
}

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let fields = Vec::from_iter(fragment(text)?.split('&').filter_map(Field::decode));
    let puzzle = fields.iter().find(|field| field.name == "puzzle")?;
    Some(read_puzzle(&puzzle.value, given).and_then(|entry| add_game(entry, &fields)))
}

struct Field<'a> {
    name: &'a str,
    value: String,
}

impl<'a> Field<'a> {
    fn decode(text: &'a str) -> Option<Self> {
        let (name, value) = text.split_once('=')?;
        let value = percent_decode_str(&value.replace('+', " ")).decode_utf8_lossy().into_owned();
        Some(Self { name, value })
    }
}

fn read_puzzle(text: &str, given: Option<Shape>) -> Found {
    if !text.starts_with('{') {
        return interpret_characters(text, Boxes::given(given));
    }
    let source = Source { given, ..Source::default() };
    let object = parser::parse(text, 1);
    let found = object.and_then(|node| own::read(&node, source).or(fpuzzles::read(&node, source)));
    found.unwrap_or_else(|| Err(Fault::miscopied("this address holds no whole puzzle")))
}

/// Adds the rules that were ticked, and the player's entries. The other fields are settings.
fn add_game(mut entry: Entry, fields: &[Field]) -> Found {
    for Field { name, value } in fields {
        match *name {
            "rule" => {
                let rule = value.parse::<GridRule>();
                entry.puzzle.add_rule(
                    rule.map_err(|_| Fault::unsupported(format!("the rule {}", quoted(value))))?,
                );
            }
            "entries" => add_entries(&mut entry, value),
            _ => {}
        }
    }
    Ok(entry)
}

/// There is a symbol for each place of the rectangle round the board.
fn add_entries(entry: &mut Entry, symbols: &str) {
    let (board, size) = (entry.puzzle.board().clone(), entry.puzzle.size());
    for (place, symbol) in symbols.chars().take(board.height() * board.width()).enumerate() {
        let cell = Cell::from_index(place, board.width());
        let value = symbol.to_digit(36).filter(|&value| value as usize <= size);
        if board.has(cell) && entry.puzzle.clues.filled_value(cell).is_none() {
            entry.put(cell, value.unwrap_or(0) as u8, false);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PUZZLE: &str =
        "puzzle=%7B%22puzzle%22:[[1,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,0]],%22box%22:[2,2]%7D";

    #[test]
    fn an_address_has_its_rules_and_keeps_the_entries_apart() {
        let text =
            format!("See <http://localhost:8080/#{PUZZLE}&entries=.2.3&rule=anti-king&mode=play>");
        let entry = read(&text, None).unwrap().unwrap();
        assert_eq!(entry.puzzle.clues.to_string(), "1...............");
        assert_eq!(entry.puzzle.rulebook.rules[0].name(), "anti-king");
        assert_eq!(entry.progress().unwrap().1.to_string(), "12.3............");
    }

    #[test]
    fn an_address_that_is_cut_short_is_an_error() {
        assert!(read(&format!("http://localhost/#{}", &PUZZLE[..40]), None).unwrap().is_err());
    }
}
