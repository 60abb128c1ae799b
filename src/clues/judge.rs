//! Asks whether some clues make a proper puzzle.

use super::run::{Run, Stop};
use crate::limits::Ticks;
use crate::puzzle::{Clue, Grid};
use crate::solve::backend::{Engine, Next, Search};
use crate::solve::{Compiled, State, Stats, Strength};
use crate::steps::{Crossings, Difficulty, deduce};

/// What it costs to copy a state and set a search up, for each pack.
const TICKS_PER_PACK: Ticks = 2;
/// What it costs to hand over a solution, for each cell.
const TICKS_PER_CELL: Ticks = 2;

/// The rules that clues are chosen for.
#[derive(Clone, Copy)]
pub(crate) struct Judge<'a> {
    pub compiled: &'a Compiled,
    pub crossings: &'a Crossings,
    /// The hardest techniques that a proper puzzle may need, if there is a limit.
    pub difficulty: Option<Difficulty>,
}

impl<'a> Judge<'a> {
    /// A state with more clues and the singles that follow, or `None` if they cannot all hold. Singles
    /// are within every difficulty, so the state can still be graded.
    pub fn adding(
        &self,
        state: &State<'a>,
        clues: impl IntoIterator<Item = Clue>,
    ) -> Option<State<'a>> {
        let mut state = state.clone();
        for clue in clues {
            state.choose(self.compiled.model.x(clue.cell, clue.value)).ok()?;
        }
        state.propagate(Strength::Singles).ok()?;
        Some(state)
    }

    /// Passes solutions to `wants_more` until it says no or there are no more. The first is a
    /// random one.
    pub fn visit_solutions(
        &self,
        state: &State,
        run: &mut Run,
        mut wants_more: impl FnMut(Grid) -> bool,
    ) -> Result<(), Stop> {
        let mut counted = state.ticks;
        let mut search = Search::new(self.compiled, state.clone()).shuffled(run.rng.u64(..));
        run.spend(TICKS_PER_PACK * state.matrix.packs() as Ticks)?;
        let handing_over = TICKS_PER_CELL * self.compiled.model.board.cell_count() as Ticks;
        loop {
            let next = search.next(run.work_left(), &run.deadline, &mut Stats::default())?;
            run.spend(search.ticks() - counted + handing_over)?;
            counted = search.ticks();
            match next {
                Next::Solution(grid) => {
                    if !wants_more(grid) {
                        return Ok(());
                    }
                }
                Next::Exhausted => return Ok(()),
                Next::Paused | Next::Retired(_) => return Err(Stop::OutOfWork),
            }
        }
    }

    /// Up to `most` solutions. If there are fewer, those are all.
    pub fn solutions(&self, state: &State, most: usize, run: &mut Run) -> Result<Vec<Grid>, Stop> {
        let mut solutions = Vec::new();
        self.visit_solutions(state, run, |grid| {
            solutions.push(grid);
            solutions.len() < most
        })?;
        Ok(solutions)
    }

    /// A grid that differs from `solution` just where some clues leave it in doubt, or `None` if they
    /// are proper. It is another solution or, failing that, as much as the techniques can fill in.
    pub fn rival(
        &self,
        state: &State,
        solution: &Grid,
        run: &mut Run,
    ) -> Result<Option<Grid>, Stop> {
        let mut other = None;
        self.visit_solutions(state, run, |grid| {
            if grid != *solution {
                other = Some(grid);
            }
            other.is_none()
        })?;
        if other.is_some() { Ok(other) } else { self.unfinished(state, run) }
    }

    /// As much as the allowed techniques fill in, or `None` if they fill in every cell.
    pub fn unfinished(&self, state: &State, run: &mut Run) -> Result<Option<Grid>, Stop> {
        let Some(difficulty) = self.difficulty else { return Ok(None) };
        let mut reached = state.clone();
        let work = deduce(&mut reached, self.compiled, self.crossings, difficulty, &run.deadline)?;
        run.spend(work)?;
        let grid = reached.grid(&self.compiled.model.board);
        Ok(if grid.is_full() { None } else { Some(grid) })
    }
}
