//! SumoCue's line: for each cell `=` and a clue, then perhaps `J` and its region.

use crate::puzzle::{Cell, GridRule, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::set_regions;
use crate::read::entry::Found;
use crate::read::error::{Fault, quoted};

const SIZE: usize = 9;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    text.trim().strip_prefix("SumoCueV1").map(|text| puzzle(text, given))
}

fn puzzle(text: &str, given: Option<Shape>) -> Found {
    let mut entry = Boxes::usual(given, SIZE).blank(SIZE)?;
    if text.contains('+') {
        return Err(Fault::unsupported("a SumoCue cage of several cells (`+`)"));
    }
    let cells = Vec::from_iter(text.split('='));
    if cells.len() != SIZE * SIZE + 1 || !["", "D"].contains(&cells[0]) {
        return Err(Fault::damaged(
            "this SumoCue line does not have 81 entries; copy it again, whole and on one line",
        ));
    }
    if cells[0] == "D" {
        entry.puzzle.add_rule(GridRule::Diagonal);
    }
    let mut regions = Vec::new();
    for (cell, text) in Cell::all(SIZE).zip(&cells[1..]) {
        let (clue, region) =
            text.split_once('J').map_or((*text, None), |(clue, region)| (clue, Some(region)));
        let value = clue.parse().ok().filter(|&value| usize::from(value) <= SIZE);
        entry.puzzle.clues.set(
            cell,
            value
                .ok_or_else(|| Fault::damaged(format!("{} at {cell} is no digit", quoted(clue))))?,
        );
        regions.push(region);
    }
    if regions.iter().any(Option::is_some) {
        set_regions(&mut entry.puzzle, regions)?;
    }
    Ok(entry)
}
