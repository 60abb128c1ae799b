//! The size of a grid and of its boxes.

use std::{fmt, ops::RangeInclusive, str::FromStr};

/// The rows and columns of one box. Their product is the side of the grid.
///
/// ```
/// let shape = sudoku_lp::Shape::for_size(6)?;
/// assert_eq!((shape.box_rows(), shape.box_columns()), (2, 3));
/// # Ok::<(), sudoku_lp::ShapeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    box_rows: u8,
    box_columns: u8,
}

/// A box or a grid that is not supported.
#[derive(Debug, thiserror::Error)]
#[error("write a box as ROWSxCOLUMNS, such as 3x3 or 2x3, for a grid from 4x4 to 25x25")]
#[non_exhaustive]
pub struct ShapeError;

impl Shape {
    pub(crate) const SIZES: RangeInclusive<usize> = 4..=25;
    pub(crate) const CLASSIC: Self = Self { box_rows: 3, box_columns: 3 };

    /// Boxes of the given height and width, for a grid from 4×4 to 25×25.
    pub fn new(box_rows: usize, box_columns: usize) -> Result<Self, ShapeError> {
        if !Self::SIZES.contains(&box_rows.saturating_mul(box_columns)) {
            return Err(ShapeError);
        }
        Ok(Self { box_rows: box_rows as u8, box_columns: box_columns as u8 })
    }

    /// The usual boxes for a grid: as square as possible, and wide rather than tall.
    pub fn for_size(size: usize) -> Result<Self, ShapeError> {
        if !Self::SIZES.contains(&size) {
            return Err(ShapeError);
        }
        let box_rows = (1..=size.isqrt()).rfind(|&rows| size.is_multiple_of(rows));
        let box_rows = box_rows.unwrap_or(1);
        Self::new(box_rows, size / box_rows)
    }

    /// The side of the grid, which is also its highest value.
    pub fn size(self) -> usize {
        self.box_rows() * self.box_columns()
    }

    /// The height of a box.
    pub fn box_rows(self) -> usize {
        self.box_rows.into()
    }

    /// The width of a box.
    pub fn box_columns(self) -> usize {
        self.box_columns.into()
    }

    pub(crate) fn is_usual(self) -> bool {
        Self::for_size(self.size()).is_ok_and(|usual| usual == self)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}x{}", self.box_rows, self.box_columns)
    }
}

impl FromStr for Shape {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let (rows, columns) = text.split_once(['x', 'X', '×']).ok_or(ShapeError)?;
        let number = |text: &str| text.trim().parse().map_err(|_| ShapeError);
        Self::new(number(rows)?, number(columns)?)
    }
}
