//! One linear constraint, and where it came from.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, House};

/// A 0/1 variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(u32);

impl Var {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Sense {
    Equal,
    AtMost,
    AtLeast,
}

/// What a row is a statement about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Cell(Cell),
    House(House),
    Clue(Cell),
    Candidates(Cell),
    /// A rule, by its place in the rulebook.
    Rule(usize),
    /// A sum that follows from the cages, by its place in `Model::implied`.
    Implied(usize),
    /// Added while solving, to rule out what has been seen.
    Cut,
    /// The cells that presolve filled in.
    Settled,
    /// A digit takes one of its templates.
    Templates,
    /// A cell's variable is the sum of the templates that have it.
    Definition(Cell),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub subject: Subject,
    /// The value, if the row says where one goes.
    pub value: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Each variable once, in order, with a weight that is not 0.
    pub terms: Vec<(Var, i64)>,
    pub sense: Sense,
    pub bound: i64,
    pub origin: Origin,
}

impl Row {
    pub fn new(
        terms: impl IntoIterator<Item = (Var, i64)>,
        sense: Sense,
        bound: i64,
        subject: Subject,
    ) -> Self {
        Self { terms: Self::merged(terms), sense, bound, origin: Origin { subject, value: None } }
    }

    /// Terms as a row keeps them.
    pub fn merged(terms: impl IntoIterator<Item = (Var, i64)>) -> Vec<(Var, i64)> {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|&(var, _)| var);
        terms.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            kept.1 += if is_same { later.1 } else { 0 };
            is_same
        });
        terms.retain(|&(_, weight)| weight != 0);
        terms
    }

    /// A limit on how many of the variables are 1.
    pub fn count(
        vars: impl IntoIterator<Item = Var>,
        sense: Sense,
        bound: i64,
        subject: Subject,
    ) -> Self {
        Self::new(vars.into_iter().map(|var| (var, 1)), sense, bound, subject)
    }

    pub fn exactly_one(vars: impl IntoIterator<Item = Var>, subject: Subject) -> Self {
        Self::count(vars, Sense::Equal, 1, subject)
    }

    pub fn about(mut self, value: u8) -> Self {
        self.origin.value = Some(value);
        self
    }

    /// What its terms may add up to.
    pub fn allowed(&self) -> RangeInclusive<i64> {
        // Far from any real sum, and far from overflow.
        const UNBOUNDED: i64 = 1 << 60;
        match self.sense {
            Sense::Equal => self.bound..=self.bound,
            Sense::AtMost => -UNBOUNDED..=self.bound,
            Sense::AtLeast => self.bound..=UNBOUNDED,
        }
    }

    /// Whether it does more than count variables.
    pub fn is_weighted(&self) -> bool {
        self.terms.iter().any(|&(_, weight)| weight != 1)
    }

    /// Whether it says "exactly one of these" or "at most one of these".
    pub fn is_packing(&self) -> bool {
        self.sense != Sense::AtLeast && self.bound == 1 && !self.is_weighted()
    }

    /// Whether every 0/1 point satisfies it.
    pub fn is_redundant(&self) -> bool {
        let weights = self.terms.iter().map(|&(_, weight)| weight);
        let least: i64 = weights.clone().filter(|&weight| weight < 0).sum();
        let most: i64 = weights.filter(|&weight| weight > 0).sum();
        match self.sense {
            Sense::Equal => least == self.bound && most == self.bound,
            Sense::AtMost => most <= self.bound,
            Sense::AtLeast => least >= self.bound,
        }
    }
}
