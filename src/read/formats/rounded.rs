//! A puzzle that a spreadsheet took for a number, and rounded: `4.30021E+78`.
//!
//! Such a number may as well be a count of nodes or of grids. So it is an error only where a puzzle
//! must have stood, and anywhere else it is a suspicion.

use crate::read::cells::separators::fields;
use crate::read::error::{Fault, quoted};
use crate::read::input::{Line, Source};
use crate::read::signs::fields::SHORTEST_FIELD;

/// A 4×4 whose first four cells are empty still has 12 digits.
const LOWEST_POWER: u16 = 11;
/// A 6×6 has more digits than this, and few counts do: there are 6.7e+21 grids.
const POWER_OF_A_PUZZLE: u16 = 25;

/// The error for a line in which a rounded number stands where the puzzle should.
pub(crate) fn in_place_of_puzzle(line: &Line, source: Source) -> Option<Fault> {
    let number = rounded_numbers(&line.text).find(|number| is_in_place(number, line, source))?;
    let is_puzzle = |field: &str| {
        field.len() >= SHORTEST_FIELD
            && field.contains(['.', '0'])
            && Rounded::parse(field).is_none()
    };
    if fields(&line.text).any(is_puzzle) { None } else { Some(fault(line, number.text)) }
}

/// The error for a line with a rounded number anywhere in it.
pub(crate) fn anywhere(line: &Line) -> Option<Fault> {
    rounded_numbers(&line.text).next().map(|number| fault(line, number.text))
}

struct Rounded<'a> {
    text: &'a str,
    power: u16,
}

impl<'a> Rounded<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (mantissa, power) = text.split_once("E+").or(text.split_once("e+"))?;
        mantissa.parse::<f64>().ok()?;
        Some(Self { text, power: power.parse().ok()? })
    }
}

/// The numbers in scientific notation that have enough digits for a puzzle.
fn rounded_numbers(line: &str) -> impl Iterator<Item = Rounded<'_>> {
    // Most lines have no sign, and need not be split.
    let line = if line.contains('+') { line } else { "" };
    fields(line).filter_map(Rounded::parse).filter(|number| number.power >= LOWEST_POWER)
}

/// Whether it is in the column of puzzles or, with no header, is too large for anything else.
fn is_in_place(number: &Rounded, line: &Line, source: Source) -> bool {
    match source.column {
        Some(column) => {
            let before = &line.text[..line.offset_of(number.text)];
            before.matches(char::from(column.delimiter)).count() == column.place
        }
        None => number.power >= POWER_OF_A_PUZZLE && !is_in_prose(&line.text, number.text),
    }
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

    #[test]
    fn a_rounded_solution_beside_it_is_no_puzzle() {
        let told = read("quizzes,solutions\n4.30021E+78,8.64371E+80");
        assert!(told.len() == 1 && told[0].contains("`4.30021E+78` is in scientific"), "{told:?}");
    }
}
