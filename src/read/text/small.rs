//! Lines of 16 characters: 4×4 puzzles, unless a higher symbol makes them rows of a 16×16.

use super::one_line;
use crate::advice::Advice;
use crate::puzzle::Shape;
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::entry::{Item, Part, Reading};
use crate::read::input::{Page, Supply, is_bare};
use crate::read::signs::fields::puzzle_fields;
use crate::read::warning::Warning;

const CELLS: usize = 16;
/// A field this many characters longer or shorter is a damaged 4×4.
const SLACK: usize = 4;
/// The lines looked at together: some whole 16×16 grids.
const MOST_LINES: usize = 4 * CELLS;

fn has_only_small_values(field: &str) -> bool {
    let marks = Vec::from_iter(field.chars().filter_map(Mark::from_char));
    letters_fit(&marks, 4) && !marks.iter().any(|mark| matches!(mark, Mark::Number(5..)))
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let field = |index: usize| {
        let first = puzzle_fields(page.text(index)).first().copied();
        first.filter(|field| field.len().abs_diff(CELLS) <= SLACK)
    };
    let first =
        field(start).filter(|first| first.len() == CELLS && has_only_small_values(first))?;
    // A run of dots among words is a title's dot leader, not an empty grid.
    (!is_bare(first) || is_bare(page.text(start))).then_some(())?;
    let written = (start..page.lines.len()).take(2 * MOST_LINES + 1);
    let written = written.filter(|&index| !is_bare(page.text(index)) || field(index).is_some());
    let run = Vec::from_iter(written.map_while(|at| Some((at, field(at)?))).take(MOST_LINES));
    let higher = run.iter().filter(|(_, field)| !has_only_small_values(field)).count();
    let whole = run.iter().filter(|(_, field)| field.len() == CELLS).count();
    let could_be_rows = run.len().is_multiple_of(CELLS)
        && run.iter().all(|&(index, _)| page.text(index).trim().len() == CELLS);
    let is_one_grid = could_be_rows
        && (higher > usize::from(run.len() == MOST_LINES)
            || page.source.given.is_some_and(|shape| shape.size() == CELLS));
    if is_one_grid || higher * 4 > run.len() || whole * 2 < run.len() {
        return None;
    }
    let lines = run.iter().map(|&(index, _)| &page.lines[index]);
    let mut items = Vec::from_iter(
        lines.flat_map(|line| one_line::read_fields(line, &puzzle_fields(&line.text), page.source)),
    );
    let is_in_doubt = could_be_rows
        && run.len() < MOST_LINES
        && page.supply != Supply::Flowing
        && page.source.given.is_none();
    if let Some(Item::Record(Ok(first))) = items.first_mut().filter(|_| is_in_doubt) {
        first.warn(Warning::MayBeRowsOf16);
        first.advice = Shape::for_size(CELLS).ok().map(Advice::UseBox);
    }
    Some(Reading {
        parts: items.into_iter().map(Part::Item).collect(),
        lines: start..run.last()?.0 + 1,
    })
}
