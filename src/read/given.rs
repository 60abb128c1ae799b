//! The solution that stands beside a puzzle in its record. It is checked, and never used to solve.

use super::error::quoted;
use crate::puzzle::{Grid, Puzzle};

#[derive(Clone, Debug)]
pub(crate) enum GivenSolution {
    /// A full grid that a layout read.
    Grid(Grid),
    /// What stands under a name for the solution, which may be anything.
    Text(String),
}

impl GivenSolution {
    /// The first thing that is wrong with it as a solution of a puzzle.
    pub fn check(&self, puzzle: &Puzzle) -> Result<(), String> {
        let verdict = match self {
            Self::Grid(grid) => puzzle.verify(grid),
            Self::Text(text) => match full_grid(text, puzzle) {
                Some(grid) => puzzle.verify(&grid),
                None => return Err(format!("{} is no full grid of its size", quoted(text))),
            },
        };
        verdict.map_err(|violation| violation.to_string())
    }
}

/// A text with a value for each cell, as numbers between separators or as one character each.
fn full_grid(text: &str, puzzle: &Puzzle) -> Option<Grid> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let characters = text.matches(|c: char| c.is_ascii_alphanumeric());
    let values = values_of(words, puzzle).or_else(|| values_of(characters, puzzle))?;
    Some(Grid::on(puzzle.board(), values))
}

/// `None` unless there is a value for each cell.
fn values_of<'a>(tokens: impl Iterator<Item = &'a str>, puzzle: &Puzzle) -> Option<Vec<u8>> {
    let mut values = Vec::with_capacity(puzzle.board().cell_count());
    for token in tokens {
        match puzzle.value_of(token) {
            Some(value) => values.push(value),
            // Between overlapping grids, a 0 stands where there is no cell.
            None if token == "0" && !puzzle.board().is_one_grid() => {}
            None => return None,
        }
    }
    (values.len() == puzzle.board().cell_count()).then_some(values)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(text: &str) -> Result<(), String> {
        GivenSolution::Text(text.into()).check(&"1.....2..3.....4".parse().unwrap())
    }

    #[test]
    fn a_solution_is_right_however_its_cells_are_parted() {
        for text in
            ["1243342143122134", "1243 3421 4312 2134", "[[1,2,4,3],[3,4,2,1],[4,3,1,2],[2,1,3,4]]"]
        {
            assert_eq!(verdict(text), Ok(()));
        }
    }

    #[test]
    fn anything_else_is_wrong_with_its_cause() {
        assert_eq!(verdict("2143342143122134").unwrap_err(), "r1c1 holds 2 but its clue is 1");
        for text in ["124334214312213", "124334214312213.", "1243342143122135", "TODO"] {
            assert!(verdict(text).unwrap_err().contains("no full grid"), "{text}");
        }
    }
}
