//! Finds the whole squares that start at a line, wherever they lie: among margins, labels and
//! notes, or beside each other.
//!
//! The line `12 . . 3` makes one table when it is split into words, and another when it is split
//! into characters. Each table is searched for a square of each size. The first *candidate* that is
//! certain is taken, or else the one with the best [`Rank`].

use std::fmt;

use super::axis::{Axis, Content, Span};
use super::data;
use super::gather::tables;
use super::margins::body;
use super::row::Fit;
use super::side_by_side::{Candidate, Rank, Strip, likeliest};
use super::table::Table;
use crate::puzzle::Shape;
use crate::read::cells::interpret::USUAL_SIZES;
use crate::read::cells::mark::Mark;
use crate::read::cells::separators::is_separator;
use crate::read::entry::Reading;
use crate::read::error::quoted;
use crate::read::input::Page;

/// Most lines of any text make a table of a row or two, which would flood the log.
const FEWEST_ROWS_TO_LOG: usize = 3;

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    if let Some(reading) = data::pass_over(page, start) {
        return Some(reading);
    }
    let (mut best, mut has_table) = (None, false);
    for table in tables(page, start) {
        if is_margin_below_a_grid(&table) {
            return None;
        }
        let candidate = best_in(&table);
        if table.rows.len() >= FEWEST_ROWS_TO_LOG {
            has_table = true;
            let outcome = Outcome { table: &table, candidate: candidate.as_ref() };
            page.source
                .log
                .line(format_args!("line {}: grid: {outcome}", page.lines[start].number));
        }
        keep_better(&mut best, candidate);
        if is_certain(&best) {
            break;
        }
    }
    if !has_table && page.source.log.is_on {
        let line = &page.lines[start];
        page.source.log.line(format_args!(
            "line {}: grid: {}",
            line.number,
            why_no_table(&line.text)
        ));
    }
    best.map(|candidate| candidate.reading)
}

/// The side of the square that starts at a line, if it is beyond doubt.
pub(super) fn certain_size(page: &Page, start: usize) -> Option<usize> {
    let mut candidates = tables(page, start).filter_map(|table| best_in(&table));
    candidates.find(|candidate| candidate.rank == Rank::Certain).map(|candidate| candidate.size)
}

/// A spreadsheet saves the empty rows under a grid too, and they are no empty puzzle.
fn is_margin_below_a_grid(table: &Table) -> bool {
    let Table { page, rows, .. } = table;
    if page.free == 0 || rows.iter().any(|row| row.content != Content::Blank) {
        return false;
    }
    let between = &page.lines[page.free..rows[0].index];
    between.iter().rev().all(|line| line.text == page.text(rows[0].index))
}

fn is_certain(best: &Option<Candidate>) -> bool {
    best.as_ref().is_some_and(|best| best.rank == Rank::Certain)
}

/// Of two with one rank, the earlier stays.
fn keep_better(best: &mut Option<Candidate>, other: Option<Candidate>) {
    let Some(other) = other else { return };
    if best.as_ref().is_none_or(|best| other.rank < best.rank) {
        *best = Some(other);
    }
}

/// Tries rows of values alone first, since a title can pass for a row of labels.
fn best_in(table: &Table) -> Option<Candidate> {
    let mut best = best_of_any_size(table, Fit::Values);
    if !is_certain(&best) && table.rows.iter().any(|row| row.fit == Fit::Labels) {
        let with_labels = best_of_any_size(table, Fit::Labels);
        keep_better(&mut best, with_labels.filter(|found| found.rank != Rank::Invalid));
    }
    best
}

/// `worst` is the worst fit that a row of the square may have.
fn best_of_any_size(table: &Table, worst: Fit) -> Option<Candidate> {
    let down = table.down(worst);
    let mut best = None;
    for size in sizes(table) {
        let spans = row_spans(table, &down, size);
        let strips = spans.iter().filter_map(|rows| Strip::find(table, rows));
        keep_better(&mut best, likeliest(strips, Strip::misfit).and_then(|strip| strip.read()));
        if is_certain(&best) {
            break;
        }
    }
    best
}

/// The sides that a square in a table could have, the likeliest first.
pub(super) fn sizes(table: &Table) -> impl Iterator<Item = usize> {
    let unusual = Shape::SIZES.rev().filter(|size| !USUAL_SIZES.contains(size));
    let longest = table.style.width.min(table.rows.len());
    USUAL_SIZES.into_iter().rev().chain(unusual).filter(move |&size| size <= longest)
}

/// The rows that the first square could take, such that it stands apart from what is below it.
fn row_spans(table: &Table, down: &Axis, size: usize) -> Vec<Span> {
    let mut spans = down.spans(0, size);
    spans.retain(|rows| down.ends_at(rows) || table.meets_labels(rows));
    // A line of dashes may be a divider. It counts as holes if the square then ends at a gap, or at
    // its labels.
    if let Some(rows) = down.top_with_dashes(size) {
        let has_gap_below = down.gaps.get(size).is_some_and(|&gap| gap > 0);
        if (has_gap_below && down.ends_at(&rows)) || table.meets_labels(&rows) {
            spans.insert(0, rows);
        }
    }
    spans
}

/// What came of one table, for the log. Nothing is worked out until it is printed.
struct Outcome<'a> {
    table: &'a Table<'a>,
    candidate: Option<&'a Candidate>,
}

impl fmt::Display for Outcome<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Table { style, rows, .. } = self.table;
        let label = if style.split.has_label { " after a label" } else { "" };
        write!(f, "{}{label}, {} rows of {} ", style.split.cut, rows.len(), style.width)?;
        let Some(Candidate { rank, size, .. }) = self.candidate else {
            return write!(f, "hold no square: {}", why_no_square(self.table));
        };
        write!(f, "hold a {size}x{size}")?;
        f.write_str(match rank {
            Rank::Certain => "",
            Rank::UnusualSize => ", which is an unusual size",
            Rank::SideBySide => " beside another, or else one larger grid",
            Rank::PlaceInDoubt { .. } => " whose place is in doubt",
            Rank::Invalid => " that is no valid puzzle",
        })
    }
}

fn why_no_table(line: &str) -> String {
    let kept = body(line).trim();
    let is_strange = |&symbol: &char| Mark::from_char(symbol).is_none() && !is_separator(symbol);
    match kept.chars().find(is_strange) {
        _ if kept != line.trim() => {
            format!("grid::margins::bodies keeps {}, which starts no table", quoted(kept))
        }
        Some(symbol) => format!(
            "U+{:04X} is no cell to cells::mark::Mark::from_char, and cells::tidy::plain keeps it",
            u32::from(symbol)
        ),
        None => "grid::gather::table finds no rows like it below".into(),
    }
}

fn why_no_square(table: &Table) -> String {
    let side = table.style.largest_side();
    if let Some(row) = table.rows.iter().take(side).find(|row| row.is_faulty()) {
        let line = table.page.lines[row.index].number;
        if row.cells.len() == table.style.width {
            let is_no_cell = |token: &&&str| Mark::parse(token, side).is_none();
            let token = quoted(row.cells.iter().find(is_no_cell).unwrap_or(&""));
            return format!("on line {line}, cells::mark::Mark::parse takes {token} for no cell");
        }
        let kept = quoted(body(table.page.text(row.index)).trim());
        return format!(
            "of line {line}, grid::margins::bodies keeps {kept}, which has {} tokens",
            row.cells.len()
        );
    }
    let down = table.down(Fit::Labels);
    if table.rows.len() < side {
        "the rows are too few".into()
    } else if row_spans(table, &down, side).is_empty() {
        format!("no gap ends them after {side} rows of cells")
    } else {
        "the columns do not line up, or make no square".into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{self, lines, page};

    fn logged(text: &str) -> String {
        let lines = lines(text);
        let page = page(&lines);
        let table = tables(&page, 0).next().unwrap();
        Outcome { table: &table, candidate: best_in(&table).as_ref() }.to_string()
    }

    #[test]
    fn a_square_is_found_among_labels_notes_and_dividers() {
        let text = "A  1 . | . .   easy\nB  . . | 2 .\n   ----+----\nC  . 3 | . .\nD  . . | . 4";
        assert_eq!(typed::read(text), ["1.....2..3.....4"]);
    }

    #[test]
    fn the_log_gives_the_split_the_size_and_the_reason() {
        assert_eq!(
            logged("1 . . .\n. . 2 .\n. 3 . .\n. . . 4"),
            "split into words, 4 rows of 4 hold a 4x4"
        );
        assert_eq!(
            logged("1 . . .\n. . 2\n. 3 . .\n. . . 4"),
            "split into words, 4 rows of 4 hold no square: \
             of line 2, grid::margins::bodies keeps `. . 2`, which has 3 tokens"
        );
    }

    #[test]
    fn empty_rows_under_a_grid_are_no_puzzle() {
        for count in 1..12 {
            let text = format!("1,,,\n,,2,\n,3,,\n,,,4\n{}", ",,,\n".repeat(count));
            assert_eq!(typed::read(&text), ["1.....2..3.....4"], "{count}");
        }
    }
}
