//! Cells grouped by their labels, and such groups as a jigsaw's regions.

use std::fmt::Display;

use super::error::BuildError;
use crate::puzzle::{Cell, Puzzle};

/// Each label with its cells, in the order in which the labels first appear.
pub(crate) fn groups<L: PartialEq>(
    labels: impl IntoIterator<Item = Option<L>>,
    size: usize,
) -> Vec<(L, Vec<Cell>)> {
    let mut groups: Vec<(L, Vec<Cell>)> = Vec::new();
    for (cell, label) in Cell::all(size).zip(labels) {
        let Some(label) = label else { continue };
        match groups.iter_mut().find(|(known, _)| *known == label) {
            Some((_, cells)) => cells.push(cell),
            None => groups.push((label, vec![cell])),
        }
    }
    groups
}

impl Puzzle {
    /// Numbers the regions in the order in which they start, whatever they were called.
    pub(crate) fn set_regions<L: PartialEq + Display>(
        &mut self,
        labels: impl IntoIterator<Item = Option<L>>,
    ) -> Result<(), BuildError> {
        let size = self.size();
        let mut regions = vec![None; size * size];
        for ((name, cells), number) in groups(labels, size).into_iter().zip(0..) {
            if cells.len() != size {
                return Err(BuildError::rule(format!(
                    "region {:.20} has {} cells, but every region needs {size}; check each cell's region",
                    name.to_string(),
                    cells.len()
                )));
            }
            cells.iter().for_each(|cell| regions[cell.index(size)] = Some(number));
        }
        // Regions that are just the boxes leave the puzzle a classic.
        self.rulebook.regions = None;
        let boxes = Cell::all(size).map(|cell| self.rulebook.region_of(cell));
        if boxes.ne(regions.iter().map(|region| region.map(usize::from))) {
            self.rulebook.regions = Some(regions);
        }
        Ok(())
    }
}
