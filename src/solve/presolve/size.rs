//! The size of what presolve leaves, without the cost of writing it out.
//!
//! Rows that differ in the model can be the same once variables are fixed. If a 5 has only r1c1 and
//! r1c2 left, both in row 1 and in box 1, those two rows now say the same, and count as one.
//!
//! **Invariant:** the count is that of [`remainder`](fn@super::remainder). It is taken for every
//! puzzle that presolve does not finish, so packs, which are most rows, are compared in place.

use crate::model::{MAX_OPTIONS, Model, Row, Sense, Var};
use crate::solve::propagate::{State, Sum, ones};
use crate::solve::stats::ModelSize;

/// The free variables, and the different rows that still say something of them. Propagation must have
/// run to its end.
pub(crate) fn remaining_size(model: &Model, state: &State) -> ModelSize {
    let packs = (0..state.matrix.packs()).filter(|&pack| is_first_of_its_kind(pack, state));
    ModelSize { variables: state.free_variables(), rows: packs.count() + count_sums(model, state) }
}

/// Whether a pack still says something, and no earlier pack says the same.
fn is_first_of_its_kind(pack: usize, state: &State) -> bool {
    let matrix = state.matrix;
    let live = state.live(pack);
    if live == 0 || live.is_power_of_two() {
        return false;
    }
    if pack >= matrix.exact_packs {
        let first = matrix.members.of(pack)[live.trailing_zeros() as usize];
        return !packs_with(first, Sense::AtMost, state)
            .take_while(|&other| other < pack)
            .any(|other| live_variables(other, state).eq(live_variables(pack, state)));
    }
    // Two exactly-one packs are the same if the live variables of both lie in their overlap.
    !matrix.overlaps_of_first(pack, live).iter().any(|overlap| {
        let other = overlap.there.pack as usize;
        other < pack && live & !overlap.here == 0 && state.live(other) & !overlap.there.bits == 0
    })
}

/// How many different sums still say something that no pack says.
fn count_sums(model: &Model, state: &State) -> usize {
    let mut rows = Vec::new();
    for sum in &state.matrix.sums {
        let row = reduced(sum, model, state);
        if !row.is_redundant() && !repeats_a_pack(&row, state) {
            rows.push((row.bound, row.sense as u8, row.terms));
        }
    }
    rows.sort_unstable();
    rows.dedup();
    rows.len()
}

/// A sum's row with the fixed variables moved to its right-hand side. This is what
/// [`substitute`](super::substitute) gives, but it looks only at live options.
fn reduced(sum: &Sum, model: &Model, state: &State) -> Row {
    let row = &model.rows[sum.row];
    let mut terms = Vec::with_capacity(row.terms.len());
    let mut bound = row.bound;
    for addend in &sum.addends {
        let members = state.matrix.members.of(addend.choice);
        let is_open = state.is_open(addend.choice);
        for option in ones(state.live(addend.choice)) {
            let weight = addend.amount(option);
            if !is_open {
                bound -= weight;
            } else if weight != 0 {
                terms.push((members[option], weight));
            }
        }
    }
    Row { terms, bound, ..*row }
}

/// Whether a reduced sum has come to say just what some pack says.
fn repeats_a_pack(row: &Row, state: &State) -> bool {
    if !(2..=MAX_OPTIONS).contains(&row.terms.len()) || !row.is_packing() {
        return false;
    }
    let (first, _) = row.terms[0];
    packs_with(first, row.sense, state)
        .any(|pack| live_variables(pack, state).eq(row.terms.iter().map(|&(var, _)| var)))
}

/// The packs of one sense that a variable is in, in order.
fn packs_with(var: Var, sense: Sense, state: &State) -> impl Iterator<Item = usize> {
    let matrix = state.matrix;
    let packs = matrix.occurrences.of(var.index()).iter().map(|each| each.pack as usize);
    packs.filter(move |&pack| (pack < matrix.exact_packs) == (sense == Sense::Equal))
}

fn live_variables(pack: usize, state: &State) -> impl Iterator<Item = Var> {
    state.matrix.vars(pack, state.live(pack))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Deadline;
    use crate::puzzle::Puzzle;
    use crate::solve::compiled::Compiled;
    use crate::solve::presolve::remainder;
    use crate::solve::propagate::{Matrix, Strength};
    use crate::solve::sample::samples;
    use crate::solve::{Backend, Solver};

    /// Compares the two counts at each step, while the first free variable is set to 1.
    fn check_on_the_way_down(compiled: &Compiled, puzzle: &Puzzle) {
        let model = &compiled.model;
        let Ok(mut state) = compiled.propagated(puzzle, Strength::Dominance) else { return };
        for var in (0..model.variables).map(Var::new) {
            if state.value(var).is_some() {
                continue;
            }
            assert_eq!(remaining_size(model, &state), ModelSize::of(&remainder(model, &state)));
            if state.choose(var).is_err() || state.propagate(Strength::Dominance).is_err() {
                return;
            }
        }
    }

    #[test]
    fn the_statistics_count_a_repeated_row_once() {
        let puzzle = include_str!("../../../puzzles/inkala-2012.txt").parse().unwrap();
        let mut solver = Solver::new(Backend::Cbc);
        solver.solve_first(&puzzle);
        assert_eq!(solver.stats().presolved(), Some(ModelSize { variables: 247, rows: 234 }));
    }

    #[test]
    fn the_count_is_that_of_the_rows_that_a_solver_is_given() {
        for mut sample in samples(200) {
            check_on_the_way_down(&sample.compiled, &sample.puzzle);

            let model = &mut sample.compiled.model;
            model.rows.extend_from_within(..);
            sample.compiled.matrix = Matrix::new(model);
            check_on_the_way_down(&sample.compiled, &sample.puzzle);
        }
    }

    #[test]
    fn the_count_holds_for_a_killer() {
        let puzzle: Puzzle = include_str!("../../../puzzles/killer.json").parse().unwrap();
        let compiled = Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
        check_on_the_way_down(&compiled, &puzzle);
    }
}
