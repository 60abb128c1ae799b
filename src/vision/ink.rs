//! Measures of a cell's ink that need no network. They compare one cell with others of its picture.

use std::ops::Range;

use super::grey::Grey;

/// The pixels of a crop, down and across, that hold a digit and none of the cell's lines.
const DIGIT_ROWS: Range<usize> = 6..26;
const DIGIT_COLUMNS: Range<usize> = 7..25;
/// How many pixels one digit may be moved each way, to lie on another.
const MOST_SHIFT: usize = 4;
/// A digit's ink is taken at this place from the darkest pixel, so that a speck does not count.
const PLACE_OF_INK: usize = 10;

fn window(crop: &Grey, left: usize, top: usize) -> Vec<f32> {
    let rows = (top..top + DIGIT_ROWS.len()).map(|y| &crop.values[y * crop.width + left..]);
    rows.flat_map(|row| &row[..DIGIT_COLUMNS.len()]).copied().collect()
}

/// How far the ink stands out from its paper, from 0 to 1. A shadow does not change that.
pub(super) fn contrast(crop: &Grey) -> f32 {
    let mut shades = window(crop, DIGIT_COLUMNS.start, DIGIT_ROWS.start);
    shades.sort_unstable_by(f32::total_cmp);
    let (dark, light) = (shades[PLACE_OF_INK], shades[shades.len() - 1 - PLACE_OF_INK]);
    (light - dark) / light.max(1.0)
}

/// The correlation of two cells' digits where they fit best. It is near 1 for two prints of one digit.
pub(super) fn likeness(one: &Grey, other: &Grey) -> f32 {
    let own = standardised(window(one, DIGIT_COLUMNS.start, DIGIT_ROWS.start));
    let mut best = 0.0_f32;
    for top in DIGIT_ROWS.start - MOST_SHIFT..=DIGIT_ROWS.start + MOST_SHIFT {
        for left in DIGIT_COLUMNS.start - MOST_SHIFT..=DIGIT_COLUMNS.start + MOST_SHIFT {
            let shifted = standardised(window(other, left, top));
            best = best.max(own.iter().zip(&shifted).map(|(own, other)| own * other).sum());
        }
    }
    best
}

/// The same shades, with a mean of 0 and a length of 1.
fn standardised(mut shades: Vec<f32>) -> Vec<f32> {
    let mean = shades.iter().sum::<f32>() / shades.len() as f32;
    let length = shades.iter().map(|shade| (shade - mean).powi(2)).sum::<f32>().sqrt();
    for shade in &mut shades {
        *shade = (*shade - mean) / length.max(f32::EPSILON);
    }
    shades
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vision::network::CROP;

    /// An upright bar on paper of some shade.
    fn bar(left: usize, paper: f32) -> Grey {
        let is_ink = |x: usize, y: usize| (left..left + 3).contains(&x) && (9..23).contains(&y);
        Grey::new(CROP, CROP, |x, y| if is_ink(x, y) { paper / 4.0 } else { paper })
    }

    #[test]
    fn a_shadow_or_a_shift_changes_neither_measure() {
        assert_eq!(contrast(&bar(14, 200.0)), 0.75);
        assert_eq!(contrast(&bar(14, 80.0)), 0.75);
        assert!(likeness(&bar(14, 200.0), &bar(17, 80.0)) > 0.99);
        assert!(likeness(&bar(14, 200.0), &bar(14, 200.0).transposed()) < 0.5);
    }
}
