//! One solution after another, from any backend, each through the checker.

use std::ops::ControlFlow;

use super::{
    Backend, Compiled, Count, Deadline, Decider, GaveUp, Job, Search, Solver, State, Stats,
    Strength, presolve,
};
use crate::model::{Program, classic};
use crate::puzzle::{Grid, Puzzle};

/// Takes a solution, and says whether another is wanted.
type Accept<'a> = &'a mut dyn FnMut(Grid, &Stats) -> Result<ControlFlow<()>, GaveUp>;

impl Solver {
    pub(super) fn enumerate(
        &mut self,
        puzzle: &Puzzle,
        deadline: Deadline,
        visit: &mut dyn FnMut(Grid, &Stats) -> ControlFlow<()>,
    ) -> Count {
        let mut found = 0;
        let ending = self.run(puzzle, deadline, &mut |grid, stats| {
            puzzle.verify(&grid).map_err(GaveUp::rejected)?;
            found += 1;
            Ok(visit(grid, stats))
        });
        if ending.is_err() && found == 0 {
            self.stats.decided_by = None;
        }
        Count { found, complete: ending == Ok(true), gave_up: ending.err() }
    }

    /// Returns whether every solution has been passed on.
    fn run(&mut self, puzzle: &Puzzle, deadline: Deadline, accept: Accept) -> Result<bool, GaveUp> {
        let compiled = self.compile(puzzle);
        // A clash needs no solver, and on a large grid a solver can be slow to see it.
        if self.skips_presolve && puzzle.clash().is_none() {
            if self.backend != Backend::Search {
                return self.solve_with_cuts(
                    &compiled,
                    compiled.model.program(puzzle),
                    None,
                    deadline,
                    accept,
                );
            }
            self.stats.decided_by = Some(Decider::Search);
            let mut state = State::new(&compiled.matrix);
            return match state.load(&compiled.model, puzzle) {
                Ok(()) => self.search(&mut state, puzzle.size(), deadline, accept),
                Err(_) => Ok(true),
            };
        }

        self.stats.decided_by = Some(Decider::Presolve);
        self.stats.presolved = Some((0, 0));
        let Ok(mut state) = compiled.propagated(puzzle, Strength::Dominance) else {
            return Ok(true);
        };
        // Search gets through a failed probe faster than probing does.
        if self.backend != Backend::Search && presolve::probe(&mut state, deadline).is_err() {
            return Ok(true);
        }
        if state.is_complete() {
            // Presolve keeps every solution, so this is the only one.
            return accept(state.grid(puzzle.size()), &self.stats).map(|_| true);
        }
        self.stats.presolved = Some(state.open_size());
        // On the largest models, setting a solver up takes most of a second.
        deadline.check()?;
        if self.backend == Backend::Search {
            return self.search(&mut state, puzzle.size(), deadline, accept);
        }
        let program = presolve::remainder(&compiled.model, &state);
        self.stats.presolved = Some((program.columns.len(), program.rows.len()));
        self.solve_with_cuts(&compiled, program, Some(&state), deadline, accept)
    }

    fn search(
        &mut self,
        state: &mut State,
        size: usize,
        deadline: Deadline,
        accept: Accept,
    ) -> Result<bool, GaveUp> {
        self.stats.decided_by = Some(Decider::Search);
        let mut search = Search::new(state);
        loop {
            let next = search.next(deadline).map(|found| found.map(|state| state.grid(size)));
            self.stats.branches = search.branches;
            let Some(grid) = next? else { return Ok(true) };
            if accept(grid, &self.stats)?.is_break() {
                return Ok(false);
            }
        }
    }

    /// Solves, cuts that solution off, and solves again. `fixed` is what presolve took out.
    fn solve_with_cuts(
        &mut self,
        compiled: &Compiled,
        program: Program,
        fixed: Option<&State>,
        deadline: Deadline,
        accept: Accept,
    ) -> Result<bool, GaveUp> {
        let model = &compiled.model;
        let mut job = Job::new(self.milp_solver(), &program);
        self.stats.decided_by = Some(job.solver.decider());
        while let Some(point) = self.optimise(&mut job, deadline)? {
            let settled =
                fixed.map_or_else(|| Grid::empty(model.size), |state| state.grid(model.size));
            let grid = model.fill(settled, &program, &point);
            let cut = classic::cut(model, &grid);
            let cut = fixed.map_or_else(|| cut.clone(), |state| presolve::substitute(&cut, state));
            if accept(grid, &self.stats)?.is_break() {
                return Ok(false);
            }
            job.rows.push((program.place(&cut.terms), cut.sense, cut.bound));
        }
        Ok(true)
    }
}
