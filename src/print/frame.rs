//! Lays cells out in a grid of characters.

use crate::puzzle::{Cell, Puzzle};

#[derive(Clone, Copy)]
pub(super) struct Look {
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
    let size = puzzle.size();
    let texts: Vec<_> = Cell::all(size).map(text_of).collect();
    let widest = texts.iter().map(String::len).max().unwrap_or(1);
    let is_jigsaw = puzzle.rulebook.regions.is_some();
    let has_brackets = is_jigsaw || !marked.is_empty();
    let cell = |cell: Cell| {
        let text = &texts[cell.index(size)];
        let is_marked = marked.contains(&cell);
        let codes = match (look.color, is_marked, puzzle.clues.get(cell)) {
            (true, true, _) => ("\x1b[1;31m", "\x1b[0m"),
            (true, false, Some(_)) => ("\x1b[1m", "\x1b[0m"),
            _ => ("", ""),
        };
        let brackets = match (is_marked, has_brackets) {
            (true, _) => ("[", "]"),
            (false, true) => (" ", " "),
            (false, false) => ("", ""),
        };
        [&" ".repeat(widest - text.len()), brackets.0, codes.0, text, codes.1, brackets.1].concat()
    };
    let lines = if is_jigsaw {
        regions(puzzle, widest + 2, cell)
    } else {
        boxes(puzzle, look, widest, has_brackets, cell)
    };
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn boxes(
    puzzle: &Puzzle,
    look: Look,
    widest: usize,
    has_brackets: bool,
    text: impl Fn(Cell) -> String,
) -> Vec<String> {
    let (size, height, width) =
        (puzzle.size(), puzzle.shape().box_rows(), puzzle.shape().box_columns());
    let (gap, cell_width) = if has_brackets { ("", widest + 2) } else { (" ", widest) };
    let across = |parts: Vec<String>, fill: &str, bar: &str| {
        let inner = parts.join(&[fill, bar, fill].concat());
        if look.is_framed { [bar, fill, &inner, fill, bar].concat() } else { inner }
    };
    let rule = across(
        vec!["-".repeat(width * (cell_width + gap.len()) - gap.len()); height],
        &"-".repeat(gap.len()),
        "+",
    );
    let mut lines = Vec::new();
    for y in 0..size {
        if y % height == 0 && (y > 0 || look.is_framed) {
            lines.push(rule.clone());
        }
        let cells = Vec::from_iter((0..size).map(|x| text(Cell::at(y, x))));
        lines.push(across(cells.chunks(width).map(|in_box| in_box.join(gap)).collect(), gap, "|"));
    }
    lines.extend(look.is_framed.then_some(rule));
    lines
}

/// A wall wherever two cells are in different regions.
fn regions(puzzle: &Puzzle, cell_width: usize, text: impl Fn(Cell) -> String) -> Vec<String> {
    let size = puzzle.size();
    // Counted from 1, so that the rows and columns just outside the grid have numbers too.
    let region = |y: usize, x: usize| {
        ((1..=size).contains(&y) && (1..=size).contains(&x))
            .then(|| puzzle.rulebook.region_of(Cell::at(y - 1, x - 1)))
    };
    let wall_below = |y, x| region(y, x) != region(y + 1, x);
    let wall_right = |y, x| region(y, x) != region(y, x + 1);
    let mut lines = Vec::new();
    for y in 0..=size {
        let (mut row, mut below) = (String::new(), String::new());
        for x in 0..=size {
            if x > 0 {
                row.extend((y > 0).then(|| text(Cell::at(y - 1, x - 1))));
                below.push_str(&if wall_below(y, x) { "-" } else { " " }.repeat(cell_width));
            }
            row.push(if wall_right(y, x) { '|' } else { ' ' });
            below.push(
                match (
                    wall_below(y, x) || wall_below(y, x + 1),
                    wall_right(y, x) || wall_right(y + 1, x),
                ) {
                    (true, true) => '+',
                    (true, false) => '-',
                    (false, true) => '|',
                    (false, false) => ' ',
                },
            );
        }
        lines.extend((y > 0).then_some(row).into_iter().chain([below]));
    }
    lines
}
