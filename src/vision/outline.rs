//! Rough guesses at where a grid is: the outlines of the largest connected patches of ink.

use std::f32::consts::TAU;

use super::grey::Grey;
use super::quad::{Point, Quad, SIDE, area};

/// No digit can be read in a cell of fewer pixels.
pub(super) const SMALLEST_CELL: f32 = 11.0;
/// The ways to tell ink from paper. Each has the radius of the surroundings, as a share of the
/// picture, and how many shades darker than those ink is. Less than 0 is for light ink.
const THRESHOLDS: [(f32, f32); 5] =
    [(0.02, 3.0), (0.02, 9.0), (0.007, 2.0), (0.04, 20.0), (0.01, -3.0)];
const QUADS_PER_THRESHOLD: usize = 4;
/// A patch's quad with smaller cells than this share of its upright frame's is not its outline.
const FILLS_ITS_FRAME: f32 = 0.9;
/// A patch's convex hull is taken as its farthest point in each of this many directions.
const DIRECTIONS: usize = 24;
/// In cells. Two guesses as close as this lead to the same lattice.
const SAME_GUESS: f32 = 0.25;

pub(super) fn outlines(picture: &Grey) -> Vec<Quad> {
    let (sums, mut found) = (running_sums(picture), Vec::<Quad>::new());
    for (radius, darker) in THRESHOLDS {
        let mut quads = patches(ink(picture, &sums, radius, darker), picture.width);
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

fn ink(picture: &Grey, sums: &[u32], radius: f32, darker: f32) -> Vec<bool> {
    let Grey { width, height, .. } = *picture;
    let radius = ((width.max(height) as f32 * radius) as usize).max(2);
    let around =
        |middle: usize, end: usize| (middle.saturating_sub(radius), end.min(middle + radius + 1));
    let sum = |x, y| sums[y * (width + 1) + x];
    let mut ink = Vec::with_capacity(width * height);
    for y in 0..height {
        let (top, bottom) = around(y, height);
        ink.extend((0..width).map(|x| {
            let (left, right) = around(x, width);
            let total = sum(right, bottom) + sum(left, top) - sum(left, bottom) - sum(right, top);
            let mean = total as f32 / ((right - left) * (bottom - top)) as f32;
            (mean - picture.at(x, y)) / darker > 1.0
        }));
    }
    ink
}

/// A quad around each patch that has enough ink for the sides of a grid.
fn patches(mut ink: Vec<bool>, width: usize) -> Vec<Quad> {
    let (height, mut quads, mut patch) = (ink.len() / width, Vec::new(), Vec::new());
    for start in 0..ink.len() {
        if !std::mem::take(&mut ink[start]) {
            continue;
        }
        patch.clear();
        patch.push((start % width, start / width));
        let mut visited = 0;
        while let Some(&(x, y)) = patch.get(visited) {
            visited += 1;
            for y in y.saturating_sub(1)..height.min(y + 2) {
                for x in x.saturating_sub(1)..width.min(x + 2) {
                    if std::mem::take(&mut ink[y * width + x]) {
                        patch.push((x, y));
                    }
                }
            }
        }
        if patch.len() as f32 > 4.0 * SIDE * SMALLEST_CELL {
            let hull = hull(&patch, height);
            let (quad, frame) = (largest_quad(&hull), frame(&hull));
            quads.push(quad);
            // Some apps draw only the four lines between the boxes.
            quads.extend((quad.cell_side() < FILLS_ITS_FRAME * frame.cell_side()).then_some(frame));
        }
    }
    quads
}

/// Clockwise, from the point that is farthest to the left.
fn hull(patch: &[(usize, usize)], height: usize) -> [Point; DIRECTIONS] {
    let mut rows = vec![None; height];
    for &(x, y) in patch {
        let (left, right) = rows[y].unwrap_or((x, x));
        rows[y] = Some((x.min(left), x.max(right)));
    }
    let ends = rows.into_iter().enumerate().filter_map(|(y, ends)| {
        ends.map(|(left, right)| [left, right].map(|x| [x as f32 + 0.5, y as f32 + 0.5]))
    });
    let ends = Vec::from_iter(ends.flatten());
    std::array::from_fn(|direction| {
        let (down, across) = (TAU * (0.5 + (direction as f32 + 0.5) / DIRECTIONS as f32)).sin_cos();
        let reach = |[x, y]: &Point| x * across + y * down;
        let farthest = ends.iter().max_by(|first, second| reach(first).total_cmp(&reach(second)));
        farthest.copied().unwrap_or_default()
    })
}

fn frame(hull: &[Point]) -> Quad {
    let extreme = |pick: fn(f32, f32) -> f32| {
        hull.iter().fold(hull[0], |[x, y], point| [pick(x, point[0]), pick(y, point[1])])
    };
    Quad::upright(extreme(f32::min), extreme(f32::max))
}

fn largest_quad(hull: &[Point; DIRECTIONS]) -> Quad {
    let mut best = [hull[0]; 4];
    for first in 0..DIRECTIONS {
        for second in first + 1..DIRECTIONS {
            for third in second + 1..DIRECTIONS {
                for fourth in third + 1..DIRECTIONS {
                    let corners = [hull[first], hull[second], hull[third], hull[fourth]];
                    best = if area(corners) > area(best) { corners } else { best };
                }
            }
        }
    }
    let from_top_left = |&corner: &usize| (best[corner][0] + best[corner][1]) as u32;
    Quad::new(best).turned((0..4).min_by_key(from_top_left).unwrap_or(0))
}
