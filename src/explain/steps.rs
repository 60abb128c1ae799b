//! The steps of a whole puzzle, and how they end.

use super::entries::Entries;
use super::grading::rating;
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Game, Grid, Puzzle, listed};
use crate::solve::{Decider, Goal, Solver};
use crate::steps::{Crossings, Difficulty, Pattern, Rating, Step, Walk};

/// Deductions in a player's words. A [`Printer`](crate::Printer) shows them.
///
/// ```
/// use sudoku_lp::{Backend, Ending, Puzzle, Solver};
///
/// let puzzle: Puzzle = "1.....2..3.....4".parse().unwrap();
/// let steps = Solver::new(Backend::Search).steps(&puzzle, None);
/// assert_eq!(steps.ending(), &Ending::Solved);
/// for step in steps.list() {
///     println!("{}", step.reason());
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Steps {
    pub(crate) list: Vec<Step>,
    pub(crate) ending: Ending,
    hardest: Option<Pattern>,
    rating: Option<Rating>,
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

    /// The difficulty of the whole puzzle, even if the list stops early. `None` unless the puzzle
    /// has exactly one solution.
    pub fn difficulty(&self) -> Option<Difficulty> {
        let is_unique = matches!(self.ending, Ending::Solved | Ending::Limit | Ending::Stuck);
        is_unique.then(|| self.hardest.map_or(Difficulty::Easy, Pattern::difficulty))
    }

    /// The [`pattern`](Step::pattern) that sets the difficulty, or `chain` for one with no name
    /// and for anything harder.
    pub fn hardest(&self) -> Option<String> {
        self.difficulty().and(self.hardest).map(Pattern::name)
    }

    /// An estimate of Sudoku Explainer's rating. `None` unless the puzzle is a classic with exactly one
    /// solution. If the steps are [stuck](Ending::Stuck), it is a lower bound.
    pub fn rating(&self) -> Option<Rating> {
        self.rating
    }

    fn none(ending: Ending, grid: &Grid) -> Self {
        Self { list: Vec::new(), ending, hardest: None, rating: None, grid: grid.clone() }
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
        self.steps_in(puzzle, &Game::without_marks(progress.clone()), limit)
    }

    /// As [`steps_from`](Self::steps_from), with the player's pencil marks too.
    pub(crate) fn steps_in(&mut self, puzzle: &Puzzle, game: &Game, limit: Option<usize>) -> Steps {
        let steps = self.timed(|solver, deadline| {
            let entries = Entries::of_game(puzzle, Some(game))?;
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

    /// As [`steps`](Self::steps), but a proper puzzle gets no list, and so no time goes on words.
    pub(crate) fn grade(&mut self, puzzle: &Puzzle) -> Steps {
        let steps = self.timed(|solver, deadline| {
            if solver.solutions(puzzle, 2, Goal::Bulk, deadline)?.len() != 1 {
                return Ok(solver.list_steps(puzzle, None, deadline));
            }
            let compiled = solver.compile(puzzle, deadline)?;
            let crossings = Crossings::new(&compiled);
            let mut walk = Walk::new(puzzle, &compiled, &crossings);
            walk.skim(deadline);
            walk.finish(deadline)?;
            deadline.check()?;
            let grid = walk.grid();
            let ending = if grid.is_full() { Ending::Solved } else { Ending::Stuck };
            if grid.is_full() {
                puzzle.verify(&grid).map_err(GaveUp::rejected)?;
            }
            let rating = rating(puzzle, &compiled, &crossings, deadline)?;
            Ok(Steps { list: Vec::new(), ending, hardest: walk.hardest, rating, grid })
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
        while !is_at_limit(&walk, limit) && walk.advance(deadline) {}

        let list = Vec::from_iter(walk.steps().cloned());
        let mut grid = puzzle.clues.clone();
        for clue in list.iter().flat_map(|step| &step.place) {
            grid.set(clue.cell, clue.value);
        }
        self.stats.decided_by = Some(Decider::Presolve);
        if let Some(cause) = walk.contradiction() {
            let ending = Ending::Contradiction(cause);
            return Steps { list, ending, hardest: walk.hardest, rating: None, grid };
        }
        walk.skim(deadline);
        let ending = match self.count_solutions(puzzle, &walk, deadline) {
            // Steps from a wrong clue mislead, unless they go on to show that it is wrong.
            Ok(0) => {
                let ending = Ending::Contradiction("the clues cannot all hold".into());
                return Steps::none(ending, &puzzle.clues);
            }
            Ok(1) if grid.is_full() => Ending::Solved,
            Ok(1) if is_at_limit(&walk, limit) => Ending::Limit,
            Ok(1) => Ending::Stuck,
            Ok(_) => Ending::Multiple,
            Err(reason) => {
                self.stats.decided_by = None;
                Ending::GaveUp(reason)
            }
        };
        let mut steps = Steps { list, ending, hardest: walk.hardest, rating: None, grid };
        if steps.difficulty().is_some() {
            steps.rating = rating(puzzle, &compiled, &crossings, deadline).ok().flatten();
        }
        steps
    }

    /// Counts the solutions, up to two. Deductions keep every solution, so a walk that ends in a
    /// conflict proves that there is none, and one that fills the grid proves that there is one.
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

fn is_at_limit(walk: &Walk, limit: Option<usize>) -> bool {
    limit.is_some_and(|limit| walk.steps().count() >= limit)
}
