//! Labels that number the rows and the columns.
//!
//! ```text
//!    1 2 3 4     a header: the labels of the columns
//! A  1 . . .     `A` is a row label, whose number is 1
//! ```

use crate::read::cells::separators::{is_bar, words};
use crate::read::input::offset_in;

/// `1 2 3` counts up by chance in many a row. A 4×4 has this many labels.
const FEWEST_LABELS: usize = 4;
/// One label of a 9×9 may be lost, which leaves eight.
const LABELS_PER_LOST_ONE: usize = 8;
/// The two sides of a frame, and one bar between boxes.
const FEWEST_BARS_IN_A_FRAME: usize = 3;
const NUMBER_OF_J: usize = 10;

/// The number of a label such as `3`, `3.`, `C` or `r3`.
pub(crate) fn number(label: &str) -> Option<usize> {
    if let [digit @ b'0'..=b'9'] = label.as_bytes() {
        return Some(usize::from(digit - b'0'));
    }
    let label = label.trim_matches('*');
    let label = label.strip_suffix(".0").or(label.strip_suffix('.')).unwrap_or(label);
    if let [letter] = label.as_bytes()
        && letter.is_ascii_alphabetic()
    {
        return Some(usize::from(letter.to_ascii_lowercase() - b'a') + 1);
    }
    let digits = label.trim_start_matches(|c: char| c.is_ascii_alphabetic() || " _".contains(c));
    match digits.as_bytes() {
        [b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9'] => digits.parse().ok(),
        _ => None,
    }
}

/// Whether labels could start with this one: 0, 1 or A.
pub(super) fn is_first_label(token: &str) -> bool {
    matches!(number(token), Some(0 | 1))
}

/// A row's label, and the rest of the row.
pub(crate) fn split_label(text: &str) -> Option<(&str, &str)> {
    let label = words(text).next().filter(|label| number(label).is_some())?;
    let rest = &text[offset_in(text, label) + label.len()..];
    let rest = rest.trim_start_matches([':', ')']);
    // A frame can have its labels on both sides.
    match rest.trim_end().strip_suffix(label).map(str::trim_end) {
        Some(inside) if is_framed(inside) => Some((label, inside)),
        _ => Some((label, rest)),
    }
}

fn is_framed(row: &str) -> bool {
    row.ends_with(is_bar)
        && row.trim_start().starts_with(is_bar)
        && row.matches(is_bar).count() >= FEWEST_BARS_IN_A_FRAME
}

/// Whether tokens count up from 0, 1 or A. Margins may be blank, one label in nine may be lost, and
/// the corner above the row labels may hold anything.
pub(crate) fn counts_up<'a>(tokens: impl Iterator<Item = &'a str> + Clone) -> bool {
    let after_margin = tokens.skip_while(|token| token.is_empty());
    all_count_up(after_margin.clone()) || all_count_up(after_margin.skip(1))
}

fn all_count_up<'a>(tokens: impl Iterator<Item = &'a str>) -> bool {
    let mut expected = None;
    let mut labels = 0;
    let mut lost = 0;
    let mut blanks_before = 0;
    for token in tokens {
        if token.is_empty() {
            blanks_before += 1;
            continue;
        }
        let Some(label) = number(token) else { return false };
        match expected {
            None if label <= 1 => {}
            Some(expected) if label == expected => {}
            // Rows lettered A to J leave out I.
            Some(_) if label == NUMBER_OF_J && token.eq_ignore_ascii_case("j") => {}
            Some(expected) if label == expected + 1 && blanks_before == 1 => lost += 1,
            _ => return false,
        }
        expected = Some(label + 1);
        labels += 1;
        blanks_before = 0;
    }
    labels >= FEWEST_LABELS && lost <= labels / LABELS_PER_LOST_ONE
}

/// Whether a line numbers or letters the columns.
pub(crate) fn is_header(text: &str) -> bool {
    counts_up(words(text)) || counts_up(text.trim().matches(|_| true))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_a_letter_or_has_one_or_two_digits() {
        for label in ["3", "3.", "3.0", "C", "r3", "**3**", "row 03"] {
            assert_eq!(number(label), Some(3), "{label}");
        }
        assert_eq!(number("003"), None);
        assert_eq!(number("row"), None);
    }

    #[test]
    fn a_header_has_four_labels_or_more() {
        assert!(is_header("1 2 3 4"));
        assert!(is_header("ABCDEFGHJ"));
        assert!(!is_header("1 2 3"));
    }

    #[test]
    fn one_label_in_nine_may_be_lost() {
        assert!(counts_up("1,2,3,,5,6,7,8,9".split(',')));
        assert!(!counts_up("1,2,3,,5,6,7,8".split(',')));
    }

    #[test]
    fn only_a_frame_repeats_its_label() {
        assert_eq!(split_label("1 |..|.2| 1"), Some(("1", " |..|.2|")));
        assert_eq!(split_label("1 |...2| 1"), Some(("1", " |...2| 1")));
    }
}
