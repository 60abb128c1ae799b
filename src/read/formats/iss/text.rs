//! Interactive Sudoku Solver's text, over any number of lines.

use regex::regex;

use super::program::is_layout;
use crate::read::cells::interpret::side_of;
use crate::read::entry::{Evidence, Reading};
use crate::read::error::Fault;
use crate::read::formats::iss;
use crate::read::input::{Page, Supply, is_comment};

/// The types that are whole with no argument.
const BARE_TYPES: &str = "And End NoBoxes DisjointSets Windoku AntiKnight AntiKing AntiConsecutive \
    AntiTaxicab StrictKropki StrictXV GlobalEntropy GlobalMod DutchFlatmates";
/// How far back the start of a broken item is looked for. The largest jigsaw fits.
const LONGEST_ITEM: usize = 700;

/// Whether a line starts with a constraint: `.~R1C1_5`, `.Cage~…` or `.AntiKnight`. A row of a grid
/// in letters has one case.
pub(crate) fn is_constraints(text: &str) -> bool {
    let item = || regex!(r"^\.+([A-Za-z]* *~|[A-Z][A-Za-z]*[a-wyz][A-Za-z]* *(\.|$))");
    text.trim_start().starts_with('.')
        && text.contains(|c: char| c == '~' || c.is_lowercase())
        && item().is_match(text.trim())
}

/// The text that starts on the first of some lines, and how many of them it takes.
fn gather<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> Option<(String, usize)> {
    let first = lines.next().filter(|line| may_start(line))?;
    let second = lines.clone().next().unwrap_or_default();
    (is_constraints(first) || is_constraints(&[first, second].concat())).then_some(())?;
    let (mut text, mut taken) = (first.trim().to_owned(), 1);
    for (index, line) in (1..).zip(lines.map(str::trim)) {
        if line.is_empty() || is_comment(line) {
            continue;
        }
        let is_certain = is_constraints(line) || line.contains('~') || line == ".";
        if !(is_certain || index == taken && completes(&text, line)) {
            break;
        }
        text.push_str(line);
        taken = index + 1;
    }
    Some((text, taken))
}

/// Whether a line starts an item, or like `.`, `.A` and `.NFA` is too short to tell.
fn may_start(line: &str) -> bool {
    is_constraints(line) || line.starts_with('.') && regex!(r"^\.[A-Z]{0,3}$").is_match(line)
}

/// Whether a line with no `~` goes on with the last item of a text, which may break anywhere. A
/// title or a row of a grid may stand there too, so the item must have room for it.
fn completes(text: &str, line: &str) -> bool {
    let tail = &text[text.floor_char_boundary(text.len().saturating_sub(LONGEST_ITEM))..];
    let item = Vec::from_iter(tail.rsplit('.').next().unwrap_or(tail).split('~'));
    let has_next_item = line.find('.').is_some_and(|dot| is_constraints(&line[dot..]));
    match item[..] {
        _ if !line.chars().all(|c| c.is_ascii_alphanumeric() || "._-=%".contains(c)) => false,
        _ if has_next_item || may_start(line) => true,
        [] | [""] => may_start(&format!(".{line}")),
        [name] => !BARE_TYPES.split(' ').any(|bare| bare == name),
        ["Jigsaw", .., layout] => {
            !side_of(layout.len()).is_some_and(|size| is_layout(layout, size))
        }
        [name, _] if !["", "Given", "Shape", "Diagonal"].contains(&name) => true,
        [.., last] => is_last_argument(&format!("{last}{line}")),
    }
}

/// Whether a word is a cell with any values, a row, a number, a shape or `LOOP`, or starts one. The
/// start of the next item may follow it.
fn is_last_argument(word: &str) -> bool {
    regex!(r"^([RrCc][^_]{0,3}(_[0-9]{0,3})*|[0-9]{0,3}([x-][0-9]{0,3})?|LO?O?P?)(\.[A-Z]{0,3})?$")
        .is_match(word)
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let (text, taken) = gather((start..page.lines.len()).map(|index| page.text(index)))?;
    let end = start + taken;
    let found = if page.supply == Supply::Flowing && end == page.lines.len() {
        Err(Fault::too_large(
            "these constraints are past the limit of 700 lines; put several on each line",
        ))
    } else {
        iss::read(&text, page.source.given).map(|entry| entry.with_evidence(Evidence::Section))
    };
    Some(Reading::of(found, page, start..end))
}
