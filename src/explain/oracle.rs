//! Answers the many small questions that an explanation is made of.

use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Clue, Digits, Grid, Puzzle};
use crate::solve::backend::{Next, Search};
use crate::solve::{Backend, Compiled, Goal, Solver, State, Stats, Strength, presolve};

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
        let compiled = self.solver.compile(puzzle, &self.deadline)?;
        let Ok(mut state) = compiled.propagated(puzzle, Strength::Dominance) else { return Ok(()) };
        for (index, cell) in puzzle.board().cells().enumerate() {
            for value in Digits::all(puzzle.size()).iter() {
                let var = compiled.model.x(cell, value);
                if possible[index].contains(value) || state.value(var) == Some(false) {
                    continue;
                }
                let clue = Clue { cell, value };
                if let Some(grid) = self.solution_with(clue, puzzle, &compiled, &state)? {
                    include(possible, &grid);
                    continue;
                }
                // No solution has this value. Ruling it out may settle later questions too.
                if state.forbid(var).is_err() || state.propagate(Strength::Dominance).is_err() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// A solution that has `clue`. A short random search from `state` is tried first.
    fn solution_with(
        &mut self,
        clue: Clue,
        puzzle: &Puzzle,
        compiled: &Compiled,
        state: &State,
    ) -> Result<Option<Grid>, GaveUp> {
        self.deadline.check()?;
        let var = compiled.model.x(clue.cell, clue.value);
        let mut trial = state.clone();
        if trial.choose(var).is_err() {
            return Ok(None);
        }
        let budget = RANDOM_BRANCHES_A_CELL * puzzle.board().cell_count() as u64;
        let found = Search::new(compiled, trial).shuffled(var.index() as u64).next_within(
            budget,
            &self.deadline,
            &mut Stats::default(),
        )?;
        match found {
            Next::Solution(grid) => {
                puzzle.verify(&grid).map_err(GaveUp::rejected)?;
                Ok(Some(grid))
            }
            Next::Exhausted => Ok(None),
            Next::Paused | Next::Retired(_) => self.solution(&adding(puzzle, &[clue])),
        }
    }

    /// Whether presolve alone proves that there is no solution.
    pub fn is_plainly_impossible(&mut self, puzzle: &Puzzle) -> Result<bool, GaveUp> {
        self.deadline.check()?;
        let compiled = self.solver.compile(puzzle, &self.deadline)?;
        let state = compiled.propagated(puzzle, Strength::Dominance);
        Ok(state.and_then(|mut state| presolve::probe(&mut state, &self.deadline)).is_err())
    }
}

/// A copy of the puzzle with more clues.
pub(super) fn adding(puzzle: &Puzzle, clues: &[Clue]) -> Puzzle {
    let mut fuller = puzzle.clone();
    for clue in clues {
        fuller.clues.set(clue.cell, clue.value);
    }
    fuller
}

/// Each cell's values in some solutions of a puzzle, in reading order.
pub(super) fn values_in(solutions: &[Grid], puzzle: &Puzzle) -> Vec<Digits> {
    let mut possible = vec![Digits::default(); puzzle.board().cell_count()];
    for grid in solutions {
        include(&mut possible, grid);
    }
    possible
}

fn include(possible: &mut [Digits], solution: &Grid) {
    for (digits, &value) in possible.iter_mut().zip(solution.values()) {
        digits.0 |= Digits::one(value).0;
    }
}
