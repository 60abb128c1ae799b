//! A 9×9 with spaces in it, as one *column* of a table's record:
//!
//! ```text
//! | try 1 | 40 / 50 | `53..7.... 6..195... .98....6. …` |
//! ```
//!
//! The other columns may have digits too, so the line as a whole has too many cells.

use crate::puzzle::Shape;
use crate::read::cells::interpret::{Boxes, interpret_characters};
use crate::read::cells::tidy::is_digits_and_dots;
use crate::read::entry::{Evidence, Found, on_line};
use crate::read::input::{Line, is_bare};
use crate::read::names;
use crate::read::signs::fields::CELLS_OF_A_9X9;
use crate::read::signs::solutions;

/// What parts the columns of a table, or quotes one.
const COLUMN_MARKS: [char; 7] = ['|', '\t', ',', ';', ':', '`', '"'];

/// The puzzle in a record, if just one column has one. A full grid beside it is its solution.
pub(super) fn read(line: &Line, given: Option<Shape>) -> Option<Found> {
    let mut record = Vec::new();
    for column in line.text.split(COLUMN_MARKS).filter(|column| column.len() > CELLS_OF_A_9X9) {
        let cells = column.replace([' ', '/'], "");
        let is_grid = is_digits_and_dots(&cells.replace(['-', '_', '*', 'x'], "."));
        if cells.len() == CELLS_OF_A_9X9 && is_grid && !is_bare(&cells) {
            record.push(on_line(interpret_characters(&cells, Boxes::given(given)), line.number));
        }
    }
    solutions::drop_from_record(&mut record);
    let [found] = <[Found; 1]>::try_from(record).ok()?;
    Some(found.map(|mut entry| {
        entry.cautions.extend(names::variant_in(&line.text).map(names::variant_warning));
        entry.with_evidence(Evidence::Count)
    }))
}

#[cfg(test)]
mod tests {
    use crate::read::signs::examples::{PUZZLE, SOLUTION, rows, spaced};
    use crate::read::typed::read;

    #[test]
    fn digits_in_other_columns_are_not_cells() {
        let (puzzle, solution) = (rows(PUZZLE, " "), rows(SOLUTION, " "));
        assert_eq!(read(&format!("| run 7 | 3 of 12 | 15 | {puzzle} |")), [PUZZLE]);
        assert_eq!(read(&format!("7,2024,{puzzle},{solution}")), [PUZZLE]);
        assert_eq!(read(&format!("| 7 | 12 / 15 | 3 | {} |", spaced(PUZZLE, " "))), [PUZZLE]);
    }
}
