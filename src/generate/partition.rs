//! Cages and jigsaw regions that fit a full grid.

use fastrand::Rng;

use crate::puzzle::{Cell, Grid, Kind, Rule, Rulebook, is_connected};

/// The sizes that cages aim at, each as often as it is listed. Newspapers' are much like this.
const CAGE_SIZES: [usize; 10] = [2, 2, 2, 2, 3, 3, 3, 3, 4, 4];
/// A cell that is left over joins a cage, up to this size.
const LARGEST_CAGE: usize = 5;
/// The exchanges between regions that are tried, for each cell.
const EXCHANGES_PER_CELL: usize = 12;

fn neighbours(cell: Cell, size: usize) -> impl Iterator<Item = Cell> {
    [(0, 1), (1, 0), (0, -1), (-1, 0)].into_iter().filter_map(move |step| cell.step(step, size))
}

/// `Rng::choice` draws differently where `usize` is narrower.
fn pick<T: Copy>(items: &[T], rng: &mut Rng) -> Option<T> {
    items.get(rng.u32(..items.len().max(1) as u32) as usize).copied()
}

/// Connected cages that cover the grid, with no value twice in one.
pub(super) fn cages(solution: &Grid, rng: &mut Rng) -> Vec<Rule> {
    let size = solution.size();
    let fits = |cage: &[Cell], cell: Cell| {
        cage.iter().all(|&other| solution.value(other) != solution.value(cell))
    };
    let mut cages: Vec<Vec<Cell>> = Vec::new();
    let mut is_taken = vec![false; size * size];
    for first in Cell::all(size) {
        if std::mem::replace(&mut is_taken[first.index(size)], true) {
            continue;
        }
        let (mut cage, wanted) = (vec![first], pick(&CAGE_SIZES, rng).unwrap_or(LARGEST_CAGE));
        while cage.len() < wanted {
            let border = cage.iter().flat_map(|&cell| neighbours(cell, size));
            let free = Vec::from_iter(
                border.filter(|&cell| !is_taken[cell.index(size)] && fits(&cage, cell)),
            );
            let Some(cell) = pick(&free, rng) else { break };
            is_taken[cell.index(size)] = true;
            cage.push(cell);
        }
        let has_room = |other: &&mut Vec<Cell>| {
            other.len() < LARGEST_CAGE
                && fits(other, first)
                && neighbours(first, size).any(|cell| other.contains(&cell))
        };
        match cages.iter_mut().filter(|_| cage.len() == 1).find(has_room) {
            Some(other) => other.push(first),
            None => cages.push(cage),
        }
    }
    let rule = |mut cells: Vec<Cell>| {
        cells.sort_unstable();
        let total = cells.iter().map(|&cell| u32::from(solution.value(cell))).sum();
        Rule { value: Some(total), ..Rule::new(Kind::Cage, cells) }
    };
    cages.into_iter().map(rule).collect()
}

/// Lets neighbouring regions exchange two cells with the same value, wherever both stay connected.
/// The grid then solves the new regions too.
pub(super) fn reshape_regions(book: &mut Rulebook, solution: &Grid, rng: &mut Rng) {
    let (size, cells) = (book.size(), Vec::from_iter(Cell::all(book.size())));
    let mut regions = Vec::from_iter(cells.iter().map(|&cell| book.region_of(cell)));
    for _ in 0..EXCHANGES_PER_CELL * cells.len() {
        let Some(given) = pick(&cells, rng) else { break };
        let other = pick(&Vec::from_iter(neighbours(given, size)), rng)
            .and_then(|cell| regions[cell.index(size)]);
        let is_twin = |cell: &&Cell| {
            regions[cell.index(size)] == other && solution.value(**cell) == solution.value(given)
        };
        let Some(&taken) = cells.iter().find(is_twin).filter(|&&taken| taken != given) else {
            continue;
        };
        regions.swap(given.index(size), taken.index(size));
        let is_whole = |member: Cell| {
            let is_inside = |cell: &Cell| regions[cell.index(size)] == regions[member.index(size)];
            is_connected(&Vec::from_iter(cells.iter().copied().filter(is_inside)))
        };
        if !is_whole(given) || !is_whole(taken) {
            regions.swap(given.index(size), taken.index(size));
        }
    }
    // Regions are numbered in the order in which they start, as the reader has them.
    let mut order = Vec::new();
    regions
        .iter()
        .for_each(|region| order.extend(Some(region).filter(|region| !order.contains(region))));
    let number =
        |region| order.iter().position(|&known| known == region).map(|number| number as u8);
    book.regions = Some(regions.iter().map(number).collect());
}
