//! Lines of only digits and spaces, where a space is a hole.
//!
//! ```text
//! 1  4      1     4      The *pitch* is the characters from one cell to the next:
//!   2           2        1 on the left, and 2 on the right.
//!  3          3
//! 2  1      2     1
//! ```
//!
//! This cannot hand tokens to the finder in `grid/`, which cuts each line by itself. Here no line
//! shows its own cells: the size comes from the number of lines, the pitch from the widest, and a
//! hole at the end of a row has no text that a token could be a slice of.

use crate::read::cells::interpret::{Boxes, interpret};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::{Evidence, Found, Reading};
use crate::read::grid::boxes;
use crate::read::input::{Line, Page};
use crate::read::warning::Warning;

/// The sides that have boxes, and one digit for each value.
const SIZES: [usize; 4] = [4, 6, 8, 9];
const PITCHES: [usize; 2] = [1, 2];
/// A shorter line of digits above the grid is its number, such as `123`, and not one more row.
const SHORTEST_ROW_ABOVE: usize = 4;

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let block = Block::at(page, start)?;
    if !block.keeps_pitch() || !block.has_holes_in_most_rows() || !block.has_inner_hole() {
        return None;
    }
    let boxes = Boxes { given: page.source.given, shown: boxes::header(page, start) };
    Some(Reading::of(block.read(boxes), page, start..start + block.rows.len()))
}

fn is_row(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
}

/// As many rows as the widest has cells.
struct Block<'a> {
    rows: &'a [Line],
    pitch: usize,
}

impl<'a> Block<'a> {
    fn at(page: &Page<'a>, start: usize) -> Option<Self> {
        if let Some(above) = page.lines[..start].last()
            && is_row(&above.text)
            && above.text.trim().len() >= SHORTEST_ROW_ABOVE
        {
            return None;
        }
        let below = page.lines[start..].iter().take(HIGHEST_DIGIT + 1);
        let size = below.take_while(|line| is_row(&line.text)).count();
        if !SIZES.contains(&size) {
            return None;
        }
        let rows = &page.lines[start..start + size];
        let width = rows.iter().map(|line| line.text.len()).max()?;
        let pitch = PITCHES.into_iter().find(|&pitch| width.div_ceil(pitch) == size)?;
        Some(Self { rows, pitch })
    }

    /// Whether no digit stands between two cells.
    fn keeps_pitch(&self) -> bool {
        let mut bytes = self.rows.iter().flat_map(|line| line.text.bytes().enumerate());
        bytes.all(|(x, byte)| x % self.pitch == 0 || byte == b' ')
    }

    /// A full grid that lacks a cell here and there is damaged, not a puzzle.
    fn has_holes_in_most_rows(&self) -> bool {
        let size = self.rows.len();
        let digits = self.rows.iter().map(|line| line.text.matches(char::is_numeric).count());
        digits.filter(|&count| count < size).count() * 2 > size
    }

    /// Rows that only stop short show no hole, and may be any numbers.
    fn has_inner_hole(&self) -> bool {
        let mut cells =
            self.rows.iter().flat_map(|line| line.text.trim_end().bytes().step_by(self.pitch));
        cells.any(|byte| byte == b' ')
    }

    fn read(&self, boxes: Boxes) -> Found {
        let (size, pitch) = (self.rows.len(), self.pitch);
        let mut cells = Vec::new();
        for line in self.rows {
            cells.extend((0..size).map(|x| line.text.chars().nth(x * pitch).unwrap_or(' ')));
        }
        let mut entry = interpret(&cells, mark_of, boxes).map_err(|fault| {
            let cell = fault.cell;
            fault.at(&self.rows[cell / size], cell % size * pitch)
        })?;
        if self.rows.iter().any(|line| line.text.len().div_ceil(pitch) < size) {
            entry.warn(Warning::SpacesReadAsHoles);
        }
        Ok(entry.with_evidence(Evidence::Rows))
    }
}

fn mark_of(cell: char, _size: usize) -> Option<Mark> {
    Mark::from_char(cell).or(Some(Mark::Hole(' ')))
}

#[cfg(test)]
mod tests {
    use crate::read::typed::{lines, page, read};

    #[test]
    fn a_space_is_a_hole_at_either_pitch() {
        assert_eq!(read("1  4\n  2 \n 3  \n2  1"), ["1..4..2..3..2..1"]);
        assert_eq!(read("1     4\n    2  \n  3    \n2     1"), ["1..4..2..3..2..1"]);
    }

    #[test]
    fn a_short_number_above_is_no_row() {
        assert!(super::read(&page(&lines("123\n1  4\n  2 \n 3  \n2  1")), 1).is_some());
        assert!(super::read(&page(&lines("1234\n1  4\n  2 \n 3  \n2  1")), 1).is_none());
    }
}
