//! Grids that overlap. Rows of tokens are [laid over](overlay) each board that they could be, where
//! the input has [shown] the whole board. Otherwise it has [separate] grids, which are joined.

mod overlay;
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
