//! One sheet of a workbook. Its borders and merged cells give the geometry, and the grid finder
//! then gets its cells as tokens between tabs.

use std::collections::{BTreeMap, BTreeSet};

use crate::puzzle::Shape;
use crate::read::entry::{Entry, Item};
use crate::read::error::Fault;
use crate::read::input::{Line, Source};
use crate::read::stream::Stream;

/// The empty rows and columns that are kept round the values. A grid's outer ones may be empty.
const MARGIN: usize = 4;
/// No grid is narrower or lower than this, unless an edge of it is empty.
const SMALLEST_SIDE: usize = *Shape::SIZES.start();
/// What an empty cell with a border is read as: a hole that is certainly part of a grid.
const DRAWN_HOLE: &str = "NA";

/// A row and a column, from 0.
pub(super) type Place = (usize, usize);

/// What a workbook says of a sheet's cells.
#[derive(Default)]
pub(super) struct Cells {
    pub values: BTreeMap<Place, String>,
    pub bordered: BTreeSet<Place>,
    /// The first and the last cell of each merged range.
    pub merged: Vec<(Place, Place)>,
}

pub(crate) struct Sheet {
    name: String,
    cells: Cells,
    /// The rows and the columns that are near a value, and not merged into another.
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Sheet {
    pub(super) fn new(name: String, cells: Cells) -> Self {
        let (rows, columns) = (cells.lanes(|(y, _)| y, MARGIN), cells.lanes(|(_, x)| x, MARGIN));
        // A long and narrow table is a list, which margins would make look like rows of a grid.
        let narrow = cells.lanes(|(_, x)| x, 0);
        let is_list = narrow.len() < SMALLEST_SIDE && rows.len() > SMALLEST_SIDE + MARGIN;
        Self { name, cells, rows, columns: if is_list { narrow } else { columns } }
    }

    pub(super) fn area(&self) -> usize {
        self.rows.len().saturating_mul(self.columns.len())
    }

    /// Borders may be drawn round more than the grid, so they count only if they make one.
    pub fn read(&self, source: Source) -> Vec<Item> {
        let read = |hole: &str| {
            let token = |place: Place| match self.cells.values.get(&place) {
                Some(value) => value.as_str(),
                None if self.cells.bordered.contains(&place) => hole,
                None => "",
            };
            let row = |y| Vec::from_iter(self.columns.iter().map(|&x| token((y, x)))).join("\t");
            Stream::embedded(
                self.rows.iter().map(|&y| Line { number: y + 1, text: row(y) }),
                source,
            )
        };
        let are_sound = |items: &Vec<Item>| {
            let mut records = items.iter().filter_map(Item::record).peekable();
            let is_grid = |entry: &Entry| entry.puzzle.shape().box_rows() > 1 && entry.has_clues();
            records.peek().is_some() && records.all(|found| found.as_ref().is_ok_and(is_grid))
        };
        let drawn = (!self.cells.bordered.is_empty()).then(|| read(DRAWN_HOLE)).filter(are_sound);
        let title = Item::Unread(Line { number: 1, text: format!("sheet {}", self.name) });
        [title].into_iter().chain(drawn.unwrap_or_else(|| read(""))).collect()
    }

    /// Makes an error name this sheet and its cell.
    pub fn locate(&self, error: &mut Fault) {
        error.move_to_sheet(&self.name, &Vec::from_iter(self.columns.iter().map(|&x| letters(x))));
    }
}

impl Cells {
    /// The rows or the columns within `margin` of a value. Merged cells are one cell.
    fn lanes(&self, lane: fn(Place) -> usize, margin: usize) -> Vec<usize> {
        let written = BTreeSet::from_iter(self.values.keys().copied().map(lane));
        let mut merged =
            Vec::from_iter(self.merged.iter().map(|&(first, last)| (lane(first), lane(last))));
        merged.sort_unstable();
        merged.dedup();
        // A title that is merged across a grid does not merge the grid's columns.
        merged.retain(|&(first, last)| {
            first < last && written.range(first + 1..=last).next().is_none()
        });
        let is_covered = |place: &usize| {
            let before = &merged[..merged.partition_point(|&(first, _)| first < *place)];
            before.last().is_some_and(|&(_, last)| *place <= last)
        };
        let near = written.iter().flat_map(|&place| place.saturating_sub(margin)..=place + margin);
        BTreeSet::from_iter(near.filter(|place| !is_covered(place))).into_iter().collect()
    }
}

/// A column's name, such as `C` or `AB`.
fn letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
