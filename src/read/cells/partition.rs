//! Cells grouped by their labels, as a jigsaw's regions or a killer's cages.

use std::fmt::Display;

pub(crate) use crate::puzzle::groups;
use crate::puzzle::{Cell, Kind, Puzzle, Rule};
use crate::read::error::Fault;

pub(crate) fn set_regions<L: PartialEq + Display>(
    puzzle: &mut Puzzle,
    labels: impl IntoIterator<Item = Option<L>>,
) -> Result<(), Fault> {
    Ok(puzzle.set_regions(labels)?)
}

/// Adds a cage. A sum of 0 is none.
pub(crate) fn add_cage(puzzle: &mut Puzzle, cells: Vec<Cell>, sum: u32) {
    let value = Some(sum).filter(|&sum| sum > 0);
    puzzle.rulebook.rules.push(Rule { value, ..Rule::new(Kind::Cage, cells) });
}

/// Adds a cage for each label. `sums` has a cage's sum in one of its cells, and 0 elsewhere.
pub(crate) fn add_cages<L: PartialEq>(
    puzzle: &mut Puzzle,
    labels: impl IntoIterator<Item = L>,
    sums: &[u32],
) -> Result<(), Fault> {
    let size = puzzle.size();
    for (_, cells) in groups(labels.into_iter().map(Some), size) {
        let mut written = cells.iter().map(|cell| sums[cell.index(size)]).filter(|&sum| sum > 0);
        let sum = written.next().unwrap_or(0);
        if written.any(|other| other != sum) {
            return Err(format!("the cage at {} has two sums; give each cage one", cells[0]).into());
        }
        add_cage(puzzle, cells, sum);
    }
    Ok(())
}
