//! Whether one unread line is part of a puzzle. How strict to be depends on its *position*.
//!
//! ```text
//! 53..7....6..195....      *damaged*: surely what is left of a puzzle, so an error
//! 5 3 . . 7                *doubtful*: it may be, so a warning
//! 0.0312                   *harmless*: a timing
//! ```

use crate::read::cells::interpret::{Boxes, interpret_characters, wrong_length};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::cells::separators::{has_empty_field, words};
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::error::Fault;
use crate::read::grid::classify::lists_sums;
use crate::read::grid::headers::{is_header, split_label};
use crate::read::input::{Line, is_bare};
use crate::read::names::variant_in;
use crate::read::signs::fields::{dotted_run, has_word, is_decimal};
use crate::read::signs::plausibility::repeats;

/// In a puzzle, more than one cell in this many is a hole. In an id, one digit in ten is a 0.
const CELLS_PER_HOLE: usize = 3;
/// A 4×4 that has lost one cell. So many digits and holes are a puzzle wherever they stand.
const SHORTEST_REMNANT: usize = 15;
/// Just after a one-line puzzle, `0030` is what is left of another. `100` is a count.
const SHORTEST_REMNANT_AFTER_A_PUZZLE: usize = 4;
/// Just before one, ten digits are a Unix time such as `1700000000`.
const SHORTEST_REMNANT_AS_A_TITLE: usize = 11;
/// The digits before the point in a timing such as `120.5`.
const LONGEST_TIMING: usize = 3;
/// Fewer pairs such as `a=12` are as likely a script's settings.
const SUMS_THAT_SHOW_CAGES: usize = 5;
/// A row of a 4×4.
const CELLS_OF_THE_SHORTEST_ROW: usize = 4;

/// Where an unread line stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Apart,
    /// Just after a grid of rows, in a file whose first grid had no title.
    AfterGrid,
    /// Just before the first of some one-line puzzles, or among those that each have a title.
    BeforeOneLine,
    /// Just after a one-line puzzle.
    AfterOneLine,
}

impl Position {
    pub fn is_beside_one_line(self) -> bool {
        matches!(self, Self::BeforeOneLine | Self::AfterOneLine)
    }
}

/// Whether what follows a literal on its line must be accounted for.
pub(crate) fn is_more_than_code(text: &str) -> bool {
    is_rest_of_object(text.trim()) || variant_in(text).is_some() || dotted_run(text).is_some()
}

/// What a stray brace leaves, as in `, "antiknight": true}`.
fn is_rest_of_object(text: &str) -> bool {
    text.trim_start_matches([',', ' ']).starts_with('"')
        && text.contains("\":")
        && text.ends_with('}')
}

/// The error for a line that is what is left of a one-line puzzle.
pub(super) fn damaged_puzzle(line: &Line, position: Position) -> Option<Fault> {
    let text = line.text.trim();
    let cells = if is_remnant(text, position) {
        text
    } else if position.is_beside_one_line() {
        dotted_run(text)?
    } else {
        return None;
    };
    if is_harmless(text) {
        return None;
    }
    let fault = match interpret_characters(cells, Boxes::default()) {
        Ok(_) => wrong_length(cells.len(), cells),
        Err(fault) => fault,
    };
    Some(fault.among(line, cells))
}

/// Whether a line is only digits and holes, with a puzzle's share of holes.
fn is_remnant(text: &str, position: Position) -> bool {
    let has_dots = text.contains('.');
    let shortest = match position {
        Position::AfterOneLine if !has_dots => SHORTEST_REMNANT_AFTER_A_PUZZLE,
        Position::BeforeOneLine if !has_dots => SHORTEST_REMNANT_AS_A_TITLE,
        _ => SHORTEST_REMNANT,
    };
    if text.len() < shortest || !is_digits_and_dots(text) || is_bare(text) {
        return false;
    }
    if text.matches(['0', '.']).count() * CELLS_PER_HOLE <= text.len() {
        return false;
    }
    // Without dots it could be any number, so its digits must fit the first rows of a 9×9.
    let values = Vec::from_iter(text.bytes().map(|byte| byte.saturating_sub(b'0')));
    has_dots || repeats(&values, HIGHEST_DIGIT, None) == 0
}

/// Whether a line is a timing, or labels for the columns.
fn is_harmless(text: &str) -> bool {
    let is_timing = is_decimal(text) && text.find('.') <= Some(LONGEST_TIMING);
    is_timing || is_header(text)
}

/// Why a line may be part of a puzzle or of its rules, if it may.
pub(super) fn reason_to_doubt(text: &str, position: Position) -> Option<&'static str> {
    let reason = if is_out_of_place(text, position) {
        "it has cells or an open bracket, where no title is expected"
    } else if is_like_a_row(text) {
        "it is like a row of a grid"
    } else if lists_sums(text) && text.matches('=').count() >= SUMS_THAT_SHOW_CAGES {
        "it is like the sums of cages"
    } else if is_rest_of_object(text) {
        "it is like the end of a JSON object"
    } else if dotted_run(text).is_some() {
        "it has digits among dots"
    } else {
        return None;
    };
    if is_harmless(text) { None } else { Some(reason) }
}

/// Whether a line is odd where it stands, though it might pass elsewhere.
fn is_out_of_place(text: &str, position: Position) -> bool {
    let is_open_literal = text.starts_with(['{', '[']) && !text.ends_with(['}', ']']);
    let is_only_cells = text.bytes().all(|byte| byte.is_ascii_digit() || b"., ".contains(&byte));
    let has_cell = text.contains(|c: char| c.is_ascii_digit() || c == '.');
    match position {
        Position::AfterOneLine | Position::BeforeOneLine => {
            is_open_literal || (has_cell && !has_word(text))
        }
        Position::AfterGrid => is_open_literal || (has_cell && is_only_cells),
        Position::Apart => {
            let starts_with_hole = is_only_cells && text.starts_with(['.', '0']);
            let is_long_run = text.len() >= SHORTEST_REMNANT && is_digits_and_dots(text);
            starts_with_hole || is_long_run
        }
    }
}

/// Whether a line is single symbols, after any label, with holes or a frame among them.
fn is_like_a_row(text: &str) -> bool {
    let cells = match split_label(text) {
        Some((label, rest)) if label.starts_with(char::is_alphabetic) => rest,
        _ => text,
    };
    let (mut digits, mut holes) = (0, 0);
    for word in words(cells) {
        match word.parse().ok().and_then(Mark::from_char) {
            Some(mark) if mark.is_digit() => digits += 1,
            Some(mark) if mark.may_be_hole() => holes += 1,
            _ => return false,
        }
    }
    // In brackets, a few small numbers are a script's list.
    if digits == 0 || text.contains(['[', '(', '{']) {
        return false;
    }
    let has_holes = holes > 0 && digits + holes >= CELLS_OF_THE_SHORTEST_ROW;
    has_holes || text.contains(['|', '│']) || has_empty_field(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortest_remnant_depends_on_the_position() {
        for (text, position) in [
            ("53..7....6..195", Position::Apart),
            ("53007000060", Position::BeforeOneLine),
            ("0030", Position::AfterOneLine),
        ] {
            assert!(is_remnant(text, position), "{text}");
            assert!(!is_remnant(&text[..text.len() - 1], position), "{text}");
        }
    }

    #[test]
    fn a_remnant_is_more_than_a_third_holes() {
        assert!(is_remnant("123000", Position::AfterOneLine));
        assert!(!is_remnant("123400", Position::AfterOneLine));
    }

    #[test]
    fn a_timing_is_harmless() {
        assert!(is_harmless("120.5"));
        assert!(!is_harmless("1203.5"));
    }

    #[test]
    fn four_cells_or_five_sums_are_doubted() {
        assert!(reason_to_doubt("5 3 . 7", Position::Apart).is_some());
        assert!(reason_to_doubt("5 3 .", Position::Apart).is_none());
        assert!(reason_to_doubt("a=3 b=4 c=5 d=6 e=7", Position::Apart).is_some());
        assert!(reason_to_doubt("a=3 b=4 c=5 d=6", Position::Apart).is_none());
    }
}
