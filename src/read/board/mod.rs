//! Grids that overlap, such as a samurai.
//!
//! ```text
//! 1 . . .            A *board* of two 4×4 grids that share a box.
//! . . 2 .            The places at its top right and bottom left are *off the board*.
//! . 3 . . . 1        They may be left out, as here, or written as spaces or as holes.
//! . . . 4 . .
//!     . . 4 .
//!     . . . .
//! ```
//!
//! Where the input shows the whole board, [`shown`] or [`packed`] gathers its rows of tokens,
//! [`overlay`] lays them over each board that they could be, and [`choice`] takes the best fit. The
//! grid finder cannot do this, since it looks for rows of equal length.
//!
//! Otherwise the input has [`separate`] grids, and [`order`] works out where each lies.

mod choice;
mod order;
mod overlay;
pub(super) mod packed;
pub(super) mod separate;
pub(super) mod shown;

use std::sync::LazyLock;

use super::cells::mark::HIGHEST_DIGIT;
use super::error::Fault;
use super::input::Source;
use crate::puzzle::{BoardKind, Puzzle, Shape};

/// A blank puzzle on each named board.
static NAMED: LazyLock<Vec<Puzzle>> =
    LazyLock::new(|| BoardKind::named().flat_map(|kind| blank(kind, None)).collect());

/// A puzzle with no clues on this board. Its grids are 9×9 unless `shape` says otherwise.
fn blank(kind: BoardKind, shape: Option<Shape>) -> Result<Puzzle, Fault> {
    let shape = shape.or(Shape::for_size(HIGHEST_DIGIT).ok()).ok_or("the boxes are not known")?;
    Ok(Puzzle::empty_board(kind, shape)?)
}

/// The named boards, unless the caller's boxes rule them out.
fn named(source: Source) -> &'static [Puzzle] {
    if source.given.is_none_or(|shape| shape == NAMED[0].shape()) { &NAMED } else { &[] }
}

fn name(puzzle: &Puzzle) -> String {
    BoardKind::of(puzzle.board().corners()).to_string()
}
