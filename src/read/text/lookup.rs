//! A script's *lookup table* of cell numbers, which is no puzzle. Each row lists the cells of a
//! box or a line in ascending order, as at most one row of a puzzle could.
//!
//! ```text
//! [0, 1, 2, 9, 10, 11, 18, 19, 20],
//! [3, 4, 5, 12, 13, 14, 21, 22, 23],
//! ```

use super::passed_over::passed_over;
use crate::read::entry::Reading;
use crate::read::input::Page;

/// The boxes of a 4×4.
const FEWEST_ROWS: usize = 4;
/// The cells of a line in noughts and crosses. Pairs ascend too often by chance.
const FEWEST_NUMBERS: usize = 3;

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let width = ascending_numbers(page.text(start))?;
    let below = (start..page.lines.len()).map(|index| ascending_numbers(page.text(index)));
    let rows = below.take_while(|&count| count == Some(width)).count();
    if rows < FEWEST_ROWS {
        return None;
    }
    Some(passed_over(page, start..start + rows, "lookup::read: every row ascends"))
}

/// How many numbers a line has in its brackets, if it has nothing else there and they ascend.
fn ascending_numbers(text: &str) -> Option<usize> {
    let (_, rest) = text.rsplit_once(['[', '{', '('])?;
    let (list, _) = rest.split_once([']', '}', ')'])?;
    let numbers: Vec<usize> =
        list.split(',').map(|number| number.trim().parse().ok()).collect::<Option<_>>()?;
    let ascend = numbers.is_sorted_by(|number, next| number < next);
    // Several lists on a line may be a row of pencil marks.
    let is_alone = text.matches(',').count() <= numbers.len();
    (ascend && is_alone && numbers.len() >= FEWEST_NUMBERS).then_some(numbers.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{self, lines, page};

    #[test]
    fn a_table_of_the_cells_of_each_box_is_no_puzzle() {
        let mut script = String::from("BOXES = [\n");
        for corner in [0, 3, 6, 27, 30, 33, 54, 57, 60] {
            script +=
                &format!("{:?},\n", [0, 1, 2, 9, 10, 11, 18, 19, 20].map(|cell| corner + cell));
        }
        assert!(typed::read(&format!("{script}]"))[0].contains("no puzzle found"));
    }

    #[test]
    fn a_table_has_four_rows_of_three() {
        for (row, rows, is_table) in
            [("{0, 4, 8},\n", 4, true), ("{0, 4, 8},\n", 3, false), ("{0, 4},\n", 4, false)]
        {
            assert_eq!(read(&page(&lines(&row.repeat(rows))), 0).is_some(), is_table);
        }
    }
}
