//! The learnt clauses, and their propagation.
//!
//! A clause has *literals*: each is a choice and some of its options, and is false once the choice
//! has lost them all. When only one literal is not false, its choice must take one of its options.
//! So it is enough to watch two literals that are not false (Moskewicz and others, 2001). They are
//! kept first in the clause, and going back never makes a watch wrong.

use std::ops::Range;

use crate::limits::Ticks;
use crate::solve::propagate::{Cause, Conflict, Occurrence, Recorder, State, Trail};

/// A choice, and the options of it that satisfy a clause.
pub(super) type Literal = Occurrence;

/// A clause whose literals became false on no more levels than this is never forgotten.
const LEVELS_OF_A_KEEPER: usize = 3;
/// What it costs to look at a clause, before its literals.
const TICKS_PER_CLAUSE: Ticks = 4;
/// This many watches or literals are looked at in a tick.
const LOOKS_PER_TICK: Ticks = 2;

/// What could not hold.
#[derive(Clone, Copy, Debug)]
pub(super) enum Failure {
    Row(Conflict),
    Clause(u32),
    /// The decisions lead to one solution, which has been reported. So one of them must change.
    Solution,
}

#[derive(Clone)]
struct Clause {
    /// Where its literals are in `Clauses::literals`.
    literals: Range<usize>,
    /// On how many levels its literals were false when it was learnt. The fewer, the more useful
    /// it tends to be (Audemard and Simon, 2009).
    levels: usize,
    /// Whether it has been part of a reason since clauses were last forgotten.
    was_used: bool,
}

/// A clause's request to be looked at when a choice has lost all of some options.
#[derive(Clone, Copy)]
struct Watch {
    options: u32,
    clause: u32,
    /// Another literal of the clause. While that is true, the clause need not be looked at.
    blocker: Literal,
}

pub(super) struct Clauses {
    clauses: Vec<Clause>,
    literals: Vec<Literal>,
    /// For each choice, the clauses that watch a literal on it.
    watches: Vec<Vec<Watch>>,
}

impl Clauses {
    pub fn new(choices: usize) -> Self {
        Self { clauses: Vec::new(), literals: Vec::new(), watches: vec![Vec::new(); choices] }
    }

    pub fn count(&self) -> usize {
        self.clauses.len()
    }

    pub fn literals(&self, clause: u32) -> &[Literal] {
        &self.literals[self.clauses[clause as usize].literals.clone()]
    }

    pub fn note_use(&mut self, clause: u32) {
        self.clauses[clause as usize].was_used = true;
    }

    /// Adds a clause that watches its first two literals, and returns its number.
    pub fn add(&mut self, literals: &[Literal], levels: usize) -> u32 {
        let (clause, start) = (self.clauses.len() as u32, self.literals.len());
        self.literals.extend_from_slice(literals);
        self.clauses.push(Clause { literals: start..self.literals.len(), levels, was_used: true });
        if let [first, second, ..] = *literals {
            self.watch(clause, first, second);
            self.watch(clause, second, first);
        }
        clause
    }

    fn watch(&mut self, clause: u32, literal: Literal, blocker: Literal) {
        self.watches[literal.pack as usize].push(Watch { options: literal.bits, clause, blocker });
    }

    /// Forgets the less useful half, and numbers the rest anew. There must be no decision in force.
    pub fn forget_half(&mut self) {
        let old = std::mem::replace(self, Self::new(self.watches.len()));
        let mut ranked = old.clauses;
        // The sort is stable, so of two clauses that rank the same the newer comes first.
        ranked.reverse();
        ranked.sort_by_key(|clause| (!clause.was_used, clause.levels));
        let half = ranked.len() / 2;
        for (rank, clause) in ranked.into_iter().enumerate() {
            if rank < half || clause.levels <= LEVELS_OF_A_KEEPER {
                let kept = self.add(&old.literals[clause.literals], clause.levels);
                self.clauses[kept as usize].was_used = false;
            }
        }
    }

    /// Follows up a choice that has lost options.
    pub fn propagate(&mut self, choice: usize, state: &mut State<Trail>) -> Result<(), Failure> {
        let live = state.live(choice);
        let mut place = 0;
        state.ticks += self.watches[choice].len() as Ticks / LOOKS_PER_TICK;
        while let Some(&watch) = self.watches[choice].get(place) {
            if live & watch.options != 0 || is_true(watch.blocker, state) {
                place += 1;
            } else if self.move_watch(watch.clause, choice, state) {
                self.watches[choice].swap_remove(place);
            } else {
                let last = self.literals(watch.clause)[0];
                self.watches[choice][place].blocker = last;
                place += 1;
                enforce(last, watch.clause, state)?;
            }
        }
        Ok(())
    }

    /// Watches another literal in place of the false one on `choice`, and says whether it did. If not,
    /// the first literal is true already, or is the only one that can be.
    fn move_watch(&mut self, clause: u32, choice: usize, state: &mut State<Trail>) -> bool {
        let literals = &mut self.literals[self.clauses[clause as usize].literals.clone()];
        state.ticks += TICKS_PER_CLAUSE + literals.len() as Ticks / LOOKS_PER_TICK;
        if literals[0].pack as usize == choice {
            literals.swap(0, 1);
        }
        if is_true(literals[0], state) {
            return false;
        }
        let Some(found) = literals[2..].iter().position(|&literal| !is_false(literal, state))
        else {
            return false;
        };
        literals.swap(1, 2 + found);
        let (first, second) = (literals[0], literals[1]);
        self.watch(clause, second, first);
        true
    }
}

/// Whether all the options that its choice has left are the literal's.
#[inline]
fn is_true(literal: Literal, state: &State<Trail>) -> bool {
    state.live(literal.pack as usize) & !literal.bits == 0
}

/// Whether its choice has lost all the literal's options.
#[inline]
fn is_false(literal: Literal, state: &State<Trail>) -> bool {
    state.live(literal.pack as usize) & literal.bits == 0
}

/// Makes true the one literal of a clause that may not be false, or fails if it is false too.
pub(super) fn enforce(
    literal: Literal,
    clause: u32,
    state: &mut State<Trail>,
) -> Result<(), Failure> {
    if is_false(literal, state) {
        return Err(Failure::Clause(clause));
    }
    state.recorder.because(Cause::Clause(clause));
    state.forbid_all(literal.pack as usize, !literal.bits).map_err(Failure::Row)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Deadline;
    use crate::puzzle::{Puzzle, Shape};
    use crate::solve::compiled::Compiled;

    #[test]
    fn a_clause_narrows_a_choice_only_when_its_other_literals_are_false() {
        let puzzle = Puzzle::empty(Shape::for_size(4).unwrap());
        let compiled = Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
        let mut state = State::new(&compiled.matrix).recorded_by(Trail::new(64));
        let mut clauses = Clauses::new(16);
        clauses.add(&[0, 6, 15].map(|pack| Literal { pack, bits: 0b0011 }), 3);

        state.forbid_all(0, 0b0011).unwrap();
        clauses.propagate(0, &mut state).unwrap();
        assert_eq!(state.live(15), 0b1111);

        state.forbid_all(6, 0b0011).unwrap();
        clauses.propagate(6, &mut state).unwrap();
        assert_eq!(state.live(15), 0b0011);
    }

    #[test]
    fn forgetting_keeps_the_better_half_and_every_clause_of_few_levels() {
        for (before, after) in [([9, 5, 8, 4], vec![4, 5]), ([3, 9, 2, 1], vec![1, 2, 3])] {
            let mut clauses = Clauses::new(2);
            for levels in before {
                clauses.add(&[0, 1].map(|pack| Literal { pack, bits: 1 }), levels);
            }
            clauses.forget_half();
            assert_eq!(Vec::from_iter(clauses.clauses.iter().map(|clause| clause.levels)), after);
        }
    }
}
