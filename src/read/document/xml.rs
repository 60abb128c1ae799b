//! Puzzles in XML: OpenSudoku's `<game data="…"/>`, our own pictures, and the like.

use quick_xml::events::{BytesStart, Event};

use super::{html, tree};
use crate::read::audit::names::names_a_puzzle;
use crate::read::entry::Item;
use crate::read::error::Fault;
use crate::read::input::{DEPTH_LIMIT, Line, PUZZLE_LIMIT, Source};
use crate::read::literal::parser;
use crate::read::stream::Stream;

const OPENINGS: [&str; 7] = ["<?xml", "<opensudoku", "<sudoku", "<puzzle", "<game", "<svg", "<!--"];

/// Whether a line says nothing of what follows: it is blank, or one whole comment.
pub(super) fn is_prelude(line: &str) -> bool {
    let line = line.trim();
    line.is_empty() || line.starts_with("<!--") && line.find("-->") == Some(line.len() - 3)
}

pub(super) fn starts(line: &str) -> bool {
    let line = line.trim_start();
    let is_deep = || {
        line.starts_with('<')
            && line.matches('<').count() > DEPTH_LIMIT
            && html::starts(line).is_none()
    };
    html::starts(line) != Some("html")
        && (OPENINGS.iter().any(|start| line.starts_with(start)) || is_deep())
}

/// Nothing at all if the text is a page or a note after all, and is to be read as text.
pub(super) fn read(document: &Line, source: Source) -> Vec<Item> {
    let mut reader = quick_xml::Reader::from_str(&document.text);
    let (mut items, mut open) = (Vec::new(), Vec::new());
    let (mut line, mut counted) = (document.number, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, document.text.len());
        line += document.text.as_bytes()[counted..position]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        counted = position;
        let invalid = |cause: &dyn ToString| {
            let cause = format!(
                "this is not valid XML ({:.80}); check that the file is whole",
                cause.to_string()
            );
            Fault::syntax(cause).on(line)
        };
        let step = match reader.read_event() {
            Ok(Event::Start(element)) if items.is_empty() && element.name().as_ref() == "html" => {
                return items;
            }
            Ok(Event::Start(_)) if open.len() == DEPTH_LIMIT => Err(Fault::too_deep(line)),
            Ok(Event::Start(element)) => {
                open.push(holds_puzzle(element.local_name().as_ref()));
                attributes(&element, line, source).map_err(|error| invalid(&error))
            }
            Ok(Event::Empty(element)) => {
                attributes(&element, line, source).map_err(|error| invalid(&error))
            }
            Ok(Event::End(_)) => Ok(open.pop().map(|_| Vec::new()).unwrap_or_default()),
            Ok(Event::Text(text)) if open.last() == Some(&true) => {
                Ok(Stream::embedded([Line { number: line, text: text.to_string() }], source))
            }
            Ok(Event::Eof) if open.is_empty() => return items,
            Ok(Event::Eof) => Err(invalid(&"it ends inside an element")),
            Ok(_) => Ok(Vec::new()),
            Err(error) => Err(invalid(&error)),
        };
        match step {
            Ok(found) => items.extend(found),
            Err(error) => return items.into_iter().chain([Item::Record(Err(error))]).collect(),
        }
    }
}

fn holds_puzzle(name: &str) -> bool {
    names_a_puzzle(name) || ["data", "game", "data-puzzle"].contains(&name)
}

fn attributes(
    element: &BytesStart,
    line: usize,
    source: Source,
) -> Result<Vec<Item>, quick_xml::Error> {
    let mut items = Vec::new();
    // Looking for repeated attributes takes time with the square of their number.
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute?;
        if !holds_puzzle(attribute.key.as_ref()) {
            continue;
        }
        let value = quick_xml::escape::unescape(&attribute.value)?;
        let is_json = value.starts_with('{') && value.len() <= PUZZLE_LIMIT;
        let mut found = Vec::new();
        match is_json.then(|| parser::parse(&value, line)).flatten() {
            Some(node) => tree::walk(&node, source, &mut found),
            None => found = Stream::embedded([Line { number: line, text: value.into() }], source),
        }
        found.retain(|item| matches!(item, Item::Record(_)));
        if found.is_empty() && attribute.key.as_ref() == "data" && element.name().as_ref() == "game"
        {
            let cause = "this game's `data` is not a puzzle; it needs 81 digits, with 0 for a hole";
            found.push(Item::Record(Err(Fault::damaged(cause).on(line))));
        }
        items.extend(found);
    }
    Ok(items)
}
