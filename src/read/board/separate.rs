//! Separate grids that are one puzzle. Their order is worked out from the cells that they share.

use std::collections::VecDeque;

use super::{blank, name, named};
use crate::puzzle::{Cell, Clue, Puzzle};
use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::entry::{Entry, Evidence, Found};
use crate::read::error::Fault;
use crate::read::input::Source;
use crate::read::warning::Warning;

/// Grids with few shared clues fit in so many orders that trying them all would never end.
const MOST_TRIES: usize = 20_000;
/// Two unrelated grids have this many clues alike in a box, and no other, about once in a million.
const FEWEST_SHARED_CLUES: usize = 3;
/// No named board has more grids.
const MOST_GRIDS: usize = 13;

/// With a stated board, joins its grids. Without one, only notices grids that would make a board.
#[derive(Default)]
pub(crate) struct Joiner {
    source: Source<'static>,
    /// The grids of the next board or, if none is stated, the first few of the input.
    held: Vec<Entry>,
    pub found: VecDeque<Found>,
}

impl Joiner {
    pub fn new(source: Source<'static>) -> Self {
        Self { source, ..Self::default() }
    }

    pub fn take_all(&mut self, found: &mut VecDeque<Found>) {
        // A long collection is no board, so its puzzles pass through without being moved.
        if self.source.board.is_none() && self.held.len() > MOST_GRIDS && self.found.is_empty() {
            return std::mem::swap(&mut self.found, found);
        }
        found.drain(..).for_each(|found| self.take(found));
    }

    fn take(&mut self, found: Found) {
        match (self.source.board, found) {
            (Some(kind), Ok(entry)) if entry.puzzle.board().is_one_grid() => {
                let shape = entry.puzzle.shape();
                self.held.push(entry);
                if self.held.len() == kind.corners().len() {
                    let (line, grids) = (self.held[0].line, std::mem::take(&mut self.held));
                    let joined = blank(kind, Some(shape)).and_then(|blank| join(grids, &blank));
                    self.found.push_back(joined.map_err(|fault| fault.on(line)));
                }
            }
            (Some(_), found) => {
                self.finish();
                self.found.push_back(found);
            }
            (None, found) => {
                if self.held.len() <= MOST_GRIDS {
                    self.held.extend(found.iter().cloned());
                }
                self.found.push_back(found);
            }
        }
    }

    /// Reports grids that are too few for their board, or returns a warning that they make one.
    pub fn finish(&mut self) -> Option<Warning> {
        let grids = std::mem::take(&mut self.held);
        let (count, line) = (grids.len(), grids.first()?.line);
        let Some(kind) = self.source.board else {
            let board = likely_board(&grids, self.source)?;
            return Some(Warning::GridsFitTogether { count, board });
        };
        let cause = format!(
            "a {kind} board has {} grids, but there are only {count} from here; give them all, or state no board",
            kind.corners().len()
        );
        self.found.push_back(Err(Fault::damaged(cause).on(line)));
        None
    }
}

/// The named board that some grids fit too well for chance.
fn likely_board(grids: &[Entry], source: Source) -> Option<String> {
    let are_classics = grids
        .iter()
        .all(|grid| grid.puzzle.rulebook.is_classic() && grid.puzzle.size() == HIGHEST_DIGIT);
    (grids.len() > 1 && are_classics).then_some(())?;
    let given = grids.iter().map(|grid| grid.puzzle.clues.filled().count()).sum::<usize>();
    let has_joints = |joined: &Puzzle| {
        given - joined.clues.filled().count() >= FEWEST_SHARED_CLUES.max(grids.len() - 1)
    };
    let mut boards =
        named(source).iter().filter(|blank| blank.board().corners().len() == grids.len());
    boards.find(|blank| Search::run(grids, blank, Fit::Exact).iter().any(has_joints)).map(name)
}

fn join(grids: Vec<Entry>, blank: &Puzzle) -> Found {
    let name = name(blank);
    let is_plain =
        |grid: &Entry| grid.puzzle.rulebook.is_classic() && grid.puzzle.shape() == blank.shape();
    if !grids.iter().all(is_plain) {
        return Err(format!(
            "the grids of a {name} board must be alike in size, and have no rules of their own"
        )
        .into());
    }
    let fits = [Fit::Exact, Fit::NoClash, Fit::SameClues].into_iter();
    let mut orders = fits.map(|fit| Search::run(&grids, blank, fit)).find(|orders| !orders.is_empty()).ok_or_else(|| {
        Fault::damaged(format!("these grids make a {name} board in no order; check the clues in the boxes that they share"))
    })?;
    let puzzle = Puzzle { symbols: grids[0].puzzle.symbols, ..orders.remove(0) };
    let mut entry = Entry { line: grids[0].line, evidence: Evidence::Rows, ..puzzle.into() };
    let warnings = grids.into_iter().flat_map(|grid| grid.cautions);
    entry
        .cautions
        .extend(warnings.filter(|warning| !matches!(warning, Warning::BoardMentioned(_))));
    if !orders.is_empty() {
        entry.warn(Warning::SeveralGridOrders { board: name });
    }
    Ok(entry)
}

/// How well grids must agree. Some files give a shared clue in only one of its grids.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    /// Shared cells are alike, and no clues clash.
    Exact,
    NoClash,
    /// Shared cells are alike, but a mistyped clue may clash.
    SameClues,
}

/// Tries each grid at each corner in turn, until two different boards are found.
struct Search<'a> {
    grids: &'a [Entry],
    fit: Fit,
    order: Vec<usize>,
    tries: usize,
    found: Vec<Puzzle>,
}

impl<'a> Search<'a> {
    fn run(grids: &'a [Entry], blank: &Puzzle, fit: Fit) -> Vec<Puzzle> {
        let mut search = Self { grids, fit, order: Vec::new(), tries: 0, found: Vec::new() };
        search.extend(blank);
        // A search that was cut short has not proved its one order unique, so report a second.
        if search.tries >= MOST_TRIES && search.found.len() == 1 {
            search.found.push(blank.clone());
        }
        search.found
    }

    fn extend(&mut self, so_far: &Puzzle) {
        if self.order.len() == self.grids.len() {
            let is_new = !self.found.contains(so_far);
            return self.found.extend(is_new.then(|| so_far.clone()));
        }
        for next in 0..self.grids.len() {
            if self.order.contains(&next) || self.found.len() > 1 || self.tries >= MOST_TRIES {
                continue;
            }
            self.tries += 1;
            if let Some(larger) = self.with(&self.grids[next].puzzle, so_far) {
                self.order.push(next);
                self.extend(&larger);
                self.order.pop();
            }
        }
    }

    /// A board with one more grid, at its next corner, if that fits there.
    fn with(&self, grid: &Puzzle, so_far: &Puzzle) -> Option<Puzzle> {
        let (board, placed) = (so_far.board(), self.order.len());
        let mut larger = so_far.clone();
        for own in Cell::all(grid.size()) {
            let Clue { cell, value } = so_far.clues.clue(own.shifted_to(board.corners()[placed]));
            let is_shared = board.grid_with(cell, cell).is_some_and(|first| first < placed);
            let may_differ = self.fit == Fit::NoClash && value.min(grid.clues.value(own)) == 0;
            if is_shared && value != grid.clues.value(own) && !may_differ {
                return None;
            }
            larger.restrict(cell, grid.allowed(own));
        }
        (self.fit == Fit::SameClues || larger.clash().is_none()).then_some(larger)
    }
}
