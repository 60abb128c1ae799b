//! One line as a row of a table.
//!
//! The first row of a table sets its *style*: how lines are cut, and into how many tokens. Each
//! line's *fit* says how well it keeps to that. Under `1 . . 4`:
//!
//! ```text
//! . 2 . .        values
//! a1 a1 b2 b2    labels, which name cages or regions
//! . 2 .          faulty
//! ```

use super::axis::Content;
use super::classify::LONGEST_LABEL;
use super::error_values::{starts_with_error_value, text_of_row};
use super::headers::{self, counts_up};
use super::tokens::Cut;
use crate::puzzle::Shape;
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::input::{Page, is_bare};

const LARGEST_SIDE: usize = *Shape::SIZES.end();
/// `-|-|-|-|-` has more, and a divider between the three boxes of `---|---|---` has fewer.
const FEWEST_BARS_IN_MARKDOWN: usize = 4;

/// What the tokens of a row could be, the likeliest grid first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Values,
    /// Labels, or pencil marks with letters. A short title can pass for these.
    Labels,
    /// Too few or too many, or one that is no cell.
    Faulty,
}

pub(super) struct Row<'a> {
    /// Its line's place on the page.
    pub index: usize,
    /// How many dividers and empty lines stand just above it.
    pub gap: usize,
    pub cells: Vec<&'a str>,
    pub fit: Fit,
    pub content: Content,
}

impl<'a> Row<'a> {
    /// The token in a column. A faulty row's tokens may be out of place, so it has none.
    pub fn cell(&self, x: usize) -> &'a str {
        if self.is_faulty() { "" } else { self.cells[x] }
    }

    pub fn is_faulty(&self) -> bool {
        self.fit == Fit::Faulty
    }
}

/// The tokens of each row.
pub(super) fn tokens_of<'r, 'a>(rows: &'r [Row<'a>]) -> Vec<&'r [&'a str]> {
    rows.iter().map(|row| &row.cells[..]).collect()
}

/// How a line is split.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub cut: Cut,
    /// Whether each row starts with a label that its cut would not keep whole, as `r1 53..` does.
    pub has_label: bool,
}

impl Split {
    pub fn tokens(self, text: &str) -> Option<Vec<&str>> {
        if !self.has_label {
            return self.cut.apply(text);
        }
        let (label, rest) = headers::split_label(text)?;
        let mut tokens = self.cut.apply(rest)?;
        tokens.insert(0, label);
        Some(tokens)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub split: Split,
    /// The tokens in a good row.
    pub width: usize,
}

impl Style {
    /// The side of the largest grid that rows in this style could hold.
    pub fn largest_side(self) -> usize {
        self.width.min(LARGEST_SIDE)
    }

    /// Judges `cells`, which are tokens of the line `index`.
    pub fn row<'a>(self, page: &Page, index: usize, cells: Vec<&'a str>) -> Row<'a> {
        let text = text_of_row(page, index);
        let fit = match self.fit(&cells) {
            Fit::Labels if text.contains(':') || is_id(text) => Fit::Faulty,
            fit => fit,
        };
        if fit == Fit::Faulty {
            return Row { index, gap: 0, cells, fit, content: Content::Faulty };
        }
        let content = match content_of(cells.iter().copied()) {
            Content::Blank if is_markdown_divider(page.text(index + 1)) => Content::Header,
            Content::Cells if is_bare(text) && !text.contains('.') => Content::Dashes,
            content => content,
        };
        Row { index, gap: 0, cells, fit, content }
    }

    fn fit(self, tokens: &[&str]) -> Fit {
        if tokens.len() != self.width {
            return Fit::Faulty;
        }
        if tokens.iter().all(|token| matches!(token.as_bytes(), [b'.' | b'0'..=b'9'])) {
            return Fit::Values;
        }
        let mut cells = tokens;
        if self.split.cut.has_blanks() {
            cells = without_notes(cells);
        }
        if self.split.cut != Cut::Characters || self.split.has_label {
            cells = without_row_labels(cells);
        }
        // An error value keeps its place in the row, so that the square can name its cell.
        let values = cells.iter().filter(|cell| !starts_with_error_value(cell));
        let marks: Option<Vec<_>> = values.map(|cell| Mark::of_any_size(cell)).collect();
        match marks {
            Some(marks) if letters_fit(&marks, self.largest_side()) => Fit::Values,
            _ if cells.iter().any(|cell| is_word(cell)) => Fit::Faulty,
            _ => Fit::Labels,
        }
    }
}

/// Notes may stand in the fields on either side of the cells.
fn without_notes<'r, 'a>(mut tokens: &'r [&'a str]) -> &'r [&'a str] {
    while let [first, rest @ ..] = tokens
        && (first.is_empty() || is_word(first))
    {
        tokens = rest;
    }
    while let [rest @ .., last] = tokens
        && (last.is_empty() || is_word(last))
    {
        tokens = rest;
    }
    tokens
}

/// A row's label may stand at either end, or at both.
fn without_row_labels<'r, 'a>(mut tokens: &'r [&'a str]) -> &'r [&'a str] {
    if let [first, rest @ ..] = tokens
        && headers::number(first).is_some()
    {
        tokens = rest;
    }
    if let [rest @ .., last] = tokens
        && headers::number(last).is_some()
    {
        tokens = rest;
    }
    tokens
}

/// Whether a line is like `P0012`.
fn is_id(text: &str) -> bool {
    text.trim().bytes().skip(1).all(|byte| byte.is_ascii_digit())
}

/// Whether a token is no value, no label and no pencil marks.
pub(super) fn is_word(token: &str) -> bool {
    Mark::of_any_size(token).is_none() && !is_label(token)
}

/// Whether a token is a label, or pencil marks in order.
fn is_label(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && (token.len() <= LONGEST_LABEL || token.as_bytes().is_sorted_by(|a, b| a < b))
}

/// What a row or a column with these tokens holds.
pub(super) fn content_of<'a>(tokens: impl Iterator<Item = &'a str> + Clone) -> Content {
    let mut written = tokens.clone().filter(|token| !token.is_empty()).peekable();
    if written.peek().is_none() {
        Content::Blank
    } else if counts_up(tokens) {
        Content::Header
    } else if written.all(is_word) {
        Content::Note
    } else {
        Content::Cells
    }
}

/// Whether a line is like `|---|---|---|---|`, which makes the row above it a header.
pub(super) fn is_markdown_divider(text: &str) -> bool {
    text.chars().all(|character| "|-: ".contains(character))
        && text.contains('-')
        && text.matches('|').count() >= FEWEST_BARS_IN_MARKDOWN
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(text: &str) -> Fit {
        let split = Split { cut: Cut::Words, has_label: false };
        Style { split, width: 4 }.fit(&split.tokens(text).unwrap())
    }

    #[test]
    fn a_row_is_values_labels_or_faulty() {
        assert_eq!(fit(". 2 . ."), Fit::Values);
        assert_eq!(fit("a1 a1 b2 b2"), Fit::Labels);
        assert_eq!(fit(". 2 ."), Fit::Faulty);
        assert_eq!(fit(". 2 oops ."), Fit::Faulty);
    }

    #[test]
    fn past_three_characters_only_pencil_marks_are_no_word() {
        assert!(!is_word("cab"));
        assert!(is_word("cabs"));
        assert!(!is_word("19AC"));
    }

    #[test]
    fn a_markdown_divider_has_four_bars() {
        assert!(is_markdown_divider("-|-|-|-|-"));
        assert!(!is_markdown_divider("-|-|-|-"));
    }
}
