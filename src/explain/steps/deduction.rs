//! Presolve's own rules, one use at a time.

use super::pattern::Pattern;
use crate::model::{Origin, Subject};
use crate::puzzle::House;
use crate::solve::{Compiled, Conflict, State};

#[derive(Clone, Copy, Debug)]
pub(super) enum Deduction {
    /// An exactly-one row is down to one variable.
    Single { pack: usize },
    /// The 1 of an exactly-one row lies within another row, so the rest of that is 0.
    Dominance { pack: usize, over: usize },
    /// A weighted row puts some options out of reach.
    Sum { sum: usize },
}

impl Deduction {
    pub fn simplest(state: &State, compiled: &Compiled) -> Option<Self> {
        // Players spot a value's only place in a box first, and a cell's only value last.
        let effort = |pack: usize| match compiled.origin(pack).subject {
            Subject::House(House::Box(_) | House::Region(_)) => 0,
            Subject::House(_) => 1,
            Subject::Cell(_) => 2,
            _ => 3,
        };
        let single =
            singles(state).min_by_key(|&pack| effort(pack)).map(|pack| Self::Single { pack });
        single.or_else(|| Self::eliminations(state).next())
    }

    /// Every use of dominance, then of a sum, that would change something.
    pub fn eliminations<'a>(state: &'a State) -> impl Iterator<Item = Self> + 'a {
        let matrix = state.matrix;
        let dominance = (0..matrix.exact_packs).flat_map(move |pack| {
            let overlaps = matrix.overlaps_of_first(pack, state.live(pack)).iter();
            let useful = overlaps.filter(move |overlap| {
                state.is_open(pack) && state.dominated(state.live(pack), overlap) != 0
            });
            useful.map(move |overlap| Self::Dominance { pack, over: overlap.there.pack as usize })
        });
        dominance.chain(
            (0..matrix.sums.len())
                .filter(|&sum| state.can_narrow(sum))
                .map(|sum| Self::Sum { sum }),
        )
    }

    pub fn apply(self, state: &mut State, compiled: &Compiled) -> Result<(), Conflict> {
        let matrix = state.matrix;
        match self {
            Self::Single { pack } => state
                .choose(matrix.vars(pack, state.live(pack)).next().ok_or(Conflict::Pack(pack))?),
            Self::Sum { sum } => state.narrow_sum(sum).map(drop),
            // A relation between two cells is several rows, which a player takes in at once.
            Self::Dominance { pack, over } => {
                let before = state.live(pack);
                let alike = |other: usize| compiled.origin(other) == compiled.origin(over);
                let overlaps = matrix.overlaps_of_first(pack, before).iter().filter(|overlap| {
                    before & !overlap.here == 0 && alike(overlap.there.pack as usize)
                });
                overlaps.into_iter().try_for_each(|overlap| {
                    state.forbid_all(overlap.there.pack as usize, !overlap.there.bits)
                })
            }
        }
    }

    /// The packs that it rests on: it holds because some of their variables are 0.
    pub fn premises(self, state: &State) -> Vec<usize> {
        match self {
            Self::Single { pack } | Self::Dominance { pack, .. } => vec![pack],
            Self::Sum { sum } => {
                state.matrix.sums[sum].addends.iter().map(|addend| addend.choice).collect()
            }
        }
    }

    pub fn pattern(self, state: &State, compiled: &Compiled) -> Pattern {
        let rule_name = |origin: Origin| match origin.subject {
            Subject::Rule(index) => Some(compiled.book.rules[index].kind.name()),
            Subject::Implied(_) => Some("implied sum"),
            _ => None,
        };
        // Whether a row places a value, and has only cells' variables left and none of a rule's
        // own.
        let places_value = |pack: usize| {
            let mut live = state.matrix.vars(pack, state.live(pack));
            compiled.origin(pack).value.is_some()
                && live.all(|var| compiled.model.meaning(var).is_some())
        };
        match self {
            Self::Single { pack } if places_value(pack) => Pattern::HiddenSingle,
            Self::Single { pack } => {
                rule_name(compiled.origin(pack)).map_or(Pattern::NakedSingle, Pattern::RuleSingle)
            }
            Self::Dominance { pack, over } if places_value(pack) && places_value(over) => {
                Pattern::LockedCandidates
            }
            Self::Dominance { pack, over } => {
                let name = rule_name(compiled.origin(over)).or(rule_name(compiled.origin(pack)));
                name.map_or(Pattern::LockedCandidates, Pattern::Rule)
            }
            Self::Sum { sum } => {
                Pattern::Rule(rule_name(compiled.sum_origin(sum)).unwrap_or("rule"))
            }
        }
    }
}

/// Marks the variables of some premises. Whatever made one of them 0 is needed too.
pub(super) fn need(premises: &[usize], state: &State, is_needed: &mut [bool]) {
    for var in premises.iter().flat_map(|&pack| state.matrix.members.of(pack)) {
        is_needed[var.index()] = true;
    }
}

pub(super) fn singles<'a>(state: &'a State) -> impl Iterator<Item = usize> + 'a {
    (0..state.matrix.exact_packs)
        .filter(|&pack| state.is_open(pack) && state.live(pack).count_ones() <= 1)
}
