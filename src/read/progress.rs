//! A player's entries and pencil marks, as they are typed beside a puzzle.
//!
//! ```text
//! r6c7=4 r1c1=6 r4c4=189        by name: two entries, and a cell with three pencil marks
//! 3 5 . 189 7 . . 2 6           or a *word* for each cell, where `.` has nothing noted
//! ```
//!
//! Only the puzzle says what a word means, since `12` is a value on a 16×16. So the words are kept as
//! they are until the puzzle is known.

use regex::regex;

use super::cells::interpret::side_of;
use super::entry::Entry;
use super::error::quoted;
use crate::limits::GaveUp;
use crate::puzzle::{Cell, Digits, Game, Grid, Puzzle, Shape};

const HOLES: [&str; 6] = [".", "0", "_", "-", "*", "?"];

/// How far a player has come: entries, and pencil marks.
///
/// ```
/// use sudoku_lp::{Progress, Question, Request, Status};
///
/// let mut request = Request::new(Question::Hint);
/// request.game = Progress::from_text("r1c2=2 r1c3=23");
/// assert_eq!(request.ask("1.....2..3.....4")[0].status(), Status::Mistake);
/// ```
#[derive(Clone, Debug)]
pub struct Progress(Form);

#[derive(Clone, Debug)]
enum Form {
    Read(Game),
    Named(Vec<NamedCell>),
    /// A word for each cell, in reading order.
    Words(Vec<String>),
}

#[derive(Clone, Debug)]
struct NamedCell {
    row: usize,
    column: usize,
    word: String,
}

impl Progress {
    /// All that a [`Reader`](crate::Reader) found in a grid: its values, and its pencil marks.
    pub fn of(entry: &Entry) -> Self {
        let grid = entry.progress().map_or_else(|| entry.puzzle.clues.clone(), |(_, grid)| grid);
        Self(Form::Read(Game { grid, marks: entry.puzzle.candidates.clone() }))
    }

    /// Reads the two forms that are no puzzle: cells by name, as in `r6c7=4 r4c4=189`, and a grid that
    /// has both holes and pencil marks. `None` for any other text, which is for a `Reader`.
    ///
    /// Pencil marks can also be parted by `/`, as in `9/10/12`. So `4/` is one mark, and no entry.
    pub fn from_text(text: &str) -> Option<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let lines = Vec::from_iter(text.lines().filter(|line| !line.starts_with('#')));
        named_cells(&lines.join(" "))
            .map(Form::Named)
            .or_else(|| words(&lines).map(Form::Words))
            .map(Self)
    }

    /// What it comes to on a puzzle, or why it does not fit. Cells by name amend the entries that
    /// came with the puzzle, and a whole grid replaces them.
    pub(crate) fn on(&self, puzzle: &Puzzle, entries: Option<Grid>) -> Result<Game, String> {
        let board = puzzle.board();
        let mut game = Game::without_marks(Grid::blank(board));
        match &self.0 {
            Form::Read(read) if read.grid.board() == board => return Ok(read.clone()),
            Form::Words(words) if words.len() == board.cell_count() => {
                for (cell, word) in board.cells().zip(words) {
                    note(&mut game, cell, word, puzzle)?;
                }
            }
            Form::Read(_) | Form::Words(_) => {
                return Err(GaveUp::WrongSize.to_string());
            }
            Form::Named(cells) => {
                game.grid = entries.unwrap_or(game.grid);
                for NamedCell { row, column, word } in cells {
                    let Some(cell) = board.cell_at(*row, *column) else {
                        return Err(format!(
                            "the entries name r{row}c{column}, which is not in the grid"
                        ));
                    };
                    note(&mut game, cell, word, puzzle)?;
                }
            }
        }
        Ok(game)
    }
}

/// `None` unless the text has cells by name, and nothing else.
fn named_cells(text: &str) -> Option<Vec<NamedCell>> {
    let pattern = regex!(r"[Rr]([0-9]{1,2})[Cc]([0-9]{1,2}) *= *([0-9A-Za-z/.]+)");
    let rest = pattern.replace_all(text, "");
    if rest.len() == text.len() || !rest.chars().all(|c| c.is_whitespace() || ",;".contains(c)) {
        return None;
    }
    let named = |found: regex::Captures| {
        let (row, column) = (found[1].parse().ok()?, found[2].parse().ok()?);
        Some(NamedCell { row, column, word: found[3].into() })
    };
    pattern.captures_iter(text).map(named).collect()
}

/// `None` unless the lines are a grid's cells, with pencil marks in some and holes in others.
fn words(lines: &[&str]) -> Option<Vec<String>> {
    let is_separator = |c: char| !c.is_ascii() || c.is_whitespace() || ",;|[]".contains(c);
    let rows = lines.iter().filter(|line| !line.contains("--") && !line.contains("=="));
    let words = Vec::from_iter(
        rows.flat_map(|row| row.split(is_separator)).filter(|word| !word.is_empty()),
    );
    let has_holes = words.iter().any(|word| HOLES.contains(word));
    let may_have_marks = words.iter().any(|word| word.len() > 1);
    let has_a_shape = side_of(words.len()).is_some() || may_fill_overlapping_grids(&words);
    let fits = has_holes && may_have_marks && has_a_shape && words.iter().copied().all(is_cell);
    fits.then(|| words.into_iter().map(String::from).collect())
}

fn is_cell(word: &str) -> bool {
    HOLES.contains(&word) || word.chars().all(|c| c.is_ascii_alphanumeric() || c == '/')
}

/// Overlapping grids make no square. So their words must have no letter, and one of them must be a
/// number too large for any value, which can only be pencil marks.
fn may_fill_overlapping_grids(words: &[&str]) -> bool {
    let is_marks =
        |word: &&str| word.parse().is_ok_and(|number: usize| number > *Shape::SIZES.end());
    words.len() > Shape::CLASSIC.size().pow(2)
        && words.iter().all(|word| !word.contains(char::is_alphabetic))
        && words.iter().any(is_marks)
}

/// Writes one cell's word into a game.
fn note(game: &mut Game, cell: Cell, word: &str, puzzle: &Puzzle) -> Result<(), String> {
    if let Some(value) = puzzle.value_of(word) {
        game.grid.set(cell, value);
        return Ok(());
    }
    game.grid.clear(cell);
    if HOLES.contains(&word) {
        return Ok(());
    }
    let Some(marks) = marks_in(word, puzzle) else {
        return Err(format!(
            "in the entries, {} at {cell} is neither a value nor pencil marks",
            quoted(word)
        ));
    };
    let board = puzzle.board();
    let unmarked = || vec![Digits::all(puzzle.size()); board.cell_count()];
    game.marks.get_or_insert_with(unmarked)[board.index(cell)] = marks;
    Ok(())
}

/// Pencil marks that are parted by `/`, or else have one character each. `None` if one is no value.
fn marks_in(word: &str, puzzle: &Puzzle) -> Option<Digits> {
    let marks: Option<Digits> = if word.contains('/') {
        let symbols = word.split('/').filter(|symbol| !symbol.is_empty());
        symbols.map(|symbol| puzzle.value_of(symbol)).collect()
    } else {
        word.chars().map(|symbol| puzzle.value_of(&symbol.to_string())).collect()
    };
    marks.filter(|marks| !marks.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn game(text: &str, size: usize) -> Result<Game, String> {
        Progress::from_text(text).unwrap().on(&Puzzle::empty(Shape::for_size(size).unwrap()), None)
    }

    #[test]
    fn a_grid_of_words_is_the_same_as_its_cells_by_name() {
        let drawn = "# so far\n. 2 | 13 .\n. . | . .\n----+----\n. . | . .\n. . | . 4/\n";
        assert_eq!(game(drawn, 4), game("r1c2=2, R1C3 = 31\nr4c4=4/", 4));
        assert_eq!(game(drawn, 4).unwrap().grid.filled().count(), 1);
    }

    #[test]
    fn the_puzzle_says_whether_two_digits_are_a_value() {
        assert_eq!(game("r1c1=12", 16).unwrap().grid.get(1, 1), Some(12));
        let one_and_two = Digits::from_iter([1, 2]);
        assert_eq!(game("r1c1=12", 9).unwrap().marks.unwrap()[0], one_and_two);
        assert_eq!(game("r1c1=1/2", 16).unwrap().marks.unwrap()[0], one_and_two);
    }

    #[test]
    fn what_does_not_fit_is_named() {
        assert!(game("r5c1=1", 4).unwrap_err().contains("r5c1, which is not in the grid"));
        assert!(game("r1c1=15", 4).unwrap_err().contains("`15` at r1c1"));
        for text in
            ["1.....2..3.....4", "1 . . .\n. . 2 .\n. 3 . .\n. . . 4", "r1c1=1 and more", ""]
        {
            assert!(Progress::from_text(text).is_none(), "{text}");
        }
    }
}
