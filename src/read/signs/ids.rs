//! Which field of a record is its id, and which is its solution.
//!
//! ```text
//! id,puzzle,solution          a header, or the keys of an object, name them
//! 007,53..7....6..195…        with no names, the one field before the puzzle is its id
//! ```

use crate::read::entry::Found;
use crate::read::names::names_a_solution;
use crate::read::signs::fields::CELLS_OF_A_4X4;

/// The names for an id, the likeliest first, in lower case and without separators.
const ID_NAMES: [&str; 10] =
    ["id", "puzzleid", "sudokuid", "gameid", "uuid", "name", "key", "number", "no", "#"];
/// Under these names, whatever stands there is meant as the solution.
const PLAIN_SOLUTION_NAMES: [&str; 2] = ["solution", "answer"];

/// The place of the likeliest name for an id.
pub(crate) fn id_among<'a>(names: impl Iterator<Item = &'a str>) -> Option<usize> {
    let ranked = names.enumerate().filter_map(|(place, name)| Some((rank_as_id(name)?, place)));
    ranked.min().map(|(_, place)| place)
}

fn rank_as_id(name: &str) -> Option<usize> {
    let bare = name.replace([' ', '_', '-', '.'], "").to_lowercase();
    ID_NAMES.iter().position(|known| *known == bare)
}

/// Whether a name says plainly that it holds the solution.
pub(crate) fn is_plain_solution_name(name: &str) -> bool {
    PLAIN_SOLUTION_NAMES.iter().any(|known| name.trim().eq_ignore_ascii_case(known))
}

/// The place of the likeliest name for a solution.
pub(crate) fn solution_among(names: &[&str]) -> Option<usize> {
    let plain = names.iter().position(|name| is_plain_solution_name(name));
    plain.or_else(|| names.iter().position(|name| names_a_solution(name)))
}

/// Whether a value is meant as a solution. Under a name such as `solutions` or `solved_at`, it may be a
/// count or a date.
pub(crate) fn is_meant_as_solution(text: &str, has_plain_name: bool) -> bool {
    let is_cells = text.chars().all(|symbol| symbol.is_ascii_alphanumeric());
    if has_plain_name { !text.is_empty() } else { is_cells && text.len() >= CELLS_OF_A_4X4 }
}

/// The text before a puzzle on its line, if that is one field.
pub(crate) fn id_before(start_of_line: &str) -> Option<&str> {
    let field = start_of_line.trim_matches([' ', '\t', ',', ';', ':', '|', '"', '\'']);
    let is_one_field = !field.contains(['\t', ',', ';', '|', '=', '(', '[', '{']);
    (is_one_field && field.contains(char::is_alphanumeric)).then_some(field)
}

/// Gives a puzzle, or the fault in its place, an id.
pub(crate) fn set_id(found: &mut Found, id: &str) {
    if id.is_empty() {
        return;
    }
    match found {
        Ok(entry) => entry.id = Some(id.into()),
        Err(fault) => fault.id = Some(id.into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_is_preferred_to_a_name() {
        assert_eq!(id_among(["Name", "puzzle", "Puzzle_ID"].into_iter()), Some(2));
        assert_eq!(id_among(["grid", "valid"].into_iter()), None);
    }

    #[test]
    fn only_one_field_before_a_puzzle_is_its_id() {
        assert_eq!(id_before("\"007\",\""), Some("007"));
        assert_eq!(id_before("Grid 01: "), Some("Grid 01"));
        for start in ["", "| ", "7,easy,", "puzzle = '"] {
            assert_eq!(id_before(start), None, "{start}");
        }
    }
}
