//! Propagation: what follows from the rows when a variable is fixed. Presolve and search both use it.
//!
//! | Term | Meaning | Example |
//! | --- | --- | --- |
//! | *choice* | Variables of which exactly one is 1. Every variable is in one choice | The nine of r1c1 |
//! | *option* | A variable, as a member of its choice | "r1c1 is 5" |
//! | *pack* | An exactly-one or at-most-one row of up to 31 variables, held in one word | "Row 1 has one 5" |
//! | *occurrence* | A variable's bit in a pack | Bit 0 of that pack |
//! | *sum* | Any other row | r1c1 + r1c2 = 10 |
//! | *addend* | What one choice adds to a sum | 1 to 9, for r1c1 |
//! | *live* | Of a variable: not yet fixed to 0 | |
//! | *open* | Of an exactly-one pack: none of its variables is fixed to 1 yet | |
//!
//! **Invariant:** a variable is fixed to 0 only if no solution below the state has it at 1. So
//! propagation loses no solution, and a conflict proves that there is none.
//!
//! It has three rules, and applies a dearer one only when the cheaper have nothing more to say:
//!
//! 1. *Singles.* An open pack with one live variable sets it to 1. See [`state`].
//! 2. *Dominance.* If the live variables of an open pack all lie in a second pack, the rest of the
//!    second are 0. If box 1 has room for its 5 only in row 1, the rest of row 1 has no 5.
//! 3. *Sums.* An option goes if the other addends cannot make up for it. See [`sums`].
//!
//! Running each constraint again when one of its variables changes, until nothing changes, is the
//! scheme of Mackworth, "Consistency in networks of relations", 1977.

mod addend;
mod bits;
mod distinct;
mod matrix;
mod reasons;
mod state;
mod sums;
mod trail;

pub(crate) use bits::{SATISFIED, ones, wide_ones};
pub(crate) use matrix::{Matrix, Occurrence};
pub(crate) use reasons::Reasons;
pub(crate) use state::{Conflict, State, Strength};
pub(crate) use sums::{Effort, Sum};
pub(crate) use trail::{Cause, Recorder, Removal, Trail};
