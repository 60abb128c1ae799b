//! Rows that are meant as a grid and make no square, and what is wrong with them.
//!
//! ```text
//! 1 . . .
//! . . 2       "row 2 has 3 cells, but the other rows have 4"
//! . 3 . .
//! . . . 4
//! ```
//!
//! Grids with nothing between them come here too, because no gap shows where the first one ends.
//! Of those, only the damaged ones are lost.

use std::cmp::Reverse;

use super::axis::Span;
use super::classify::{are_labels, strays};
use super::gather::tables;
use super::row::{Fit, Row, tokens_of};
use super::run::Run;
use super::square::Square;
use super::{gapless, hopeless};
use crate::puzzle::Board;
use crate::read::cells::interpret::not_a_value;
use crate::read::entry::{Item, Part, Reading};
use crate::read::error::Fault;
use crate::read::input::Page;
use crate::read::signs::solutions::solves;

/// With so many good rows, more than half of a 9×9, the first line's style is the grid's.
const ROWS_THAT_SHOW_A_STYLE: usize = 5;

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let run = likeliest_run(page, start)?;
    if let Some(reading) = hopeless::refuse(&run) {
        return Some(reading);
    }
    if run.good_rows < ROWS_THAT_SHOW_A_STYLE && is_clearer_from(page, start + 1, &run) {
        return None;
    }
    let run = run.without_grid_below()?;
    let rows = &run.table.rows;
    let damaged = if run.is_collection() {
        gapless::first_damage(rows, &run.columns.indices)
    } else {
        0..rows.len()
    };
    page.source.log.line(format_args!(
        "line {}: grid: {}, taken as {} rows of whole grids of side {} and then {} of a damaged one",
        page.lines[rows[0].index].number,
        run.table.cut(),
        damaged.start,
        run.size(),
        damaged.len(),
    ));
    let tops = (0..damaged.start).step_by(run.size());
    let mut parts = Vec::from_iter(tops.map(|top| grid_at(&run, top)));
    let mut end = damaged.end;
    if damaged.is_empty() && end < rows.len() && ends_before_a_solution(&parts) {
        // That puzzle is left to be read together with its solution.
        parts.pop();
        end -= run.size();
    }
    // A grid directly under the puzzle that it solves is no second puzzle.
    parts.dedup_by(|below, above| is_solution_of(below, above));
    if !damaged.is_empty() {
        parts.push(damaged_part(&run, &rows[damaged]));
    }
    Some(Reading { parts, lines: rows[0].index..rows[end - 1].index + 1 })
}

/// Whether the grids end with a puzzle, its solution and one grid more.
fn ends_before_a_solution(parts: &[Part]) -> bool {
    matches!(parts, [.., puzzle, solution, _] if is_solution_of(solution, puzzle))
}

/// Any full grid solves a puzzle with hardly a clue, so that takes more than a row's worth.
fn is_solution_of(solution: &Part, puzzle: &Part) -> bool {
    let (Part::Item(Item::Record(Ok(solution))), Part::Item(Item::Record(Ok(puzzle)))) =
        (solution, puzzle)
    else {
        return false;
    };
    let clues = &puzzle.puzzle.clues;
    solves(solution, clues) && clues.filled().count() > clues.size()
}

/// Of runs that are equally likely, the first is taken.
fn likeliest_run<'a>(page: &'a Page<'a>, start: usize) -> Option<Run<'a>> {
    tables(page, start).filter_map(Run::of).min_by_key(|run| Reverse(run.likelihood()))
}

/// If a run starts at its faulty row, or at a title, the next line shows the style better.
fn is_clearer_from(page: &Page, next: usize, run: &Run) -> bool {
    likeliest_run(page, next).is_some_and(|below| below.likelihood() > run.likelihood())
}

/// The grid of a collection that starts at the row `top`.
fn grid_at(run: &Run, top: usize) -> Part {
    let taken = top..top + run.size();
    let rows = &run.table.rows[taken.clone()];
    if rows.iter().any(Row::is_faulty) {
        return damaged_part(run, rows);
    }
    Square { table: &run.table, rows: Span::exact(taken), columns: run.columns.clone() }.read()
}

fn damaged_part(run: &Run, rows: &[Row]) -> Part {
    if are_labels(&tokens_of(rows)) {
        Part::Labels(Err(fault_in_labels(run, rows)))
    } else {
        Err(fault_in_values(run, rows)).into()
    }
}

fn fault_in_labels(run: &Run, rows: &[Row]) -> Fault {
    let Some(row) = rows.iter().find(|row| row.is_faulty()) else {
        return not_square(run, rows, "grid of cages or regions");
    };
    let (count, width) = (row.cells.len(), run.table.style.width);
    let cause = format!(
        "this row of cages or regions has {count} cells, but the others have {width}; look for a missing or extra one"
    );
    at_end_of_row(run, row, cause)
}

fn fault_in_values(run: &Run, rows: &[Row]) -> Fault {
    let Some(y) = rows.iter().position(|row| row.fit != Fit::Values) else {
        return not_square(run, rows, "grid");
    };
    let (row, size) = (&rows[y], run.size());
    if let Some(&x) = strays(&row.cells, size).first() {
        let line = &run.table.page.lines[row.index];
        let cell = y.min(size) * size + x.min(size - 1);
        let fault = not_a_value(row.cells[x], cell, &Board::square(size));
        return fault.at(line, line.offset_of(row.cells[x]));
    }
    let (count, width) = (row.cells.len(), run.table.style.width);
    let cure = if count < width { "write 0 or . for each hole" } else { "remove what is extra" };
    let cause = format!("row {} has {count} cells, but the other rows have {width}; {cure}", y + 1);
    at_end_of_row(run, row, cause)
}

/// Points at a row's first extra cell, or at where the missing one would be.
fn at_end_of_row(run: &Run, row: &Row, cause: String) -> Fault {
    let line = &run.table.page.lines[row.index];
    let offset = match row.cells.get(run.table.style.width) {
        Some(extra) => line.offset_of(extra),
        None => line.text.len(),
    };
    Fault::damaged(cause).at(line, offset)
}

/// The fault in rows that are each good.
fn not_square(run: &Run, rows: &[Row], what: &str) -> Fault {
    let size = run.size();
    let count = match rows.len() {
        1 => "only one row".into(),
        count => format!("{count} rows"),
    };
    let cause = if rows.len() == size {
        "the columns of this grid do not line up, so its blank cells cannot be placed; write . for each hole".into()
    } else {
        format!(
            "the {what} that ends here has {count} of {size} cells, but must be square; look for a missing or extra row or column"
        )
    };
    Fault::damaged(cause).at(&run.table.page.lines[rows[rows.len() - 1].index], 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{self, lines, page};

    #[track_caller]
    fn assert_error(text: &str, cause: &str) {
        let told = typed::read(text);
        assert!(told.len() == 1 && told[0].contains(cause), "{told:?}");
    }

    #[test]
    fn the_error_names_what_is_wrong() {
        assert_error("1 . . .\n. . 2\n. 3 . .\n. . . 4", "row 2 has 3 cells");
        assert_error("1 . . .\n. . % .\n. 3 . .\n. . . 4", "`%` at r2c3");
        assert_error("1 . . .\n. . 2 .\n. 3 . .", "has 3 rows of 4 cells");
    }

    #[test]
    fn a_faulty_first_row_is_named() {
        assert_error("1 . . . .\n. . 2 .\n. 3 . .\n. . . 4", "row 1 has 5 cells");
    }

    #[test]
    fn five_good_rows_settle_the_style() {
        let longer = "5 3 . . 7 . . . .\n".repeat(6);
        let four =
            lines(&("5 3 . . 7 . . .\n".to_owned() + &longer + &"6 . . 1 . . . .\n".repeat(3)));
        let five =
            lines(&("5 3 . . 7 . . .\n".to_owned() + &longer + &"6 . . 1 . . . .\n".repeat(4)));
        assert!(read(&page(&four), 0).is_none());
        assert!(read(&page(&five), 0).is_some());
    }

    #[test]
    fn a_solution_directly_under_its_puzzle_is_dropped() {
        let pair = "2..3\n.3..\n..3.\n3...\n2143\n4321\n1234\n3412\n";
        assert_eq!(typed::read(pair), ["2..3.3....3.3..."]);
        assert_eq!(typed::read(&pair.repeat(20)), ["2..3.3....3.3..."; 20]);
    }

    #[test]
    fn a_full_grid_under_a_few_clues_is_a_grid_of_its_own() {
        let told = typed::read("2...\n.3..\n..3.\n3...\n2143\n4321\n1234\n3412\n");
        assert_eq!(told, ["2....3....3.3...", "2143432112343412"]);
    }

    #[test]
    fn a_whole_grid_is_not_lost_among_the_damaged_rows_above_it() {
        let grid = "53..7....\n6..195...\n.98....6.\n8...6...3\n4..8.3..1\n7...2...6\n.6....28.\n...419..5\n....8..79\n";
        let told = typed::read(&("104400310027\n".repeat(6) + grid));
        assert!(told.contains(&grid.replace('\n', "")), "{told:?}");
    }
}
