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
use super::layouts::{self, Claim, Matched};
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

    /// What has been found, and what has been passed over, in order.
    pub fn items(&mut self) -> &mut Vec<Item> {
        &mut self.assembler.items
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

    /// Reads a line that is a puzzle by itself. Any other goes into the window.
    fn take(&mut self, line: Line) {
        if !is_comment(&line.text) {
            match self.claim(&line) {
                Claim::Match(Matched { layout, parts }) => {
                    self.search(Supply::Ended);
                    layouts::log_match(self.settings.log, layout, line.number, line.number, &parts);
                    return parts.into_iter().for_each(|part| self.assembler.take(part));
                }
                Claim::Suspicion(fault) => {
                    self.assembler.items.push(Item::Record(Err(fault.into_suspicion())));
                }
                Claim::NoMatch => {}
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

    /// What a line is by itself. One that may be the start of a wrapped puzzle must wait for the rest.
    fn claim(&self, line: &Line) -> Claim {
        let is_whole = line.text.len() == CELLS_OF_A_9X9 && !line.text.contains(['"', '\'']);
        if !is_whole && wrapped::may_go_on(&line.text) {
            return Claim::NoMatch;
        }
        layouts::read_line(line, Source { column: self.column, ..self.settings.source() })
    }

    /// Hands on what the window holds, and drops the lines that are done with.
    fn search(&mut self, supply: Supply) {
        if self.window.is_empty() {
            return;
        }
        let mut page =
            Page { lines: &self.window, supply, source: self.settings.source(), free: 0 };
        let spare = if supply == Supply::Flowing { LOOKAHEAD } else { 0 };
        let mut next = 0;
        // Past the deadline, the reader drops all that is found, so the rest need not be looked at.
        while next + spare < page.lines.len() && !self.settings.deadline.has_passed() {
            match reading_from(&page, next) {
                None => next += 1,
                // The rest of a grid may be on its way.
                Some(reading) if supply == Supply::Paused && reading.is_unfinished() => break,
                Some(Reading { parts, lines }) => {
                    pass_over(&page.lines[page.free..lines.start], &mut self.assembler);
                    parts.into_iter().for_each(|part| self.assembler.take(part));
                    (page.free, next) = (lines.end, lines.end);
                }
            }
        }
        let done = match supply {
            _ if self.settings.deadline.has_passed() => page.lines.len(),
            Supply::Paused => page.free,
            Supply::Flowing | Supply::Ended => next,
        };
        pass_over(&page.lines[page.free..done], &mut self.assembler);
        self.window.drain(..done);
        self.window_bytes = self.window.iter().map(|line| line.text.len()).sum();
    }
}

/// What a layout makes of the lines from `start`. If none takes them, the log says why.
fn reading_from(page: &Page, start: usize) -> Option<Reading> {
    let text = page.text(start);
    if text.is_empty() {
        return None;
    }
    let why = if is_comment(text) {
        "it is a comment"
    } else if is_bare(text) && text.contains("--+") {
        "it is part of a frame"
    } else if is_sentence(text) {
        "it is a sentence"
    } else if lists_sums(text) {
        "it lists sums, which only labels of cages above it can use"
    } else if let Some(reading) = layouts::read_lines(page, start) {
        return Some(reading);
    } else {
        "no layout matches from it"
    };
    let number = page.lines[start].number;
    page.source.log.line(format_args!("line {number}: stream: no puzzle starts here: {why}"));
    None
}

fn pass_over(lines: &[Line], assembler: &mut Assembler) {
    for line in lines {
        assembler.take(Part::Item(Item::Unread(line.clone())));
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
