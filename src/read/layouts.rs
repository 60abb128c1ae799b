//! Every layout, in the order in which they are tried: those that announce themselves come before
//! those that are inferred.

use super::entry::{Found, Part, Reading, on_line};
use super::formats::{self, link, schema};
use super::input::{Line, Page, Source};
use super::literal::node::Node;
use super::signs::fields::SHORTEST_FIELD;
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

type TextLayout = fn(&str, Option<Shape>) -> Option<Found>;

/// For a line that has a name or a code in it, and so a letter.
const NAMED_LAYOUTS: &[TextLayout] = &[
    link::read_iss,
    formats::sudokuwiki::read,
    link::read_packed,
    link::refuse,
    formats::jsudoku::read,
    formats::sumocue::read,
    formats::solo::read,
];

/// For any other line that is one puzzle.
const LINE_LAYOUTS: &[fn(&Line, Source) -> Option<Found>] = &[
    // The commonest line, which no other layout matches.
    text::one_line::read_plain,
    formats::pointer_killer::read,
    formats::hodoku::read,
    formats::opensudoku::read,
    text::table::read_rounded,
    text::table::read,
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
    let has_letter = line.text.bytes().any(|byte| byte.is_ascii_alphabetic());
    // Constraints may go on over the next lines, so they are left to a page layout.
    if line.text.len() < SHORTEST_FIELD && !has_letter
        || formats::iss::text::is_constraints(&line.text)
    {
        return None;
    }
    let single = || {
        let mut named = NAMED_LAYOUTS.iter().take_while(|_| has_letter);
        let found = named.find_map(|read| read(&line.text, source.given));
        let found = found.or_else(|| LINE_LAYOUTS.iter().find_map(|read| read(line, source)))?;
        Some(vec![on_line(found, line.number).into()])
    };
    text::one_line::read_labels(line, source)
        .or_else(single)
        .or_else(|| text::one_line::read(line, source))
}

/// A line that waited for the rest of a wrapped puzzle, and is one by itself after all.
fn read_alone(page: &Page, start: usize) -> Option<Reading> {
    let line = Some(&page.lines[start]).filter(|line| text::wrapped::may_go_on(&line.text))?;
    let parts = read_line(line, page.source)?;
    Some(Reading { parts, lines: start..start + 1 })
}

pub(super) fn read_lines(page: &Page, start: usize) -> Option<Reading> {
    PAGE_LAYOUTS.iter().find_map(|read| read(page, start))
}
