//! The separators, and the ways in which a line is cut into cells. A token is a slice of its line,
//! so it knows its own place.

use super::columns::{self, is_bar};

/// Between two of these, an empty field is a hole. `|` stands for any bar.
const DELIMITERS: [char; 5] = ['\t', ',', ';', '&', '|'];
/// A row of the smallest grid has this many delimiters.
const FEWEST_DELIMITERS: usize = 3;
/// More cells than a line with a whole grid has, even a damaged one.
const MOST_CELLS: usize = 1500;

pub(crate) fn is_separator(character: char) -> bool {
    matches!(character, ' ' | '\t' | ',' | ';' | '&' | ':' | '/' | '\\')
        || matches!(character, '"' | '\'' | '`' | '(' | ')' | '{' | '}')
        || is_bar(character)
}

/// What stands between runs of separators.
pub(crate) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The parts of a line that an id, a puzzle, a rating or a solution could each be.
pub(crate) fn fields(line: &str) -> impl Iterator<Item = &str> {
    let comment = line.contains('#').then(|| line.find(" #")).flatten();
    // A slip inside a puzzle must not part it, so that the error can name the slip's cell.
    let parts_fields = |c: char| c == '=' || c.is_ascii() && is_separator(c) && c != '!';
    let parts = line[..comment.unwrap_or(line.len())].split(parts_fields);
    parts.filter(|text| !text.is_empty())
}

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

/// Whether a line leaves a field empty between two values.
pub(crate) fn has_empty_field(text: &str) -> bool {
    let is_delimiter = |byte: u8| matches!(byte, b'\t' | b',' | b';');
    let inner = text.trim_matches(|c: char| !c.is_ascii_alphanumeric());
    inner.as_bytes().windows(2).any(|pair| pair[0] == pair[1] && is_delimiter(pair[0]))
}

/// Whether such fields are a line's only mark for a hole. To drop them would move its values.
pub(crate) fn has_blank_holes(text: &str) -> bool {
    has_empty_field(text)
        && !text.contains(['.', '0', '_', '-', '*', '?'])
        && words(text.trim_matches(|c: char| !c.is_ascii_alphanumeric()))
            .all(|word| word.len() <= 2)
}
