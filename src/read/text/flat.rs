//! A line that holds all the cells of a puzzle with separators between them, such as a record of
//! a CSV file with 81 columns.

use std::collections::BTreeSet;

use crate::advice::Advice;
use crate::puzzle::{Board, Shape};
use crate::read::cells::interpret::{Boxes, interpret, not_a_value, side_of, wrong_length};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark, letters_fit};
use crate::read::cells::separators::{has_empty_field, words};
use crate::read::entry::{Evidence, Found, Reading, on_line};
use crate::read::error::Fault;
use crate::read::grid::classify::{clashes, strays};
use crate::read::grid::headers::{self, is_header};
use crate::read::grid::margins::bodies;
use crate::read::grid::tokens::Cut;
use crate::read::input::{Line, Page};
use crate::read::signs::fields::{LONGEST_ROW, likely_side};
use crate::read::warning::Warning;

const CELLS_OF_A_4X4: usize = 16;
/// So many cells that are no square are a damaged puzzle. Fewer may be anything.
const CELLS_THAT_SHOW_A_PUZZLE: usize = 60;
/// One cell in this many may be a slip.
const CELLS_PER_STRAY: usize = 16;
/// A record may have this many fields beside its cells: an index, an id, a rating.
const MOST_EXTRA_FIELDS: usize = 3;
/// The next record of a table is within so many lines.
const WIDEST_GAP: usize = 3;

/// A record too long to be a row of any grid. It is tried before grids that stand side by side.
pub(crate) fn read_sound(page: &Page, start: usize) -> Option<Reading> {
    let is_long = page.text(start).len() > 2 * LONGEST_ROW;
    is_long.then(|| read(page, start))?.filter(|reading| !reading.is_unfinished())
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let is_written = |text: &&str| !text.trim().is_empty();
    let above = (0..start).rev().take(WIDEST_GAP).map(|index| page.text(index)).find(is_written);
    let below = (start + 1..).take(WIDEST_GAP).map(|index| page.text(index)).find(is_written);
    let neighbours = [above, below].map(Option::unwrap_or_default);
    let mut found = read_line(&page.lines[start], page.source.given, &neighbours)?;
    if let Ok(entry) = &mut found {
        let (count, text) = (entry.puzzle.size().pow(2), page.text(start));
        if heads_an_id(neighbours[0]) && words(text).count() == count && !has_empty_field(text) {
            entry.warn(Warning::FirstColumnMayBeId);
        }
        if is_out_of_order(neighbours[0], count) {
            entry.warn(Warning::HeaderOutOfOrder);
        }
        let is_alike = |index: usize| page.text(index).len().abs_diff(text.len()) < count;
        let is_first = start == 0 || !is_alike(start - 1);
        let is_square =
            || (start..).take(count + 1).take_while(|&index| is_alike(index)).count() == count;
        if count < CELLS_THAT_SHOW_A_PUZZLE
            && count > LONGEST_ROW
            && is_first
            && page.source.given.is_none()
            && is_square()
        {
            entry.warn(Warning::MayBeRowsOfHugeGrid { size: count });
            entry.advice = Some(Advice::UseBox(entry.puzzle.shape()));
        }
    }
    Some(Reading::of(found, page, start..start + 1))
}

/// Whether a header numbers the cells only from its second column, as `id,cell0,cell1,…` does.
fn heads_an_id(header: &str) -> bool {
    let mut labels = words(header);
    labels.next().is_some_and(|first| headers::number(first).is_none())
        && headers::counts_up(labels)
}

/// Whether a header has a name with a number of its own for each cell, and these do not ascend.
fn is_out_of_order(header: &str, cells: usize) -> bool {
    let names =
        words(header).filter(|name| name.len() > 1 && name.starts_with(char::is_alphabetic));
    let numbers = Vec::from_iter(names.filter_map(headers::number));
    !numbers.is_sorted() && BTreeSet::from_iter(numbers).len() == cells
}

/// `neighbours` are the nearest lines above and below, which show whether a field too many is meant.
pub(super) fn read_line(line: &Line, given: Option<Shape>, neighbours: &[&str]) -> Option<Found> {
    if line.text.len() <= LONGEST_ROW && given.is_none_or(|shape| shape.size() > 5)
        || !line.text.contains(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    let mut nearest = None;
    for body in bodies(&line.text).into_iter().filter(|body| !is_header(body)) {
        let mut cuts = Cut::all(body);
        // With an empty field dropped, an id could make up the count.
        if has_empty_field(body) {
            cuts.sort_by_key(|cut| !cut.has_blanks());
        }
        for cut in cuts {
            let Some(tokens) = cut.apply(body).filter(|tokens| tokens.len() >= CELLS_OF_A_4X4)
            else {
                continue;
            };
            let is_like =
                |other: &&str| cut.apply(other).is_some_and(|other| other.len() == tokens.len());
            let cells = match cut {
                Cut::Characters => &tokens,
                _ => without_extra_fields(&tokens, || neighbours.iter().any(is_like)),
            };
            let (count, size) = (cells.len(), likely_side(cells.len()));
            if !is_meant(cells, cut, body, given) {
                continue;
            }
            let at = |fault: Fault| {
                let offset = line.offset_of(cells[fault.cell.min(count - 1)]);
                fault.at(line, offset)
            };
            let fault = match strays(cells, size).first().filter(|_| count == size * size) {
                Some(&stray) => not_a_value(cells[stray], stray, &Board::square(size)),
                None if side_of(count).is_none() => wrong_length(count, "").in_cell(count),
                None => {
                    let found =
                        on_line(interpret(cells, Mark::parse, Boxes::given(given)), line.number);
                    return Some(
                        found.map(|entry| entry.with_evidence(Evidence::Count)).map_err(at),
                    );
                }
            };
            nearest = nearest.or((count > CELLS_THAT_SHOW_A_PUZZLE).then(|| at(fault)));
        }
    }
    nearest.map(Err)
}

/// A record's cells, without its margins, an index, a rating or the solution. One field too many
/// is a slip, unless it is no value or the table has it in every record.
fn without_extra_fields<'a, 'b>(
    tokens: &'a [&'b str],
    is_in_table: impl Fn() -> bool,
) -> &'a [&'b str] {
    let count = tokens.len();
    let layouts = [HIGHEST_DIGIT, 16].into_iter().flat_map(|size| [(size, 1), (size, 2)]);
    let mut fitting = layouts
        .filter_map(|(size, grids)| Some((size, grids, count.checked_sub(grids * size * size)?)));
    let Some((size, grids, extra)) = fitting.find(|&(.., extra)| extra <= MOST_EXTRA_FIELDS) else {
        return tokens;
    };
    let cells = |before: usize| &tokens[before..before + size * size];
    let is_value = |token: &&str| {
        Mark::parse(token, size)
            .is_some_and(|mark| !matches!(mark, Mark::Candidates(_) | Mark::Number(26..)))
    };
    let is_allowed = |&before: &usize| {
        let (solution, after) = tokens[before + size * size..].split_at((grids - 1) * size * size);
        let is_filled =
            |token: &&str| Mark::parse(token, size).is_some_and(|mark| !mark.may_be_hole());
        solution.iter().all(is_filled)
            && (!tokens[..before].iter().chain(after).any(is_value) || is_in_table())
    };
    let misfit = |&before: &usize| {
        (strays(cells(before), size).len(), clashes(cells(before).iter().copied(), size))
    };
    (0..=extra).rev().filter(is_allowed).min_by_key(misfit).map_or(tokens, cells)
}

/// Whether tokens are the cells of a puzzle, whole or damaged, and not a row, prose or other data.
fn is_meant(cells: &[&str], cut: Cut, text: &str, given: Option<Shape>) -> bool {
    let (count, size) = (cells.len(), likely_side(cells.len()));
    let marks = Vec::from_iter(cells.iter().filter_map(|cell| Mark::parse(cell, size)));
    let is_above = |highest: usize| move |mark: &&Mark| matches!(**mark, Mark::Number(number) if usize::from(number) > highest);
    let is_4x4 = count == CELLS_OF_A_4X4
        && cut != Cut::Characters
        && marks.iter().find(is_above(4)).is_none()
        && text.matches('(').count() != count / 2;
    let is_stated = given.is_some_and(|shape| shape.size().pow(2) == count);
    let values = marks.iter().filter(|mark| !matches!(mark, Mark::Hole(_))).count();
    let has_digits = values >= 4 && marks.iter().any(|mark| matches!(mark, Mark::Number(_)));
    // Cut into characters, prose and a list of larger numbers would pass for cells.
    let is_prose = cut == Cut::Characters
        && text.contains([',', ';'])
        && !letters_fit(&marks, size.min(HIGHEST_DIGIT));
    let slips =
        strays(cells, size).len() + marks.iter().filter(is_above(size.max(HIGHEST_DIGIT))).count();
    (count > LONGEST_ROW || is_4x4 || is_stated)
        && has_digits
        && !is_prose
        && slips * CELLS_PER_STRAY <= count
}
