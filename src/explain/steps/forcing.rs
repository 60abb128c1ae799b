//! A forcing chain: a probe that fails, retold as the few deductions that lead to its contradiction.

use std::collections::VecDeque;

use super::deduction::{Deduction, need, singles};
use crate::limits::{Deadline, GaveUp};
use crate::model::Var;
use crate::solve::{Compiled, Conflict, State, Strength};

/// How many of the failed probes are traced in search of a short chain.
const TRACED: usize = 16;

pub(super) struct Chain {
    pub assumed: Var,
    pub links: Vec<Link>,
    pub conflict: Conflict,
    /// The packs that it rests on.
    pub premises: Vec<usize>,
}

pub(super) struct Link {
    pub deduction: Deduction,
    pub placed: Option<Var>,
    /// What it ruled out that a later link, or the conflict, rests on.
    pub removed: Vec<Var>,
}

/// The shortest of the chains that the most promising failed probes give.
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
    let is_on_a_cell = |chain: &Chain| compiled.model.meaning(chain.assumed).is_some();
    Ok(chains.into_iter().min_by_key(|chain| (!is_on_a_cell(chain), chain.links.len())))
}

/// A variable that leads to a conflict when it is 1. The least is the most promising.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FailedProbe {
    /// A player would sooner suppose a value in a cell.
    is_a_rules_own: bool,
    /// How many choices were made by the time of the conflict.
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
    let (matrix, mut probe, mut failed) = (state.matrix, state.clone(), Vec::new());
    // No simpler step applies, so this only clears propagation's own backlog.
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

/// Sets a variable to 1 and propagates breadth first, which finds the conflict in the fewest waves.
fn trace(
    mut state: State,
    assumed: Var,
    compiled: &Compiled,
    deadline: &Deadline,
) -> Result<Option<Chain>, GaveUp> {
    let (mut links, mut wave) = (Vec::new(), VecDeque::new());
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
