//! Every layout, in the order in which they are tried: those that announce themselves come before
//! those that are inferred.

use std::cell::LazyCell;

use super::audit::evidence::SHORTEST_FIELD;
use super::entry::{Found, Part, Reading, on_line};
use super::formats::{self, link, schema};
use super::input::{Line, Page, Source};
use super::literal::node::Node;
use super::{board, grid, text};
use crate::puzzle::Shape;

/// For a list or an object in a literal.
const TREE_LAYOUTS: &[fn(&Node, Source) -> Option<Found>] = &[
    schema::ipuz::read,
    schema::sudokumaker::read,
    schema::own::read,
    schema::fpuzzles::read,
    schema::clue_list::read,
    board::shown::read_list,
    schema::array::read,
];

enum Layout {
    /// A line that holds whole puzzles, and is read as soon as it comes.
    Line(fn(&Line, Source) -> Option<Vec<Part>>),
    /// The same, for one puzzle.
    Single(fn(&Line, Source) -> Option<Found>),
    /// The same, for a format with a name or a code in it. Not tried on lines with no letter.
    Named(fn(&str, Option<Shape>) -> Option<Found>),
    /// A line that no later layout may take alone, because it is one of several.
    Reserved(fn(&str) -> bool),
}

const LINE_LAYOUTS: &[Layout] = &[
    Layout::Line(text::one_line::read_labels),
    // Tried early, because it is the commonest line and no other layout matches it.
    Layout::Single(text::one_line::read_plain),
    Layout::Named(link::read_sudokumaker),
    Layout::Named(link::read_iss),
    Layout::Named(formats::sudokuwiki::read),
    Layout::Named(link::read_fpuzzles),
    Layout::Named(link::refuse),
    Layout::Reserved(formats::iss::text::is_constraints),
    Layout::Named(formats::jsudoku::read),
    Layout::Named(formats::sumocue::read),
    Layout::Named(formats::solo::read),
    Layout::Single(formats::pointer_killer::read),
    Layout::Single(formats::hodoku::read),
    Layout::Single(formats::opensudoku::read),
    Layout::Single(text::table::read_rounded),
    Layout::Single(text::table::read),
    Layout::Line(text::one_line::read),
];

/// For several lines, from the one at an index.
const PAGE_LAYOUTS: &[fn(&Page, usize) -> Option<Reading>] = &[
    formats::iss::text::read,
    formats::latex::read,
    board::shown::read_rows,
    text::wrapped::read,
    read_alone,
    text::walls::read,
    text::small::read,
    text::unframed::read,
    text::flat::read_sound,
    text::clue_list::read,
    grid::squares::read,
    grid::damage::read,
    text::flat::read,
];

pub(super) fn read_tree(node: &Node, source: Source) -> Option<Found> {
    TREE_LAYOUTS.iter().find_map(|read| read(node, source)).map(|found| on_line(found, node.line))
}

pub(super) fn read_line(line: &Line, source: Source) -> Option<Vec<Part>> {
    let has_letter = LazyCell::new(|| line.text.bytes().any(|byte| byte.is_ascii_alphabetic()));
    if line.text.len() < SHORTEST_FIELD && !*has_letter {
        return None;
    }
    let only = |found| vec![on_line(found, line.number).into()];
    let is_free =
        |layout: &&Layout| !matches!(layout, Layout::Reserved(claims) if claims(&line.text));
    LINE_LAYOUTS.iter().take_while(is_free).find_map(|layout| match layout {
        Layout::Line(read) => read(line, source),
        Layout::Single(read) => read(line, source).map(only),
        Layout::Named(read) if *has_letter => read(&line.text, source.given).map(only),
        _ => None,
    })
}

/// A line that waited for the rest of a wrapped puzzle, and is one by itself after all.
fn read_alone(page: &Page, start: usize) -> Option<Reading> {
    let line = Some(&page.lines[start]).filter(|line| text::wrapped::may_go_on(&line.text))?;
    let parts = read_line(line, page.source())?;
    Some(Reading { parts, lines: start..start + 1 })
}

pub(super) fn read_lines(page: &Page, start: usize) -> Option<Reading> {
    PAGE_LAYOUTS.iter().find_map(|read| read(page, start))
}
