//! Reads the cells of each lattice at each quarter turn, and keeps what looks most like a puzzle.

use super::grey::Pyramid;
use super::network::{Belief, CELL, CROP};
use super::quad::{Quad, SIZE};

const CELLS: usize = SIZE * SIZE;
/// A digit that is read with this confidence speaks for a view.
const CLEAR: f32 = 0.8;
/// How many clear digits a cell of junk outweighs, and how many a clash does.
const JUNK_COST: f32 = 1.5;
const CLASH_COST: f32 = 1.0;
/// A view is given up when it has this many cells of junk.
const MOST_JUNK: f32 = 14.0;
/// With less junk than this, a view is the right way up.
const LITTLE_JUNK: f32 = 2.0;
/// A view with a lower merit is of no puzzle.
const LEAST_MERIT: f32 = 6.0;
/// The final beliefs are the mean of those at its own size and at these, which steadies them.
const ZOOMS: [f32; 2] = [0.94, 1.07];
/// Digits that are hardly larger than pencil marks are read at this size.
const CLOSE_UP: f32 = 1.6;
/// A second grid with smaller cells than this share of the first's is taken for a printed answer.
pub(super) const RIVAL_SIZE: f32 = 0.7;
const SHIFTS: [[f32; 2]; 4] = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]];

pub(super) struct View {
    pub quad: Quad,
    /// In reading order.
    pub beliefs: Vec<Belief>,
    zoom: f32,
    merit: f32,
}

impl View {
    /// The best view. The search ends at one whose values `is_proper` accepts.
    pub fn best(
        picture: &Pyramid,
        lattices: &[Quad],
        is_proper: impl Fn(&[Belief]) -> bool,
    ) -> Option<Self> {
        let is_dwarfed = |quad: &Quad, by: &Quad| quad.cell_side() < RIVAL_SIZE * by.cell_side();
        let mut ordered = lattices.to_vec();
        ordered.sort_by_key(|quad| lattices.iter().filter(|by| is_dwarfed(quad, by)).count());
        let mut views = Vec::<Self>::new();
        for quad in &ordered {
            if views.iter().any(|view| is_dwarfed(quad, &view.quad)) {
                break;
            }
            let Some(view) = Self::upright(picture, quad) else { continue };
            if junk(&view.beliefs) < LITTLE_JUNK && is_proper(&view.beliefs) {
                return Some(view.steadied(picture));
            }
            views.push(view);
        }
        let Some(best) = most_merit(views) else {
            let mut close_ups = ordered.iter().map(|&quad| Self::close_up(picture, quad));
            return Some(close_ups.find(|view| is_proper(&view.beliefs))?.steadied(picture));
        };
        // A lattice fits almost as well one cell to the side.
        let shifted = SHIFTS.map(|shift| Self::of(picture, best.quad.shifted(shift)));
        let better = shifted.into_iter().flatten().filter(|view| view.merit > best.merit);
        Some(most_merit(better).unwrap_or(best).steadied(picture))
    }

    /// The best of a lattice's four turns.
    pub fn upright(picture: &Pyramid, quad: &Quad) -> Option<Self> {
        let mut views = Vec::new();
        for view in (0..4).filter_map(|quarters| Self::of(picture, quad.turned(quarters))) {
            if junk(&view.beliefs) < LITTLE_JUNK {
                return Some(view);
            }
            views.push(view);
        }
        most_merit(views)
    }

    /// No lines show at this size, so junk says nothing of the view.
    fn close_up(picture: &Pyramid, quad: Quad) -> Self {
        let beliefs = (0..CELLS).map(|cell| read_cell(picture, &quad, cell, CLOSE_UP)).collect();
        Self { quad, beliefs, zoom: CLOSE_UP, merit: 0.0 }
    }

    fn of(picture: &Pyramid, quad: Quad) -> Option<Self> {
        let mut beliefs = Vec::with_capacity(CELLS);
        for cell in 0..CELLS {
            beliefs.push(read_cell(picture, &quad, cell, 1.0));
            (junk(&beliefs) < MOST_JUNK).then_some(())?;
        }
        let is_clear =
            |&cell: &usize| beliefs[cell].value() > 0 && beliefs[cell].confidence() > CLEAR;
        let digits = Vec::from_iter((0..CELLS).filter(is_clear));
        let clashes = |&&cell: &&usize| {
            let is_alike = |other: usize| beliefs[other].value() == beliefs[cell].value();
            digits.iter().any(|&other| other < cell && is_alike(other) && share_house(cell, other))
        };
        let merit = digits.len() as f32
            - JUNK_COST * junk(&beliefs)
            - (1.0 + CLASH_COST) * digits.iter().filter(clashes).count() as f32;
        (merit >= LEAST_MERIT).then_some(Self { quad, beliefs, zoom: 1.0, merit })
    }

    fn steadied(mut self, picture: &Pyramid) -> Self {
        for (cell, belief) in self.beliefs.iter_mut().enumerate() {
            let [smaller, larger] =
                ZOOMS.map(|zoom| read_cell(picture, &self.quad, cell, zoom * self.zoom));
            *belief = Belief::mean(&[smaller, *belief, larger]);
        }
        self
    }
}

fn most_merit(views: impl IntoIterator<Item = View>) -> Option<View> {
    views.into_iter().max_by(|first, second| first.merit.total_cmp(&second.merit))
}

fn junk(beliefs: &[Belief]) -> f32 {
    beliefs.iter().map(|belief| belief.junk).sum()
}

fn share_house(first: usize, second: usize) -> bool {
    let houses = |cell: usize| [cell / SIZE, cell % SIZE, cell / SIZE / 3 * 3 + cell % SIZE / 3];
    houses(first).into_iter().zip(houses(second)).any(|(own, other)| own == other)
}

fn read_cell(picture: &Pyramid, quad: &Quad, cell: usize, zoom: f32) -> Belief {
    let pitch = CELL * zoom;
    let corner =
        [cell % SIZE, cell / SIZE].map(|index| index as f32 + 0.5 - CROP as f32 / 2.0 / pitch);
    Belief::of(&picture.straighten(quad, corner, pitch, CROP))
}
