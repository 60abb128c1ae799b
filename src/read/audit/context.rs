//! Judges a record by its *neighbour*: the puzzle before it, or for a first record the one after.
//! The records of a collection look alike, so one of another size is suspect.
//!
//! ```text
//! 53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79
//! 53..7....6..195....98....6.8...6...3      36 cells: a 6×6, or the start of a 9×9?
//! ```

use crate::puzzle::Shape;
use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::entry::{Entry, Evidence};
use crate::read::error::Fault;
use crate::read::signs::plausibility::repeats;
use crate::read::warning::Warning;

/// One-line 8×8 puzzles are rare, and a 9×9 that is cut off at 64 characters is not.
const SIDE_OF_A_CUT_9X9: usize = 8;

/// What the record next to another is like.
#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    shape: Shape,
    evidence: Evidence,
}

impl Neighbour {
    pub fn of(entry: &Entry) -> Self {
        Self { shape: entry.puzzle.shape(), evidence: entry.evidence }
    }

    /// What a record that stands alone is compared with.
    fn assumed_for(entry: &Entry) -> Option<Self> {
        if entry.puzzle.size() != SIDE_OF_A_CUT_9X9 || !entry.has_clues() {
            return None;
        }
        Some(Self { shape: Shape::CLASSIC, evidence: Evidence::Count })
    }
}

pub(super) enum Verdict {
    Sound,
    /// With the reason, for the log.
    NoPuzzle(&'static str),
    /// It may be the start of a record like its neighbour, and is a puzzle as it stands.
    MaybeCut(Warning),
    /// It is the start of such a record, and clashes as it stands.
    Cut(Fault),
}

/// Whether nothing but its square number of cells shows a record to be a puzzle.
fn rests_on_count(entry: &Entry) -> bool {
    matches!(entry.evidence, Evidence::Count | Evidence::Number | Evidence::NumberInTitle)
}

/// Whether a first record should wait for the second. A 9×9 never does: a script may be waiting.
pub(super) fn needs_neighbour(entry: &Entry) -> bool {
    let size = entry.puzzle.size();
    if !rests_on_count(entry) || size == HIGHEST_DIGIT {
        return false;
    }
    size < HIGHEST_DIGIT || !entry.has_clues()
}

pub(super) fn judge(entry: &Entry, neighbour: Option<Neighbour>) -> Verdict {
    let is_beside_a_grid = neighbour.is_some_and(|other| other.evidence != Evidence::Moves);
    if entry.evidence == Evidence::Moves && is_beside_a_grid {
        return Verdict::NoPuzzle("it lists moves, and stands beside a grid");
    }
    match neighbour.or_else(|| Neighbour::assumed_for(entry)) {
        Some(other) if rests_on_count(entry) && other.shape.size() != entry.puzzle.size() => {
            judge_odd_size(entry, other)
        }
        _ => Verdict::Sound,
    }
}

/// Judges a record that rests on its count, and has another size than its neighbour.
fn judge_odd_size(entry: &Entry, other: Neighbour) -> Verdict {
    let (size, values) = (entry.puzzle.size(), entry.puzzle.clues.values());
    if !entry.has_clues() && size != HIGHEST_DIGIT {
        return Verdict::NoPuzzle("it is a row of holes");
    }
    let clashes = repeats(values, size, None) > 0;
    let is_likely_an_id = match entry.evidence {
        Evidence::NumberInTitle => clashes || other.evidence == Evidence::Rows,
        Evidence::Number => clashes,
        _ => false,
    };
    // Beside rows, nothing was a longer line that could have been cut.
    if is_likely_an_id && other.evidence == Evidence::Rows {
        return Verdict::NoPuzzle("it is a number beside a grid of rows");
    }
    if could_be_start_of(entry, other.shape) {
        let (cells, whole) = (values.len(), other.shape.size().pow(2));
        if !clashes {
            return Verdict::MaybeCut(Warning::MayBeCutShort { size, cells, whole });
        }
        return Verdict::Cut(Fault::damaged(format!(
            "this is no {size}x{size} puzzle, and its {cells} cells may be what is left of {whole}; check that the line is whole"
        )));
    }
    if is_likely_an_id {
        return Verdict::NoPuzzle("it is a number whose digits clash");
    }
    Verdict::Sound
}

/// Whether a record's cells could be the first cells of a larger grid.
fn could_be_start_of(entry: &Entry, larger: Shape) -> bool {
    entry.puzzle.size() < larger.size()
        && repeats(entry.puzzle.clues.values(), larger.size(), Some(larger)) == 0
}

#[cfg(test)]
mod tests {
    use crate::read::signs::examples::PUZZLE;
    use crate::read::typed::read;

    #[test]
    fn a_short_record_after_a_9x9_may_be_cut() {
        let told = read(&format!("{PUZZLE}\n1.....2..3.....4"));
        assert!(told[2].contains("its 16 cells may be what is left of 81"), "{told:?}");
    }

    #[test]
    fn records_of_one_size_are_sound() {
        assert_eq!(read("1.....2..3.....4\n1.....2..3.....4"), ["1.....2..3.....4"; 2]);
    }
}
