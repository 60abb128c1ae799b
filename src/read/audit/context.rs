//! Judges a record by its neighbour, since the records of a collection look alike.

use crate::puzzle::Shape;
use crate::read::cells::mark::HIGHEST_DIGIT;
use crate::read::cells::separators::fields;
use crate::read::entry::{Entry, Evidence};
use crate::read::names::names_a_puzzle;
use crate::read::signs::plausibility::repeats;
use crate::read::warning::Warning;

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
}

pub(super) enum Verdict {
    Sound,
    /// A row of dots or an id.
    NoPuzzle,
    /// It may be the start of a record like its neighbour, and is a puzzle as it stands.
    MaybeCut(Warning),
    /// It is the start of such a record, and clashes as it stands.
    Cut(String),
}

fn rests_on_count(entry: &Entry) -> bool {
    matches!(entry.evidence, Evidence::Count | Evidence::Number | Evidence::NumberInTitle)
}

/// Whether a first record should wait for the second. A 9×9 never does: a script may be waiting.
pub(super) fn needs_neighbour(entry: &Entry) -> bool {
    let size = entry.puzzle.size();
    rests_on_count(entry) && (size < HIGHEST_DIGIT || size > HIGHEST_DIGIT && !entry.has_clues())
}

pub(super) fn judge(entry: &Entry, neighbour: Option<Neighbour>) -> Verdict {
    let shape = entry.puzzle.shape();
    let (size, values) = (shape.size(), entry.puzzle.clues.values());
    // One-line 8×8 puzzles are rare, so a lone one is checked for being a truncated 9×9.
    let alone = || Shape::for_size(HIGHEST_DIGIT).ok().filter(|_| size == 8 && entry.has_clues());
    let usual = || alone().map(|shape| Neighbour { shape, evidence: Evidence::Count });
    let Some(other) = neighbour.or_else(usual) else { return Verdict::Sound };
    if entry.evidence == Evidence::Moves
        && neighbour.is_some_and(|other| other.evidence != Evidence::Moves)
    {
        return Verdict::NoPuzzle;
    }
    let is_by_rows = other.evidence == Evidence::Rows;
    if !rests_on_count(entry) || other.shape.size() == size {
        return Verdict::Sound;
    }
    let clashes = repeats(values, size, None) > 0;
    let could_be_start =
        size < other.shape.size() && repeats(values, other.shape.size(), Some(other.shape)) == 0;
    let (cells, whole) = (values.len(), other.shape.size().pow(2));
    match entry.evidence {
        _ if !entry.has_clues() && size != HIGHEST_DIGIT => Verdict::NoPuzzle,
        Evidence::NumberInTitle if is_by_rows => Verdict::NoPuzzle,
        Evidence::Number if is_by_rows && clashes => Verdict::NoPuzzle,
        _ if could_be_start && clashes => Verdict::Cut(format!(
            "this is no {size}x{size} puzzle, and its {cells} cells may be what is left of {whole}; check that the line is whole"
        )),
        _ if could_be_start => Verdict::MaybeCut(Warning::MayBeCutShort { size, cells, whole }),
        Evidence::Number | Evidence::NumberInTitle if clashes => Verdict::NoPuzzle,
        _ => Verdict::Sound,
    }
}

/// The name that a title assigns a literal to, as in `cages = [`.
pub(super) fn assigned_name(title: &str) -> Option<&str> {
    let (name, _) = title.split_once('=').or(title.split_once("<-"))?;
    name.split_whitespace().last()
}

/// Whether a title assigns to a name that no puzzle goes by, such as a script's table of boxes.
pub(super) fn names_other_data(title: &str) -> bool {
    let names_puzzle = |name: &str| name.split(|c: char| !c.is_alphabetic()).any(names_a_puzzle);
    assigned_name(title).is_some_and(|name| !names_puzzle(name))
}

/// A number as large as this, alone above a grid, is an id and not a size.
const LARGEST_BOX_SIDE: usize = 5;

/// The side that a header such as `16 16`, `3 4`, `size: 12` or `n = 6` gives its grid.
pub(super) fn stated_size(header: &str) -> Option<usize> {
    let parts = fields(header).flat_map(|field| field.split(['x', 'X']));
    let mut parts = Vec::from_iter(parts.filter(|part| !part.is_empty()).take(4));
    let names_size = |word: &&str| ["size", "n"].iter().any(|name| word.eq_ignore_ascii_case(name));
    let is_named = parts.first().is_some_and(names_size);
    parts.drain(..usize::from(is_named));
    let numbers: Vec<usize> = parts.iter().map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let is_box_side = |side: usize| (2..=LARGEST_BOX_SIDE).contains(&side);
    match numbers[..] {
        [rows, columns] if is_box_side(rows) && is_box_side(columns) && rows != columns => {
            Some(rows * columns)
        }
        [side, other] if side == other && side > 1 => Some(side),
        [side] if is_named => Some(side),
        _ => None,
    }
    .filter(|&side| side <= *Shape::SIZES.end())
}

/// Whether a grid of side `size` is what a header that gave `stated` meant: `3 3` is a box.
pub(crate) fn size_agrees(stated: usize, size: usize) -> bool {
    stated == size || stated.saturating_mul(stated) == size
}
