//! A grid typed at a terminal. A row of the wrong length is asked for again at once, so that the
//! rows before it need not be. What is pasted comes with no pause, and is left to the reader.

use sudoku_lp::Shape;

use crate::cli::messages::say;

const USUAL_SIZE: usize = 9;
/// A first row of one of these lengths is taken for a mistyped row of a 9×9.
const SLIPS: [usize; 4] = [5, 7, 8, 10];
/// A line with more cells than this is a whole puzzle.
const LONGEST_ROW: usize = 30;

/// A line with fewer cells than this starts no grid.
const SHORTEST_ROW: usize = 4;

pub struct Typing {
    /// The size that `--box` gives.
    stated: Option<usize>,
    /// `None` between grids.
    grid: Option<PartialGrid>,
    /// The last line, until it is known whether a pause follows it.
    held: Vec<u8>,
}

/// A grid of which some rows have been typed.
#[derive(Clone, Copy)]
struct PartialGrid {
    width: usize,
    rows: usize,
}

/// How many cells a line has, if it has nothing else.
fn cells_in(line: &[u8]) -> Option<usize> {
    let text = str::from_utf8(line).ok()?;
    let words =
        Vec::from_iter(text.split([' ', '\t', '|', '\r', '\n']).filter(|word| !word.is_empty()));
    let joined = words.concat();
    if !joined.bytes().all(|byte| byte.is_ascii_digit() || b"._*x".contains(&byte)) {
        return None;
    }
    // Many words are one cell each, as in `5 3 . . 7`. A few are runs of cells, as in `53. .7. ...`.
    let is_spaced = words.len() > USUAL_SIZE / 2;
    let count = if is_spaced { words.len() } else { joined.len() };
    if count == 0 || count > LONGEST_ROW {
        return None;
    }
    Some(count)
}

impl Typing {
    pub fn start(shape: Option<Shape>) -> Self {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        say(&format!(
            "type or paste a grid: nine rows, or 81 cells on one line, with 0 or . for a hole; end with {end}"
        ));
        Self { stated: shape.map(Shape::size), grid: None, held: Vec::new() }
    }

    /// Keeps this line back, and returns the one before.
    pub fn hold(&mut self, line: Vec<u8>) -> Vec<u8> {
        let before = std::mem::replace(&mut self.held, line);
        if let Some(cells) = cells_in(&before) {
            self.count_row(cells);
        }
        before
    }

    /// A row of another width starts a new grid, and a grid ends when it is square.
    fn count_row(&mut self, width: usize) {
        let rows = match self.grid {
            Some(grid) if grid.width == width => grid.rows + 1,
            _ => 1,
        };
        let is_unfinished = rows < width && width >= SHORTEST_ROW;
        self.grid = if is_unfinished { Some(PartialGrid { width, rows }) } else { None };
    }

    /// After a pause: the last line, unless it is a row that must be typed again.
    pub fn check(&mut self) -> Vec<u8> {
        if let Some(complaint) = self.complaint() {
            say(&complaint);
            self.held.clear();
        }
        self.hold(Vec::new())
    }

    /// What is wrong with the held line, if it is a row of the wrong length.
    fn complaint(&self) -> Option<String> {
        let cells = cells_in(&self.held)?;
        let PartialGrid { width, rows } = match self.grid {
            Some(grid) => grid,
            None => PartialGrid { width: self.width_of_new_grid(cells), rows: 0 },
        };
        let is_whole_puzzle = rows == 0 && cells == width * width;
        if cells == width || is_whole_puzzle {
            return None;
        }
        let row = rows + 1;
        let other_size = if rows == 0 { ", or pass --box for another size" } else { "" };
        Some(format!("row {row} has {cells} cells, not {width}; type that row again{other_size}"))
    }

    /// The width that was meant by a first row with this many cells.
    fn width_of_new_grid(&self, cells: usize) -> usize {
        match self.stated {
            Some(size) => size,
            None if SLIPS.contains(&cells) => USUAL_SIZE,
            None => cells,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_counted_whether_spaced_or_in_runs() {
        assert_eq!(cells_in(b"53. .7. ...\n"), Some(9));
        assert_eq!(cells_in(b"10 3 . . 7 12\n"), Some(6));
        assert_eq!(cells_in(b"Monday\n"), None);
    }

    #[test]
    fn a_short_row_is_named() {
        let mut typing = Typing { stated: None, grid: None, held: Vec::new() };
        typing.hold(b"53..7....\n".to_vec());
        assert_eq!(typing.complaint(), None);
        typing.hold(b"6..195..\n".to_vec());
        assert_eq!(typing.complaint().unwrap(), "row 2 has 8 cells, not 9; type that row again");
    }
}
