//! The killer of 81 characters: each is a cage's sum, or points at a neighbour in the same cage.

use crate::puzzle::{Cell, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::add_cages;
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::input::{Line, Source};

const SIZE: usize = 9;
const SUMS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij";
/// No other line has so many pointers, and nothing else but sums.
const FEWEST_POINTERS: usize = 9;

fn step(pointer: u8) -> Option<(i8, i8)> {
    let place = b"`^'< >,v.".iter().position(|&known| known == pointer && known != b' ')?;
    Some((place as i8 / 3 - 1, place as i8 % 3 - 1))
}

pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let text = Some(line.text.trim()).filter(|text| text.contains(['^', '<', '`']))?;
    // Backticks also quote code, so they count only on a line of just the right length.
    let pointers = if text.len() == SIZE * SIZE { "<>^`'" } else { "<>^" };
    let is_symbol = |symbol: u8| step(symbol).is_some() || SUMS.contains(char::from(symbol));
    if !text.bytes().all(is_symbol)
        || text.matches(|symbol| pointers.contains(symbol)).count() < FEWEST_POINTERS
        || text.matches(char::is_alphanumeric).count() < 2
    {
        return None;
    }
    Some(killer(text, source.given))
}

fn killer(text: &str, given: Option<Shape>) -> Found {
    let mut entry = Boxes::usual(given, SIZE).blank(SIZE)?;
    if text.len() != SIZE * SIZE {
        return Err(Fault::miscopied(format!("this killer has {} characters, not 81", text.len())));
    }
    let pointer = |cell: Cell| step(text.as_bytes()[cell.index(SIZE)]);
    let head = |start: Cell| {
        let path = std::iter::successors(Some(start), |&cell| cell.step(pointer(cell)?, SIZE));
        let cause = format!(
            "the pointers from {start} go round in a circle or off the grid; lead them to a sum"
        );
        path.take(SIZE * SIZE).find(|&cell| pointer(cell).is_none()).ok_or(Fault::damaged(cause))
    };
    let heads: Vec<_> = Cell::all(SIZE).map(head).collect::<Result<_, _>>()?;
    let sums = Vec::from_iter(text.chars().map(|symbol| SUMS.find(symbol).unwrap_or(0) as u32));
    add_cages(&mut entry.puzzle, heads, &sums)?;
    Ok(entry)
}
