//! Row labels and column labels.

use crate::read::cells::separators::is_bar;
use crate::read::cells::separators::words;
use crate::read::input::offset_in;

/// Fewer labels than this count up by chance.
const FEWEST_LABELS: usize = 4;

/// The number of a label such as `3`, `3.`, `C` or `r3`.
pub(crate) fn number(label: &str) -> Option<usize> {
    if let [digit @ b'0'..=b'9'] = label.as_bytes() {
        return Some(usize::from(digit - b'0'));
    }
    let label = label.trim_matches('*');
    let label = label.strip_suffix(".0").or(label.strip_suffix('.')).unwrap_or(label);
    let digits = label.trim_start_matches(|c: char| c.is_ascii_alphabetic() || " _".contains(c));
    match (&label.as_bytes()[..label.len() - digits.len()], digits.len()) {
        ([letter], 0) if letter.is_ascii_alphabetic() => {
            Some(usize::from(letter.to_ascii_lowercase() - b'a') + 1)
        }
        (_, 1 | 2) if digits.bytes().all(|byte| byte.is_ascii_digit()) => digits.parse().ok(),
        _ => None,
    }
}

/// A row's label, and the rest of the row.
pub(crate) fn split_label(text: &str) -> Option<(&str, &str)> {
    let label = words(text).next().filter(|label| number(label).is_some())?;
    let rest = &text[offset_in(text, label) + label.len()..];
    let rest = rest.trim_start_matches([':', ')']);
    // A frame can have its labels on both sides.
    let before_twin = rest.trim_end().strip_suffix(label).map(str::trim_end);
    let is_framed = |row: &&str| {
        row.ends_with(is_bar)
            && row.trim_start().starts_with(is_bar)
            && row.matches(is_bar).count() > 2
    };
    Some((label, before_twin.filter(is_framed).unwrap_or(rest)))
}

/// Whether tokens count up from 0, 1 or A. Margins may be blank, one label in nine may be lost, and
/// the corner above the row labels may hold anything.
pub(crate) fn counts_up<'a>(tokens: impl Iterator<Item = &'a str> + Clone) -> bool {
    let from = |corner: usize| {
        let (mut next, mut count, mut blanks, mut lost) = (None, 0, 0, 0);
        for token in tokens.clone().skip_while(|token| token.is_empty()).skip(corner) {
            if token.is_empty() {
                blanks += 1;
                continue;
            }
            let Some(label) = number(token) else { return false };
            match next {
                None if label <= 1 => {}
                // Rows lettered A to J leave out I.
                Some(next) if label == next || label == 10 && token.eq_ignore_ascii_case("j") => {}
                Some(next) if label == next + 1 && blanks == 1 => lost += 1,
                _ => return false,
            }
            (next, count, blanks) = (Some(label + 1), count + 1, 0);
        }
        count >= FEWEST_LABELS && lost <= count / 8
    };
    from(0) || from(1)
}

/// Whether a line numbers or letters the columns.
pub(crate) fn is_header(text: &str) -> bool {
    counts_up(words(text)) || counts_up(text.trim().matches(|_| true))
}
