//! Knows the puzzles that are not read, so that they can be refused by name.
//!
//! All three tests go by the lines: how many there are, which are bold, and whether cells have dashes.

use super::grey::{Grey, Pyramid};
use super::network::Belief;
use super::quad::{Quad, SIDE, SIZE};
use super::quantile::{median, quantile};
use crate::puzzle::Shape;

/// The pixels to a ninth of a straightened grid, and those around it.
const PITCH: usize = 40;
const MARGIN: usize = 12;
const SPAN: usize = SIZE * PITCH;
/// How many pixels a line may be from its place, and how far from it the paper is looked at.
const SLACK: usize = 3;
const TO_PAPER: usize = 4;
/// Every line of a grid stands out this many times as much as the middle of its usual cell.
const LINE_OVER_CELL: f32 = 3.0;
/// The least by which a line is darker than its paper, in shades.
const FAINTEST_LINE: f32 = 3.0;
/// How far to each side of a cell's edge its ink is added up. A bold line is this wide at most.
const EDGE_REACH: usize = 6;
/// A bold edge has this many times the ink of a thin one.
const BOLD_OVER_THIN: f32 = 1.8;
/// In a jigsaw, at least so many edges on the boxes' lines are thin, and twice as many others are bold.
const FEWEST_MISPLACED: usize = 5;
/// Of its 144 edges, at most so many are neither.
const MOST_IN_BETWEEN: usize = 14;
/// In a killer, at least so many cells have dashes with this probability.
const FEWEST_CAGED: usize = 20;
const LIKELY: f32 = 0.6;

pub(super) fn is_killer(beliefs: &[Belief]) -> bool {
    beliefs.iter().filter(|belief| belief.caged > LIKELY).count() >= FEWEST_CAGED
}

fn straightened(picture: &Pyramid, quad: &Quad) -> Grey {
    let corner = [-(MARGIN as f32) * SIDE / SPAN as f32; 2];
    picture.straighten(quad, corner, PITCH as f32, SPAN + 2 * MARGIN)
}

/// The number of cells along each side of an outline, if its lines show that plainly.
pub(super) fn size_of(picture: &Pyramid, outline: &Quad) -> Option<usize> {
    let square = straightened(picture, outline);
    let (down, across) = (line_profile(&square), line_profile(&square.transposed()));
    // The lines of a 6×6 are among those of a 12×12, so the largest size that fits is the one.
    Shape::SIZES.rev().find(|&size| has_lines(&down, size) && has_lines(&across, size))
}

/// For each column of pixels, by how much it stands out from both its sides along most of its length.
fn line_profile(square: &Grey) -> Vec<f32> {
    let ridge = |x: usize, y: usize| {
        let (left, right) = (square.at(x.saturating_sub(TO_PAPER), y), square.at(x + TO_PAPER, y));
        (left.min(right) - square.at(x, y)).max(square.at(x, y) - left.max(right)).max(0.0)
    };
    // A page may be curved, so each row takes the best of its neighbouring pixels.
    let near = |x: usize, y| (x.saturating_sub(1)..=x + 1).map(|x| ridge(x, y)).fold(0.0, f32::max);
    let column = |x| quantile((MARGIN..MARGIN + SPAN).map(|y| near(x, y)).collect(), 0.25);
    (0..square.width).map(column).collect()
}

fn has_lines(profile: &[f32], size: usize) -> bool {
    let around = |halves: usize| {
        let place = MARGIN + halves * SPAN / (2 * size);
        profile[place - SLACK..=place + SLACK].iter().copied().fold(0.0, f32::max)
    };
    let weakest_line = (1..size).map(|line| around(2 * line)).fold(f32::MAX, f32::min);
    let usual_cell = median((0..size).map(|cell| around(2 * cell + 1)).collect());
    weakest_line > FAINTEST_LINE.max(LINE_OVER_CELL * usual_cell)
}

/// Whether a 9×9's bold lines are not those of its boxes.
pub(super) fn is_jigsaw(picture: &Pyramid, lattice: &Quad) -> bool {
    let square = straightened(picture, lattice);
    let mut edges = edge_inks(&square);
    edges.extend(edge_inks(&square.transposed()));
    let inks = Vec::from_iter(edges.iter().map(|edge| edge.ink));
    let (thin, bold) = (quantile(inks.clone(), 0.25), quantile(inks, 0.85));
    let is_bold = |edge: &&Edge| edge.ink > (thin + bold) / 2.0;
    let thin_on_boxes = edges.iter().filter(|edge| edge.is_of_a_box && !is_bold(edge)).count();
    let bold_elsewhere = edges.iter().filter(|edge| !edge.is_of_a_box && is_bold(edge)).count();
    // Noise and shadows spread the edges evenly, and two pens leave few of them in between.
    let third = (bold - thin) / 3.0;
    let between =
        edges.iter().filter(|edge| (thin + third..bold - third).contains(&edge.ink)).count();
    bold > BOLD_OVER_THIN * thin
        && between <= MOST_IN_BETWEEN
        && thin_on_boxes >= FEWEST_MISPLACED
        && bold_elsewhere >= 2 * FEWEST_MISPLACED
}

/// The line between two cells.
struct Edge {
    ink: f32,
    is_of_a_box: bool,
}

/// The edges that run down, between the cells of each row.
fn edge_inks(square: &Grey) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (row, line) in (0..SIZE).flat_map(|row| (1..SIZE).map(move |line| (row, line))) {
        let (x, top) = (MARGIN + line * PITCH, MARGIN + row * PITCH);
        let rows = top + PITCH / 4..top + PITCH - PITCH / 4;
        let shade = |x| median(rows.clone().map(|y| square.at(x, y)).collect());
        let shades = Vec::from_iter((x - EDGE_REACH..=x + EDGE_REACH).map(shade));
        edges.push(Edge { ink: ink_across(&shades), is_of_a_box: line % 3 == 0 });
    }
    edges
}

/// How much of a line some shades cross. The cells at the two ends may be of different shades, so
/// only what is darker or lighter than both counts.
fn ink_across(shades: &[f32]) -> f32 {
    let (first, last) = (shades[0], shades[shades.len() - 1]);
    let (darker, lighter) = (first.min(last), first.max(last));
    let beyond = shades.iter().map(|shade| (shade - shade.clamp(darker, lighter)).abs());
    beyond.sum::<f32>() / lighter.max(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const BORDER: usize = 20;

    /// An empty grid with bold lines between its regions, and the quad that it lies in.
    fn drawn(size: usize, region: impl Fn(usize, usize) -> usize) -> (Pyramid, Quad) {
        let span = size * PITCH;
        let cell =
            |place: usize| place.checked_sub(BORDER).filter(|&at| at < span).map(|at| at / PITCH);
        let cell_at = |x, y| cell(y).zip(cell(x));
        let region_at = |x, y| cell_at(x, y).map(|(row, column)| region(row, column));
        let grey = Grey::new(span + 2 * BORDER, span + 2 * BORDER, |x, y| {
            let is_thin = cell_at(x, y) != cell_at(x + 1, y + 1);
            let is_bold =
                region_at(x.saturating_sub(2), y.saturating_sub(2)) != region_at(x + 2, y + 2);
            if is_thin || is_bold { 30.0 } else { 220.0 }
        });
        (Pyramid::new(grey), Quad::upright([BORDER as f32; 2], [(BORDER + span) as f32; 2]))
    }

    #[test]
    fn the_lines_give_the_size() {
        for size in [4, 6, 8, 9, 10, 12, 16] {
            let (picture, quad) = drawn(size, |row, _| row / 2);
            assert_eq!(size_of(&picture, &quad), Some(size));
        }
    }

    #[test]
    fn bold_lines_off_the_boxes_make_a_jigsaw() {
        let (picture, quad) = drawn(SIZE, |row, column| row / 3 * 3 + column / 3);
        assert!(!is_jigsaw(&picture, &quad));
        let (picture, quad) = drawn(SIZE, |row, column| row / 3 * 3 + (column + row % 3) % 9 / 3);
        assert!(is_jigsaw(&picture, &quad));
    }
}
