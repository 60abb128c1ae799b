//! The record of why each variable became 0, from which a search can learn.

use crate::model::Var;

/// Why a variable became 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The search chose another option of its choice.
    Decision,
    /// Another option of its choice, `chosen`, was the last variable left in `pack`.
    Single { pack: u32, chosen: Var },
    /// This variable became 1, and they share a pack.
    Rival(Var),
    /// The variables of `pack` were down to those in `within`, which all share a pack with it.
    Dominance { pack: u32, within: u32 },
    /// A sum, by its number, had no room for it.
    Sum(u32),
    /// A learnt clause, by its number, ruled it out.
    Clause(u32),
}

/// What propagation tells of its work. `()` records nothing, and costs nothing.
pub(crate) trait Recorder {
    /// The variables that are removed from now on have this cause.
    fn because(&mut self, cause: Cause);
    /// A variable has become 0.
    fn removed(&mut self, var: Var);
}

impl Recorder for () {
    fn because(&mut self, _: Cause) {}
    fn removed(&mut self, _: Var) {}
}

/// A variable that became 0, and why.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Removal {
    pub var: Var,
    pub cause: Cause,
}

/// The variables that have become 0, in order.
#[derive(Clone)]
pub(crate) struct Trail {
    pub removals: Vec<Removal>,
    /// Each variable's place in `removals`. It means nothing for one that is not 0.
    places: Vec<u32>,
    /// The cause of the next removals.
    cause: Cause,
}

impl Trail {
    pub fn new(variables: usize) -> Self {
        Self { removals: Vec::new(), places: vec![0; variables], cause: Cause::Decision }
    }

    #[inline]
    pub fn place_of(&self, var: Var) -> usize {
        self.places[var.index()] as usize
    }
}

impl Recorder for Trail {
    #[inline]
    fn because(&mut self, cause: Cause) {
        self.cause = cause;
    }

    #[inline]
    fn removed(&mut self, var: Var) {
        self.places[var.index()] = self.removals.len() as u32;
        self.removals.push(Removal { var, cause: self.cause });
    }
}
