//! A killer as text that reads back: a letter for each cell's cage, and then the sums.
//!
//! ```text
//! a a b b
//! c d d e
//! c f f e
//! g g h h
//! a=3 b=7 c=7 d=6
//! e=3 f=4 g=3 h=7
//! ```

use crate::puzzle::{Kind, Puzzle};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// `None` unless the puzzle is only clues and cages with sums, and each cell is in one cage.
pub(super) fn render(puzzle: &Puzzle) -> Option<String> {
    if !has_only_clues_and_cages(puzzle) {
        return None;
    }
    let size = puzzle.size();
    let mut sums = Vec::new();
    for (cage, rule) in puzzle.rulebook.rules.iter().enumerate() {
        sums.push(format!("{}={}", label(cage), rule.value?));
    }
    let labels = cell_labels(puzzle)?;
    if !would_read_as_labels(&labels, size) {
        return None;
    }
    let lines = labels.chunks(size).chain(sums.chunks(size));
    Some(lines.map(|line| line.join(" ") + "\n").collect())
}

/// `a` to `Z`, and then `a1` to `Z1`, and so on.
fn label(cage: usize) -> String {
    let letter = char::from(LETTERS.as_bytes()[cage % LETTERS.len()]);
    match cage / LETTERS.len() {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}

fn has_only_clues_and_cages(puzzle: &Puzzle) -> bool {
    let mut without_cages = puzzle.rulebook.clone();
    without_cages.rules.retain(|rule| rule.kind != Kind::Cage);
    without_cages.is_classic() && puzzle.shape().is_usual() && puzzle.candidates.is_none()
}

/// The label of each cell's cage, in reading order. `None` if a cell is in two cages or in none.
fn cell_labels(puzzle: &Puzzle) -> Option<Vec<String>> {
    let size = puzzle.size();
    let mut labels = vec![None; size * size];
    for (cage, rule) in puzzle.rulebook.rules.iter().enumerate() {
        for cell in &rule.cells {
            let slot = &mut labels[cell.index(size)];
            if slot.is_some() {
                return None;
            }
            *slot = Some(label(cage));
        }
    }
    labels.into_iter().collect()
}

/// The reader takes a square for labels only if over a quarter of them equal a neighbour.
fn would_read_as_labels(labels: &[String], size: usize) -> bool {
    let mut joined = 0;
    for (place, label) in labels.iter().enumerate() {
        let (next, below) = (labels.get(place + 1), labels.get(place + size));
        if next == Some(label) || below == Some(label) {
            joined += 1;
        }
    }
    joined * 4 > labels.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_gain_a_number_when_the_letters_run_out() {
        assert_eq!([0, 26, 51, 52, 105].map(label), ["a", "A", "Z", "a1", "b2"]);
    }

    #[test]
    fn over_a_quarter_of_the_labels_must_equal_a_neighbour() {
        assert!(!would_read_as_labels(&["a", "a", "b", "c"].map(String::from), 2));
        assert!(would_read_as_labels(&["a", "a", "b", "b"].map(String::from), 2));
    }
}
