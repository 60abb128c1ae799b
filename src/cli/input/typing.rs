//! A grid typed at a terminal. A row of the wrong length is asked for again at once, so that the
//! rows before it need not be. What is pasted comes with no pause, and is left to the reader.

use sudoku_lp::Shape;

use crate::cli::messages::say;

const USUAL_SIZE: usize = 9;
/// A first row of one of these lengths is taken for a mistyped row of a 9×9.
const SLIPS: [usize; 4] = [5, 7, 8, 10];
/// A line with more cells than this is a whole puzzle.
const LONGEST_ROW: usize = 30;

pub struct Typing {
    stated: Option<usize>,
    /// The cells in each row of the grid so far, and how many rows it has.
    grid: Option<(usize, usize)>,
    /// The last line, until it is known whether a pause follows it.
    held: Vec<u8>,
}

/// The cells on a line that has nothing else.
fn cells_in(line: &[u8]) -> Option<usize> {
    let words = Vec::from_iter(
        str::from_utf8(line)
            .ok()?
            .split([' ', '\t', '|', '\r', '\n'])
            .filter(|word| !word.is_empty()),
    );
    let is_cells =
        |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit() || b"._*x".contains(&byte));
    let is_spaced = words.len() > USUAL_SIZE / 2;
    let count = if is_spaced { words.len() } else { words.concat().len() };
    (words.iter().all(is_cells) && (1..=LONGEST_ROW).contains(&count)).then_some(count)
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
            let rows =
                self.grid.filter(|&(width, _)| width == cells).map_or(0, |(_, rows)| rows) + 1;
            self.grid = (rows < cells && cells > 3).then_some((cells, rows));
        }
        before
    }

    /// After a pause: the last line, unless it is a row that must be typed again.
    pub fn check(&mut self) -> Vec<u8> {
        if let Some(cells) = cells_in(&self.held) {
            let usual = self.stated.or(SLIPS.contains(&cells).then_some(USUAL_SIZE));
            let (width, rows) = self.grid.unwrap_or((usual.unwrap_or(cells), 0));
            if cells != width && (rows > 0 || cells != width * width) {
                let other_size = if rows == 0 { ", or pass --box for another size" } else { "" };
                say(&format!(
                    "row {} has {cells} cells, not {width}; type that row again{other_size}",
                    rows + 1
                ));
                self.held.clear();
            }
        }
        self.hold(Vec::new())
    }
}
