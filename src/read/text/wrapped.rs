//! One line of cells over several: a mail program wrapped it, or a script continues a string.
//!
//! ```text
//! 53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....      Each line has a *piece*.
//! 28....419..5....8..79                                             Together they are *whole*.
//! ```
//!
//! The first piece may follow a *label*, such as `Puzzle 3:`.

use super::one_line;
use crate::read::cells::interpret::side_of;
use crate::read::cells::separators::words;
use crate::read::entry::{Part, Reading};
use crate::read::grid::margins::body;
use crate::read::input::{Line, Page, offset_in};
use crate::read::signs::fields::{has_word, puzzle_fields};

/// No mail program wraps before this, and no row of a grid is this long.
const NARROWEST_WRAP: usize = 26;
/// A 9×9 with a character for each candidate.
const LONGEST_WHOLE: usize = 729;
/// The lengths that a wrapped line can have had: 9×9, 12×12, 16×16, 25×25 and pencil marks.
const WHOLE_LENGTHS: [usize; 5] = [81, 144, 256, 625, LONGEST_WHOLE];
/// Quoted or not, so many cells are a row of the largest grid.
const ROW_OF_A_25X25: usize = 25;
/// Two rows of a 9×9. A shorter string is more likely one row.
const SHORTEST_STRING: usize = 18;

/// A line's cells, if they are side by side or evenly apart.
fn piece(text: &str) -> Option<String> {
    // `=` marks a soft line break in a mail.
    let text = text.trim_end_matches(['=', ' ']);
    let body = if has_quotes(text) { body(text) } else { text };
    let mut rest = words(body);
    let first = rest.next()?;
    let mut cells = String::from(first);
    let (mut last_start, mut pitch) = (offset_in(body, first), None);
    for word in rest {
        let start = offset_in(body, word);
        let step = start - last_start;
        if first.len() != 1 || word.len() != 1 || *pitch.get_or_insert(step) != step {
            return None;
        }
        cells.push_str(word);
        last_start = start;
    }
    cells.bytes().all(is_cell).then_some(cells)
}

/// A first line that has a label, and then cells side by side.
struct Labelled<'a> {
    label: &'a str,
    cells: &'a str,
}

impl<'a> Labelled<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let (label, cells) = text.trim_end().rsplit_once(' ')?;
        // With a delimiter in it, the line is a record of a table.
        let is_label = label.trim_end().ends_with([':', ')', '.', '=']) || has_word(label);
        if !is_label || label.contains([',', ';', '\t']) || cells.len() < SHORTEST_STRING {
            return None;
        }
        if cells.len() >= LONGEST_WHOLE || is_whole(cells) || !cells.bytes().all(is_cell) {
            return None;
        }
        (puzzle_fields(text) == [cells]).then_some(Self { label, cells })
    }
}

fn is_cell(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"._-*?+".contains(&byte)
}

fn has_quotes(text: &str) -> bool {
    text.contains(['"', '\''])
}

fn is_whole(cells: &str) -> bool {
    WHOLE_LENGTHS.contains(&cells.len())
}

/// Whether a line must wait for the next ones before it is read alone.
pub(crate) fn may_go_on(text: &str) -> bool {
    if text.len() < NARROWEST_WRAP {
        return false;
    }
    let Some(cells) = piece(text) else { return Labelled::of(text).is_some() };
    (NARROWEST_WRAP..LONGEST_WHOLE).contains(&cells.len()) && !is_whole(&cells)
}

/// The first line of a wrapped puzzle.
struct Opening {
    cells: String,
    /// Whether it is a script's string that goes on, and not an item of a list.
    is_string: bool,
}

impl Opening {
    fn of(text: &str) -> Option<Self> {
        if text.len() < SHORTEST_STRING {
            return None;
        }
        let is_string = has_quotes(text) && !text.trim_end().ends_with(',');
        let narrowest = if is_string { SHORTEST_STRING } else { NARROWEST_WRAP };
        let cells = piece(text)?;
        if cells.len() < narrowest || cells.len() == ROW_OF_A_25X25 || is_whole(&cells) {
            return None;
        }
        Some(Self { cells, is_string })
    }

    /// Whether a later line's piece may have any length. A script may break a string anywhere.
    fn allows_any_length(&self, later: &str) -> bool {
        self.is_string && has_quotes(later)
    }
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    read_unlabelled(page, start).or_else(|| read_labelled(page, start))
}

/// The label takes up part of the first line, so the later pieces may be wider than the first.
fn read_labelled(page: &Page, start: usize) -> Option<Reading> {
    let first = Labelled::of(page.text(start))?;
    let (number, width) = (page.lines[start].number, first.cells.len());
    let mut cells = String::from(first.cells);
    for index in start + 1..page.lines.len() {
        let next = piece(page.text(index)).filter(|next| !is_whole(next))?;
        cells.push_str(&next);
        if is_whole(&cells) && may_be_last(next.len(), width, true) {
            let line = Line { number, text: cells };
            let found = one_line::read_field(&line, &line.text, None, page.source);
            let mut reading = Reading::of(found, page, start..index + 1);
            let title = one_line::as_title(&Line { number, text: first.label.into() });
            reading.parts.splice(..0, title.map(Part::Item));
            return Some(reading);
        }
        if next.len() < width || cells.len() >= LONGEST_WHOLE {
            return None;
        }
    }
    None
}

fn read_unlabelled(page: &Page, start: usize) -> Option<Reading> {
    let opening = Opening::of(page.text(start))?;
    let width = opening.cells.len();
    let mut cells = opening.cells.clone();
    for index in start + 1..page.lines.len() {
        let next = piece(page.text(index))?;
        cells.push_str(&next);
        let is_any_length = opening.allows_any_length(page.text(index));
        if is_whole(&cells) && may_be_last(next.len(), width, is_any_length) {
            let line = Line { number: page.lines[start].number, text: cells };
            let found = one_line::read_field(&line, &line.text, None, page.source);
            return Some(Reading::of(found, page, start..index + 1));
        }
        let may_be_inner = next.len() == width || is_any_length;
        if !may_be_inner || cells.len() >= LONGEST_WHOLE {
            return None;
        }
    }
    None
}

/// Whether a piece of some length can end a puzzle whose first piece had `width`.
fn may_be_last(length: usize, width: usize, is_any_length: bool) -> bool {
    if length == width {
        // Lines of one square length are puzzles themselves.
        return side_of(width).is_none();
    }
    // Cut in half by hand, 81 cells are 40 and 41.
    is_any_length || length <= width + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::PUZZLE;
    use crate::read::typed;

    #[test]
    fn pieces_are_joined() {
        assert_eq!(typed::read(&format!("{}\n{}", &PUZZLE[..60], &PUZZLE[60..])), [PUZZLE]);
    }

    #[test]
    fn the_last_piece_may_be_one_longer() {
        assert!(may_be_last(41, 40, false));
        assert!(!may_be_last(42, 39, false));
    }

    #[test]
    fn a_string_may_be_narrower_than_a_mail() {
        assert!(Opening::of(&PUZZLE[..26]).is_some());
        assert!(Opening::of(&PUZZLE[..25]).is_none());
        assert!(Opening::of(&format!("'{}'", &PUZZLE[..18])).is_some());
        assert!(Opening::of(&format!("'{}'", &PUZZLE[..17])).is_none());
    }

    #[test]
    fn the_first_piece_may_follow_a_label() {
        for cut in [20, 36, 41, 60] {
            let (first, second) = PUZZLE.split_at(cut);
            assert_eq!(typed::read(&format!("Puzzle 3: {first}\n          {second}")), [PUZZLE]);
        }
        let told = typed::read(&format!("Killer: {}\n        {}", &PUZZLE[..50], &PUZZLE[50..]));
        assert!(told[1].contains("mentions `killer`"), "{told:?}");
    }
}
