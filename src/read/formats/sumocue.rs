//! SumoCue's line: for each cell `=` and a clue, then perhaps `J` and its region.

use regex::regex;

use crate::puzzle::{Cell, GridRule, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::set_regions;
use crate::read::entry::Found;
use crate::read::error::Fault;

const SIZE: usize = 9;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    text.trim().strip_prefix("SumoCueV1").map(|text| puzzle(text, given))
}

fn puzzle(text: &str, given: Option<Shape>) -> Found {
    let mut entry = Boxes::usual(given, SIZE).blank(SIZE)?;
    if text.contains('+') {
        return Err(Fault::unsupported("a SumoCue cage of several cells (`+`)"));
    }
    let line = regex!("^(D?)((?:=[0-9]+(?:J[^=]*)?){81})$").captures(text);
    let cause = "this SumoCue line does not have a digit for each of 81 cells";
    let (_, [diagonal, cells]) = line.ok_or_else(|| Fault::miscopied(cause))?.extract();
    if diagonal == "D" {
        entry.puzzle.add_rule(GridRule::Diagonal);
    }
    let mut regions = Vec::new();
    for (cell, text) in Cell::all(SIZE).zip(cells[1..].split('=')) {
        let mut parts = text.splitn(2, 'J');
        let clue =
            parts.next().and_then(|clue| clue.parse::<usize>().ok()).filter(|&clue| clue <= SIZE);
        entry.puzzle.clues.set(cell, clue.ok_or_else(|| Fault::miscopied(cause))? as u8);
        regions.push(parts.next());
    }
    if regions.iter().any(Option::is_some) {
        set_regions(&mut entry.puzzle, regions)?;
    }
    Ok(entry)
}
