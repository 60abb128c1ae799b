//! The rows that belong together, in a table that holds no whole square at its top.
//!
//! ```text
//! 1 . . .     these three rows are a *run*
//! . . 2 .
//! . 3 . .
//!
//! 2 . . .     this one is in the table, but not in the run
//! ```
//!
//! A run is one damaged grid, or a *collection*: several grids with nothing between them.

use super::axis::{Content, Span};
use super::gapless::clashes_in_grid;
use super::intent::good_rows;
use super::row::{Fit, Row};
use super::squares::{certain_size, sizes};
use super::table::Table;
use crate::puzzle::Shape;
use crate::read::cells::interpret::USUAL_SIZES;
use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::input::is_bare;

/// A grid with up to this many rows too many is damaged, and no collection.
const MOST_EXTRA_ROWS: usize = 2;

pub(super) struct Run<'a> {
    /// With only the rows of the run left in it.
    pub table: Table<'a>,
    pub columns: Span,
    pub good_rows: usize,
}

/// Which of two runs is likelier what was meant. The fields are compared in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Likelihood {
    good_rows: usize,
    has_usual_size: bool,
}

impl<'a> Run<'a> {
    /// The first run in a table, or `None` if its rows are not meant as a grid.
    pub fn of(mut table: Table<'a>) -> Option<Self> {
        let margin = top_margin(&table)?;
        table.rows.drain(..margin);
        let columns = grid_columns(&table);
        let size = columns.size();
        if !Shape::SIZES.contains(&size) {
            return None;
        }
        table.rows.truncate(length_of_first_run(&table, size));
        take_rows_above(&mut table, size);
        let good_rows = good_rows(&table, size)?;
        Some(Self { table, columns, good_rows })
    }

    /// Leaves out a whole grid in another style, whose rows would pass for faulty rows of this
    /// one. `None` if what stands above that grid is not meant as one.
    pub fn without_grid_below(mut self) -> Option<Self> {
        let Some(top) = (1..self.table.rows.len()).find(|&y| self.starts_other_grid(y)) else {
            return Some(self);
        };
        self.table.rows.truncate(top);
        self.good_rows = good_rows(&self.table, self.size())?;
        Some(self)
    }

    /// A few short rows can make a smaller grid by chance, so it must be a 9×9 or larger.
    fn starts_other_grid(&self, y: usize) -> bool {
        let (above, row) = (&self.table.rows[y - 1], &self.table.rows[y]);
        row.is_faulty()
            && row.cells.len() != above.cells.len()
            && certain_size(self.table.page, row.index).is_some_and(|size| size >= HIGHEST_DIGIT)
    }

    /// The side of its grids.
    pub fn size(&self) -> usize {
        self.columns.size()
    }

    pub fn likelihood(&self) -> Likelihood {
        Likelihood { good_rows: self.good_rows, has_usual_size: USUAL_SIZES.contains(&self.size()) }
    }

    pub fn is_collection(&self) -> bool {
        let rows = &self.table.rows;
        let most_in_one_grid =
            if self.follows_a_grid() { self.size() } else { self.size() + MOST_EXTRA_ROWS };
        rows.len() > most_in_one_grid
            && rows[1..].iter().all(|row| row.gap == 0)
            && (1..rows.len())
                .all(|y| rows[y].content != Content::Dashes || self.is_row_of_holes(y))
    }

    /// Whether the dashes in the row `y` are holes. They could also be a divider, which makes up
    /// the count for a row that was lost.
    fn is_row_of_holes(&self, y: usize) -> bool {
        let (rows, size) = (&self.table.rows, self.size());
        let top = y - y % size;
        if !rows.len().is_multiple_of(size) {
            return false;
        }
        let grid = &rows[top..top + size];
        let is_at_edge = y == top || y == top + size - 1;
        if is_at_edge {
            rows.get(top + size..top + 2 * size).is_some_and(|below| self.fills_in(below, grid))
        } else {
            clashes_in_grid(grid, &self.columns.indices) == 0
        }
    }

    /// Whether the rows `solution` have every clue of the rows `puzzle`, and no hole.
    fn fills_in(&self, solution: &[Row], puzzle: &[Row]) -> bool {
        solution.iter().zip(puzzle).all(|(full, open)| {
            self.columns.indices.iter().all(|&x| {
                !is_bare(full.cell(x)) && (is_bare(open.cell(x)) || open.cell(x) == full.cell(x))
            })
        })
    }

    /// Whether the line just above is the last row of a grid in the same style.
    fn follows_a_grid(&self) -> bool {
        let top = self.table.rows[0].index;
        if top == 0 || top != self.table.page.free {
            return false;
        }
        self.table.row(top - 1).is_some_and(|row| !row.is_faulty())
    }
}

/// Whether a row has cells, in the right number or not.
fn has_cells(row: &Row) -> bool {
    matches!(row.content, Content::Cells | Content::Faulty)
}

/// How many rows stand above the grid, or `None` if none has cells.
fn top_margin(table: &Table) -> Option<usize> {
    let margin = table.rows.iter().position(has_cells)?;
    // A first row that counts up or is empty belongs to the grid, if that makes whole grids of
    // the table, or a puzzle and its solution of the rows before a gap.
    let width = table.style.width;
    let before_gap = table.rows.iter().take_while(|row| row.gap == 0).count();
    let is_needed =
        margin == 1 && (table.rows.len().is_multiple_of(width) || before_gap == 2 * width);
    Some(if is_needed { 0 } else { margin })
}

/// The likeliest span that takes in every column of cells, or else all the columns.
fn grid_columns(table: &Table) -> Span {
    let good = Vec::from_iter((0..table.rows.len()).filter(|&y| !table.rows[y].is_faulty()));
    let across = table.across(&good);
    let mut spans = sizes(table).flat_map(|size| across.spans(0, size));
    let fitting = spans.find(|span| across.next_cells(span.last() + 1).is_none());
    fitting.unwrap_or_else(|| Span::exact(0..table.style.width))
}

/// A table starts at a good row, so the faulty ones just above it are not in it yet.
fn take_rows_above(table: &mut Table, size: usize) {
    while table.rows.len() < size && table.rows[0].index > table.page.free {
        match table.row(table.rows[0].index - 1) {
            Some(row) if has_cells(&row) => table.rows.insert(0, row),
            _ => return,
        }
    }
}

fn is_written(row: &Row) -> bool {
    !matches!(row.content, Content::Blank | Content::Note)
}

/// How many rows belong together: those before the widest gap that a grid could end at.
fn length_of_first_run(table: &Table, size: usize) -> usize {
    let rows = &table.rows;
    let written = rows.iter().rposition(is_written).map_or(1, |last| last + 1);
    if written <= size {
        return written;
    }
    if rows[size].gap > 0 && table.down(Fit::Labels).ends_at(&Span::exact(0..size)) {
        return size;
    }
    // In a collection that comes out even, an empty row is a row of holes.
    let blanks_are_gaps = !rows.len().is_multiple_of(size) || rows.len() > written;
    if let Some(y) = row_after_widest_gap(&rows[..=size], blanks_are_gaps) {
        return y;
    }
    match (size..written).find(|&y| rows[y].gap > 0) {
        Some(y) if y.is_multiple_of(size) || y + 1 == written => y,
        _ => written,
    }
}

/// Of gaps that are equally wide, the last is taken.
fn row_after_widest_gap(rows: &[Row], blanks_are_gaps: bool) -> Option<usize> {
    let mut found = None;
    let mut widest = 1;
    for (y, row) in rows.iter().enumerate().skip(1) {
        let gap = if blanks_are_gaps && !is_written(row) { row.gap + 1 } else { row.gap };
        if gap >= widest {
            widest = gap;
            found = Some(y);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::grid::gather::tables;
    use crate::read::typed::{lines, page};

    fn is_collection(text: &str) -> bool {
        let lines = lines(text);
        tables(&page(&lines), 0).find_map(Run::of).unwrap().is_collection()
    }

    #[test]
    fn a_run_ends_at_a_gap() {
        let lines = lines("1 . . .\n. . 2 .\n. 3 . .\n\n2 . . .\n. . 1 .");
        assert_eq!(tables(&page(&lines), 0).find_map(Run::of).unwrap().table.rows.len(), 3);
    }

    #[test]
    fn three_rows_too_many_make_a_collection() {
        assert!(!is_collection(&"1 . . .\n".repeat(6)));
        assert!(is_collection(&"1 . . .\n".repeat(7)));
    }

    #[test]
    fn dashes_inside_a_grid_are_holes() {
        assert!(is_collection("2--3\n----\n-23-\n3---\n1---\n--2-\n-3--\n---4"));
    }

    #[test]
    fn dashes_at_the_edge_of_a_grid_are_holes_only_above_its_solution() {
        assert!(is_collection("2--3\n-3--\n-23-\n----\n2143\n4321\n1234\n3412"));
        assert!(!is_collection("2--3\n-3--\n-23-\n----\n1---\n--2-\n-3--\n---4"));
    }
}
