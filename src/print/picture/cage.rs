//! A killer cage: a dashed outline just inside its cells, with the sum in the first of them.
//!
//! Each side of a cell that faces out of the cage gets one straight piece of the outline. Its two
//! ends are placed so that it meets the next piece. In the cage `a b c`,
//!
//! ```text
//! a b
//! c .
//! ```
//!
//! the piece along the top of `a` stops short on the left, where the outline turns down. On the
//! right it reaches the cell's edge, where that of `b` carries on. The piece along the bottom of
//! `b` runs on into `a`, to meet the one that comes up the right of `c`.

use super::canvas::{CELL, Canvas, Spot, Stroke, centre};
use crate::puzzle::{Board, Cell, Rule};

/// How far the outline lies inside the cells' edges.
const INSET: f64 = 3.5;
const OUTLINE_WIDTH: f64 = 0.8;
/// A cage's sum is then nearly 7 points high at six puzzles to a page.
const SUM_SIZE: f64 = 11.5;
/// As a share of the font's size.
const DIGIT_WIDTH: f64 = 0.56;

/// A step from a cell to a neighbour.
#[derive(Clone, Copy)]
struct Step {
    down: i8,
    right: i8,
}

const SIDES: [Step; 4] = [
    Step { down: -1, right: 0 },
    Step { down: 1, right: 0 },
    Step { down: 0, right: -1 },
    Step { down: 0, right: 1 },
];

struct Cage<'a> {
    cells: &'a [Cell],
    board: &'a Board,
}

impl Cage<'_> {
    /// Whether a step from `cell` leads to a cell of the cage.
    fn continues(&self, cell: Cell, step: Step) -> bool {
        let neighbour = self.board.step(cell, (step.down, step.right));
        neighbour.is_some_and(|neighbour| self.cells.contains(&neighbour))
    }

    fn outline(&self) -> Vec<Vec<Spot>> {
        let mut pieces = Vec::new();
        for &cell in self.cells {
            for side in SIDES {
                if self.continues(cell, side) {
                    continue;
                }
                let backwards = Step { down: -side.right, right: -side.down };
                let forwards = Step { down: side.right, right: side.down };
                pieces.push(vec![self.end(cell, side, backwards), self.end(cell, side, forwards)]);
            }
        }
        pieces
    }

    /// Where the piece on one `side` of a cell ends, when it is followed `along` that side.
    fn end(&self, cell: Cell, side: Step, along: Step) -> Spot {
        let diagonal = Step { down: along.down + side.down, right: along.right + side.right };
        let reach = if !self.continues(cell, along) {
            CELL / 2.0 - INSET // An outer corner.
        } else if self.continues(cell, diagonal) {
            CELL / 2.0 + INSET // An inner corner.
        } else {
            CELL / 2.0
        };
        let out = CELL / 2.0 - INSET;
        centre(cell).moved(
            f64::from(side.right) * out + f64::from(along.right) * reach,
            f64::from(side.down) * out + f64::from(along.down) * reach,
        )
    }
}

pub(super) fn draw(canvas: &mut Canvas, rule: &Rule, board: &Board) {
    let outline = Cage { cells: &rule.cells, board }.outline();
    canvas.lines(outline, "black", OUTLINE_WIDTH, Stroke::Dashed);
    if let (Some(sum), Some(&first)) = (rule.value, rule.cells.iter().min()) {
        write_sum(canvas, first, &sum.to_string());
    }
}

/// Writes the sum in a cell's top left corner.
fn write_sum(canvas: &mut Canvas, cell: Cell, sum: &str) {
    let start = centre(cell).moved(-CELL / 2.0, -CELL / 2.0).moved(2.0, 6.5);
    let width = SUM_SIZE * DIGIT_WIDTH * sum.len() as f64;
    // A broad white line behind the sum hides the dashes there. Its round ends have this radius.
    let cap = SUM_SIZE * 0.4;
    let backing = [start.moved(cap, 0.0), Spot::new(start.x + width - cap / 2.0, start.y)];
    canvas.line(&backing, "white", 2.0 * cap);
    canvas.text(Spot::new(start.x + width / 2.0 + 0.5, start.y), SUM_SIZE, "black", sum);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_piece_of_an_outline_meets_one_other_at_each_end() {
        let cells = [Cell::at(0, 0), Cell::at(0, 1), Cell::at(1, 0)];
        let ends = Cage { cells: &cells, board: &Board::square(4) }.outline().concat();
        assert_eq!(ends.len(), 2 * 8);
        for end in &ends {
            assert_eq!(ends.iter().filter(|&other| other == end).count(), 2, "{end:?}");
        }
    }
}
