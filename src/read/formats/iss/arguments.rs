//! One constraint's arguments.

use percent_encoding::percent_decode_str;

use crate::puzzle::Cell;
use crate::read::error::{Fault, must_be};
use crate::read::formats::schema::setter::{LARGEST_CLUE, Step};

/// Rows and columns are one character each: 1 to 9, then a to g.
const BASE: u32 = 17;

/// The first cell that a clue looks at, and the step to the next.
type Sight = (Cell, Step);
type Segments = Vec<Vec<Cell>>;

pub(super) struct Arguments<'a> {
    pub name: &'a str,
    pub words: &'a [&'a str],
    pub size: usize,
    /// How far down and to the right a `Replicate` moves its cells.
    pub shift: Step,
}

impl<'a> Arguments<'a> {
    pub fn word(&mut self) -> &'a str {
        self.words.split_off_first().map_or("", |word| word)
    }

    pub fn number_in(&self, word: &str) -> Result<usize, Fault> {
        word.parse()
            .ok()
            .filter(|&number| number <= LARGEST_CLUE)
            .ok_or_else(|| must_be(word, "a whole number"))
    }

    pub fn number(&mut self) -> Result<usize, Fault> {
        let word = self.word();
        self.number_in(word)
    }

    pub fn value_in(&self, word: &str) -> Result<u8, Fault> {
        let value =
            word.parse().ok().filter(|&value| (1..=self.size).contains(&usize::from(value)));
        value.ok_or_else(|| must_be(word, "a value of the grid"))
    }

    /// Values between underscores.
    pub fn values_in(&self, word: &str) -> Result<Vec<u8>, Fault> {
        word.split('_').map(|part| self.value_in(part)).collect()
    }

    fn place(&self, symbol: char) -> Option<u8> {
        symbol
            .to_digit(BASE)?
            .checked_sub(1)
            .filter(|&place| (place as usize) < self.size)
            .map(|place| place as u8)
    }

    pub fn cell_in(&self, word: &str) -> Result<Cell, Fault> {
        let cell = match Vec::from_iter(word.chars())[..] {
            ['R' | 'r', row, 'C' | 'c', column] => self.place(row).zip(self.place(column)),
            _ => None,
        };
        cell.and_then(|(y, x)| Cell { y, x }.step(self.shift, self.size))
            .ok_or_else(|| must_be(word, "a cell of the grid, such as R1C2"))
    }

    pub fn cell(&mut self) -> Result<Cell, Fault> {
        let word = self.word();
        self.cell_in(word)
    }

    /// All the arguments that are left, of which there must be `fewest`.
    pub fn cells(&self, fewest: usize) -> Result<Vec<Cell>, Fault> {
        if self.words.len() < fewest {
            return Err(format!("there must be {fewest} or more cells").into());
        }
        self.words.iter().map(|word| self.cell_in(word)).collect()
    }

    /// Named lists of cells, in segments. `_name` or an empty argument starts the next list, and
    /// `-` the next segment.
    pub fn groups(&self) -> Result<Vec<(String, Segments)>, Fault> {
        let (mut groups, mut name) = (Vec::new(), String::new());
        let is_start = |word: &str| word.is_empty() || word.starts_with('_');
        for mut words in self.words.chunk_by(|_, next| !is_start(next)) {
            if let Some(encoded) = words[0].strip_prefix('_') {
                name = percent_decode_str(encoded).decode_utf8_lossy().into_owned();
            }
            words = &words[usize::from(is_start(words[0]))..];
            if !words.is_empty() {
                let segments = words.split(|&word| word == "-");
                let segments = segments.map(|words| Self { words, ..*self }.cells(1));
                groups.push((name.clone(), segments.collect::<Result<_, _>>()?));
            }
        }
        Ok(groups)
    }

    /// A row or a column, as `R3` or `C3`, seen from each of its ends.
    pub fn ends(&mut self) -> Result<[Sight; 2], Fault> {
        let (word, last) = (self.word(), self.size as u8 - 1);
        // Unlike a cell's, this number may be decimal.
        let place = |number: &str| match number.parse::<u8>() {
            Ok(number) => number.checked_sub(1).filter(|&place| place <= last),
            Err(_) => self.place(number.parse().ok()?),
        };
        let ends = match word.split_at_checked(1) {
            Some(("R" | "r", row)) => {
                place(row).map(|y| [(Cell { y, x: 0 }, (0, 1)), (Cell { y, x: last }, (0, -1))])
            }
            Some(("C" | "c", column)) => {
                place(column).map(|x| [(Cell { y: 0, x }, (1, 0)), (Cell { y: last, x }, (-1, 0))])
            }
            _ => None,
        };
        ends.ok_or_else(|| must_be(word, "a row or a column, such as R3"))
    }
}
