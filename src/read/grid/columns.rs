//! A frame whose holes are blank, so that only its position on the line places a value.

use crate::read::cells::separators::is_bar;
use crate::read::input::offset_in;

/// The cells across a box, the likeliest first.
pub(super) const BOX_WIDTHS: [usize; 5] = [3, 4, 2, 5, 6];
/// The characters that a cell takes in a frame, with its padding.
const WIDEST_CELL: usize = 5;
/// A box is at most this many cells wider than it is tall.
const MOST_LOPSIDED: usize = 3;

/// Whether blanks are how these rows write a hole. If they are not, a blank is a lost cell.
pub(super) fn has_blank_holes<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let count = |marks: &[&str]| cells.clone().filter(|cell| marks.contains(cell)).count();
    count(&[""]) > count(&["0", "x", "X"]).max(1)
}

/// Whether the values of each column stand under one another, and the columns evenly apart.
/// `cells` has, for each cell of a square, the characters before its value and that value's length.
pub(super) fn are_aligned(cells: &[(usize, usize)], per_box: usize) -> bool {
    let size = cells.len().isqrt();
    let aligned_by = |edge: fn((usize, usize)) -> usize| {
        let mut edges = vec![None; size];
        for (place, &cell) in cells.iter().enumerate().filter(|(_, cell)| cell.1 > 0) {
            if *edges[place % size].get_or_insert(edge(cell)) != edge(cell) {
                return false;
            }
        }
        let neighbours = edges.chunks(per_box).flat_map(|in_box| in_box.windows(2));
        let steps: Vec<_> = neighbours.filter_map(|pair| pair[1]?.checked_sub(pair[0]?)).collect();
        // Too many cells to a box would leave the same place empty in every box.
        let is_used = |place: usize| edges.iter().skip(place).step_by(per_box).any(Option::is_some);
        steps.iter().all(|&step| step == steps[0])
            && (per_box * per_box == size || (0..per_box).all(is_used))
    };
    aligned_by(|(start, _)| start) || aligned_by(|(start, length)| start + length)
}

/// Shares out the room between each two bars among `per_box` cells.
pub(super) fn between_bars(text: &str, per_box: usize) -> Option<Vec<&str>> {
    text.chars().all(|c| c == ' ' || c.is_ascii_alphanumeric() || is_bar(c)).then_some(())?;
    let mut parts: Vec<_> = text.trim_end().split(is_bar).collect();
    // An indent is narrower than a box, which tells it from an empty box with no bar on its left.
    let is_framed = parts.len() > 3
        && parts[0].trim().is_empty()
        && parts[0].len() + 1 != parts[1].len()
        && parts.last() == Some(&"");
    if is_framed {
        parts = parts[1..parts.len() - 1].to_vec();
    }
    let is_open = |place: usize| !is_framed && (place == 0 || place == parts.len() - 1);
    let width = parts.get(usize::from(parts.len() > 2))?.len()
        + usize::from(parts.len() == 2 && !is_framed);
    let is_pitch_whole =
        width == per_box || (2..=WIDEST_CELL).any(|pitch| width.abs_diff(pitch * per_box) <= 1);
    let is_plausible = parts.len() >= 2 && parts.len().abs_diff(per_box) <= MOST_LOPSIDED;
    (is_plausible && is_pitch_whole).then_some(())?;
    let mut cells = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        if part.len() > width || part.len() < width && !is_open(place) {
            return None;
        }
        // With no bar on its left, the first box lacks the padding that the others have.
        let missing = if place == 0 { width - part.len() } else { 0 };
        let mut in_box: Vec<&str> = Vec::new();
        let words: Vec<&str> = if width == per_box {
            part.matches(|c| c != ' ').collect()
        } else {
            part.split_whitespace().collect()
        };
        let blank = |cell: usize| {
            &part[(cell * width / per_box).saturating_sub(missing).min(part.len())..][..0]
        };
        for word in words {
            let start = offset_in(part, word) + missing;
            let cell = (2 * start + word.len()) * per_box / (2 * width);
            if cell < in_box.len() {
                return None;
            }
            in_box.extend((in_box.len()..cell).map(blank));
            in_box.push(word);
        }
        in_box.extend((in_box.len()..per_box).map(blank));
        cells.extend(in_box);
    }
    Some(cells)
}
