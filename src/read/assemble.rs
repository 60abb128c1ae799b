//! Puts the parts of one puzzle together: clues, regions or cages, the cages' sums, and rules.

use crate::puzzle::{Board, Cell, Puzzle, Shape, patches};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{add_cage, add_cages, groups, set_regions};
use crate::read::cells::separators::fields;
use crate::read::entry::{Entry, Evidence, Found, Item, Labels, Part, on_line};
use crate::read::error::{Done, Fault, quoted};
use crate::read::grid::classify::{LONGEST_LABEL, repeats_along};
use crate::read::input::{Line, is_bare, is_comment};
use crate::read::names;
use crate::read::warning::Warning;

/// More lines than this between two parts, and they are of different puzzles.
const WIDEST_GAP: usize = 16;
/// What a title calls a puzzle's grid of labels.
const PART_NAMES: [&str; 5] = ["cage", "region", "group", "area", "letter"];
const NO_CLUES: &str = "these regions have no clues; put a grid of clues just above them";
const NO_SUMS: &str = "these cages have no sums; list them under the grid, as in `a=12 b=17`";

/// Holds each part until the next shows whether the two belong together.
#[derive(Default)]
pub(crate) struct Assembler {
    given: Option<Shape>,
    draft: Draft,
    /// The lines since the last part.
    gap: Vec<Line>,
    /// Whether any puzzle has had several parts.
    has_joined: bool,
    pub items: Vec<Item>,
}

#[derive(Default)]
struct Draft {
    /// The grid of clues, sound or damaged.
    clues: Option<Found>,
    /// What that grid is instead, if it has cages.
    sums_in_cells: Option<Vec<u32>>,
    labels: Option<Result<Labels, Fault>>,
    /// Each label with its sum, from a list such as `a=12 b=17`.
    sums: Vec<(String, u32)>,
    /// Rules in another program's notation.
    rules: Option<Entry>,
    /// The lines between the parts, and whether one is a title that could head a new puzzle.
    lines: Vec<Line>,
    has_title: bool,
}

impl Draft {
    /// Whether it is nothing, or clues alone.
    fn is_plain(&self) -> bool {
        self.rules.is_none() && self.labels.is_none() && self.sums_in_cells.is_none()
    }

    fn is_empty(&self) -> bool {
        self.clues.is_none() && self.is_plain()
    }

    /// Whether a part on this board could be of the same puzzle as the parts so far.
    fn fits(&self, board: &Board) -> bool {
        let mut entries = self.clues.iter().flatten().chain(&self.rules);
        board.is_one_grid()
            && entries.all(|entry| entry.puzzle.board() == board)
            && self.labels.iter().flatten().all(|labels| labels.names.len() == board.cell_count())
    }

    fn takes(&self, part: &Part) -> bool {
        let takes_clues = self.clues.is_none() && self.sums.is_empty();
        let is_complete = |entry: &Entry| {
            entry.evidence == Evidence::Announced && !entry.puzzle.rulebook.is_classic()
        };
        match part {
            Part::Item(Item::Record(Ok(entry))) if !self.fits(entry.puzzle.board()) => false,
            Part::Item(Item::Record(Ok(entry))) if entry.evidence == Evidence::Section => {
                self.rules.is_none() && !matches!(self.clues, Some(Err(_)))
            }
            Part::Item(Item::Record(Ok(_))) => takes_clues && !matches!(self.labels, Some(Err(_))),
            Part::Sums(..) | Part::Item(_) => takes_clues && matches!(self.labels, Some(Ok(_))),
            Part::Labels(Ok(labels)) if !self.fits(&Board::square(labels.names.len().isqrt())) => {
                false
            }
            Part::Labels(_) => {
                self.labels.is_none() && !self.clues.iter().flatten().any(is_complete)
            }
        }
    }
}

impl Assembler {
    pub fn new(given: Option<Shape>) -> Self {
        Self { given, ..Self::default() }
    }

    pub fn take(&mut self, part: Part) {
        if let Part::Item(Item::Unread(line)) = part {
            return self.take_line(line);
        }
        if self.draft.is_empty() || !self.draft.takes(&part) {
            self.flush();
        } else {
            let is_title =
                |line: &Line| !is_bare(&line.text) && !names::has_any(&line.text, &PART_NAMES);
            self.draft.has_title |= self.draft.clues.is_some() && self.gap.iter().any(is_title);
            self.draft.lines.append(&mut self.gap);
            self.has_joined = true;
        }
        let draft = &mut self.draft;
        match part {
            Part::Item(Item::Record(Ok(entry))) if entry.evidence == Evidence::Section => {
                draft.rules = Some(entry)
            }
            Part::Item(Item::Record(found)) => draft.clues = Some(found),
            Part::Item(Item::Unread(_)) => {}
            Part::Labels(labels) => draft.labels = Some(labels),
            Part::Sums(sums, alone) => {
                (draft.sums_in_cells, draft.clues) = (Some(sums), Some(Err(alone)))
            }
        }
    }

    fn take_line(&mut self, line: Line) {
        if self.draft.labels.is_some() && !is_comment(&line.text) && self.take_sums(&line) {
            return self.draft.lines.append(&mut self.gap);
        }
        self.gap.push(line);
        if self.draft.is_empty() || self.gap.len() > WIDEST_GAP {
            self.flush();
        }
    }

    /// Takes a line such as `a=12 b=17`. `Day 2` is a title, and `1 2` a header.
    fn take_sums(&mut self, line: &Line) -> bool {
        let words = Vec::from_iter(fields(&line.text));
        let Some(&first) = words.first() else { return false };
        let is_known =
            matches!(&self.draft.labels, Some(Ok(labels)) if labels.names.contains(&first.into()));
        let signs = line.text.matches('=').count();
        let is_list = signs > 0
            || is_known && (line.text.contains(':') || first.starts_with(char::is_alphabetic));
        let mut sums = Vec::new();
        for pair in words.chunks(2) {
            match pair.get(1).and_then(|sum| sum.parse().ok()) {
                Some(sum) if pair[0].len() <= LONGEST_LABEL && is_list => {
                    sums.push((pair[0].into(), sum))
                }
                _ if signs <= usize::from(!is_known) => return false,
                _ => {
                    let cause = "this is not a cage and its sum; write it as in `a=12`";
                    let fault = Fault::damaged(cause).among(line, pair[0]);
                    self.draft.labels =
                        self.draft.labels.take().map(|labels| labels.and(Err(fault)));
                    break;
                }
            }
        }
        self.draft.sums.extend(sums);
        // No puzzle has more cages than cells, so the rest could only repeat an error.
        self.draft.sums.truncate(Shape::SIZES.end().pow(2) + 1);
        true
    }

    /// Lets out a puzzle that looks whole, unless earlier ones show that more of it may come.
    pub fn hurry(&mut self) {
        if !self.has_joined && self.draft.labels.is_none() {
            self.flush();
        }
    }

    /// Lets out everything that is held.
    pub fn flush(&mut self) {
        if self.draft.is_plain() {
            // Most drafts are clues alone, and a whole draft is costly to move.
            self.items.extend(self.draft.clues.take().map(Item::Record));
        } else {
            let mut draft = std::mem::take(&mut self.draft);
            // Cages with their sums need no clues, so under a title they are a new puzzle.
            if draft.has_title && !draft.sums.is_empty() {
                self.items.extend(draft.clues.take().map(Item::Record));
            }
            self.items.extend(draft.lines.drain(..).map(Item::Unread));
            self.items.extend(draft.assemble(self.given).map(Item::Record));
        }
        self.items.extend(self.gap.drain(..).map(Item::Unread));
    }
}

impl Draft {
    fn assemble(mut self, given: Option<Shape>) -> Option<Found> {
        let grids = match self.labels.take() {
            Some(Ok(labels)) if self.is_list_of_words(&labels) => None,
            Some(labels) => Some(labels.and_then(|labels| self.with_labels(labels, given))),
            None => self.clues,
        };
        match (grids, self.rules) {
            (Some(Ok(grids)), Some(rules)) => Some(Ok(with_rules(grids, rules))),
            (grids, rules) => grids.or(rules.map(Ok)),
        }
    }

    fn is_list_of_words(&self, labels: &Labels) -> bool {
        let has_letter = labels.names[0].starts_with(char::is_alphabetic);
        self.clues.is_none() && self.sums.is_empty() && has_letter && !repeats_along(&labels.names)
    }

    fn with_labels(&mut self, labels: Labels, given: Option<Shape>) -> Found {
        let Labels { names, line, alone } = labels;
        let (size, is_listed) = (names.len().isqrt(), !self.sums.is_empty());
        // Regions are as many as a row has cells. Cages are many more.
        let are_regions = !is_listed && groups(names.iter().map(Some), size).len() <= size + 1;
        let in_cells = self.sums_in_cells.take();
        let in_cells =
            in_cells.filter(|sums| sums.len() == names.len() && !are_regions && !is_listed);
        let has_letters = names.iter().any(|name| name.starts_with(char::is_alphabetic));
        let blank = || on_line(Boxes::usual(given, size).blank(size), line);
        let mut entry = match self.clues.take() {
            _ if in_cells.is_some() => blank()?,
            Some(clues) if is_listed || are_regions => clues?,
            None if is_listed => blank()?,
            None if !has_letters => return alone,
            _ => return Err(Fault::from(if are_regions { NO_CLUES } else { NO_SUMS }).on(line)),
        };
        let added = match in_cells {
            Some(sums) => add_cages(&mut entry.puzzle, &names, &sums),
            None if is_listed => add_listed_cages(&mut entry, &names, &self.sums),
            None => set_regions(&mut entry.puzzle, names.iter().map(Some)),
        };
        added.map_err(|fault| fault.on(line))?;
        (entry.line, entry.box_is_stated) = (entry.line.min(line), true);
        Ok(entry.with_evidence(Evidence::Announced))
    }
}

fn add_listed_cages(entry: &mut Entry, names: &[String], sums: &[(String, u32)]) -> Done {
    let size = entry.puzzle.size();
    if let Some((label, _)) = sums.iter().find(|(label, _)| !names.contains(label)) {
        let label = quoted(label);
        let cause =
            format!("there is a sum for {label}, but no such cage; check its letter and its case");
        return Err(cause.into());
    }
    let patches = patches(size, |a, b| names[a.index(size)] == names[b.index(size)]);
    let patch = |cell: &Cell| patches[cell.index(size)];
    for (name, cells) in groups(names.iter().map(Some), size) {
        let (cage, first) = (format!("the cage {}", quoted(name)), cells[0]);
        if let Some(apart) = cells.iter().find(|cell| patch(cell) != patch(&first)) {
            entry.warn(Warning::CageInPieces { name: name.clone(), first, apart: *apart });
        }
        let [&(_, sum)] = Vec::from_iter(sums.iter().filter(|(label, _)| label == name))[..] else {
            return Err(
                format!("{cage} needs one sum; write it once, and as 0 if it has none").into()
            );
        };
        add_cage(&mut entry.puzzle, cells, sum);
    }
    Ok(())
}

/// One puzzle with the clues and the rules of two. The earlier gives its symbols and its boxes.
fn with_rules(grids: Entry, rules: Entry) -> Entry {
    let (mut first, second) = if rules.line < grids.line { (rules, grids) } else { (grids, rules) };
    let (puzzle, other): (_, &Puzzle) = (&mut first.puzzle, &second.puzzle);
    for cell in Cell::all(puzzle.size()) {
        puzzle.restrict(cell, other.allowed(cell));
    }
    let book = &mut puzzle.rulebook;
    book.rules.extend_from_slice(&other.rulebook.rules);
    book.rules.sort_by_key(|rule| rule.kind as u8);
    book.regions = book.regions.take().or_else(|| other.rulebook.regions.clone());
    first.cautions.extend(second.cautions);
    first.with_evidence(Evidence::Announced)
}
