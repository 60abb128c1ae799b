//! Which *fields* of a line are meant as a puzzle's cells. A field is a stretch with no separator
//! in it. A length that happens to be square is not enough to go by.
//!
//! ```text
//! 20240131,53..7....6..195…,9e107d9d372bb6826bd81d3542a419d6,0.031
//! an id    cells            a digest                         a decimal
//! ```
//!
//! A *slip* is a wrong symbol among cells. Cells with a few are still cells, and get an error.

use regex::regex;

use crate::read::cells::interpret::side_of;
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark, letters_fit};
use crate::read::cells::separators::fields;
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::entry::Evidence;
use crate::read::input::offset_in;

/// A 4×4 that has lost a row. A shorter field is no puzzle, even a damaged one.
pub(crate) const SHORTEST_FIELD: usize = 12;
/// A row of a 25×25 with five cells too many. A longer field is no row, even a damaged one.
pub(crate) const LONGEST_ROW: usize = 30;
pub(crate) const CELLS_OF_A_4X4: usize = 16;
pub(crate) const CELLS_OF_A_9X9: usize = 81;
/// No word is this long, so a longer field of letters is an 11×11 or more.
const LONGEST_WORD: usize = 120;
/// MD5, SHA-1 and SHA-256 in hex.
const DIGEST_LENGTHS: [usize; 3] = [32, 40, 64];
/// A digest has more letters than this. Digits with so few are cells with slips.
const MOST_LETTERS_AS_SLIPS: usize = 2;
/// One symbol in this many may be a slip: two in a 4×4.
const SYMBOLS_PER_SLIP: usize = 8;
/// No 9×9 has fewer clues, so 81 characters with this many cells are meant as one.
pub(crate) const FEWEST_CLUES_OF_A_9X9: usize = 17;
/// A separator line may have a short number in it, as `------ 123 ------` has.
const DIGITS_IN_A_SEPARATOR_LINE: usize = 3;
/// A field this many times shorter than the longest on its line is an id or a date.
const TIMES_LONGER_THAN_AN_ID: usize = 3;
/// No id has more digits than a 6×6 has cells.
const LONGEST_ID: usize = 36;
/// Letters in a row that make a word such as `Grid`, and not part of an id such as `No7`.
const SHORTEST_WORD: usize = 4;
/// With no word on its line, `.5` is what is left of a puzzle. Among words it takes a row.
const SHORTEST_DOTTED_RUN: usize = 2;

fn is_nearly_all(count: usize, length: usize) -> bool {
    count * SYMBOLS_PER_SLIP >= length * (SYMBOLS_PER_SLIP - 1)
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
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
    found.retain(|field| field.len() * TIMES_LONGER_THAN_AN_ID > longest);
    found
}

/// A 9×9 in prose, without Markdown's bold or the full stop of its sentence.
fn without_punctuation<'a>(field: &'a str, line: &str) -> &'a str {
    if let Some(cells) = field.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"))
        && cells.len() == CELLS_OF_A_9X9
    {
        return cells;
    }
    // Unless words come before it, the last dot is a hole too many.
    if let Some(cells) = field.strip_suffix('.')
        && cells.len() == CELLS_OF_A_9X9
        && line[..offset_in(line, field)].split_whitespace().count() > 1
    {
        return cells;
    }
    field
}

/// Whether a text is a number such as a timing. No puzzle has just one dot among zeros.
pub(crate) fn is_decimal(text: &str) -> bool {
    if text.len() > LONGEST_ROW {
        return false;
    }
    let Some((whole, fraction)) = text.split_once('.') else { return false };
    let is_4x4_with_one_hole =
        text.len() == CELLS_OF_A_4X4 && !text.contains(['0', '5', '6', '7', '8', '9']);
    is_digits(whole) && is_digits(fraction) && !is_4x4_with_one_hole
}

/// Whether a line starts as those of a log do, with a date such as `2024-01-31`.
pub(crate) fn starts_with_date(line: &str) -> bool {
    regex!(r"^\[?(19|20)[0-9]{2}[-/][01][0-9][-/][0-3][0-9]").is_match(line)
}

/// How many symbols of each kind a field has.
#[derive(Default)]
struct Symbols {
    length: usize,
    digits: usize,
    lower_case: usize,
    upper_case: usize,
    hex_letters: usize,
    holes: usize,
    /// The hole marks that separator lines are also drawn with.
    dashes: usize,
}

impl Symbols {
    fn of(text: &str) -> Self {
        let mut symbols = Self { length: text.len(), ..Self::default() };
        for byte in text.bytes() {
            match byte {
                b'0'..=b'9' => symbols.digits += 1,
                b'a'..=b'z' => symbols.lower_case += 1,
                b'A'..=b'Z' => symbols.upper_case += 1,
                b'-' | b'*' | b'_' => symbols.dashes += 1,
                _ => {}
            }
            match byte {
                b'a'..=b'f' | b'A'..=b'F' => symbols.hex_letters += 1,
                b'.' | b'_' | b'-' | b'*' | b'?' | b'+' | b'x' | b'X' => symbols.holes += 1,
                _ => {}
            }
        }
        symbols
    }

    fn is_digest(&self) -> bool {
        DIGEST_LENGTHS.contains(&self.length)
            && self.hex_letters > MOST_LETTERS_AS_SLIPS
            && self.digits > 0
            && self.digits + self.hex_letters == self.length
    }

    fn is_separator_line(&self) -> bool {
        self.digits <= DIGITS_IN_A_SEPARATOR_LINE && self.dashes * 2 > self.length
    }

    fn is_mostly_digits_and_holes(&self) -> bool {
        let cells = self.digits + self.holes;
        is_nearly_all(cells, self.length)
            || (self.length == CELLS_OF_A_9X9 && cells >= FEWEST_CLUES_OF_A_9X9)
    }

    /// A grid's letters have one case, and Base64 has both.
    fn is_in_one_case(&self) -> bool {
        self.lower_case.min(self.upper_case) * SYMBOLS_PER_SLIP < self.length
    }
}

fn looks_like_cells(text: &str) -> bool {
    if text.len() < SHORTEST_FIELD || is_decimal(text) {
        return false;
    }
    let symbols = Symbols::of(text);
    if symbols.digits + symbols.lower_case + symbols.upper_case == 0 {
        // Only dots make an empty grid. Anything else is a separator line.
        return text.bytes().all(|byte| byte == b'.') && side_of(text.len()).is_some();
    }
    if symbols.is_digest() {
        return false;
    }
    if symbols.is_mostly_digits_and_holes() && !symbols.is_separator_line() {
        return true;
    }
    looks_like_lettered_cells(text, &symbols)
}

/// With letters a field could be a word, so it must be too long for one, or its letters must be
/// values in a grid of about its size.
fn looks_like_lettered_cells(text: &str, symbols: &Symbols) -> bool {
    let length = text.len();
    let marks = Vec::from_iter(text.chars().filter_map(Mark::from_char));
    let all_fit = marks.len() == length && letters_fit(&marks, likely_side(length));
    if symbols.is_separator_line() {
        return all_fit && side_of(length).is_some();
    }
    let is_large_grid =
        length > LONGEST_WORD && symbols.is_in_one_case() && is_nearly_all(marks.len(), length);
    all_fit || is_large_grid
}

/// What there is to show that a field of square length is a puzzle.
pub(crate) fn of_field(field: &str, line: &str) -> Evidence {
    if field.len() > LONGEST_ID || !is_digits(field) {
        Evidence::Count
    } else if line.contains(char::is_alphabetic) {
        Evidence::NumberInTitle
    } else {
        Evidence::Number
    }
}

pub(crate) fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(is_word)
}

/// `xxxx` is holes, so a word has two different letters.
fn is_word(letters: &str) -> bool {
    letters.len() >= SHORTEST_WORD && letters.bytes().any(|byte| byte != letters.as_bytes()[0])
}

/// A field of digits and dots that is no decimal number, date or range.
pub(crate) fn dotted_run(line: &str) -> Option<&str> {
    let shortest = if has_word(line) { HIGHEST_DIGIT } else { SHORTEST_DOTTED_RUN };
    fields(line).find(|field| field.len() >= shortest && is_digits_among_dots(field))
}

fn is_digits_among_dots(field: &str) -> bool {
    is_digits_and_dots(field)
        && (field.starts_with('.') || field.contains(".."))
        && field.contains(|c: char| c.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::PUZZLE;

    #[test]
    fn each_threshold_parts_cells_from_other_text() {
        let pairs: [(String, String); 6] = [
            ("1.....2..3..".into(), "1.....2..3.".into()),
            ("1.....2..3..%%.4".into(), "1.....2..3.%%%.4".into()),
            ("------1234------".into(), "------123--------".into()),
            (format!("{:1<32}", "ab"), format!("{:1<32}", "abc")),
            (format!("{:%<81}", &PUZZLE[..17]), format!("{:%<81}", &PUZZLE[..16])),
            ("z".repeat(121), "z".repeat(120)),
        ];
        for (cells, other) in pairs {
            assert!(looks_like_cells(&cells), "{cells}");
            assert!(!looks_like_cells(&other), "{other}");
        }
    }

    #[test]
    fn a_much_shorter_field_is_an_id() {
        assert_eq!(puzzle_fields(&format!("{},{PUZZLE}", "1".repeat(27))), [PUZZLE]);
        assert_eq!(puzzle_fields(&format!("{},{PUZZLE}", "1".repeat(28))).len(), 2);
    }

    #[test]
    fn a_long_number_is_no_id_and_no_decimal() {
        assert_eq!(of_field(&"1".repeat(36), ""), Evidence::Number);
        assert_eq!(of_field(&"1".repeat(37), ""), Evidence::Count);
        assert!(is_decimal(&format!("{:5<30}", "0.")));
        assert!(!is_decimal(&format!("{:5<31}", "0.")));
    }

    #[test]
    fn among_words_a_dotted_run_is_a_whole_row() {
        assert_eq!(dotted_run("Row .5"), Some(".5"));
        assert_eq!(dotted_run("Grid 53..7..."), None);
        assert_eq!(dotted_run("Grid 53..7...."), Some("53..7...."));
    }
}
