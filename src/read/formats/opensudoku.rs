//! A game as OpenSudoku exports it: `value|note|editable|` for each cell, after a version.

use crate::puzzle::{Cell, Clue};
use crate::read::cells::interpret::{Boxes, interpret_characters};
use crate::read::entry::{Entry, Found};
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
    let (mut clues, mut entries) = (String::new(), Vec::new());
    for (cell, fields) in Cell::all(SIZE).zip(fields.chunks(per_cell)) {
        match (fields[0].as_bytes(), fields[per_cell - 1]) {
            (&[digit @ b'0'..=b'9'], "0") => clues.push(digit.into()),
            (&[digit @ b'0'..=b'9'], "1") => {
                clues.push('0');
                entries.extend((digit > b'0').then_some(Clue { cell, value: digit - b'0' }));
            }
            _ => return None,
        }
    }
    let found = interpret_characters(&clues, Boxes::given(source.given));
    Some(found.map(|entry| Entry { entries, ..entry }))
}
