//! One cell as it is written.

use crate::puzzle::Digits;

/// Up to this side a value is one digit, so several side by side are pencil marks.
pub(crate) const HIGHEST_DIGIT: usize = 9;
/// The place of X among the letters.
pub(super) const X: u8 = 24;

/// One cell, before the puzzle's alphabet is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    /// A space stands for an empty field.
    Hole(char),
    Number(u8),
    /// Its place in the alphabet from 1, and whether it is lower case.
    Letter(u8, bool),
    Candidates(Digits),
}

impl Mark {
    pub fn from_char(character: char) -> Option<Self> {
        match character {
            '0'..='9' => Some(Self::Number(character as u8 - b'0')),
            'A'..='Z' => Some(Self::Letter(character as u8 - b'A' + 1, false)),
            'a'..='z' => Some(Self::Letter(character as u8 - b'a' + 1, true)),
            '.' | '_' | '-' | '*' | '?' | '+' => Some(Self::Hole(character)),
            _ => None,
        }
    }

    /// Reads one cell of a grid of side `size`.
    pub fn parse(text: &str, size: usize) -> Option<Self> {
        if let [only @ (b'0'..=b'9' | b'.')] = text.as_bytes() {
            return Self::from_char(char::from(*only));
        }
        let text = text.trim_matches([' ', '\t', '"', '\'']);
        match text.as_bytes() {
            [] | b"None" | b"null" | b"NULL" | b"nil" | b"NaN" | b"nan" | b"NA" | b"blank" => {
                return Some(Self::Hole(' '));
            }
            [only] => return Self::from_char(char::from(*only)),
            b"-1" | b"-1.0" => return Some(Self::Hole('-')),
            b".." | b"__" | b"--" | b"**" => return text.chars().next().map(Self::Hole),
            _ => {}
        }
        // Markdown sets clues in bold, and SudoCue marks a player's own entries with `u`.
        let text = text.strip_prefix("**").unwrap_or(text);
        let text = text.strip_suffix("**").unwrap_or(text);
        let text = text.strip_prefix('u').unwrap_or(text);
        if text.contains("e+0") || text.contains("E+0") {
            // As NumPy or a spreadsheet saves a table.
            return text
                .parse::<f64>()
                .ok()
                .filter(|number| number.fract() == 0.0 && (0.0..100.0).contains(number))
                .map(|number| Self::Number(number as u8));
        }
        let (digits, fraction) = text.split_once('.').unwrap_or((text, ""));
        if !["", "0", "00"].contains(&fraction)
            || digits.is_empty()
            || !digits.bytes().all(|byte| byte.is_ascii_digit())
        {
            return None;
        }
        if size <= HIGHEST_DIGIT && digits.len() > 1 && !digits.contains('0') {
            let candidates: Digits = digits.bytes().map(|byte| byte - b'0').collect();
            return (candidates.len() == digits.len() && digits == text)
                .then_some(Self::Candidates(candidates));
        }
        digits.parse().ok().filter(|_| digits.len() <= 2).map(Self::Number)
    }

    /// Reads one cell before the side of its grid is known.
    pub fn of_any_size(text: &str) -> Option<Self> {
        Self::parse(text, HIGHEST_DIGIT).or_else(|| Self::parse(text, HIGHEST_DIGIT + 1))
    }

    pub fn may_be_hole(self) -> bool {
        matches!(self, Self::Hole(_) | Self::Number(0) | Self::Letter(X, _))
    }

    /// The place of a letter that cannot be a hole.
    fn letter(self) -> Option<u8> {
        match self {
            Self::Letter(place, _) if place != X => Some(place),
            _ => None,
        }
    }

    pub fn is_digit(self) -> bool {
        matches!(self, Self::Number(1..) | Self::Candidates(_))
    }
}

/// Whether the letters among some marks could be values in a grid of side `size`, not words.
pub(crate) fn letters_fit(marks: &[Mark], size: usize) -> bool {
    let reach = if marks.iter().any(|mark| mark.is_digit()) {
        size.saturating_sub(HIGHEST_DIGIT)
    } else {
        size
    };
    marks.iter().filter_map(|mark| mark.letter()).all(|place| usize::from(place) <= reach)
}
