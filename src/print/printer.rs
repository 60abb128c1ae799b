//! The formats, and which file writes each.

use super::picture::page::Picture;
use super::record::{Extras, Record};
use super::{cage_letters, csv, frame, json, line, link, pdf, rule_lines, rules, svg, text};
use crate::answer::{Answer, Question};
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Stats;

/// How answers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// A framed grid
    #[default]
    Grid,
    /// A grid without the outer frame
    Compact,
    /// One line for each puzzle
    Line,
    /// One JSON object for each puzzle, on one line
    Json,
    /// A table with a header, and a row for each puzzle
    Csv,
    /// A picture; several puzzles make one sheet
    Svg,
    /// Pages to print
    Pdf,
    /// A link to play each puzzle in SudokuPad
    Link,
}

impl Format {
    /// Whether the answers make one [`Sheet`](crate::Sheet), and are not written one by one.
    pub fn is_sheet(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf)
    }
}

/// One answer as a [`Printer`] gives it: text, or a picture if the format makes a sheet.
///
/// ```
/// use sudoku_lp::{Format, Printed, Printer, Question, Request, Sheet};
///
/// let reports = Request::new(Question::Solve).ask("1.....2..3.....4");
/// let printer = Printer::new(Format::Pdf, Question::Solve);
/// let mut sheet = Sheet::default();
/// if let Printed::Picture(picture) = reports[0].print(&printer, "example", 1) {
///     sheet.push(*picture);
/// }
/// assert_eq!(sheet.count(), 1);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Printed {
    /// Text to write as it is.
    Text(String),
    /// For SVG and PDF: a picture to add to a [`Sheet`](crate::Sheet).
    Picture(Box<Picture>),
}

/// Writes the answers to one question in one format.
///
/// ```
/// use sudoku_lp::{Format, Printer, Question, Request};
///
/// let reports = Request::new(Question::Solve).ask("1.....2..3.....4");
/// let printer = Printer::new(Format::Line, Question::Solve);
/// assert_eq!(reports[0].render(&printer, "example", 1), "1243342143122134\n");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Printer {
    format: Format,
    question: Question,
    color: bool,
    extras: Extras,
}

impl Printer {
    /// A printer without colour.
    pub fn new(format: Format, question: Question) -> Self {
        Self { format, question, color: false, extras: Extras::default() }
    }

    /// Whether grids have terminal codes for bold clues and marked cells.
    pub fn color(mut self, color: bool) -> Self {
        self.color = color;
        self
    }

    /// Whether CSV has last columns for the difficulty and the rating, which new puzzles come with.
    pub fn graded(mut self, is_graded: bool) -> Self {
        self.extras.is_graded = is_graded;
        self
    }

    /// Whether there is an objective, for which CSV has three last columns and JSON a key.
    pub fn optimised(mut self, has_objective: bool) -> Self {
        self.extras.has_objective = has_objective;
        self
    }

    /// Whether puzzles are shown with their solutions, for which CSV has a last column and JSON a key.
    pub fn with_answers(mut self, has_answers: bool) -> Self {
        self.extras.has_keys = has_answers;
        self
    }

    /// Whether JSON has a key for the work that each puzzle took, and CSV has last columns for it.
    pub fn with_stats(mut self, has_stats: bool) -> Self {
        self.extras.has_stats = has_stats;
        self
    }

    /// What comes before the first answer: for CSV, the header.
    pub fn header(&self) -> String {
        if self.format == Format::Csv {
            csv::header(self.question, self.extras)
        } else {
            String::new()
        }
    }

    /// One answer, about puzzle `index` of `source`. For SVG it is a part for [`sheet`](Self::sheet).
    /// A PDF is no text, so for that it is empty. [`print`](Self::print) serves every format.
    pub fn render(
        &self,
        source: &str,
        index: usize,
        puzzle: Option<&Puzzle>,
        answer: &Answer,
        stats: &Stats,
    ) -> String {
        self.write(Record::new(self.question, source, index, puzzle, answer, stats))
    }

    /// One answer, about puzzle `index` of `source`, as text or as a picture for a sheet.
    pub fn print(
        &self,
        source: &str,
        index: usize,
        puzzle: Option<&Puzzle>,
        answer: &Answer,
        stats: &Stats,
    ) -> Printed {
        let record = Record::new(self.question, source, index, puzzle, answer, stats);
        if self.makes_sheet() {
            Printed::Picture(Box::new(Picture::of(record)))
        } else {
            Printed::Text(self.write(record))
        }
    }

    pub(crate) fn makes_sheet(&self) -> bool {
        self.format.is_sheet()
    }

    pub(crate) fn write(&self, record: Record) -> String {
        match self.format {
            Format::Grid | Format::Compact => text::render(
                record,
                frame::Look { is_framed: self.format == Format::Grid, color: self.color },
            ),
            Format::Line => line::render(record),
            Format::Json => json::render(record, self.extras),
            Format::Csv => csv::render(record, self.extras),
            Format::Svg => svg::part(&Picture::of(record), record.index),
            Format::Pdf => String::new(),
            Format::Link => link::render(record),
        }
    }

    /// A framed grid with a puzzle's clues, and in brackets the values that `filled` adds to them.
    /// It is for people, and does not read back.
    pub fn game(puzzle: &Puzzle, filled: &Grid) -> String {
        text::with_entries(puzzle, filled, frame::Look { is_framed: true, color: false })
    }

    /// An SVG document that lays out rendered pictures.
    pub fn sheet(pictures: &[String]) -> String {
        svg::sheet(pictures)
    }

    /// Why `puzzle` cannot be written in this format at all, if it cannot.
    pub fn obstacle(&self, puzzle: &Puzzle) -> Option<String> {
        if self.format == Format::Link { link::obstacle(puzzle) } else { None }
    }

    /// What would be lost if `puzzle` were saved in this format, as a warning.
    pub fn loss(&self, puzzle: &Puzzle) -> Option<String> {
        let lost = match self.format {
            Format::Json | Format::Svg | Format::Link => return None,
            Format::Pdf => return pdf::title_warning(puzzle.title.as_deref()?),
            Format::Grid | Format::Compact => lost_in_a_grid(puzzle)?,
            Format::Csv => lost_in_one_field(puzzle)?,
            Format::Line => lost_on_a_line(puzzle)?,
        };
        Some(format!("this format cannot hold the puzzle's {lost}; JSON keeps everything"))
    }
}

fn has_rules(puzzle: &Puzzle) -> bool {
    !rules::summary(&puzzle.rulebook).is_empty()
}

/// The first part of a puzzle that a grid of text leaves out.
fn lost_in_a_grid(puzzle: &Puzzle) -> Option<&'static str> {
    if cage_letters::render(puzzle).is_some() {
        return None;
    }
    if !rules::walls_show_regions(&puzzle.rulebook) || rule_lines::render(puzzle).is_none() {
        return Some("rules");
    }
    if puzzle.candidates.is_some() && !text::holds_candidates(puzzle) {
        return Some("pencil marks");
    }
    None
}

/// The first part of a puzzle that its cells in one field leave out, given the shape of its boxes.
fn lost_in_one_field(puzzle: &Puzzle) -> Option<&'static str> {
    if has_rules(puzzle) {
        return Some("rules");
    }
    // The number of cells tells the reader only of a board that has a name and 9×9 grids.
    if puzzle.board_kind().is_some_and(|kind| kind.name().is_none() || puzzle.size() != 9) {
        return Some("board");
    }
    if puzzle.candidates.is_some() && !line::holds_candidates(puzzle) {
        return Some("pencil marks");
    }
    None
}

/// A line is that one field, with no column beside it for the shape of the boxes.
fn lost_on_a_line(puzzle: &Puzzle) -> Option<&'static str> {
    if let Some(lost) = lost_in_one_field(puzzle) {
        return Some(lost);
    }
    if !puzzle.shape().is_usual() || puzzle.shape().box_rows() == 1 {
        return Some("box shape");
    }
    None
}
