//! Search that learns from its conflicts, on the model's own rows.
//!
//! This is conflict-driven clause learning (Marques-Silva and Sakallah, 1999), with clauses on
//! choices in place of single variables (Veksler and Strichman, 2010). A *clause* lists some choices,
//! each with some of its options, and says that at least one of them takes a listed option:
//! "r1c1 is 1 or 2, or r5c5 is 7". A *level* is a decision and all that follows from it.
//!
//! At a conflict, [`analysis`] works back to a clause that every solution obeys and that this
//! branch breaks. The search then goes back to the earliest level at which that clause rules
//! something out. Rows are explained only when the analysis asks, so unlike a SAT solver it never
//! has to write a sum as clauses.
//!
//! **Invariant:** every solution that has not been reported obeys every clause.
//!
//! Say level 1 decides "r1c1 is 3", level 2 decides "r9c9 is 4", and level 3 decides "r5c5 is 6" and
//! fails. If the failure needed only that r1c1 lost 1 and 2, and that r5c5 lost 7, the clause is the
//! one above. The search goes back past level 2, which played no part, and at level 1 the clause
//! puts 7 in r5c5.

mod analysis;
mod branching;
mod clauses;
mod engine;
mod levels;

pub(crate) use engine::Learning;
