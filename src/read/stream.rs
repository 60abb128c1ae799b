//! Plain text, line by line. A line that holds a puzzle is read at once; the others wait in a
//! window until it is clear whether they make a grid.

use super::cells::tidy::{split_at_escapes, tidy};
use super::entry::Item;
use super::error::ReadError;
use super::formats::sections::Sections;
use super::layouts;
use super::limits::PUZZLE_LIMIT;
use super::line::Line;
use super::source::{Column, Source};
use super::text::rows::decor::{is_bare, is_comment};
use super::text::rows::page::{Page, Supply};
use super::text::{table, wrapped::Joiner};
use crate::puzzle::Shape;

/// The lines, and the bytes, that are kept before the window is searched.
const WINDOW_LINES: usize = 4096;
const WINDOW_BYTES: usize = 16 * PUZZLE_LIMIT;
/// More lines than the longest puzzle takes: a 25×25 as a list of clues.
const LOOKAHEAD: usize = 700;
/// A damaged grid seldom starts further than this above its first good row.
const LOOKBACK: usize = 4;

#[derive(Default)]
pub(super) struct Stream {
    given: Option<Shape>,
    sections: Sections,
    joiner: Joiner,
    column: Option<Column>,
    window: Vec<Line>,
    window_bytes: usize,
    /// What has been found, and what has been passed over, in order.
    pub items: Vec<Item>,
}

impl Stream {
    pub fn new(given: Option<Shape>) -> Self {
        Self { given, ..Self::default() }
    }

    /// Reads texts that a document holds, each given with its line in that document.
    pub fn embedded<'a>(
        texts: impl IntoIterator<Item = (usize, &'a str)>,
        given: Option<Shape>,
    ) -> Vec<Item> {
        let mut stream = Self::new(given);
        for (number, text) in texts {
            if text.len() > PUZZLE_LIMIT {
                stream.settle(Supply::Ended);
                stream.items.push(Item::Record(Err(ReadError::line_too_long(number))));
                continue;
            }
            text.lines().for_each(|text| stream.push(Line { number, text: text.into() }));
        }
        stream.settle(Supply::Ended);
        stream.items
    }

    /// The last line with words on it that no puzzle has followed yet.
    pub fn heading(&self) -> &str {
        self.window.last().map_or("", |line| &line.text)
    }

    pub fn push(&mut self, line: Line) {
        match split_at_escapes(&line.text) {
            Some(parts) => {
                parts.into_iter().for_each(|text| self.push_one(Line { number: line.number, text }))
            }
            None => self.push_one(line),
        }
    }

    fn push_one(&mut self, line: Line) {
        let line = Line { text: tidy(line.text), ..line };
        if let Some(line) = self.sections.filter(line) {
            let ready = self.joiner.push(line);
            ready.into_iter().for_each(|line| self.take(line));
        }
    }

    /// Reads a last line that is a whole puzzle, for a script that waits for its answer.
    pub fn hurry(&mut self) {
        self.joiner.take_if_whole().into_iter().for_each(|line| self.take(line));
    }

    /// Reads what is waiting, and keeps only the lines that later ones could make into a grid.
    pub fn settle(&mut self, supply: Supply) {
        self.joiner.take_all().into_iter().for_each(|line| self.take(line));
        self.search(supply);
        if supply == Supply::Ended {
            self.sections.attach_state(&mut self.items);
        }
    }

    fn take(&mut self, line: Line) {
        if !is_comment(&line.text) {
            let source = Source { given: self.given, column: self.column, heading: "" };
            if let Some(items) = layouts::read_line(&line, source) {
                self.search(Supply::Ended);
                return self.items.extend(items);
            }
            if let Some(column) = table::column_in(&line.text) {
                self.column = Some(column);
            }
        }
        self.window_bytes += line.text.len();
        self.window.push(line);
        if self.window.len() >= WINDOW_LINES {
            self.search(Supply::Flowing);
        } else if self.window_bytes > WINDOW_BYTES {
            self.search(Supply::Ended);
        }
    }

    fn search(&mut self, supply: Supply) {
        if self.window.is_empty() {
            return;
        }
        let used = scan(&Page::new(&self.window, supply, self.given), &mut self.items);
        self.window.drain(..used);
        self.window_bytes = self.window.iter().map(|line| line.text.len()).sum();
    }
}

/// Adds what a page holds to `items`, and returns how many of its lines are done with.
fn scan(page: &Page, items: &mut Vec<Item>) -> usize {
    let spare = if page.supply == Supply::Flowing { LOOKAHEAD } else { 0 };
    let unread = |lines: &[Line]| Vec::from_iter(lines.iter().cloned().map(Item::Unread));
    let (mut used, mut next) = (0, 0);
    while next + spare < page.lines.len() {
        let text = page.text(next);
        let is_frame = is_bare(text) && text.contains("--+");
        let can_start = !text.is_empty() && !is_frame && !is_comment(text);
        page.free.set(used);
        let Some(reading) = can_start.then(|| layouts::read_lines(page, next)).flatten() else {
            page.forget(next.saturating_sub(LOOKBACK)..(next + 1).saturating_sub(LOOKBACK));
            next += 1;
            continue;
        };
        // The rest of a grid may be on its way.
        if page.supply == Supply::Paused && reading.is_unfinished() {
            break;
        }
        items.extend(unread(&page.lines[used..reading.lines.start.max(used)]));
        items.extend(reading.items);
        page.forget(used.max(next.saturating_sub(LOOKBACK))..reading.lines.end);
        (used, next) = (reading.lines.end, reading.lines.end);
    }
    if page.supply == Supply::Paused {
        return used;
    }
    items.extend(unread(&page.lines[used..next]));
    next
}
