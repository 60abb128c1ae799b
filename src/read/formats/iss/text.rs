//! Interactive Sudoku Solver's text, over any number of lines.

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
/// The length of `R1C2`. A number is shorter, and so differs from a row of a grid.
const CELL_LENGTH: usize = 4;

/// Whether a line starts with a constraint: `.~R1C1_5`, `.Cage~…` or `.AntiKnight`. A row of a grid
/// in letters has one case.
pub(crate) fn is_constraints(text: &str) -> bool {
    let Some(rest) = text.trim().strip_prefix('.').map(|rest| rest.trim_start_matches('.')) else {
        return false;
    };
    let (name, after) = rest.split_at(rest.find(['.', '~', ' ']).unwrap_or(rest.len()));
    let is_name = name.starts_with(char::is_uppercase)
        && name.contains(|c: char| c.is_lowercase() && c != 'x');
    name.bytes().all(|byte| byte.is_ascii_alphabetic())
        && (after.trim_start().starts_with('~')
            || is_name && !after.starts_with(' ')
            || is_name && after.trim().starts_with('.'))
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

/// Whether a line starts an item, or is too short to tell.
fn may_start(line: &str) -> bool {
    is_constraints(line) || line.starts_with('.') && before_next_item(line).is_empty()
}

/// A line without a final `.`, `.A` or `.NFA`, which is too little to recognise an item by.
fn before_next_item(line: &str) -> &str {
    let before = line.trim_end_matches(char::is_uppercase).strip_suffix('.');
    before.filter(|before| line.len() - before.len() <= ".NFA".len()).unwrap_or(line)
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
        [.., last] => is_last_argument(&format!("{last}{}", before_next_item(line))),
    }
}

/// Whether a word is a cell with any values, a row, a number, a shape or `LOOP`, or starts one.
fn is_last_argument(word: &str) -> bool {
    let is_number =
        |part: &str| part.len() < CELL_LENGTH && part.bytes().all(|b| b.is_ascii_digit());
    let (place, values) = word.split_once('_').unwrap_or((word, ""));
    place.starts_with(['R', 'r', 'C', 'c'])
        && place.len() <= CELL_LENGTH
        && values.split('_').all(is_number)
        || word.splitn(2, ['x', '-']).all(is_number)
        || "LOOP".starts_with(word)
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let (text, taken) = gather((start..page.lines.len()).map(|index| page.text(index)))?;
    let end = start + taken;
    let found = if page.supply == Supply::Flowing && end == page.lines.len() {
        Err(Fault::too_large(
            "these constraints are past the limit of 700 lines; put several on each line",
        ))
    } else {
        iss::read(&text, page.given).map(|entry| entry.with_evidence(Evidence::Section))
    };
    Some(Reading::of(found, page, start..end))
}
