//! Turns the reports on one puzzle into what is printed and what is said.

use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Result;
use sudoku_lp::{
    Answer, Entry, Format, Given, Outcome, Question, Report, Request, Session, Solutions, Stats,
    Status, Uniqueness,
};

use super::seen::Seen;
use crate::cli::input::feed::{Failure, Found, Task};
use crate::cli::messages;
use crate::frontend::document::{Document, Part, Place};
use crate::frontend::flags::{Printing, Solving};
use crate::frontend::text::plain;

/// With `--all`, this many solutions are each written as soon as they are found. The next one may
/// take long, and the user may want only the first few.
const PROMPT_SOLUTIONS: usize = 64;
/// Results are passed to the writer at least this often, and otherwise in bulk.
const LONGEST_HOLD: Duration = Duration::from_millis(20);

/// How a run solves and prints.
#[derive(Clone)]
pub struct Setup {
    pub request: Request,
    pub document: Document,
    pub jobs: usize,
    pub shows_stats: bool,
    /// Puzzles that are made, not read, have no line to name and need no tally.
    pub is_generating: bool,
    seen: Arc<Mutex<Seen>>,
}

impl Setup {
    pub fn new(mut request: Request, printing: &Printing, solving: &Solving) -> Result<Self> {
        let (document, jobs) = (printing.document(&mut request, solving)?, solving.jobs());
        Ok(Self {
            request,
            document,
            jobs,
            shows_stats: solving.stats,
            is_generating: false,
            seen: Arc::default(),
        })
    }
}

/// What the writer is told.
pub(super) enum Event {
    /// For standard output.
    Print(Part),
    /// For standard error.
    Say(String),
    /// A solved puzzle has other solutions. A batch says so once, at its end.
    HasOthers(String),
    /// A puzzle repeats an earlier one, and is not printed.
    LeftOut,
    /// The solution that stood beside a puzzle is wrong.
    WrongSolution,
    Finished(Status),
    /// Ends the run, because later puzzles would fail in the same way.
    Abandon,
    /// The rest of a puzzle's work, which depends on the puzzles before it. So the writer does it.
    InOrder {
        task: Task<Sequel>,
        is_one_of_several: bool,
    },
}

pub(super) type Sequel = Box<dyn FnOnce(&mut Reporter, &mut Session) + Send>;

pub struct Reporter<'a> {
    setup: &'a Setup,
    source: Arc<str>,
    /// The puzzle's place in its source, from 1.
    pub index: usize,
    line: Option<usize>,
    is_one_of_several: bool,
    printed: usize,
    events: Vec<Event>,
    last_sent: Instant,
    /// Takes events to the writer, and breaks if that has gone.
    deliver: &'a mut dyn FnMut(Vec<Event>) -> ControlFlow<()>,
}

impl<'a> Reporter<'a> {
    /// Does `work` on each task in turn. A panic fails only its own puzzle.
    pub(super) fn work_on<T>(
        tasks: Vec<Task<T>>,
        is_one_of_several: bool,
        setup: &'a Setup,
        session: &mut Session,
        work: &impl Fn(&mut Reporter, &mut Session, T),
        deliver: &'a mut dyn FnMut(Vec<Event>) -> ControlFlow<()>,
    ) {
        let mut reporter = Self {
            setup,
            source: Arc::default(),
            index: 0,
            line: None,
            is_one_of_several,
            printed: 0,
            events: Vec::new(),
            last_sent: Instant::now(),
            deliver,
        };
        for Task { source, index, subject } in tasks {
            reporter = Self { source, index, line: None, printed: 0, ..reporter };
            let attempt = AssertUnwindSafe(|| work(&mut reporter, session, subject));
            if panic::catch_unwind(attempt).is_err() {
                *session = Session::new(setup.request.clone());
                reporter.refuse("the program failed on this puzzle; please report it");
            }
        }
        let _ = (reporter.deliver)(reporter.events);
    }

    /// Asks about a puzzle, and tells all that comes of it.
    pub fn answer(&mut self, session: &mut Session, found: Found) {
        let found = match found {
            Err(Failure::Unopened(cause)) => return self.refuse(&cause),
            Err(Failure::Unreadable(error)) => Err(error),
            Ok(entry) => {
                self.describe_reading(&entry);
                if let Some(obstacle) = self.setup.document.printer.obstacle(&entry.puzzle) {
                    return self.refuse(&obstacle);
                }
                Ok(entry)
            }
        };
        if self.setup.request.distinct {
            let report = session.answer(found, |_| ControlFlow::Continue(()));
            return self.in_order(move |reporter, _| reporter.print_unless_seen(&report));
        }
        let report = session.answer(found, |report| self.print(report));
        self.finish(&report);
    }

    fn print_unless_seen(&mut self, report: &Report) {
        let mut earlier = None;
        if let Ok(entry) = &report.entry {
            self.line = line_of(entry);
            let mut seen = self.setup.seen.lock().unwrap_or_else(PoisonError::into_inner);
            earlier =
                report.fingerprint.and_then(|puzzle| seen.note(puzzle, &self.source, entry.line));
        }
        if let Some(earlier) = earlier {
            let id = report.id().map_or(String::new(), |id| format!("{id} is "));
            self.say(&format!("{id}left out, as it repeats {earlier}"));
            self.events.extend([Event::LeftOut, Event::Finished(Status::Read)]);
            return;
        }
        // If the writer has gone, the next send fails too.
        let _ = self.print(report);
        self.finish(report);
    }

    /// Notes the puzzle's line for later messages, and says what is doubtful in how it was read.
    fn describe_reading(&mut self, entry: &Entry) {
        self.line = line_of(entry);
        let Setup { request, document, .. } = self.setup;
        let output_has_puzzle =
            request.question == Question::Show || document.format == Format::Json;
        if !output_has_puzzle && let Some(reading) = messages::of_reading(entry) {
            self.say(&reading);
        }
        for warning in messages::warnings(entry) {
            self.say(&warning);
        }
    }

    /// Leaves the rest of this puzzle's work until every earlier puzzle has been written.
    pub fn in_order(&mut self, sequel: impl FnOnce(&mut Reporter, &mut Session) + Send + 'static) {
        let subject: Sequel = Box::new(sequel);
        let task = Task { source: self.source.clone(), index: self.index, subject };
        self.events.push(Event::InOrder { task, is_one_of_several: self.is_one_of_several });
    }

    /// Says something about this puzzle on standard error.
    pub fn say(&mut self, message: &str) {
        self.events.push(Event::Say(self.about(message)));
    }

    /// The message, after the puzzle's source and line.
    fn about(&self, message: &str) -> String {
        match self.line {
            Some(line) => format!("{}: line {line}: {message}", plain(&self.source)),
            None => format!("{}: {message}", plain(&self.source)),
        }
    }

    fn place(&self) -> Place<'_> {
        let needs_heading = self.is_one_of_several && self.printed == 0;
        Place { source: &self.source, index: self.index, needs_heading }
    }

    /// Prints one of a puzzle's results. Breaks if nobody reads them any more.
    pub fn print(&mut self, report: &Report) -> ControlFlow<()> {
        let Setup { document, request, is_generating, .. } = self.setup;
        // Generated puzzles all have the same rules, so one warning about the format is enough.
        let may_lose = report.question.gives_puzzle() && (self.index == 1 || !is_generating);
        if may_lose
            && let Some(puzzle) = report.puzzle()
            && let Some(loss) = document.printer.loss(puzzle)
        {
            self.say(&format!("warning: {loss}"));
        }
        self.events.push(Event::Print(document.part(report, self.place())));
        self.printed += 1;
        let is_awaited = request.solutions == Solutions::All && self.printed <= PROMPT_SOLUTIONS;
        if !is_awaited && self.last_sent.elapsed() < LONGEST_HOLD {
            return ControlFlow::Continue(());
        }
        self.last_sent = Instant::now();
        (self.deliver)(std::mem::take(&mut self.events))
    }

    /// Says what went wrong, if anything did, and counts the puzzle as done.
    pub fn finish(&mut self, report: &Report) {
        for warning in &report.warnings {
            self.say(&format!("warning: {warning}"));
        }
        if let Some(message) = messages::of_report(report) {
            self.say(&message);
        }
        self.mention_other_solutions(report);
        if self.setup.shows_stats && report.question != Question::Show && report.entry.is_ok() {
            self.say(&report.stats.to_string());
        }
        if let Some(message) = report.key.as_ref().and_then(Answer::message) {
            self.say(&format!("for its key, {message}"));
        }
        if report.given == Some(Given::Wrong) {
            self.events.push(Event::WrongSolution);
        }
        self.events.push(Event::Finished(status_to_tally(report)));
    }

    /// Tells the user of `solve` that there are more solutions than were printed.
    fn mention_other_solutions(&mut self, report: &Report) {
        match (&report.answer, report.question) {
            (Answer::Outcome(Outcome::Solved(_, Uniqueness::Another(_))), Question::Solve) => {
                let message = match report.stats.optimum() {
                    Some(_) => "other grids are as good; --all lists them",
                    None => "it has other solutions too; `sudoku-lp explain` finds a clue to add",
                };
                self.events.push(Event::HasOthers(self.about(message)));
            }
            (Answer::Count(count), Question::Solve)
                if !count.complete && self.setup.document.format.is_sheet() =>
            {
                self.say(&format!(
                    "the sheet stops at {} solutions; --limit sets how many",
                    count.found
                ));
            }
            _ => {}
        }
    }

    /// Reports a puzzle that never came to be asked about.
    fn refuse(&mut self, cause: &str) {
        let (document, answer) = (&self.setup.document, Answer::Error(cause.into()));
        let text =
            document.printer.render(&self.source, self.index, None, &answer, &Stats::default());
        self.events.push(Event::Print(document.text(text, Status::Error, self.place())));
        self.say(cause);
        self.events.push(Event::Finished(Status::Error));
    }

    /// Ends the whole run at this puzzle.
    pub fn abandon(&mut self, status: Status, cause: String) {
        self.events.extend([Event::Say(cause), Event::Finished(status), Event::Abandon]);
    }
}

/// The line on which a puzzle starts. A picture has none.
fn line_of(entry: &Entry) -> Option<usize> {
    if entry.is_from_picture() { None } else { Some(entry.line) }
}

/// The report's status, unless its key (the solution that `--answers` adds) could not be found.
fn status_to_tally(report: &Report) -> Status {
    match report.key.as_ref().map(|key| key.status(Question::Solve)) {
        None | Some(Status::Solved) => report.status(),
        Some(failure) => failure,
    }
}
