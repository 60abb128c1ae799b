//! The lines being searched, and what a layout makes of some of them.

use std::ops::Range;

use super::entry::{Found, Item, Part, on_line};
use super::line::{Line, is_comment};
use crate::puzzle::Shape;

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
    pub given: Option<Shape>,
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

/// What some lines hold.
pub(super) struct Reading {
    pub parts: Vec<Part>,
    pub lines: Range<usize>,
}

impl Reading {
    pub fn of(found: Found, page: &Page, lines: Range<usize>) -> Self {
        Self { parts: vec![on_line(found, page.lines[lines.start].number).into()], lines }
    }

    /// Whether more lines could mend it.
    pub fn is_unfinished(&self) -> bool {
        let is_damaged =
            |part: &Part| matches!(part, Part::Item(Item::Record(Err(_))) | Part::DamagedLabels(_));
        self.parts.iter().any(is_damaged)
    }
}
