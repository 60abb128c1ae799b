//! Triples of numbers to a puzzle: which is the row, the column and the value, and from what they count.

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
        // In code, `x` and `y` are as often the row and the column as the other way round.
        let role = |word: &str| {
            role_of(word)
                .filter(|_| !heading.contains('(') || !["x", "y"].contains(&&*word.to_lowercase()))
        };
        let lists = heading.split(['(', ')', '[', ']', '<', '>', '{', '}', ':', '=', '#', '%']);
        let roles = lists.rev().find_map(|list| {
            let words = list.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
            Some(Vec::from_iter(words.filter_map(role))).filter(|roles| roles.len() >= 3)
        })?;
        let named = roles.windows(3).rfind(|three| (0..3).all(|role| three.contains(&role)))?;
        Some(Self([0, 1, 2].map(|role| named.iter().take_while(|&&other| other != role).count())))
    }

    fn describe(self) -> String {
        let mut names = [""; 3];
        for (place, name) in self.0.into_iter().zip(["row", "column", "value"]) {
            names[place] = name;
        }
        names.join(", ")
    }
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
        let are_cells = self.is_bare && found.is_err() && sound.as_flattened().contains(&0);
        (self.order.is_some() || !are_cells && !self.is_other_data(&found)).then_some(found)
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
        let is_sound = |Entry { puzzle, .. }: &Entry| {
            puzzle.clash().is_none()
                && puzzle.clues.filled().count() == count
                && count >= puzzle.size()
        };
        count < CLUES_THAT_SHOW_A_LIST
            && self.heading.contains('=')
            && !has_any(self.heading, &LIST_NAMES)
            && !found.as_ref().is_ok_and(is_sound)
    }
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
    let read_in = |order| read_in_order(triples, order, named.is_some(), given);
    let is_sound = |found: &Found| found.as_ref().is_ok_and(|entry| entry.puzzle.clash().is_none());
    let first = read_in(named.unwrap_or(Order::USUAL));
    if named.is_some() || is_sound(&first) {
        return first;
    }
    let mut others = Order::OTHERS.into_iter().map(read_in).filter(is_sound);
    match (others.next(), others.next()) {
        (Some(only), None) => only,
        _ => first,
    }
}

fn read_in_order(triples: &[Triple], order: Order, is_named: bool, given: Option<Shape>) -> Found {
    let clues = Vec::from_iter(triples.iter().map(|triple| order.0.map(|place| triple[place])));
    let origin = usize::from(clues.iter().all(|&[row, column, _]| row > 0 && column > 0));
    let reach = clues.iter().map(|&[row, column, value]| value.max(row.max(column) + 1 - origin));
    let reach = reach.max().unwrap_or(0);
    let usual = USUAL_SIZES.into_iter().find(|&size| size >= reach).unwrap_or(reach);
    // A list of every cell has holes in it, and gives the size by its length.
    let lists_holes = clues.len() == reach * reach;
    let size = given.map(Shape::size).filter(|&size| size >= reach);
    let size = size.unwrap_or(if lists_holes { reach } else { usual });
    let has_value = |wanted: usize| clues.iter().any(|clue| clue[2] == wanted);
    let shift = usize::from(origin == 0 && !lists_holes && has_value(0) && !has_value(size));

    let mut entry = Boxes::given(given).blank(size)?.with_evidence(Evidence::Rows);
    for &[row, column, value] in &clues {
        let (cell, value) = (Cell::at(row - origin, column - origin), (value + shift) as u8);
        if let Some(other) = entry.puzzle.clues.get(cell).filter(|&other| other != value) {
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
            values_from_zero: shift == 1,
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
