//! A column of numbers, perhaps each with a name, which is no puzzle. Cut into characters, such
//! lines would pass for the rows of a damaged grid.
//!
//! ```text
//! easy 1101        a *count*
//! 17 2168446       a count, whose name is a number
//! 530070000        *like a row*: no value comes twice
//! 111222333        like a row of regions: its labels come in runs
//! ```

use super::passed_over::passed_over;
use crate::read::cells::clue_list::HIGHEST_NUMBER;
use crate::read::entry::Reading;
use crate::read::input::Page;
use crate::read::signs::fields::{is_digits, starts_with_date};

/// Fewer lines make no grid, and need no guarding against.
const FEWEST_LINES: usize = 4;
/// The lines looked at together. It bounds the work at each line of a long file.
const MOST_LINES: usize = 64;
/// By chance, about one count in ten is like a row. In a damaged grid most lines are.
const LINES_PER_ROW_BY_CHANCE: usize = 3;
/// So many lines running that are like rows are a grid below the counts.
const ROWS_THAT_END_COUNTS: usize = 3;
/// A row of a 4×4.
const SHORTEST_ROW: usize = 4;
/// In a row of regions, one label in three is like the one before it.
const LABELS_PER_PAIR: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Number {
    Count,
    /// It could be one cell, in a file that has a line for each.
    Value,
    LikeARow,
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    // With the boxes stated, the caller says that there is a grid.
    if page.source.given.is_some() {
        return None;
    }
    let run = run_from(page, start);
    let counts = run.iter().filter(|&&number| number == Number::Count).count();
    let rows = run.iter().filter(|&&number| number == Number::LikeARow).count();
    if run.len() < FEWEST_LINES
        || counts * 2 <= run.len()
        || rows * LINES_PER_ROW_BY_CHANCE > run.len()
    {
        return None;
    }
    let lines = &page.lines[start..start + run.len()];
    // A square of digits is left to be refused as a grid that clashes, with the flag that reads it.
    if lines.iter().all(|line| line.text.trim().len() == lines.len() && is_digits(line.text.trim()))
    {
        return None;
    }
    Some(passed_over(page, start..start + run.len(), "counts::read: each line is a count"))
}

/// The number of each line from `start` on, as far as any grid below them.
fn run_from(page: &Page, start: usize) -> Vec<Number> {
    let mut run = Vec::new();
    for index in (start..page.lines.len()).take(MOST_LINES) {
        let Some(number) = number_in(page.text(index)) else { break };
        run.push(number);
        if run.ends_with(&[Number::LikeARow; ROWS_THAT_END_COUNTS]) {
            break;
        }
    }
    while run.last() == Some(&Number::LikeARow) {
        run.pop();
    }
    run
}

/// What a line's number is, if the line has only that and a name.
fn number_in(text: &str) -> Option<Number> {
    let words = text.split([' ', '\t', ',', ';', '=']).map(|word| word.trim_end_matches(':'));
    let mut numbers = Vec::new();
    for word in words.filter(|word| !word.is_empty()) {
        if is_digits(word) && numbers.len() < 2 {
            numbers.push(word);
        } else if !is_name(word, text) {
            return None;
        }
    }
    let longest = numbers.iter().copied().max_by_key(|number| number.len())?;
    // Nobody pads a count with zeros. Two numbers may be the halves of one row.
    let is_padded = numbers.iter().any(|number| number.len() > 1 && number.starts_with('0'));
    if is_padded || is_like_a_row(longest) || is_like_a_row(&numbers.concat()) {
        return Some(Number::LikeARow);
    }
    let is_value = longest.parse().is_ok_and(|number: usize| number <= HIGHEST_NUMBER);
    Some(if is_value { Number::Value } else { Number::Count })
}

/// A word with two letters that are no holes, or part of the date that a line starts with.
fn is_name(word: &str, line: &str) -> bool {
    let mut letters = word.chars().filter(|c| c.is_alphabetic() && !matches!(c, 'x' | 'X'));
    letters.nth(1).is_some() || (starts_with_date(line) && word.contains(['-', ':']))
}

fn is_like_a_row(digits: &str) -> bool {
    let digits = digits.as_bytes();
    digits.len() >= SHORTEST_ROW && (are_values_of_a_row(digits) || are_labels_of_a_row(digits))
}

fn are_values_of_a_row(digits: &[u8]) -> bool {
    // The row may have lost a cell.
    let highest = digits.len() + 1;
    digits.iter().enumerate().all(|(place, &digit)| {
        digit == b'0' || (usize::from(digit - b'0') <= highest && !digits[..place].contains(&digit))
    })
}

fn are_labels_of_a_row(digits: &[u8]) -> bool {
    let pairs = digits.windows(2).filter(|pair| pair[0] == pair[1]).count();
    pairs * LABELS_PER_PAIR >= digits.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::{PUZZLE, rows};
    use crate::read::typed::{self, lines, page};

    const COUNTS: &str = "easy 4817\nmedium 2093\nhard 7161\nexpert 9528\nevil 3970\n";

    fn are_counts(text: &str) -> bool {
        read(&page(&lines(text)), 0).is_some()
    }

    #[test]
    fn counts_are_no_puzzle() {
        assert!(typed::read(COUNTS)[0].contains("no puzzle found"));
        assert!(typed::read("48170\n20939\n7161\n95287\n39701")[0].contains("no puzzle found"));
    }

    #[test]
    fn a_grid_below_counts_is_read() {
        let grid = rows(&PUZZLE.replace('.', "0"), "\n");
        assert_eq!(typed::read(&format!("{COUNTS}{grid}")), [PUZZLE]);
    }

    #[test]
    fn counts_are_four_lines_of_which_few_are_like_rows() {
        assert!(are_counts("48179\n1020\n7161\n9528"));
        assert!(!are_counts("4817\n7161\n9528"));
        assert!(!are_counts("48179\n1020\n1122\n7161\n9528"));
    }
}
