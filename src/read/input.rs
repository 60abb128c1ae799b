//! The input as a layout sees it: numbered lines, a page of them, and what is known beside them.

use crate::limits::Deadline;
use crate::log::Log;
use crate::puzzle::{BoardKind, Shape};

/// The most bytes in one line, one puzzle or one unpacked link.
pub(super) const PUZZLE_LIMIT: usize = 1 << 20;
/// The most bytes in a JSON or XML document, or in an unpacked workbook.
pub(super) const DOCUMENT_LIMIT: usize = 64 << 20;
/// The most bytes in a picture's file.
pub(super) const PICTURE_LIMIT: usize = 20 << 20;
/// The deepest nesting in a document. Walking one recurses.
pub(super) const DEPTH_LIMIT: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

impl Line {
    /// The byte at which `part`, a slice of this line, starts.
    pub fn offset_of(&self, part: &str) -> usize {
        offset_in(&self.text, part)
    }
}

/// The byte at which `part`, a slice of `text`, starts.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

pub(super) fn is_comment(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('#') || text.starts_with("//")
}

/// Whether a line has no letter or digit: it is blank, a rule, or a row of holes.
pub(super) fn is_bare(text: &str) -> bool {
    !text.chars().any(char::is_alphanumeric)
}

/// Whether a line is running text: words of several lengths, and no stretch between them that
/// could be cells. Most of a saved web page is, and no layout need be tried on it.
pub(super) fn is_sentence(text: &str) -> bool {
    const FEWEST_WORDS: usize = 5;
    const LONGEST_STRETCH: usize = 2;
    let (mut words, mut lengths, mut stretch) = (0, 0_u64, 0);
    for token in text.split(' ') {
        let word = token.strip_suffix(['.', ',']).unwrap_or(token);
        if word.len() > 1 && word.chars().all(char::is_alphabetic) {
            (words, lengths, stretch) = (words + 1, lengths | 1 << word.len().min(63), 0);
        } else if stretch + token.len() > LONGEST_STRETCH {
            return false;
        } else {
            stretch += token.len();
        }
    }
    words >= FEWEST_WORDS && lengths.count_ones() > 2
}

/// Whether more lines will follow those on the page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    Flowing,
    Paused,
    Ended,
}

pub(super) struct Page<'a> {
    pub lines: &'a [Line],
    pub supply: Supply,
    /// What the caller has stated.
    pub source: Source<'a>,
    /// The lines before this one belong to earlier puzzles.
    pub free: usize,
}

impl<'a> Page<'a> {
    /// A line's text. A comment is `#`, whatever it says, and past the end a line is empty.
    pub fn text(&self, index: usize) -> &'a str {
        let text = self.lines.get(index).map_or("", |line| &line.text);
        if is_comment(text) { "#" } else { text }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Source<'a> {
    /// The boxes, where the caller states them.
    pub given: Option<Shape>,
    /// The board, where the caller states it.
    pub board: Option<BoardKind>,
    /// The text just before a literal: a comment, or the name that it is assigned to.
    pub heading: &'a str,
    /// Where the puzzles stand, under a table's header.
    pub column: Option<Column>,
    /// Where a layout says what it made of the input, for `show --log`.
    pub log: Log,
    /// When reading must stop, if it must.
    pub deadline: Option<&'a Deadline>,
}

/// What the caller has stated about one input.
#[derive(Clone, Default)]
pub(super) struct Settings {
    pub given: Option<Shape>,
    pub board: Option<BoardKind>,
    pub log: Log,
    pub deadline: Deadline,
}

impl Settings {
    pub fn source(&self) -> Source<'_> {
        let Self { given, board, log, ref deadline } = *self;
        Source { given, board, log, deadline: Some(deadline), heading: "", column: None }
    }
}

impl Source<'_> {
    pub fn settings(&self) -> Settings {
        let Self { given, board, log, .. } = *self;
        Settings { given, board, log, deadline: self.deadline.cloned().unwrap_or_default() }
    }

    /// The side of a grid, unless the input shows another.
    pub fn size(&self) -> usize {
        self.given.unwrap_or(Shape::CLASSIC).size()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub delimiter: u8,
    pub place: usize,
    /// The places of the ids and of the solutions, if the header names them.
    pub id: Option<usize>,
    pub solution: Option<usize>,
    /// Whether that name can mean nothing but the solution.
    pub is_plainly_solution: bool,
}
