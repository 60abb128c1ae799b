//! A jigsaw drawn with a wall wherever two regions meet:
//!
//! ```text
//! | 1   .   . | 4 |
//! |   +---+---+   |
//! | . | . | 3   . |
//! ```

use crate::puzzle::{Cell, Shape, patches};
use crate::read::cells::interpret::{Boxes, interpret};
use crate::read::cells::mark::Mark;
use crate::read::cells::partition::set_regions;
use crate::read::cells::pencil_marks;
use crate::read::entry::{Found, Reading};
use crate::read::input::{Page, is_bare};

/// Our own `# rules:` line can have a `# box:` line and the frame below it.
const LINES_ABOVE: usize = 3;

/// Rows of cells, with a line of walls between each two.
struct Drawing<'a> {
    lines: Vec<&'a str>,
    size: usize,
    /// The characters from one corner of a cell to the next.
    pitch: usize,
}

impl<'a> Drawing<'a> {
    fn at(page: &Page<'a>, start: usize, size: usize) -> Option<Self> {
        let width = page.text(start).trim().len();
        let pitch = Some(width / size).filter(|&pitch| pitch > 1 && pitch * size + 1 == width)?;
        let line = |index: usize| {
            let text = page.lines.get(start + index).map(|_| page.text(start + index).trim())?;
            let is_in_place = |(place, byte): (usize, u8)| match (index % 2, place % pitch) {
                (0, 0) => b"| ".contains(&byte),
                (0, _) => byte.is_ascii() && byte != b'|',
                (_, 0) => b"+-| ".contains(&byte),
                (_, 1) => b"- ".contains(&byte),
                _ => byte == text.as_bytes()[place - 1],
            };
            (text.len() == width && text.bytes().enumerate().all(is_in_place)).then_some(text)
        };
        Some(Self { lines: (0..2 * size - 1).map(line).collect::<Option<_>>()?, size, pitch })
    }

    /// What is written in a line, above or at a column of cells.
    fn part(&self, line: usize, column: usize) -> &'a str {
        &self.lines[line][column * self.pitch + 1..(column + 1) * self.pitch]
    }

    /// Boxes have no wall that stops part of the way across.
    fn is_irregular(&self) -> bool {
        let varies = |line| (1..self.size).any(|x| self.part(line, x) != self.part(line, 0));
        (1..self.lines.len()).step_by(2).any(varies)
    }

    /// `next` is to the right of `cell`, or below it.
    fn are_joined(&self, cell: Cell, next: Cell) -> bool {
        let (line, column) = (usize::from(cell.y + next.y), usize::from(next.x));
        self.lines[line].as_bytes()[column * self.pitch + line % 2] == b' '
    }

    fn entry(&self, given: Option<Shape>) -> Found {
        let (size, boxes) = (self.size, Boxes::usual(given, self.size));
        let word = |cell: Cell| {
            self.part(2 * usize::from(cell.y), cell.x.into()).trim_matches([' ', '[', ']'])
        };
        let words = Vec::from_iter(Cell::all(size).map(word));
        let mut entry = pencil_marks::of_words(&words, boxes)
            .unwrap_or_else(|| interpret(&words, Mark::parse, boxes))?;
        let labels = patches(size, |cell, next| self.are_joined(cell, next));
        let name = |label: usize| Some(format!("at {}", Cell::from_index(label, size)));
        set_regions(&mut entry.puzzle, labels.into_iter().map(name))?;
        Ok(entry)
    }
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let has_walls_below = is_bare(page.text(start + 1));
    (has_walls_below && page.text(start).trim_start().starts_with('|')).then_some(())?;
    let drawing = Shape::SIZES.into_iter().find_map(|size| Drawing::at(page, start, size))?;
    let above = &page.lines[start.saturating_sub(LINES_ABOVE)..start];
    let is_ours = above.iter().any(|line| line.text.starts_with("# rules: jigsaw regions"));
    let found = drawing.entry(page.source.given);
    // Walls cannot show a region in several pieces. Such a file of ours still gives its clues, and
    // its `# rules:` line a warning.
    let is_jigsaw = if is_ours { found.is_ok() } else { drawing.is_irregular() };
    is_jigsaw.then(|| Reading::of(found, page, start..start + drawing.lines.len()))
}
