//! Takes records and unread lines in order, and accepts, warns of or drops each. For example:
//!
//! ```text
//! Killer of the day    unread: the gap notes the word `killer`
//! 53..7....6..195…     a record: it has no cages, so it goes out with a warning and closes the gap
//! Solution             unread: the new gap notes that solutions follow
//! 534678912672195…     a record that is full, and stands under that word: it is dropped
//! ```

use std::collections::{BTreeSet, VecDeque};

use super::context::{self, Neighbour, Verdict};
use super::leftovers::{self, Place, Tally};
use super::solutions::{self, Previous, Role};
use crate::log::Log;
use crate::puzzle::{GridRule, Rulebook};
use crate::read::entry::{Entry, Evidence, Found, Item};
use crate::read::error::Fault;
use crate::read::input::{Line, is_comment};
use crate::read::warning::Warning;
use crate::read::{names, signs::plausibility};

/// A first record waits for the second through at most this many lines.
const LONGEST_WAIT: usize = 64;
/// More names than there are kinds of rule.
const MOST_RULES: usize = 200;

#[derive(Default)]
pub(crate) struct Ledger {
    /// If the caller states the boxes, grids are trusted to be puzzles.
    is_box_given: bool,
    log: Log,
    /// A first record that cannot be judged alone, and what has come since.
    waiting: Vec<Item>,
    neighbour: Option<Neighbour>,
    previous: Previous,
    /// The rules of the last puzzle.
    rulebook: Option<Rulebook>,
    gap: Gap,
    /// The first table that a script seems to have for its own use. It counts only if it is alone.
    script_data: Option<Found>,
    /// Titles and ids come with every record, so only the first doubt is told.
    has_doubted: bool,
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
    /// The last line with something on it, and whether it has been judged beside a record.
    last: Option<(Line, bool)>,
    /// The first of the last few lines that were like rows, and their cells.
    cells: Option<(Line, Tally)>,
    is_reported: bool,
    /// The names in `# rules:` comments.
    rules: Vec<String>,
    variants: BTreeSet<&'static str>,
    /// Whether a title has said that solutions follow.
    is_under_solutions: bool,
}

impl Gap {
    fn unread_variant(&self, book: &Rulebook) -> Option<Warning> {
        let unread = self.variants.iter().find(|word| !names::is_accounted_for(word, book));
        unread.map(|word| names::variant_warning(word))
    }
}

impl Ledger {
    pub fn new(is_box_given: bool, log: Log) -> Self {
        Self { is_box_given, log, ..Self::default() }
    }

    pub fn take(&mut self, item: Item) {
        let must_wait = match &item {
            Item::Record(Ok(entry)) if !self.waiting.is_empty() => {
                self.neighbour = Some(Neighbour::of(entry));
                false
            }
            Item::Record(Ok(entry)) => self.neighbour.is_none() && context::needs_neighbour(entry),
            _ => (1..LONGEST_WAIT).contains(&self.waiting.len()),
        };
        self.waiting.push(item);
        if !must_wait {
            self.release();
        }
    }

    /// Judges what is waiting on what is known now.
    pub fn release(&mut self) {
        let mut waiting = std::mem::take(&mut self.waiting);
        for item in waiting.drain(..) {
            match item {
                Item::Record(Ok(entry)) => self.record(entry),
                Item::Record(error) => self.close_gap(error),
                Item::Unread(line) => self.pass_over(line),
            }
        }
        self.waiting = waiting;
    }

    /// Names the rules that were spoken of only after the last puzzle.
    pub fn finish(&mut self) {
        self.release();
        self.found.extend(self.script_data.take().filter(|_| self.previous == Previous::Nothing));
        let Some(book) = self.rulebook.take() else { return };
        self.warnings.extend(self.gap.unread_variant(&book));
        if !self.gap.rules.is_empty() {
            self.warnings.push(Warning::RulesCommentUnused);
        }
    }

    fn record(&mut self, mut entry: Entry) {
        match context::judge(&entry, self.neighbour) {
            _ if self.is_box_given => {}
            Verdict::Sound => {}
            Verdict::NoPuzzle => return self.doubt(entry.line),
            Verdict::MaybeCut(doubt) => entry.cautions.insert(0, doubt),
            Verdict::Cut(cause) => {
                return self.close_gap(Err(Fault::damaged(cause).on(entry.line)));
            }
        }
        let implausible = plausibility::check(&entry).err().filter(|_| !self.is_box_given);
        let title = self.gap.last.as_ref().map(|(title, _)| title.text.as_str());
        // A script's table of boxes, or its empty working grid.
        if title.is_some_and(context::names_other_data)
            && (implausible.is_some() || !entry.has_clues())
        {
            self.script_data.get_or_insert(
                implausible.map(|fault| fault.on(entry.line)).map_or(Ok(entry), Err),
            );
            return;
        }
        if let Some(fault) = plausibility::check_boxes(&entry).err().or(implausible) {
            return self.close_gap(Err(fault.on(entry.line)));
        }
        match solutions::judge(&entry, &self.previous, title, self.gap.is_under_solutions) {
            Role::Puzzle => {}
            Role::MaybeSolution => self.warnings.push(Warning::MayBeSolution),
            Role::Solution => {
                self.gap =
                    Gap { is_under_solutions: self.gap.is_under_solutions, ..Gap::default() };
                return;
            }
        }
        if let Some((title, is_judged)) =
            self.gap.last.take().filter(|_| entry.puzzle.board().is_one_grid())
        {
            let size = entry.puzzle.size();
            match context::stated_size(&title.text) {
                Some(stated) if context::size_agrees(stated, size) => {}
                Some(stated) => {
                    self.warnings.push(Warning::SizeDiffers { line: title.number, stated, size })
                }
                None if entry.evidence != Evidence::Rows && !is_judged => {
                    self.weigh(&title, Place::Title)
                }
                None => {}
            }
        }
        if entry.evidence == Evidence::Section && self.previous != Previous::Nothing {
            self.warnings.push(Warning::RulesReadAlone);
        }
        self.apply_notes(&mut entry);
        entry.cautions.splice(..0, self.warnings.drain(..));
        self.rulebook = Some(entry.puzzle.rulebook.clone());
        self.neighbour = Some(Neighbour::of(&entry));
        self.close_gap(Ok(entry));
    }

    /// Applies the rules that a comment lists, and names those that text cannot hold.
    fn apply_notes(&mut self, entry: &mut Entry) {
        let mut unread = Vec::new();
        for name in self.gap.rules.iter().map(|name| name.trim()) {
            match name.parse::<GridRule>() {
                Ok(rule) => entry.puzzle.add_rule(rule),
                Err(_) if name == "jigsaw regions" && entry.puzzle.rulebook.regions.is_some() => {}
                Err(_) => unread.push(name.into()),
            }
        }
        if !unread.is_empty() {
            self.warnings.push(Warning::RulesNotHeld(unread));
        } else {
            self.warnings.extend(self.gap.unread_variant(&entry.puzzle.rulebook));
        }
    }

    fn close_gap(&mut self, found: Found) {
        let follows_one_line = found.as_ref().is_ok_and(|entry| entry.evidence != Evidence::Rows);
        self.gap = Gap { follows_one_line, ..Gap::default() };
        self.previous = found
            .as_ref()
            .map_or(Previous::Damaged, |entry| Previous::Clues(entry.puzzle.clues.clone()));
        self.found.push_back(found);
    }

    fn pass_over(&mut self, line: Line) {
        let text = line.text.trim();
        if let Some(names) = text.strip_prefix("# rules: ") {
            let room = MOST_RULES.saturating_sub(self.gap.rules.len());
            return self.gap.rules.extend(names.split(',').take(room).map(String::from));
        }
        if text.is_empty() || self.gap.is_reported {
            return;
        }
        // Our own headings hold a file's name, which says nothing of the rules.
        let is_comment = is_comment(text);
        if !is_comment || !is_our_heading(text) {
            let assigned = context::assigned_name(text).and_then(names::rule_in);
            self.gap.variants.extend(names::variants_in(text));
            self.gap.variants.extend(assigned.filter(|&word| word != "constraint"));
            self.gap.is_under_solutions |= names::names_a_solution(text);
        }
        if is_comment {
            self.gap.last = Some((line, true));
            return;
        }
        let is_written = text.contains(char::is_alphanumeric);
        let is_first = self.gap.last.is_none();
        self.has_titles |= self.previous == Previous::Nothing && is_written;
        let place = match (std::mem::take(&mut self.gap.follows_one_line), self.has_doubted) {
            (true, true) => Place::Title,
            (true, false) => Place::Record,
            (false, _) if is_first && self.previous != Previous::Nothing && !self.has_titles => {
                Place::Grid
            }
            (false, _) => Place::Apart,
        };
        let errors = self.found.len();
        self.weigh(&line, place);
        if is_written && self.found.len() == errors {
            self.count_cells(&line);
        }
        if is_written || line.text.contains(['.', '{', '[']) {
            self.gap.last = Some((
                line,
                matches!(place, Place::Record | Place::Title) || self.found.len() > errors,
            ));
        }
    }

    /// Reports an error when unread lines together have enough cells for a puzzle.
    fn count_cells(&mut self, line: &Line) {
        let Some(cells) = Tally::of(&line.text) else { return self.gap.cells = None };
        let (first, tally) = self.gap.cells.get_or_insert_with(|| (line.clone(), Tally::default()));
        tally.add(cells);
        if tally.is_enough_for_a_puzzle() {
            self.found.push_back(Err(leftovers::unread_grid(first)));
            (self.gap.is_reported, self.previous) = (true, Previous::Damaged);
        }
    }

    fn weigh(&mut self, line: &Line, place: Place) {
        if let Some(fault) = leftovers::damaged_puzzle(line, place) {
            self.found.push_back(Err(fault));
            self.gap.follows_one_line = place != Place::Apart;
            (self.gap.cells, self.previous) = (None, Previous::Damaged);
        } else if leftovers::is_doubtful(line.text.trim(), place) {
            self.doubt(line.number);
        }
    }

    fn doubt(&mut self, line: usize) {
        self.log.line(format_args!("line {line}: audit: it may be part of a puzzle"));
        if !std::mem::replace(&mut self.has_doubted, true) {
            self.warnings.push(Warning::LinePassedOver(line));
        }
    }
}

/// Whether a comment is `# source:number`, and does not just end in a time of day.
fn is_our_heading(comment: &str) -> bool {
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    let parts = comment.rsplit(' ').next().and_then(|word| word.rsplit_once(':'));
    parts.is_some_and(|(source, index)| is_number(index) && !source.split(':').all(is_number))
}
