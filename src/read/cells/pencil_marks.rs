//! Pencil marks in any alphabet, with one symbol for each candidate.

use super::interpret::Boxes;
use super::mark::HIGHEST_DIGIT;
use crate::puzzle::{Alphabet, Cell, Digits, Shape, Symbols};
use crate::read::entry::Found;

/// The ways to write the values of a grid of side `size`, the likeliest first.
fn all_symbols(size: usize) -> impl Iterator<Item = Symbols> {
    let numerals: &[_] = match size {
        ..=HIGHEST_DIGIT => &[Alphabet::Numbers],
        _ => &[Alphabet::DigitsThenLetters, Alphabet::Hex],
    };
    let alphabets = numerals.iter().copied().chain([Alphabet::Letters]);
    alphabets.flat_map(|alphabet| [false, true].map(|lowercase| Symbols { alphabet, lowercase }))
}

/// Each cell's candidates, and how they were written.
pub(crate) struct PencilMarks {
    cells: Vec<Digits>,
    symbols: Symbols,
}

impl PencilMarks {
    /// From a word for each cell of some whole rows, as in `3 17A 9BC`. Symbols in order, and each
    /// value somewhere in each row, tell these from prose and from numbers of two digits.
    pub fn of_words(words: &[&str], size: usize) -> Option<Self> {
        all_symbols(size).find_map(|symbols| {
            let candidates = |word: &&str| {
                let mut values = Digits::all(size).iter();
                let value = |symbol| values.find(|&value| symbols.character(value) == symbol);
                word.chars().map(value).collect::<Option<Digits>>()
            };
            let cells: Vec<_> = words.iter().map(candidates).collect::<Option<_>>()?;
            let has_all = |row: &[Digits]| {
                Digits::from_iter(row.iter().flat_map(|cell| cell.iter())).len() == size
            };
            let is_whole = cells.chunks(size).all(has_all);
            Some(Self { cells, symbols }).filter(|marks| is_whole && marks.fills_every_cell())
        })
    }

    /// The side of a grid that has this many places for candidates.
    pub fn side_of(places: usize) -> Option<usize> {
        Shape::SIZES.into_iter().find(|size| size.pow(3) == places)
    }

    /// From a character for each value of each cell: that value, or a hole. The error is the first
    /// place that has neither.
    pub fn of_places(text: &str, size: usize) -> Result<Self, usize> {
        let read = |symbols: Symbols| {
            let mut cells = vec![Digits::default(); size * size];
            for (place, symbol) in text.chars().enumerate() {
                let value = (place % size) as u8 + 1;
                if symbol == symbols.character(value) {
                    cells[place / size].0 |= Digits::one(value).0;
                } else if !"0._-*?+".contains(symbol) {
                    return Err(place);
                }
            }
            Ok(Self { cells, symbols })
        };
        let mut furthest = 0;
        for symbols in all_symbols(size) {
            match read(symbols) {
                Ok(marks) => return Ok(marks),
                Err(place) => furthest = furthest.max(place),
            }
        }
        Err(furthest)
    }

    pub fn fills_every_cell(&self) -> bool {
        self.cells.iter().all(|cell| !cell.is_empty())
    }

    pub fn into_entry(self, boxes: Boxes) -> Found {
        let size = self.cells.len().isqrt();
        let mut entry = boxes.blank(size)?;
        entry.puzzle.symbols = self.symbols;
        Cell::all(size)
            .zip(self.cells)
            .for_each(|(cell, digits)| entry.puzzle.restrict(cell, digits));
        Ok(entry)
    }
}
