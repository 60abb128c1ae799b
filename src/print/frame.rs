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
    let board = puzzle.board();
    let texts: Vec<_> = board.cells().map(text_of).collect();
    let widest = texts.iter().map(String::len).max().unwrap_or(1);
    let is_jigsaw = puzzle.rulebook.regions.is_some();
    let has_brackets = is_jigsaw || !marked.is_empty();
    let cell = |cell: Cell| {
        let text = &texts[board.index(cell)];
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
    let (board, shape) = (puzzle.board(), puzzle.shape());
    let (height, width) = (shape.box_rows(), shape.box_columns());
    let (gap, cell_width) = if has_brackets { ("", widest + 2) } else { (" ", widest) };
    let (bands, stacks) = (board.height() / height, board.width() / width);
    // Boxes are counted from 1, so that those just outside the board have numbers too.
    let has_box = |band: usize, stack: usize| {
        band.min(stack) > 0 && board.has(Cell::at((band - 1) * height, (stack - 1) * width))
    };
    let is_wall = |a: bool, b: bool| if look.is_framed { a || b } else { a && b };
    let wall_below = |band, stack| is_wall(has_box(band, stack), has_box(band + 1, stack));
    let wall_right = |band, stack| is_wall(has_box(band, stack), has_box(band, stack + 1));
    // Each box's part of a line has a margin on each side, and then the joint to the next.
    let across = |part: &dyn Fn(usize) -> (String, &'static str), joint: &dyn Fn(usize) -> char| {
        let mut line = String::from_iter(look.is_framed.then(|| joint(0)));
        for stack in 1..=stacks {
            let (inner, fill) = part(stack);
            let margin = fill.repeat(gap.len());
            line.extend([if look.is_framed || stack > 1 { &margin } else { "" }, &inner]);
            if look.is_framed || stack < stacks {
                line += &margin;
                line.push(joint(stack));
            }
        }
        line
    };
    let filled =
        |fill: &'static str| (fill.repeat(width * (cell_width + gap.len()) - gap.len()), fill);
    let rule_below = |band| {
        let is_met = |stack| wall_below(band, stack) || wall_below(band, stack + 1);
        let part = |stack| filled(if wall_below(band, stack) { "-" } else { " " });
        across(&part, &|stack| if is_met(stack) { '+' } else { ' ' })
    };
    let mut lines = Vec::from_iter(look.is_framed.then(|| rule_below(0)));
    for band in 1..=bands {
        for y in (band - 1) * height..band * height {
            let cells =
                |stack: usize| ((stack - 1) * width..stack * width).map(|x| text(Cell::at(y, x)));
            let part = |stack| match has_box(band, stack) {
                true => (Vec::from_iter(cells(stack)).join(gap), " "),
                false => filled(" "),
            };
            lines.push(across(&part, &|stack| if wall_right(band, stack) { '|' } else { ' ' }));
        }
        lines.extend((look.is_framed || band < bands).then(|| rule_below(band)));
    }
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
