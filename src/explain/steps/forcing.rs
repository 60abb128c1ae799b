//! A forcing chain: a probe that fails, retold as the few deductions that lead to its contradiction.

use super::deduction::{Deduction, need, singles};
use crate::limits::Deadline;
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

pub(super) fn shortest(state: &State, compiled: &Compiled, deadline: &Deadline) -> Option<Chain> {
    let matrix = state.matrix;
    let mut probe = state.clone();
    // No simpler step applies, so this only clears propagation's own backlog.
    probe.propagate(Strength::Dominance).ok()?;
    let start = probe.snapshot().to_vec();
    let open = (0..matrix.choices).filter(|&choice| state.is_open(choice));
    let free: Vec<Var> = open.flat_map(|choice| matrix.vars(choice, state.live(choice))).collect();
    let mut failing = |strength| {
        let mut failed = Vec::new();
        for &var in free.iter().take_while(|_| !deadline.has_passed()) {
            if probe.choose(var).and_then(|()| probe.propagate(strength)).is_err() {
                let settled = (0..matrix.choices).filter(|&choice| !probe.is_open(choice)).count();
                failed.push((compiled.model.meaning(var).is_none(), settled, var));
            }
            probe.restore(&start);
        }
        failed.sort_unstable();
        Some(failed).filter(|failed| !failed.is_empty())
    };
    let failed = failing(Strength::Rows).or_else(|| failing(Strength::Dominance))?;
    let chains = failed
        .into_iter()
        .take(TRACED)
        .filter_map(|(_, _, var)| trace(state.clone(), var, compiled));
    chains.min_by_key(|chain| (compiled.model.meaning(chain.assumed).is_none(), chain.links.len()))
}

/// Propagates breadth first, and then keeps only the deductions that the conflict rests on.
fn trace(mut state: State, assumed: Var, compiled: &Compiled) -> Option<Chain> {
    let matrix = state.matrix;
    let mut links = Vec::new();
    let mut outcome = state.choose(assumed);
    while outcome.is_ok() {
        let mut wave: Vec<_> = singles(&state).map(|pack| Deduction::Single { pack }).collect();
        if wave.is_empty() {
            wave.extend(Deduction::eliminations(&state));
        }
        if wave.is_empty() {
            return None;
        }
        outcome = wave.into_iter().try_for_each(|deduction| {
            let before = state.words()[..matrix.choices].to_vec();
            let placed = match deduction {
                Deduction::Single { pack } if !state.is_open(pack) => return Ok(()),
                Deduction::Single { pack } => matrix.vars(pack, state.live(pack)).next(),
                _ => None,
            };
            let outcome = deduction.apply(&mut state, compiled);
            let lost =
                |(choice, &word): (usize, &u32)| matrix.vars(choice, word & !state.words()[choice]);
            let removed = before.iter().enumerate().flat_map(lost).collect();
            links.push(Link { deduction, placed, removed });
            outcome
        });
    }
    let conflict = outcome.err()?;
    let mut is_needed = vec![false; compiled.model.variables];
    let failed_row = match conflict {
        Conflict::Pack(pack) => Deduction::Single { pack },
        Conflict::Sum(sum) => Deduction::Sum { sum },
    };
    let mut premises = failed_row.premises(&state);
    let mut kept = Vec::new();
    need(&premises, &state, &mut is_needed);
    for mut link in links.into_iter().rev() {
        link.removed.retain(|var| is_needed[var.index()]);
        if !link.removed.is_empty() {
            let packs = link.deduction.premises(&state);
            need(&packs, &state, &mut is_needed);
            premises.extend(packs);
            kept.push(link);
        }
    }
    kept.reverse();
    Some(Chain { assumed, links: kept, conflict, premises })
}
