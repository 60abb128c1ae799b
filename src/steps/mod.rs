//! The deductions that solve a puzzle, simplest first.
//!
//! Every deduction works on the model's rows, and not on the grid, so it holds for any variant.
//! The terms are those of [`propagate`](crate::solve::propagate):
//!
//! - A *row* is a constraint, such as "r1c1 holds one value" or "box 2 holds one 5".
//! - A *pack* is an exactly-one or at-most-one row. A set of its variables is a `u32`, a bit each.
//! - A variable is *live* until it is ruled out. A live variable of a cell is a *candidate*.
//! - A pack is *open* until one of its variables is set to 1.
//! - The *premises* of a deduction are the packs that it rests on.
//!
//! Invariant: a deduction rules out only what is in no solution. None assumes that the puzzle has
//! just one.
//!
//! | Module | Its job |
//! | --- | --- |
//! | [`deduction`] | Singles, locked candidates and sums |
//! | [`subsets`] | Pairs, triples, quads and fish |
//! | [`alternating`] | Wings, kites and other chains that have names |
//! | [`forcing`] | Chains that have none |
//! | [`technique`] | Picks the easiest of those four |
//! | [`walk`] | Applies one technique after another, and has [`words`] tell each as a [`Step`] |
//! | [`grade`], [`rating`] | How hard a puzzle is, without the words |

mod alternating;
mod deduction;
mod forcing;
mod grade;
mod links;
mod name;
mod pattern;
#[cfg(test)]
mod position;
mod rating;
mod step;
mod subsets;
mod technique;
mod walk;
mod weak_links;
mod words;

pub(crate) use grade::{deduce, grade, needs_just};
pub use name::TechniqueName;
pub use pattern::Difficulty;
pub(crate) use pattern::Pattern;
pub use rating::Rating;
pub(crate) use rating::rate;
pub(crate) use step::Look;
pub use step::Step;
pub(crate) use subsets::Crossings;
pub(crate) use walk::Walk;
