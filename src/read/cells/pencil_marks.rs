//! Pencil marks in any alphabet, with one symbol for each candidate.

use super::interpret::Boxes;
use super::mark::HIGHEST_DIGIT;
use crate::puzzle::{Alphabet, Cell, Digits, Shape, Symbols};
use crate::read::entry::Found;
use crate::read::error::Fault;

/// The ways to write the values of a grid of side `size`, the likeliest first.
fn all_symbols(size: usize) -> impl Iterator<Item = Symbols> {
    let numerals: &[_] = match size {
        ..=HIGHEST_DIGIT => &[Alphabet::Numbers],
        _ => &[Alphabet::DigitsThenLetters, Alphabet::Hex],
    };
    let alphabets = numerals.iter().copied().chain([Alphabet::Letters]);
    alphabets.flat_map(|alphabet| [false, true].map(|lowercase| Symbols { alphabet, lowercase }))
}

/// From a word for each cell, as in `3 17A 9BC`. Symbols in order, and each value somewhere in each
/// row, tell these from prose and from numbers of two digits.
pub(crate) fn of_words(words: &[&str], boxes: Boxes) -> Option<Found> {
    let size = words.iter().any(|word| word.len() > 1).then(|| words.len().isqrt())?;
    all_symbols(size).find_map(|symbols| {
        let candidates = |word: &&str| {
            let mut values = Digits::all(size).iter();
            let value = |symbol| values.find(|&value| symbols.character(value) == symbol);
            word.chars().map(value).collect::<Option<Digits>>().filter(|cell| !cell.is_empty())
        };
        let cells: Vec<_> = words.iter().map(candidates).collect::<Option<_>>()?;
        let has_all = |row: &[Digits]| {
            Digits::from_iter(row.iter().flat_map(|cell| cell.iter())).len() == size
        };
        cells.chunks(size).all(has_all).then(|| puzzle(cells, symbols, boxes))
    })
}

/// From a character for each value of each cell: that value, or a hole. Only for a 9×9 is this so
/// usual that the length alone shows it: a 4×4 has as many as an 8×8 has cells.
pub(crate) fn of_places(text: &str, boxes: Boxes) -> Option<Found> {
    let length = text.chars().count();
    let size = Shape::SIZES.into_iter().find(|size| size.pow(3) == length)?;
    let (is_usual, mut furthest) = (size == HIGHEST_DIGIT, 0);
    'alphabets: for symbols in all_symbols(size) {
        let mut cells = vec![Digits::default(); size * size];
        for (place, symbol) in text.chars().enumerate() {
            let value = (place % size) as u8 + 1;
            if symbol == symbols.character(value) {
                cells[place / size].0 |= Digits::one(value).0;
            } else if !"0._-*?+".contains(symbol) {
                furthest = place.max(furthest);
                continue 'alphabets;
            }
        }
        let fills_every_cell = cells.iter().all(|cell| !cell.is_empty());
        return (is_usual || fills_every_cell).then(|| puzzle(cells, symbols, boxes));
    }
    let (cell, digit) = (Cell::from_index(furthest / size, size), furthest % size + 1);
    let cause = format!(
        "729 characters are nine for each cell, so here {cell} needs {digit} or a hole; put each puzzle on a line of its own"
    );
    is_usual.then(|| Err(Fault::damaged(cause).in_cell(furthest)))
}

fn puzzle(cells: Vec<Digits>, symbols: Symbols, boxes: Boxes) -> Found {
    let size = cells.len().isqrt();
    let mut entry = boxes.blank(size)?;
    entry.puzzle.symbols = symbols;
    Cell::all(size).zip(cells).for_each(|(cell, digits)| entry.puzzle.restrict(cell, digits));
    Ok(entry)
}
