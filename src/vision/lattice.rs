//! Finds the grids in a picture, by fitting ten evenly spaced lines each way to its edges.

use super::grey::{Grey, Pyramid};
use super::outline::SMALLEST_CELL;
use super::quad::{Quad, SIDE, SIZE};

/// The pixels to a cell, and those around the grid, while lines are fitted.
const PITCH: usize = 20;
const MARGIN: usize = 2 * PITCH;
/// How far a side may move, in those pixels: when a guess includes a heading or lacks a row, and
/// when it is nearly right.
const FAR: usize = 32;
const NEAR: usize = 6;
/// A line must show in each of this many parts of a cell's height, which a digit's stem does not.
const PARTS: usize = 4;
/// In cells. Two lattices as close as this give the same reading.
const SAME_LATTICE: f32 = 0.2;
/// The most lattices that are returned, and how much less clear than the best they may be.
const MOST_LATTICES: usize = 5;
const LEAST_CLARITY: f32 = 0.4;

/// For each column of pixels, how much it looks like a line.
type Profile = Vec<f32>;

/// The places where a grid may be, the clearest first.
pub(super) fn lattices(picture: &Pyramid, outlines: &[Quad]) -> Vec<Quad> {
    let mut fitted = Vec::new();
    for guess in outlines.iter().copied().chain(upright(&picture.full)) {
        let lines = Lines::of(picture, guess);
        let (near, far) = (lines.fit(NEAR), lines.fit(FAR));
        let is_other = far.0.distance(&near.0) > SAME_LATTICE;
        fitted.extend([Some(near), is_other.then_some(far)].into_iter().flatten());
    }
    fitted.retain(|(quad, _)| quad.could_be_square());
    fitted.iter_mut().for_each(|fit| *fit = Lines::of(picture, fit.0).fit(NEAR));
    fitted.sort_by(|first, second| second.1.total_cmp(&first.1));
    let least = fitted.first().map_or(0.0, |best| best.1 * LEAST_CLARITY);
    let mut distinct = Vec::<Quad>::new();
    for (quad, _) in fitted.into_iter().filter(|fit| fit.1 > least && fit.0.could_be_square()) {
        if distinct.iter().all(|known| known.distance(&quad) > SAME_LATTICE) {
            distinct.push(quad);
        }
    }
    distinct.truncate(MOST_LATTICES);
    distinct
}

/// The best square that is in line with the picture. A screenshot's grid may have no outline.
fn upright(picture: &Grey) -> Option<Quad> {
    let profiles = [picture, &picture.transposed()].map(|picture| {
        let tops = (0..picture.height).step_by(PITCH);
        sum(&Vec::from_iter(tops.map(|top| profile(picture, top))))
    });
    let fit = |span: usize| {
        let [(left, across), (top, down)] = profiles.each_ref().map(|profile| {
            best(
                (0..profile.len() - span)
                    .map(|first| (first, on_lines(profile, first, first + span))),
            )
        });
        let [left, top, span] = [left, top, span].map(|length| length as f32);
        (Quad::upright([left, top], [left + span, top + span]), across * down)
    };
    let spans = (SMALLEST_CELL * SIDE) as usize..picture.width.min(picture.height);
    spans.map(fit).max_by(|first, second| first.1.total_cmp(&second.1)).map(|(quad, _)| quad)
}

/// The lines that run down a straightened guess, row by row, and those that run across it.
struct Lines {
    guess: Quad,
    strips: [[Profile; SIZE]; 2],
}

impl Lines {
    fn of(picture: &Pyramid, guess: Quad) -> Self {
        let corner = [-((MARGIN / PITCH) as f32); 2];
        let square = picture.straighten(&guess, corner, PITCH as f32, SIZE * PITCH + 2 * MARGIN);
        let strips = [&square, &square.transposed()]
            .map(|square| std::array::from_fn(|strip| profile(square, MARGIN + strip * PITCH)));
        Self { guess, strips }
    }

    /// The best lattice within `reach` of the guess, and how clearly its lines stand out.
    fn fit(&self, reach: usize) -> (Quad, f32) {
        let [([top, bottom], across), ([left, right], down)] =
            self.strips.each_ref().map(|strips| fit_axis(strips, reach));
        let corners =
            [[top[0], left[0]], [top[1], right[0]], [bottom[1], right[1]], [bottom[0], left[1]]];
        (self.guess.within(corners), (across * down).sqrt())
    }
}

/// Where the first and the last line are, in cells, at each end. Also their clarity.
fn fit_axis(strips: &[Profile; SIZE], reach: usize) -> ([[f32; 2]; 2], f32) {
    const HALF: usize = SIZE / 2;
    let whole = sum(strips);
    let (sides, strength) = fit_sides(&whole, [MARGIN, MARGIN + SIZE * PITCH], reach);
    // The two halves may differ, if the guess is askew.
    let [near, far] = [&strips[..HALF], &strips[SIZE - HALF..]].map(|half| {
        let (sides, _) = fit_sides(&sum(half), sides, NEAR);
        sides.map(|pixel| (pixel as f32 - MARGIN as f32) / PITCH as f32)
    });
    let past_middle = HALF as f32 / 2.0 / (SIDE - HALF as f32);
    let end = |own: [f32; 2], other: [f32; 2]| {
        [0, 1].map(|side| own[side] + (own[side] - other[side]) * past_middle)
    };
    let inside = &whole[sides[0]..sides[1]];
    let usual = inside.iter().sum::<f32>() / inside.len() as f32;
    ([end(near, far), end(far, near)], (strength - usual).max(0.0))
}

fn fit_sides(profile: &Profile, guess: [usize; 2], reach: usize) -> ([usize; 2], f32) {
    let [firsts, lasts] = guess.map(|side| side - reach..=side + reach);
    let pairs = firsts.flat_map(|first| lasts.clone().map(move |last| [first, last]));
    best(pairs.map(|[first, last]| ([first, last], on_lines(profile, first, last))))
}

fn best<T: Default>(scored: impl Iterator<Item = (T, f32)>) -> (T, f32) {
    scored.max_by(|first, second| first.1.total_cmp(&second.1)).unwrap_or_default()
}

/// The mean of a profile on ten evenly spaced lines.
fn on_lines(profile: &Profile, first: usize, last: usize) -> f32 {
    let place = |line: usize| first + (line * (last - first) + SIZE / 2) / SIZE;
    (0..=SIZE).map(|line| profile[place(line)]).sum::<f32>() / (SIDE + 1.0)
}

fn sum(profiles: &[Profile]) -> Profile {
    (0..profiles[0].len()).map(|x| profiles.iter().map(|profile| profile[x]).sum()).collect()
}

/// The profile of the strip that starts at `top` and is a cell high, sampled between pixels.
fn profile(picture: &Grey, top: usize) -> Profile {
    const ROWS: usize = PITCH / PARTS;
    /// Joins the two edges of a line into one peak.
    const SMOOTHING: [f32; 7] = [1.0, 2.0, 3.0, 3.5, 3.0, 2.0, 1.0];
    let edge = |x: usize| {
        let steps = (0..PARTS).map(|part| {
            let rows = top + part * ROWS..top + (part + 1) * ROWS;
            rows.map(|y| picture.at(x + 1, y) - picture.at(x.saturating_sub(2), y)).sum::<f32>()
        });
        let (least, most) = steps
            .fold((f32::MAX, f32::MIN), |(least, most), step| (step.min(least), step.max(most)));
        // The square root lets a faint line count beside a bold one.
        least.max(-most).max(0.0).sqrt()
    };
    let edges = Vec::from_iter((0..picture.width).map(edge));
    let smooth = |x: usize| {
        let near = |offset: usize| edges.get((x + offset).wrapping_sub(SMOOTHING.len() / 2));
        SMOOTHING
            .iter()
            .enumerate()
            .filter_map(|(offset, weight)| Some(weight * near(offset)?))
            .sum()
    };
    (0..picture.width).map(smooth).collect()
}
