//! A SAT solver's answer to our own CNF, whose variables have numbers and no names.

use super::export::presolved_columns;
use crate::puzzle::{Clue, Puzzle, Shape};

const USUAL_SIZE: usize = 9;

/// Whether each variable is true, in order.
pub(super) struct Assignment(Vec<bool>);

/// What a SAT solver wrote, in the competitions' format or in MiniSat's.
pub(super) enum SatAnswer {
    Satisfiable(Assignment),
    Unsatisfiable,
}

impl SatAnswer {
    /// `None` if the text is something else.
    pub fn read(text: &str) -> Option<Self> {
        let mut lines = text.lines().map(str::trim);
        let is_satisfiable = lines.find_map(|line| match line {
            "s SATISFIABLE" | "SAT" => Some(true),
            "s UNSATISFIABLE" | "UNSAT" => Some(false),
            _ => None,
        })?;
        if !is_satisfiable {
            return Some(Self::Unsatisfiable);
        }
        let is_values =
            |line: &&str| line.starts_with(|c: char| "v-".contains(c) || c.is_ascii_digit());
        let words = lines.filter(is_values).flat_map(str::split_whitespace);
        let literals = Vec::from_iter(words.filter_map(|word| word.parse::<i32>().ok()));
        let mut values = vec![false; literals.len()];
        for literal in literals.into_iter().filter(|&literal| literal > 0) {
            values.get_mut(literal as usize - 1).into_iter().for_each(|value| *value = true);
        }
        Some(Self::Satisfiable(Assignment(values)))
    }
}

impl Assignment {
    /// Whether it starts with one true variable for each cell of so many, each with `size` values.
    fn is_whole_model(&self, cells: usize, size: usize) -> bool {
        let has_one = |cell: &[bool]| cell.iter().filter(|&&is_true| is_true).count() == 1;
        self.0.get(..cells * size).is_some_and(|cells| cells.chunks(size).all(has_one))
    }

    /// The side of the grid that it seems to be for.
    pub fn size(&self) -> usize {
        Shape::SIZES
            .rev()
            .find(|&size| self.is_whole_model(size * size, size))
            .unwrap_or(USUAL_SIZE)
    }

    /// The values that it puts in cells. A presolved model numbers only the variables that are
    /// left, so presolve is run again to learn which those are.
    pub fn clues(&self, puzzle: &Puzzle) -> Vec<Clue> {
        let (size, cells) = (puzzle.size(), puzzle.board().cell_count());
        let columns =
            (!self.is_whole_model(cells, size)).then(|| presolved_columns(puzzle)).flatten();
        let index = |column: usize| match &columns {
            Some(columns) => columns.get(column).map(|var| var.index()),
            None => Some(column),
        };
        let chosen = (0..self.0.len()).filter(|&column| self.0[column]).filter_map(index);
        let clue =
            |x: usize| Clue { cell: puzzle.board().cell(x / size), value: (x % size) as u8 + 1 };
        chosen.filter(|&x| x < cells * size).map(clue).collect()
    }
}
