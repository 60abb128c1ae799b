//! Cages and jigsaw regions that fit a full grid.
//!
//! **Invariant:** the grid solves every partition that is made here, at every step.
//!
//! A cage grows from one cell into free neighbours whose values it lacks. So cells that hold 3, 5
//! and 1 make a cage with the sum 9, which cannot grow into another 5.
//!
//! Two regions exchange cells that hold the same value. If box 1 gives its 7 to box 2, it takes the
//! 7 of box 2 in return, and each still has every value once.

use fastrand::Rng;

use crate::clues::pick;
use crate::puzzle::{Cell, Grid, Kind, Rule, Rulebook, is_connected};

/// The sizes that cages aim at, each as often as it is listed. Newspapers' are much like this.
const CAGE_SIZES: [usize; 10] = [2, 2, 2, 2, 3, 3, 3, 3, 4, 4];
/// A cell that is left over joins a cage, up to this size.
const LARGEST_CAGE: usize = 5;
/// The exchanges between regions that are tried, for each cell.
const EXCHANGES_PER_CELL: usize = 12;

/// The cells that share an edge with a cell.
fn neighbours(cell: Cell, size: usize) -> impl Iterator<Item = Cell> {
    [(0, 1), (1, 0), (0, -1), (-1, 0)].into_iter().filter_map(move |step| cell.step(step, size))
}

/// Connected cages that cover the grid, with no value twice in one.
pub(super) fn cages(solution: &Grid, rng: &mut Rng) -> Vec<Rule> {
    let size = solution.size();
    let mut cages: Vec<Vec<Cell>> = Vec::new();
    let mut is_taken = vec![false; size * size];
    for first in Cell::all(size) {
        if is_taken[first.index(size)] {
            continue;
        }
        let cage = grow_cage(first, solution, &mut is_taken, rng);
        if cage.len() == 1
            && let Some(other) = cages.iter_mut().find(|other| can_join(other, first, solution))
        {
            other.push(first);
        } else {
            cages.push(cage);
        }
    }
    cages.into_iter().map(|cage| cage_rule(cage, solution)).collect()
}

/// Grows a cage from `first` to a random size, or as far as it can, and marks its cells as taken.
fn grow_cage(first: Cell, solution: &Grid, is_taken: &mut [bool], rng: &mut Rng) -> Vec<Cell> {
    let size = solution.size();
    let wanted_size = pick(&CAGE_SIZES, rng).unwrap_or(LARGEST_CAGE);
    let mut cage = vec![first];
    is_taken[first.index(size)] = true;
    while cage.len() < wanted_size {
        let free: Vec<Cell> = cage
            .iter()
            .flat_map(|&cell| neighbours(cell, size))
            .filter(|&cell| !is_taken[cell.index(size)] && lacks_value_of(&cage, cell, solution))
            .collect();
        let Some(cell) = pick(&free, rng) else { break };
        is_taken[cell.index(size)] = true;
        cage.push(cell);
    }
    cage
}

/// Whether a finished cage can take a cell that is left over.
fn can_join(cage: &[Cell], cell: Cell, solution: &Grid) -> bool {
    cage.len() < LARGEST_CAGE
        && lacks_value_of(cage, cell, solution)
        && neighbours(cell, solution.size()).any(|neighbour| cage.contains(&neighbour))
}

fn lacks_value_of(cage: &[Cell], cell: Cell, solution: &Grid) -> bool {
    cage.iter().all(|&member| solution.value(member) != solution.value(cell))
}

/// The rule that these cells add up to what they do in the solution.
fn cage_rule(mut cells: Vec<Cell>, solution: &Grid) -> Rule {
    cells.sort_unstable();
    let total = cells.iter().map(|&cell| u32::from(solution.value(cell))).sum();
    Rule { value: Some(total), ..Rule::new(Kind::Cage, cells) }
}

/// Lets neighbouring regions exchange two cells with the same value, wherever both stay connected.
/// The grid then solves the new regions too.
pub(super) fn reshape_regions(book: &mut Rulebook, solution: &Grid, rng: &mut Rng) {
    let mut regions = Regions::of(book);
    for _ in 0..EXCHANGES_PER_CELL * regions.cells.len() {
        regions.try_exchange(solution, rng);
    }
    book.regions = Some(regions.renumbered());
}

/// Regions while they are reshaped.
struct Regions {
    size: usize,
    /// Every cell, in reading order.
    cells: Vec<Cell>,
    /// The region of each of those cells.
    numbers: Vec<Option<usize>>,
}

impl Regions {
    fn of(book: &Rulebook) -> Self {
        let cells = Vec::from_iter(Cell::all(book.size()));
        let numbers = cells.iter().map(|&cell| book.region_of(cell)).collect();
        Self { size: book.size(), cells, numbers }
    }

    fn number(&self, cell: Cell) -> Option<usize> {
        self.numbers[cell.index(self.size)]
    }

    /// The cells of a region, in reading order.
    fn members(&self, number: Option<usize>) -> impl Iterator<Item = Cell> {
        self.cells.iter().copied().filter(move |&cell| self.number(cell) == number)
    }

    /// Gives a random cell to a neighbour's region, in return for the cell there with the same
    /// value. It changes nothing if that would split either region.
    fn try_exchange(&mut self, solution: &Grid, rng: &mut Rng) {
        let Some(given) = pick(&self.cells, rng) else { return };
        let neighbour = pick(&Vec::from_iter(neighbours(given, self.size)), rng);
        let other_region = neighbour.and_then(|cell| self.number(cell));
        let value = solution.value(given);
        let taken = self.members(other_region).find(|&cell| solution.value(cell) == value);
        let Some(taken) = taken else { return };
        if taken == given {
            return;
        }
        self.swap(given, taken);
        if !self.is_whole_around(given) || !self.is_whole_around(taken) {
            self.swap(given, taken);
        }
    }

    fn swap(&mut self, one: Cell, other: Cell) {
        self.numbers.swap(one.index(self.size), other.index(self.size));
    }

    /// Whether the region of a cell is in one piece.
    fn is_whole_around(&self, cell: Cell) -> bool {
        is_connected(&Vec::from_iter(self.members(self.number(cell))))
    }

    /// Each cell's region, numbered in the order in which the regions start, as the reader has them.
    fn renumbered(&self) -> Vec<Option<u8>> {
        let mut order = Vec::new();
        let mut renumbered = Vec::new();
        for &number in &self.numbers {
            if !order.contains(&number) {
                order.push(number);
            }
            let place = order.iter().position(|&known| known == number);
            renumbered.push(place.map(|place| place as u8));
        }
        renumbered
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Puzzle;

    const SOLVED: &str =
        "812753649943682175675491283154237896369845721287169534521974368438526917796318452";

    #[test]
    fn cages_cover_each_cell_once_and_the_grid_solves_them() {
        for seed in 0..10 {
            let mut puzzle: Puzzle = SOLVED.parse().unwrap();
            let cages = cages(&puzzle.clues, &mut Rng::with_seed(seed));
            for cage in &cages {
                assert!(cage.cells.len() <= LARGEST_CAGE && is_connected(&cage.cells));
            }
            let mut covered = Vec::from_iter(cages.iter().flat_map(|cage| cage.cells.clone()));
            covered.sort_unstable();
            assert_eq!(covered, Vec::from_iter(Cell::all(9)));
            puzzle.rulebook.rules = cages;
            assert_eq!(puzzle.verify(&puzzle.clues), Ok(()));
        }
    }

    #[test]
    fn reshaped_regions_stay_in_one_piece_and_the_grid_solves_them() {
        let mut puzzle: Puzzle = SOLVED.parse().unwrap();
        let boxes = Regions::of(&puzzle.rulebook);
        // One grid allows few exchanges, so a round can end with the boxes that it began with.
        let mut has_changed = false;
        for seed in 0..10 {
            reshape_regions(&mut puzzle.rulebook, &puzzle.clues, &mut Rng::with_seed(seed));
            let regions = Regions::of(&puzzle.rulebook);
            has_changed |= regions.numbers != boxes.numbers;
            assert!(Cell::all(9).all(|cell| regions.is_whole_around(cell)));
            assert_eq!(puzzle.verify(&puzzle.clues), Ok(()));
        }
        assert!(has_changed);
    }
}
