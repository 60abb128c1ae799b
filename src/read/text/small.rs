//! Lines of 16 characters: 4×4 puzzles, unless a higher symbol makes them rows of a 16×16.

use super::one_line;
use crate::advice::Advice;
use crate::puzzle::Shape;
use crate::read::audit::evidence::puzzle_fields;
use crate::read::cells::mark::{Mark, letters_fit};
use crate::read::entry::{Item, Part, Reading};
use crate::read::input::{Page, Supply, is_bare};

const CELLS: usize = 16;
/// A field this many characters longer or shorter is a damaged 4×4.
const SLACK: usize = 4;
/// The lines looked at together: some whole 16×16 grids.
const MOST_LINES: usize = 4 * CELLS;

struct Candidate {
    index: usize,
    length: usize,
    has_only_small_values: bool,
}

fn candidate(page: &Page, index: usize) -> Option<Candidate> {
    let field = *puzzle_fields(page.text(index))
        .first()
        .filter(|field| field.len().abs_diff(CELLS) <= SLACK)?;
    let marks = Vec::from_iter(field.chars().filter_map(Mark::from_char));
    let has_only_small_values =
        letters_fit(&marks, 4) && !marks.iter().any(|mark| matches!(mark, Mark::Number(5..)));
    Some(Candidate { index, length: field.len(), has_only_small_values })
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let first = candidate(page, start)
        .filter(|first| first.has_only_small_values && first.length == CELLS)?;
    // A run of dots among words is a title's dot leader, not an empty grid.
    if is_bare(puzzle_fields(page.text(start))[0]) && !is_bare(page.text(start)) {
        return None;
    }
    let mut run = vec![first];
    for index in (start + 1..page.lines.len()).take(2 * MOST_LINES) {
        match candidate(page, index) {
            _ if run.len() == MOST_LINES => break,
            Some(next) => run.push(next),
            None if is_bare(page.text(index)) => {}
            None => break,
        }
    }
    let higher = run.iter().filter(|line| !line.has_only_small_values).count();
    let whole = run.iter().filter(|line| line.length == CELLS).count();
    let could_be_rows = run.len().is_multiple_of(CELLS)
        && run.iter().all(|line| page.text(line.index).trim().len() == CELLS);
    let is_one_grid = could_be_rows
        && (higher > usize::from(run.len() == MOST_LINES)
            || page.given.is_some_and(|shape| shape.size() == CELLS));
    if is_one_grid || higher * 4 > run.len() || whole * 2 < run.len() {
        return None;
    }
    let lines = run.iter().map(|line| &page.lines[line.index]);
    let mut items =
        Vec::from_iter(lines.flat_map(|line| {
            one_line::read_fields(line, &puzzle_fields(&line.text), page.source())
        }));
    let is_in_doubt = could_be_rows
        && run.len() < MOST_LINES
        && page.supply != Supply::Flowing
        && page.given.is_none();
    if let Some(Item::Record(Ok(first))) = items.first_mut().filter(|_| is_in_doubt) {
        first.warn("each line was read as a 4x4 puzzle, though they may be rows of a 16x16");
        first.advice = Shape::for_size(CELLS).ok().map(Advice::UseBox);
    }
    Some(Reading {
        parts: items.into_iter().map(Part::Item).collect(),
        lines: start..run.last()?.index + 1,
    })
}
