//! The fewest clues as an integer program. `y(cell)` is 1 when the cell is a clue, and 0 otherwise.
//!
//! ```text
//! minimise                   Σ over all cells    y(cell)
//! for each unavoidable set   Σ over the set      y(cell) ≥ 1
//! ```
//!
//! A grid has far too many unavoidable sets to list, so they are added lazily. Each round solves the
//! program on the sets that are known. Its optimum is a bound, because more sets could only raise it.
//! If those clues are proper, they are the fewest. If not, they miss sets that the next round gets.
//!
//! With a symmetry, there is a variable for each orbit in place of each cell.

use super::instance::{Instance, Task};
use super::milp::Milp;
use super::random::pick;
use super::run::{Run, Stop};
use crate::model::{Program, Row, Sense, Subject, Var};

/// A solver call costs far more than finding a set, so each round looks for about this many.
const SETS_IN_A_ROUND: usize = 40;

/// The program on the sets that are known.
pub(super) fn state(instance: &Instance, task: &Task) -> Program {
    let y = Var::new;
    let orbits = instance.all_orbits();
    let clues = Vec::from_iter(orbits.iter().map(|&at| (y(at), instance.weight(&[at]) as i64)));
    let mut rows = Vec::new();

    // Each unavoidable set has a clue. Those that the kept clues meet need no row.
    for set in instance.sets.missed_by(&task.kept) {
        let members = instance.sets.members(set).into_iter().map(y);
        rows.push(Row::count(members, Sense::AtLeast, 1, Subject::Cut));
    }

    // Only a puzzle that fits the task is of use.
    rows.push(Row::new(clues.clone(), Sense::AtMost, task.room as i64, Subject::Cut));
    if let Some(banned) = task.banned {
        rows.push(Row::count([y(banned)], Sense::Equal, 0, Subject::Cut));
    }

    // A program is maximised, so the clues count against it.
    let objective = clues.into_iter().map(|(var, weight)| (var, -weight)).collect();
    Program { columns: orbits.into_iter().map(y).collect(), rows, objective }
}

/// The proper puzzle with the fewest clues that does the task, or `None` if there is none.
pub(super) fn solve(
    instance: &mut Instance,
    task: &Task,
    milp: &mut Milp,
    run: &mut Run,
) -> Result<Option<Vec<usize>>, Stop> {
    loop {
        let Some(added) = milp.optimum(&state(instance, task), run)? else { return Ok(None) };
        let chosen = [&task.kept[..], &added].concat();
        if instance.separate(&chosen, run)?.is_none() {
            return Ok(Some(chosen));
        }
        add_missed_sets(instance, &chosen, run)?;
        if task.is_whole() {
            instance.raise_bound(instance.weight(&chosen), milp.decider(), run);
            instance.end_round(milp.decider(), run);
        }
    }
}

/// Finds more sets that the chosen orbits miss. Giving a clue from each set forces the next set to be
/// a different one.
fn add_missed_sets(instance: &mut Instance, chosen: &[usize], run: &mut Run) -> Result<(), Stop> {
    let mut more = chosen.to_vec();
    for _ in 0..SETS_IN_A_ROUND {
        match instance.missed_set(&more, run)? {
            Some(set) => more.extend(pick(&instance.sets.members(set), &mut run.rng)),
            None => more.truncate(chosen.len()),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clues::testing::{Example, run};
    use crate::solve::{Backend, Solver};

    #[test]
    fn cbc_comes_to_the_optimum_from_no_sets_at_all() {
        let example = Example::new("1234341221434321");
        let (instance, run) = (&mut example.instance(), &mut run());
        let milp = &mut Milp { solver: &mut Solver::new(Backend::Cbc) };
        let chosen = solve(instance, &Task { room: 16, ..Task::default() }, milp, run);
        assert_eq!(chosen.unwrap().unwrap().len(), 4);
    }
}
