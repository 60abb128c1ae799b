//! The best solutions under an objective.

use std::ops::ControlFlow;

use super::backend::Backend;
use super::solver::{Accept, Goal, Solver};
use super::stats::{Optimum, Stats};
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Grid, Puzzle, Score};

impl Solver {
    /// Passes on each best solution. Returns whether that was all of them.
    pub(super) fn run_for_best(
        &mut self,
        puzzle: &Puzzle,
        score: &Score,
        deadline: &Deadline,
        accept: Accept,
    ) -> Result<bool, GaveUp> {
        let accept: Accept = &mut |grid: Grid, stats: &mut Stats| {
            puzzle.verify(&grid).map_err(GaveUp::rejected)?;
            let (value, is_optimal) = (score.of(&grid), !stats.is_cut_short);
            if stats.optimum.is_some_and(|first| first.value != Some(value)) {
                return Err(GaveUp::SolverFailed("its best grids differ in value".into()));
            }
            let (bound, is_maximised) = (is_optimal.then_some(value as f64), score.is_maximised);
            stats.optimum.get_or_insert(Optimum {
                value: Some(value),
                is_optimal,
                bound,
                is_maximised,
            });
            accept(grid, stats)
        };
        if !matches!(self.backend, Backend::Search | Backend::Sat) {
            return self.run(puzzle, Goal::Best, Some(score), deadline, accept);
        }
        let mut best = None;
        let ending = self.tighten(puzzle, score, deadline, &mut best);
        let Some(best) = best else { return ending.map(|()| true) };
        self.stats.is_cut_short = ending.is_err();
        if accept(best.clone(), &mut self.stats)?.is_break() {
            return Ok(false);
        }
        ending?;
        self.run(
            &score.reaching(score.of(&best), puzzle),
            Goal::Best,
            None,
            deadline,
            &mut |grid, stats| {
                if grid == best { Ok(ControlFlow::Continue(())) } else { accept(grid, stats) }
            },
        )
    }

    /// Search and SAT have no objective, so each is asked for a better grid until there is none.
    fn tighten(
        &mut self,
        puzzle: &Puzzle,
        score: &Score,
        deadline: &Deadline,
        best: &mut Option<Grid>,
    ) -> Result<(), GaveUp> {
        let mut bounded = puzzle.clone();
        while let Some(grid) = self.solutions(&bounded, 1, Goal::Verdict, deadline)?.pop() {
            let value = score.of(&grid);
            self.runner.log.line(format_args!("objective: {value}; looking for a better grid"));
            bounded = score.reaching(value + score.sign(), puzzle);
            *best = Some(grid);
        }
        Ok(())
    }
}
