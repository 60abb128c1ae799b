//! Finds the whole squares in a table, wherever they lie: among margins, labels and notes, or
//! beside each other.

use super::lanes::{Axis, Lane, Span};
use super::square::{Misfit, RARE_SIZE, Square};
use super::table::{Fit, Table};
use crate::puzzle::Shape;
use crate::read::cells::interpret::USUAL_SIZES;
use crate::read::entry::{Item, Part, Reading};
use crate::read::input::Page;
use crate::read::signs::plausibility;
use crate::read::signs::solutions::are_a_pair;
use crate::read::warning::Warning;

/// So many grids may stand side by side.
const MOST_BESIDE: usize = 4;
/// A column or two of numbers beside a grid are a note. More are a grid that was not read.
const MOST_STRAY_COLUMNS: usize = 2;

/// How sure a reading is, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Certain,
    UnusualSize,
    /// With enough rows below to make one larger square instead.
    SideBySide,
    /// With the empty rows and columns that it takes in.
    PlaceInDoubt(usize),
    /// It is a square, with a cell that is no value.
    Invalid,
}

/// The squares that stand side by side in some rows.
struct Band<'a> {
    squares: Vec<Square<'a>>,
    stray_columns: usize,
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let mut best: Option<(Rank, Reading)> = None;
    for table in Table::all(page, start) {
        let has_labels = table.rows.iter().any(|row| row.fit == Fit::Labels);
        for fit in [Fit::Values, Fit::Labels].into_iter().take(1 + usize::from(has_labels)) {
            let down = table.down(fit);
            for size in sizes(&table) {
                let is_apart =
                    |rows: &Span| down.ends_at(&rows.lanes) || table.meets_labels(&rows.lanes);
                // A line of dashes may be a separator. It counts as holes if the square then ends
                // at a gap, or at its labels.
                let with_dashes = down.top_with_dashes(size).filter(|rows| {
                    down.gaps.get(size).is_some_and(|&gap| gap > 0) && is_apart(rows)
                        || table.meets_labels(&rows.lanes)
                });
                let spans =
                    with_dashes.into_iter().chain(down.spans(0, size).into_iter().filter(is_apart));
                let Some(band) =
                    likeliest(spans.filter_map(|rows| Band::find(&table, rows)), Band::misfit)
                else {
                    continue;
                };
                match band.read() {
                    Some((Rank::Certain, reading)) => return Some(reading),
                    Some((Rank::Invalid, _)) if fit == Fit::Labels => {}
                    Some(found) if best.as_ref().is_none_or(|(rank, _)| found.0 < *rank) => {
                        best = Some(found)
                    }
                    _ => {}
                }
            }
        }
    }
    best.map(|(_, reading)| reading)
}

/// The sides that a square in a table could have, the likeliest first.
pub(super) fn sizes(table: &Table) -> impl Iterator<Item = usize> {
    let unusual = Shape::SIZES.rev().filter(|size| !USUAL_SIZES.contains(size));
    let longest = table.width.min(table.rows.len());
    USUAL_SIZES.into_iter().rev().chain(unusual).filter(move |&size| size <= longest)
}

/// The candidate that fits best. Most often there is just one, and it need not be measured.
fn likeliest<T>(mut all: impl Iterator<Item = T>, misfit: fn(&T) -> Misfit) -> Option<T> {
    let first = all.next()?;
    Some(all.fold(first, |best, other| if misfit(&other) < misfit(&best) { other } else { best }))
}

impl<'a> Band<'a> {
    /// The squares that take in all the cells of some good rows.
    fn find(table: &'a Table<'a>, rows: Span) -> Option<Self> {
        let (across, size) = (table.across(&rows.lanes), rows.lanes.len());
        let (mut band, mut from) = (Self { squares: Vec::new(), stray_columns: 0 }, 0);
        while band.squares.is_empty() || across.next_cells(from).is_some() {
            let spans = across.spans(from, size).into_iter();
            let spans = spans.filter(|columns| leaves_whole_squares(&across, columns));
            let squares = spans.map(|columns| Square { table, rows: rows.clone(), columns });
            let possible = squares.filter(|square| is_possible(square, &across));
            if let Some(square) = likeliest(possible, Square::misfit) {
                from = square.columns.lanes[size - 1] + 1;
                band.squares.push(square);
                continue;
            }
            let first = across.next_cells(from)?;
            let count =
                across.lanes[first..].iter().take_while(|&&lane| lane == Lane::Cells).count();
            (from, band.stray_columns) = (first + count, band.stray_columns + count);
            (band.stray_columns <= MOST_STRAY_COLUMNS).then_some(())?;
        }
        (band.squares.len() <= MOST_BESIDE).then_some(band)
    }

    fn misfit(&self) -> Misfit {
        let add = |a: Misfit, b: Misfit| (a.0 + b.0, a.1 + b.1, a.2 + b.2);
        self.squares.iter().map(Square::misfit).fold((self.stray_columns, 0, 0), add)
    }

    fn parts(&self) -> Vec<Part> {
        let mut parts = Vec::from_iter(self.squares.iter().map(Square::read));
        // A grid beside the puzzle that it solves is no second puzzle.
        if let [Part::Item(Item::Record(left)), Part::Item(Item::Record(right))] = &parts[..] {
            match (are_a_pair(left, right), are_a_pair(right, left)) {
                (true, _) => drop(parts.pop()),
                (_, true) => drop(parts.remove(0)),
                _ => {}
            }
        }
        if self.stray_columns > 0
            && let Part::Item(Item::Record(Ok(entry))) = &mut parts[0]
        {
            entry.warn(Warning::NumbersBesideGrid);
        }
        parts
    }

    /// `None` if squares side by side are likelier one row that was cut up.
    fn read(&self) -> Option<(Rank, Reading)> {
        let (first, parts) = (&self.squares[0], self.parts());
        let (table, rows) = (first.table, &first.rows.lanes);
        let is_usual = USUAL_SIZES.contains(&rows.len());
        let is_sound = |part: &Part| match part {
            Part::Item(Item::Record(Ok(entry))) => {
                self.squares.len() == 1 && is_usual || plausibility::check(entry).is_ok()
            }
            Part::Labels(_) => true,
            Part::Sums(..) => parts.iter().any(|part| matches!(part, Part::Labels(_))),
            _ => false,
        };
        let is_open = |part: &Part| matches!(part, Part::Item(Item::Record(Ok(entry))) if !entry.puzzle.clues.is_full());
        let are_parted = self.squares.windows(2).zip(parts.windows(2)).all(|(pair, parts)| {
            !parts.iter().all(is_open) || is_parted(&pair[0], pair[1].columns.lanes[0])
        });
        let is_valid = parts.iter().all(is_sound);
        let is_in_doubt = self.stray_columns > 0 || self.squares.iter().any(Square::is_in_doubt);
        let rank = match self.squares.len() {
            2.. if !is_valid || !are_parted => return None,
            _ if !is_valid => Rank::Invalid,
            _ if is_in_doubt => Rank::PlaceInDoubt(first.rows.slack + first.columns.slack),
            count @ 2.. if count * rows.len() <= table.rows.len() => Rank::SideBySide,
            _ if !is_usual => Rank::UnusualSize,
            _ => Rank::Certain,
        };
        let lines = table.rows[rows[0]].index..table.rows[rows[rows.len() - 1]].index + 1;
        Some((rank, Reading { parts, lines }))
    }
}

/// Whether the cells that touch a span's end are none, or enough for whole squares.
fn leaves_whole_squares(across: &Axis, span: &Span) -> bool {
    let after = &across.lanes[span.lanes[span.lanes.len() - 1] + 1..];
    let touching = after.iter().take_while(|&&lane| lane == Lane::Cells).count();
    let written = after.iter().take_while(|lane| !lane.is_spacing()).count();
    touching == 0 || written >= span.lanes.len()
}

/// Whether a square's geometry gives its size. Empty margins can make a larger square of any grid,
/// so only a published size may have them, and then only a few.
fn is_possible(square: &Square, across: &Axis) -> bool {
    let (size, rows, columns) = (square.rows.lanes.len(), &square.rows, &square.columns);
    let has_blank_edge = [0, size - 1].into_iter().any(|end| {
        square.table.rows[rows.lanes[end]].lane == Lane::Blank
            || across.lanes[columns.lanes[end]] == Lane::Blank
    });
    let is_filled = rows.slack.min(columns.slack) <= 1 && rows.slack.max(columns.slack) * 2 < size;
    (!has_blank_edge || USUAL_SIZES.contains(&size) || size == RARE_SIZE)
        && (is_filled || !rows.is_in_doubt && !columns.is_in_doubt)
        && square.is_aligned()
}

/// Whether there is more room between a square and the column `next` than between its own cells.
fn is_parted(square: &Square, next: usize) -> bool {
    let (cells, columns) = (&square.table.rows[square.rows.lanes[0]].cells, &square.columns.lanes);
    let room =
        |x: usize| cells[x].as_ptr().addr() - cells[x - 1].as_bytes().as_ptr_range().end.addr();
    next > columns[columns.len() - 1] + 1 || columns[1..].iter().all(|&x| room(x) < room(next))
}
