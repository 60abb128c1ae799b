//! Finds values for given cells, such that they leave one solution.
//!
//! It starts with values from any solution, and changes one or two at a time. A change is kept unless
//! it raises the number of solutions by more than a random factor, which lets the walk leave a local
//! minimum. The factor is drawn first, so each count can stop as soon as it is passed.

use super::judge::Judge;
use super::random::{pick, shuffle};
use super::run::{Run, Stop};
use crate::puzzle::{Cell, Clue, Digits, Grid};
use crate::solve::State;

/// No count goes beyond this. Values that leave more solutions are all taken as equally bad.
const LONGEST_COUNT: usize = 30_000;
/// The factor is 1 plus up to this many hundredths, and small ones are the likelier.
const MOST_PERCENT_WORSE: u32 = 150;

/// A solution whose values in `cells` leave no other, and which `is_wanted` accepts.
/// `solution` is any solution of `start`. It goes on until it finds one or is out of work.
pub(crate) fn fill<'a>(
    judge: Judge<'a>,
    start: &State<'a>,
    cells: &[Cell],
    solution: &Grid,
    run: &mut Run,
    mut is_wanted: impl FnMut(&Grid, &mut Run) -> Result<bool, Stop>,
) -> Result<Grid, Stop> {
    let mut clues = Vec::from_iter(cells.iter().map(|&cell| solution.clue(cell)));
    let mut count = LONGEST_COUNT;
    let mut state = judge.adding(start, clues.iter().copied());
    let mut changed = clues.clone();
    loop {
        run.spend(start.matrix.terms as u64)?;
        let allowed = worst_allowed(count, run);
        if let Some(state) = &state
            && let Some(counted) = count_up_to(allowed, judge, state, run)?
        {
            (clues, count) = (changed, counted.solutions);
            if count == 1 && is_wanted(&counted.last, run)? {
                return Ok(counted.last);
            }
        }
        changed = clues.clone();
        state = change(&mut changed, judge, start, run);
    }
}

/// The most solutions that the next change may leave.
fn worst_allowed(count: usize, run: &mut Run) -> usize {
    let most = run.rng.u32(..=MOST_PERCENT_WORSE);
    let most = run.rng.u32(..=most);
    let percent = run.rng.u32(..=most) as usize;
    // Rounding at random lets even a count of 1 rise now and then.
    count + (count * percent + run.rng.u32(..100) as usize) / 100
}

struct Counted {
    solutions: usize,
    last: Grid,
}

/// Counts the solutions. `None` if there is none, or more than `allowed`.
fn count_up_to(
    allowed: usize,
    judge: Judge,
    state: &State,
    run: &mut Run,
) -> Result<Option<Counted>, Stop> {
    let mut solutions = 0;
    let mut last = None;
    judge.visit_solutions(state, run, |grid| {
        solutions += 1;
        last = Some(grid);
        solutions <= allowed && solutions < LONGEST_COUNT
    })?;
    Ok(last.filter(|_| solutions <= allowed).map(|last| Counted { solutions, last }))
}

/// Gives one or two clues other values that the rest allow. `None` if it finds no such values.
fn change<'a>(
    clues: &mut [Clue],
    judge: Judge<'a>,
    start: &State<'a>,
    run: &mut Run,
) -> Option<State<'a>> {
    shuffle(clues, &mut run.rng);
    let (changing, kept) = clues.split_at_mut_checked(if run.rng.bool() { 1 } else { 2 })?;
    let mut state = judge.adding(start, kept.iter().copied())?;
    for clue in changing {
        let live = Digits(state.live(judge.compiled.model.board.index(clue.cell)));
        let others = Vec::from_iter((live - Digits::one(clue.value)).iter());
        clue.value = pick(&others, &mut run.rng)?;
        state = judge.adding(&state, [*clue])?;
    }
    Some(state)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clues::testing::{Example, run};

    #[test]
    fn the_values_change_until_they_leave_one_solution() {
        let (blank, full) = (Example::new(&".".repeat(16)), Example::new("1234341221434321"));
        let cells = [Cell::at(0, 0), Cell::at(1, 2), Cell::at(2, 1), Cell::at(3, 3)];
        let (judge, run) = (blank.judge(), &mut run());
        let count = |grid: &Grid, run: &mut Run| {
            let state = judge.adding(&blank.state(), cells.map(|cell| grid.clue(cell))).unwrap();
            judge.solutions(&state, 2, run).unwrap().len()
        };
        assert_eq!(count(&full.puzzle.clues, run), 2);
        let filled = fill(judge, &blank.state(), &cells, &full.puzzle.clues, run, |_, _| Ok(true));
        assert_eq!(count(&filled.unwrap(), run), 1);
    }
}
