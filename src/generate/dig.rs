//! Digging: choosing which cells of a full grid to give as clues.
//!
//! At first every cell is a clue. Each [`Orbit`] is then taken out in turn, and is put back unless
//! the other clues force its values.
//!
//! **Invariant:** the orbits that were kept, with those still to be tried, have exactly one solution.
//!
//! Say r1c1 holds 5. To try it, forbid 5 in r1c1 and search with the other clues. If the search
//! finds no solution, every solution has 5 there, and the clue can go. If it finds one, or takes
//! too long, the clue stays. So the solutions are never counted.
//!
//! Digging tends to give a hard puzzle. Clues are then added until it is as easy as was asked, and
//! until it has as many as were asked. A clue from the solution cannot break the invariant.

use fastrand::Rng;

use super::variant::Variant;
use crate::clues::{Judge, Orbit, Symmetry, cells_of};
use crate::limits::Deadline;
use crate::model::Var;
use crate::puzzle::{Cell, Grid};
use crate::solve::backend::{Next, Search};
use crate::solve::{Compiled, Conflict, State, Stats, Strength};
use crate::steps::{Crossings, Difficulty, grade};

/// A clue stays if proving that it can go would take more branches than this.
const BRANCHES_FOR_A_CLUE: u64 = 128;
/// The same for a puzzle that should have no spare clue, up to a size at which that is affordable.
const BRANCHES_FOR_A_SPARE_CLUE: u64 = 20_000;
const LARGEST_SPARING_GRID: usize = 9;

/// Cages that take more branches than this to prove unique are drawn again.
const BRANCHES_FOR_NO_CLUE: u64 = 500;

/// What the clues must achieve.
#[derive(Clone, Copy)]
pub(super) struct Target {
    /// `None` if any will do.
    pub difficulty: Option<Difficulty>,
    pub fewest_clues: usize,
    pub variant: Option<Variant>,
}

impl Target {
    /// Whether the rules must leave one solution with no clue at all, as a killer's cages do.
    fn rules_must_suffice(self) -> bool {
        self.variant == Some(Variant::Killer)
    }

    /// Whether the drawn rules are the point of the puzzle, so that it should have no spare clue.
    fn is_sparing(self) -> bool {
        self.variant.is_some_and(|variant| variant != Variant::Jigsaw)
    }
}

/// Chooses the clues for one full grid.
pub(super) struct ClueSelector<'a> {
    pub compiled: &'a Compiled,
    pub crossings: &'a Crossings,
    pub solution: &'a Grid,
    /// Every orbit of the board, in the order in which they are tried.
    pub orbits: Vec<Orbit>,
}

/// An orbit that digging has to test.
struct Trial {
    orbit: Orbit,
    /// A snapshot of what follows from the orbits that are tried after it.
    later_clues: Vec<u32>,
}

/// What a puzzle that is too hard becomes with one more orbit.
enum Eased {
    TooEasy,
    AsWanted,
    StillTooHard(Addition),
}

/// An orbit that leaves the puzzle too hard. The fields are in order of importance, and the
/// greatest addition is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Addition {
    /// Whether the next step of a solve is then of the wanted difficulty.
    brings_out_wanted: bool,
    /// The more variables it leaves free, the more room there is for further additions.
    free_variables: usize,
    orbit: Orbit,
}

impl<'a> ClueSelector<'a> {
    /// A selector that tries the orbits in a random order.
    pub fn shuffled(
        judge: Judge<'a>,
        solution: &'a Grid,
        symmetry: Symmetry,
        rng: &mut Rng,
    ) -> Self {
        let mut orbits = symmetry.orbits(solution.board());
        // `Rng::shuffle` draws a `usize`, so a seed would mean something else on a 32-bit machine.
        orbits.sort_by_cached_key(|_| rng.u32(..));
        Self { compiled: judge.compiled, crossings: judge.crossings, solution, orbits }
    }

    /// Clues that leave only this solution and meet the target, or `None` if none turn up.
    pub fn clues(&self, target: Target, deadline: &Deadline) -> Option<Grid> {
        let mut kept = Vec::new();
        if !target.rules_must_suffice() {
            let is_thorough = target.is_sparing() && self.solution.size() <= LARGEST_SPARING_GRID;
            let branches =
                if is_thorough { BRANCHES_FOR_A_SPARE_CLUE } else { BRANCHES_FOR_A_CLUE };
            kept = self.dig(branches, deadline).ok()?;
        } else if !self.needs_no_clue(deadline) {
            return None;
        }
        if let Some(wanted) = target.difficulty {
            let Ok(Some(eased)) = self.ease(kept, wanted) else { return None };
            kept = eased;
        }
        let is_finished_by_steps = target.difficulty.is_some_and(|level| level <= Difficulty::Hard);
        if target.is_sparing() && is_finished_by_steps {
            self.prune(&mut kept, target.difficulty);
        }
        Some(self.solution.only(cells_of(&self.pad(kept, target)?)))
    }

    /// Proper clues, with as many more as the target needs.
    pub fn padded(&self, clues: &Grid, target: Target) -> Option<Grid> {
        let mut kept = self.orbits.clone();
        kept.retain(|orbit| clues.value(orbit.cell) != 0);
        Some(self.solution.only(cells_of(&self.pad(kept, target)?)))
    }

    /// Whether a short search proves that the rules alone have exactly one solution.
    fn needs_no_clue(&self, deadline: &Deadline) -> bool {
        let mut search = Search::new(self.compiled, State::new(&self.compiled.matrix));
        let first = search.next_within(BRANCHES_FOR_NO_CLUE, deadline, &mut Stats::default());
        if !matches!(first, Ok(Next::Solution(_))) {
            return false;
        }
        let second = search.next_within(BRANCHES_FOR_NO_CLUE, deadline, &mut Stats::default());
        second == Ok(Next::Exhausted)
    }

    /// Tries to take out each orbit in turn, and returns those that must stay.
    fn dig(&self, branches: u64, deadline: &Deadline) -> Result<Vec<Orbit>, Conflict> {
        let mut state = State::new(&self.compiled.matrix);
        let mut kept = Vec::new();
        for Trial { orbit, later_clues } in self.trials(&mut state)? {
            for cell in orbit.cells() {
                state.restore(&later_clues);
                self.give(&mut state, &kept)?;
                if !self.is_forced(cell, &mut state, branches, deadline) {
                    kept.push(orbit);
                    break;
                }
            }
        }
        Ok(kept)
    }

    /// The orbits that need a test, in order. One that propagation fills in from the later orbits
    /// needs none, and is left out.
    ///
    /// Each orbit is tested against all that come after it. Giving them to a blank `state` from
    /// last to first builds each of those states just once.
    fn trials(&self, state: &mut State) -> Result<Vec<Trial>, Conflict> {
        state.propagate(Strength::Rows)?;
        let mut trials = Vec::new();
        for &orbit in self.orbits.iter().rev() {
            if self.has_open_cell(state, orbit) {
                trials.push(Trial { orbit, later_clues: state.snapshot().to_vec() });
                self.give(state, &[orbit])?;
                state.propagate(Strength::Rows)?;
            }
        }
        trials.reverse();
        Ok(trials)
    }

    /// Whether it is proved that no solution has another value in the cell.
    fn is_forced(&self, cell: Cell, state: &mut State, branches: u64, deadline: &Deadline) -> bool {
        if state.forbid(self.variable_of(cell)).is_err() {
            return true;
        }
        if state.propagate(Strength::Rows).is_err() {
            return true;
        }
        if deadline.has_passed() {
            return false;
        }
        let mut search = Search::new(self.compiled, state.clone());
        let other = search.next_within(branches, deadline, &mut Stats::default());
        other == Ok(Next::Exhausted)
    }

    /// Adds orbits until the difficulty has fallen to exactly `wanted`. It gives `None` if the
    /// puzzle is too easy already, or if every further orbit would make it so.
    fn ease(
        &self,
        mut kept: Vec<Orbit>,
        wanted: Difficulty,
    ) -> Result<Option<Vec<Orbit>>, Conflict> {
        let mut base = State::new(&self.compiled.matrix);
        self.give(&mut base, &kept)?;
        let mut trial = base.clone();
        let start = grade(&mut trial, self.crossings, Difficulty::Hard)?;
        if start < wanted {
            return Ok(None);
        }
        if start == wanted {
            return Ok(Some(kept));
        }
        let mut candidates = self.orbits.clone();
        loop {
            // What easier techniques deduce holds whatever is added, so all trials share it.
            grade(&mut base, self.crossings, easier_than(wanted))?;
            let mut additions = Vec::new();
            for &orbit in &candidates {
                if !self.has_open_cell(&base, orbit) {
                    continue;
                }
                trial.restore(base.snapshot());
                match self.try_adding(orbit, &mut trial, wanted)? {
                    // It would be too easy with more clues as well, so it is not tried again.
                    Eased::TooEasy => {}
                    Eased::AsWanted => {
                        kept.push(orbit);
                        return Ok(Some(kept));
                    }
                    Eased::StillTooHard(addition) => additions.push(addition),
                }
            }
            additions.sort_unstable();
            let Some(best) = additions.pop() else { return Ok(None) };
            self.give(&mut base, &[best.orbit])?;
            kept.push(best.orbit);
            candidates = additions.into_iter().map(|addition| addition.orbit).collect();
        }
    }

    /// Gives `state` one more orbit, and compares its difficulty with the wanted one.
    fn try_adding(
        &self,
        orbit: Orbit,
        state: &mut State,
        wanted: Difficulty,
    ) -> Result<Eased, Conflict> {
        self.give(state, &[orbit])?;
        let easier = easier_than(wanted);
        let next_needed = grade(state, self.crossings, easier)?;
        let mut difficulty = next_needed;
        if next_needed > easier {
            difficulty = difficulty.max(grade(state, self.crossings, wanted)?);
        }
        if difficulty < wanted {
            return Ok(Eased::TooEasy);
        }
        if difficulty == wanted {
            return Ok(Eased::AsWanted);
        }
        Ok(Eased::StillTooHard(Addition {
            brings_out_wanted: next_needed == wanted,
            free_variables: state.free_variables(),
            orbit,
        }))
    }

    /// Takes out each orbit that the difficulty does not need. A puzzle that its steps finish is unique.
    fn prune(&self, kept: &mut Vec<Orbit>, wanted: Option<Difficulty>) {
        for place in (0..kept.len()).rev() {
            let orbit = kept.remove(place);
            if !self.has_difficulty(kept, wanted) {
                kept.insert(place, orbit);
            }
        }
    }

    /// Adds orbits that leave the difficulty as it is, until there are enough clues. It gives `None`
    /// if the orbits run out first.
    fn pad(&self, mut kept: Vec<Orbit>, target: Target) -> Option<Vec<Orbit>> {
        let mut untried = self.orbits.iter();
        while cells_of(&kept).count() < target.fewest_clues {
            let orbit = untried.find(|orbit| !kept.contains(orbit))?;
            kept.push(*orbit);
            if !self.has_difficulty(&kept, target.difficulty) {
                kept.pop();
            }
        }
        Some(kept)
    }

    /// Whether these clues make a puzzle of the wanted difficulty, if one is wanted.
    fn has_difficulty(&self, orbits: &[Orbit], wanted: Option<Difficulty>) -> bool {
        let Some(wanted) = wanted else { return true };
        let mut state = State::new(&self.compiled.matrix);
        if self.give(&mut state, orbits).is_err() {
            return false;
        }
        let found = grade(&mut state, self.crossings, wanted.min(Difficulty::Hard));
        found.is_ok_and(|found| found == wanted)
    }

    /// Fills the orbits' cells with their values in the solution.
    fn give(&self, state: &mut State, orbits: &[Orbit]) -> Result<(), Conflict> {
        for cell in cells_of(orbits) {
            state.choose(self.variable_of(cell))?;
        }
        Ok(())
    }

    /// The variable that says that a cell has its value in the solution.
    fn variable_of(&self, cell: Cell) -> Var {
        self.compiled.model.x(cell, self.solution.value(cell))
    }

    fn has_open_cell(&self, state: &State, orbit: Orbit) -> bool {
        orbit.cells().any(|cell| state.is_open(self.solution.board().index(cell)))
    }
}

/// The hardest techniques that easing applies before it tries an orbit.
fn easier_than(wanted: Difficulty) -> Difficulty {
    if wanted == Difficulty::Hard { Difficulty::Medium } else { Difficulty::Easy }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Puzzle;
    use crate::solve::{Backend, Solver};

    const SOLVED: &str = "1243342143122134";
    const ANY: Target = Target { difficulty: None, fewest_clues: 0, variant: None };

    /// The puzzle that is dug from `SOLVED` in reading order, with no symmetry.
    fn dug(target: Target) -> Option<Puzzle> {
        let full: Puzzle = SOLVED.parse().unwrap();
        let deadline = Deadline::default();
        let compiled = Compiled::new(&full.rulebook, &deadline).unwrap();
        let selector = ClueSelector {
            compiled: &compiled,
            crossings: &Crossings::new(&compiled),
            solution: &full.clues,
            orbits: Cell::all(4).map(|cell| Orbit { cell, twin: cell }).collect(),
        };
        let clues = selector.clues(target, &deadline)?;
        Some(Puzzle { clues, ..full })
    }

    fn solutions(puzzle: &Puzzle) -> u64 {
        Solver::new(Backend::Search).count(puzzle, 2).found
    }

    #[test]
    fn digging_leaves_one_solution_and_no_spare_clue() {
        let puzzle = dug(ANY).unwrap();
        assert_eq!(solutions(&puzzle), 1);
        for clue in puzzle.clues.filled() {
            let mut fewer = puzzle.clone();
            fewer.clues.clear(clue.cell);
            assert_eq!(solutions(&fewer), 2);
        }
    }

    #[test]
    fn clues_are_added_up_to_the_number_asked_for() {
        let puzzle = dug(Target { fewest_clues: 12, ..ANY }).unwrap();
        assert_eq!(puzzle.clues.filled().count(), 12);
        assert_eq!(dug(Target { fewest_clues: 17, ..ANY }), None);
    }

    #[test]
    fn a_target_that_cannot_be_met_gives_no_clues() {
        assert_eq!(dug(Target { variant: Some(Variant::Killer), ..ANY }), None);
        assert_eq!(dug(Target { difficulty: Some(Difficulty::Expert), ..ANY }), None);
    }
}
