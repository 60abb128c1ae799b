//! Which of a grid's symbols are values, and which mark a hole.

use super::mark::{HIGHEST_DIGIT, Mark, X};
use crate::puzzle::Alphabet;
use crate::read::warning::Warning;

/// What kinds of mark a grid has.
#[derive(Default)]
pub(super) struct Census {
    size: usize,
    zeros: usize,
    exes: usize,
    blanks: usize,
    digits: usize,
    letters: usize,
    highest_number: u8,
    highest_letter: u8,
    /// A bit for each ASCII character that marks a hole.
    hole_marks: u128,
    pub has_candidates: bool,
    pub lowercase: bool,
}

impl Census {
    pub fn of(marks: &[Mark], size: usize) -> Self {
        let mut census = Self { size, ..Self::default() };
        for &mark in marks {
            match mark {
                Mark::Hole(character) => {
                    census.hole_marks |= 1 << u32::from(character);
                    census.blanks += usize::from(character == ' ');
                }
                Mark::Number(number) => {
                    census.zeros += usize::from(number == 0);
                    census.digits += usize::from(number != 0);
                    census.highest_number = census.highest_number.max(number);
                }
                Mark::Letter(X, _) => census.exes += 1,
                Mark::Letter(place, lowercase) => {
                    census.letters += 1;
                    census.highest_letter = census.highest_letter.max(place);
                    census.lowercase = lowercase;
                }
                Mark::Candidates(_) => census.has_candidates = true,
            }
        }
        census
    }

    pub fn has_holes(&self) -> bool {
        self.hole_marks != 0 || self.zeros > 0
    }

    fn is_lettered(&self) -> bool {
        self.letters > 0 && self.digits == 0
    }

    pub fn x_is_value(&self) -> bool {
        let holes_are_otherwise = self.hole_marks != 0 || self.zeros > 0 || self.exes <= self.size;
        self.is_lettered() && self.size >= X.into() && holes_are_otherwise
    }

    /// Whether the symbol for the highest value, when values count from 1, is there.
    fn reaches_top(&self) -> bool {
        usize::from(self.highest_number) >= self.size
            || usize::from(self.highest_letter) + HIGHEST_DIGIT >= self.size && self.letters > 0
    }

    pub fn alphabet(&self) -> Alphabet {
        let holes_are_otherwise = self.hole_marks != 0 || self.exes > 0 || self.zeros == self.size;
        let zero_is_value = self.size > HIGHEST_DIGIT
            && (1..=self.size).contains(&self.zeros)
            && holes_are_otherwise
            && !self.reaches_top();
        match (self.letters > 0, zero_is_value) {
            _ if self.is_lettered() => Alphabet::Letters,
            (true, true) => Alphabet::Hex,
            (true, false) => Alphabet::DigitsThenLetters,
            (false, true) => Alphabet::NumbersFromZero,
            (false, false) => Alphabet::Numbers,
        }
    }

    pub fn doubts(&self, alphabet: Alphabet) -> Vec<Warning> {
        let mut doubts = Vec::new();
        let zero_is_hole =
            self.zeros > 0 && !matches!(alphabet, Alphabet::Hex | Alphabet::NumbersFromZero);
        let x_is_hole = self.exes > 0 && !self.x_is_value();
        let marks =
            (self.hole_marks | u128::from(zero_is_hole) << b'0' | u128::from(x_is_hole) << b'x')
                & !(1 << b' ');
        if marks.count_ones() > 1 && (marks != (1 << b'0' | 1 << b'.') || !self.reaches_top()) {
            let used = (0..128u8).filter(|&code| marks >> code & 1 == 1).map(char::from);
            doubts.push(Warning::SeveralHoleMarks(used.collect()));
        }
        if [1, self.size].contains(&self.blanks) && marks != 0 {
            doubts.push(Warning::BlankAmongHoleMarks { is_one_cell: self.blanks == 1 });
        }
        if (10..=12).contains(&self.size) && self.highest_number == 9 && self.letters == 0 {
            doubts.push(Warning::NoClueAboveNine { size: self.size });
        }
        if alphabet == Alphabet::DigitsThenLetters
            && self.size == 16
            && self.zeros == 0
            && !self.reaches_top()
        {
            doubts.push(Warning::NeitherZeroNorG);
        }
        doubts
    }
}
