//! A photo or a screenshot to a classic 9×9.
//!
//! | Stage | Module | What it gives |
//! | --- | --- | --- |
//! | 1 | [`decode`] | The picture in grey, at a size that is quick to search |
//! | 2 | [`outline`] | *Outlines*: rough guesses at the four corners of a grid |
//! | 3 | [`lattice`] | *Lattices*: those corners, moved so that ten lines each way fit the picture |
//! | 4 | [`view`] | The best *view*: a lattice at one quarter turn, with its cells read |
//! | 5 | [`writers`] | Which digits are printed, and which are a player's |
//! | 6 | [`clues`], [`choose`] | The likeliest reading of the print that obeys the rules |
//! | 7 | [`entries`] | The player's digits |
//!
//! Any four corners are a [`Quad`]. [`network`] reads one cell, and gives a [`Belief`]: how likely
//! the cell is to be blank, to be each digit, or to be *junk*, which is no upright cell at all.

mod choose;
mod clues;
mod decode;
mod entries;
mod error;
mod grey;
mod ink;
mod kinds;
mod lattice;
mod network;
mod outline;
mod quad;
mod quantile;
mod view;
mod writers;

use crate::puzzle::{Cell, Clue, Grid, Puzzle};
use decode::Backdrop;
use entries::Written;
pub(crate) use error::PictureError;
use grey::{Grey, Pyramid};
use quad::{Quad, SIDE, SIZE};
use view::{RIVAL_SIZE, View};
use writers::Mark;

/// A cell that is read with less confidence is in doubt.
const SURE: f32 = 0.7;
/// The network often sees marks in a stray cell of a plain puzzle. So they count only if this many
/// cells have them, each with probability `LIKELY`.
const FEWEST_MARKED: usize = 5;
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
    /// A player's digits, and the cells in which those could not be read.
    pub entries: Vec<Clue>,
    pub unclear: Vec<Cell>,
    /// Whether handwriting was taken for the clues, because there is hardly any print.
    pub has_written_clues: bool,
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
    let sighting = find_puzzle(on_white.grey);
    // A transparent picture that was made for a dark page has white digits.
    if matches!(sighting, Err(PictureError::NoGrid)) && on_white.shows_backdrop {
        return find_puzzle(decode::decode(bytes, Backdrop::Black)?.grey);
    }
    sighting
}

fn find_puzzle(grey: Grey) -> Result<Sighting, PictureError> {
    let picture = Pyramid::new(grey);
    let outlines = outline::outlines(&picture.full);
    let lattices = lattice::lattices(&picture, &outlines);
    // A grid that shows few of its lines fits no lattice, and then its outline must do.
    let view = View::best(&picture, &lattices, clues::is_proper)
        .or_else(|| View::best(&picture, &outlines, clues::is_proper));
    let Some(view) = view else {
        return Err(
            other_kind(&picture, &outlines, lattices.first()).unwrap_or(PictureError::NoGrid)
        );
    };
    if kinds::is_killer(&view.beliefs) {
        return Err(PictureError::Variant("killer"));
    }
    let mut sighting = Sighting::of(writers::marks(&view.beliefs, &view.crops(&picture)));
    let is_plainly_classic = sighting.solutions == 1 && sighting.corrected.is_empty();
    if !is_plainly_classic && let Some(kind) = other_kind(&picture, &outlines, Some(&view.quad)) {
        return Err(kind);
    }
    let marked = view.beliefs.iter().filter(|belief| belief.marked > LIKELY).count();
    // Digits that settle the solution alone are a whole puzzle, whatever else the cells show.
    sighting.has_marks = marked >= FEWEST_MARKED && !is_plainly_classic;
    sighting.has_second_grid =
        lattices.iter().any(|other| is_second_grid(&picture, other, &view.quad));
    Ok(sighting)
}

/// What a picture shows, if that is a puzzle of another size or a variant.
fn other_kind(
    picture: &Pyramid,
    outlines: &[Quad],
    lattice: Option<&Quad>,
) -> Option<PictureError> {
    let mut largest_first = outlines.to_vec();
    largest_first.sort_by(|first, second| second.cell_side().total_cmp(&first.cell_side()));
    let size = largest_first.iter().find_map(|outline| kinds::size_of(picture, outline));
    if let Some(size) = size.filter(|&size| size != SIZE) {
        return Some(PictureError::OtherSize(size));
    }
    if kinds::is_killer(&view::read_cells(picture, lattice?, 1.0)) {
        return Some(PictureError::Variant("killer"));
    }
    kinds::is_jigsaw(picture, lattice?).then_some(PictureError::Variant("jigsaw"))
}

impl Sighting {
    /// What the cells of a grid come to.
    fn of(mut marks: Vec<Mark>) -> Self {
        let has_written_clues = clues::are_handwritten(&marks);
        if has_written_clues {
            marks.iter_mut().for_each(|mark| mark.writing_odds = f32::NEG_INFINITY);
        }
        clues::mend_sides(&mut marks);
        let puzzle = clues::likeliest_puzzle(&clues::printed(&marks));
        let solution = choose::only_solution(&puzzle);
        let mut sighting = Self {
            solutions: if solution.is_some() { 1 } else { choose::solutions(&puzzle) },
            puzzle,
            doubtful: Vec::new(),
            corrected: Vec::new(),
            entries: Vec::new(),
            unclear: Vec::new(),
            has_written_clues,
            has_marks: false,
            has_second_grid: false,
        };
        for (cell, mark) in Cell::all(SIZE).zip(&marks) {
            if mark.is_written() {
                sighting.note_writing(cell, mark, solution.as_ref());
            } else {
                sighting.note_print(cell, mark);
            }
        }
        sighting
    }

    fn note_writing(&mut self, cell: Cell, mark: &Mark, solution: Option<&Grid>) {
        match entries::read(mark, solution.map(|grid| grid.value(cell))) {
            Written::Nothing => {}
            Written::Digit(value) => self.entries.push(Clue { cell, value }),
            Written::Unclear => self.unclear.push(cell),
        }
    }

    fn note_print(&mut self, cell: Cell, Mark { belief, .. }: &Mark) {
        let taken = self.puzzle.clues.clue(cell);
        if taken.value != belief.value() {
            self.corrected.push(Correction { taken, seen: belief.value() });
        } else if belief.confidence() < SURE || choose::has_rival(&self.puzzle, cell, belief) {
            self.doubtful.push(taken);
        }
    }
}

/// Whether `other` is a puzzle too: not much smaller than the `first`, elsewhere, and with digits.
fn is_second_grid(picture: &Pyramid, other: &Quad, first: &Quad) -> bool {
    other.cell_side() > RIVAL_SIZE * first.cell_side()
        && first.distance(other) > SIDE / 2.0
        && View::upright(picture, other).is_some()
}
