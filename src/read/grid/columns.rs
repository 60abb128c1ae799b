//! A frame whose holes are blank, so that only its position on the line places a value.
//!
//! ```text
//! | 5 3   |   7   |       |
//! ```
//!
//! A *segment* is the text between two bars, which is one row of one box. The *pitch* is the
//! characters from one cell to the next: 2 here. An *open* row has no bar at its ends, so its first
//! and last segments may be short.

use crate::read::cells::separators::is_bar;
use crate::read::input::offset_in;

/// The cells across a box, the likeliest first.
pub(super) const BOX_WIDTHS: [usize; 5] = [3, 4, 2, 5, 6];
/// Two digits with three spaces after them.
const WIDEST_PITCH: usize = 5;
/// The boxes of a 10×10 are 2 by 5, and those of no other published size are more lopsided.
const MOST_LOPSIDED: usize = 3;
/// One blank is a lost cell, and not a way to write holes.
const FEWEST_BLANK_HOLES: usize = 2;

/// Where a token stands on its line, in characters. A hole has no length.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub start: usize,
    pub length: usize,
}

/// Whether blanks are how these rows write a hole. If they are not, a blank is a lost cell.
pub(super) fn has_blank_holes<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let blanks = cells.clone().filter(|cell| cell.is_empty()).count();
    let marked = cells.filter(|cell| matches!(*cell, "0" | "x" | "X")).count();
    blanks >= FEWEST_BLANK_HOLES && blanks > marked
}

/// Whether the values of each column of a square stand under one another, flush left or flush
/// right, and the columns evenly apart.
pub(super) fn are_aligned(cells: &[Extent], per_box: usize) -> bool {
    are_aligned_by(cells, per_box, |cell| cell.start)
        || are_aligned_by(cells, per_box, |cell| cell.start + cell.length)
}

fn are_aligned_by(cells: &[Extent], per_box: usize, edge: fn(Extent) -> usize) -> bool {
    let size = cells.len().isqrt();
    let mut edges = vec![None; size];
    for (place, &cell) in cells.iter().enumerate() {
        if cell.length > 0 && *edges[place % size].get_or_insert(edge(cell)) != edge(cell) {
            return false;
        }
    }
    let has_square_boxes = per_box * per_box == size;
    has_one_pitch(&edges, per_box) && (has_square_boxes || uses_each_place(&edges, per_box))
}

/// `edges` has the position of each column that holds a value.
fn has_one_pitch(edges: &[Option<usize>], per_box: usize) -> bool {
    let neighbours = edges.chunks(per_box).flat_map(|in_box| in_box.windows(2));
    let pitches = Vec::from_iter(neighbours.filter_map(|pair| pair[1]?.checked_sub(pair[0]?)));
    pitches.iter().all(|&pitch| pitch == pitches[0])
}

/// Too many cells to a box would leave the same place empty in every box.
fn uses_each_place(edges: &[Option<usize>], per_box: usize) -> bool {
    (0..per_box).all(|place| edges.iter().skip(place).step_by(per_box).any(Option::is_some))
}

/// Shares out the room between each two bars among `per_box` cells.
pub(super) fn between_bars(text: &str, per_box: usize) -> Option<Vec<&str>> {
    let row = Segments::of(text)?;
    if row.texts.len().abs_diff(per_box) > MOST_LOPSIDED || !fits_a_pitch(row.width, per_box) {
        return None;
    }
    let mut cells = Vec::new();
    for (place, text) in row.texts.iter().enumerate() {
        // With no bar on its left, the first box lacks the padding that the others have.
        let missing = if place == 0 { row.width - text.len() } else { 0 };
        cells.extend(Segment { text, missing, width: row.width, per_box }.cells()?);
    }
    Some(cells)
}

/// Takes each character between two bars for a cell, except the space next to each bar.
pub(super) fn between_padded_bars(text: &str, per_box: usize) -> Option<Vec<&str>> {
    let row = Segments::of(text)?;
    if row.texts.len().abs_diff(per_box) > MOST_LOPSIDED || row.width != per_box + 2 {
        return None;
    }
    let mut cells = Vec::new();
    for (place, text) in row.texts.iter().enumerate() {
        // With no bar on its left, the first box may lack its padding there.
        let is_unpadded = place == 0 && text.len() < row.width;
        let inside = if is_unpadded || text.is_empty() { text } else { text.strip_prefix(' ')? };
        if inside.trim_end().len() > per_box {
            return None;
        }
        for cell in 0..per_box {
            let character = inside.get(cell..=cell).unwrap_or(&inside[inside.len()..]);
            cells.push(character.trim_end());
        }
    }
    Some(cells)
}

/// A segment may have one space more or fewer than its cells take.
fn fits_a_pitch(width: usize, per_box: usize) -> bool {
    width == per_box || (2..=WIDEST_PITCH).any(|pitch| width.abs_diff(pitch * per_box) <= 1)
}

/// The segments of one row.
struct Segments<'a> {
    texts: Vec<&'a str>,
    /// That of a segment with a bar on each side.
    width: usize,
}

impl<'a> Segments<'a> {
    /// `None` unless the line is two or more segments of one width, with only values in them.
    fn of(line: &'a str) -> Option<Self> {
        if !line.chars().all(|c| c == ' ' || c.is_ascii_alphanumeric() || is_bar(c)) {
            return None;
        }
        let texts = Vec::from_iter(line.trim_end().split(is_bar));
        match texts[..] {
            // An indent is told by its width from an empty box with no bar on its left.
            [indent, first, .., _, ""]
                if indent.trim().is_empty() && indent.len() + 1 != first.len() =>
            {
                Self::framed(&texts[1..texts.len() - 1])
            }
            [first, _] => Self::open(texts, first.len() + 1),
            [_, second, ..] => Self::open(texts, second.len()),
            _ => None,
        }
    }

    fn framed(texts: &[&'a str]) -> Option<Self> {
        let width = texts[0].len();
        if texts.iter().any(|text| text.len() != width) {
            return None;
        }
        Some(Self { texts: texts.to_vec(), width })
    }

    fn open(texts: Vec<&'a str>, width: usize) -> Option<Self> {
        let inner = &texts[1..texts.len() - 1];
        if texts.iter().any(|text| text.len() > width)
            || inner.iter().any(|text| text.len() < width)
        {
            return None;
        }
        Some(Self { texts, width })
    }
}

struct Segment<'a> {
    text: &'a str,
    /// The characters that it lacks on its left.
    missing: usize,
    /// What it would have if it were whole.
    width: usize,
    per_box: usize,
}

impl<'a> Segment<'a> {
    /// A token for each cell, or `None` if two values fall in one.
    fn cells(&self) -> Option<Vec<&'a str>> {
        let mut cells = Vec::new();
        for value in self.values() {
            let cell = self.cell_of(value);
            if cell < cells.len() {
                return None;
            }
            self.fill_with_holes(&mut cells, cell);
            cells.push(value);
        }
        self.fill_with_holes(&mut cells, self.per_box);
        Some(cells)
    }

    fn values(&self) -> Vec<&'a str> {
        if self.width == self.per_box {
            self.text.matches(|character| character != ' ').collect()
        } else {
            self.text.split_whitespace().collect()
        }
    }

    /// The cell that the middle of a value lies in.
    fn cell_of(&self, value: &str) -> usize {
        let start = offset_in(self.text, value) + self.missing;
        (2 * start + value.len()) * self.per_box / (2 * self.width)
    }

    /// A hole is an empty slice at its own place, so that an error can point at it.
    fn fill_with_holes(&self, cells: &mut Vec<&'a str>, count: usize) {
        for cell in cells.len()..count {
            let start = (cell * self.width / self.per_box).saturating_sub(self.missing);
            let start = start.min(self.text.len());
            cells.push(&self.text[start..start]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str, per_box: usize) -> Option<String> {
        between_bars(text, per_box).map(|cells| cells.join(","))
    }

    #[test]
    fn position_places_each_value() {
        assert_eq!(cells("| 5 3   |   7   |       |", 3).unwrap(), "5,3,,,7,,,,");
        assert_eq!(cells("5 3   |   7   | 1", 3).unwrap(), "5,3,,,7,,1,,");
        assert_eq!(cells("|53 | 7 |   |", 3).unwrap(), "5,3,,,7,,,,");
    }

    #[test]
    fn a_cell_takes_at_most_five_characters() {
        assert_eq!(cells("|  1       |       2  |", 2).unwrap(), "1,,,2");
        assert_eq!(cells("|  1         |         2  |", 2), None);
    }

    #[test]
    fn boxes_are_no_more_lopsided_than_two_by_five() {
        assert!(cells("|12|34|56|78|9 |", 2).is_some());
        assert!(cells("|12|34|56|78|9 |  |", 2).is_none());
    }

    #[test]
    fn one_blank_is_a_lost_cell() {
        assert!(!has_blank_holes("1,,2,3".split(',')));
        assert!(has_blank_holes("1,,,3".split(',')));
        assert!(!has_blank_holes("0,,,0".split(',')));
    }

    #[test]
    fn cells_side_by_side_may_have_padding_round_them() {
        for text in ["| 53  |  7  |   1 |", "53  |  7  |   1"] {
            assert_eq!(between_padded_bars(text, 3).unwrap().join(","), "5,3,,,7,,,,1");
        }
        assert_eq!(between_padded_bars("|5 3  |  7  |    1|", 3), None);
    }
}
