//! Lines of 16 characters: 4×4 puzzles, unless a *higher* symbol makes them rows of a 16×16.
//!
//! ```text
//! 1.....2..3.....4      a 4×4, as are the lines below it that are about as long: its *run*
//! 1..A..2..3..7..4      `A` and `7` are higher than any value of a 4×4
//! ```

use super::one_line;
use crate::advice::Advice;
use crate::puzzle::Shape;
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::entry::{Item, Part, Reading};
use crate::read::input::{Page, Supply, is_bare};
use crate::read::signs::fields::{CELLS_OF_A_4X4, puzzle_fields};
use crate::read::warning::Warning;

const ROWS_OF_A_16X16: usize = 16;
/// A field that has lost or gained a row's worth of cells is still a damaged 4×4.
const MOST_CELLS_LOST_OR_GAINED: usize = 4;
/// The lines looked at together: four whole 16×16 grids.
const LONGEST_RUN: usize = 4 * ROWS_OF_A_16X16;
/// Among 4×4 puzzles, one line in this many may have a higher symbol by a slip.
const LINES_PER_SLIP: usize = 4;

/// A line of a run.
struct Record<'a> {
    index: usize,
    cells: &'a str,
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    if !starts_a_run(page.text(start)) {
        return None;
    }
    let run = run_from(page, start);
    let could_be_rows = run.len().is_multiple_of(ROWS_OF_A_16X16)
        && run.iter().all(|record| page.text(record.index).trim().len() == CELLS_OF_A_4X4);
    if !are_mostly_4x4(&run) || (could_be_rows && are_shown_to_be_rows(&run, page)) {
        return None;
    }
    let mut items = Vec::new();
    for record in &run {
        let line = &page.lines[record.index];
        items.extend(one_line::read_fields(line, &puzzle_fields(&line.text), page.source));
    }
    // A run that may go on past what was looked at is too long to doubt.
    let has_ended = run.len() < LONGEST_RUN && page.supply != Supply::Flowing;
    if could_be_rows
        && has_ended
        && page.source.given.is_none()
        && let Some(Item::Record(Ok(first))) = items.first_mut()
    {
        first.warn(Warning::MayBeRowsOf16);
        first.advice = Shape::for_size(ROWS_OF_A_16X16).ok().map(Advice::UseBox);
    }
    let parts = items.into_iter().map(Part::Item).collect();
    Some(Reading { parts, lines: start..run.last()?.index + 1 })
}

/// A line's first field of cells, if it is about as long as a 4×4.
fn cells_of(text: &str) -> Option<&str> {
    let first = *puzzle_fields(text).first()?;
    (first.len().abs_diff(CELLS_OF_A_4X4) <= MOST_CELLS_LOST_OR_GAINED).then_some(first)
}

fn starts_a_run(text: &str) -> bool {
    let Some(cells) = cells_of(text) else { return false };
    // Dots among words lead from a title to its page number, and are not an empty grid.
    let is_dot_leader = is_bare(cells) && !is_bare(text);
    cells.len() == CELLS_OF_A_4X4 && !has_higher_symbol(cells) && !is_dot_leader
}

/// The records from a line on. A blank line or a separator line may follow each.
fn run_from<'a>(page: &Page<'a>, start: usize) -> Vec<Record<'a>> {
    let mut run = Vec::new();
    for index in (start..page.lines.len()).take(2 * LONGEST_RUN + 1) {
        match cells_of(page.text(index)) {
            Some(cells) if run.len() < LONGEST_RUN => run.push(Record { index, cells }),
            None if is_bare(page.text(index)) => {}
            _ => break,
        }
    }
    run
}

fn has_higher_symbol(cells: &str) -> bool {
    let marks = Vec::from_iter(cells.chars().filter_map(Mark::from_char));
    !letters_fit(&marks, 4) || marks.iter().any(|mark| matches!(mark, Mark::Number(5..)))
}

fn count_higher(run: &[Record]) -> usize {
    run.iter().filter(|record| has_higher_symbol(record.cells)).count()
}

fn are_mostly_4x4(run: &[Record]) -> bool {
    let whole = run.iter().filter(|record| record.cells.len() == CELLS_OF_A_4X4).count();
    count_higher(run) * LINES_PER_SLIP <= run.len() && whole * 2 >= run.len()
}

/// Whether the caller or a higher symbol says that the lines are rows of a 16×16.
fn are_shown_to_be_rows(run: &[Record], page: &Page) -> bool {
    // The longest run is a multiple of 16 only because it was cut there, so it may have a slip.
    let slips = if run.len() == LONGEST_RUN { 1 } else { 0 };
    let is_stated = page.source.given.is_some_and(|shape| shape.size() == ROWS_OF_A_16X16);
    is_stated || count_higher(run) > slips
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{self, lines, page};

    const SMALL: &str = "1.....2..3.....4\n";

    #[test]
    fn sixteen_lines_may_be_one_grid_and_the_longest_run_is_not() {
        assert!(typed::read(&SMALL.repeat(16))[1].contains("rows of a 16x16"));
        assert_eq!(typed::read(&SMALL.repeat(LONGEST_RUN)).len(), LONGEST_RUN);
    }

    #[test]
    fn one_line_in_four_may_have_a_higher_symbol() {
        for (sound, is_read) in [(3, true), (2, false)] {
            let text = SMALL.repeat(sound) + "1.....2..3.....7";
            assert_eq!(read(&page(&lines(&text)), 0).is_some(), is_read);
        }
    }

    #[test]
    fn a_record_may_gain_a_row() {
        assert!(cells_of("1.....2..3.....4....").is_some());
        assert!(cells_of("1.....2..3.....4.....").is_none());
    }
}
