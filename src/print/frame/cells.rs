//! The text of each cell, padded to one width, with its brackets and its colour.

use crate::puzzle::{Cell, Puzzle};

const BOLD: &str = "\x1b[1m";
const BOLD_RED: &str = "\x1b[1;31m";
const RESET: &str = "\x1b[0m";

pub(super) struct Cells<'a> {
    puzzle: &'a Puzzle,
    /// In reading order.
    texts: Vec<String>,
    widest: usize,
    marked: &'a [Cell],
    color: bool,
    /// Whether each cell has a character on each side: a bracket if it is marked, or else a space.
    has_sides: bool,
}

impl<'a> Cells<'a> {
    pub fn new(puzzle: &'a Puzzle, texts: Vec<String>, marked: &'a [Cell], color: bool) -> Self {
        let widest = texts.iter().map(String::len).max().unwrap_or(1);
        let has_sides = puzzle.rulebook.regions.is_some() || !marked.is_empty();
        Self { puzzle, texts, widest, marked, color, has_sides }
    }

    /// The columns that each cell takes on a terminal.
    pub fn width(&self) -> usize {
        if self.has_sides { self.widest + "[]".len() } else { self.widest }
    }

    /// What keeps two cells of a box apart.
    pub fn gap(&self) -> &'static str {
        if self.has_sides { "" } else { " " }
    }

    pub fn text(&self, cell: Cell) -> String {
        let text = &self.texts[self.puzzle.board().index(cell)];
        let is_marked = self.marked.contains(&cell);
        let (before, after) = if is_marked {
            ("[", "]")
        } else if self.has_sides {
            (" ", " ")
        } else {
            ("", "")
        };
        let (color_on, color_off) = if self.color && is_marked {
            (BOLD_RED, RESET)
        } else if self.color && self.puzzle.clues.filled_value(cell).is_some() {
            (BOLD, RESET)
        } else {
            ("", "")
        };
        let padding = " ".repeat(self.widest - text.len());
        [&padding, before, color_on, text, color_off, after].concat()
    }
}
