//! One full grid, and its unavoidable sets.
//!
//! If some clues are not proper, the orbits that they leave in doubt are unavoidable: with every other
//! orbit given, the doubt would remain. A small set says more than a large one, so the set is then
//! shrunk. Each of its orbits is given in turn, and whatever is still in doubt is the new set.
//!
//! **Invariant:** every proper puzzle of this grid has an orbit of each set in the family.

use super::family::Family;
use super::judge::Judge;
use super::options::Places;
use super::orbit::Orbit;
use super::random::shuffle;
use super::run::{Run, Stop};
use crate::limits::Ticks;
use crate::puzzle::{Cell, Grid};
use crate::solve::{Decider, State};

/// The most work for a question that need not be answered, such as whether one more clue can go.
pub(super) const TICKS_FOR_A_QUESTION: Ticks = 3_000_000;

/// A part of the problem: add orbits to those that are kept, until the puzzle is proper.
#[derive(Default)]
pub(super) struct Task {
    pub kept: Vec<usize>,
    /// An orbit that may not be added.
    pub banned: Option<usize>,
    /// The most clues that may be added.
    pub room: usize,
}

impl Task {
    /// Whether it leaves every orbit free, so that its optimum is the grid's.
    pub fn is_whole(&self) -> bool {
        self.kept.is_empty() && self.banned.is_none()
    }
}

pub(super) struct Instance<'a> {
    judge: Judge<'a>,
    /// The rules, with a draft's own clues.
    start: State<'a>,
    solution: Grid,
    pub orbits: &'a [Orbit],
    pub sets: Family,
    /// No proper puzzle of this grid has fewer clues.
    pub bound: usize,
    /// Whether the puzzle must have this solution, so that the bound holds for the whole search.
    pub is_only_grid: bool,
}

impl<'a> Instance<'a> {
    pub fn new(judge: Judge<'a>, start: State<'a>, places: &'a Places, solution: Grid) -> Self {
        let mut sets = Family::new(places.orbits.len());
        for &orbit in &places.required {
            sets.add(&[orbit]);
        }
        Self { judge, start, solution, orbits: &places.orbits, sets, bound: 0, is_only_grid: false }
    }

    pub fn all_orbits(&self) -> Vec<usize> {
        (0..self.orbits.len()).collect()
    }

    /// The number of clues in some orbits.
    pub fn weight(&self, orbits: &[usize]) -> usize {
        orbits.iter().map(|&orbit| self.orbits[orbit].weight()).sum()
    }

    /// Whether no puzzle of this grid can be of use any more.
    pub fn is_settled(&self, run: &Run) -> bool {
        self.bound >= run.record.ceiling() || run.record.is_settled()
    }

    /// Records a proper puzzle, and says whether it is the best so far.
    pub fn offer(&self, chosen: &[usize], by: Decider, run: &mut Run) -> bool {
        run.record.offer(&self.solution, self.cells(chosen), by)
    }

    pub fn raise_bound(&mut self, bound: usize, by: Decider, run: &mut Run) {
        self.bound = self.bound.max(bound);
        if self.is_only_grid {
            run.record.raise_bound(bound, by);
        }
    }

    pub fn end_round(&self, by: Decider, run: &mut Run) {
        run.record.end_round(by, Some(self.sets.len()));
    }

    /// Finds a new set that the chosen orbits miss, and returns its number. `None` if they are proper.
    /// They must meet every set that is known.
    pub fn separate(&mut self, chosen: &[usize], run: &mut Run) -> Result<Option<usize>, Stop> {
        let state = self.giving(&self.start, chosen);
        let Some(rival) = self.judge.rival(&state, &self.solution, run)? else { return Ok(None) };
        let set = self.shrink(&rival, run)?;
        Ok(Some(self.sets.add(&set)))
    }

    /// A set that the chosen orbits miss, known or new. `None` if they are proper.
    pub fn missed_set(&mut self, chosen: &[usize], run: &mut Run) -> Result<Option<usize>, Stop> {
        match self.sets.missed_by(chosen).first() {
            Some(&set) => Ok(Some(set)),
            None => self.separate(chosen, run),
        }
    }

    /// A minimal unavoidable set among the orbits in which `rival` differs from the solution.
    fn shrink(&self, rival: &Grid, run: &mut Run) -> Result<Vec<usize>, Stop> {
        let (mut untried, outside) = self.split_by_doubt(&self.all_orbits(), rival);
        let mut state = self.giving(&self.start, &outside);
        let mut set = Vec::new();
        shuffle(&mut untried, &mut run.rng);
        while let Some(orbit) = untried.pop() {
            let narrower = self.giving(&state, &[orbit]);
            let asked = |run: &mut Run| self.judge.rival(&narrower, &self.solution, run);
            let Some(rival) = run.within(TICKS_FOR_A_QUESTION, asked)?.flatten() else {
                set.push(orbit);
                continue;
            };
            let (in_doubt, outside) = self.split_by_doubt(&untried, &rival);
            untried = in_doubt;
            state = self.giving(&narrower, &outside);
        }
        Ok(set)
    }

    /// The orbits in which `rival` differs from the solution, and the others.
    fn split_by_doubt(&self, orbits: &[usize], rival: &Grid) -> (Vec<usize>, Vec<usize>) {
        orbits.iter().partition(|&&orbit| {
            self.orbits[orbit].cells().any(|cell| rival.value(cell) != self.solution.value(cell))
        })
    }

    /// A state with more orbits as clues.
    fn giving(&self, state: &State<'a>, orbits: &[usize]) -> State<'a> {
        let clues = self.cells(orbits).into_iter().map(|cell| self.solution.clue(cell));
        // Clues from a solution cannot conflict.
        self.judge.adding(state, clues).unwrap_or_else(|| state.clone())
    }

    pub fn cells(&self, orbits: &[usize]) -> Vec<Cell> {
        orbits.iter().flat_map(|&orbit| self.orbits[orbit].cells()).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::clues::testing::{Example, run};

    #[test]
    fn a_set_is_the_cells_in_which_two_solutions_differ() {
        let example = Example::new("1234341221434321");
        let mut instance = example.instance();
        // These leave 2 and 4 open in columns 1 and 3 of the lower rows.
        let chosen = [0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 15];
        let set = instance.separate(&chosen, &mut run()).unwrap().unwrap();
        assert_eq!(instance.sets.members(set), [8, 10, 12, 14]);
        assert_eq!(instance.separate(&[&chosen[..], &[8]].concat(), &mut run()), Ok(None));
    }
}
