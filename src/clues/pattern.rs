//! The cells on which clues may lie.

use std::{fmt, str::FromStr};

use crate::puzzle::{Board, Cell};

/// Characters that draw a frame or part one cell from the next.
const SEPARATORS: [char; 7] = ['|', '+', '-', '=', ',', ';', '\u{feff}'];

/// Some marked cells of a board. In its text, `.` and `0` are empty cells, and any other symbol marks
/// one. Spaces, frames and comments that start with `# ` are passed over.
///
/// ```
/// let pattern: sudoku_lp::CluePattern = "x... ..x. .x.. ...x".parse()?;
/// assert_eq!((pattern.cell_count(), pattern.clue_count()), (16, 4));
/// # Ok::<(), sudoku_lp::CluePatternError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CluePattern {
    /// In reading order.
    is_marked: Vec<bool>,
}

/// Why a pattern cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CluePatternError {
    /// The text has no cell at all.
    #[error("the pattern has no cells; write `x` for a clue and `.` for an empty cell")]
    Empty,
    /// The pattern has the first number of cells, and the board has the second.
    #[error("the pattern has {0} cells, and the grid has {1}; give `x` or `.` for each cell")]
    Size(usize, usize),
}

impl CluePattern {
    /// All its cells, marked or not.
    pub fn cell_count(&self) -> usize {
        self.is_marked.len()
    }

    /// Its marked cells.
    pub fn clue_count(&self) -> usize {
        self.is_marked.iter().filter(|&&is_marked| is_marked).count()
    }

    /// The marked cells, in reading order.
    pub(crate) fn cells_on(&self, board: &Board) -> Result<Vec<Cell>, CluePatternError> {
        if self.cell_count() != board.cell_count() {
            return Err(CluePatternError::Size(self.cell_count(), board.cell_count()));
        }
        Ok(board.cells().filter(|&cell| self.is_marked[board.index(cell)]).collect())
    }
}

impl FromStr for CluePattern {
    type Err = CluePatternError;

    fn from_str(text: &str) -> Result<Self, CluePatternError> {
        let mut is_marked = Vec::new();
        for line in text.lines().filter(|line| !is_comment(line)) {
            let symbols = line.chars().filter(|&symbol| !is_separator(symbol));
            is_marked.extend(symbols.map(|symbol| symbol != '.' && symbol != '0'));
        }
        if is_marked.is_empty() {
            return Err(CluePatternError::Empty);
        }
        Ok(Self { is_marked })
    }
}

impl fmt::Display for CluePattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.is_marked.iter().try_for_each(|&marked| f.write_str(if marked { "x" } else { "." }))
    }
}

/// `#` is a usual mark for a cell too, so a comment must have a word.
fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix("# ") else { return false };
    rest.split_whitespace().any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 1)
}

fn is_separator(symbol: char) -> bool {
    let draws_a_box = ('\u{2500}'..='\u{257f}').contains(&symbol);
    symbol.is_whitespace() || draws_a_box || SEPARATORS.contains(&symbol)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_framed_grid_is_the_same_pattern_as_its_line() {
        let framed = "# A cross\n# . | . 7\n0 ♥ | x .\n----+----\n. x | x .\nx . | . x\n";
        assert_eq!(framed.parse(), "x..x.xx..xx.x..x".parse::<CluePattern>());
    }

    #[test]
    fn a_pattern_must_fit_its_board() {
        let pattern: CluePattern = "x..x".parse().unwrap();
        assert_eq!(pattern.cells_on(&Board::square(4)), Err(CluePatternError::Size(4, 16)));
        assert_eq!("| -- |".parse::<CluePattern>(), Err(CluePatternError::Empty));
    }
}
