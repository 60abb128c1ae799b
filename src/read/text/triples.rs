//! The *triples* on one line: three small numbers that give a clue's row, column and value.
//!
//! ```text
//! 1,6,9      initial(1,6,9).      <1,6,9>, <2,1,4>      r1c6=9      x[1][6][9] == 1
//! ```

use super::fixings::fixing;
use crate::read::cells::clue_list::{HIGHEST_NUMBER, Triple};
use crate::read::cells::separators::has_blank_holes;

/// A triple with a margin on each side. More fields are a sheet's row that has three values.
const MOST_FIELDS: usize = 5;
/// `1-6-9` is a triple, and `1-6-9-` a row of a 6×6.
const MOST_DASHES: usize = 2;
/// Where a line has several triples, each has one of these.
const GROUP_MARKS: [char; 5] = ['(', '<', '{', '[', '='];

/// The triples on a line: one alone, or several that each have their own brackets.
pub(super) fn triples(text: &str) -> Option<Vec<Triple>> {
    if let Some(triple) = fixing(text) {
        return Some(vec![triple]);
    }
    if has_marks_of_a_grid(text) || is_row_of_a_sheet(text) || is_row_with_holes(text) {
        return None;
    }
    let numbers = small_numbers(text)?;
    let (triples, rest) = numbers.as_chunks::<3>();
    let most = text.matches(GROUP_MARKS).count().max(1);
    if triples.is_empty() || triples.len() > most || !rest.is_empty() {
        return None;
    }
    Some(triples.to_vec())
}

/// Whether a line has holes, bars or a closing tag. A dot that ends one of clingo's facts is no hole.
fn has_marks_of_a_grid(text: &str) -> bool {
    let inner = text.trim_end().trim_end_matches('.');
    inner.contains(['|', '*', '?']) || inner.contains("</") || inner.replace(").", "").contains('.')
}

/// Whether a line is digits among marks for holes, as `--6-2--9-` is.
fn is_row_with_holes(text: &str) -> bool {
    const HOLES: [char; 5] = ['-', '_', '+', 'x', 'X'];
    let is_only_cells =
        text.chars().all(|c| c.is_ascii_digit() || HOLES.contains(&c) || " ,\"'[]".contains(c));
    is_only_cells && text.matches(HOLES).count() > MOST_DASHES
}

/// A sheet's row with three values has empty fields between them or round them.
fn is_row_of_a_sheet(text: &str) -> bool {
    if text.contains(GROUP_MARKS) {
        return false;
    }
    has_blank_holes(text)
        || text.split(['\t', ',', ';']).count() > MOST_FIELDS
        || text.trim().split(' ').count() > MOST_FIELDS
}

/// The numbers on a line that are not part of a name, if they are all small.
fn small_numbers(text: &str) -> Option<Vec<usize>> {
    let code = text.split('%').next()?;
    let left_side = code.split("==").next()?;
    let words = left_side.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let numbers = words.filter(|word| is_number_or_cell(word));
    let numbers = numbers.flat_map(|word| word.split(char::is_alphabetic));
    numbers.filter(|digits| !digits.is_empty()).map(small_number).collect()
}

/// `9` or `r1c6`, but not `x1`.
fn is_number_or_cell(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit() || b"rcRC".contains(&byte))
}

fn small_number(digits: &str) -> Option<usize> {
    // `007` is three cells of a row.
    if digits.len() > 1 && digits.starts_with('0') {
        return None;
    }
    digits.parse().ok().filter(|&number| number <= HIGHEST_NUMBER)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clue_has_many_spellings() {
        for text in ["1,6,9", "initial(1,6,9).", "<1,6,9>", "r1c6=9", "x[1][6][9] == 1"] {
            assert_eq!(triples(text), Some(vec![[1, 6, 9]]), "{text}");
        }
    }

    #[test]
    fn more_than_five_fields_are_a_row() {
        assert!(triples(",1,6,9,").is_some());
        assert!(triples(",1,6,9,,").is_none());
    }

    #[test]
    fn three_dashes_are_holes() {
        assert!(triples("1-6-9").is_some());
        assert!(triples("1-6-9-").is_none());
        assert!(triples("--4-1--7-").is_none());
    }
}
