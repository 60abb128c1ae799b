//! A game as OpenSudoku exports it: `value|note|editable|` for each cell, after a version.

use crate::puzzle::Cell;
use crate::read::cells::interpret::Boxes;
use crate::read::entry::Found;
use crate::read::input::{Line, Source};

const SIZE: usize = 9;
/// Later versions have a second kind of note.
const FIELDS_PER_CELL: [usize; 2] = [3, 4];

pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let data = line
        .text
        .trim_end()
        .strip_suffix('|')
        .filter(|data| data.len() > SIZE.pow(2) * FIELDS_PER_CELL[0])?;
    // XML turns the line end after the version into a space.
    let fields = Vec::from_iter(data.rsplit(' ').next()?.split('|'));
    let per_cell = FIELDS_PER_CELL.into_iter().find(|count| fields.len() == count * SIZE * SIZE)?;
    let read = |fields: &[&str]| match (fields[0].as_bytes(), fields[per_cell - 1]) {
        (&[digit @ b'0'..=b'9'], editable @ ("0" | "1")) => Some((digit - b'0', editable == "0")),
        _ => None,
    };
    let cells: Vec<_> = fields.chunks(per_cell).map(read).collect::<Option<_>>()?;
    Some(Boxes::usual(source.given, SIZE).blank(SIZE).map(|mut entry| {
        Cell::all(SIZE)
            .zip(cells)
            .for_each(|(cell, (value, is_clue))| entry.put(cell, value, is_clue));
        entry
    }))
}
