//! What a layout makes of its input.

use std::ops::Range;

use super::error::Fault;
use super::given::GivenSolution;
use super::input::{Line, Page};
use super::rule_line::RuleLine;
use super::warning::Warning;
use crate::advice::Advice;
use crate::puzzle::{Cell, Clue, Grid, Puzzle, Shape};

/// A puzzle as it was found in the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// What its reader should know: parts that were not read, or which of two readings was taken.
    pub warnings: Vec<String>,
    /// The warnings while it is being read. They are put into words as it leaves the reader.
    pub(super) cautions: Vec<Warning>,
    /// How to get the other reading, if the last warning is about one.
    pub advice: Option<Advice>,
    /// Whether the input, or the caller, said which way the boxes lie.
    pub(crate) box_is_stated: bool,
    pub(crate) evidence: Evidence,
    /// The values that the format marks as a player's. Some formats count them as clues too.
    pub(crate) entries: Vec<Clue>,
    /// If it was read from a picture.
    pub(crate) doubts: Option<Box<Doubts>>,
    /// Its record's id or name, as the text that the input has.
    pub id: Option<String>,
    /// The solution that stands beside it.
    pub(crate) given: Option<GivenSolution>,
}

/// The cells of a picture that its user should check, each as it was taken.
#[derive(Clone, Debug)]
pub(crate) struct Doubts {
    pub doubtful: Vec<Clue>,
    pub corrected: Vec<Clue>,
    /// The cells whose handwriting could not be read, and was left out.
    pub unclear: Vec<Cell>,
}

/// What there is to show that some text is a puzzle, strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// A prefix, a link, a key or a header says so.
    Announced,
    /// The same, for rules that may be a section of the puzzle above or below them.
    Section,
    /// As many rows as each has cells.
    Rows,
    /// Lines such as `r1c2=7`, which below a grid are the moves that solve it.
    Moves,
    /// Only a count of cells that is square.
    Count,
    /// The same, for digits that could as well be one number.
    Number,
    /// The same, for such a number among words.
    NumberInTitle,
}

impl Entry {
    pub(super) fn with_evidence(self, evidence: Evidence) -> Self {
        Self { evidence, ..self }
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.cautions.push(warning);
    }

    /// The entry as it leaves the reader.
    pub(super) fn with_warnings_in_words(mut self) -> Self {
        self.warnings.extend(self.cautions.drain(..).map(|warning| warning.to_string()));
        self
    }

    /// Fills a cell with a clue, or with a player's entry. 0 is neither.
    pub(super) fn put(&mut self, cell: Cell, value: u8, is_clue: bool) {
        if is_clue {
            self.puzzle.clues.set(cell, value);
        } else if value > 0 {
            self.entries.push(Clue { cell, value });
        }
    }

    /// Takes what a saved game adds to the clues as the player's entries.
    pub(super) fn resume(&mut self, saved: Found) {
        let Ok(Entry { puzzle: Puzzle { clues, .. }, .. }) = saved else { return };
        if clues.size() == self.puzzle.size() {
            self.entries.extend(
                clues.filled().filter(|clue| self.puzzle.clues.filled_value(clue.cell).is_none()),
            );
        }
    }

    pub(super) fn has_clues(&self) -> bool {
        self.puzzle.candidates.is_some() || self.puzzle.clues.filled().next().is_some()
    }

    /// Whether it was read from a photo or a screenshot, which has no lines.
    pub fn is_from_picture(&self) -> bool {
        self.doubts.is_some()
    }

    /// Another way that the boxes could lie, if nothing said which was meant.
    pub fn other_shape(&self) -> Option<Shape> {
        let shape = self.puzzle.shape();
        let turned = Shape::new(shape.box_columns(), shape.box_rows()).ok();
        turned.filter(|&turned| turned != shape && !self.box_is_stated)
    }

    /// If the format marks a player's entries: the puzzle without them, and the grid with them.
    pub fn progress(&self) -> Option<(Puzzle, Grid)> {
        if self.entries.is_empty() {
            return None;
        }
        let (mut printed, mut filled) = (self.puzzle.clone(), self.puzzle.clues.clone());
        for entry in &self.entries {
            printed.clues.clear(entry.cell);
            filled.set(entry.cell, entry.value);
        }
        Some((printed, filled))
    }
}

impl From<Puzzle> for Entry {
    fn from(puzzle: Puzzle) -> Self {
        Self {
            puzzle,
            line: 1,
            warnings: Vec::new(),
            cautions: Vec::new(),
            advice: None,
            box_is_stated: true,
            evidence: Evidence::Announced,
            entries: Vec::new(),
            doubts: None,
            id: None,
            given: None,
        }
    }
}

pub(super) type Found = Result<Entry, Fault>;

/// Says on which line a puzzle or a fault was found, which a format need not know.
pub(super) fn on_line(found: Found, line: usize) -> Found {
    found.map(|entry| Entry { line, ..entry }).map_err(|fault| fault.on(line))
}

/// Every part of the input becomes one of these, so that the audit can account for it.
#[derive(Debug)]
#[expect(
    clippy::large_enum_variant,
    reason = "most items are records, so a box would only cost time"
)]
pub(super) enum Item {
    Record(Found),
    /// Text that no layout took.
    Unread(Line),
}

impl Item {
    pub fn record(&self) -> Option<&Found> {
        match self {
            Self::Record(Err(fault)) if fault.is_suspicion => None,
            Self::Record(found) => Some(found),
            Self::Unread(_) => None,
        }
    }

    pub fn entry_mut(&mut self) -> Option<&mut Entry> {
        if let Self::Record(Ok(entry)) = self { Some(entry) } else { None }
    }
}

/// What a layout finds, before the parts of one puzzle are put together.
pub(super) enum Part {
    Item(Item),
    /// A square that names each cell's cage or region. If it is damaged, the clues that it belongs
    /// to must not be solved alone.
    Labels(Result<Labels, Fault>),
    /// A square of numbers too large to be values, with the error that it is if no cages come.
    Sums(Vec<u32>, Fault),
    /// A line such as `cage 12 r1c1 r1c2`. If it is damaged, its grid must not be solved alone.
    Rule(Result<RuleLine, Fault>),
}

pub(super) struct Labels {
    /// One for each cell, in reading order.
    pub names: Vec<String>,
    pub line: usize,
    /// What the square is as a grid of values, should nothing belong with it.
    pub alone: Found,
}

impl From<Found> for Part {
    fn from(found: Found) -> Self {
        Self::Item(Item::Record(found))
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
            |part: &Part| matches!(part, Part::Item(Item::Record(Err(_))) | Part::Labels(Err(_)));
        self.parts.iter().any(is_damaged)
    }
}
