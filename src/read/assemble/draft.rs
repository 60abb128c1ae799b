//! The parts of one puzzle so far: which further part they can take, and what they make.

use super::labels::Labelled;
use super::rule_lines::RuleLines;
use super::sums::{self, ListedSum};
use crate::puzzle::{Board, Cell, Shape};
use crate::read::entry::{Entry, Evidence, Found, Item, Labels, Part};
use crate::read::error::Fault;
use crate::read::input::Line;

/// No puzzle has more cages than cells, so further sums could only repeat an error.
const MOST_SUMS: usize = Shape::SIZES.end().pow(2) + 1;

#[derive(Default)]
pub(super) struct Draft {
    /// The grid of clues, sound or damaged.
    pub clues: Option<Found>,
    /// What that grid is instead, if it has cages.
    sums_in_cells: Option<Vec<u32>>,
    pub labels: Option<Result<Labels, Fault>>,
    sums: Vec<ListedSum>,
    /// Rules in another program's notation.
    section: Option<Entry>,
    pub rule_lines: RuleLines,
    /// The lines between the parts.
    pub lines: Vec<Line>,
    /// Whether one of those is a title that could head a new puzzle.
    pub has_title: bool,
}

impl Draft {
    /// Whether it is nothing, or clues alone.
    pub fn is_plain(&self) -> bool {
        self.section.is_none()
            && self.labels.is_none()
            && self.sums_in_cells.is_none()
            && self.rule_lines.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.clues.is_none() && self.is_plain()
    }

    /// Whether a part could be of the same puzzle as the parts so far.
    pub fn takes(&self, part: &Part) -> bool {
        let lacks_clues = self.clues.is_none() && self.sums.is_empty();
        match part {
            Part::Rule(_) => true,
            _ if self.is_only_rule_lines() => true,
            Part::Item(Item::Record(Ok(entry))) if !self.fits(entry.puzzle.board()) => false,
            Part::Item(Item::Record(Ok(entry))) if entry.evidence == Evidence::Section => {
                self.section.is_none() && !matches!(self.clues, Some(Err(_)))
            }
            Part::Item(Item::Record(Ok(_))) => lacks_clues && !matches!(self.labels, Some(Err(_))),
            Part::Sums(..) | Part::Item(_) => lacks_clues && matches!(self.labels, Some(Ok(_))),
            Part::Labels(Ok(labels)) if !self.fits(&Board::square(labels.names.len().isqrt())) => {
                false
            }
            Part::Labels(_) => {
                self.labels.is_none() && !self.clues.iter().flatten().any(states_its_rules)
            }
        }
    }

    fn is_only_rule_lines(&self) -> bool {
        self.clues.is_none() && self.labels.is_none() && self.section.is_none()
    }

    /// Whether the parts so far are all on this board.
    fn fits(&self, board: &Board) -> bool {
        let mut entries = self.clues.iter().flatten().chain(&self.section);
        board.is_one_grid()
            && entries.all(|entry| entry.puzzle.board() == board)
            && self.labels.iter().flatten().all(|labels| labels.names.len() == board.cell_count())
    }

    pub fn add(&mut self, part: Part, follows_blank: bool) {
        match part {
            Part::Item(Item::Record(Ok(entry))) if entry.evidence == Evidence::Section => {
                self.section = Some(entry);
            }
            Part::Item(Item::Record(found)) => self.clues = Some(found),
            Part::Item(Item::Unread(line)) => self.lines.push(line),
            Part::Labels(labels) => self.labels = Some(labels),
            Part::Sums(sums, alone) => {
                self.sums_in_cells = Some(sums);
                self.clues = Some(Err(alone));
            }
            Part::Rule(rule) if self.is_only_rule_lines() => self.rule_lines.push_above(rule),
            Part::Rule(rule) => self.rule_lines.push_below(rule, follows_blank),
        }
    }

    /// Takes a line such as `a=12 b=17`, if there are labels for it.
    pub fn take_sums(&mut self, line: &Line) -> bool {
        let Some(labels) = &mut self.labels else { return false };
        let names = labels.as_ref().map_or(&[][..], |labels| &labels.names);
        match sums::read(line, names) {
            None => return false,
            Some(Ok(sums)) => self.sums.extend(sums),
            Some(Err(fault)) if labels.is_ok() => *labels = Err(fault),
            Some(Err(_)) => {}
        }
        self.sums.truncate(MOST_SUMS);
        true
    }

    /// Adds to `items` the lines between the parts, and what the parts make.
    pub fn finish(mut self, given: Option<Shape>, items: &mut Vec<Item>) {
        // Cages with their sums need no clues, so under a title they are a new puzzle.
        if self.has_title && !self.sums.is_empty() {
            items.extend(self.clues.take().map(Item::Record));
        }
        items.extend(self.lines.into_iter().map(Item::Unread));
        let grids = match self.labels {
            Some(Ok(labels)) => Labelled {
                labels,
                clues: self.clues,
                sums: self.sums,
                sums_in_cells: self.sums_in_cells,
            }
            .into_puzzle(given),
            Some(Err(fault)) => Some(Err(fault)),
            None => self.clues,
        };
        let found = match (grids, self.section) {
            (Some(Ok(grids)), Some(section)) => Some(Ok(merged(grids, section))),
            (grids, section) => grids.or(section.map(Ok)),
        };
        items.extend(self.rule_lines.apply(found, given));
    }
}

/// Whether it came in a format that holds rules, so that labels below it are not its own.
fn states_its_rules(entry: &Entry) -> bool {
    entry.evidence == Evidence::Announced && !entry.puzzle.rulebook.is_classic()
}

/// One puzzle with the clues and the rules of two. The earlier gives its symbols and its boxes.
fn merged(grids: Entry, section: Entry) -> Entry {
    let (mut first, second) =
        if section.line < grids.line { (section, grids) } else { (grids, section) };
    for cell in Cell::all(first.puzzle.size()) {
        first.puzzle.restrict(cell, second.puzzle.allowed(cell));
    }
    let rulebook = &mut first.puzzle.rulebook;
    rulebook.rules.extend_from_slice(&second.puzzle.rulebook.rules);
    rulebook.rules.sort_by_key(|rule| rule.kind as u8);
    if rulebook.regions.is_none() {
        rulebook.regions = second.puzzle.rulebook.regions.clone();
    }
    first.cautions.extend(second.cautions);
    first.with_evidence(Evidence::Announced)
}
