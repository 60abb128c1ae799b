//! The ways in which a line is split into cells.
//!
//! A *cut* is one such way, and a *token* is one of the pieces. The line `5,,12,.` has four tokens
//! when it is cut at commas, of which one is empty. A token is a slice of its line, so it knows its
//! own place.

use std::fmt;

use super::columns;
use crate::read::cells::separators::{has_blank_holes, is_bar, is_separator, words};
use crate::read::input::offset_in;

/// Between two of these, an empty field is a hole. `|` stands for any bar.
const DELIMITERS: [char; 5] = ['\t', ',', ';', '&', '|'];
/// A row of the smallest grid, `1,2,3,4`, has this many delimiters.
const FEWEST_DELIMITERS: usize = 3;
/// More than a 25×25 and its solution on one line have. The rest of a longer line is not split.
const MOST_TOKENS: usize = 1500;
/// Room for a row of a 16×16, so that most rows are allocated once.
const USUAL_TOKENS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    /// At each delimiter, as in `5,3,,`.
    Fields(char),
    /// At each bar between the first and the last, as in Markdown's `| 5 | 3 |   |`.
    Framed,
    /// At each run of bars, as in `[5][3][ ]`.
    Bars,
    /// At each run of separators, as in `5 3 . | . 7 .`.
    Words,
    /// After each character that is no separator, as in `53.|.7.`.
    Characters,
    /// By position, with so many cells between two bars, as in `| 5 3   |   7   |`.
    Columns(usize),
    /// The same, for cells side by side with a space next to each bar, as in `| 53  |  7  |`.
    PaddedColumns(usize),
}

impl Cut {
    /// The cuts that could make cells of a line, in the order in which to try them.
    pub fn all(text: &str) -> Vec<Self> {
        let mut cuts = vec![Self::Words];
        let bars = text.matches(is_bar).count();
        if bars > FEWEST_DELIMITERS {
            cuts.push(Self::Framed);
        }
        for delimiter in DELIMITERS {
            let count = match delimiter {
                '|' => bars,
                _ => text.bytes().filter(|&byte| char::from(byte) == delimiter).count(),
            };
            if count >= FEWEST_DELIMITERS {
                cuts.push(Self::Fields(delimiter));
            }
        }
        cuts.push(Self::Characters);
        if bars >= FEWEST_DELIMITERS {
            cuts.push(Self::Bars);
        }
        cuts
    }

    /// Whether a hole can be an empty field.
    pub fn has_blanks(self) -> bool {
        matches!(self, Self::Fields(_) | Self::Framed | Self::Bars)
    }

    /// The cells across a box, for a cut by position.
    pub fn box_width(self) -> Option<usize> {
        match self {
            Self::Columns(per_box) | Self::PaddedColumns(per_box) => Some(per_box),
            _ => None,
        }
    }

    /// The tokens of a line, or `None` if it cannot be cut in this way.
    pub fn apply(self, text: &str) -> Option<Vec<&str>> {
        match self {
            Self::Columns(per_box) => columns::between_bars(text, per_box),
            Self::PaddedColumns(per_box) => columns::between_padded_bars(text, per_box),
            Self::Fields('|') => Some(tokens(text.split(is_bar))),
            Self::Fields(delimiter) => Some(tokens(text.split(delimiter))),
            Self::Framed => {
                let inside = text.trim().strip_prefix(is_bar)?.strip_suffix(is_bar)?;
                Some(tokens(inside.split(is_bar)))
            }
            Self::Bars => Some(tokens(text.trim().split(is_bar).filter(|part| !part.is_empty()))),
            Self::Characters if text.bytes().all(|byte| matches!(byte, b'.' | b'0'..=b'9')) => {
                Some((0..text.len().min(MOST_TOKENS)).map(|place| &text[place..=place]).collect())
            }
            // The commonest rows have only spaces between their cells, and nothing to trim.
            Self::Words if text.bytes().all(|byte| matches!(byte, b' ' | b'.' | b'0'..=b'9')) => {
                let mut tokens = Vec::with_capacity(USUAL_TOKENS);
                tokens.extend(text.split_ascii_whitespace().take(MOST_TOKENS));
                Some(tokens)
            }
            // These two cuts drop an empty field, which would move the values after it.
            Self::Words | Self::Characters if has_blank_holes(text) => None,
            Self::Words => match split_at_arrow(text) {
                Some([left, right]) => Some(tokens(words(left).chain(words(right)))),
                None => Some(tokens(words(text))),
            },
            Self::Characters => match split_at_arrow(text) {
                Some([left, right]) => Some(tokens(characters(left).chain(characters(right)))),
                None => Some(tokens(characters(text))),
            },
        }
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Fields(delimiter) => write!(f, "split at each {delimiter:?}"),
            Self::Framed => f.write_str("split at the bars inside a frame"),
            Self::Bars => f.write_str("split at runs of bars"),
            Self::Words => f.write_str("split into words"),
            Self::Characters => f.write_str("split into characters"),
            Self::PaddedColumns(per_box) => {
                write!(f, "split by position with {per_box} cells and padding to a box")
            }
            Self::Columns(per_box) => write!(f, "split by position with {per_box} cells to a box"),
        }
    }
}

fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.matches(|character| !is_separator(character))
}

/// The two sides of an arrow that leads from a grid to the one beside it. They are equally long,
/// which tells them from a move such as `r1c2 -> 7`.
fn split_at_arrow(text: &str) -> Option<[&str; 2]> {
    // Most lines have no arrowhead, and need not be split again.
    if text.is_ascii() && !text.contains('>') {
        return None;
    }
    let arrow = text.split_whitespace().find(|word| is_arrow(word))?;
    let start = offset_in(text, arrow);
    let (left, right) = (&text[..start], &text[start + arrow.len()..]);
    let is_even = words(left).count() == words(right).count()
        || characters(left).count() == characters(right).count();
    if is_even { Some([left, right]) } else { None }
}

/// Whether a word is like `->`, `==>` or `→`.
fn is_arrow(word: &str) -> bool {
    let head = word.trim_start_matches(['-', '=', '~', '─']);
    !head.is_empty() && head.chars().all(|character| ">→⇒⟶⟹➔➜➡⇨▶►".contains(character))
}

fn tokens<'a>(parts: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut tokens = Vec::with_capacity(USUAL_TOKENS);
    tokens.extend(parts.take(MOST_TOKENS).map(without_wrapping));
    tokens
}

/// A token without the padding, quotes and brackets round it.
fn without_wrapping(part: &str) -> &str {
    match part.as_bytes() {
        [only] if only.is_ascii_alphanumeric() => part,
        _ => part.trim_matches([' ', '\t', '"', '\'', '[', ']']),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_cut_splits_its_own_kind_of_line() {
        assert_eq!(Cut::Fields(',').apply("5,,\"12\",.").unwrap(), ["5", "", "12", "."]);
        assert_eq!(Cut::Framed.apply("| 5 |   | 3 |").unwrap(), ["5", "", "3"]);
        assert_eq!(Cut::Bars.apply("[5][ ][3]").unwrap(), ["5", "", "3"]);
        assert_eq!(Cut::Words.apply("5 . | 12 .").unwrap(), ["5", ".", "12", "."]);
        assert_eq!(Cut::Characters.apply("5.|3.").unwrap(), ["5", ".", "3", "."]);
    }

    #[test]
    fn words_never_drop_an_empty_field() {
        assert_eq!(Cut::Words.apply("5,,3,4"), None);
    }

    #[test]
    fn fields_need_three_delimiters() {
        assert!(Cut::all("1,2,3,4").contains(&Cut::Fields(',')));
        assert!(!Cut::all("1,2,3").contains(&Cut::Fields(',')));
    }

    #[test]
    fn a_very_long_line_is_split_only_so_far() {
        assert_eq!(Cut::Words.apply(&"1 ".repeat(1500)).unwrap().len(), 1500);
        assert_eq!(Cut::Words.apply(&"1 ".repeat(1501)).unwrap().len(), 1500);
    }

    #[test]
    fn an_arrow_between_two_grids_is_no_cell() {
        assert_eq!(Cut::Words.apply("1 .  ->  1 2").unwrap(), ["1", ".", "1", "2"]);
        assert_eq!(Cut::Characters.apply("1. ⇒ 12").unwrap(), ["1", ".", "1", "2"]);
        assert_eq!(Cut::Words.apply("1 . -> 2").unwrap(), ["1", ".", "->", "2"]);
    }
}
