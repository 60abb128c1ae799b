//! Lays cells out in a grid of characters.
//!
//! `cells.rs` pads each cell's text to one width. `boxes.rs` then draws lines between rectangular
//! boxes, or `regions.rs` draws walls between a jigsaw's regions.

mod boxes;
mod cells;
mod regions;

use crate::puzzle::{Cell, Puzzle};
use cells::Cells;

#[derive(Clone, Copy)]
pub(super) struct Look {
    /// Whether boxes have a line round the outside of the board. A jigsaw always has one.
    pub is_framed: bool,
    pub color: bool,
}

/// Draws the text of each cell. Marked cells get brackets, which show without colour too.
pub(super) fn draw(
    puzzle: &Puzzle,
    look: Look,
    marked: &[Cell],
    text_of: impl Fn(Cell) -> String,
) -> String {
    let texts = puzzle.board().cells().map(text_of).collect();
    let cells = Cells::new(puzzle, texts, marked, look.color);
    let lines = if puzzle.rulebook.regions.is_some() {
        regions::lines(puzzle, &cells)
    } else {
        boxes::lines(puzzle, &cells, look.is_framed)
    };
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(is_framed: bool, marked: &[Cell]) -> String {
        let puzzle: Puzzle = "1243342143122134".parse().unwrap();
        let look = Look { is_framed, color: false };
        draw(&puzzle, look, marked, |cell| puzzle.clues.value(cell).to_string())
    }

    #[test]
    fn a_frame_goes_round_every_box() {
        let expected = "\
+-----+-----+
| 1 2 | 4 3 |
| 3 4 | 2 1 |
+-----+-----+
| 4 3 | 1 2 |
| 2 1 | 3 4 |
+-----+-----+
";
        assert_eq!(drawn(true, &[]), expected);
    }

    #[test]
    fn without_a_frame_lines_stand_only_between_boxes() {
        assert_eq!(drawn(false, &[]), "1 2 | 4 3\n3 4 | 2 1\n----+----\n4 3 | 1 2\n2 1 | 3 4\n");
    }

    #[test]
    fn brackets_take_the_place_of_the_gaps() {
        assert_eq!(drawn(true, &[Cell::at(0, 1)]).lines().nth(1), Some("| 1 [2]| 4  3 |"));
    }
}
