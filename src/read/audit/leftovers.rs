//! Reports unread text that looks like cells or like a rule.

use crate::read::cells::interpret::{Boxes, interpret_characters, wrong_length};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::cells::separators::{has_empty_field, words};
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::error::Fault;
use crate::read::grid::classify::lists_sums;
use crate::read::grid::headers::{is_header, split_label};
use crate::read::grid::margins::body;
use crate::read::input::{Line, is_bare};
use crate::read::names::variant_in;
use crate::read::signs::fields::{dotted_run, has_word, is_decimal};
use crate::read::signs::plausibility::repeats;

/// Five rows of a 9×9. So many cells are never passed over, if they have a puzzle's share of holes.
const CELLS_OF_A_PUZZLE: usize = 45;
/// In a puzzle, more than one cell in this many is a hole.
const CELLS_PER_HOLE: usize = 3;
/// The same, counting the cells of a solution beside it.
const CELLS_PER_HOLE_WITH_SOLUTION: usize = 5;
/// A line of only digits and holes that is this long is a damaged puzzle wherever it stands.
const LONG_RUN: usize = 15;
/// Between two puzzles, a number this long with many zeros is what is left of a third.
const SHORT_RUN: usize = 4;
/// The digits before the point in a timing.
const LONGEST_TIMING: usize = 3;
/// Fewer are as likely a script's settings.
const SUMS_THAT_SHOW_CAGES: usize = 5;
const LONGEST_TIMESTAMP: usize = 10;
/// The cells that lines which were passed over would make, in a style that is not known.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    cells: usize,
    holes: usize,
}

impl Tally {
    /// Counts the cells of a line that has enough for a row, and little else.
    pub fn of(text: &str) -> Option<Self> {
        let has_digit = text.len() >= HIGHEST_DIGIT && text.contains(|c: char| c.is_ascii_digit());
        let body = has_digit.then(|| body(text)).filter(|body| !body.contains('='))?;
        let is_cells = |word: &&str| {
            // `x` is a hole alone or in a packed row, but `x12` is a name.
            let has_holes = word.len() == 1 || word.len() >= HIGHEST_DIGIT;
            let is_letter = |c: char| c.is_alphabetic() && !(has_holes && "xX".contains(c));
            !word.contains(|c: char| is_letter(c) || "+<>".contains(c)) && !is_decimal(word)
        };
        let symbols = || words(body).filter(is_cells).flat_map(str::chars);
        let holes = symbols().filter(|symbol| !matches!(symbol, '1'..='9')).count();
        let (cells, others) =
            (symbols().count(), words(body).filter(|word| !is_cells(word)).count());
        (cells >= HIGHEST_DIGIT - 1 && others * 4 <= cells && holes < cells)
            .then_some(Self { cells, holes })
    }

    pub fn add(&mut self, other: Self) {
        (self.cells, self.holes) = (self.cells + other.cells, self.holes + other.holes);
    }

    pub fn is_enough_for_a_puzzle(self) -> bool {
        self.cells >= CELLS_OF_A_PUZZLE && self.holes * CELLS_PER_HOLE_WITH_SOLUTION >= self.cells
    }
}

pub(super) fn unread_grid(first: &Line) -> Fault {
    let cause = "the lines from here look like a grid, but their cells cannot be told apart; \
                 write each row as its values, with 0 or . for a hole";
    Fault::damaged(cause).at(first, 0)
}

/// What a stray brace leaves, as in `, "antiknight": true}`.
fn is_rest_of_object(text: &str) -> bool {
    text.trim_start_matches([',', ' ']).starts_with('"')
        && text.contains("\":")
        && text.ends_with('}')
}

/// Whether what follows a literal on its line must be accounted for.
pub(crate) fn is_more_than_code(text: &str) -> bool {
    is_rest_of_object(text.trim()) || variant_in(text).is_some() || dotted_run(text).is_some()
}

/// Where a line that was passed over stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Apart,
    /// Just after a grid of rows, where the first had no title.
    Grid,
    /// Just before the first of some one-line puzzles, or among those that each have a title.
    Title,
    /// Just after a one-line puzzle.
    Record,
}

/// What is left of a one-line puzzle: digits with a puzzle's share of holes, or beside another such
/// puzzle any digits among dots.
pub(super) fn damaged_puzzle(line: &Line, place: Place) -> Option<Fault> {
    let text = line.text.trim();
    let shortest = match place {
        _ if text.contains('.') => LONG_RUN,
        Place::Record => SHORT_RUN,
        Place::Title => LONGEST_TIMESTAMP + 1,
        Place::Apart | Place::Grid => LONG_RUN,
    };
    let is_sparse = || {
        let values = Vec::from_iter(text.bytes().map(|byte| byte.saturating_sub(b'0')));
        values.iter().filter(|&&value| value == 0).count() * CELLS_PER_HOLE > text.len()
            && !is_bare(text)
            && (text.contains('.') || repeats(&values, HIGHEST_DIGIT, None) == 0)
    };
    let run = match place {
        _ if text.len() >= shortest && is_digits_and_dots(text) && is_sparse() => text,
        Place::Record | Place::Title => dotted_run(text)?,
        Place::Apart | Place::Grid => return None,
    };
    let fault = interpret_characters(run, Boxes::default()).err();
    Some(fault.unwrap_or_else(|| wrong_length(run.len(), run)).among(line, run))
        .filter(|_| !is_harmless(text))
}

/// Whether a line is a timing, or labels for the columns.
fn is_harmless(text: &str) -> bool {
    is_decimal(text) && text.find('.') <= Some(LONGEST_TIMING) || is_header(text)
}

/// Whether a line is single symbols, after any label, with holes or a frame among them.
fn is_like_a_row(text: &str) -> bool {
    let cells = split_label(text).filter(|(label, _)| label.starts_with(char::is_alphabetic));
    let cells = cells.map_or(text, |(_, rest)| rest);
    let mark = |word: &str| Mark::from_char(word.parse().ok()?);
    let Some(marks) = words(cells).map(mark).collect::<Option<Vec<_>>>() else { return false };
    let has_holes = marks.len() >= SHORT_RUN && marks.iter().any(|mark| mark.may_be_hole());
    marks.iter().any(|mark| mark.is_digit())
        && marks.iter().all(|mark| mark.is_digit() || mark.may_be_hole())
        && !text.contains(['[', '(', '{'])
        && (has_holes || text.contains(['|', '│']) || has_empty_field(text))
}

/// Whether a line may be part of a puzzle or of its rules.
pub(super) fn is_doubtful(text: &str, place: Place) -> bool {
    let is_open_literal = text.starts_with(['{', '[']) && !text.ends_with(['}', ']']);
    let is_only_cells = text.bytes().all(|byte| byte.is_ascii_digit() || b"., ".contains(&byte));
    let has_cell = text.contains(|c: char| c.is_ascii_digit() || c == '.');
    let is_odd_here = match place {
        Place::Record | Place::Title => is_open_literal || has_cell && !has_word(text),
        Place::Grid => is_open_literal || has_cell && is_only_cells,
        Place::Apart => {
            is_only_cells && text.starts_with(['.', '0'])
                || text.len() >= LONG_RUN && is_digits_and_dots(text)
        }
    };
    let lists_cages = lists_sums(text) && text.matches('=').count() >= SUMS_THAT_SHOW_CAGES;
    (is_odd_here
        || is_like_a_row(text)
        || lists_cages
        || is_rest_of_object(text)
        || dotted_run(text).is_some())
        && !is_harmless(text)
}
