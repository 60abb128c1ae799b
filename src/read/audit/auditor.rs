//! Takes records and unread lines in order, and accepts, warns of or drops each.
//!
//! The *gap* is the unread lines since the last record. The last of them is the next record's
//! *title*.
//!
//! ```text
//! Killer of the day    unread: the gap notes the word `killer`
//! 53..7....6..195…     a record: it has no cages, so it goes out with a warning and closes the gap
//! Solution             unread: the new gap notes that solutions follow
//! 534678912672195…     a record that is full, and stands under that word: it is dropped
//! ```

use std::collections::VecDeque;
use std::fmt::Display;
use std::mem;

use super::context::{self, Neighbour, Verdict};
use super::drawings::FirstPuzzle;
use super::leftovers::{self, Position};
use super::mentions::Mentions;
use super::solutions::{self, Previous, Role};
use super::titles;
use super::unread_rows::UnreadRows;
use crate::log::Log;
use crate::puzzle::Rulebook;
use crate::read::entry::{Entry, Evidence, Found, Item};
use crate::read::error::{Fault, ReadError};
use crate::read::input::{Line, is_comment};
use crate::read::signs::plausibility;
use crate::read::warning::Warning;

/// A first record waits for the second through fewer items than this. It bounds what is held
/// when a lone 4×4 is followed by a long log.
const LONGEST_WAIT: usize = 64;

#[derive(Default)]
pub(crate) struct Auditor {
    /// If the caller states the boxes, grids are trusted to be puzzles.
    is_box_given: bool,
    log: Log,
    /// A first record that cannot be judged alone, and what has come since.
    waiting: Vec<Item>,
    neighbour: Option<Neighbour>,
    previous: Previous,
    first_puzzle: Option<FirstPuzzle>,
    /// The rules of the last puzzle.
    rulebook: Option<Rulebook>,
    gap: Gap,
    /// The first table that a script seems to have for its own use. It counts only if it is alone.
    script_table: Option<Found>,
    /// Titles and ids come with every record, so only the first line in doubt gets a warning.
    has_doubted_a_line: bool,
    /// Whether something was written above the first record.
    has_titles: bool,
    /// What is still to be told, with the next puzzle.
    pub warnings: Vec<Warning>,
    pub found: VecDeque<Found>,
}

/// What has been passed over since the last record.
#[derive(Default)]
struct Gap {
    /// Whether the gap is empty, and the last record was on one line.
    follows_one_line: bool,
    title: Option<Title>,
    rows: UnreadRows,
    /// Whether the gap has had its error for rows that look like a grid.
    is_reported: bool,
    mentions: Mentions,
}

/// The last line of a gap that has something on it.
struct Title {
    line: Line,
    /// Whether it has been checked as strictly as a line beside a one-line puzzle is.
    is_checked: bool,
}

impl Gap {
    fn title_text(&self) -> Option<&str> {
        self.title.as_ref().map(|title| title.line.text.as_str())
    }
}

impl Auditor {
    pub fn new(is_box_given: bool, log: Log) -> Self {
        Self { is_box_given, log, ..Self::default() }
    }

    pub fn take(&mut self, item: Item) {
        let is_waiting = !self.waiting.is_empty();
        let must_wait = match &item {
            Item::Record(Ok(second)) if is_waiting => {
                self.neighbour = Some(Neighbour::of(second));
                false
            }
            Item::Record(Ok(entry)) => self.neighbour.is_none() && context::needs_neighbour(entry),
            _ => is_waiting && self.waiting.len() < LONGEST_WAIT,
        };
        self.waiting.push(item);
        if !must_wait {
            self.release();
        }
    }

    /// Judges what is waiting on what is known now.
    pub fn release(&mut self) {
        // The vector is put back, so that a record costs no allocation.
        let mut waiting = mem::take(&mut self.waiting);
        for item in waiting.drain(..) {
            match item {
                Item::Record(Ok(entry)) => self.take_record(entry),
                Item::Record(error) => self.close_gap(error),
                Item::Unread(line) => self.take_unread(line),
            }
        }
        self.waiting = waiting;
    }

    /// Ends the input, and names the rules that were spoken of only after the last puzzle.
    pub fn finish(&mut self) {
        self.release();
        if self.previous == Previous::Nothing {
            self.found.extend(self.script_table.take());
        }
        if let Some(book) = self.rulebook.take() {
            for warning in self.gap.mentions.after_last_puzzle(&book) {
                self.log.line(format_args!("end: audit: after_last_puzzle: {warning}"));
                self.warnings.push(warning);
            }
        }
    }

    fn take_record(&mut self, mut entry: Entry) {
        if self.previous != Previous::Nothing && is_blank_rows(&entry) {
            self.note(entry.line, "is_blank_rows", "dropped, as the empty rows of a sheet");
            return;
        }
        let is_puzzle = self.check_against_neighbour(&mut entry)
            && self.check_plausibility(&entry)
            && self.check_for_solution(&entry);
        if !is_puzzle {
            return;
        }
        self.check_for_drawing(&entry);
        self.check_title(&mut entry);
        if entry.evidence == Evidence::Section && self.previous != Previous::Nothing {
            self.warn(entry.line, "take_record", Warning::RulesReadAlone);
        }
        if let Some(warning) = self.gap.mentions.apply_to(&mut entry.puzzle) {
            self.warn(entry.line, "Mentions::apply_to", warning);
        }
        if let Some(warning) = self.gap.mentions.add_entries(&mut entry) {
            self.warn(entry.line, "Mentions::add_entries", warning);
        }
        entry.cautions.splice(..0, self.warnings.drain(..));
        self.rulebook = Some(entry.puzzle.rulebook.clone());
        self.neighbour = Some(Neighbour::of(&entry));
        self.close_gap(Ok(entry));
    }

    /// Whether a record is still a puzzle once it is compared with the one next to it.
    fn check_against_neighbour(&mut self, entry: &mut Entry) -> bool {
        const STEP: &str = "context::judge";
        if self.is_box_given {
            return true;
        }
        match context::judge(entry, self.neighbour) {
            Verdict::Sound => true,
            Verdict::MaybeCut(warning) => {
                self.note(entry.line, STEP, &warning);
                entry.cautions.insert(0, warning);
                true
            }
            Verdict::NoPuzzle(reason) => {
                self.note(entry.line, STEP, format_args!("dropped, as {reason}"));
                self.doubt_line(entry.line);
                false
            }
            Verdict::Cut(fault) => {
                self.refuse(entry.line, STEP, fault);
                false
            }
        }
    }

    /// Whether a record has boxes, and few enough clashes to be a puzzle.
    fn check_plausibility(&mut self, entry: &Entry) -> bool {
        let clashes = if self.is_box_given { Ok(()) } else { plausibility::check(entry) };
        let is_named_otherwise = self.gap.title_text().is_some_and(titles::names_other_data);
        if is_named_otherwise && (clashes.is_err() || !entry.has_clues()) {
            let why = "set aside as a script's table of boxes, or its empty working grid";
            self.note(entry.line, "check_plausibility", why);
            self.script_table.get_or_insert_with(|| match clashes {
                Ok(()) => Ok(entry.clone()),
                Err(fault) => Err(fault.on(entry.line)),
            });
            return false;
        }
        if let Err(fault) = plausibility::check_boxes(entry).and(clashes) {
            self.refuse(entry.line, "check_plausibility", fault);
            return false;
        }
        true
    }

    /// Whether a record is a puzzle, and not the solution of the one before it.
    fn check_for_solution(&mut self, entry: &Entry) -> bool {
        const STEP: &str = "solutions::judge";
        let is_under_solutions = self.gap.mentions.has_solutions;
        match solutions::judge(entry, &self.previous, self.gap.title_text(), is_under_solutions) {
            Role::Puzzle => true,
            Role::MaybeSolution => {
                self.warn(entry.line, STEP, Warning::MayBeSolution);
                true
            }
            Role::Solution => {
                self.note(entry.line, STEP, "dropped, as the solution of a puzzle above it");
                // One heading may stand over many solutions.
                self.gap = Gap::default();
                self.gap.mentions.has_solutions = is_under_solutions;
                false
            }
        }
    }

    /// Warns of a later grid that may draw a rule of the first.
    fn check_for_drawing(&mut self, entry: &Entry) {
        let title = self.gap.title_text();
        let Some(first) = &self.first_puzzle else {
            self.first_puzzle = Some(FirstPuzzle::new(entry, title));
            return;
        };
        if let Some(warning) = title.and_then(|title| first.doubt(entry, title)) {
            self.warn(entry.line, "FirstPuzzle::doubt", warning);
        }
    }

    /// Warns of a title that gives another size, or that may be what is left of a puzzle.
    fn check_title(&mut self, entry: &mut Entry) {
        let Some(title) = self.gap.title.take() else { return };
        if !entry.puzzle.board().is_one_grid() {
            return;
        }
        let (line, size) = (title.line.number, entry.puzzle.size());
        match titles::stated_size(&title.line.text) {
            Some(stated) if titles::size_agrees(stated, size) => self.trust_size(entry, line),
            Some(stated) => {
                self.warn(line, "check_title", Warning::SizeDiffers { line, stated, size });
            }
            None if may_have_header(entry) && titles::is_bare_size(&title.line.text, size) => {
                self.trust_size(entry, line);
            }
            None if entry.evidence == Evidence::Rows || title.is_checked => {}
            None => {
                self.check_line(&title.line, Position::BeforeOneLine);
            }
        }
    }

    /// Withdraws the doubt about a grid's size, which the header on `line` has settled.
    fn trust_size(&self, entry: &mut Entry, line: usize) {
        self.note(line, "trust_size", "it states the size of the grid below");
        entry.cautions.retain(|warning| !matches!(warning, Warning::NoClueAboveNine { .. }));
    }

    /// Lets a record out, and starts a new gap after it.
    fn close_gap(&mut self, found: Found) {
        self.gap = Gap::default();
        match &found {
            Ok(entry) => {
                self.gap.follows_one_line = entry.evidence != Evidence::Rows;
                self.previous = Previous::Clues(entry.puzzle.clues.clone());
            }
            Err(_) => self.previous = Previous::Damaged,
        }
        self.found.push_back(found);
    }

    fn take_unread(&mut self, line: Line) {
        let text = line.text.trim();
        let mentions = &mut self.gap.mentions;
        let is_our_comment =
            mentions.take_rules_comment(text) || mentions.take_entries_comment(text);
        if is_our_comment || text.is_empty() || self.gap.is_reported {
            return;
        }
        self.gap.mentions.take_words(text);
        if is_comment(text) {
            self.gap.title = Some(Title { line, is_checked: true });
            return;
        }
        let is_written = text.contains(char::is_alphanumeric);
        if is_written && self.previous == Previous::Nothing {
            self.has_titles = true;
        }
        if self.is_size_of_next_jigsaw(text) {
            self.gap.follows_one_line = false;
            self.gap.title = Some(Title { line, is_checked: false });
            return;
        }
        let position = self.position_of_next_line();
        let mut is_refused = self.check_line(&line, position);
        if is_written && !is_refused {
            is_refused = self.check_unread_rows(&line);
        }
        // A separator line must not hide the title above it.
        if is_written || line.text.contains(['.', '{', '[']) {
            let is_checked = is_refused || position.is_beside_one_line();
            self.gap.title = Some(Title { line, is_checked });
        }
    }

    /// Whether a line repeats the size of the last puzzle, in a collection of jigsaws or killers.
    fn is_size_of_next_jigsaw(&self, text: &str) -> bool {
        let Some(book) = &self.rulebook else { return false };
        !book.is_classic() && titles::is_bare_size(text, book.shape.size())
    }

    fn position_of_next_line(&mut self) -> Position {
        if mem::take(&mut self.gap.follows_one_line) {
            // Once a line has been doubted, this is a collection with an id above each puzzle.
            if self.has_doubted_a_line {
                return Position::BeforeOneLine;
            }
            return Position::AfterOneLine;
        }
        let follows_record = self.gap.title.is_none() && self.previous != Previous::Nothing;
        if follows_record && !self.has_titles { Position::AfterGrid } else { Position::Apart }
    }

    /// Refuses or doubts an unread line that looks like part of a puzzle. True if it is refused.
    fn check_line(&mut self, line: &Line, position: Position) -> bool {
        if let Some(fault) = leftovers::damaged_puzzle(line, position) {
            self.report(line.number, "leftovers::damaged_puzzle", fault);
            self.gap.follows_one_line = position != Position::Apart;
            self.gap.rows = UnreadRows::default();
            return true;
        }
        if let Some(reason) = leftovers::reason_to_doubt(line.text.trim(), position) {
            self.note(line.number, "leftovers::reason_to_doubt", reason);
            self.doubt_line(line.number);
        }
        false
    }

    /// Refuses unread lines that together have enough cells for a puzzle. True if it does.
    fn check_unread_rows(&mut self, line: &Line) -> bool {
        let Some(fault) = self.gap.rows.add(line) else { return false };
        self.report(line.number, "UnreadRows::add", fault);
        self.gap.is_reported = true;
        true
    }

    fn doubt_line(&mut self, line: usize) {
        if !self.has_doubted_a_line {
            self.has_doubted_a_line = true;
            self.warnings.push(Warning::LinePassedOver(line));
        }
    }

    fn warn(&mut self, line: usize, step: &str, warning: Warning) {
        self.note(line, step, &warning);
        self.warnings.push(warning);
    }

    /// Puts an error in the place of a record.
    fn refuse(&mut self, line: usize, step: &str, fault: Fault) {
        self.note_fault(line, step, &fault);
        self.close_gap(Err(fault.on(line)));
    }

    /// Gives an error for unread lines. The gap goes on.
    fn report(&mut self, line: usize, step: &str, fault: Fault) {
        self.note_fault(line, step, &fault);
        self.previous = Previous::Damaged;
        self.found.push_back(Err(fault));
    }

    fn note_fault(&self, line: usize, step: &str, fault: &Fault) {
        if self.log.is_on {
            self.note(line, step, format_args!("refused: {}", ReadError(fault.clone())));
        }
    }

    fn note(&self, line: usize, step: &str, why: impl Display) {
        self.log.line(format_args!("line {line}: audit: {step}: {why}"));
    }
}

/// Whether a record is only a sheet's empty fields. An empty grid that is meant shows its edges.
fn is_blank_rows(entry: &Entry) -> bool {
    let has_no_edges =
        entry.cautions.iter().any(|warning| matches!(warning, Warning::EdgeInDoubt(_)));
    has_no_edges && !entry.has_clues() && entry.puzzle.rulebook.is_classic()
}

/// Whether a record is one that files put a size above. Above one-line puzzles, a number is an id.
fn may_have_header(entry: &Entry) -> bool {
    matches!(entry.evidence, Evidence::Rows | Evidence::Announced)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::{PUZZLE, SOLUTION, spaced};
    use crate::read::typed::read;

    #[test]
    fn only_the_first_id_gets_a_warning() {
        let told = read(&format!("17\n{PUZZLE}\n18\n{PUZZLE}"));
        assert_eq!(told.len(), 3);
        assert!(told[1].starts_with("warning: line 1 was passed over"));
    }

    #[test]
    fn a_first_record_waits_for_its_neighbour_only_so_long() {
        for (notes, is_compared) in [(LONGEST_WAIT - 1, true), (LONGEST_WAIT, false)] {
            let told = read(&format!("{}\n{}{PUZZLE}", ".".repeat(36), "a note\n".repeat(notes)));
            assert_eq!(told[0] == PUZZLE, is_compared, "{told:?}");
        }
    }

    #[test]
    fn a_solution_under_its_heading_is_dropped() {
        assert_eq!(read(&format!("{PUZZLE}\nSolution\n{SOLUTION}")), [PUZZLE]);
    }

    #[test]
    fn a_size_above_each_jigsaw_is_quiet() {
        let jigsaw =
            "4\n1 0 0 0\n0 0 2 0\n0 3 0 0\n0 0 0 4\n\n1 1 1 2\n1 3 2 2\n3 3 4 2\n3 4 4 4\n\n";
        assert_eq!(read(&jigsaw.repeat(2)), ["1.....2..3.....4"; 2]);
    }

    #[test]
    fn a_stated_size_needs_no_clue_above_nine() {
        let grid = format!("9 0 0 0 1 0 0 0 0 0\n{}", "0 0 0 0 0 0 0 0 0 0\n".repeat(9));
        assert!(read(&grid)[1].contains("no clue is above 9"));
        for header in ["10 5 2", "10", "size: 10"] {
            assert_eq!(read(&format!("{header}\n{grid}")).len(), 1, "{header}");
        }
    }

    #[test]
    fn empty_rows_below_a_grid_are_no_second_puzzle() {
        let sheet = spaced(PUZZLE, ",").replace('.', "");
        let rows = Vec::from_iter(sheet.split(','))
            .chunks(9)
            .map(|row| row.join(",") + "\n")
            .collect::<String>();
        assert_eq!(read(&(rows + &",,,,,,,,\n".repeat(9))), [PUZZLE]);
    }
}
