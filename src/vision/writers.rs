//! Who made each digit: the printer, the player, or the other side of the page.
//!
//! The network judges each cell alone, and takes a neat hand for print now and then. But all the
//! printed 7s of one picture look alike. So a digit that is like a surely printed one is print too,
//! and one that is unlike all of those, or paler, is likelier to be written.

use super::grey::Grey;
use super::ink;
use super::network::Belief;
use super::quantile::median;

/// A digit with less than this share of the print's contrast shows through from the back, or was
/// rubbed out. A light pencil has 0.3, and print in glare 0.45.
const FAINTEST_PRINT: f32 = 0.3;
const FAINTEST_WRITING: f32 = 0.2;
/// A picture has handwriting only if some digit is written with this probability. In blurred print,
/// single digits come to 0.9.
const SURELY_WRITTEN: f32 = 0.93;
/// A digit that is written with less than this probability is a sample of the print.
const SURELY_PRINTED: f32 = 0.02;
/// Each picture has a usual likeness between two prints of one digit. A digit that falls short of that
/// by less than `LIKE_PRINT` is nearly always printed, and one that does by more than `UNLIKE_PRINT` is
/// mostly written.
const LIKE_PRINT: f32 = 0.04;
const UNLIKE_PRINT: f32 = 0.09;
/// Only one printed digit in a hundred has less than this share of the print's usual contrast.
const PALER_THAN_PRINT: f32 = 0.7;
/// What each such finding adds to the logarithm of the odds that a digit is written, or takes from it.
const WEIGHT_OF_A_FINDING: f32 = 4.0;
/// Where there is handwriting at all, the network's odds of it are too low by this logarithm.
const LEANING_TO_WRITING: f32 = 1.5;
/// No probability is taken as nearer than this to 0 or 1.
const LEAST_DOUBT: f32 = 1e-4;

/// One cell, with who made it.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub belief: Belief,
    /// The logarithm of the odds that its digit is handwritten.
    pub writing_odds: f32,
    /// Its contrast, as a share of the print's.
    pub strength: f32,
}

impl Mark {
    pub fn is_written(&self) -> bool {
        self.writing_odds > 0.0
    }

    /// Whether it is so surely a printed digit that others can be compared with it.
    fn is_sample(&self) -> bool {
        let Self { belief, strength, .. } = self;
        belief.value() > 0 && belief.handwritten < SURELY_PRINTED && *strength >= PALER_THAN_PRINT
    }
}

/// The cells of a grid, in reading order.
pub(super) fn marks(beliefs: &[Belief], crops: &[Grey]) -> Vec<Mark> {
    let digits = Vec::from_iter((0..beliefs.len()).filter(|&cell| beliefs[cell].value() > 0));
    let print_contrast = print_contrast(&digits, beliefs, crops);
    let mut marks = Vec::new();
    for (belief, crop) in beliefs.iter().zip(crops) {
        let strength = ink::contrast(crop) / print_contrast;
        let faintest = if belief.looks_written() { FAINTEST_WRITING } else { FAINTEST_PRINT };
        let belief = if strength < faintest { Belief::blank() } else { *belief };
        marks.push(Mark { belief, writing_odds: f32::NEG_INFINITY, strength });
    }
    if digits.iter().any(|&cell| marks[cell].belief.handwritten > SURELY_WRITTEN) {
        set_writing_odds(&mut marks, crops);
    }
    marks
}

/// The median contrast of the digits that look printed.
fn print_contrast(digits: &[usize], beliefs: &[Belief], crops: &[Grey]) -> f32 {
    let printed = digits.iter().filter(|&&cell| !beliefs[cell].looks_written());
    median(printed.map(|&cell| ink::contrast(&crops[cell])).collect()).max(f32::EPSILON)
}

fn set_writing_odds(marks: &mut [Mark], crops: &[Grey]) {
    let likenesses =
        Vec::from_iter((0..marks.len()).map(|cell| likeness_to_print(cell, marks, crops)));
    let of_samples = marks.iter().zip(&likenesses).filter(|(mark, _)| mark.is_sample());
    let usual = median(of_samples.filter_map(|(_, &likeness)| likeness).collect());
    for (mark, likeness) in marks.iter_mut().zip(likenesses) {
        mark.writing_odds = writing_odds(mark, likeness.map(|likeness| usual - likeness));
    }
}

/// `unlikeness` is by how much less than usual the digit is like the print, if that is known.
fn writing_odds(mark: &Mark, unlikeness: Option<f32>) -> f32 {
    let probability = mark.belief.handwritten.clamp(LEAST_DOUBT, 1.0 - LEAST_DOUBT);
    let mut odds = (probability / (1.0 - probability)).ln() + LEANING_TO_WRITING;
    if mark.belief.value() > 0 && mark.strength < PALER_THAN_PRINT {
        odds += WEIGHT_OF_A_FINDING;
    }
    match unlikeness {
        Some(gap) if gap < LIKE_PRINT => odds - WEIGHT_OF_A_FINDING,
        Some(gap) if gap > UNLIKE_PRINT => odds + WEIGHT_OF_A_FINDING,
        _ => odds,
    }
}

/// How like a digit is to the best of the other samples with its value, if there are any.
fn likeness_to_print(cell: usize, marks: &[Mark], crops: &[Grey]) -> Option<f32> {
    let value = marks[cell].belief.value();
    let others = (0..marks.len()).filter(|&other| other != cell && marks[other].is_sample());
    let samples = others.filter(|&other| marks[other].belief.value() == value);
    samples.map(|other| ink::likeness(&crops[cell], &crops[other])).max_by(f32::total_cmp)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_neat_digit_is_written_if_it_is_unlike_the_print_or_paler() {
        let mut belief = Belief { handwritten: 0.05, ..Belief::default() };
        belief.values[7] = 1.0;
        let odds = |strength, unlikeness| {
            writing_odds(&Mark { belief, writing_odds: 0.0, strength }, unlikeness)
        };
        assert!(odds(1.0, None) < 0.0);
        assert!(odds(1.0, Some(0.2)) > 0.0);
        assert!(odds(0.5, None) > 0.0);
        assert!(odds(0.5, Some(0.0)) < 0.0);
    }
}
