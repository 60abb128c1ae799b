//! A whole board as one field of a line, or as a list in a literal.

use super::choice::choose;
use super::overlay::Rows;
use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::entry::Found;
use crate::read::input::Source;
use crate::read::literal::node::Node;

/// A longer string in a list is no cell, and may be a whole puzzle.
const LONGEST_VALUE: usize = 2;

/// A character for each cell, or one for each value of each cell.
pub(crate) fn read_field(field: &str, source: Source) -> Option<Found> {
    if field.len() <= source.size().pow(2) || !field.is_ascii() {
        return None;
    }
    let read = |cells: Vec<&str>| choose(&Rows { tokens: vec![cells], ..Rows::default() }, source);
    let choice = read(field.matches(|_| true).collect())
        .or_else(|| read(pencil_marks(field)?.iter().map(String::as_str).collect()))?;
    Some(choice.found)
}

/// Each cell's candidates, from nine characters for each.
fn pencil_marks(field: &str) -> Option<Vec<String>> {
    let candidates = |cell: &[u8]| {
        let is_in_place =
            cell.iter().zip(b'1'..).all(|(&byte, digit)| [digit, b'.'].contains(&byte));
        let digits = String::from_utf8_lossy(cell).replace('.', "");
        (cell.len() == HIGHEST_DIGIT && is_in_place && !digits.is_empty()).then_some(digits)
    };
    field.as_bytes().chunks(HIGHEST_DIGIT).map(candidates).collect()
}

/// A list of rows or of cells.
pub(crate) fn read_list(node: &Node, source: Source) -> Option<Found> {
    let items = node.items().filter(|items| items.len() > source.size())?;
    let rows = match cells_in(node) {
        Some(all) => vec![all],
        None => items.iter().map(cells_in).collect::<Option<_>>()?,
    };
    let tokens = rows.iter().map(|row| row.iter().map(String::as_str).collect()).collect();
    let choice = choose(&Rows { tokens, ..Rows::default() }, source)?;
    (choice.rows_taken == rows.len()).then_some(choice.found)
}

/// The tokens of a list that holds only cells.
fn cells_in(list: &Node) -> Option<Vec<String>> {
    let token = |cell: &Node| match cell.text() {
        Some(text) if text.len() > LONGEST_VALUE => None,
        _ => cell.token(),
    };
    list.items()?.iter().map(token).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::literal::parser::parse;

    #[test]
    fn each_pencil_mark_has_its_own_place() {
        assert_eq!(pencil_marks("1.3......12345678.").unwrap(), ["13", "12345678"]);
        assert_eq!(pencil_marks("31......."), None);
    }

    #[test]
    fn a_cell_has_at_most_two_characters() {
        assert_eq!(cells_in(&parse(r#"[1, null, "12"]"#, 1).unwrap()).unwrap(), ["1", "", "12"]);
        assert_eq!(cells_in(&parse(r#"[1, null, "123"]"#, 1).unwrap()), None);
    }
}
