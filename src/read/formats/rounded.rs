//! A puzzle that a spreadsheet took for a number, and rounded: `4.30021E+78`.
//!
//! Such a number may as well be a count of nodes or of grids. So it is an error only where a puzzle
//! must have stood, and anywhere else it is a suspicion.

use crate::read::cells::separators::fields;
use crate::read::error::{Fault, quoted};
use crate::read::input::{Line, Source};
use crate::read::signs::fields::puzzle_fields;

/// A 4×4 whose first four cells are empty still has 12 digits.
const LOWEST_POWER: u16 = 11;
/// A 6×6 has more digits than this, and few counts do: there are 6.7e+21 grids.
const POWER_OF_A_PUZZLE: u16 = 25;

/// The error for a line in which a rounded number stands where the puzzle should.
pub(crate) fn in_place_of_puzzle(line: &Line, source: Source) -> Option<Fault> {
    let number = rounded_number(&line.text)?;
    let delimiters = |text: &str, delimiter: u8| text.matches(char::from(delimiter)).count();
    let is_in_place = match source.column {
        Some(column) => {
            delimiters(&line.text[..line.offset_of(number.text)], column.delimiter) == column.place
        }
        None => number.power >= POWER_OF_A_PUZZLE && !is_in_prose(&line.text, number.text),
    };
    let has_puzzle = puzzle_fields(&line.text)
        .into_iter()
        .any(|field| field != number.text && field.contains(['.', '0']));
    (is_in_place && !has_puzzle).then(|| fault(line, number.text))
}

/// The error for a line with a rounded number anywhere in it.
pub(crate) fn anywhere(line: &Line) -> Option<Fault> {
    rounded_number(&line.text).map(|number| fault(line, number.text))
}

struct Rounded<'a> {
    text: &'a str,
    power: u16,
}

/// The largest number in scientific notation, if it has enough digits for a puzzle.
fn rounded_number(line: &str) -> Option<Rounded<'_>> {
    if !line.contains('+') {
        return None;
    }
    let numbers = fields(line).filter_map(|text| {
        let (mantissa, power) = text.split_once("E+").or(text.split_once("e+"))?;
        mantissa.parse::<f64>().ok()?;
        Some(Rounded { text, power: power.parse().ok()? })
    });
    numbers.filter(|number| number.power >= LOWEST_POWER).max_by_key(|number| number.power)
}

/// Whether the number shares its field with a word.
fn is_in_prose(line: &str, number: &str) -> bool {
    let field = line.split([',', ';', '\t', '|']).find(|field| field.contains(number));
    field.is_some_and(|field| field.replace(number, "").contains(char::is_alphabetic))
}

fn fault(line: &Line, number: &str) -> Fault {
    let cause = format!(
        "{} is in scientific notation: a spreadsheet took the puzzle for a number and lost its digits; \
         format the column as text, enter the puzzles again and export it",
        quoted(number)
    );
    Fault::damaged(cause).among(line, number)
}

#[cfg(test)]
mod tests {
    use crate::read::typed::read;

    const GRID: &str = "1 . . .\n. . 2 .\n. 3 . .\n. . . 4";

    fn is_refused(text: &str) -> bool {
        read(text).iter().any(|told| told.contains("scientific notation"))
    }

    #[test]
    fn a_number_beside_a_puzzle_is_no_error_unless_it_could_be_another() {
        assert_eq!(read(&format!("There are 6.67e+41 of them.\n{GRID}")), ["1.....2..3.....4"]);
        assert!(!is_refused(&format!("nodes,3.1E+24\n{GRID}")));
        assert!(is_refused(&format!("easy,3.1E+25\n{GRID}")));
    }

    #[test]
    fn it_is_reported_if_there_is_no_puzzle_and_it_has_enough_digits() {
        assert!(is_refused("1.2E+11"));
        assert!(!is_refused("1.2E+10"));
    }

    #[test]
    fn in_the_column_of_puzzles_it_is_always_an_error() {
        assert!(is_refused("id,puzzle\n1,1.2E+15\n2,1.....2..3.....4"));
    }
}
