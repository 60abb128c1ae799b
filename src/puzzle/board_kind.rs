//! The boards that have names, and any other by the corners of its grids.

use std::{fmt, str::FromStr};

use super::{Board, Cell, Shape, listed};

/// The most rows or columns in a board, and the most grids.
pub(crate) const LONGEST_BOARD: usize = 64;
const MOST_GRIDS: usize = 32;

/// Each is made of 9×9 grids. Its corners are given as rows and columns of boxes, from 0.
#[rustfmt::skip]
const NAMED: [(&str, &[(u8, u8)]); 11] = [
    ("samurai", &[(0, 0), (0, 4), (2, 2), (4, 0), (4, 4)]),
    ("twodoku", &[(0, 0), (2, 2)]),
    ("twodoku-rising", &[(0, 2), (2, 0)]),
    ("doubledoku", &[(0, 0), (1, 1)]),
    ("butterfly", &[(0, 0), (0, 1), (1, 0), (1, 1)]),
    ("flower", &[(0, 1), (1, 0), (1, 1), (1, 2), (2, 1)]),
    ("sohei", &[(0, 2), (2, 0), (2, 4), (4, 2)]),
    ("windmill", &[(0, 1), (1, 4), (2, 2), (3, 0), (4, 3)]),
    ("gattai-8", &[(0, 0), (0, 4), (0, 8), (2, 2), (2, 6), (4, 0), (4, 4), (4, 8)]),
    ("shogun", &[(0, 0), (0, 4), (0, 8), (0, 12), (2, 2), (2, 6), (2, 10),
                 (4, 0), (4, 4), (4, 8), (4, 12)]),
    ("sumo", &[(0, 0), (0, 4), (0, 8), (2, 2), (2, 6), (4, 0), (4, 4), (4, 8),
               (6, 2), (6, 6), (8, 0), (8, 4), (8, 8)]),
];
const BOX_SIDE: u8 = 3;

/// Where the grids of a puzzle lie, when there are several that overlap.
///
/// ```
/// let board: sudoku_lp::BoardKind = "r1c1,r7c7".parse()?;
/// assert_eq!(board.to_string(), "twodoku");
/// # Ok::<(), sudoku_lp::BoardError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BoardKind {
    /// In reading order. Only the first `grids` count.
    corners: [Cell; MOST_GRIDS],
    grids: u8,
}

/// A board that is not known, does not suit its boxes, or is too large.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BoardError(pub(crate) String);

impl BoardKind {
    pub(crate) fn named() -> impl Iterator<Item = Self> {
        NAMED.iter().map(|(_, boxes)| {
            let corner = |&(y, x): &(u8, u8)| Cell { y: y * BOX_SIDE, x: x * BOX_SIDE };
            Self::of(&Vec::from_iter(boxes.iter().map(corner)))
        })
    }

    /// `corners` are those of a [`Board`], and so within the limits.
    pub(crate) fn of(corners: &[Cell]) -> Self {
        let corner = |place| corners.get(place).copied().unwrap_or(Cell::at(0, 0));
        Self { corners: std::array::from_fn(corner), grids: corners.len().min(MOST_GRIDS) as u8 }
    }

    /// From the row and the column, counted from 1, of each grid's top left cell.
    pub(crate) fn from_corners(mut corners: Vec<(usize, usize)>) -> Result<Self, BoardError> {
        corners.sort_unstable();
        corners.dedup();
        let (rows, columns): (Vec<_>, Vec<_>) = corners.iter().copied().unzip();
        if corners.len() > MOST_GRIDS || rows.iter().chain(&columns).any(|&at| at > LONGEST_BOARD) {
            return Err(too_large());
        }
        if corners.len() < 2 || rows.iter().min() != Some(&1) || columns.iter().min() != Some(&1) {
            let cure = "give two grids or more, with one in row 1 and one in column 1";
            return Err(BoardError(cure.into()));
        }
        let cell = |(row, column)| Cell::at(row - 1, column - 1);
        Ok(Self::of(&Vec::from_iter(corners.into_iter().map(cell))))
    }

    pub(crate) fn corners(&self) -> &[Cell] {
        &self.corners[..self.grids.into()]
    }

    pub(crate) fn name(&self) -> Option<&'static str> {
        Self::named().position(|named| named == *self).map(|place| NAMED[place].0)
    }

    /// Its cells, when its grids have boxes of this shape.
    pub(crate) fn board(&self, shape: Shape) -> Result<Board, BoardError> {
        let is_aligned = |corner: &&Cell| {
            usize::from(corner.y).is_multiple_of(shape.box_rows())
                && usize::from(corner.x).is_multiple_of(shape.box_columns())
        };
        if let Some(corner) = self.corners().iter().find(|corner| !is_aligned(corner)) {
            return Err(BoardError(format!(
                "the grid at {corner} does not start at the corner of a {shape} box; move it, or change the boxes"
            )));
        }
        let board = Board::new(shape, self.corners());
        if board.height().max(board.width()) > LONGEST_BOARD { Err(too_large()) } else { Ok(board) }
    }
}

fn too_large() -> BoardError {
    BoardError(format!(
        "the board is past the limit of {MOST_GRIDS} grids, or of {LONGEST_BOARD} cells a side"
    ))
}

impl FromStr for BoardKind {
    type Err = BoardError;

    fn from_str(text: &str) -> Result<Self, BoardError> {
        let text = text.trim().to_ascii_lowercase();
        if let Some((kind, _)) = Self::named().zip(NAMED).find(|(_, (name, _))| *name == text) {
            return Ok(kind);
        }
        let corner = |word: &str| {
            let (row, column) = word.trim().strip_prefix('r')?.split_once('c')?;
            Some((row.parse().ok()?, column.parse().ok()?))
        };
        Self::from_corners(text.split(',').map(corner).collect::<Option<_>>().ok_or_else(|| {
            let names = listed(NAMED.map(|(name, _)| name), "or");
            BoardError(format!("name {names}; or give each grid's top left cell, as in r1c1,r7c7"))
        })?)
    }
}

impl fmt::Display for BoardKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let corners = || Vec::from_iter(self.corners().iter().map(Cell::to_string)).join(",");
        f.write_str(&self.name().map_or_else(corners, String::from))
    }
}
