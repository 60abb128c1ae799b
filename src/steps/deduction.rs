//! The rules of propagation, applied one at a time so that each can be told as a step.
//!
//! Invariant: an exactly-one row holds its 1 among its live variables. From that:
//!
//! - **Single.** If 5 has only r1c1 left in row 1, then r1c1 is 5.
//! - **Dominance.** If 5 has only r1c1 and r1c2 left in row 1, then the 5 of box 1 is one of those,
//!   and no other cell of the box is 5. Players call this locked candidates.
//!
//! The third rule is for weighted rows:
//!
//! - **Sum.** If r1c1 + r1c2 = 4, then neither is above 3, because the other is at least 1.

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
    /// The single that is easiest to spot or, if there is no single, the first elimination.
    pub fn simplest(state: &State, compiled: &Compiled) -> Option<Self> {
        match singles(state).min_by_key(|&pack| effort_to_spot(pack, compiled)) {
            Some(pack) => Some(Self::Single { pack }),
            None => Self::eliminations(state).next(),
        }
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
        let sums = (0..matrix.sums.len()).filter(|&sum| state.can_narrow(sum));
        dominance.chain(sums.map(|sum| Self::Sum { sum }))
    }

    pub fn apply(self, state: &mut State, compiled: &Compiled) -> Result<(), Conflict> {
        match self {
            Self::Single { pack } => match state.matrix.vars(pack, state.live(pack)).next() {
                Some(last) => state.choose(last),
                None => Err(Conflict::Pack(pack)),
            },
            Self::Dominance { pack, over } => apply_dominance(pack, over, state, compiled),
            Self::Sum { sum } => {
                state.narrow_sum(sum)?;
                Ok(())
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

    /// What players call it. `state` is the one before it is applied.
    pub fn pattern(self, state: &State, compiled: &Compiled) -> Pattern {
        match self {
            Self::Single { pack } if places_a_value(pack, state, compiled) => Pattern::HiddenSingle,
            Self::Single { pack } => rule_name(compiled.origin(pack), compiled)
                .map_or(Pattern::NakedSingle, Pattern::RuleSingle),
            Self::Dominance { pack, over }
                if places_a_value(pack, state, compiled)
                    && places_a_value(over, state, compiled) =>
            {
                Pattern::LockedCandidates
            }
            Self::Dominance { pack, over } => {
                let name = rule_name(compiled.origin(over), compiled)
                    .or(rule_name(compiled.origin(pack), compiled));
                name.map_or(Pattern::LockedCandidates, Pattern::Rule)
            }
            Self::Sum { sum } => {
                Pattern::Rule(rule_name(compiled.sum_origin(sum), compiled).unwrap_or("rule"))
            }
        }
    }
}

/// Players spot a value's only place in a box first, and a cell's only value after those in lines.
fn effort_to_spot(pack: usize, compiled: &Compiled) -> u8 {
    match compiled.origin(pack).subject {
        Subject::House(House::Box(_) | House::Region(_)) => 0,
        Subject::House(_) => 1,
        Subject::Cell(_) => 2,
        _ => 3,
    }
}

/// Rules out the rest of `over`, and of every other row with its origin that `pack` lies within.
/// A relation between two cells is several rows, which a player takes in at once.
fn apply_dominance(
    pack: usize,
    over: usize,
    state: &mut State,
    compiled: &Compiled,
) -> Result<(), Conflict> {
    let matrix = state.matrix;
    let live = state.live(pack);
    for overlap in matrix.overlaps_of_first(pack, live) {
        let other = overlap.there.pack as usize;
        let lies_within = live & !overlap.here == 0;
        if lies_within && compiled.origin(other) == compiled.origin(over) {
            state.forbid_all(other, !overlap.there.bits)?;
        }
    }
    Ok(())
}

/// The name of the variant rule that a row comes from, if it comes from one.
fn rule_name(origin: Origin, compiled: &Compiled) -> Option<&'static str> {
    match origin.subject {
        Subject::Rule(index) => Some(compiled.book.rules[index].kind.name()),
        Subject::Implied(_) => Some("implied sum"),
        _ => None,
    }
}

/// Whether a row says where one value goes, and has no live variables but those of cells.
fn places_a_value(pack: usize, state: &State, compiled: &Compiled) -> bool {
    let mut live = state.matrix.vars(pack, state.live(pack));
    compiled.origin(pack).value.is_some() && live.all(|var| compiled.model.meaning(var).is_some())
}

/// Marks every variable of some premises as needed. An earlier deduction that ruled out one of
/// them is then part of the proof.
pub(super) fn need(premises: &[usize], state: &State, is_needed: &mut [bool]) {
    for var in premises.iter().flat_map(|&pack| state.matrix.members.of(pack)) {
        is_needed[var.index()] = true;
    }
}

/// The open exactly-one rows with one live variable, or with none, which is a conflict.
pub(super) fn singles<'a>(state: &'a State) -> impl Iterator<Item = usize> + 'a {
    (0..state.matrix.exact_packs)
        .filter(|&pack| state.is_open(pack) && state.live(pack).count_ones() <= 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::position::{Position, classic};

    #[test]
    fn the_last_place_of_a_value_is_a_hidden_single() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_places(5, 1, &[1]);
        let single = Deduction::simplest(&position.state, &compiled).unwrap();
        assert_eq!(single.pattern(&position.state, &compiled), Pattern::HiddenSingle);
    }

    #[test]
    fn locked_candidates_clear_the_rest_of_the_box() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_places(5, 1, &[1, 2]);
        let locked = Deduction::simplest(&position.state, &compiled).unwrap();
        assert_eq!(locked.pattern(&position.state, &compiled), Pattern::LockedCandidates);
        let mut after = position.state.clone();
        assert!(locked.apply(&mut after, &compiled).is_ok());
        assert_eq!(position.lost_in(&after), "r2c1=5 r2c2=5 r2c3=5 r3c1=5 r3c2=5 r3c3=5");
    }
}
