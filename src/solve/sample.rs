//! Small random models, with their solutions found by brute force, to test the core against.

use fastrand::Rng;

use super::compiled::Compiled;
use super::propagate::Matrix;
use crate::model::{MOST_TERMS, Model, Row, Sense, Subject, Var};
use crate::puzzle::{Cell, Grid, Puzzle, Shape};

const SIZE: usize = 4;

/// An empty 4×4 with a few rows of any kind added.
pub(super) struct Sample {
    pub puzzle: Puzzle,
    pub compiled: Compiled,
    /// In order of their values.
    pub solutions: Vec<Grid>,
}

pub(super) fn samples(count: usize) -> impl Iterator<Item = Sample> {
    let puzzle = Puzzle::empty(Shape::for_size(SIZE).unwrap());
    let mut grids = Vec::new();
    fill(&mut puzzle.clone(), 0, &mut grids);
    assert_eq!(grids.len(), 288);
    let mut rng = Rng::with_seed(1);
    (0..count).map(move |_| {
        let mut model = Model::new(&puzzle.rulebook, MOST_TERMS, &Default::default()).unwrap();
        let target = &grids[rng.usize(..grids.len())];
        for _ in 0..rng.usize(1..7) {
            model.rows.push(random_row(&mut rng, target));
        }
        let holds = |grid: &&Grid| {
            model.rows.iter().all(|row| row.allowed().contains(&total(&row.terms, grid)))
        };
        let solutions = grids.iter().filter(holds).cloned().collect();
        let compiled =
            Compiled { book: puzzle.rulebook.clone(), matrix: Matrix::new(&model), model };
        Sample { puzzle: puzzle.clone(), compiled, solutions }
    })
}

pub(super) fn is_one(var: Var, grid: &Grid) -> bool {
    usize::from(grid.values()[var.index() / SIZE]) == var.index() % SIZE + 1
}

fn total(terms: &[(Var, i64)], grid: &Grid) -> i64 {
    terms.iter().filter(|(var, _)| is_one(*var, grid)).map(|(_, weight)| weight).sum()
}

fn fill(puzzle: &mut Puzzle, index: usize, grids: &mut Vec<Grid>) {
    if index == SIZE * SIZE {
        return grids.push(puzzle.clues.clone());
    }
    let cell = Cell::from_index(index, SIZE);
    for value in 1..=SIZE as u8 {
        puzzle.clues.set(cell, value);
        if puzzle.clash().is_none() {
            fill(puzzle, index + 1, grids);
        }
    }
    puzzle.clues.clear(cell);
}

/// Most hold for `target`, so that most samples have a solution.
fn random_row(rng: &mut Rng, target: &Grid) -> Row {
    let (style, mut terms) = (rng.u8(..4), Vec::new());
    for _ in 0..rng.usize(..7) {
        let (cell, sign) = (rng.usize(..SIZE * SIZE), if rng.u8(..4) > 0 { 1 } else { -1 });
        for option in 0..SIZE {
            let weight = match style {
                0 => rng.i64(0..=1),
                1 => sign * (option as i64 + 1),
                2 => rng.i64(-3..=3),
                _ => rng.i64(-40..=40),
            };
            terms.push((Var::new(cell * SIZE + option), weight));
        }
    }
    let sense = [Sense::Equal, Sense::AtMost, Sense::AtLeast][rng.usize(..3)];
    let bound = total(&terms, target) + if rng.u8(..5) == 0 { rng.i64(-2..=2) } else { 0 };
    Row::new(terms, sense, bound, Subject::Cut)
}
