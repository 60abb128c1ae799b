//! A photo or a screenshot to a classic 9×9.
//!
//! | Stage | Module | What it gives |
//! | --- | --- | --- |
//! | 1 | [`decode`] | The picture in grey, at a size that is quick to search |
//! | 2 | [`outline`] | *Outlines*: rough guesses at the four corners of a grid |
//! | 3 | [`lattice`] | *Lattices*: those corners, moved so that ten lines each way fit the picture |
//! | 4 | [`view`] | The best *view*: a lattice at one quarter turn, with its cells read |
//! | 5 | [`choose`] | The likeliest reading of those cells that obeys the rules |
//!
//! Any four corners are a [`Quad`]. [`network`] reads one cell, and gives a [`Belief`]: how likely
//! the cell is to be blank, to be each digit, or to be *junk*, which is no upright cell at all.

mod choose;
mod decode;
mod error;
mod grey;
mod lattice;
mod network;
mod outline;
mod quad;
mod view;

use crate::puzzle::{Cell, Clue, Puzzle};
use decode::Backdrop;
pub(crate) use error::PictureError;
use grey::{Grey, Pyramid};
use network::Belief;
use quad::{Quad, SIDE, SIZE};
use view::{RIVAL_SIZE, View};

/// A cell that is read with less confidence is in doubt.
const SURE: f32 = 0.7;
/// The network often sees marks or handwriting in a stray cell of a plain puzzle. So either counts
/// only if this many cells have it, each with probability `LIKELY`.
const FEWEST_MARKED: usize = 5;
const FEWEST_HANDWRITTEN: usize = 2;
const LIKELY: f32 = 0.6;

/// The puzzle in a picture, and every reason to check it.
pub(crate) struct Sighting {
    pub puzzle: Puzzle,
    /// The cells that were taken as they look, but with little confidence.
    pub doubtful: Vec<Clue>,
    /// The cells that were changed to obey the rules.
    pub corrected: Vec<Correction>,
    /// 0, 1, or 2 for several.
    pub solutions: u64,
    pub has_marks: bool,
    pub has_handwriting: bool,
    pub has_second_grid: bool,
}

/// A cell that was taken for something other than what it looks most like.
pub(crate) struct Correction {
    pub taken: Clue,
    /// The value that it looks most like, or 0 for a blank.
    pub seen: u8,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Sighting, PictureError> {
    let on_white = decode::decode(bytes, Backdrop::White)?;
    let mut sighting = find_puzzle(on_white.grey);
    // A transparent picture that was made for a dark page has white digits.
    if sighting.is_none() && on_white.shows_backdrop {
        sighting = find_puzzle(decode::decode(bytes, Backdrop::Black)?.grey);
    }
    sighting.ok_or(PictureError::NoGrid)
}

fn find_puzzle(grey: Grey) -> Option<Sighting> {
    let picture = Pyramid::new(grey);
    let outlines = outline::outlines(&picture.full);
    let lattices = lattice::lattices(&picture, &outlines);
    // A grid that shows few of its lines fits no lattice, and then its outline must do.
    let View { quad, beliefs, .. } = View::best(&picture, &lattices, is_proper)
        .or_else(|| View::best(&picture, &outlines, is_proper))?;
    let puzzle = likeliest_puzzle(&beliefs);

    let mut doubtful = Vec::new();
    let mut corrected = Vec::new();
    for (cell, belief) in Cell::all(SIZE).zip(&beliefs) {
        let taken = puzzle.clues.clue(cell);
        if taken.value != belief.value() {
            corrected.push(Correction { taken, seen: belief.value() });
        } else if belief.confidence() < SURE {
            doubtful.push(taken);
        }
    }
    let marked = beliefs.iter().filter(|belief| belief.marked > LIKELY).count();
    let handwritten = beliefs.iter().filter(|belief| belief.handwritten > LIKELY).count();
    Some(Sighting {
        solutions: choose::solutions(&puzzle),
        has_marks: marked >= FEWEST_MARKED,
        has_handwriting: handwritten >= FEWEST_HANDWRITTEN,
        has_second_grid: lattices.iter().any(|other| is_second_grid(&picture, other, &quad)),
        puzzle,
        doubtful,
        corrected,
    })
}

/// Whether the cells, taken as they look, make a puzzle with exactly one solution.
fn is_proper(beliefs: &[Belief]) -> bool {
    choose::solutions(&choose::as_seen(beliefs)) == 1
}

/// The cells as they look, unless that has no solution and changing unclear cells gives one.
fn likeliest_puzzle(beliefs: &[Belief]) -> Puzzle {
    let seen = choose::as_seen(beliefs);
    if choose::solutions(&seen) > 0 {
        return seen;
    }
    choose::corrected(beliefs).unwrap_or(seen)
}

/// Whether `other` is a puzzle too: not much smaller than the `first`, elsewhere, and with digits.
fn is_second_grid(picture: &Pyramid, other: &Quad, first: &Quad) -> bool {
    other.cell_side() > RIVAL_SIZE * first.cell_side()
        && first.distance(other) > SIDE / 2.0
        && View::upright(picture, other).is_some()
}
