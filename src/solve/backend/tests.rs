//! Every engine against brute force, on rows of any kind.

use super::auto::{Auto, Turn};
use super::engine::{Engine, Log, Next, Problem, UNLIMITED};
use super::milp::Runner;
use super::{sat::Sat, search::Search, select::Backend};
use crate::limits::Deadline;
use crate::puzzle::{Grid, Puzzle};
use crate::solve::sample::{Sample, samples};
use crate::solve::{Compiled, Formulation, Stats, Strength};

fn solutions(mut engine: Box<dyn Engine + '_>, budget: u64) -> Vec<Grid> {
    let (mut found, mut stats) = (Vec::new(), Stats::default());
    loop {
        match engine.next(budget, &Deadline::default(), &mut stats).unwrap() {
            Next::Solution(grid) => found.push(grid),
            Next::Paused => {}
            Next::Exhausted => break,
        }
    }
    found.sort_by(|a, b| a.values().cmp(b.values()));
    found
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

fn with_backend(backend: Backend, budget: u64) -> impl Fn(Problem) -> Vec<Grid> {
    move |problem| solutions(backend.engine(problem, &mut Runner::default(), false), budget)
}

#[test]
fn search_and_sat_find_each_solution_once_however_often_they_pause() {
    for sample in samples(300) {
        for backend in [Backend::Search, Backend::Sat] {
            check(&sample, with_backend(backend, UNLIMITED));
            check(&sample, with_backend(backend, 1));
        }
    }
}

#[test]
fn the_milp_solvers_find_each_solution_once() {
    let backends = [Backend::Cbc, Backend::Highs].into_iter().filter(|each| each.is_available());
    for backend in backends {
        for sample in samples(300).filter(|sample| sample.solutions.len() < 4).take(25) {
            for formulation in [Formulation::Cells, Formulation::Templates] {
                let solve = with_backend(backend, UNLIMITED);
                check(&sample, |problem| solve(Problem { formulation, ..problem }));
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
            solutions(Box::new(search), UNLIMITED)
        });
    }
}

#[test]
fn engines_that_take_turns_report_each_solution_once() {
    for sample in samples(100) {
        check(&sample, |problem| {
            let turns = vec![
                Turn::once(Search::of(problem).shuffled(1), 2),
                Turn::once(Sat::new(problem), 1),
                Turn::repeated(Search::of(problem), 1),
                Turn::repeated(Sat::new(problem), 1),
            ];
            solutions(Box::new(Auto::new(turns, Log::default())), UNLIMITED)
        });
    }
}

#[test]
fn cbc_pauses_at_its_limit_on_nodes() {
    let puzzle: Puzzle = include_str!("../../../puzzles/inkala-2012.txt").parse().unwrap();
    let compiled = &Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
    let problem = Problem::whole(compiled, &puzzle);
    let mut runner = Runner::default();
    let mut cbc = Backend::Cbc.engine(problem, &mut runner, false);
    let mut next = |nodes| cbc.next(nodes, &Deadline::default(), &mut Stats::default()).unwrap();
    assert!(matches!(next(UNLIMITED), Next::Solution(_)));
    assert_eq!([next(1), next(UNLIMITED)], [Next::Paused, Next::Exhausted]);
}
