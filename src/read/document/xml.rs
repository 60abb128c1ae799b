//! Puzzles in XML: OpenSudoku's `<game data="…"/>`, our own pictures, and the like.

use quick_xml::events::{BytesStart, Event, attributes::Attribute};

use super::{html, tree, xml_tree};
use crate::read::entry::Item;
use crate::read::error::Fault;
use crate::read::input::{DEPTH_LIMIT, Line, PUZZLE_LIMIT, Source};
use crate::read::literal::node::{Data, Node};
use crate::read::literal::parser;
use crate::read::names::names_a_puzzle;
use crate::read::stream::Stream;

/// Whether a line says nothing of what follows: it is blank, or one whole comment.
pub(super) fn is_prelude(line: &str) -> bool {
    let line = line.trim();
    line.is_empty() || line.starts_with("<!--") && line.find("-->") == Some(line.len() - 3)
}

pub(super) fn starts(line: &str) -> bool {
    const OPENINGS: [&str; 7] = ["?xml", "opensudoku", "sudoku", "puzzle", "game", "svg", "!--"];
    let Some(tag) = line.trim_start().strip_prefix('<') else { return false };
    let is_known = OPENINGS.iter().any(|start| tag.starts_with(start));
    html::starts(line).map_or(is_known || line.matches('<').count() > DEPTH_LIMIT, |name| {
        is_known && name != "html"
    })
}

/// Nothing at all if the text is a page or a note after all, and is to be read as text.
pub(super) fn read(document: &Line, source: Source) -> Vec<Item> {
    let mut items = Vec::new();
    let fault = walk(document, source, &mut items).err();
    let is_sound = |item: &Item| matches!(item, Item::Record(Ok(_)));
    if fault.is_none() && !items.iter().any(is_sound) {
        let by_structure = read_by_structure(document, source);
        if by_structure.iter().any(is_sound) {
            return by_structure;
        }
    }
    items.into_iter().chain(fault.map(|fault| Item::Record(Err(fault)))).collect()
}

/// For a dialect whose names say nothing. A page is read as a browser shows it instead.
fn read_by_structure(document: &Line, source: Source) -> Vec<Item> {
    let mut items = Vec::new();
    if document.text.len() <= PUZZLE_LIMIT
        && html::starts(&document.text).is_none()
        && let Some(root) = xml_tree::parse(document)
    {
        tree::walk(&root, source, &mut items);
    }
    items
}

fn walk(document: &Line, source: Source, items: &mut Vec<Item>) -> Result<(), Fault> {
    let mut reader = quick_xml::Reader::from_str(&document.text);
    // For each element that is open, whether its text may be a puzzle.
    let (mut open, mut line) = (Vec::new(), document.number);
    loop {
        let invalid = |cause: &dyn ToString| {
            let cause = cause.to_string();
            let cause =
                format!("this is not valid XML ({cause:.80}); check that the file is whole");
            Fault::syntax(cause).on(line)
        };
        let event = reader.read_event().map_err(|error| invalid(&error))?;
        match &event {
            Event::Start(tag) if items.is_empty() && tag.name().as_ref() == "html" => return Ok(()),
            Event::Start(_) if open.len() == DEPTH_LIMIT => return Err(Fault::too_deep(line)),
            Event::Start(tag) | Event::Empty(tag) => {
                let is_open = matches!(event, Event::Start(_));
                open.extend(is_open.then(|| holds_puzzle(tag.local_name().as_ref())));
                items.extend(attributes(tag, line, source).map_err(|error| invalid(&error))?);
            }
            Event::End(_) => drop(open.pop()),
            Event::Text(text) if open.last() == Some(&true) => {
                let text = Line { number: line, text: text.to_string() };
                items.extend(Stream::embedded([text], source));
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(invalid(&"it ends inside an element")),
            _ => {}
        }
        line += event.matches('\n').count();
    }
}

fn holds_puzzle(name: &str) -> bool {
    names_a_puzzle(name) || ["data", "game", "data-puzzle"].contains(&name)
}

fn attributes(tag: &BytesStart, line: usize, source: Source) -> quick_xml::Result<Vec<Item>> {
    let mut items = Vec::new();
    // Looking for repeated attributes takes time with the square of their number.
    for attribute in tag.attributes().with_checks(false) {
        let Attribute { key, value } = attribute?;
        if !holds_puzzle(key.as_ref()) {
            continue;
        }
        let text = quick_xml::escape::unescape(&value)?;
        let is_json = text.starts_with('{') && text.len() <= PUZZLE_LIMIT;
        let node = is_json.then(|| parser::parse(&text, line)).flatten();
        let node = node.unwrap_or(Node { line, data: Data::Text(text.into()) });
        let mut found = Vec::new();
        tree::walk(&node, source, &mut found);
        found.retain(|item| item.record().is_some());
        if found.is_empty() && key.as_ref() == "data" && tag.name().as_ref() == "game" {
            let cause = "this game's `data` is not a puzzle; it needs 81 digits, with 0 for a hole";
            found.push(Item::Record(Err(Fault::damaged(cause).on(line))));
        }
        items.extend(found);
    }
    Ok(items)
}
