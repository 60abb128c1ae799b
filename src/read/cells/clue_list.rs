//! Triples of numbers to a puzzle: which is the row, the column and the value, and from what they count.
//!
//! ```text
//! (1, 6, 9)    the usual *order*, with an *origin* of 1: row 1, column 6 holds a 9
//! (9, 0, 5)    the same clue with its value first, and an origin of 0
//! ```

use super::interpret::{Boxes, USUAL_SIZES, side_of};
use crate::puzzle::{Cell, Shape};
use crate::read::entry::{Entry, Evidence, Found};
use crate::read::error::Fault;
use crate::read::names::has_any;
use crate::read::warning::Warning;

/// No Sudoku has fewer clues than a 4×4's four.
pub(crate) const FEWEST_CLUES: usize = 4;
pub(crate) const HIGHEST_NUMBER: usize = *Shape::SIZES.end();
/// No 9×9 has fewer clues.
const CLUES_THAT_SHOW_A_LIST: usize = 17;
const LIST_NAMES: [&str; 6] = ["clue", "given", "known", "hint", "puzzle", "initial"];

pub(crate) type Triple = [usize; 3];

/// The places of the row, the column and the value in a triple.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Order([usize; 3]);

const ROW_NAMES: [&str; 5] = ["row", "rows", "r", "i", "y"];
const COLUMN_NAMES: [&str; 7] = ["column", "columns", "col", "cols", "c", "j", "x"];
const VALUE_NAMES: [&str; 11] =
    ["value", "values", "val", "v", "digit", "d", "number", "num", "n", "k", "clue"];

/// 0 for a name of the row, 1 for the column and 2 for the value.
pub(crate) fn role_of(name: &str) -> Option<usize> {
    let roles: [&[&str]; 3] = [&ROW_NAMES, &COLUMN_NAMES, &VALUE_NAMES];
    roles.iter().position(|names| names.iter().any(|known| name.eq_ignore_ascii_case(known)))
}

impl Order {
    pub const USUAL: Self = Self([0, 1, 2]);
    /// Swapping rows with columns changes no clash, so only the value's place can be told.
    const OTHERS: [Self; 2] = [Self([1, 2, 0]), Self([0, 2, 1])];

    /// The order in which a header or a comment names the three.
    pub fn named_in(heading: &str) -> Option<Self> {
        let lists = heading.split(['(', ')', '[', ']', '<', '>', '{', '}', ':', '=', '#', '%']);
        let is_code = heading.contains('(');
        let roles =
            lists.rev().map(|list| roles_in(list, is_code)).find(|roles| roles.len() >= 3)?;
        roles.windows(3).rev().find_map(Self::of_roles)
    }

    /// The order of three roles, if each comes once.
    fn of_roles(roles: &[usize]) -> Option<Self> {
        let mut places = [0; 3];
        for (role, place) in places.iter_mut().enumerate() {
            *place = roles.iter().position(|&other| other == role)?;
        }
        Some(Self(places))
    }

    fn clue_of(self, triple: &Triple) -> Clue {
        let [row, column, value] = self.0.map(|place| triple[place]);
        Clue { row, column, value }
    }

    fn describe(self) -> String {
        let mut names = [""; 3];
        for (place, name) in self.0.into_iter().zip(["row", "column", "value"]) {
            names[place] = name;
        }
        names.join(", ")
    }
}

fn roles_in(list: &str, is_code: bool) -> Vec<usize> {
    let words = list.split(|c: char| !c.is_alphanumeric());
    // In code, `x` and `y` are as often the row and the column as the other way round.
    let clear = words.filter(|word| !(is_code && matches!(*word, "x" | "X" | "y" | "Y")));
    clear.filter_map(role_of).collect()
}

/// A triple whose order is settled. Its numbers are as they were written.
struct Clue {
    row: usize,
    column: usize,
    value: usize,
}

/// Some clues as they were written. One that is `None` is damaged.
pub(crate) struct List<'a> {
    pub clues: &'a [Option<Triple>],
    pub order: Option<Order>,
    /// What stands before the list.
    pub heading: &'a str,
    /// Whether only the ends of lines part the clues, as they could a grid's cells.
    pub is_bare: bool,
}

impl List<'_> {
    /// `None` if the numbers are likelier a grid's cells, or a script's table.
    pub fn read(&self, given: Option<Shape>) -> Option<Found> {
        let sound = Vec::from_iter(self.clues.iter().copied().flatten());
        if sound.len() < FEWEST_CLUES || sound.len() * 2 <= self.clues.len() {
            return None;
        }
        if self.is_lookup_table() {
            return None;
        }
        let found = match self.clues.iter().position(Option::is_none) {
            Some(place) => {
                let number = place + 1;
                let cause = format!(
                    "clue number {number} is not a row, a column and a value; give each clue all three"
                );
                Err(Fault::damaged(cause))
            }
            None => read_in_likeliest_order(&sound, self.order, given),
        };
        if self.order.is_some() {
            return Some(found);
        }
        let are_cells = self.is_bare && found.is_err() && sound.as_flattened().contains(&0);
        if are_cells || self.is_other_data(&found) { None } else { Some(found) }
    }

    /// Whether triples that nothing calls clues are a script's table of cells.
    pub fn is_lookup_table(&self) -> bool {
        if self.order.is_some() || has_any(self.heading, &LIST_NAMES) {
            return false;
        }
        let triples = Vec::from_iter(self.clues.iter().copied().flatten());
        if triples.len() < FEWEST_CLUES || triples.len() < self.clues.len() {
            return false;
        }
        are_sets_of_cells(&triples) || gives_each_cell_its_box(&triples)
    }

    /// A table of offsets or of indices is short, is not called clues, and repeats or clashes.
    fn is_other_data(&self, found: &Found) -> bool {
        let count = self.clues.len();
        let is_assigned_otherwise =
            self.heading.contains('=') && !has_any(self.heading, &LIST_NAMES);
        if count >= CLUES_THAT_SHOW_A_LIST || !is_assigned_otherwise {
            return false;
        }
        let Ok(Entry { puzzle, .. }) = found else { return true };
        puzzle.clash().is_some() || puzzle.clues.filled().count() != count || count < puzzle.size()
    }
}

fn is_sound(found: &Found) -> bool {
    found.as_ref().is_ok_and(|entry| entry.puzzle.clash().is_none())
}

/// The cells of a line or a box are listed in order, as in `[0, 4, 8]`. Only one clue in
/// eight ascends so.
fn are_sets_of_cells(triples: &[Triple]) -> bool {
    triples.iter().all(|&[first, second, third]| first < second && second < third)
}

/// Whether every cell is listed, and most have the same value as the cell before them.
fn gives_each_cell_its_box(triples: &[Triple]) -> bool {
    let repeated = triples.windows(2).filter(|pair| pair[0][2] == pair[1][2] && pair[0][2] != 0);
    side_of(triples.len()).is_some() && repeated.count() * 2 > triples.len() && triples.is_sorted()
}

/// Takes the `named` order, else the usual one unless its clues clash and just one other's do not.
fn read_in_likeliest_order(
    triples: &[Triple],
    named: Option<Order>,
    given: Option<Shape>,
) -> Found {
    let first = read_in_order(triples, named.unwrap_or(Order::USUAL), named.is_some(), given);
    if named.is_some() || is_sound(&first) {
        return first;
    }
    let others = Order::OTHERS.into_iter().map(|order| read_in_order(triples, order, false, given));
    let mut others = others.filter(is_sound);
    match (others.next(), others.next()) {
        (Some(only), None) => only,
        _ => first,
    }
}

/// What the numbers of a list count from, and how far.
struct Numbering {
    /// The number of the first row and column.
    origin: usize,
    /// The side of the smallest grid that holds the clues.
    reach: usize,
    size: usize,
    values_from_zero: bool,
}

impl Numbering {
    fn of(clues: &[Clue], given: Option<Shape>) -> Self {
        let origin = if clues.iter().any(|clue| clue.row == 0 || clue.column == 0) { 0 } else { 1 };
        let reaches =
            clues.iter().map(|clue| clue.value.max(clue.row.max(clue.column) + 1 - origin));
        let reach = reaches.max().unwrap_or(0);
        // A list of every cell has holes in it, and gives the size by its length.
        let lists_holes = clues.len() == reach * reach;
        let size = match given {
            Some(shape) if shape.size() >= reach => shape.size(),
            _ if lists_holes => reach,
            _ => USUAL_SIZES.into_iter().find(|&size| size >= reach).unwrap_or(reach),
        };
        let has_zero = clues.iter().any(|clue| clue.value == 0);
        let has_highest = clues.iter().any(|clue| clue.value == size);
        let values_from_zero = origin == 0 && !lists_holes && has_zero && !has_highest;
        Self { origin, reach, size, values_from_zero }
    }
}

fn read_in_order(triples: &[Triple], order: Order, is_named: bool, given: Option<Shape>) -> Found {
    let clues = Vec::from_iter(triples.iter().map(|triple| order.clue_of(triple)));
    let Numbering { origin, reach, size, values_from_zero } = Numbering::of(&clues, given);
    let mut entry = Boxes::given(given).blank(size)?.with_evidence(Evidence::Rows);
    for clue in &clues {
        let cell = Cell::at(clue.row - origin, clue.column - origin);
        let value = if values_from_zero { clue.value + 1 } else { clue.value } as u8;
        if let Some(other) = entry.puzzle.clues.filled_value(cell).filter(|&other| other != value) {
            let cause = format!(
                "read as ({}), this list puts both {other} and {value} in {cell}; give each cell once",
                order.describe()
            );
            return Err(Fault::damaged(cause));
        }
        entry.puzzle.clues.set(cell, value);
    }
    if !is_named || order != Order::USUAL || origin == 0 || size != reach {
        entry.warn(Warning::CluesReadAs {
            order: order.describe(),
            size,
            origin,
            values_from_zero,
        });
    }
    Ok(entry)
}

#[cfg(test)]
mod tests {
    use crate::read::typed::read;

    #[test]
    fn a_table_of_winning_lines_is_no_puzzle() {
        let lines = "[[0,1,2],[3,4,5],[6,7,8],[0,3,6],[1,4,7],[2,5,8],[0,4,8],[2,4,6]]";
        for text in [lines.to_owned(), lines.replace("],", "],\n")] {
            assert!(read(&text)[0].contains("no puzzle found"), "{text}");
        }
    }

    #[test]
    fn a_table_of_each_cell_and_its_box_is_no_puzzle() {
        let table = Vec::from_iter((0..81).map(|at| [at / 9, at % 9, at / 27 * 3 + at % 9 / 3]));
        assert!(read(&format!("{table:?}"))[0].contains("no puzzle found"));
    }

    #[test]
    fn triples_that_do_not_all_ascend_are_clues() {
        assert_eq!(read("[[1,1,1],[2,3,2],[3,2,3],[4,4,4]]")[0], "1.....2..3.....4");
    }
}
