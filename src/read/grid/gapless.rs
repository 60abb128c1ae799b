//! Grids with nothing between them. If one has lost or gained a row, only the clashes in those
//! after it show where it ends.

use std::{cell::OnceCell, ops::Range};

use super::classify::{are_labels, clashes};
use super::table::{Fit, GRIDS_IN_VIEW, Row};

/// A grid is taken as sound once this many after it have been seen.
const GRIDS_AHEAD: usize = 3;
/// A lost row is assumed only if that explains most clashes, and more than a slip can cause.
const CLASHES_FROM_A_SLIP: usize = 3;

/// The rows of the first grid in a run that has too few or too many, or else an empty range after
/// the last grid that is known to be whole. `columns` are those of the grids.
pub(super) fn first_damage(rows: &[Row], columns: &[usize]) -> Range<usize> {
    let (count, size) = (rows.len(), columns.len());
    let is_end_in_view = count + size <= GRIDS_IN_VIEW * size;
    let known = vec![OnceCell::new(); count];
    let clashes = |span: Range<usize>| -> usize {
        let tops = (span.start..(span.end + 1).saturating_sub(size)).step_by(size);
        tops.map(|top| *known[top].get_or_init(|| clashes_in(&rows[top..top + size], columns)))
            .sum()
    };
    let lengths = match count % size {
        0 if is_end_in_view => Vec::new(),
        _ if !is_end_in_view && clashes(0..count) <= CLASHES_FROM_A_SLIP => Vec::new(),
        0 => Vec::from_iter((1..=size + 1).filter(|&length| length != size)),
        odd => vec![odd, size + odd],
    };
    let mut options = Vec::new();
    for length in lengths.into_iter().filter(|&length| length <= count) {
        for start in (0..=count - length).step_by(size) {
            let cost = clashes(0..start) + clashes(start + length..count);
            options.push(((cost, length), start..start + length));
        }
    }
    let least = options.iter().map(|(cost, _)| *cost).min();
    let least = least
        .filter(|least| count % size != 0 || 2 * least.0 + CLASHES_FROM_A_SLIP < clashes(0..count));
    // Where several places fit as well, none of the grids between them can be trusted.
    let best = options.into_iter().filter(|(cost, _)| Some(*cost) == least).map(|(_, range)| range);
    let damaged = best.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
    let settled = if is_end_in_view { count } else { (count / size - GRIDS_AHEAD) * size };
    damaged.filter(|range| range.start < settled).unwrap_or(settled..settled)
}

fn clashes_in(rows: &[Row], columns: &[usize]) -> usize {
    let cells = rows.iter().flat_map(|row| columns.iter().map(move |&x| row.cell(x)));
    match clashes(cells, columns.len()) {
        1.. if are_labels(&Vec::from_iter(rows.iter().map(|row| &row.cells[..]))) => 0,
        count => count + rows.iter().filter(|row| row.fit == Fit::Faulty).count(),
    }
}
