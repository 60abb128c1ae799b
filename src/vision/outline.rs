//! Rough guesses at where a grid is: the outlines of the largest connected patches of ink.
//!
//! A pixel is *ink* if it is darker than the mean of its surroundings by some margin, so a shadow
//! across the page does no harm. For example, with a margin of 9, a pixel of 90 among surroundings
//! of 100 is ink, and a pixel of 90 among surroundings of 95 is not. This is the method of Bradley
//! and Roth, "Adaptive Thresholding Using the Integral Image" (2007), with a fixed margin.
//!
//! A grid's lines all touch, so they make one *patch*. Its outline is the largest quad whose corners
//! are on the patch's convex hull. No one margin suits every picture, so several are tried.

use std::f32::consts::TAU;

use super::grey::Grey;
use super::quad::{Point, Quad, SIDE, area};

/// No digit can be read in a cell of fewer pixels.
pub(super) const SMALLEST_CELL: f32 = 11.0;
/// The ways to tell ink from paper.
const THRESHOLDS: [Threshold; 5] = [
    Threshold { radius: 0.02, darker: 3.0 },
    Threshold { radius: 0.02, darker: 9.0 },
    Threshold { radius: 0.007, darker: 2.0 },
    Threshold { radius: 0.04, darker: 20.0 },
    Threshold { radius: 0.01, darker: -3.0 },
];
/// The surroundings of a pixel reach at least this many pixels each way.
const LEAST_RADIUS: usize = 2;
/// A patch needs more pixels than the four sides of the smallest grid have.
const LEAST_INK: f32 = 4.0 * SIDE * SMALLEST_CELL;
/// How many of the largest patches each threshold gives.
const QUADS_PER_THRESHOLD: usize = 4;
/// If a patch's quad is less than this share as wide as the upright rectangle around the patch,
/// that rectangle is a guess too.
const FILLS_ITS_FRAME: f32 = 0.9;
/// A patch's convex hull is taken as its farthest point in each of this many directions.
const DIRECTIONS: usize = 24;
/// In cells. Two guesses as close as this lead to the same lattice.
const SAME_GUESS: f32 = 0.25;

#[derive(Clone, Copy)]
struct Threshold {
    /// How far a pixel's surroundings reach, as a share of the picture's longer side.
    radius: f32,
    /// How many shades darker than its surroundings ink is. Less than 0 is for light ink.
    darker: f32,
}

#[derive(Clone, Copy)]
struct Pixel {
    x: usize,
    y: usize,
}

pub(super) fn outlines(picture: &Grey) -> Vec<Quad> {
    let sums = running_sums(picture);
    let mut found = Vec::<Quad>::new();
    for threshold in THRESHOLDS {
        let mut quads = patches(ink(picture, &sums, threshold), picture.width);
        quads.retain(|quad| quad.could_be_square() && quad.cell_side() >= SMALLEST_CELL);
        quads.sort_by(|first, second| second.cell_side().total_cmp(&first.cell_side()));
        for quad in quads.into_iter().take(QUADS_PER_THRESHOLD) {
            if found.iter().all(|known| known.distance(&quad) > SAME_GUESS) {
                found.push(quad);
            }
        }
    }
    found
}

/// For each corner of a pixel, the sum of all that is above and left of it.
fn running_sums(picture: &Grey) -> Vec<u32> {
    let stride = picture.width + 1;
    let mut sums = vec![0; stride * (picture.height + 1)];
    for (y, row) in picture.values.chunks(picture.width).enumerate() {
        let mut of_row = 0;
        for (x, &value) in row.iter().enumerate() {
            of_row += value as u32;
            sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + of_row;
        }
    }
    sums
}

/// Whether each pixel is ink, row by row. `sums` are the picture's [`running_sums`].
fn ink(picture: &Grey, sums: &[u32], threshold: Threshold) -> Vec<bool> {
    let Grey { width, height, .. } = *picture;
    let radius = ((width.max(height) as f32 * threshold.radius) as usize).max(LEAST_RADIUS);
    let stride = width + 1;
    let mut ink = Vec::with_capacity(width * height);
    for y in 0..height {
        let (top, bottom) = (y.saturating_sub(radius), height.min(y + radius + 1));
        let (above, below) = (&sums[top * stride..], &sums[bottom * stride..]);
        ink.extend((0..width).map(|x| {
            let (left, right) = (x.saturating_sub(radius), width.min(x + radius + 1));
            let total = below[right] + above[left] - below[left] - above[right];
            let mean = total as f32 / ((right - left) * (bottom - top)) as f32;
            // Dividing by a negative margin turns the comparison round, for light ink.
            (mean - picture.at(x, y)) / threshold.darker > 1.0
        }));
    }
    ink
}

/// A quad around each patch that has enough ink for the sides of a grid.
fn patches(mut ink: Vec<bool>, width: usize) -> Vec<Quad> {
    let height = ink.len() / width;
    let mut quads = Vec::new();
    let mut patch = Vec::new();
    for start in 0..ink.len() {
        if !ink[start] {
            continue;
        }
        take_patch(&mut ink, width, start, &mut patch);
        if patch.len() as f32 > LEAST_INK {
            let hull = hull(&patch, height);
            let (quad, frame) = (largest_quad(&hull), frame(&hull));
            quads.push(quad);
            // Some apps draw only the four lines between the boxes. Such a patch has no corners.
            if quad.cell_side() < FILLS_ITS_FRAME * frame.cell_side() {
                quads.push(frame);
            }
        }
    }
    quads
}

/// A flood fill. Erases all the ink that is connected to pixel `start`, and lists it in `patch`.
fn take_patch(ink: &mut [bool], width: usize, start: usize, patch: &mut Vec<Pixel>) {
    let height = ink.len() / width;
    ink[start] = false;
    patch.clear();
    patch.push(Pixel { x: start % width, y: start / width });
    let mut visited = 0;
    while let Some(&Pixel { x, y }) = patch.get(visited) {
        visited += 1;
        for y in y.saturating_sub(1)..height.min(y + 2) {
            for x in x.saturating_sub(1)..width.min(x + 2) {
                if std::mem::take(&mut ink[y * width + x]) {
                    patch.push(Pixel { x, y });
                }
            }
        }
    }
}

/// The centres of the first and the last pixel in each row of a patch. Only these can be corners
/// of its convex hull.
fn row_ends(patch: &[Pixel], height: usize) -> Vec<Point> {
    let mut rows = vec![None; height];
    for &Pixel { x, y } in patch {
        let [left, right] = rows[y].unwrap_or([x, x]);
        rows[y] = Some([x.min(left), x.max(right)]);
    }
    let mut ends = Vec::new();
    for (y, row) in rows.into_iter().enumerate() {
        for x in row.into_iter().flatten() {
            ends.push([x as f32 + 0.5, y as f32 + 0.5]);
        }
    }
    ends
}

/// A patch's farthest point in each direction, clockwise from the left.
fn hull(patch: &[Pixel], height: usize) -> [Point; DIRECTIONS] {
    let ends = row_ends(patch, height);
    std::array::from_fn(|direction| {
        let (down, across) = (TAU * (0.5 + (direction as f32 + 0.5) / DIRECTIONS as f32)).sin_cos();
        let reach = |[x, y]: &Point| x * across + y * down;
        let farthest = ends.iter().max_by(|first, second| reach(first).total_cmp(&reach(second)));
        farthest.copied().unwrap_or_default()
    })
}

/// The smallest upright rectangle around a hull.
fn frame(hull: &[Point]) -> Quad {
    let [mut left, mut top] = hull[0];
    let [mut right, mut bottom] = hull[0];
    for &[x, y] in hull {
        left = left.min(x);
        top = top.min(y);
        right = right.max(x);
        bottom = bottom.max(y);
    }
    Quad::upright([left, top], [right, bottom])
}

/// The largest quad with its corners on a hull. Its first corner is the nearest to the top left.
fn largest_quad(hull: &[Point; DIRECTIONS]) -> Quad {
    let mut best = [hull[0]; 4];
    for first in 0..DIRECTIONS {
        for second in first + 1..DIRECTIONS {
            for third in second + 1..DIRECTIONS {
                for fourth in third + 1..DIRECTIONS {
                    let corners = [hull[first], hull[second], hull[third], hull[fourth]];
                    if area(corners) > area(best) {
                        best = corners;
                    }
                }
            }
        }
    }
    let from_top_left = |&corner: &usize| (best[corner][0] + best[corner][1]) as u32;
    Quad::new(best).turned((0..4).min_by_key(from_top_left).unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// White paper, with the sides of a square of so many pixels drawn from (20, 20).
    fn square(side: usize) -> Grey {
        let sides = 20..=20 + side;
        Grey::new(200, 200, |x, y| {
            let is_within = sides.contains(&x) && sides.contains(&y);
            let is_on_edge = x.min(y) == 20 || x.max(y) == 20 + side;
            if is_within && is_on_edge { 0.0 } else { 255.0 }
        })
    }

    #[test]
    fn the_outline_of_a_square_has_its_corners() {
        let drawn = Quad::upright([20.5, 20.5], [170.5, 170.5]);
        assert!(outlines(&square(150))[0].distance(&drawn) < 0.01);
    }

    #[test]
    fn a_square_too_small_to_read_has_no_outline() {
        assert!(outlines(&square(60)).is_empty());
    }
}
