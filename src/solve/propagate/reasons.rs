//! The reason for a removal or a conflict: the earlier removals that it follows from.
//!
//! Reasons are worked out only when they are asked for, from the [`Trail`]. Each is a list of
//! options, by choice, which were all 0 by then.
//!
//! **Invariant:** in any solution that has every option of a reason at 0, the removed variable is 0.
//!
//! Take a + b ≤ 10, where a has lost 1, 2 and 9. Then b loses 8, and the reason is "a is not 1 or
//! 2". That a lost 9 played no part, so it is left out. Explaining a propagator's work in this way
//! is from Ohrimenko, Stuckey and Codish, "Propagation via lazy clause generation", 2009.

use super::addend::{Addend, Range};
use super::bits::ones;
use super::matrix::Occurrence;
use super::state::{Conflict, State};
use super::sums::Sum;
use super::trail::{Cause, Trail};
use crate::model::Var;

/// Explains what a state has come to.
pub(crate) struct Reasons<'a, 'm> {
    pub state: &'a State<'m, Trail>,
    /// Each choice's options before the first decision. What was 0 by then needs no mention.
    pub root: &'a [u32],
}

/// The moment at which a sum could not hold.
#[derive(Clone, Copy)]
struct Moment {
    /// Only the removals before this place on the trail had been made.
    place: usize,
    /// The option that it could not hold with, or `None` if it could not hold at all.
    supposed: Option<Occurrence>,
}

impl Reasons<'_, '_> {
    /// Adds the reason why a row can no longer hold.
    pub fn of_conflict(&self, conflict: Conflict, reason: &mut Vec<Occurrence>) {
        match conflict {
            Conflict::Pack(pack) => self.all_but(pack, 0, reason),
            Conflict::Sum(sum) => {
                let now = Moment { place: self.state.recorder.removals.len(), supposed: None };
                self.of_sum(&self.state.matrix.sums[sum], now, reason);
            }
        }
    }

    /// Adds the reason why a row removed `var`. A decision has none, and a clause is no row.
    #[inline]
    pub fn of_removal(&self, var: Var, cause: Cause, reason: &mut Vec<Occurrence>) {
        let matrix = self.state.matrix;
        match cause {
            Cause::Decision | Cause::Clause(_) => {}
            Cause::Rival(chosen) => self.of_choosing(chosen, reason),
            Cause::Single { pack, chosen } => {
                let others = matrix.members.of(pack as usize).iter().filter(|&&var| var != chosen);
                reason.extend(others.map(|&other| matrix.option(other)));
            }
            Cause::Dominance { pack, within } => self.all_but(pack as usize, within, reason),
            Cause::Sum(sum) => {
                let place = self.state.recorder.place_of(var);
                let moment = Moment { place, supposed: Some(matrix.option(var)) };
                self.of_sum(&matrix.sums[sum as usize], moment, reason);
            }
        }
    }

    /// Adds the reason why a variable is 1: the other options of its choice are 0.
    #[inline]
    pub fn of_choosing(&self, chosen: Var, reason: &mut Vec<Occurrence>) {
        let Occurrence { pack, bits } = self.state.matrix.option(chosen);
        reason.push(Occurrence { pack, bits: self.root[pack as usize] & !bits });
    }

    /// Adds the variables of a pack that are not in `kept`.
    fn all_but(&self, pack: usize, kept: u32, reason: &mut Vec<Occurrence>) {
        let matrix = self.state.matrix;
        let all = (1 << matrix.members.of(pack).len()) - 1;
        reason.extend(matrix.vars(pack, all & !kept).map(|var| matrix.option(var)));
    }

    /// If one of the sum's bounds was passed, only the removals that pushed it that way count.
    /// Otherwise, as after a subset sum, they all do.
    fn of_sum(&self, sum: &Sum, moment: Moment, reason: &mut Vec<Occurrence>) {
        let start = reason.len();
        let mut total = Range { least: 0, most: 0 };
        for addend in &sum.addends {
            let options = self.options_at(addend.choice, moment);
            let range = addend.range(options);
            total = Range { least: total.least + range.least, most: total.most + range.most };
            reason.push(Occurrence { pack: addend.choice as u32, bits: options });
        }
        let mut side = if total.least > sum.high {
            Side::TooHigh { slack: total.least - sum.high - 1 }
        } else if total.most < sum.low {
            Side::TooLow { slack: sum.low - total.most - 1 }
        } else {
            Side::Neither
        };
        // So far each entry has the options that were left. It now gets those that had to go.
        for (addend, entry) in sum.addends.iter().zip(&mut reason[start..]) {
            let is_supposed = moment.supposed.is_some_and(|option| option.pack == entry.pack);
            let at_root = self.root[addend.choice];
            entry.bits = if is_supposed { 0 } else { side.needed(addend, at_root, entry.bits) };
        }
    }

    /// The options that a choice had at a moment: those it has now, and those removed since.
    fn options_at(&self, choice: usize, moment: Moment) -> u32 {
        if let Some(supposed) = moment.supposed.filter(|option| option.pack as usize == choice) {
            return supposed.bits;
        }
        let members = self.state.matrix.members.of(choice);
        let mut options = self.state.live(choice);
        for option in ones(self.root[choice] & !options) {
            if self.state.recorder.place_of(members[option]) >= moment.place {
                options |= 1 << option;
            }
        }
        options
    }
}

/// Which bound of a sum was passed, and by how much more than it had to be.
enum Side {
    TooHigh { slack: i64 },
    TooLow { slack: i64 },
    Neither,
}

impl Side {
    /// Of the options that an addend has lost since the root, those that the reason must name. It
    /// names none if the slack makes up for them all.
    fn needed(&mut self, addend: &Addend, at_root: u32, left: u32) -> u32 {
        let before = addend.range(at_root);
        let now = addend.range(left);
        // How far the addend has moved towards the bound, and the amounts that it lost on the way.
        let (moved, lost);
        let slack = match self {
            Self::TooHigh { slack } => {
                moved = now.least - before.least;
                lost = Range { most: now.least - 1, ..before };
                slack
            }
            Self::TooLow { slack } => {
                moved = before.most - now.most;
                lost = Range { least: now.most + 1, ..before };
                slack
            }
            Self::Neither => return at_root & !left,
        };
        if moved <= *slack {
            *slack -= moved;
            return 0;
        }
        addend.between(at_root, lost)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ONE_TO_NINE: u32 = 0b1_1111_1111;
    const THREE_TO_EIGHT: u32 = 0b0_1111_1100;

    fn needed(mut side: Side) -> u32 {
        side.needed(&Addend::new(0, (1..=9).collect()), ONE_TO_NINE, THREE_TO_EIGHT)
    }

    #[test]
    fn a_reason_names_only_the_losses_that_pushed_the_sum_past_its_bound() {
        assert_eq!(needed(Side::TooHigh { slack: 0 }), 0b0_0000_0011);
        assert_eq!(needed(Side::TooLow { slack: 0 }), 0b1_0000_0000);
        assert_eq!(needed(Side::Neither), 0b1_0000_0011);
    }

    #[test]
    fn losses_that_the_slack_makes_up_for_are_left_out() {
        assert_eq!(needed(Side::TooHigh { slack: 1 }), 0b11);
        assert_eq!(needed(Side::TooHigh { slack: 2 }), 0);
    }
}
