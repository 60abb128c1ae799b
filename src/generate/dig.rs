//! Chooses which cells of a full grid to give as clues.

use crate::explain::Difficulty;
use crate::explain::steps::{Crossings, grade};
use crate::limits::Deadline;
use crate::puzzle::{Cell, Grid};
use crate::solve::backend::{Next, Search};
use crate::solve::{Compiled, Conflict, State, Stats, Strength};

/// A clue stays if proving that it can go would take more branches than this.
const BRANCHES_FOR_A_CLUE: u64 = 128;

/// Cages that take more than this to prove unique are drawn again.
const BRANCHES_FOR_NO_CLUE: u64 = 500;

type Orbit = [Cell; 2];

pub(super) struct ClueSelector<'a> {
    pub compiled: &'a Compiled,
    pub crossings: &'a Crossings,
    pub solution: &'a Grid,
    pub orbits: Vec<Orbit>,
}

impl ClueSelector<'_> {
    /// At least `fewest` clues that leave only this solution, if some of the wanted difficulty turn
    /// up. Rules that `must_suffice` have to leave only that solution by themselves.
    pub fn clues(
        &self,
        wanted: Option<Difficulty>,
        fewest: usize,
        must_suffice: bool,
        deadline: &Deadline,
    ) -> Option<Grid> {
        let mut kept = if must_suffice {
            self.needs_no_clue(deadline).then(Vec::new)?
        } else {
            self.dig(deadline).ok()?
        };
        if let Some(wanted) = wanted {
            kept = self.ease(kept, wanted).ok()??;
        }
        if must_suffice {
            self.prune(&mut kept, wanted);
        }
        self.pad(&mut kept, fewest, wanted)?;
        let mut clues = Grid::blank(self.solution.board());
        kept.iter().flatten().for_each(|&cell| clues.set(cell, self.solution.value(cell)));
        Some(clues)
    }

    fn needs_no_clue(&self, deadline: &Deadline) -> bool {
        let mut search = Search::new(self.compiled, State::new(&self.compiled.matrix));
        let mut next = || search.next_within(BRANCHES_FOR_NO_CLUE, deadline, &mut Stats::default());
        matches!(next(), Ok(Next::Solution(_))) && next() == Ok(Next::Exhausted)
    }

    fn has_grade(&self, orbits: &[Orbit], wanted: Option<Difficulty>) -> bool {
        wanted.is_none_or(|wanted| {
            let mut state = State::new(&self.compiled.matrix);
            let graded = self
                .give(&mut state, orbits)
                .and_then(|()| grade(&mut state, self.crossings, wanted.min(Difficulty::Hard)));
            graded.is_ok_and(|found| found == wanted)
        })
    }

    /// Takes out each orbit that the difficulty does not need.
    fn prune(&self, kept: &mut Vec<Orbit>, wanted: Option<Difficulty>) {
        for place in (0..kept.len()).rev() {
            let orbit = kept.remove(place);
            if !self.has_grade(kept, wanted) {
                kept.insert(place, orbit);
            }
        }
    }

    /// Adds orbits that leave the difficulty as it is, until there are `fewest` clues.
    fn pad(&self, kept: &mut Vec<Orbit>, fewest: usize, wanted: Option<Difficulty>) -> Option<()> {
        let count = |kept: &[Orbit]| {
            kept.iter().map(|[cell, twin]| 1 + usize::from(cell != twin)).sum::<usize>()
        };
        let mut others = self.orbits.iter();
        while count(kept) < fewest {
            kept.push(*others.find(|orbit| !kept.contains(orbit))?);
            if !self.has_grade(kept, wanted) {
                kept.pop();
            }
        }
        Some(())
    }

    fn give(&self, state: &mut State, orbits: &[Orbit]) -> Result<(), Conflict> {
        let mut cells = orbits.iter().flat_map(|orbit| &orbit[usize::from(orbit[0] == orbit[1])..]);
        cells.try_for_each(|&cell| {
            state.choose(self.compiled.model.x(cell, self.solution.value(cell)))
        })
    }

    fn adds_to(&self, state: &State, orbit: Orbit) -> bool {
        orbit.iter().any(|cell| state.is_open(self.solution.board().index(*cell)))
    }

    /// Tries to take out each orbit in turn, and returns those that must stay.
    fn dig(&self, deadline: &Deadline) -> Result<Vec<Orbit>, Conflict> {
        // Each orbit is tested against all that come after it, so build those states just once.
        let mut state = State::new(&self.compiled.matrix);
        state.propagate(Strength::Rows)?;
        let mut needed_so_far = Vec::new();
        for &orbit in self.orbits.iter().rev() {
            if self.adds_to(&state, orbit) {
                needed_so_far.push((orbit, state.snapshot().to_vec()));
                self.give(&mut state, &[orbit])?;
                state.propagate(Strength::Rows)?;
            }
        }
        let mut kept = Vec::new();
        for (orbit, later_clues) in needed_so_far.into_iter().rev() {
            for &cell in &orbit[usize::from(orbit[0] == orbit[1])..] {
                state.restore(&later_clues);
                self.give(&mut state, &kept)?;
                if !self.is_forced(cell, &mut state, deadline) {
                    kept.push(orbit);
                    break;
                }
            }
        }
        Ok(kept)
    }

    /// Whether it is proved that no solution has another value in the cell.
    fn is_forced(&self, cell: Cell, state: &mut State, deadline: &Deadline) -> bool {
        if state.forbid(self.compiled.model.x(cell, self.solution.value(cell))).is_err() {
            return true;
        }
        if state.propagate(Strength::Rows).is_err() {
            return true;
        }
        let mut search = Search::new(self.compiled, state.clone());
        !deadline.has_passed()
            && search.next_within(BRANCHES_FOR_A_CLUE, deadline, &mut Stats::default())
                == Ok(Next::Exhausted)
    }

    /// Adds clues until the difficulty has fallen to exactly `wanted`, if it can.
    fn ease(
        &self,
        mut kept: Vec<Orbit>,
        wanted: Difficulty,
    ) -> Result<Option<Vec<Orbit>>, Conflict> {
        // What easier techniques deduce holds whatever is added, so it is worked out only once.
        let easier = if wanted == Difficulty::Hard { Difficulty::Medium } else { Difficulty::Easy };
        let mut base = State::new(&self.compiled.matrix);
        self.give(&mut base, &kept)?;
        let mut trial = base.clone();
        let start = grade(&mut trial, self.crossings, Difficulty::Hard)?;
        if start <= wanted {
            return Ok((start == wanted).then_some(kept));
        }
        // An orbit that makes it too easy now will do so later too, and is not tried again.
        let mut too_hard = self.orbits.clone();
        loop {
            grade(&mut base, self.crossings, easier)?;
            let mut still_too_hard = Vec::new();
            for &orbit in too_hard.iter().filter(|&&orbit| self.adds_to(&base, orbit)) {
                trial.restore(base.snapshot());
                self.give(&mut trial, &[orbit])?;
                let next_needed = grade(&mut trial, self.crossings, easier)?;
                let found = if next_needed > easier {
                    grade(&mut trial, self.crossings, wanted)?.max(next_needed)
                } else {
                    next_needed
                };
                if found == wanted {
                    return Ok(Some([kept, vec![orbit]].concat()));
                }
                if found > wanted {
                    // Best are the clues that bring out a technique of the wanted kind, and settle little.
                    still_too_hard.push((
                        next_needed == wanted,
                        trial.open_size().variables,
                        orbit,
                    ));
                }
            }
            still_too_hard.sort_unstable();
            too_hard = still_too_hard.into_iter().map(|(.., orbit)| orbit).collect();
            let Some(orbit) = too_hard.pop() else { return Ok(None) };
            self.give(&mut base, &[orbit])?;
            kept.push(orbit);
        }
    }
}
