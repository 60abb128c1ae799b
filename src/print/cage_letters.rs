//! A killer as text that reads back: a letter for each cell's cage, and then the sums.

use crate::puzzle::{Kind, Puzzle};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fn label(cage: usize) -> String {
    let letter = &LETTERS[cage % LETTERS.len()..][..1];
    if cage < LETTERS.len() { letter.into() } else { format!("{letter}{}", cage / LETTERS.len()) }
}

/// `None` unless the puzzle is only clues and cages with sums, and each cell is in one cage.
pub(super) fn render(puzzle: &Puzzle) -> Option<String> {
    let (book, size) = (&puzzle.rulebook, puzzle.size());
    let mut others = book.clone();
    others.rules.retain(|rule| rule.kind != Kind::Cage);
    if !others.is_classic() || !book.shape.is_usual() || puzzle.candidates.is_some() {
        return None;
    }
    let (mut labels, mut sums) = (vec![None; size * size], Vec::new());
    for (cage, rule) in book.rules.iter().enumerate() {
        sums.push(format!("{}={}", label(cage), rule.value?));
        for cell in &rule.cells {
            if labels[cell.index(size)].replace(label(cage)).is_some() {
                return None;
            }
        }
    }
    let labels = labels.into_iter().collect::<Option<Vec<_>>>()?;
    // The reader takes a square for labels only if over a quarter of them equal a neighbour.
    let is_joined = |&place: &usize| {
        [1, size].iter().any(|step| labels.get(place + step) == Some(&labels[place]))
    };
    if (0..labels.len()).filter(is_joined).count() * 4 <= labels.len() {
        return None;
    }
    let lines = labels.chunks(size).chain(sums.chunks(size));
    Some(lines.map(|line| line.join(" ") + "\n").collect())
}
