//! Writes results as they come, and the tally at the end.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use anyhow::{Result, bail};
use sudoku_lp::{Session, Status};

use super::progress::Progress;
use super::reporter::{Event, Reporter, Sequel, Setup};
use crate::cli::input::feed::Task;
use crate::cli::{exit::Exit, messages::say, output::Output};
use crate::frontend::document::{Document, MOST_ON_A_SHEET};

pub(super) struct Writer {
    pub progress: Progress,
    output: Output,
    document: Document,
    setup: Setup,
    /// For the work that must be done in order.
    session: Session,
    tally: BTreeMap<Status, u64>,
    /// How many solved puzzles have other solutions.
    with_others: u64,
    /// What to say about those solutions, if the run turns out to have only one puzzle.
    about_others: Option<String>,
    left_out: u64,
    wrong_solutions: u64,
    is_abandoned: bool,
    /// The first failure to write, after which nothing more is written.
    written: Result<()>,
}

impl Writer {
    pub fn new(setup: &Setup, mut output: Output) -> Result<Self> {
        output.write(setup.document.printer.header())?;
        Ok(Self {
            progress: Progress::start(setup.request.log, setup.request.clues.watch.clone()),
            output,
            document: setup.document.clone(),
            setup: setup.clone(),
            session: Session::new(setup.request.clone()),
            tally: BTreeMap::new(),
            with_others: 0,
            about_others: None,
            left_out: 0,
            wrong_solutions: 0,
            is_abandoned: false,
            written: Ok(()),
        })
    }

    /// Writes the events. Breaks once the run is abandoned or writing has failed.
    pub fn take(&mut self, events: Vec<Event>) -> ControlFlow<()> {
        if self.written.is_ok() {
            self.progress.clone().aside(|| {
                self.written = self.write(events).and_then(|()| self.output.flush());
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
                Event::Say(message) => {
                    // On a terminal, the message then comes after the result that it is about.
                    self.output.flush()?;
                    say(&message);
                }
                Event::HasOthers(message) => {
                    self.with_others += 1;
                    self.about_others = Some(message);
                }
                Event::Finished(status) => *self.tally.entry(status).or_default() += 1,
                Event::LeftOut => self.left_out += 1,
                Event::WrongSolution => self.wrong_solutions += 1,
                Event::Abandon => self.is_abandoned = true,
                Event::InOrder { task, is_one_of_several } => {
                    let events = self.resume(task, is_one_of_several);
                    self.write(events)?;
                }
            }
        }
        Ok(())
    }

    /// Does the rest of a puzzle's work, and returns what is to be written.
    fn resume(&mut self, task: Task<Sequel>, is_one_of_several: bool) -> Vec<Event> {
        let mut events = Vec::new();
        Reporter::work_on(
            vec![task],
            is_one_of_several,
            &self.setup,
            &mut self.session,
            &|reporter, session, sequel: Sequel| sequel(reporter, session),
            &mut |more| {
                events.extend(more);
                ControlFlow::Continue(())
            },
        );
        events
    }

    /// Completes the output, sums the run up, and gives the exit code.
    pub fn finish(mut self) -> Result<Exit> {
        self.progress.set_busy(false);
        let summary = self.summary();
        self.written?;
        // A run that made too few puzzles still gives those that it has.
        let has_results = if self.is_abandoned {
            self.tally.contains_key(&Status::Read)
        } else {
            self.tally.keys().any(|&status| status != Status::Error)
        };
        if has_results {
            for piece in self.document.end() {
                self.output.write(piece)?;
            }
        }
        // A mistyped input, or a puzzle with no answer, must not cost the user the file that was there.
        if (has_results && !self.output.is_empty()) || !self.output.is_file() {
            self.output.finish()?;
        }
        if let Some(summary) = summary {
            say(&summary);
        }
        let exits = self.tally.keys().map(|&status| Exit::of(status, self.setup.request.question));
        Ok(exits.max().unwrap_or(Exit::Answered))
    }

    /// The run's last message, such as `3 puzzles: 2 solved, 1 none`.
    fn summary(&self) -> Option<String> {
        if self.setup.is_generating {
            return None;
        }
        let total: u64 = self.tally.values().sum();
        if total <= 1 {
            return self.about_others.clone();
        }
        let counts = self.tally.iter().map(|(status, count)| format!("{count} {status}"));
        let mut summary = format!("{total} puzzles: {}", Vec::from_iter(counts).join(", "));
        for (count, what) in [
            (self.with_others, "with more than one solution"),
            (self.wrong_solutions, "with a wrong solution beside it"),
            (self.left_out, "left out for repeating another"),
        ] {
            if count > 0 {
                summary += &format!("; {count} {what}");
            }
        }
        Some(summary)
    }
}
