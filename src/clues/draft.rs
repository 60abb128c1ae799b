//! The fewest clues to add to a draft, where the solution may be chosen too.
//!
//! Three methods take turns.
//!
//! | Method | What it does | What it can prove |
//! | --- | --- | --- |
//! | By size | Tries every single clue, then every pair, and so on | That so few clues are too few |
//! | By solution | Searches one solution after another as a full grid | The optimum, if it gets through them all |
//! | Nearby | Drops two orbits of a good puzzle, and tries every smaller replacement | Nothing |

use super::chooser::Chooser;
use super::exhaustive::add_exactly;
use super::fill::fill;
use super::instance::Instance;
use super::known::Known;
use super::options::Places;
use super::orbit::{Orbit, cells_of};
use super::random::shuffle;
use super::record::{Best, Record};
use super::run::{Run, Stop};
use super::turns::GridSearch;
use crate::limits::Ticks;
use crate::puzzle::{Cell, Grid};
use crate::solve::Decider;

/// The first turn of each method. Every later turn is twice as long as the last.
const FIRST_TURN: Ticks = 10_000_000;
/// The work for listing the solutions that are left when a few clues are dropped.
const TICKS_FOR_A_NEARBY_LIST: Ticks = 1_000_000;
/// The most work for one step of the nearby search.
const TICKS_FOR_A_NEIGHBOUR: Ticks = 20_000_000;
/// The search by size could never get through more cells than this.
const LARGEST_SIZE: usize = 6;

pub(super) struct DraftSearch<'a> {
    known: Known<'a>,
    places: &'a Places,
    /// The cells that must be given, and the orbits that may be.
    required: Vec<Cell>,
    optional: Vec<Orbit>,
    /// If every solution is listed, those that are still to be searched, with the next one last.
    unsearched: Vec<Grid>,
    grid_search: Option<GridSearch<'a>>,
    /// The puzzle that the nearby search has come to.
    current: Option<Best>,
}

impl<'a> DraftSearch<'a> {
    pub fn new(known: Known<'a>, places: &'a Places) -> Self {
        let required = Vec::from_iter(places.required.iter().map(|&at| places.orbits[at].cell));
        let mut optional = places.orbits.clone();
        optional.retain(|orbit| !required.contains(&orbit.cell));
        let mut unsearched = known.rarest_first();
        unsearched.reverse();
        Self { known, places, required, optional, unsearched, grid_search: None, current: None }
    }

    /// Lets the methods take turns until the record is settled.
    pub fn finish(&mut self, run: &mut Run) -> Result<(), Stop> {
        let mut turn = FIRST_TURN;
        let mut room = run.record.bound.saturating_sub(self.required.len());
        while !run.record.is_settled() {
            run.within(turn, |run| self.search_by_size(&mut room, run))?;
            run.within(turn, |run| self.search_by_solution(run))?;
            run.within(turn, |run| self.search_nearby(run))?;
            turn = turn.saturating_mul(2);
        }
        Ok(())
    }

    /// `room` is the fewest cells, beside the required ones, that have not been ruled out.
    fn search_by_size(&mut self, room: &mut usize, run: &mut Run) -> Result<(), Stop> {
        while !run.record.is_settled() && *room <= LARGEST_SIZE {
            let found = add_exactly(&mut self.known, &self.required, &self.optional, *room, run)?;
            if let Some(Best { solution, cells }) = found {
                run.record.offer(&solution, cells, Decider::Branching);
            } else if *room >= cells_of(&self.optional).count() {
                run.record.raise_bound(Record::IMPOSSIBLE, Decider::Branching);
            } else {
                *room += 1;
                run.record.raise_bound(self.required.len() + *room, Decider::Branching);
            }
            run.record.end_round(Decider::Branching, None);
        }
        Ok(())
    }

    fn search_by_solution(&mut self, run: &mut Run) -> Result<(), Stop> {
        // Where the solutions are too many to finish, a fresh one is likelier to do better.
        if !self.known.is_complete {
            self.grid_search = None;
        }
        while !run.record.is_settled() {
            if let Some(search) = &mut self.grid_search {
                search.finish(&mut Chooser::Branching, run)?;
                self.grid_search = None;
                continue;
            }
            let Some(solution) = self.next_solution(run)? else {
                run.record.raise_bound(Record::IMPOSSIBLE, Decider::Branching);
                run.record.end_round(Decider::Branching, None);
                break;
            };
            let (judge, start) = (self.known.judge, self.known.start.clone());
            self.grid_search =
                GridSearch::start(Instance::new(judge, start, self.places, solution), run)?;
            self.unsearched.pop();
        }
        Ok(())
    }

    /// The next solution to search, or `None` if every one has been.
    fn next_solution(&self, run: &mut Run) -> Result<Option<Grid>, Stop> {
        if self.known.is_complete {
            return Ok(self.unsearched.last().cloned());
        }
        let Known { judge, start, .. } = &self.known;
        let Some(any) = judge.solutions(start, 1, run)?.pop() else { return Ok(None) };
        // Under a pattern, a random solution is seldom the only one with its values there.
        let cells = self.places.cells();
        let found = fill(*judge, start, &cells, &any, run, |solution, run| {
            match judge.adding(start, cells.iter().map(|&cell| solution.clue(cell))) {
                Some(state) => Ok(judge.unfinished(&state, run)?.is_none()),
                None => Ok(false),
            }
        })?;
        Ok(Some(found))
    }

    fn search_nearby(&mut self, run: &mut Run) -> Result<(), Stop> {
        while !run.record.is_settled() {
            let Some(best) = &run.record.best else { return Ok(()) };
            let current = match self.current.take() {
                Some(current) if current.cells.len() <= best.cells.len() => current,
                _ => best.clone(),
            };
            let next = run.within(TICKS_FOR_A_NEIGHBOUR, |run| self.neighbour(&current, run))?;
            let next = next.flatten().unwrap_or(current);
            if run.record.offer(&next.solution, next.cells.clone(), Decider::LocalSearch) {
                run.record.end_round(Decider::LocalSearch, None);
            }
            self.current = Some(next);
        }
        Ok(())
    }

    /// A proper puzzle that has one other orbit in place of one or two of `current`'s.
    fn neighbour(&self, current: &Best, run: &mut Run) -> Result<Option<Best>, Stop> {
        let (mut given, mut others): (Vec<Orbit>, Vec<Orbit>) =
            self.optional.iter().partition(|orbit| current.cells.contains(&orbit.cell));
        shuffle(&mut given, &mut run.rng);
        let count = given.len().min(if run.rng.bool() { 1 } else { 2 });
        let dropped = Vec::from_iter(cells_of(&given[..count]));
        others.extend(&given[..count]);
        shuffle(&mut others, &mut run.rng);

        let mut kept = current.cells.clone();
        kept.retain(|cell| !dropped.contains(cell));
        let judge = self.known.judge;
        let clues = kept.iter().map(|&cell| current.solution.clue(cell));
        let Some(start) = judge.adding(&self.known.start, clues) else { return Ok(None) };
        let mut known = Known::list(judge, start, TICKS_FOR_A_NEARBY_LIST, run)?;
        let one_orbit = given.first().map_or(0, |orbit| orbit.weight());
        for room in 0..=one_orbit {
            if let Some(mut found) = add_exactly(&mut known, &[], &others, room, run)? {
                found.cells.extend(kept);
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
