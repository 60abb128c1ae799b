//! The four general kinds of rule, which spell out what they demand.

use std::sync::Arc;

use super::{Automaton, Digits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    AtMost,
    AtLeast,
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum General {
    /// The rule's summands, each times its weight, against a bound.
    Sum { weights: Vec<i64>, relation: Relation, bound: i64 },
    /// For each value of the first cell, what the second may hold.
    Table(Vec<Digits>),
    /// How many of the cells may hold one of the digits, in rising order. If the rule has
    /// partners, it is as many as do among those.
    Count { digits: Digits, times: Vec<usize> },
    /// It accepts the cells' values, read in order.
    Automaton(Arc<Automaton>),
}
