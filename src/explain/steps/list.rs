//! The steps of a whole puzzle, and how they end.

use super::pattern::{Difficulty, Pattern};
use super::step::Step;
use super::subsets::Crossings;
use super::walk::Walk;
use crate::explain::entries::Entries;
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Grid, Puzzle, listed};
use crate::solve::{Decider, Goal, Solver};

/// Deductions in a player's words. A [`Printer`](crate::Printer) shows them.
#[derive(Clone, Debug)]
pub struct Steps {
    pub(crate) list: Vec<Step>,
    pub(crate) ending: Ending,
    hardest: Option<Pattern>,
    pub(crate) grid: Grid,
}

/// Why a list of steps stops.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The grid is full, and has passed the checker.
    Solved,
    /// There are as many steps as were asked for. The puzzle has one solution.
    Limit,
    /// No technique applies. The puzzle has one solution.
    Stuck,
    /// The puzzle has several solutions, and the steps hold in all of them.
    Multiple,
    /// There is no solution, for this cause. Any steps are those that lead to it.
    Contradiction(String),
    /// Nothing is known of the solutions, so the steps may rest on a wrong clue.
    GaveUp(GaveUp),
}

impl Steps {
    /// The steps in order.
    pub fn list(&self) -> &[Step] {
        &self.list
    }

    /// Why there are no more.
    pub fn ending(&self) -> &Ending {
        &self.ending
    }

    /// The grid after the last step.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// That of the whole puzzle, even if the list stops early. Only a puzzle with exactly one
    /// solution has one.
    pub fn difficulty(&self) -> Option<Difficulty> {
        let is_unique = matches!(self.ending, Ending::Solved | Ending::Limit | Ending::Stuck);
        is_unique.then(|| self.hardest.map_or(Difficulty::Easy, Pattern::difficulty))
    }

    /// The [`pattern`](Step::pattern) that sets the difficulty, or `chain` for one with no name
    /// and for anything harder.
    pub fn hardest(&self) -> Option<String> {
        self.difficulty().and(self.hardest).map(Pattern::name)
    }

    fn none(ending: Ending, grid: &Grid) -> Self {
        Self { list: Vec::new(), ending, hardest: None, grid: grid.clone() }
    }
}

impl Solver {
    /// Solves by logic alone, always with the simplest deduction there is, for up to `limit` steps.
    pub fn steps(&mut self, puzzle: &Puzzle, limit: Option<usize>) -> Steps {
        self.timed(|solver, deadline| solver.list_steps(puzzle, limit, deadline))
    }

    /// As [`steps`](Self::steps), from a grid with the clues and a player's entries. If an entry
    /// is wrong there are no steps, and the ending names it.
    pub fn steps_from(&mut self, puzzle: &Puzzle, progress: &Grid, limit: Option<usize>) -> Steps {
        let steps = self.timed(|solver, deadline| {
            let entries = Entries::new(puzzle, Some(progress))?;
            let solutions = solver.solutions(puzzle, 2, Goal::Bulk, deadline)?;
            let mistakes = entries.mistakes(&solutions, deadline)?;
            if mistakes.is_empty() {
                return Ok(solver.list_steps(&entries.filled(), limit, deadline));
            }
            let cells = listed(mistakes.iter().map(|entry| entry.cell), "and");
            let cause = format!("what was entered in {cells} is wrong");
            Ok(Steps::none(Ending::Contradiction(cause), &entries.grid()))
        });
        steps.unwrap_or_else(|reason| Steps::none(Ending::GaveUp(reason), &puzzle.clues))
    }

    fn list_steps(&mut self, puzzle: &Puzzle, limit: Option<usize>, deadline: &Deadline) -> Steps {
        if let Some(clash) = puzzle.clash() {
            return Steps::none(Ending::Contradiction(clash.to_string()), &puzzle.clues);
        }
        let compiled = match self.compile(puzzle, deadline) {
            Ok(compiled) => compiled,
            Err(reason) => return Steps::none(Ending::GaveUp(reason), &puzzle.clues),
        };
        let crossings = Crossings::new(&compiled);
        let mut walk = Walk::new(puzzle, &compiled, &crossings);
        let is_at_limit = |walk: &Walk| limit.is_some_and(|limit| walk.steps().count() >= limit);
        while !is_at_limit(&walk) && walk.advance(deadline) {}

        let (list, mut grid) = (Vec::from_iter(walk.steps().cloned()), puzzle.clues.clone());
        list.iter().flat_map(|step| &step.place).for_each(|clue| grid.set(clue.cell, clue.value));
        self.stats.decided_by = Some(Decider::Presolve);
        let ending = match walk.contradiction() {
            Some(cause) => Ending::Contradiction(cause),
            None => {
                let short_of_the_end =
                    if is_at_limit(&walk) { Ending::Limit } else { Ending::Stuck };
                walk.skim(deadline);
                match self.count_solutions(puzzle, &walk, deadline) {
                    // Steps from a wrong clue mislead, unless they go on to show that it is wrong.
                    Ok(0) => {
                        return Steps::none(
                            Ending::Contradiction("the clues cannot all hold".into()),
                            &puzzle.clues,
                        );
                    }
                    Ok(1) if grid.is_full() => Ending::Solved,
                    Ok(1) => short_of_the_end,
                    Ok(_) => Ending::Multiple,
                    Err(reason) => Ending::GaveUp(reason),
                }
            }
        };
        if matches!(ending, Ending::GaveUp(_)) {
            self.stats.decided_by = None;
        }
        Steps { list, ending, hardest: walk.hardest, grid }
    }

    /// Up to two. Deductions keep every solution, so a walk that has ended has counted them.
    fn count_solutions(
        &mut self,
        puzzle: &Puzzle,
        walk: &Walk,
        deadline: &Deadline,
    ) -> Result<usize, GaveUp> {
        if walk.contradiction().is_some() {
            return Ok(0);
        }
        if walk.grid().is_full() {
            return puzzle.verify(&walk.grid()).map(|()| 1).map_err(GaveUp::rejected);
        }
        // A walk that the deadline cut short has not found the hardest pattern.
        deadline.check()?;
        Ok(self.solutions(puzzle, 2, Goal::Bulk, deadline)?.len())
    }
}
