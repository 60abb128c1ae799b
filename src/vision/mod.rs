//! A photo or a screenshot to a classic 9×9.
//!
//! [`decode`] makes it grey. [`outline`] and [`lattice`] find where grids may be. [`view`]
//! straightens each, and has [`network`] read its cells. [`choose`] settles the unclear ones.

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
pub(crate) use error::PictureError;
use grey::Pyramid;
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
    pub doubtful: Vec<Clue>,
    /// Each as it was taken, and the value that it looked more like.
    pub corrected: Vec<(Clue, u8)>,
    /// 0, 1, or 2 for several.
    pub solutions: u64,
    pub has_marks: bool,
    pub has_handwriting: bool,
    pub has_second_grid: bool,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Sighting, PictureError> {
    let picture = Pyramid::new(decode::decode(bytes)?);
    let outlines = outline::outlines(&picture.full);
    let lattices = lattice::lattices(&picture, &outlines);
    let is_proper = |beliefs: &[Belief]| choose::solutions(&choose::as_seen(beliefs)) == 1;
    // A grid that shows few of its lines fits no lattice, and then its outline must do.
    let view =
        [&lattices, &outlines].into_iter().find_map(|quads| View::best(&picture, quads, is_proper));
    let View { quad, beliefs, .. } = view.ok_or(PictureError::NoGrid)?;

    let seen = choose::as_seen(&beliefs);
    let correction = (choose::solutions(&seen) == 0).then(|| choose::corrected(&beliefs));
    let puzzle = correction.flatten().unwrap_or(seen);

    let (mut doubtful, mut corrected) = (Vec::new(), Vec::new());
    for (clue, belief) in Cell::all(SIZE).map(|cell| puzzle.clues.clue(cell)).zip(&beliefs) {
        if clue.value != belief.value() {
            corrected.push((clue, belief.value()));
        } else if belief.confidence() < SURE {
            doubtful.push(clue);
        }
    }
    let count =
        |sign: fn(&Belief) -> f32| beliefs.iter().filter(|cell| sign(cell) > LIKELY).count();
    let is_rival = |other: &&Quad| {
        other.cell_side() > RIVAL_SIZE * quad.cell_side() && quad.distance(other) > SIDE / 2.0
    };
    let mut rivals = lattices.iter().filter(is_rival);
    Ok(Sighting {
        solutions: choose::solutions(&puzzle),
        has_marks: count(|belief| belief.marked) >= FEWEST_MARKED,
        has_handwriting: count(|belief| belief.handwritten) >= FEWEST_HANDWRITTEN,
        has_second_grid: rivals.any(|rival| View::upright(&picture, rival).is_some()),
        puzzle,
        doubtful,
        corrected,
    })
}
