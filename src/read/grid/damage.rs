//! Rows that are meant as a grid and make no square, and what is wrong with them.

use std::cmp::Reverse;

use super::classify::{are_labels, repeats_along, strays};
use super::gapless;
use super::lanes::{Lane, Span};
use super::square::Square;
use super::squares::sizes;
use super::table::{Fit, Row, Table};
use crate::puzzle::{Board, Shape};
use crate::read::cells::interpret::{USUAL_SIZES, not_a_value};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::{Part, Reading};
use crate::read::error::Fault;
use crate::read::input::Page;

/// The good rows that it takes to tell a grid from a title, and to be sure of its style.
const ROWS_THAT_SHOW_A_GRID: usize = 3;
const ROWS_THAT_SHOW_A_STYLE: usize = 5;
/// A grid with this many rows too many is damaged, and no collection.
const EXTRA_ROWS: usize = 2;
/// The holes in a row of a published 9×9.
const USUAL_HOLES: std::ops::Range<usize> = 4..8;
/// A year, or an id padded with zeros, has no more digits than this.
const DIGITS_IN_A_NUMBER: usize = 4;
/// In rows that are meant as a grid, one number in this many may be too large for it.
const CELLS_PER_SLIP: usize = 8;

/// The first rows of a table that belong together, and the columns of their grid.
struct Run<'a> {
    table: Table<'a>,
    columns: Span,
    good_rows: usize,
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let run = likeliest(page, start)?;
    // If this line is the faulty row, or only a title, the next one shows the style better.
    let is_clearer_below =
        || likeliest(page, start + 1).is_some_and(|below| below.likelihood() > run.likelihood());
    if run.good_rows < ROWS_THAT_SHOW_A_STYLE && is_clearer_below() {
        return None;
    }
    let (rows, size) = (&run.table.rows, run.columns.lanes.len());
    // Among grids with nothing between them, only the damaged ones are lost.
    let damaged = match run.is_collection() {
        true => gapless::first_damage(rows, &run.columns.lanes),
        false => 0..rows.len(),
    };
    let mut parts = Vec::from_iter((0..damaged.start).step_by(size).map(|top| run.grid_at(top)));
    parts.extend((!damaged.is_empty()).then(|| run.damage(&rows[damaged.clone()])));
    Some(Reading { parts, lines: rows[0].index..rows[damaged.end - 1].index + 1 })
}

fn likeliest<'a>(page: &'a Page<'a>, start: usize) -> Option<Run<'a>> {
    Table::all(page, start).filter_map(Run::of).min_by_key(|run| Reverse(run.likelihood()))
}

impl<'a> Run<'a> {
    /// `None` if the rows are not meant as a grid.
    fn of(mut table: Table<'a>) -> Option<Self> {
        let cells = |row: &Row| matches!(row.lane, Lane::Cells | Lane::Faulty);
        let margin = table.rows.iter().position(cells)?;
        // A first row that counts up or is empty belongs to the grid, if that makes it whole.
        let is_needed = margin == 1 && table.rows.len().is_multiple_of(table.width);
        table.rows.drain(..if is_needed { 0 } else { margin });
        let good = (0..table.rows.len()).filter(|&y| table.rows[y].fit != Fit::Faulty);
        let across = table.across(&Vec::from_iter(good));
        let takes_all =
            |span: &Span| across.next_cells(span.lanes[span.lanes.len() - 1] + 1).is_none();
        let fitting = sizes(&table).flat_map(|size| across.spans(0, size)).find(takes_all);
        let all = || Span { lanes: Vec::from_iter(0..table.width), slack: 0, is_in_doubt: false };
        let columns = fitting.unwrap_or_else(all);
        let size = Some(columns.lanes.len()).filter(|size| Shape::SIZES.contains(size))?;

        table.rows.truncate(first_run(&table, size));
        while let Some(above) = table.rows[0].index.checked_sub(1)
            && above >= table.page.free
            && table.rows.len() < size
            && let Some(row) = table.row(above).filter(cells)
        {
            table.rows.insert(0, row);
        }
        let good_rows = good_rows(&table, size)?;
        Some(Self { table, columns, good_rows })
    }

    fn likelihood(&self) -> (usize, bool) {
        (self.good_rows, USUAL_SIZES.contains(&self.columns.lanes.len()))
    }

    fn is_collection(&self) -> bool {
        let (table, size) = (&self.table, self.columns.lanes.len());
        let above = table.rows[0].index.checked_sub(1).filter(|above| above + 1 == table.page.free);
        let follows_grid =
            above.and_then(|above| table.row(above)).is_some_and(|row| row.fit != Fit::Faulty);
        let count = table.rows.len();
        (count > size + EXTRA_ROWS || follows_grid && count > size)
            && table.rows[1..].iter().all(|row| row.gap == 0 && row.lane != Lane::Dashes)
    }

    fn grid_at(&self, top: usize) -> Part {
        let lanes = Vec::from_iter(top..top + self.columns.lanes.len());
        let rows = &self.table.rows[top..top + lanes.len()];
        if rows.iter().any(|row| row.fit == Fit::Faulty) {
            return self.damage(rows);
        }
        let rows = Span { lanes, slack: 0, is_in_doubt: false };
        Square { table: &self.table, rows, columns: self.columns.clone() }.read()
    }

    fn damage(&self, rows: &[Row]) -> Part {
        if are_labels(&Vec::from_iter(rows.iter().map(|row| &row.cells[..]))) {
            Part::Labels(Err(self.error(rows, true)))
        } else {
            Err(self.error(rows, false)).into()
        }
    }

    fn error(&self, rows: &[Row], are_labels: bool) -> Fault {
        let (lines, width, size) =
            (self.table.page.lines, self.table.width, self.columns.lanes.len());
        let is_faulty = |row: &Row| row.fit > if are_labels { Fit::Labels } else { Fit::Values };
        let Some(y) = rows.iter().position(is_faulty) else {
            let what = if are_labels { "grid of cages or regions" } else { "grid" };
            let count = if rows.len() == 1 {
                "only one row".into()
            } else {
                format!("{} rows", rows.len())
            };
            let cause = match rows.len() == size {
                true => "the columns of this grid do not line up, so its blank cells cannot be placed; write . for each hole".into(),
                false => format!("the {what} that ends here has {count} of {size} cells, but must be square; look for a missing or extra row or column"),
            };
            return Fault::damaged(cause).at(&lines[rows[rows.len() - 1].index], 0);
        };
        let (line, cells) = (&lines[rows[y].index], &rows[y].cells);
        if let Some(&x) = strays(cells, size).first().filter(|_| !are_labels) {
            let fault =
                not_a_value(cells[x], y.min(size) * size + x.min(size - 1), &Board::square(size));
            return fault.at(line, line.offset_of(cells[x]));
        }
        let count = cells.len();
        let cure =
            if count < width { "write 0 or . for each hole" } else { "remove what is extra" };
        let cause = match are_labels {
            true => format!(
                "this row of cages or regions has {count} cells, but the others have {width}; look for a missing or extra one"
            ),
            false => {
                format!("row {} has {count} cells, but the other rows have {width}; {cure}", y + 1)
            }
        };
        let place = cells.get(width).map_or(line.text.len(), |extra| line.offset_of(extra));
        Fault::damaged(cause).at(line, place)
    }
}

/// How many rows belong together: those before the widest gap that a grid could end at.
fn first_run(table: &Table, size: usize) -> usize {
    let rows = &table.rows;
    let is_written = |row: &Row| !matches!(row.lane, Lane::Blank | Lane::Note);
    let count = rows.iter().rposition(is_written).map_or(1, |last| last + 1);
    if count <= size
        || table.down(Fit::Labels).ends_at(&Vec::from_iter(0..size)) && rows[size].gap > 0
    {
        return count.min(size);
    }
    // In a gapless collection an empty row is a row of holes.
    let has_spacers = !rows.len().is_multiple_of(size) || rows.len() > count;
    let room = |y: usize| rows[y].gap + usize::from(has_spacers && !is_written(&rows[y]));
    let widest = (1..=size).max_by_key(|&y| (room(y), y)).filter(|&y| room(y) > 0);
    let next = || {
        (size..count)
            .find(|&y| rows[y].gap > 0)
            .filter(|&y| y.is_multiple_of(size) || y + 1 == count)
    };
    widest.or_else(next).unwrap_or(count)
}

/// How many rows are good, if there are enough to be meant as a grid.
fn good_rows(table: &Table, size: usize) -> Option<usize> {
    let rows = &table.rows;
    let tokens = Vec::from_iter(rows.iter().take(size).map(|row| &row.cells[..]));
    if are_labels(&tokens) && tokens.iter().any(|row| repeats_along(row)) {
        // A title can pass for labels, but has characters that no row below it has.
        let is_new = |label: &&str| rows[1..].iter().all(|row| !row.cells.contains(label));
        let is_title = rows.len() > size && tokens[0].iter().any(is_new);
        let good = rows.iter().filter(|row| row.fit != Fit::Faulty).count();
        return (good >= ROWS_THAT_SHOW_A_GRID && rows.len() + EXTRA_ROWS >= size && !is_title)
            .then_some(good);
    }
    let is_good = |row: &&Row| row.fit == Fit::Values && row.lane == Lane::Cells;
    let good = Vec::from_iter(rows.iter().filter(is_good));
    let marks =
        |row: &Row| Vec::from_iter(row.cells.iter().filter_map(|cell| Mark::parse(cell, size)));
    let is_plainly_a_row = |row: &Row| {
        let text = table.page.text(row.index);
        let is_hole = |mark: &Mark| matches!(mark, Mark::Hole('.' | ' ') | Mark::Number(0));
        let holes = marks(row).into_iter().filter(is_hole).count();
        let is_number_or_date = text.trim().trim_start_matches('0').len() <= DIGITS_IN_A_NUMBER
            || text.contains([':', '/', '-']);
        is_good(&row) && size == HIGHEST_DIGIT && USUAL_HOLES.contains(&holes) && !is_number_or_date
    };
    // A script's table of numbers has no holes, or has numbers that no such grid could hold.
    let is_large =
        |mark: &Mark| matches!(*mark, Mark::Number(number) if usize::from(number) > size);
    let sample = || good.iter().take(size);
    let large = sample().flat_map(|row| marks(row)).filter(is_large).count();
    let is_meant = match rows.len() {
        ..ROWS_THAT_SHOW_A_GRID => rows.iter().all(is_plainly_a_row),
        count => {
            good.len() >= ROWS_THAT_SHOW_A_GRID
                && good.len() * 3 >= count
                && (large * CELLS_PER_SLIP <= sample().count() * size || size >= HIGHEST_DIGIT - 1)
                && (rows[0].fit != Fit::Labels || count <= size)
        }
    };
    is_meant.then_some(good.len())
}
