//! Meets the unavoidable sets by branching, with no LP.
//!
//! Take a small set that no clue meets yet. One of its orbits must be a clue, so try each in turn, and
//! leave it out of the later tries. A try is dropped if the sets that it misses include more disjoint
//! ones than there is room for clues. When every known set is met, the puzzle is tested, and any new
//! set joins the search.
//!
//! **Invariant:** every proper puzzle that does the task lies below a try that is still to come.

use super::family::Family;
use super::instance::{Instance, Task};
use super::random::shuffle;
use super::run::{Run, Stop};
use crate::limits::Ticks;
use crate::solve::bitset;

/// What it costs to look at one set.
const TICKS_PER_SET: Ticks = 3;
/// Finding the sets that a task misses looks at this many sets in a tick, for each clue.
const SETS_PER_TICK: usize = 256;
/// What it costs to list one of those sets, and to sort it by size.
const TICKS_PER_MISSED_SET: usize = 8;

/// A proper puzzle that does the task, or `None` if there is none.
pub(super) fn solve(
    instance: &mut Instance,
    task: &Task,
    run: &mut Run,
) -> Result<Option<Vec<usize>>, Stop> {
    let missed = instance.sets.missed_by(&task.kept);
    let finding = task.kept.len() * instance.sets.len() / SETS_PER_TICK;
    run.spend((finding + TICKS_PER_MISSED_SET * missed.len()) as Ticks)?;
    let mut allowed = instance.sets.as_bits(&instance.all_orbits());
    if let Some(banned) = task.banned {
        bitset::remove(&mut allowed, banned);
    }
    let scratch = allowed.clone();
    let mut tree = Tree { instance, chosen: task.kept.clone(), allowed, scratch };
    let is_found = tree.extend(missed, task.room, run)?;
    Ok(is_found.then_some(tree.chosen))
}

struct Tree<'t, 'a> {
    instance: &'t mut Instance<'a>,
    chosen: Vec<usize>,
    /// A bit for each orbit that may still be chosen.
    allowed: Vec<u64>,
    /// Room for a set of orbits, so that the innermost test need not allocate.
    scratch: Vec<u64>,
}

impl Tree<'_, '_> {
    /// Tries to make the chosen orbits proper with at most `room` more clues. `missed` are the known
    /// sets that they miss.
    fn extend(&mut self, mut missed: Vec<usize>, room: usize, run: &mut Run) -> Result<bool, Stop> {
        if missed.is_empty() {
            match self.instance.separate(&self.chosen, run)? {
                Some(set) => missed.push(set),
                None => return Ok(true),
            }
        }
        let mut tries = self.instance.sets.members(missed[0]);
        tries.retain(|&orbit| bitset::contains(&self.allowed, orbit));
        shuffle(&mut tries, &mut run.rng);
        for &orbit in &tries {
            bitset::remove(&mut self.allowed, orbit);
            let known = self.instance.sets.len();
            if self.try_orbit(orbit, &missed, room, run)? {
                return Ok(true);
            }
            // A set that was found below misses the orbits that are chosen here too.
            missed.extend(known..self.instance.sets.len());
        }
        for orbit in tries {
            bitset::insert(&mut self.allowed, orbit);
        }
        Ok(false)
    }

    /// As [`extend`](Self::extend), with `orbit` as the next clue.
    fn try_orbit(
        &mut self,
        orbit: usize,
        missed: &[usize],
        room: usize,
        run: &mut Run,
    ) -> Result<bool, Stop> {
        let Some(room) = room.checked_sub(self.instance.weight(&[orbit])) else { return Ok(false) };
        let sets = &self.instance.sets;
        let mut looked_at = 0;
        let still_missed =
            missed.iter().copied().inspect(|_| looked_at += 1).filter(|&set| !sets.has(set, orbit));
        let is_hopeless = if room == 1 {
            !share_an_orbit(still_missed, sets, &self.allowed, &mut self.scratch)
        } else {
            have_more_disjoint_than(room, still_missed, sets, &self.allowed, &mut self.scratch)
        };
        run.spend(TICKS_PER_SET * (looked_at + 1))?;
        if is_hopeless {
            return Ok(false);
        }
        let still_missed = missed.iter().copied().filter(|&set| !sets.has(set, orbit)).collect();
        run.spend(TICKS_PER_SET * missed.len() as Ticks)?;
        self.chosen.push(orbit);
        if self.extend(still_missed, room, run)? {
            return Ok(true);
        }
        self.chosen.pop();
        Ok(false)
    }
}

/// Whether one allowed orbit is in all these sets.
fn share_an_orbit(
    missed: impl Iterator<Item = usize>,
    sets: &Family,
    allowed: &[u64],
    common: &mut [u64],
) -> bool {
    common.copy_from_slice(allowed);
    for set in missed {
        let mut left = 0;
        for (word, bits) in common.iter_mut().zip(sets.bits(set)) {
            *word &= bits;
            left |= *word;
        }
        if left == 0 {
            return false;
        }
    }
    true
}

/// Whether more than `most` of these sets, taken greedily, have no allowed orbit in common.
fn have_more_disjoint_than(
    most: usize,
    missed: impl Iterator<Item = usize>,
    sets: &Family,
    allowed: &[u64],
    taken: &mut [u64],
) -> bool {
    taken.fill(0);
    let mut disjoint = 0;
    for set in missed {
        let bits = sets.bits(set);
        if bitset::intersects(bits, taken) {
            continue;
        }
        disjoint += 1;
        if disjoint > most {
            return true;
        }
        for ((word, bits), allowed) in taken.iter_mut().zip(bits).zip(allowed) {
            *word |= bits & allowed;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clues::testing::{Example, run};

    #[test]
    fn four_clues_are_found_and_three_are_ruled_out() {
        let example = Example::new("1234341221434321");
        let (instance, run) = (&mut example.instance(), &mut run());
        assert_eq!(solve(instance, &Task { room: 3, ..Task::default() }, run), Ok(None));
        let task = Task { kept: vec![5], banned: Some(0), room: 3 };
        let chosen = solve(instance, &task, run).unwrap().unwrap();
        assert!(chosen.len() == 4 && chosen.contains(&5) && !chosen.contains(&0));
    }
}
