//! The best solutions under an objective.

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
        let mut best = None;
        if Plan::can_optimise(self.backend) {
            match self.run(puzzle, Goal::Best, Some(score), deadline, accept)? {
                Walked::Unsure(found) => best = found,
                walked => return Ok(walked),
            }
        }
        let ending = self.tighten(puzzle, score, deadline, &mut best);
        let Some(best) = best else { return ending.map(|()| Walked::All) };
        self.stats.is_cut_short = ending.is_err();
        if accept(best.clone(), &mut self.stats)?.is_break() {
            return Ok(Walked::Enough);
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
