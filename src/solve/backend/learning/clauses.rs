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
    literals: Range<usize>,
    /// On how many levels its literals were false when it was learnt. The fewer, the more useful
    /// it tends to be (Audemard and Simon, 2009).
    levels: usize,
    /// Whether it has been part of a reason since clauses were last forgotten.
    was_used: bool,
}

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
    /// By choice.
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
        let (live, mut place) = (state.live(choice), 0);
        state.ticks += self.watches[choice].len() as Ticks / 2;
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

    /// Watches another literal in place of the false one on `choice`, if the clause needs that and
    /// has one. Otherwise the first literal is left as the one that must hold.
    fn move_watch(&mut self, clause: u32, choice: usize, state: &mut State<Trail>) -> bool {
        let literals = &mut self.literals[self.clauses[clause as usize].literals.clone()];
        state.ticks += 4 + literals.len() as Ticks / 2;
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

#[inline]
fn is_true(literal: Literal, state: &State<Trail>) -> bool {
    state.live(literal.pack as usize) & !literal.bits == 0
}

#[inline]
fn is_false(literal: Literal, state: &State<Trail>) -> bool {
    state.live(literal.pack as usize) & literal.bits == 0
}

/// Makes the last literal of a clause true.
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
