//! Finds the grids in a picture, by fitting ten evenly spaced lines each way to its edges.
//!
//! A guess at a grid is straightened, so that its lines run nearly down and across. A *profile* then
//! scores each column of pixels by how much it looks like a line. The fit tries each place for the
//! first and the last line, and keeps the pair whose ten lines score most. The same is done on the
//! transposed picture, for the lines that run across.
//!
//! For example, a straightened guess has its sides at pixels 40 and 220. If the profile has peaks at
//! 43, 63, 83 and so on to 223, both sides move 3 pixels to the right, which is 0.15 of a cell.
//!
//! A fit's *clarity* is how far its lines stand out from the rest of the profile. Invariant: each
//! lattice that is returned could be a square in perspective, and no two are the same.

use super::grey::{Grey, Pyramid};
use super::outline::SMALLEST_CELL;
use super::quad::{Quad, SIDE, SIZE};

/// The pixels to a cell, and those around the grid, while lines are fitted.
const PITCH: usize = 20;
const MARGIN: usize = 2 * PITCH;
/// How many of those pixels a side may move, if its guess may include a heading or lack a row.
const FAR: usize = 32;
/// How many it may move if its guess is nearly right.
const NEAR: usize = 6;
/// A line must show in each of this many parts of a cell's height, which a digit's stem does not.
const PARTS: usize = 4;
/// The strips in each half of a grid. The middle strip is in neither.
const HALF: usize = SIZE / 2;
/// The weights that join the two edges of a line into one peak.
const SMOOTHING: [f32; 7] = [1.0, 2.0, 3.0, 3.5, 3.0, 2.0, 1.0];
/// In cells. Two lattices as close as this give the same reading.
const SAME_LATTICE: f32 = 0.2;
/// The most lattices that are returned.
const MOST_LATTICES: usize = 5;
/// A lattice must have more than this share of the best one's clarity.
const LEAST_CLARITY: f32 = 0.4;

/// For each column of pixels, how much it looks like a line.
type Profile = Vec<f32>;

/// A lattice, and how clearly its lines stand out.
#[derive(Clone, Copy)]
struct Fit {
    quad: Quad,
    clarity: f32,
}

/// Ten evenly spaced lines in a profile.
#[derive(Clone, Copy, Default)]
struct Comb {
    /// The pixels of the first and the last line.
    first: usize,
    last: usize,
    /// The mean of the profile on the lines.
    strength: f32,
}

/// Where the first and the last line are, in cells of the guess.
#[derive(Clone, Copy)]
struct Sides {
    first: f32,
    last: f32,
}

/// The lines of one direction. They may slant, so their two ends are given apart.
struct AxisFit {
    start: Sides,
    end: Sides,
    clarity: f32,
}

/// The places where a grid may be, the clearest first.
pub(super) fn lattices(picture: &Pyramid, outlines: &[Quad]) -> Vec<Quad> {
    let mut fits = Vec::new();
    for guess in outlines.iter().copied().chain(upright(&picture.full)) {
        let lines = Lines::of(picture, guess);
        let (near, far) = (lines.fit(NEAR), lines.fit(FAR));
        fits.push(near);
        if far.quad.distance(&near.quad) > SAME_LATTICE {
            fits.push(far);
        }
    }
    fits.retain(|fit| fit.quad.could_be_square());
    // A fit straightens the picture better than its guess did, so a second round is more exact.
    for fit in &mut fits {
        *fit = Lines::of(picture, fit.quad).fit(NEAR);
    }
    clearest(fits)
}

/// The few clearest lattices, each once.
fn clearest(mut fits: Vec<Fit>) -> Vec<Quad> {
    fits.sort_by(|first, second| second.clarity.total_cmp(&first.clarity));
    let least = fits.first().map_or(0.0, |best| best.clarity * LEAST_CLARITY);
    let mut distinct = Vec::<Quad>::new();
    for Fit { quad, clarity } in fits {
        if clarity > least
            && quad.could_be_square()
            && distinct.iter().all(|known| known.distance(&quad) > SAME_LATTICE)
        {
            distinct.push(quad);
        }
    }
    distinct.truncate(MOST_LATTICES);
    distinct
}

/// The best square that is in line with the picture. A screenshot's grid may have no outline.
fn upright(picture: &Grey) -> Option<Quad> {
    let columns = whole_profile(picture);
    let rows = whole_profile(&picture.transposed());
    let spans = (SMALLEST_CELL * SIDE) as usize..picture.width.min(picture.height);
    let fits = spans.map(|span| upright_of_span(&columns, &rows, span));
    let best = fits.max_by(|first, second| first.clarity.total_cmp(&second.clarity))?;
    Some(best.quad)
}

/// The best upright square whose side is `span` pixels.
fn upright_of_span(columns: &Profile, rows: &Profile, span: usize) -> Fit {
    let across = Comb::strongest_of_span(columns, span);
    let down = Comb::strongest_of_span(rows, span);
    let (left, top, span) = (across.first as f32, down.first as f32, span as f32);
    let quad = Quad::upright([left, top], [left + span, top + span]);
    Fit { quad, clarity: across.strength * down.strength }
}

/// The profiles of a straightened guess.
struct Lines {
    guess: Quad,
    /// The lines that run down, as each row of cells shows them.
    vertical: [Profile; SIZE],
    /// The lines that run across, as each column of cells shows them.
    horizontal: [Profile; SIZE],
}

impl Lines {
    fn of(picture: &Pyramid, guess: Quad) -> Self {
        let corner = [-((MARGIN / PITCH) as f32); 2];
        let square = picture.straighten(&guess, corner, PITCH as f32, SIZE * PITCH + 2 * MARGIN);
        Self { guess, vertical: strips(&square), horizontal: strips(&square.transposed()) }
    }

    /// The best lattice whose sides are within `reach` pixels of the guess.
    fn fit(&self, reach: usize) -> Fit {
        let x = fit_axis(&self.vertical, reach);
        let y = fit_axis(&self.horizontal, reach);
        let top_left = [x.start.first, y.start.first];
        let top_right = [x.start.last, y.end.first];
        let bottom_right = [x.end.last, y.end.last];
        let bottom_left = [x.end.first, y.start.last];
        Fit {
            quad: self.guess.within([top_left, top_right, bottom_right, bottom_left]),
            clarity: (x.clarity * y.clarity).sqrt(),
        }
    }
}

/// Fits the lines of one direction: first in all the strips at once, and then in each half of
/// them, because the lines slant if the guess is askew.
fn fit_axis(strips: &[Profile; SIZE], reach: usize) -> AxisFit {
    let whole = sum(strips);
    let comb = Comb::strongest_near(&whole, MARGIN, MARGIN + SIZE * PITCH, reach);
    let first_half = Sides::of_half(&strips[..HALF], comb);
    let last_half = Sides::of_half(&strips[SIZE - HALF..], comb);
    let inside = &whole[comb.first..comb.last];
    let usual = inside.iter().sum::<f32>() / inside.len() as f32;
    AxisFit {
        start: first_half.at_edge(last_half),
        end: last_half.at_edge(first_half),
        clarity: (comb.strength - usual).max(0.0),
    }
}

impl Sides {
    /// The sides in one half of the strips, given the lines that fit all of them.
    fn of_half(strips: &[Profile], whole: Comb) -> Self {
        let comb = Comb::strongest_near(&sum(strips), whole.first, whole.last, NEAR);
        let [first, last] =
            [comb.first, comb.last].map(|pixel| (pixel as f32 - MARGIN as f32) / PITCH as f32);
        Self { first, last }
    }

    /// These sides hold at the middle of their half. This follows the slant from the `other` half
    /// on to the edge of the grid.
    fn at_edge(self, other: Self) -> Self {
        let middle_to_edge = HALF as f32 / 2.0;
        let middle_to_middle = SIDE - HALF as f32;
        let share = middle_to_edge / middle_to_middle;
        Self {
            first: self.first + (self.first - other.first) * share,
            last: self.last + (self.last - other.last) * share,
        }
    }
}

impl Comb {
    fn new(profile: &Profile, first: usize, last: usize) -> Self {
        // Adding half of the divisor rounds to the nearest pixel.
        let pixels = (0..=SIZE).map(|line| first + (line * (last - first) + SIZE / 2) / SIZE);
        let strength = pixels.map(|pixel| profile[pixel]).sum::<f32>() / (SIDE + 1.0);
        Self { first, last, strength }
    }

    /// The strongest whose outer lines are within `reach` pixels of `first` and `last`.
    fn strongest_near(profile: &Profile, first: usize, last: usize, reach: usize) -> Self {
        Self::strongest((first - reach..=first + reach).flat_map(|first| {
            (last - reach..=last + reach).map(move |last| Self::new(profile, first, last))
        }))
    }

    /// The strongest whose outer lines are `span` pixels apart.
    fn strongest_of_span(profile: &Profile, span: usize) -> Self {
        let firsts = 0..profile.len() - span;
        Self::strongest(firsts.map(|first| Self::new(profile, first, first + span)))
    }

    fn strongest(combs: impl Iterator<Item = Self>) -> Self {
        combs.max_by(|one, other| one.strength.total_cmp(&other.strength)).unwrap_or_default()
    }
}

/// The profile of each row of cells in a straightened guess.
fn strips(square: &Grey) -> [Profile; SIZE] {
    std::array::from_fn(|strip| profile(square, MARGIN + strip * PITCH))
}

/// The profile of a picture from its top to its bottom.
fn whole_profile(picture: &Grey) -> Profile {
    let tops = (0..picture.height).step_by(PITCH);
    sum(&Vec::from_iter(tops.map(|top| profile(picture, top))))
}

fn sum(profiles: &[Profile]) -> Profile {
    (0..profiles[0].len()).map(|x| profiles.iter().map(|profile| profile[x]).sum()).collect()
}

/// The profile of the strip that starts at `top` and is a cell high.
fn profile(picture: &Grey, top: usize) -> Profile {
    let edges = Vec::from_iter((0..picture.width).map(|x| edge(picture, x, top)));
    (0..picture.width).map(|x| smoothed(&edges, x)).collect()
}

/// How strong an edge runs down the whole strip, at the left side of the pixels in column `x`.
/// It is 0 unless the brightness steps the same way in every part of the strip.
fn edge(picture: &Grey, x: usize, top: usize) -> f32 {
    const ROWS: usize = PITCH / PARTS;
    let mut least = f32::MAX;
    let mut most = f32::MIN;
    for part in 0..PARTS {
        let rows = top + part * ROWS..top + (part + 1) * ROWS;
        let step: f32 =
            rows.map(|y| picture.at(x + 1, y) - picture.at(x.saturating_sub(2), y)).sum();
        least = step.min(least);
        most = step.max(most);
    }
    let weakest_step = least.max(-most).max(0.0);
    // The square root lets a faint line count beside a bold one.
    weakest_step.sqrt()
}

/// The weighted sum of the edges around `x`.
fn smoothed(edges: &[f32], x: usize) -> f32 {
    let mut total = 0.0;
    for (offset, weight) in SMOOTHING.iter().enumerate() {
        // A place left of the picture wraps round to a huge one, which is not in it either.
        if let Some(edge) = edges.get((x + offset).wrapping_sub(SMOOTHING.len() / 2)) {
            total += weight * edge;
        }
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sides_move_to_the_peaks_of_the_profile() {
        let mut profile = vec![0.0; SIZE * PITCH + 2 * MARGIN];
        for line in 0..=SIZE {
            profile[43 + line * PITCH] = 1.0;
        }
        let comb = Comb::strongest_near(&profile, 40, 220, NEAR);
        assert_eq!((comb.first, comb.last, comb.strength), (43, 223, 1.0));
    }

    #[test]
    fn a_stroke_that_is_shorter_than_a_cell_is_no_line() {
        let picture = Grey::new(60, PITCH, |x, y| {
            let is_ink = x == 15 || (x == 45 && y < PITCH / 2);
            if is_ink { 0.0 } else { 255.0 }
        });
        let profile = profile(&picture, 0);
        assert!(profile[15] > 0.0);
        assert_eq!(profile[45], 0.0);
    }
}
