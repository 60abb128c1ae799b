//! Answers the many small questions that an explanation is made of.

use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Clue, Digits, Grid, Puzzle};
use crate::solve::backend::{Next, Search};
use crate::solve::{Backend, Goal, Solver, Stats, Strength, presolve};

/// A random search gets this many branches for each cell, before the question goes to the solver.
const RANDOM_BRANCHES_A_CELL: u64 = 4;

pub(super) struct Oracle {
    solver: Solver,
    pub deadline: Deadline,
}

impl Oracle {
    pub fn new(deadline: &Deadline) -> Self {
        Self { solver: Solver::new(Backend::Auto), deadline: deadline.clone() }
    }

    /// Up to `wanted` solutions, which is 1 or 2.
    pub fn solutions(&mut self, puzzle: &Puzzle, wanted: usize) -> Result<Vec<Grid>, GaveUp> {
        self.deadline.check()?;
        self.solver.solutions(puzzle, wanted, Goal::Bulk, &self.deadline)
    }

    pub fn solution(&mut self, puzzle: &Puzzle) -> Result<Option<Grid>, GaveUp> {
        Ok(self.solutions(puzzle, 1)?.pop())
    }

    /// A solution in which the cell of `clue` holds another value.
    pub fn solution_without(
        &mut self,
        puzzle: &Puzzle,
        clue: Clue,
    ) -> Result<Option<Grid>, GaveUp> {
        let mut other = puzzle.clone();
        other.clues.clear(clue.cell);
        other.restrict(clue.cell, Digits::all(puzzle.size()) - Digits::one(clue.value));
        self.solution(&other)
    }

    /// Adds to `possible` every value that a cell has in some solution.
    ///
    /// It asks only about values that no solution so far has shown. Random solutions show the
    /// most, so a few dozen do for an empty grid.
    pub fn find_possible(
        &mut self,
        puzzle: &Puzzle,
        possible: &mut [Digits],
    ) -> Result<(), GaveUp> {
        let (compiled, size) = (self.solver.compile(puzzle, &self.deadline)?, puzzle.size());
        let Ok(mut state) = compiled.propagated(puzzle, Strength::Dominance) else { return Ok(()) };
        let budget = RANDOM_BRANCHES_A_CELL * possible.len() as u64;
        for (index, cell) in puzzle.board().cells().enumerate() {
            for value in Digits::all(size).iter() {
                let var = compiled.model.x(cell, value);
                if possible[index].contains(value) || state.value(var) == Some(false) {
                    continue;
                }
                self.deadline.check()?;
                let mut trial = state.clone();
                let found = match trial.choose(var) {
                    Ok(()) => Search::new(&compiled, trial)
                        .shuffled(var.index() as u64)
                        .next_within(budget, &self.deadline, &mut Stats::default())?,
                    Err(_) => Next::Exhausted,
                };
                let solution = match found {
                    Next::Solution(grid) => {
                        puzzle.verify(&grid).map(|()| Some(grid)).map_err(GaveUp::rejected)?
                    }
                    Next::Exhausted => None,
                    Next::Paused | Next::Retired(_) => {
                        self.solution(&adding(puzzle, &[Clue { cell, value }]))?
                    }
                };
                if let Some(grid) = solution {
                    include(possible, &grid);
                } else if state
                    .forbid(var)
                    .and_then(|()| state.propagate(Strength::Dominance))
                    .is_err()
                {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Whether presolve alone proves that there is no solution.
    pub fn is_plainly_impossible(&mut self, puzzle: &Puzzle) -> Result<bool, GaveUp> {
        self.deadline.check()?;
        let compiled = self.solver.compile(puzzle, &self.deadline)?;
        let state = compiled.propagated(puzzle, Strength::Dominance);
        Ok(state.and_then(|mut state| presolve::probe(&mut state, &self.deadline)).is_err())
    }
}

pub(super) fn adding(puzzle: &Puzzle, clues: &[Clue]) -> Puzzle {
    let mut fuller = puzzle.clone();
    clues.iter().for_each(|clue| fuller.clues.set(clue.cell, clue.value));
    fuller
}

/// Each cell's values in some solutions of a puzzle, in reading order.
pub(super) fn values_in(solutions: &[Grid], puzzle: &Puzzle) -> Vec<Digits> {
    let mut possible = vec![Digits::default(); puzzle.board().cell_count()];
    solutions.iter().for_each(|grid| include(&mut possible, grid));
    possible
}

fn include(possible: &mut [Digits], solution: &Grid) {
    for (digits, &value) in possible.iter_mut().zip(solution.values()) {
        digits.0 |= Digits::one(value).0;
    }
}

/// Drops from `kept` all that can go while `still_holds`. What is left holds even after an error.
pub(super) fn minimise<T: Clone>(
    kept: &mut Vec<T>,
    mut still_holds: impl FnMut(&[T]) -> Result<bool, GaveUp>,
) -> Result<(), GaveUp> {
    // Long runs go first, so that a few out of hundreds take few questions.
    let mut run = kept.len().div_ceil(8);
    while run > 0 {
        let mut start = 0;
        while start < kept.len() {
            let fewer = [&kept[..start], &kept[kept.len().min(start + run)..]].concat();
            if still_holds(&fewer)? {
                *kept = fewer;
            } else {
                start += run;
            }
        }
        run = if run > 1 { run.div_ceil(4) } else { 0 };
    }
    Ok(())
}
