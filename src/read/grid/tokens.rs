//! The ways in which a line is cut into cells. A token is a slice of its line,
//! so it knows its own place.

use super::columns::{self};
use crate::read::cells::separators::{has_blank_holes, is_bar, is_separator, words};

/// Between two of these, an empty field is a hole. `|` stands for any bar.
const DELIMITERS: [char; 5] = ['\t', ',', ';', '&', '|'];
/// A row of the smallest grid has this many delimiters.
const FEWEST_DELIMITERS: usize = 3;
/// More cells than a line with a whole grid has, even a damaged one.
const MOST_CELLS: usize = 1500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    /// At each delimiter.
    Fields(char),
    /// At each bar between the first and the last, as in a Markdown table.
    Framed,
    /// At each run of bars, as in `[5][3][ ]`.
    Bars,
    Words,
    Characters,
    /// By position, with so many cells between two bars.
    Columns(usize),
}

impl Cut {
    /// The cuts that could make cells of a line, the most particular first.
    pub fn all(text: &str) -> Vec<Self> {
        let mut cuts = vec![Self::Words];
        let bars = text.matches(is_bar).count();
        cuts.extend((bars > FEWEST_DELIMITERS).then_some(Self::Framed));
        for delimiter in DELIMITERS {
            let count = match delimiter {
                '|' => bars,
                _ => text.bytes().filter(|&byte| char::from(byte) == delimiter).count(),
            };
            cuts.extend((count >= FEWEST_DELIMITERS).then_some(Self::Fields(delimiter)));
        }
        cuts.push(Self::Characters);
        cuts.extend((bars >= FEWEST_DELIMITERS).then_some(Self::Bars));
        cuts
    }

    /// Whether a hole can be an empty token.
    pub fn has_blanks(self) -> bool {
        matches!(self, Self::Fields(_) | Self::Framed | Self::Bars)
    }

    pub fn box_width(self) -> Option<usize> {
        if let Self::Columns(per_box) = self { Some(per_box) } else { None }
    }

    pub fn apply(self, text: &str) -> Option<Vec<&str>> {
        fn tokens<'a>(parts: impl Iterator<Item = &'a str>) -> Option<Vec<&'a str>> {
            let trimmed = |part: &'a str| match part.len() {
                1 if part.as_bytes()[0].is_ascii_alphanumeric() => part,
                _ => part.trim_matches([' ', '\t', '"', '\'', '[', ']']),
            };
            let mut tokens = Vec::with_capacity(16);
            tokens.extend(parts.take(MOST_CELLS).map(trimmed));
            Some(tokens)
        }
        match self {
            Self::Columns(per_box) => columns::between_bars(text, per_box),
            Self::Fields('|') => tokens(text.split(is_bar)),
            Self::Fields(delimiter) => tokens(text.split(delimiter)),
            Self::Framed => {
                tokens(text.trim().strip_prefix(is_bar)?.strip_suffix(is_bar)?.split(is_bar))
            }
            Self::Bars => tokens(text.trim().split(is_bar).filter(|part| !part.is_empty())),
            Self::Characters if text.bytes().all(|byte| matches!(byte, b'.' | b'0'..=b'9')) => {
                Some((0..text.len().min(MOST_CELLS)).map(|place| &text[place..=place]).collect())
            }
            _ if has_blank_holes(text) => None,
            Self::Words => tokens(words(text)),
            Self::Characters => tokens(text.matches(|character| !is_separator(character))),
        }
    }
}
