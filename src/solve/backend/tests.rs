//! Every engine against brute force, on rows of any kind.

use super::engine::{Engine, Next, Problem, UNLIMITED};
use super::milp::{Milp, MilpSolver, Runner};
use super::{Backend, Learning, Member, Portfolio, Search, sat::Sat};
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::log::Log;
use crate::puzzle::{Cell, Grid, Puzzle};
use crate::solve::sample::{Sample, samples};
use crate::solve::{Compiled, Formulation, Stats, Strength};

/// All that `next` finds, in order of their values.
fn walk(mut next: impl FnMut(&mut Stats) -> Next) -> Vec<Grid> {
    let (mut found, mut stats) = (Vec::new(), Stats::default());
    loop {
        match next(&mut stats) {
            Next::Solution(grid) => found.push(grid),
            Next::Paused => {}
            Next::Exhausted => break,
            Next::Retired(_) => panic!("no sample is too much for an engine"),
        }
    }
    found.sort_by(|a, b| a.values().cmp(b.values()));
    found
}

fn solutions(mut engine: impl Engine, turn: Ticks) -> Vec<Grid> {
    walk(|stats| engine.next(turn, &Deadline::default(), stats).unwrap())
}

/// Checks what `solve` finds on the whole model, and on what propagation leaves of it.
fn check(sample: &Sample, solve: impl Fn(Problem) -> Vec<Grid>) {
    let Sample { puzzle, compiled, solutions } = sample;
    let whole = Problem::whole(compiled, puzzle);
    assert_eq!(&solve(whole), solutions);
    if let Ok(state) = compiled.propagated(puzzle, Strength::Dominance)
        && !state.is_complete()
    {
        assert_eq!(&solve(Problem { presolved: Some(&state), ..whole }), solutions);
    }
}

#[test]
fn the_exact_engines_find_each_solution_once_however_often_they_pause() {
    for sample in samples(300) {
        for turn in [1, UNLIMITED] {
            check(&sample, |problem| solutions(Search::of(problem), turn));
            check(&sample, |problem| solutions(Learning::new(problem), turn));
            check(&sample, |problem| solutions(Sat::new(problem), turn));
        }
    }
}

#[test]
fn the_milp_solvers_find_each_solution_once() {
    let backends = [Backend::Cbc, Backend::Highs].into_iter().filter(|each| each.is_available());
    for solver in backends.map(Backend::milp_solver) {
        for sample in samples(300).filter(|sample| sample.solutions.len() < 4).take(25) {
            for formulation in [Formulation::Cells, Formulation::Templates] {
                check(&sample, |problem| {
                    let problem = Problem { formulation, ..problem };
                    solutions(Milp::new(solver, problem, &mut Runner::default()), UNLIMITED)
                });
            }
        }
    }
}

#[test]
fn restarts_lose_no_solution_and_repeat_none() {
    for sample in samples(300) {
        check(&sample, |problem| {
            let mut search = Search::of(problem).shuffled(1);
            search.restart_limit = 0;
            solutions(search, UNLIMITED)
        });
    }
}

/// An engine whose turns are as short as can be.
struct Hasty<E>(E);

impl<E: Engine> Engine for Hasty<E> {
    fn next(&mut self, _: Ticks, deadline: &Deadline, stats: &mut Stats) -> Result<Next, GaveUp> {
        self.0.next(1, deadline, stats)
    }

    fn shortest_turn(&self) -> Ticks {
        1
    }
}

#[test]
fn engines_that_take_turns_report_each_solution_once() {
    for sample in samples(100) {
        check(&sample, |problem| {
            let members = vec![
                Member::new(Box::new(Hasty(Search::of(problem).shuffled(1))), "search", 1),
                Member::new(Box::new(Hasty(Learning::new(problem))), "learning", 1),
                Member::new(Box::new(Hasty(Sat::new(problem))), "sat", 1),
            ];
            let mut portfolio = Portfolio::new(vec![members], Log::default());
            walk(|stats| portfolio.next(&Deadline::default(), stats).unwrap())
        });
    }
}

/// Hard enough for restarts and for forgetting clauses, which no sample is.
#[test]
fn the_exact_engines_agree_on_a_long_list() {
    let mut puzzle: Puzzle = include_str!("../../../puzzles/inkala-2012.txt").parse().unwrap();
    puzzle.clues.clear(Cell::at(0, 0));
    for requirement in ["diagonal >= 36", "r1c2 + r1c3 + r2c1 + 2 r9c9 + r8c8 <= 30"] {
        puzzle.require(&requirement.parse().unwrap()).unwrap();
    }
    let compiled = &Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
    let problem = Problem::whole(compiled, &puzzle);
    let expected = solutions(Sat::new(problem), UNLIMITED);
    assert!(expected.len() > 10);
    assert_eq!(solutions(Search::of(problem), UNLIMITED), expected);
    assert_eq!(solutions(Learning::new(problem), UNLIMITED), expected);
}

#[test]
fn the_first_turn_of_cbc_is_the_relaxation_and_each_later_turn_is_longer() {
    let puzzle: Puzzle = include_str!("../../../puzzles/inkala-2012.txt").parse().unwrap();
    let compiled = &Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
    let mut runner = Runner::default();
    let mut cbc = Milp::new(MilpSolver::Cbc, Problem::whole(compiled, &puzzle), &mut runner);
    let (deadline, stats) = (&Deadline::default(), &mut Stats::default());
    let first_turn = cbc.shortest_turn();
    assert_eq!(cbc.next(first_turn, deadline, stats), Ok(Next::Paused));
    assert!(cbc.shortest_turn() > first_turn);
    assert!(matches!(cbc.next(UNLIMITED, deadline, stats), Ok(Next::Solution(_))));
    let mut cbc = cbc.retiring_after(Some(1));
    assert_eq!(cbc.next(UNLIMITED, deadline, stats), Ok(Next::Retired(None)));
}

#[test]
fn a_relaxation_that_is_whole_or_has_no_point_is_enough() {
    let puzzle: Puzzle = include_str!("../../../puzzles/wikipedia.txt").parse().unwrap();
    let compiled = &Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
    let mut runner = Runner::default();
    let cbc = Milp::new(MilpSolver::Cbc, Problem::whole(compiled, &puzzle), &mut runner);
    let turn = cbc.shortest_turn();
    assert_eq!(solutions(cbc, turn).len(), 1);
}
