//! Reads the cells of each lattice at each quarter turn, and keeps what looks most like a puzzle.
//!
//! A view's *merit* is its count of clear digits, less a cost for junk and for digits that repeat in
//! a house. For example, 30 clear digits, of which one repeats another, with two cells of junk, have
//! a merit of 29 − 1 − 2 × 1.5 = 25. A grid that is read on its side has much junk, and so does a
//! lattice that is not on a grid.

use super::grey::{Grey, Pyramid};
use super::network::{Belief, CELL, CROP};
use super::quad::{Quad, SIZE};

const CELLS: usize = SIZE * SIZE;
/// A digit that is read with this confidence speaks for a view.
const CLEAR: f32 = 0.8;
/// How many clear digits a cell of junk outweighs.
const JUNK_COST: f32 = 1.5;
/// How many a repeated digit outweighs, besides not counting itself.
const CLASH_COST: f32 = 1.0;
/// A view is given up when it has this many cells of junk.
const MOST_JUNK: f32 = 14.0;
/// With less junk than this, a view is the right way up.
const LITTLE_JUNK: f32 = 2.0;
/// A view with a lower merit is of no puzzle.
const LEAST_MERIT: f32 = 6.0;
/// The chosen view is read again at these sizes. The mean of the three readings is steadier.
const ZOOMS: [f32; 2] = [0.94, 1.07];
/// Digits that are hardly larger than pencil marks are read at this size.
const CLOSE_UP: f32 = 1.6;
/// There, a cell is this many times likelier to be blank than the network takes it to be.
const CLOSE_UP_BLANK_ODDS: f32 = 10.0;
/// A second grid with smaller cells than this share of the first's is taken for a printed answer.
pub(super) const RIVAL_SIZE: f32 = 0.7;
/// One cell to each side.
const SHIFTS: [[f32; 2]; 4] = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]];

pub(super) struct View {
    pub quad: Quad,
    /// In reading order.
    pub beliefs: Vec<Belief>,
    zoom: f32,
    merit: f32,
}

impl View {
    /// The best view of any lattice. The search ends early at one that `is_proper` accepts.
    pub fn best(
        picture: &Pyramid,
        lattices: &[Quad],
        is_proper: impl Fn(&[Belief]) -> bool,
    ) -> Option<Self> {
        // Large grids come first, and those of a like size stay in their order.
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
            // No view has enough digits, so they may be very small.
            let mut close_ups = ordered.iter().map(|&quad| Self::close_up(picture, quad));
            return Some(close_ups.find(|view| is_proper(&view.beliefs))?.steadied(picture));
        };
        Some(best.or_shifted(picture).steadied(picture))
    }

    /// The picture of each cell, as the network was given it.
    pub fn crops(&self, picture: &Pyramid) -> Vec<Grey> {
        (0..CELLS).map(|cell| crop(picture, &self.quad, cell, self.zoom)).collect()
    }

    /// This view, or a better one that is a cell to the side. A lattice fits almost as well there.
    fn or_shifted(self, picture: &Pyramid) -> Self {
        let shifted = SHIFTS.map(|shift| Self::of(picture, self.quad.shifted(shift)));
        let better = shifted.into_iter().flatten().filter(|view| view.merit > self.merit);
        most_merit(better).unwrap_or(self)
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

    /// Reads the middle of each cell, enlarged. No lines show there to tell a grid from anything else,
    /// so the view is given no merit.
    fn close_up(picture: &Pyramid, quad: Quad) -> Self {
        let beliefs = read_cells(picture, &quad, CLOSE_UP);
        Self { quad, beliefs, zoom: CLOSE_UP, merit: 0.0 }
    }

    /// Reads a quad as it is turned. `None` if it does not look like a puzzle.
    fn of(picture: &Pyramid, quad: Quad) -> Option<Self> {
        let mut beliefs = Vec::with_capacity(CELLS);
        for cell in 0..CELLS {
            beliefs.push(read_cell(picture, &quad, cell, 1.0));
            if junk(&beliefs) >= MOST_JUNK {
                return None;
            }
        }
        let merit = merit(&beliefs);
        (merit >= LEAST_MERIT).then_some(Self { quad, beliefs, zoom: 1.0, merit })
    }

    /// Averages each belief with those at the [`ZOOMS`].
    fn steadied(mut self, picture: &Pyramid) -> Self {
        for (cell, belief) in self.beliefs.iter_mut().enumerate() {
            let [smaller, larger] =
                ZOOMS.map(|zoom| read_cell(picture, &self.quad, cell, zoom * self.zoom));
            *belief = Belief::mean(&[smaller, *belief, larger]);
        }
        self
    }
}

fn is_dwarfed(quad: &Quad, by: &Quad) -> bool {
    quad.cell_side() < RIVAL_SIZE * by.cell_side()
}

fn merit(beliefs: &[Belief]) -> f32 {
    let mut digits: Vec<usize> = Vec::new();
    let mut clashes = 0;
    for (cell, belief) in beliefs.iter().enumerate() {
        if belief.value() > 0 && belief.confidence() > CLEAR {
            let mut alike =
                digits.iter().filter(|&&other| beliefs[other].value() == belief.value());
            if alike.any(|&other| share_house(cell, other)) {
                clashes += 1;
            }
            digits.push(cell);
        }
    }
    digits.len() as f32 - JUNK_COST * junk(beliefs) - (1.0 + CLASH_COST) * clashes as f32
}

fn most_merit(views: impl IntoIterator<Item = View>) -> Option<View> {
    views.into_iter().max_by(|first, second| first.merit.total_cmp(&second.merit))
}

/// The expected number of cells that are junk.
fn junk(beliefs: &[Belief]) -> f32 {
    beliefs.iter().map(|belief| belief.junk).sum()
}

/// Whether two cells, by their places in reading order, share a row, a column or a box.
fn share_house(first: usize, second: usize) -> bool {
    let (row, column) = (first / SIZE, first % SIZE);
    let (other_row, other_column) = (second / SIZE, second % SIZE);
    let share_box = row / 3 == other_row / 3 && column / 3 == other_column / 3;
    row == other_row || column == other_column || share_box
}

pub(super) fn read_cells(picture: &Pyramid, quad: &Quad, zoom: f32) -> Vec<Belief> {
    (0..CELLS).map(|cell| read_cell(picture, quad, cell, zoom)).collect()
}

/// Has the network read a crop that is centred on a cell.
fn read_cell(picture: &Pyramid, quad: &Quad, cell: usize, zoom: f32) -> Belief {
    let belief = Belief::of(&crop(picture, quad, cell, zoom));
    if zoom > ZOOMS[1] { in_close_up(belief) } else { belief }
}

/// A close-up makes pencil marks look like stray text or like digits, and a cell with those is blank.
fn in_close_up(mut belief: Belief) -> Belief {
    belief.values[0] = CLOSE_UP_BLANK_ODDS * (belief.values[0] + belief.junk);
    let total: f32 = belief.values.iter().sum();
    Belief { values: belief.values.map(|weight| weight / total), junk: 0.0, ..belief }
}

fn crop(picture: &Pyramid, quad: &Quad, cell: usize, zoom: f32) -> Grey {
    let pitch = CELL * zoom;
    let corner =
        [cell % SIZE, cell / SIZE].map(|index| index as f32 + 0.5 - CROP as f32 / 2.0 / pitch);
    picture.straighten(quad, corner, pitch, CROP)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn junk_and_repeated_digits_cost_merit() {
        let mut beliefs = vec![Belief::default(); CELLS];
        for (belief, value) in beliefs.iter_mut().zip(1..=9) {
            belief.values[value] = 1.0;
        }
        assert_eq!(merit(&beliefs), 9.0);
        beliefs[80].junk = 1.0;
        assert_eq!(merit(&beliefs), 7.5);
        // A second 1 in the first box, at r2c2.
        beliefs[10].values[1] = 1.0;
        assert_eq!(merit(&beliefs), 6.5);
    }
}
