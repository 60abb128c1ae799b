//! A square of labels as the cages or the regions of a puzzle.

use super::sums::ListedSum;
use crate::puzzle::{Cell, Shape, patches};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{add_cage, add_cages, groups, set_regions};
use crate::read::entry::{Entry, Evidence, Found, Labels, on_line};
use crate::read::error::{Done, Fault, quoted};
use crate::read::grid::classify::repeats_along;
use crate::read::warning::Warning;

const NO_CLUES: &str = "these regions have no clues; put a grid of clues just above them";
const NO_SUMS: &str = "these cages have no sums; list them under the grid, as in `a=12 b=17`";

/// Labels, with the parts that came beside them.
pub(super) struct Labelled {
    pub labels: Labels,
    pub clues: Option<Found>,
    pub sums: Vec<ListedSum>,
    /// A square with each cage's sum in its cells, which came in place of the clues.
    pub sums_in_cells: Option<Vec<u32>>,
}

impl Labelled {
    /// `None` if the labels are only a list of words.
    pub fn into_puzzle(self, given: Option<Shape>) -> Option<Found> {
        if self.clues.is_some() || !self.sums.is_empty() {
            return Some(self.with_other_parts(given));
        }
        let names = &self.labels.names;
        let has_letter = |name: &String| name.starts_with(char::is_alphabetic);
        if has_letter(&names[0]) && !repeats_along(names) {
            None
        } else if names.iter().any(has_letter) {
            let cause = if self.are_regions() { NO_CLUES } else { NO_SUMS };
            Some(Err(Fault::from(cause).on(self.labels.line)))
        } else {
            Some(self.labels.alone)
        }
    }

    fn size(&self) -> usize {
        self.labels.names.len().isqrt()
    }

    /// Regions are as many as a row has cells, or one more after a slip. Cages are many more.
    fn are_regions(&self) -> bool {
        groups(self.labels.names.iter().map(Some), self.size()).len() <= self.size() + 1
    }

    fn with_other_parts(self, given: Option<Shape>) -> Found {
        let (size, are_regions) = (self.size(), self.are_regions());
        let Labels { names, line, .. } = self.labels;
        let blank = || on_line(Boxes::usual(given, size).blank(size), line);
        let on_labels = |fault: Fault| fault.on(line);
        let mut entry;
        if !self.sums.is_empty() {
            entry = self.clues.unwrap_or_else(blank)?;
            add_listed_cages(&mut entry, &names, &self.sums).map_err(on_labels)?;
        } else if are_regions {
            entry = self.clues.unwrap_or_else(blank)?;
            set_regions(&mut entry.puzzle, names.iter().map(Some)).map_err(on_labels)?;
        } else {
            let sums = self.sums_in_cells.filter(|sums| sums.len() == names.len());
            let sums = sums.ok_or_else(|| on_labels(NO_SUMS.into()))?;
            entry = blank()?;
            add_cages(&mut entry.puzzle, &names, &sums).map_err(on_labels)?;
        }
        entry.line = entry.line.min(line);
        entry.box_is_stated = true;
        Ok(entry.with_evidence(Evidence::Announced))
    }
}

fn add_listed_cages(entry: &mut Entry, names: &[String], sums: &[ListedSum]) -> Done {
    if let Some(stray) = sums.iter().find(|listed| !names.contains(&listed.label)) {
        let label = quoted(&stray.label);
        let cause =
            format!("there is a sum for {label}, but no such cage; check its letter and its case");
        return Err(Fault::from(cause).on(stray.line));
    }
    let size = entry.puzzle.size();
    let patches = patches(size, |a, b| names[a.index(size)] == names[b.index(size)]);
    let patch = |cell: &Cell| patches[cell.index(size)];
    for (name, cells) in groups(names.iter().map(Some), size) {
        let first = cells[0];
        if let Some(&apart) = cells.iter().find(|cell| patch(cell) != patch(&first)) {
            entry.warn(Warning::CageInPieces { name: name.clone(), first, apart });
        }
        add_cage(&mut entry.puzzle, cells, only_sum(name, sums)?);
    }
    Ok(())
}

fn only_sum(name: &str, sums: &[ListedSum]) -> Result<u32, Fault> {
    let mut own = sums.iter().filter(|listed| listed.label == name);
    let at_fault = match (own.next(), own.next()) {
        (Some(listed), None) => return Ok(listed.sum),
        (_, repeat) => repeat.or(sums.last()),
    };
    let cause =
        format!("the cage {} needs one sum; write it once, and as 0 if it has none", quoted(name));
    Err(Fault::from(cause).on(at_fault.map_or(1, |listed| listed.line)))
}
