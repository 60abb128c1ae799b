//! A reading needs more than a count that happens to be square.

use crate::read::cells::interpret::side_of;
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark, letters_fit};
use crate::read::cells::separators::fields;
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::entry::Evidence;
use crate::read::input::offset_in;

/// A field shorter than this is no puzzle, even a damaged one.
pub(crate) const SHORTEST_FIELD: usize = 12;
/// A field longer than this is no row of a grid, even a damaged one.
pub(crate) const LONGEST_ROW: usize = 30;
/// No word is this long, so a field of letters that is must be a large grid.
const LONGEST_WORD: usize = 120;
/// MD5, SHA-1 and SHA-256 in hex.
const DIGEST_LENGTHS: [usize; 3] = [32, 40, 64];
/// One symbol in this many may be a slip, in what is still meant as cells.
const SYMBOLS_PER_SLIP: usize = 8;
/// No 9×9 has fewer clues, so 81 characters with this many cells are meant as one.
const FEWEST_CLUES: usize = 17;
/// A rule drawn across the page may have a short number in it.
const DIGITS_IN_A_RULE: usize = 3;
/// A field this many times shorter than the longest on its line is an id or a date.
const ID_RATIO: usize = 3;
/// No id has more digits than a 6×6 has cells.
const LONGEST_ID: usize = 36;

fn is_nearly_all(count: usize, length: usize) -> bool {
    count * SYMBOLS_PER_SLIP >= length * (SYMBOLS_PER_SLIP - 1)
}

/// The side that a grid of about this many cells would have, if a few were lost.
pub(crate) fn likely_side(cells: usize) -> usize {
    side_of(cells).unwrap_or((cells + cells / SYMBOLS_PER_SLIP).isqrt())
}

/// The fields of a line that look like puzzles, whole or damaged.
pub(crate) fn puzzle_fields(line: &str) -> Vec<&str> {
    if line.len() < SHORTEST_FIELD {
        return Vec::new();
    }
    let found = fields(line).filter(|field| looks_like_cells(field));
    let mut found = Vec::from_iter(found.map(|field| without_punctuation(field, line)));
    let longest = found.iter().map(|field| field.len()).max().unwrap_or(0);
    found.retain(|field| field.len() * ID_RATIO > longest);
    found
}

/// A 9×9 in prose, without Markdown's bold or the full stop of its sentence.
fn without_punctuation<'a>(field: &'a str, line: &str) -> &'a str {
    let bold = field.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
    let is_in_sentence = || line[..offset_in(line, field)].split_whitespace().count() > 1;
    let text = bold.or(field.strip_suffix('.'));
    text.filter(|text| text.len() == 81 && (bold.is_some() || is_in_sentence())).unwrap_or(field)
}

/// Whether a text is a number such as a timing. No puzzle has just one dot among zeros.
pub(crate) fn is_decimal(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let parts =
        Some(text).filter(|text| text.len() <= LONGEST_ROW).and_then(|text| text.split_once('.'));
    parts.is_some_and(|(whole, fraction)| is_digits(whole) && is_digits(fraction))
        && (text.len() != 16 || text.contains(['0', '5', '6', '7', '8', '9']))
}

fn looks_like_cells(text: &str) -> bool {
    let length = text.len();
    if length < SHORTEST_FIELD || is_decimal(text) {
        return false;
    }
    let count = |test: fn(&u8) -> bool| text.bytes().filter(test).count();
    let (digits, letters) = (count(u8::is_ascii_digit), count(u8::is_ascii_alphabetic));
    if digits + letters == 0 {
        // A rule drawn across the page is not an empty grid.
        return text.bytes().all(|byte| byte == b'.') && side_of(length).is_some();
    }
    let cells = digits + count(|byte| b"._-*?+xX".contains(byte));
    let is_digest = DIGEST_LENGTHS.contains(&length)
        && letters > 2
        && digits > 0
        && count(u8::is_ascii_hexdigit) == length;
    let is_rule = digits <= DIGITS_IN_A_RULE && count(|byte| b"-*_".contains(byte)) * 2 > length;
    let is_mostly_cells = is_nearly_all(cells, length) || length == 81 && cells >= FEWEST_CLUES;
    if is_mostly_cells && !is_digest && !is_rule {
        return true;
    }
    // With letters it could be a word, so they must fit a grid of about this size.
    let marks: Vec<_> = text.chars().filter_map(Mark::from_char).collect();
    let in_rarer_case = count(u8::is_ascii_lowercase).min(count(u8::is_ascii_uppercase));
    let is_large_grid = length > LONGEST_WORD
        && in_rarer_case * SYMBOLS_PER_SLIP < length
        && is_nearly_all(marks.len(), length)
        && !is_rule;
    let has_fitting_letters = marks.len() == length && letters_fit(&marks, likely_side(length));
    is_large_grid || has_fitting_letters && !is_digest && (!is_rule || side_of(length).is_some())
}

/// What there is to show that a field of square length is a puzzle.
pub(crate) fn of_field(field: &str, line: &str) -> Evidence {
    if field.len() > LONGEST_ID || !field.bytes().all(|byte| byte.is_ascii_digit()) {
        Evidence::Count
    } else if line.contains(char::is_alphabetic) {
        Evidence::NumberInTitle
    } else {
        Evidence::Number
    }
}

/// Letters in a row that make a word, and not part of an id.
const WORD_LENGTH: usize = 4;

pub(crate) fn has_word(text: &str) -> bool {
    let is_word = |word: &str| {
        word.len() >= WORD_LENGTH && word.bytes().any(|byte| byte != word.as_bytes()[0])
    };
    text.split(|c: char| !c.is_alphabetic()).any(is_word)
}

/// A field of digits and dots that is no decimal number, date or range.
pub(crate) fn dotted_run(line: &str) -> Option<&str> {
    let shortest = if has_word(line) { HIGHEST_DIGIT } else { 2 };
    fields(line).find(|text| {
        text.len() >= shortest
            && is_digits_and_dots(text)
            && (text.starts_with('.') || text.contains(".."))
            && text.contains(|c: char| c.is_ascii_digit())
    })
}
