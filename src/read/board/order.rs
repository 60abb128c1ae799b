//! Works out where separate grids lie on a board, from the cells that they share.

use crate::puzzle::{Cell, Clue, Puzzle};

/// Grids with few shared clues fit in so many orders that trying them all would never end.
const MOST_TRIES: usize = 20_000;

/// How well grids must agree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    /// Shared cells are alike, and no clues clash.
    Exact,
    /// No clues clash. Some files give a shared clue in only one of its grids.
    NoClash,
    /// Shared cells are alike, but a mistyped clue may clash.
    SameClues,
}

pub(super) struct Arrangement {
    /// The whole board, with the grids in the order that is nearest to the given one.
    pub puzzle: Puzzle,
    /// Whether it is proved that no order gives another puzzle.
    pub is_only: bool,
}

pub(super) fn arrange(grids: &[&Puzzle], blank: &Puzzle, fit: Fit) -> Option<Arrangement> {
    let mut search = Search { grids, fit, order: Vec::new(), tries: 0, boards: Vec::new() };
    search.extend(blank);
    let is_only = !search.is_over();
    Some(Arrangement { puzzle: search.boards.into_iter().next()?, is_only })
}

/// Tries each grid at each corner in turn, until two different boards are found.
struct Search<'a> {
    grids: &'a [&'a Puzzle],
    fit: Fit,
    /// The grid at each corner so far.
    order: Vec<usize>,
    tries: usize,
    boards: Vec<Puzzle>,
}

impl Search<'_> {
    fn is_over(&self) -> bool {
        self.boards.len() > 1 || self.tries >= MOST_TRIES
    }

    fn extend(&mut self, so_far: &Puzzle) {
        if self.order.len() == self.grids.len() {
            if !self.boards.contains(so_far) {
                self.boards.push(so_far.clone());
            }
            return;
        }
        for next in 0..self.grids.len() {
            if self.order.contains(&next) || self.is_over() {
                continue;
            }
            self.tries += 1;
            if let Some(larger) = self.with(self.grids[next], so_far) {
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
            if is_shared && !self.agree(value, grid.clues.value(own)) {
                return None;
            }
            larger.restrict(cell, grid.allowed(own));
        }
        (self.fit == Fit::SameClues || larger.clash().is_none()).then_some(larger)
    }

    /// Whether two grids may have these values in a shared cell. 0 is a hole.
    fn agree(&self, first: u8, second: u8) -> bool {
        first == second || (self.fit == Fit::NoClash && (first == 0 || second == 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    const UPPER: &str = "3... .... ..12 ....";

    fn arranged(grids: [&str; 2], fit: Fit) -> Option<(u8, bool)> {
        let blank =
            super::super::blank("r1c1,r3c3".parse().unwrap(), Shape::for_size(4).ok()).unwrap();
        let grids = grids.map(|rows| rows.replace(' ', "\n").parse::<Puzzle>().unwrap());
        let found = arrange(&grids.each_ref(), &blank, fit)?;
        Some((found.puzzle.clues.value(Cell::at(0, 0)), found.is_only))
    }

    #[test]
    fn shared_clues_give_the_order() {
        assert_eq!(arranged(["12.. .... .... ...4", UPPER], Fit::Exact), Some((3, true)));
    }

    #[test]
    fn a_shared_clue_in_only_one_grid_needs_a_looser_fit() {
        let lower = "1... .... ..4. ....";
        assert_eq!(arranged([UPPER, lower], Fit::Exact), None);
        assert_eq!(arranged([UPPER, lower], Fit::NoClash), Some((3, true)));
    }

    #[test]
    fn grids_that_share_no_clue_fit_either_way() {
        assert_eq!(
            arranged(["..1. .... .... ....", "..2. .... .... ...."], Fit::Exact),
            Some((0, false))
        );
    }
}
