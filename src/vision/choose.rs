//! Chooses the likeliest reading that obeys the rules. That is the Sudoku model with an objective.
//!
//! For example, let r1c1 look like a 6 with probability 0.9 and like a 5 with 0.1, while column 1
//! has a clear 6 already. A 6 in r1c1 costs nothing, and a 5 costs 100 ln(0.9 / 0.1), or 219. No
//! solution has the 6, so the cheapest has the 5, and the cell is taken as a 5.
//!
//! Invariant: a cell that is read with [`CERTAIN`] confidence is taken as it looks.

use std::time::Duration;

use super::{network::Belief, quad::SIZE};
use crate::puzzle::{Cell, Clue, Grid, Objective, Puzzle, Shape};
use crate::solve::{Backend, Outcome, Solver, Uniqueness};

/// A cell that is read with this confidence is never changed. The solver could mend any
/// contradiction by changing enough cells, and a player's mistake must not be mended.
const CERTAIN: f32 = 0.95;
/// A cell is never changed to what is less likely than this.
const POSSIBLE: f32 = 0.002;
/// A second reading of a cell is worth a warning from this probability on.
const RIVAL: f32 = 0.1;
/// Costs are whole numbers, so logarithms are multiplied by this.
const COST_SCALE: f32 = 100.0;
/// It usually takes a few milliseconds.
const TIME_LIMIT: Duration = Duration::from_millis(500);

/// The likeliest value of each cell, whatever the rules say.
pub(super) fn as_seen(beliefs: &[Belief]) -> Puzzle {
    with_values(beliefs.iter().map(Belief::value).collect())
}

/// 0, 1, or 2 for several.
pub(super) fn solutions(puzzle: &Puzzle) -> u64 {
    Solver::new(Backend::Search).time_limit(Some(TIME_LIMIT)).count(puzzle, 2).found
}

/// The solution, if there is just one.
pub(super) fn only_solution(puzzle: &Puzzle) -> Option<Grid> {
    match Solver::new(Backend::Search).time_limit(Some(TIME_LIMIT)).solve(puzzle) {
        Outcome::Solved(solution, Uniqueness::Unique) => Some(solution),
        _ => None,
    }
}

/// Whether a cell looks rather like another digit too, and the rules allow that one as well.
pub(super) fn has_rival(puzzle: &Puzzle, cell: Cell, belief: &Belief) -> bool {
    rival_readings(puzzle, cell, belief).iter().any(|reading| solutions(reading) > 0)
}

/// The puzzle with each other digit that one of its clues looks rather like.
fn rival_readings(puzzle: &Puzzle, cell: Cell, belief: &Belief) -> Vec<Puzzle> {
    let is_rival =
        |&value: &u8| value != belief.value() && belief.values[usize::from(value)] >= RIVAL;
    let with_rival = |value: u8| {
        let mut values = puzzle.clues.values().to_vec();
        values[cell.index(SIZE)] = value;
        with_values(values)
    };
    if belief.value() == 0 {
        return Vec::new();
    }
    (1..=SIZE as u8).filter(is_rival).map(with_rival).collect()
}

/// The reading with exactly one solution, if just one rival of one clue gives that. A printed puzzle
/// has one solution, and a misread clue can leave it several.
pub(super) fn made_unique(beliefs: &[Belief]) -> Option<Puzzle> {
    let seen = as_seen(beliefs);
    let cells = Cell::all(SIZE).zip(beliefs);
    let readings = cells.flat_map(|(cell, belief)| rival_readings(&seen, cell, belief));
    let mut unique = readings.filter(|reading| solutions(reading) == 1);
    unique.next().filter(|_| unique.next().is_none())
}

/// The likeliest reading that has a solution, if changing only uncertain cells gives one.
///
/// A cell that holds `value` in the solution shows either that value or a blank. So its binary
/// costs −log max(p(value), p(blank)), and the cheapest solution belongs to the likeliest reading.
pub(super) fn corrected(beliefs: &[Belief]) -> Option<Puzzle> {
    let mut allowed = Puzzle::empty(Shape::CLASSIC).builder();
    let mut costs = Vec::new();
    for (cell, belief) in Cell::all(SIZE).zip(beliefs) {
        let values = Vec::from_iter((1..=SIZE as u8).filter(|&value| is_possible(belief, value)));
        allowed.candidates((cell.row(), cell.column()), &values).ok()?;
        costs.extend(values.iter().map(|&value| (Clue { cell, value }, cost(belief, value))));
    }
    let objective = Objective::cheapest(&costs);
    let mut solver =
        Solver::new(Backend::Cbc).objective(Some(objective)).time_limit(Some(TIME_LIMIT));
    let Outcome::Solved(solution, _) = solver.solve_first(&allowed.build()) else { return None };
    let cells = beliefs.iter().zip(solution.values());
    Some(with_values(cells.map(|(belief, &value)| shown(belief, value)).collect()))
}

/// Whether the solution may have `value` in a cell.
fn is_possible(belief: &Belief, value: u8) -> bool {
    let is_as_seen = shown(belief, value) == belief.value();
    is_as_seen || (belief.confidence() < CERTAIN && likelihood(belief, value) >= POSSIBLE)
}

/// How much less likely a cell's reading is if the solution has `value` there, as a logarithm.
fn cost(belief: &Belief, value: u8) -> i64 {
    let odds = belief.confidence() / likelihood(belief, value);
    i64::from((COST_SCALE * odds.ln()) as u32)
}

/// The probability of what a cell most likely shows, given that the solution has `value` there.
fn likelihood(belief: &Belief, value: u8) -> f32 {
    belief.values[usize::from(shown(belief, value))]
}

/// What a cell most likely shows, given that the solution has `value` there.
fn shown(belief: &Belief, value: u8) -> u8 {
    if belief.values[usize::from(value)] > belief.values[0] { value } else { 0 }
}

fn with_values(values: Vec<u8>) -> Puzzle {
    Puzzle::from_rows(values.chunks(SIZE)).expect("there is a belief for each cell of a 9x9")
}

#[cfg(test)]
mod tests {
    use super::*;

    const PUZZLE: &str =
        "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

    fn clearly_seen(puzzle: &str) -> Vec<Belief> {
        let mut beliefs = vec![Belief::default(); puzzle.len()];
        for (belief, symbol) in beliefs.iter_mut().zip(puzzle.chars()) {
            belief.values[symbol.to_digit(10).unwrap_or(0) as usize] = 1.0;
        }
        beliefs
    }

    /// The puzzle, except that its first cell, a 5, looks like a 6 with this probability.
    fn with_false_six(probability: f32) -> Vec<Belief> {
        let mut beliefs = clearly_seen(PUZZLE);
        beliefs[0].values[5..=6].copy_from_slice(&[1.0 - probability, probability]);
        beliefs
    }

    #[test]
    fn an_uncertain_digit_gives_way_to_the_rules() {
        let beliefs = with_false_six(0.9);
        assert_eq!(solutions(&as_seen(&beliefs)), 0);
        assert_eq!(corrected(&beliefs).unwrap().clues.to_string(), PUZZLE);
    }

    #[test]
    fn the_objective_charges_each_value_for_how_unlikely_it_is() {
        let belief = with_false_six(0.9)[0];
        let first = Cell::at(0, 0);
        let costs = [5, 6].map(|value| (Clue { cell: first, value }, cost(&belief, value)));
        let score = Objective::cheapest(&costs).on(&Puzzle::empty(Shape::CLASSIC)).unwrap();
        assert_eq!(costs.map(|(_, cost)| cost), [219, 0]);
        assert_eq!(score.sum.terms, costs);
        assert!(!score.is_maximised);
    }

    #[test]
    fn a_rival_is_taken_if_it_alone_leaves_one_solution() {
        let puzzle =
            "1.9..46...28..5.....5.....8.8..........25..4....713...6......39...3.7..2.71......";
        let with_false_digit = |probability: f32| {
            let mut beliefs = clearly_seen(puzzle);
            beliefs[2].values[9] = 1.0 - probability;
            beliefs[2].values[7] = probability;
            beliefs
        };
        assert_eq!(solutions(&as_seen(&with_false_digit(0.7))), 2);
        assert_eq!(made_unique(&with_false_digit(0.7)).unwrap().clues.to_string(), puzzle);
        assert!(made_unique(&with_false_digit(0.97)).is_none());
    }

    #[test]
    fn a_certain_digit_does_not_give_way() {
        assert!(corrected(&with_false_six(0.97)).is_none());
    }
}
