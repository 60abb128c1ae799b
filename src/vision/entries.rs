//! Reads a player's digits, with the puzzle's solution as a prior.
//!
//! Nearly every entry is right, so a digit that could be the right one is taken as that. But a hint
//! must name a mistake, so a digit that is clearly another is never repaired. Whatever lies between
//! is *unclear*: it is left out, and nobody is blamed for it.

use super::writers::Mark;

/// A digit is taken as the solution's if the network gives that at least this probability.
const COULD_BE_RIGHT: f32 = 0.05;
/// Between that and this, it is unclear, however much it looks like another.
const RULED_OUT: f32 = 0.01;
/// A digit is taken as it looks, right or wrong, from this probability on.
const CLEAR: f32 = 0.9;
/// A digit with less than this share of the print's contrast may have been rubbed out.
const WEAKEST_TO_BLAME: f32 = 0.3;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Written {
    Nothing,
    Digit(u8),
    Unclear,
}

/// `right` is the cell's value in the solution, if there is just one.
pub(super) fn read(mark: &Mark, right: Option<u8>) -> Written {
    let belief = &mark.belief;
    if belief.value() == 0 {
        return Written::Nothing;
    }
    let is_clear = belief.confidence() >= CLEAR && mark.strength >= WEAKEST_TO_BLAME;
    let chance_of_right = right.map_or(0.0, |value| belief.values[usize::from(value)]);
    match right {
        Some(value) if chance_of_right >= COULD_BE_RIGHT => Written::Digit(value),
        _ if is_clear && chance_of_right < RULED_OUT => Written::Digit(belief.value()),
        _ => Written::Unclear,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vision::network::Belief;

    /// A digit that looks like a 7, and otherwise like a 1.
    fn seven(probability: f32, strength: f32) -> Mark {
        let mut belief = Belief::default();
        (belief.values[7], belief.values[1]) = (probability, 1.0 - probability);
        Mark { belief, writing_odds: 5.0, strength }
    }

    #[test]
    fn a_digit_that_could_be_right_is_right() {
        assert_eq!(read(&seven(0.9, 1.0), Some(1)), Written::Digit(1));
    }

    #[test]
    fn only_a_clear_and_firm_digit_is_a_mistake() {
        assert_eq!(read(&seven(0.999, 1.0), Some(1)), Written::Digit(7));
        assert_eq!(read(&seven(0.97, 1.0), Some(1)), Written::Unclear);
        assert_eq!(read(&seven(0.999, 0.25), Some(1)), Written::Unclear);
        assert_eq!(read(&seven(0.7, 1.0), Some(2)), Written::Unclear);
        assert_eq!(read(&seven(0.7, 1.0), None), Written::Unclear);
    }
}
