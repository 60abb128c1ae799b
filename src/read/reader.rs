//! The reader: bytes in, in pieces of any length, and puzzles out.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use super::audit::auditor::Auditor;
use super::binary::Binary;
use super::board::separate::Joiner;
use super::cells::tidy;
use super::clock::Clock;
use super::document::router::Router;
use super::document::sheet::Sheet;
use super::document::workbook;
use super::encoding::Lines;
use super::entry::{Entry, Item};
use super::error::{Fault, ReadError, ReadErrorKind};
use super::input::{Line, PICTURE_LIMIT, Settings, Source, Supply};
use super::strict;
use crate::limits::{Cancel, GaveUp};
use crate::log::Log;
use crate::puzzle::{BoardKind, Puzzle, Shape};

/// As much of the first line as an error could show.
const SHOWN_LENGTH: usize = 200;

/// Finds the puzzles in one input, which may arrive in pieces.
///
/// [`feed`](Self::feed) it bytes, [`finish`](Self::finish) it, and at any time take what it has
/// found with [`drain`](Self::drain). A damaged puzzle is an error, and reading goes on after it.
///
/// ```
/// let mut reader = sudoku_lp::Reader::new(None);
/// reader.feed(b"1 . . .\n. . 2 .\n");
/// reader.feed(b". 3 . .\n. . . 4\n");
/// reader.finish();
/// let entry = reader.drain().next().unwrap()?;
/// assert_eq!(entry.puzzle.clues().to_string(), "1.....2..3.....4");
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Default)]
pub struct Reader {
    lines: Lines,
    router: Router,
    auditor: Auditor,
    joiner: Joiner,
    has_drained: bool,
    first_line: Option<Line>,
    trailing_warnings: Vec<String>,
    /// The first reason why the input might have no puzzle.
    suspicion: Option<Fault>,
    clock: Clock,
    has_given_up: bool,
    is_strict: bool,
    /// Whether the last that came was a pause, so that a caller may be waiting.
    is_paused: bool,
}

impl Reader {
    /// The most bytes in a JPEG, PNG or WebP file.
    pub const PICTURE_LIMIT: usize = PICTURE_LIMIT;

    /// Whether a file that starts with these bytes is a JPEG, PNG or WebP. Twelve are enough.
    pub fn is_picture(head: &[u8]) -> bool {
        Binary::of(head) == Some(Binary::Picture)
    }

    /// A reader for one input. `shape` gives the boxes, where the caller knows them.
    pub fn new(shape: Option<Shape>) -> Self {
        Self::default().with(Settings { given: shape, ..Settings::default() })
    }

    /// A new reader with the same boxes, for an input that may not show its board: one full
    /// rectangle, or separate grids in any order.
    pub fn board(self, board: Option<BoardKind>) -> Self {
        self.with(Settings { board, ..self.settings() })
    }

    /// A new reader with the same settings, which says on standard error which layout takes which
    /// lines, and why the others are passed over.
    pub fn log(self, is_on: bool) -> Self {
        self.with(Settings { log: Log { is_on }, ..self.settings() })
    }

    /// With `true`, a puzzle that would have a warning is an error of the kind
    /// [`Doubtful`](ReadErrorKind::Doubtful).
    pub fn strict(self, is_strict: bool) -> Self {
        Self { is_strict, ..self }
    }

    /// Gives up if it works this long without finding a puzzle, or when `cancel` is used. It always
    /// gets half a second.
    pub fn limits(self, time_limit: Option<Duration>, cancel: Cancel) -> Self {
        Self { clock: Clock::new(time_limit, cancel), ..self }
    }

    fn settings(&self) -> Settings {
        self.router.stream.settings.clone()
    }

    /// A reader that has read nothing yet.
    fn with(&self, settings: Settings) -> Self {
        let Settings { given, board, log, .. } = settings;
        Self {
            joiner: Joiner::new(Source { given, board, log, ..Source::default() }),
            auditor: Auditor::new(given.is_some(), log),
            router: Router::new(settings),
            clock: self.clock.clone(),
            is_strict: self.is_strict,
            ..Self::default()
        }
    }

    /// Reads the next piece of the input.
    pub fn feed(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.is_paused = false;
        }
        self.timed(|reader| reader.take_text(bytes, false));
    }

    /// Says that no more input is coming for now, so a grid that looks whole is taken as whole.
    pub fn pause(&mut self) {
        self.is_paused = true;
        if self.lines.is_at_line_end() {
            self.timed(|reader| reader.router.stream.settle(Supply::Paused));
            self.auditor.release();
        }
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        self.timed(|reader| {
            reader.take_text(&[], true);
            reader.take_binary();
            reader.router.finish();
        });
        self.auditor.finish();
        if self.auditor.found.is_empty() && self.joiner.found.is_empty() && !self.has_drained {
            let nothing = || Fault::nothing_found(self.first_line.as_ref());
            self.auditor.take(Item::Record(Err(self.suspicion.take().unwrap_or_else(nothing))));
            self.auditor.warnings.clear();
        }
        self.join();
        let trailing = Vec::from_iter(self.auditor.warnings.drain(..).chain(self.joiner.finish()));
        if self.is_strict {
            strict::blame_last(&mut self.joiner.found, trailing);
        } else {
            self.trailing_warnings.extend(trailing.iter().map(ToString::to_string));
        }
    }

    /// Whether further input would be ignored: it has ended, is not text, or is past a limit.
    pub fn has_stopped(&self) -> bool {
        self.router.has_stopped
    }

    /// Takes the puzzles and errors found so far, in order. A last line that is a whole puzzle is
    /// among them, so that a caller who waits for its answer gets one.
    pub fn drain(&mut self) -> impl Iterator<Item = Result<Entry, ReadError>> {
        if self.lines.is_at_line_end() {
            self.is_paused = true;
            self.router.stream.hurry();
            self.account();
        }
        self.drain_settled()
    }

    /// As [`drain`](Self::drain), but keeps back a puzzle whose regions or rules could be on the
    /// next line. What is read then does not depend on where the input was cut into pieces.
    pub fn drain_settled(&mut self) -> impl Iterator<Item = Result<Entry, ReadError>> {
        self.join();
        let is_strict = self.is_strict;
        let ready = self.ready_count();
        self.joiner.found.drain(..ready).map(move |found| {
            let found = if is_strict { strict::refuse_if_doubtful(found) } else { found };
            found.map(Entry::with_warnings_in_words).map_err(ReadError)
        })
    }

    /// How many of the puzzles found may leave. A strict reader keeps the last while input is still
    /// flowing, because a warning about the end of the input would make that one an error.
    fn ready_count(&self) -> usize {
        let found = self.joiner.found.len();
        let is_flowing = !self.is_paused && !self.has_stopped();
        if self.is_strict && is_flowing { found.saturating_sub(1) } else { found }
    }

    /// Ends an input that must hold exactly one puzzle.
    pub fn only_puzzle(mut self) -> Result<Puzzle, ReadError> {
        self.finish();
        let mut entries = self.drain().collect::<Result<Vec<_>, _>>()?.into_iter();
        match (entries.next(), entries.next()) {
            (Some(entry), None) => Ok(entry.puzzle),
            (_, Some(second)) => {
                let cause = "a second puzzle starts here; use a `Reader` for several";
                Err(ReadError(Fault::new(ReadErrorKind::SeveralPuzzles, cause).on(second.line)))
            }
            (None, None) => Err(ReadError(Fault::nothing_found(None))),
        }
    }

    /// Warnings about what came after the last puzzle, which no [`Entry`] could carry.
    pub fn trailing_warnings(&self) -> &[String] {
        &self.trailing_warnings
    }

    /// Does some reading against the clock, and audits what that finds.
    fn timed(&mut self, read: impl FnOnce(&mut Self)) {
        if self.has_given_up {
            return;
        }
        let deadline = self.clock.start();
        self.router.stream.settings.deadline = deadline.clone();
        read(self);
        self.clock.stop();
        match deadline.check() {
            Ok(()) => self.account(),
            // A picture is read whole or not at all, and is worth having even if it is late.
            Err(_) if self.joiner.found.iter().flatten().any(Entry::is_from_picture) => {}
            Err(reason) => self.give_up(&reason),
        }
    }

    /// What was being read is dropped, since only part of it has been looked at.
    fn give_up(&mut self, reason: &GaveUp) {
        self.router = Router::new(self.settings());
        (self.router.has_stopped, self.has_given_up) = (true, true);
        let cause = format!("gave up reading: {reason}");
        self.auditor.take(Item::Record(Err(Fault::new(ReadErrorKind::GaveUp, cause))));
    }

    fn take_binary(&mut self) {
        match std::mem::take(&mut self.lines).into_binary() {
            Some((Binary::Workbook, bytes)) => self.take_workbook(workbook::sheets(&bytes)),
            #[cfg(feature = "vision")]
            Some((_, bytes)) => {
                self.joiner.found.push_back(super::picture::read(&bytes, self.router.source()));
            }
            _ => {}
        }
    }

    fn take_workbook(&mut self, sheets: Result<Vec<Sheet>, Fault>) {
        for sheet in sheets.iter().flatten() {
            let before = self.auditor.found.len();
            let items = sheet.read(self.router.source());
            if self.router.stream.settings.deadline.has_passed() {
                return;
            }
            items.into_iter().for_each(|item| self.audit(item));
            self.auditor.release();
            let errors =
                self.auditor.found.range_mut(before..).filter_map(|found| found.as_mut().err());
            errors.for_each(|error| sheet.locate(error));
        }
        if self.auditor.found.is_empty() {
            let cause =
                "no sheet of this workbook holds a puzzle; put one value in each cell of a square";
            let known = sheets.err().or(self.suspicion.take());
            let fault = known.unwrap_or_else(|| Fault::new(ReadErrorKind::NoPuzzle, cause));
            self.auditor.take(Item::Record(Err(fault.on(1))));
        }
    }

    fn take_text(&mut self, bytes: &[u8], is_last: bool) {
        if self.has_stopped() {
            return;
        }
        for line in self.lines.split(bytes, is_last) {
            let line = match line {
                _ if self.has_stopped() => return,
                Ok(line) => Line { text: tidy::without_colour(line.text), ..line },
                Err(error) => return self.router.stop(error),
            };
            if self.first_line.is_none() && !line.text.trim().is_empty() {
                let text = line.text.chars().take(SHOWN_LENGTH).collect();
                self.first_line = Some(Line { number: line.number, text });
            }
            self.router.push(line);
        }
    }

    fn join(&mut self) {
        self.has_drained |= !self.auditor.found.is_empty();
        self.joiner.take_all(&mut self.auditor.found);
    }

    fn account(&mut self) {
        let mut items = std::mem::take(self.router.stream.items());
        items.drain(..).for_each(|item| self.audit(item));
        *self.router.stream.items() = items;
    }

    fn audit(&mut self, item: Item) {
        match item {
            Item::Record(Err(fault)) if fault.is_suspicion => {
                self.suspicion.get_or_insert(fault);
            }
            Item::Record(Ok(_)) => {
                self.clock.reset();
                self.auditor.take(item);
            }
            Item::Record(Err(_)) | Item::Unread(_) => self.auditor.take(item),
        }
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Reader").field("has_stopped", &self.has_stopped()).finish_non_exhaustive()
    }
}

impl FromStr for Puzzle {
    type Err = ReadError;

    /// Reads a text that holds exactly one puzzle, in any layout.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        let mut reader = Reader::new(None);
        reader.feed(text.as_bytes());
        reader.only_puzzle()
    }
}
