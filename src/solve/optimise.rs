//! The best solutions under an objective.
//!
//! A MILP solver finds them by itself. Search and SAT know of no objective, so they are asked for a
//! better grid again and again. If a grid scores 40 the next must reach 41, and when none does, 40 is
//! the maximum. The other best grids are then the other solutions that reach 40.

use std::ops::ControlFlow;

use super::plan::{Goal, Plan};
use super::solver::{Accept, Solver, Walked};
use super::stats::{Optimum, Stats};
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Grid, Puzzle, Score};

impl Solver {
    /// Passes on each best solution.
    pub(super) fn run_for_best(
        &mut self,
        puzzle: &Puzzle,
        score: &Score,
        deadline: &Deadline,
        accept: Accept,
    ) -> Result<Walked, GaveUp> {
        let accept: Accept = &mut |grid: Grid, stats: &mut Stats| {
            puzzle.verify(&grid).map_err(GaveUp::rejected)?;
            note_optimum(score, &grid, stats)?;
            accept(grid, stats)
        };
        let mut best = None;
        if Plan::can_optimise(self.backend) {
            match self.run(puzzle, Goal::Best, Some(score), deadline, accept)? {
                Walked::Unsure(found) => best = found,
                walked => return Ok(walked),
            }
        }
        // The backend has no objective, or could not prove that its grid is the best.
        let ending = self.tighten(puzzle, score, deadline, &mut best);
        let Some(best) = best else { return ending.map(|()| Walked::All) };
        self.stats.is_cut_short = ending.is_err();
        if accept(best.clone(), &mut self.stats)?.is_break() {
            return Ok(Walked::Enough);
        }
        ending?;

        let as_good = score.reaching(score.of(&best), puzzle);
        let accept_others: Accept = &mut |grid, stats| {
            if grid == best { Ok(ControlFlow::Continue(())) } else { accept(grid, stats) }
        };
        self.run(&as_good, Goal::Best, None, deadline, accept_others)
    }

    /// Asks for a better grid than `best` until there is none. This is how search and SAT optimise,
    /// and how a grid is proved best when the MILP solver is unsure.
    fn tighten(
        &mut self,
        puzzle: &Puzzle,
        score: &Score,
        deadline: &Deadline,
        best: &mut Option<Grid>,
    ) -> Result<(), GaveUp> {
        loop {
            let mut bounded = puzzle.clone();
            if let Some(grid) = best {
                let value = score.of(grid);
                self.runner.log.line(format_args!("objective: {value}; looking for a better grid"));
                bounded = score.reaching(value + score.sign(), puzzle);
            }
            match self.solutions(&bounded, 1, Goal::Verdict, deadline)?.pop() {
                Some(better) => *best = Some(better),
                None => return Ok(()),
            }
        }
    }
}

/// Records the value of the first best grid, and checks that each later one has the same.
fn note_optimum(score: &Score, grid: &Grid, stats: &mut Stats) -> Result<(), GaveUp> {
    let value = score.of(grid);
    if let Some(first) = stats.optimum {
        if first.value != Some(value) {
            return Err(GaveUp::SolverFailed("its best grids differ in value".into()));
        }
        return Ok(());
    }
    let is_optimal = !stats.is_cut_short;
    stats.optimum = Some(Optimum {
        value: Some(value),
        is_optimal,
        bound: if is_optimal { Some(value as f64) } else { None },
        is_maximised: score.is_maximised,
    });
    Ok(())
}
