//! Forcing chains: suppose that a candidate is true, and deduce until some row cannot hold.
//!
//! For example, let r1c1 have the candidates {1,2}, r1c5 {1,3}, r5c1 {1,4} and r5c5 {3,4}. If r1c1
//! is 1, then r1c5 is 3 and r5c1 is 4, and r5c5 has no value left. So r1c1 is not 1.
//!
//! A chain is found in three stages:
//!
//! 1. [`failed_probes`] sets each candidate to 1 in turn and propagates, which is fast but keeps no
//!    record. This is the probing of Savelsbergh, "Preprocessing and Probing Techniques for Mixed
//!    Integer Programming Problems" (1994).
//! 2. [`trace`] repeats a probe that failed, one [`Deduction`] at a time.
//! 3. [`needed_links`] drops the deductions that the conflict does not rest on.
//!
//! Invariant: each link of a chain follows from the state, the assumption and the links before it,
//! and the conflict follows from all of them. So the assumption is false in every solution.

use std::collections::VecDeque;

use super::deduction::{Deduction, need, singles};
use crate::limits::{Deadline, GaveUp};
use crate::model::Var;
use crate::solve::{Compiled, Conflict, State, Strength};

/// How many of the failed probes are traced in search of a short chain.
const TRACED: usize = 16;

/// The proof that `assumed` is 0.
pub(super) struct Chain {
    pub assumed: Var,
    pub links: Vec<Link>,
    pub conflict: Conflict,
    /// The packs that it rests on.
    pub premises: Vec<usize>,
}

/// One deduction that is made under the assumption.
pub(super) struct Link {
    pub deduction: Deduction,
    /// The variable that it set to 1, if it is a single.
    pub placed: Option<Var>,
    /// What it ruled out that a later link, or the conflict, rests on.
    pub removed: Vec<Var>,
}

/// The shortest of the chains that the most promising failed probes give. One that starts from a
/// value in a cell is preferred, whatever its length.
pub(super) fn shortest(
    state: &State,
    compiled: &Compiled,
    deadline: &Deadline,
) -> Result<Option<Chain>, GaveUp> {
    let mut failed = failed_probes(state, compiled, Strength::Rows, deadline)?;
    if failed.is_empty() {
        failed = failed_probes(state, compiled, Strength::Dominance, deadline)?;
    }
    let mut chains = Vec::new();
    for probe in failed.iter().take(TRACED) {
        chains.extend(trace(state.clone(), probe.var, compiled, deadline)?);
    }
    Ok(chains.into_iter().min_by_key(|chain| {
        let is_a_rules_own = compiled.model.meaning(chain.assumed).is_none();
        (is_a_rules_own, chain.links.len())
    }))
}

/// Every variable that fails before more than `most` further choices have been made.
pub(super) fn refuted(
    state: &State,
    compiled: &Compiled,
    strength: Strength,
    most: usize,
    deadline: &Deadline,
) -> Result<Vec<Var>, GaveUp> {
    let before = (0..state.matrix.choices).filter(|&choice| !state.is_open(choice)).count();
    let mut failed = failed_probes(state, compiled, strength, deadline)?;
    failed.retain(|probe| probe.settled - before <= most);
    Ok(failed.into_iter().map(|probe| probe.var).collect())
}

/// A variable that leads to a conflict when it is 1. The derived order puts the most promising
/// first, so the order of the fields matters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FailedProbe {
    /// Whether it is a variant rule's variable. A player would sooner suppose a value in a cell.
    is_a_rules_own: bool,
    /// How many choices were made by the time of the conflict. Fewer suggest a shorter chain.
    settled: usize,
    var: Var,
}

/// Every probe that fails, the most promising first.
fn failed_probes(
    state: &State,
    compiled: &Compiled,
    strength: Strength,
    deadline: &Deadline,
) -> Result<Vec<FailedProbe>, GaveUp> {
    let matrix = state.matrix;
    let mut probe = state.clone();
    let mut failed = Vec::new();
    // No simpler step applies, so this rules nothing out. It empties the queue of rows that
    // propagation has yet to look at, which every probe would otherwise go through again.
    if probe.propagate(Strength::Dominance).is_err() {
        return Ok(failed);
    }
    let start = probe.snapshot().to_vec();
    let open = (0..matrix.choices).filter(|&choice| state.is_open(choice));
    for var in open.flat_map(|choice| matrix.vars(choice, state.live(choice))) {
        deadline.check()?;
        if probe.choose(var).and_then(|()| probe.propagate(strength)).is_err() {
            let settled = (0..matrix.choices).filter(|&choice| !probe.is_open(choice)).count();
            let is_a_rules_own = compiled.model.meaning(var).is_none();
            failed.push(FailedProbe { is_a_rules_own, settled, var });
        }
        probe.restore(&start);
    }
    failed.sort_unstable();
    Ok(failed)
}

/// Sets a variable to 1 and deduces until there is a conflict, or `None` if none comes.
///
/// A wave is all the deductions that apply at one moment. Finishing each wave before the next is a
/// breadth-first search, which keeps the chain short.
fn trace(
    mut state: State,
    assumed: Var,
    compiled: &Compiled,
    deadline: &Deadline,
) -> Result<Option<Chain>, GaveUp> {
    let mut links = Vec::new();
    let mut wave = VecDeque::new();
    let mut outcome = state.choose(assumed);
    loop {
        if let Err(conflict) = outcome {
            return Ok(Some(needed_links(assumed, links, conflict, &state, compiled)));
        }
        deadline.check()?;
        if wave.is_empty() {
            wave = next_wave(&state);
        }
        let Some(deduction) = wave.pop_front() else { return Ok(None) };
        outcome = follow(deduction, &mut state, compiled, &mut links);
    }
}

/// All the singles or, if there is none, all the eliminations.
fn next_wave(state: &State) -> VecDeque<Deduction> {
    let wave = VecDeque::from_iter(singles(state).map(|pack| Deduction::Single { pack }));
    if wave.is_empty() { Deduction::eliminations(state).collect() } else { wave }
}

/// Applies a deduction, and adds its link unless an earlier one has done its work.
fn follow(
    deduction: Deduction,
    state: &mut State,
    compiled: &Compiled,
    links: &mut Vec<Link>,
) -> Result<(), Conflict> {
    let matrix = state.matrix;
    let placed = match deduction {
        Deduction::Single { pack } if !state.is_open(pack) => return Ok(()),
        Deduction::Single { pack } => matrix.vars(pack, state.live(pack)).next(),
        Deduction::Dominance { .. } | Deduction::Sum { .. } => None,
    };
    let before = state.words()[..matrix.choices].to_vec();
    let outcome = deduction.apply(state, compiled);
    let mut removed = Vec::new();
    for (choice, word) in before.into_iter().enumerate() {
        removed.extend(matrix.vars(choice, word & !state.words()[choice]));
    }
    links.push(Link { deduction, placed, removed });
    outcome
}

/// Works back from the conflict, and keeps only the links that it rests on.
fn needed_links(
    assumed: Var,
    links: Vec<Link>,
    conflict: Conflict,
    state: &State,
    compiled: &Compiled,
) -> Chain {
    let mut is_needed = vec![false; compiled.model.variables];
    let failed_row = match conflict {
        Conflict::Pack(pack) => Deduction::Single { pack },
        Conflict::Sum(sum) => Deduction::Sum { sum },
    };
    let mut premises = failed_row.premises(state);
    let mut kept = Vec::new();
    need(&premises, state, &mut is_needed);
    for mut link in links.into_iter().rev() {
        link.removed.retain(|var| is_needed[var.index()]);
        if !link.removed.is_empty() {
            let packs = link.deduction.premises(state);
            need(&packs, state, &mut is_needed);
            premises.extend(packs);
            kept.push(link);
        }
    }
    kept.reverse();
    Chain { assumed, links: kept, conflict, premises }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::position::{Position, classic};

    #[test]
    fn a_chain_has_only_the_links_that_its_conflict_needs() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_values(1, 1, &[1, 2]);
        position.keep_values(1, 5, &[1, 3]);
        position.keep_values(5, 1, &[1, 4]);
        position.keep_values(5, 5, &[3, 4]);
        // The assumption settles this cell too, to no purpose.
        position.keep_values(2, 2, &[1, 9]);
        let chain = shortest(&position.state, &compiled, &Deadline::default()).unwrap().unwrap();
        assert_eq!(position.names([chain.assumed]), "r1c1=1");
        let placed = chain.links.iter().filter_map(|link| link.placed);
        assert_eq!(position.names(placed), "r1c5=3 r5c1=4");
    }
}
