//! Tries every way to add so many clues to a draft, with any values.
//!
//! The number of ways grows so fast that this settles only two or three clues on a 9×9. But it alone
//! gives a bound that holds for all the solutions at once, however many they are.

use super::known::Known;
use super::orbit::Orbit;
use super::record::Best;
use super::run::{Run, Stop};
use crate::puzzle::{Cell, Clue, Digits};

/// A proper puzzle that has values in the `required` cells, and in orbits with `room` cells in all.
/// `None` if there is none, given that there is none with less room.
pub(super) fn add_exactly(
    known: &mut Known,
    required: &[Cell],
    orbits: &[Orbit],
    room: usize,
    run: &mut Run,
) -> Result<Option<Best>, Stop> {
    let board = &known.judge.compiled.model.board;
    // A clue in a cell that singles fill in would add nothing.
    let mut useful = orbits.to_vec();
    useful.retain(|orbit| orbit.cells().any(|cell| known.start.is_open(board.index(cell))));
    Tree { known, clues: Vec::new() }.fill(required, &useful, room, run)
}

struct Tree<'t, 'a> {
    known: &'t mut Known<'a>,
    clues: Vec<Clue>,
}

impl Tree<'_, '_> {
    /// Tries all values in `cells`, and goes on from each with `room` more cells of `orbits`.
    fn fill(
        &mut self,
        cells: &[Cell],
        orbits: &[Orbit],
        room: usize,
        run: &mut Run,
    ) -> Result<Option<Best>, Stop> {
        let solutions = self.known.count_with(&self.clues, run)?;
        if solutions == 0 {
            return Ok(None);
        }
        let Some((&cell, later_cells)) = cells.split_first() else {
            return match (room, solutions) {
                (0, 1) => self.if_proper(run),
                (0, _) => Ok(None),
                _ => self.add_orbit(orbits, room, run),
            };
        };
        let index = self.known.judge.compiled.model.board.index(cell);
        for value in Digits(self.known.start.live(index)).iter() {
            self.clues.push(Clue { cell, value });
            if let Some(found) = self.fill(later_cells, orbits, room, run)? {
                return Ok(Some(found));
            }
            self.clues.pop();
        }
        Ok(None)
    }

    /// Tries each orbit as the first that is added.
    fn add_orbit(
        &mut self,
        orbits: &[Orbit],
        room: usize,
        run: &mut Run,
    ) -> Result<Option<Best>, Stop> {
        for (place, orbit) in orbits.iter().enumerate() {
            let Some(room) = room.checked_sub(orbit.weight()) else { continue };
            let cells = &[orbit.cell, orbit.twin][..orbit.weight()];
            if let Some(found) = self.fill(cells, &orbits[place + 1..], room, run)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The clues so far, which leave one solution, unless that is too hard to reach.
    fn if_proper(&self, run: &mut Run) -> Result<Option<Best>, Stop> {
        let judge = self.known.judge;
        let Some(state) = judge.adding(&self.known.start, self.clues.iter().copied()) else {
            return Ok(None);
        };
        if judge.unfinished(&state, run)?.is_some() {
            return Ok(None);
        }
        let cells = self.clues.iter().map(|clue| clue.cell).collect();
        Ok(judge.solutions(&state, 1, run)?.pop().map(|solution| Best { solution, cells }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clues::testing::{Example, run};

    #[test]
    fn the_verdict_is_the_same_whether_or_not_the_solutions_are_listed() {
        let example = Example::new("1.....2.........");
        for ticks_for_list in [0, u64::MAX / 2] {
            let run = &mut run();
            let mut known =
                Known::list(example.judge(), example.state(), ticks_for_list, run).unwrap();
            assert_eq!(known.is_complete, ticks_for_list > 0);
            let orbits = &example.places.orbits;
            assert!(add_exactly(&mut known, &[], orbits, 1, run).unwrap().is_none());
            assert_eq!(
                add_exactly(&mut known, &[], orbits, 2, run).unwrap().unwrap().cells.len(),
                2
            );
        }
    }
}
