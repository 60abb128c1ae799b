//! All that came of asking about one puzzle.

use crate::advice::Advice;
use crate::answer::{Answer, Given, Question, Status};
use crate::limits::GaveUp;
use crate::print::{Picture, Printed, Printer, Record};
use crate::puzzle::{Clue, Fingerprint, Puzzle};
use crate::read::{Entry, ReadError, ReadErrorKind};
use crate::solve::{Outcome, Stats};
use crate::steps::{Difficulty, Rating};

/// The answer about one puzzle, or the reason why it could not be read.
///
/// ```
/// use sudoku_lp::{Question, Request, Status};
///
/// let reports = Request::new(Question::Check).ask("1.....2..3.....4");
/// assert_eq!(reports[0].status(), Status::Unique);
/// assert!(reports[0].puzzle().is_some());
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// What was asked.
    pub question: Question,
    /// The puzzle as it was read, with its line and its warnings.
    pub entry: Result<Entry, ReadError>,
    /// What came of the question.
    pub answer: Answer,
    /// The work that it took.
    pub stats: Stats,
    /// What to try next, if the answer disappoints.
    pub advice: Option<Advice>,
    /// If it was asked for, and the puzzle has exactly one solution.
    pub difficulty: Option<Difficulty>,
    /// What solving a shown puzzle came to, if its answer was asked for.
    pub key: Option<Answer>,
    /// About the answer. Those about the reading are in the entry.
    pub warnings: Vec<String>,
    /// What tells it from other puzzles, if it is a new one or the request is for distinct ones.
    pub fingerprint: Option<Fingerprint>,
    /// For a solve or a check: the verdict on a solution that stood beside the puzzle.
    pub given: Option<Given>,
    /// With the difficulty, if the puzzle is a classic.
    pub rating: Option<Rating>,
}

impl Report {
    pub(super) fn unread(question: Question, error: ReadError) -> Self {
        let answer = match error.kind() {
            ReadErrorKind::GaveUp => Answer::Outcome(Outcome::GaveUp(GaveUp::TimeLimit)),
            _ => Answer::Error(error.to_string()),
        };
        Self { advice: error.advice(), ..Self::new(question, Err(error), answer) }
    }

    pub(super) fn new(question: Question, entry: Result<Entry, ReadError>, answer: Answer) -> Self {
        Self {
            question,
            entry,
            answer,
            stats: Stats::default(),
            advice: None,
            difficulty: None,
            key: None,
            warnings: Vec::new(),
            fingerprint: None,
            given: None,
            rating: None,
        }
    }

    /// The id or the name of the puzzle's record, as the input has it.
    pub fn id(&self) -> Option<&str> {
        match &self.entry {
            Ok(entry) => entry.id.as_deref(),
            Err(error) => error.id(),
        }
    }

    /// The puzzle, if it could be read. For the fewest clues it is the new one, if one was made.
    pub fn puzzle(&self) -> Option<&Puzzle> {
        self.answer.new_puzzle().or(self.entry.as_ref().ok().map(|entry| &entry.puzzle))
    }

    /// The answer in one word.
    pub fn status(&self) -> Status {
        self.answer.status(self.question)
    }

    /// Writes it as puzzle `index` of `source`. A PDF is no text, so for that it is empty.
    /// [`print`](Self::print) serves every format.
    pub fn render(&self, printer: &Printer, source: &str, index: usize) -> String {
        printer.write(self.record(source, index))
    }

    /// Gives it as text about puzzle `index` of `source`, or as a picture for a sheet.
    pub fn print(&self, printer: &Printer, source: &str, index: usize) -> Printed {
        if printer.makes_sheet() {
            Printed::Picture(Box::new(self.picture()))
        } else {
            Printed::Text(self.render(printer, source, index))
        }
    }

    /// Draws it, with its key if it has one.
    pub fn picture(&self) -> Picture {
        let shown = self.record("", 1);
        let mut picture = Picture::of(shown);
        if let Some(answer) = &self.key {
            let solved = Record {
                question: Question::Solve,
                answer,
                difficulty: None,
                rating: None,
                ..shown
            };
            picture.key = Some(Box::new(Picture::key_of(solved)));
        }
        picture
    }

    /// A player's entries, unless the puzzle is no longer the one that they were written on.
    fn entries(&self) -> &[Clue] {
        match &self.entry {
            Ok(entry) if self.question != Question::Clues => &entry.entries,
            _ => &[],
        }
    }

    fn record<'a>(&'a self, source: &'a str, index: usize) -> Record<'a> {
        Record {
            question: self.question,
            source,
            index,
            puzzle: self.puzzle(),
            answer: &self.answer,
            stats: &self.stats,
            difficulty: self.difficulty,
            key: self.key.as_ref().and_then(|key| key.solutions().first().copied()),
            entries: self.entries(),
            id: self.id(),
            given: self.given,
            rating: self.rating,
            doubts: self.entry.as_ref().ok().and_then(|entry| entry.doubts.as_deref()),
        }
    }
}
