//! Separate grids that are one puzzle.

use std::collections::VecDeque;

use super::order::{Arrangement, Fit, arrange};
use super::{blank, name, named};
use crate::puzzle::{BoardKind, Puzzle};
use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::entry::{Entry, Evidence, Found};
use crate::read::error::Fault;
use crate::read::input::Source;
use crate::read::warning::Warning;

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
            (Some(kind), Ok(entry)) if entry.puzzle.board().is_one_grid() => self.hold(entry, kind),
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

    /// Holds a grid of the stated board, and joins them when it is the last.
    fn hold(&mut self, grid: Entry, kind: BoardKind) {
        let shape = grid.puzzle.shape();
        self.held.push(grid);
        if self.held.len() == kind.corners().len() {
            let grids = std::mem::take(&mut self.held);
            let line = grids[0].line;
            let joined = blank(kind, Some(shape)).and_then(|blank| join(grids, &blank));
            self.found.push_back(joined.map_err(|fault| fault.on(line)));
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
fn likely_board(entries: &[Entry], source: Source) -> Option<String> {
    let grids = Vec::from_iter(entries.iter().map(|entry| &entry.puzzle));
    let is_classic = |grid: &&Puzzle| grid.rulebook.is_classic() && grid.size() == HIGHEST_DIGIT;
    if grids.len() < 2 || !grids.iter().all(is_classic) {
        return None;
    }
    let clue_count = |puzzle: &Puzzle| puzzle.clues.filled().count();
    let clues_apart: usize = grids.iter().map(|grid| clue_count(grid)).sum();
    let shares_enough = |joined: Arrangement| {
        clues_apart - clue_count(&joined.puzzle) >= FEWEST_SHARED_CLUES.max(grids.len() - 1)
    };
    named(source)
        .iter()
        .filter(|blank| blank.board().corners().len() == grids.len())
        .find(|blank| arrange(&grids, blank, Fit::Exact).is_some_and(shares_enough))
        .map(name)
}

fn join(entries: Vec<Entry>, blank: &Puzzle) -> Found {
    let grids = Vec::from_iter(entries.iter().map(|entry| &entry.puzzle));
    let Arrangement { puzzle, is_only } = closest_fit(&grids, blank)?;
    let puzzle = Puzzle { symbols: grids[0].symbols, ..puzzle };
    let mut joined = Entry { line: entries[0].line, evidence: Evidence::Rows, ..puzzle.into() };
    joined.cautions = entries.into_iter().flat_map(|entry| entry.cautions).collect();
    joined.cautions.retain(|warning| !matches!(warning, Warning::BoardMentioned(_)));
    if !is_only {
        joined.warn(Warning::SeveralGridOrders { board: name(blank) });
    }
    Ok(joined)
}

fn closest_fit(grids: &[&Puzzle], blank: &Puzzle) -> Result<Arrangement, Fault> {
    let name = name(blank);
    if !grids.iter().all(|grid| grid.rulebook.is_classic() && grid.shape() == blank.shape()) {
        let cause = format!(
            "the grids of a {name} board must be alike in size, and have no rules of their own"
        );
        return Err(cause.into());
    }
    let fits = [Fit::Exact, Fit::NoClash, Fit::SameClues];
    fits.into_iter().find_map(|fit| arrange(grids, blank, fit)).ok_or_else(|| {
        Fault::damaged(format!("these grids make a {name} board in no order; check the clues in the boxes that they share"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The board of two grids, where one ends and the other starts with the same box.
    fn board_sharing(top_of_box: &str) -> Option<String> {
        let holes = |count: usize| ".".repeat(count);
        let upper = format!("9{}{top_of_box}{}", holes(59), holes(18));
        let lower = format!("{top_of_box}{}8", holes(77));
        let entries = [upper, lower].map(|line| line.parse::<Puzzle>().unwrap().into());
        likely_board(&entries, Source::default())
    }

    #[test]
    fn three_shared_clues_are_no_chance() {
        assert_eq!(board_sharing("123").as_deref(), Some("twodoku"));
        assert_eq!(board_sharing("12."), None);
    }
}
