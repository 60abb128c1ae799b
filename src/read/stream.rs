//! Plain text, line by line. A line that holds a puzzle is read at once; the others wait in a
//! window until it is clear whether they make a grid.

use super::assemble::Assembler;
use super::cells::tidy::{split_at_escapes, tidy};
use super::entry::{Item, Part, Reading};
use super::error::Fault;
use super::formats::sections::Sections;
use super::grid::classify::lists_sums;
use super::input::{
    Column, Line, PUZZLE_LIMIT, Page, Settings, Source, Supply, is_bare, is_comment, is_sentence,
};
use super::layouts;
use super::text::{table, wrapped};

/// The lines, and the bytes, that are kept before the window is searched.
const WINDOW_LINES: usize = 4096;
const WINDOW_BYTES: usize = 16 * PUZZLE_LIMIT;
/// More lines than the longest puzzle takes: a 25×25 as a list of clues.
const LOOKAHEAD: usize = 700;
const CELLS_OF_A_9X9: usize = 81;

#[derive(Default)]
pub(super) struct Stream {
    pub settings: Settings,
    /// Where the puzzles stand, under the last header of a table.
    column: Option<Column>,
    sections: Sections,
    window: Vec<Line>,
    window_bytes: usize,
    assembler: Assembler,
}

impl Stream {
    pub fn new(settings: Settings) -> Self {
        Self { assembler: Assembler::new(settings.given), settings, ..Self::default() }
    }

    /// Reads texts that a document holds, each given with its line in that document.
    pub fn embedded(texts: impl IntoIterator<Item = Line>, source: Source) -> Vec<Item> {
        let mut stream = Self::new(source.settings());
        for Line { number, text } in texts {
            if text.len() > PUZZLE_LIMIT {
                stream.add([Item::Record(Err(Fault::line_too_long(number)))]);
                continue;
            }
            let lines = text.lines().chain(text.is_empty().then_some(""));
            lines.for_each(|text| stream.push(Line { number, text: text.into() }));
        }
        stream.settle(Supply::Ended);
        stream.assembler.items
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
            self.take(line);
        }
    }

    /// Adds what a document held, after the text that came before it.
    pub fn add(&mut self, items: impl IntoIterator<Item = Item>) {
        self.search(Supply::Ended);
        items.into_iter().for_each(|item| self.assembler.take(Part::Item(item)));
    }

    /// Takes what has been found, and what has been passed over, in order.
    pub fn drain(&mut self) -> impl Iterator<Item = Item> {
        self.assembler.items.drain(..)
    }

    /// Lets out a last line that is a whole puzzle, for a script that waits for its answer.
    pub fn hurry(&mut self) {
        if self.window.is_empty() {
            self.assembler.hurry();
        }
    }

    /// Reads what is waiting, and keeps only the lines that later ones could make into a grid.
    pub fn settle(&mut self, supply: Supply) {
        self.search(supply);
        self.assembler.flush();
        if supply == Supply::Ended {
            self.sections.attach_state(&mut self.assembler.items);
        }
    }

    fn take(&mut self, line: Line) {
        if !is_comment(&line.text) {
            let parts =
                layouts::read_line(&line, Source { column: self.column, ..self.settings.source() });
            let is_whole = line.text.len() == CELLS_OF_A_9X9 && !line.text.contains(['"', '\'']);
            if let Some(parts) = parts.filter(|_| is_whole || !wrapped::may_go_on(&line.text)) {
                self.search(Supply::Ended);
                return parts.into_iter().for_each(|part| self.assembler.take(part));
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

    /// Hands on what the window holds, and drops the lines that are done with.
    fn search(&mut self, supply: Supply) {
        if self.window.is_empty() {
            return;
        }
        let source = self.settings.source();
        let mut page = Page { lines: &self.window, supply, source, free: 0 };
        let unread = |line: &Line| Part::Item(Item::Unread(line.clone()));
        let spare = if supply == Supply::Flowing { LOOKAHEAD } else { 0 };
        let mut next = 0;
        while next + spare < page.lines.len() {
            let text = page.text(next);
            let is_frame = is_bare(text) && text.contains("--+");
            let can_start = !text.is_empty()
                && !is_frame
                && !is_comment(text)
                && !is_sentence(text)
                && !lists_sums(text);
            match can_start.then(|| layouts::read_lines(&page, next)).flatten() {
                None => next += 1,
                // The rest of a grid may be on its way.
                Some(reading) if supply == Supply::Paused && reading.is_unfinished() => break,
                Some(Reading { parts, lines }) => {
                    let before = page.lines[page.free..lines.start].iter().map(unread);
                    before.chain(parts).for_each(|part| self.assembler.take(part));
                    (page.free, next) = (lines.end, lines.end);
                }
            }
        }
        let done = if supply == Supply::Paused { page.free } else { next };
        page.lines[page.free..done].iter().for_each(|line| self.assembler.take(unread(line)));
        self.window.drain(..done);
        self.window_bytes = self.window.iter().map(|line| line.text.len()).sum();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{lines, page, read};

    #[test]
    fn rows_wait_until_they_make_a_grid() {
        let rows = "1 . . .\n. . 2 .\n. 3 . .\n. . . 4";
        assert_eq!(layouts::read_lines(&page(&lines(rows)), 0).unwrap().lines, 0..4);
        assert_eq!(read(&format!("A title\n{rows}")), ["1.....2..3.....4"]);
    }
}
