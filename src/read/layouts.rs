//! Every layout, in the order in which they are tried.
//!
//! A layout that does not know its input returns `None`. One that does returns a match, which may be
//! an error: a damaged puzzle in that layout. The first match wins, so those that announce
//! themselves come before those that are inferred. A *suspicion* is weaker than any match. It is
//! reported only if the whole input has no puzzle.

use super::entry::{Found, Item, Part, Reading, on_line};
use super::error::Fault;
use super::formats::{self, link, rounded, schema};
use super::input::{Line, Page, Source};
use super::literal::node::Node;
use super::signs::fields::SHORTEST_FIELD;
use super::{board, grid, text};
use crate::log::Log;
use crate::puzzle::Shape;

/// A function that reads one layout, and its path, by which `show --log` names it.
struct Layout<Read> {
    name: &'static str,
    read: Read,
}

macro_rules! layouts {
    ($($read:expr,)*) => {
        &[$(Layout { name: stringify!($read), read: $read }),*]
    };
}

type ReadTree = fn(&Node, Source) -> Option<Found>;
type ReadCode = fn(&str, Option<Shape>) -> Option<Found>;
type ReadLine = fn(&Line, Source) -> Option<Found>;
type ReadPage = fn(&Page, usize) -> Option<Reading>;

/// For a list or an object in a literal.
const TREE_LAYOUTS: &[Layout<ReadTree>] = layouts![
    schema::ipuz::read,
    schema::sudokumaker::read,
    // Our own JSON may have f-puzzles' keys beside its grid.
    schema::own::read,
    schema::fpuzzles::read,
    // 27 triples are 81 numbers, and a board's rows make no square, so a plain array comes last.
    schema::clue_list::read,
    board::packed::read_list,
    schema::array::read,
];

/// For a line that has a name or a code in it, and so a letter.
const CODE_LAYOUTS: &[Layout<ReadCode>] = layouts![
    formats::page_address::read,
    link::read_iss,
    formats::sudokuwiki::read,
    link::read_packed,
    // It refuses the links that those above do not know.
    link::refuse,
    formats::jsudoku::read,
    formats::sumocue::read,
    formats::solo::read,
];

/// For any other line that is one puzzle.
const LINE_LAYOUTS: &[Layout<ReadLine>] = layouts![
    // The commonest line, which no other layout matches.
    text::one_line::read_plain,
    formats::pointer_killer::read,
    formats::hodoku::read,
    formats::opensudoku::read,
    // Otherwise the solution beside a rounded puzzle would be taken for the puzzle.
    read_rounded,
    text::table::read,
];

/// For several lines, from the one at an index.
const PAGE_LAYOUTS: &[Layout<ReadPage>] = layouts![
    formats::iss::text::read,
    formats::latex::read,
    // The top of a board is two grids side by side.
    board::shown::read_rows,
    text::wrapped::read,
    read_alone,
    // These four have lines that the grid finder would take for rows of another grid.
    text::walls::read,
    text::small::read,
    text::unframed::read,
    text::flat::read_sound,
    // These four can be squares of numbers too, as four clues with an index each are.
    text::coordinates::read,
    text::clue_list::read,
    text::lookup::read,
    text::counts::read,
    grid::squares::read,
    // Damage is reported only where nothing whole was found.
    grid::damage::read,
    text::flat::read,
];

/// What a layout made of one line.
pub(super) struct Matched {
    pub layout: &'static str,
    pub parts: Vec<Part>,
}

/// What a line is when it is read by itself.
pub(super) enum Claim {
    NoMatch,
    Match(Matched),
    /// It is no puzzle, but if the input has none, this may be why.
    Suspicion(Fault),
}

pub(super) fn read_tree(node: &Node, source: Source) -> Option<Found> {
    for layout in TREE_LAYOUTS {
        if let Some(found) = (layout.read)(node, source) {
            if source.log.is_on {
                let outcome = Outcome::of_record(&found);
                source.log.line(format_args!("line {}: {}: {outcome}", node.line, layout.name));
            }
            let found = found.map_err(|fault| {
                let line = node.line_at(&fault.path);
                fault.on(line)
            });
            return Some(on_line(found, node.line));
        }
    }
    None
}

pub(super) fn read_line(line: &Line, source: Source) -> Claim {
    match match_line(line, source) {
        Some(matched) => Claim::Match(matched),
        None => rounded::anywhere(line).map_or(Claim::NoMatch, Claim::Suspicion),
    }
}

/// What the first layout to match makes of a line.
fn match_line(line: &Line, source: Source) -> Option<Matched> {
    let has_letter = line.text.bytes().any(|byte| byte.is_ascii_alphabetic());
    if line.text.len() < SHORTEST_FIELD && !has_letter {
        return None;
    }
    // Constraints may go on over the next lines, so they are left to a page layout.
    if formats::iss::text::is_constraints(&line.text) {
        return None;
    }
    if has_letter && let Some(rule) = formats::rule_line::read(line, source) {
        return Some(Matched { layout: "formats::rule_line::read", parts: vec![rule] });
    }
    // A line of labels has the length of a puzzle. So has a wrong solution, which only a header shows.
    if source.column.is_none_or(|column| column.solution.is_none())
        && let Some(parts) = text::one_line::read_labels(line, source)
    {
        return Some(Matched { layout: "text::one_line::read_labels", parts });
    }
    if let Some(matched) = match_one_puzzle(line, has_letter, source) {
        return Some(matched);
    }
    let parts = text::one_line::read(line, source)?;
    Some(Matched { layout: "text::one_line::read", parts })
}

fn match_one_puzzle(line: &Line, has_letter: bool, source: Source) -> Option<Matched> {
    let code_layouts = if has_letter { CODE_LAYOUTS } else { &[] };
    for &Layout { name, read } in code_layouts {
        if let Some(found) = read(&line.text, source.given) {
            return Some(Matched { layout: name, parts: vec![on_line(found, line.number).into()] });
        }
    }
    for &Layout { name, read } in LINE_LAYOUTS {
        if let Some(found) = read(line, source) {
            return Some(Matched { layout: name, parts: vec![on_line(found, line.number).into()] });
        }
    }
    None
}

fn read_rounded(line: &Line, source: Source) -> Option<Found> {
    rounded::in_place_of_puzzle(line, source).map(Err)
}

/// A line that waited for the rest of a wrapped puzzle, and is one by itself after all.
fn read_alone(page: &Page, start: usize) -> Option<Reading> {
    let line = &page.lines[start];
    if !text::wrapped::may_go_on(&line.text) {
        return None;
    }
    let parts = match_line(line, page.source)?.parts;
    Some(Reading { parts, lines: start..start + 1 })
}

pub(super) fn read_lines(page: &Page, start: usize) -> Option<Reading> {
    for layout in PAGE_LAYOUTS {
        if let Some(reading) = (layout.read)(page, start) {
            let first = page.lines[reading.lines.start].number;
            let last = page.lines[reading.lines.end - 1].number;
            log_match(page.source.log, layout.name, first, last, &reading.parts);
            return Some(reading);
        }
    }
    None
}

pub(super) fn log_match(log: Log, layout: &str, first: usize, last: usize, parts: &[Part]) {
    if !log.is_on {
        return;
    }
    let lines =
        if first == last { format!("line {first}") } else { format!("lines {first} to {last}") };
    let outcomes = Vec::from_iter(parts.iter().map(|part| Outcome::of(part).to_string()));
    log.line(format_args!("{lines}: {layout}: {}", outcomes.join(", ")));
}

/// What a part is, for the log.
enum Outcome {
    Puzzle { size: usize, clues: usize },
    Other(&'static str),
}

impl Outcome {
    fn of_record(found: &Found) -> Self {
        match found {
            Ok(entry) => Self::Puzzle {
                size: entry.puzzle.size(),
                clues: entry.puzzle.clues.filled().count(),
            },
            Err(_) => Self::Other("a damaged puzzle"),
        }
    }

    fn of(part: &Part) -> Self {
        Self::Other(match part {
            Part::Item(Item::Record(found)) => return Self::of_record(found),
            Part::Item(Item::Unread(_)) => "a title",
            Part::Labels(Ok(_)) => "labels of cages or regions",
            Part::Labels(Err(_)) => "damaged labels",
            Part::Sums(..) => "sums of cages",
            Part::Rule(Ok(_)) => "a rule",
            Part::Rule(Err(_)) => "a damaged rule",
        })
    }
}

impl std::fmt::Display for Outcome {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Puzzle { size, clues: 1 } => write!(f, "a {size}x{size} with 1 clue"),
            Self::Puzzle { size, clues } => write!(f, "a {size}x{size} with {clues} clues"),
            Self::Other(words) => f.write_str(words),
        }
    }
}
