//! The cells that exist: one square grid, or several that overlap.

use std::sync::Arc;

use super::{Cell, Shape};

/// The cells of some grids of one size. They are numbered in reading order, with no gaps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Board {
    /// The side of each grid, which is also the number of digits.
    size: usize,
    /// One grid needs no table, and most puzzles are one grid.
    table: Option<Arc<Table>>,
}

#[derive(Debug, PartialEq, Eq)]
struct Table {
    corners: Vec<Cell>,
    height: usize,
    width: usize,
    cells: Vec<Cell>,
    /// For each place of the bounding rectangle, its cell's number, if it has a cell.
    indices: Vec<Option<usize>>,
    /// Each cell's box. Boxes are numbered in reading order too.
    boxes: Vec<usize>,
}

impl Board {
    pub fn square(size: usize) -> Self {
        Self { size, table: None }
    }

    /// `corners` are the grids' top left cells, in reading order. Each is the corner of a box.
    pub fn new(shape: Shape, corners: &[Cell]) -> Self {
        let size = shape.size();
        if corners.len() == 1 {
            return Self::square(size);
        }
        let extent =
            |side: fn(&Cell) -> u8| usize::from(corners.iter().map(side).max().unwrap_or(0)) + size;
        let (height, width) = (extent(|corner| corner.y), extent(|corner| corner.x));
        let (mut cells, mut indices) = (Vec::new(), Vec::new());
        for cell in (0..height * width).map(|place| Cell::from_index(place, width)) {
            let exists = corners.iter().any(|&corner| is_in_grid(cell, corner, size));
            indices.push(exists.then_some(cells.len()));
            cells.extend(exists.then_some(cell));
        }
        let box_of =
            |cell: &Cell| (cell.y / shape.box_rows() as u8, cell.x / shape.box_columns() as u8);
        let mut all = Vec::from_iter(cells.iter().map(box_of));
        all.sort_unstable();
        all.dedup();
        let boxes =
            cells.iter().map(|cell| all.partition_point(|&other| other < box_of(cell))).collect();
        let table = Table { corners: corners.to_vec(), height, width, cells, indices, boxes };
        Self { size, table: Some(Arc::new(table)) }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn is_one_grid(&self) -> bool {
        self.table.is_none()
    }

    /// The top left cell of each grid.
    pub fn corners(&self) -> &[Cell] {
        self.table.as_ref().map_or(&[Cell { y: 0, x: 0 }], |table| &table.corners)
    }

    pub fn height(&self) -> usize {
        self.table.as_ref().map_or(self.size, |table| table.height)
    }

    pub fn width(&self) -> usize {
        self.table.as_ref().map_or(self.size, |table| table.width)
    }

    pub fn cell_count(&self) -> usize {
        self.table.as_ref().map_or(self.size * self.size, |table| table.cells.len())
    }

    pub fn cell(&self, index: usize) -> Cell {
        self.table
            .as_ref()
            .map_or_else(|| Cell::from_index(index, self.size), |table| table.cells[index])
    }

    /// The cell at a row and a column, each counted from 1, if there is one.
    pub fn cell_at(&self, row: usize, column: usize) -> Option<Cell> {
        if !(1..=self.height()).contains(&row) || !(1..=self.width()).contains(&column) {
            return None;
        }
        Some(Cell::at(row - 1, column - 1)).filter(|&cell| self.has(cell))
    }

    /// In reading order.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone + use<'_> {
        let rectangle =
            (0..self.height()).flat_map(|y| (0..self.width()).map(move |x| Cell::at(y, x)));
        rectangle.filter(|&cell| self.has(cell))
    }

    /// A cell's number, if it is on the board.
    #[inline]
    pub fn find(&self, cell: Cell) -> Option<usize> {
        let (y, x) = (usize::from(cell.y), usize::from(cell.x));
        match &self.table {
            None => (y.max(x) < self.size).then_some(cell.index(self.size)),
            Some(table) => {
                *table.indices.get(cell.index(table.width)).filter(|_| x < table.width)?
            }
        }
    }

    pub fn has(&self, cell: Cell) -> bool {
        self.find(cell).is_some()
    }

    /// The number of a cell that is known to be on the board.
    #[inline]
    pub fn index(&self, cell: Cell) -> usize {
        debug_assert!(self.has(cell));
        self.find(cell).unwrap_or_default()
    }

    /// The cell so many steps down and to the right, if there is one.
    pub fn step(&self, cell: Cell, (down, right): (i8, i8)) -> Option<Cell> {
        let next =
            Cell { y: cell.y.checked_add_signed(down)?, x: cell.x.checked_add_signed(right)? };
        self.has(next).then_some(next)
    }

    /// The number of a cell's box, where there are several grids.
    pub fn box_of(&self, cell: Cell) -> Option<usize> {
        Some(self.table.as_ref()?.boxes[self.find(cell)?])
    }

    /// The first grid that has both cells, by its place among the corners.
    pub fn grid_with(&self, a: Cell, b: Cell) -> Option<usize> {
        let has_both =
            |&corner: &Cell| is_in_grid(a, corner, self.size) && is_in_grid(b, corner, self.size);
        self.corners().iter().position(has_both)
    }

    /// Something of each cell, in the rows of the bounding rectangle. A place off the board has
    /// the default.
    pub fn rectangle<T: Default>(&self, of_cell: impl Fn(Cell) -> T) -> Vec<Vec<T>> {
        let at = |cell| if self.has(cell) { of_cell(cell) } else { T::default() };
        (0..self.height())
            .map(|y| (0..self.width()).map(|x| at(Cell::at(y, x))).collect())
            .collect()
    }
}

fn is_in_grid(cell: Cell, corner: Cell, size: usize) -> bool {
    let is_within = |at: u8, start: u8| at >= start && usize::from(at - start) < size;
    is_within(cell.y, corner.y) && is_within(cell.x, corner.x)
}
