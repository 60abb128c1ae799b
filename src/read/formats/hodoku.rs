//! HoDoKu's library line, `:technique:candidates:cells:deleted:…`, and the same from `cells` on.
//! A `+` marks a value that the player placed.

use regex::regex;

use crate::puzzle::{Cell, Digits};
use crate::read::cells::interpret::{Boxes, interpret_characters, wrong_length};
use crate::read::entry::Found;
use crate::read::error::{Fault, quoted};
use crate::read::input::{Line, Source};

const SIZE: usize = 9;

pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let text = Some(line.text.trim()).filter(|text| text.starts_with(':') || text.contains('+'))?;
    // With these, every field ends in a colon.
    let text = format!("{text}::");
    let whole = || regex!("^:[0-9][^:]*:[^:]*:([0-9.+]*):([^:]*):.").captures(&text);
    // A rating or a name may follow the cells instead of deleted candidates.
    let short = || regex!(r"^((?:\+?[0-9.]){81}):((?: *[1-9][0-9]{2})*) *:").captures(&text);
    let (_, [cells, deleted]) = whole().or_else(short)?.extract();
    Some(read_parts(cells, deleted, source).map_err(|fault| fault.at(line, 0)))
}

fn read_parts(cells: &str, deleted: &str, source: Source) -> Found {
    let plain = cells.replace('+', "");
    if plain.len() != SIZE * SIZE {
        return Err(wrong_length(plain.len(), &plain));
    }
    let mut entry = interpret_characters(&plain, Boxes::given(source.given))?;
    for (before, (place, _)) in cells.match_indices('+').enumerate() {
        let cell = Cell::from_index((place - before).min(SIZE * SIZE - 1), SIZE);
        entry.put(cell, entry.puzzle.clues.value(cell), false);
    }
    for candidate in deleted.split_whitespace() {
        let &[value @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = candidate.as_bytes()
        else {
            let cause = format!(
                "the deleted candidate {} must be a value, a row and a column",
                quoted(candidate)
            );
            return Err(Fault::damaged(cause));
        };
        let cell = Cell { y: row - b'1', x: column - b'1' };
        if entry.puzzle.clues.filled_value(cell).is_none() {
            entry.puzzle.restrict(cell, Digits::all(SIZE) - Digits::one(value - b'0'));
        }
    }
    Ok(entry)
}
