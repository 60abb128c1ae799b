//! Writes results as they come, and the tally at the end.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use anyhow::{Result, bail};
use sudoku_lp::{Question, Status};

use super::progress::Progress;
use super::reporter::{Event, Setup};
use crate::cli::{exit::Exit, messages::say, output::Output};
use crate::frontend::document::{Document, MOST_ON_A_SHEET};

pub(super) struct Writer {
    pub progress: Progress,
    output: Output,
    document: Document,
    question: Question,
    is_generating: bool,
    tally: BTreeMap<Status, u64>,
    /// How many solved puzzles have other solutions, and what to say if there is only one puzzle.
    with_others: (u64, String),
    is_abandoned: bool,
    written: Result<()>,
}

impl Writer {
    pub fn new(setup: &Setup, mut output: Output) -> Result<Self> {
        output.write(setup.document.printer.header())?;
        Ok(Self {
            progress: Progress::start(setup.request.log),
            output,
            document: setup.document.clone(),
            question: setup.request.question,
            is_generating: setup.is_generating,
            tally: BTreeMap::new(),
            with_others: (0, String::new()),
            is_abandoned: false,
            written: Ok(()),
        })
    }

    /// Breaks if there is no use in more.
    pub fn take(&mut self, events: Vec<Event>) -> ControlFlow<()> {
        if self.written.is_ok() {
            self.progress.clone().aside(|| {
                self.written = self.write(events);
                self.tally.values().sum()
            });
        }
        let has_stopped = self.is_abandoned || self.written.is_err();
        if has_stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn write(&mut self, events: Vec<Event>) -> Result<()> {
        for event in events {
            match event {
                _ if self.is_abandoned => break,
                Event::Print(_) if self.document.is_full() => bail!(
                    "a sheet is limited to {MOST_ON_A_SHEET} puzzles; split them among several files"
                ),
                Event::Print(part) => self.output.write(self.document.add(part))?,
                Event::Say(message) => self.output.flush().map(|()| say(&message))?,
                Event::HasOthers(message) => self.with_others = (self.with_others.0 + 1, message),
                Event::Finished(status) => *self.tally.entry(status).or_default() += 1,
                Event::Abandon => self.is_abandoned = true,
            }
        }
        self.output.flush()
    }

    pub fn finish(mut self) -> Result<Exit> {
        self.progress.set_busy(false);
        self.written?;
        let has_results =
            self.tally.keys().any(|&status| status != Status::Error) && !self.is_abandoned;
        if has_results {
            for piece in self.document.end() {
                self.output.write(piece)?;
            }
        }
        // A mistyped input, or a puzzle with no answer, must not cost the user the file that was there.
        if (has_results && !self.output.is_empty()) || !self.output.is_file() {
            self.output.finish()?;
        }
        let total: u64 = self.tally.values().sum();
        let counts = self.tally.iter().map(|(status, count)| format!("{count} {status}"));
        let summary = format!("{total} puzzles: {}", Vec::from_iter(counts).join(", "));
        match (total, self.with_others) {
            _ if self.is_generating => {}
            (0 | 1, (0, _)) => {}
            (0 | 1, (_, message)) => say(&message),
            (_, (0, _)) => say(&summary),
            (_, (others, _)) => say(&format!("{summary}; {others} with more than one solution")),
        }
        let exits = self.tally.keys().map(|&status| Exit::of(status, self.question));
        Ok(exits.max().unwrap_or(Exit::Answered))
    }
}
