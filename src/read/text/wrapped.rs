//! One line of cells over several: a mail program wrapped it, or a script continues a string.

use super::one_line;
use crate::read::cells::interpret::side_of;
use crate::read::cells::separators::words;
use crate::read::entry::Reading;
use crate::read::grid::margins::body;
use crate::read::input::{Line, Page, offset_in};

/// No mail program wraps before this, and no row of a grid is this long.
const NARROWEST_WRAP: usize = 26;
/// The lengths that a wrapped line can have had: 9×9, 12×12, 16×16, 25×25 and pencil marks.
const WHOLE_LENGTHS: [usize; 5] = [81, 144, 256, 625, 729];
const LARGEST_SIDE: usize = NARROWEST_WRAP - 1;
/// Two rows of a 9×9. A shorter string is more likely one row.
const SHORTEST_STRING: usize = 18;

/// A line's cells, if they are side by side or evenly apart. `=` marks a soft line break in a mail.
fn piece(text: &str) -> Option<String> {
    let text = text.trim_end_matches(['=', ' ']);
    let body = if text.contains(['"', '\'']) { body(text) } else { text };
    let (mut all, mut cells) = (words(body), String::new());
    let first = all.next()?;
    let (mut end, mut rooms) = (offset_in(body, first) + first.len(), None);
    cells.push_str(first);
    for word in all {
        let start = offset_in(body, word);
        let room = start - std::mem::replace(&mut end, start + word.len());
        (word.len() == 1 && first.len() == 1 && *rooms.get_or_insert(room) == room).then_some(())?;
        cells.push_str(word);
    }
    let is_cell = |byte: u8| byte.is_ascii_alphanumeric() || b"._-*?+".contains(&byte);
    cells.bytes().all(is_cell).then_some(cells)
}

/// Whether a line must wait for the next ones before it is read alone.
pub(crate) fn may_go_on(text: &str) -> bool {
    let is_open = |length| {
        (NARROWEST_WRAP..WHOLE_LENGTHS[4]).contains(&length) && !WHOLE_LENGTHS.contains(&length)
    };
    text.len() >= NARROWEST_WRAP && piece(text).is_some_and(|cells| is_open(cells.len()))
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let first = Some(page.text(start)).filter(|text| text.len() >= SHORTEST_STRING)?;
    let is_quoted = |text: &str| text.contains(['"', '\'']) && !text.trim_end().ends_with(',');
    let narrowest = if is_quoted(first) { SHORTEST_STRING } else { NARROWEST_WRAP };
    let mut cells = piece(first)
        .filter(|cells| cells.len() >= narrowest && !WHOLE_LENGTHS.contains(&cells.len()))?;
    let width = Some(cells.len()).filter(|&width| width != LARGEST_SIDE)?;
    for index in start + 1..page.lines.len() {
        let next = piece(page.text(index))?;
        cells.push_str(&next);
        // Lines of a square length are puzzles themselves, unless a shorter one ends them.
        let is_end = next.len() <= width + 1 && (next.len() != width || side_of(width).is_none());
        // A script may break a string anywhere.
        let is_string = is_quoted(first) && page.text(index).contains(['"', '\'']);
        if WHOLE_LENGTHS.contains(&cells.len()) && (is_end || is_string && next.len() != width) {
            let line = Line { number: page.lines[start].number, text: cells };
            let found = one_line::read_field(&line, &line.text, None, page.source);
            return Some(Reading::of(found, page, start..index + 1));
        }
        (cells.len() < WHOLE_LENGTHS[4] && (next.len() == width || is_string)).then_some(())?;
    }
    None
}
