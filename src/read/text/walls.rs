//! A jigsaw drawn with a wall wherever two regions meet:
//!
//! ```text
//! | 1   .   . | 4 |
//! |   +---+---+   |
//! | . | . | 3   . |
//! ```
//!
//! *Cell lines* and *wall lines* take turns. The *pitch* is the characters from one corner of a
//! cell to the next, which here is 4.

use crate::puzzle::{Cell, Shape, patches};
use crate::read::cells::interpret::{Boxes, interpret};
use crate::read::cells::mark::Mark;
use crate::read::cells::partition::set_regions;
use crate::read::cells::pencil_marks;
use crate::read::entry::{Found, Reading};
use crate::read::input::{Page, is_bare};

/// Our own `# rules:` line can have a `# box:` line and the frame below it.
const LINES_UP_TO_OUR_COMMENT: usize = 3;

/// Rows of cells, with a line of walls between each two.
struct Drawing<'a> {
    lines: Vec<&'a str>,
    size: usize,
    pitch: usize,
}

impl<'a> Drawing<'a> {
    fn at(page: &Page<'a>, start: usize, size: usize) -> Option<Self> {
        let width = page.text(start).trim().len();
        let pitch = width / size;
        if pitch < 2 || pitch * size + 1 != width {
            return None;
        }
        let mut lines = Vec::new();
        for index in 0..2 * size - 1 {
            let text = page.text(start + index).trim();
            let fits =
                if index % 2 == 0 { is_cell_line(text, pitch) } else { is_wall_line(text, pitch) };
            if text.len() != width || !fits {
                return None;
            }
            lines.push(text);
        }
        Some(Self { lines, size, pitch })
    }

    /// What is written in a line, above or at a column of cells.
    fn part(&self, line: usize, column: usize) -> &'a str {
        &self.lines[line][column * self.pitch + 1..(column + 1) * self.pitch]
    }

    /// Boxes have no wall that stops part of the way across.
    fn is_irregular(&self) -> bool {
        let mut wall_lines = (1..self.lines.len()).step_by(2);
        wall_lines.any(|line| (1..self.size).any(|x| self.part(line, x) != self.part(line, 0)))
    }

    fn word_in(&self, cell: Cell) -> &'a str {
        self.part(2 * usize::from(cell.y), cell.x.into()).trim_matches([' ', '[', ']'])
    }

    /// `next` is to the right of `cell`, or below it.
    fn are_joined(&self, cell: Cell, next: Cell) -> bool {
        let (line, corner) = (2 * usize::from(cell.y), usize::from(next.x) * self.pitch);
        let wall = if next.y == cell.y {
            self.lines[line].as_bytes()[corner]
        } else {
            self.lines[line + 1].as_bytes()[corner + 1]
        };
        wall == b' '
    }

    fn entry(&self, given: Option<Shape>) -> Found {
        let (size, boxes) = (self.size, Boxes::usual(given, self.size));
        let words = Vec::from_iter(Cell::all(size).map(|cell| self.word_in(cell)));
        let mut entry = pencil_marks::of_words(&words, boxes)
            .unwrap_or_else(|| interpret(&words, Mark::parse, boxes))?;
        let labels = patches(size, |cell, next| self.are_joined(cell, next));
        let first_cells = labels.into_iter().map(|label| Cell::from_index(label, size));
        set_regions(&mut entry.puzzle, first_cells.map(|cell| Some(format!("at {cell}"))))?;
        Ok(entry)
    }
}

/// Whether a line has bars only between cells, and nothing else there.
fn is_cell_line(text: &str, pitch: usize) -> bool {
    text.bytes().enumerate().all(|(x, byte)| match x % pitch {
        0 => matches!(byte, b'|' | b' '),
        _ => byte.is_ascii() && byte != b'|',
    })
}

/// Whether a line has corners, and between each two a whole wall or none.
fn is_wall_line(text: &str, pitch: usize) -> bool {
    text.bytes().enumerate().all(|(x, byte)| match x % pitch {
        0 => matches!(byte, b'+' | b'-' | b'|' | b' '),
        1 => matches!(byte, b'-' | b' '),
        _ => byte == text.as_bytes()[x - 1],
    })
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    if !page.text(start).trim_start().starts_with('|') || !is_bare(page.text(start + 1)) {
        return None;
    }
    let drawing = Shape::SIZES.into_iter().find_map(|size| Drawing::at(page, start, size))?;
    let above = &page.lines[start.saturating_sub(LINES_UP_TO_OUR_COMMENT)..start];
    let is_ours = above.iter().any(|line| line.text.starts_with("# rules: jigsaw regions"));
    let found = drawing.entry(page.source.given);
    // Walls cannot show a region in several pieces. Such a file of ours still gives its clues, and
    // its `# rules:` line a warning.
    let is_jigsaw = if is_ours { found.is_ok() } else { drawing.is_irregular() };
    is_jigsaw.then(|| Reading::of(found, page, start..start + drawing.lines.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{lines, page};

    const JIGSAW: &str = "\
| 1   .   . | 4 |
|   +---+---+   |
| . | . | 3   . |
+---+   +---+   |
| .   . | . | . |
|   +---+   +---+
| . | .   .   . |";

    #[test]
    fn walls_part_the_regions() {
        let lines = lines(JIGSAW);
        let entry = Drawing::at(&page(&lines), 0, 4).unwrap().entry(None).unwrap();
        assert_eq!(entry.puzzle.clues.to_string(), "1..4..3.........");
        assert!(entry.puzzle.rulebook.regions.is_some());
    }

    #[test]
    fn half_a_wall_is_no_drawing() {
        assert!(read(&page(&lines(&JIGSAW.replacen("---", "- -", 1))), 0).is_none());
    }
}
