//! The solver's entry point: presolve, then a backend, then the checker.

use std::fmt;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::backend::milp::{Ending, Job, MilpSolver, Runner};
use super::backend::{Backend, Next, Portfolio, Problem};
use super::compiled::Compiled;
use super::formulation::Formulation;
use super::outcome::{Count, Outcome, Uniqueness};
use super::plan::{Goal, Plan, Presolve, Wishes};
use super::presolve;
use super::propagate::{Conflict, State, Strength};
use super::stats::{Decider, ModelSize, Stats, Work};
use crate::limits::{Cancel, Deadline, GaveUp};
use crate::log::Log;
use crate::model::MOST_TERMS;
use crate::puzzle::{Grid, Objective, Puzzle, Score};

/// How a walk through the solutions ended.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Walked {
    /// Every solution has been passed on.
    All,
    /// No more were wanted.
    Enough,
    /// The MILP solver cannot prove which grid is best. It found this one.
    Unsure(Option<Grid>),
}

/// What a MILP solver made of a job.
pub(crate) struct Solved {
    /// The best point that it found.
    pub point: Option<Vec<f64>>,
    /// Whether there is surely no better point or, if it found none, no point at all.
    pub is_proved: bool,
}

/// Takes a solution, and says whether another is wanted.
pub(super) type Accept<'a> = &'a mut dyn FnMut(Grid, &mut Stats) -> Result<ControlFlow<()>, GaveUp>;

/// Solves puzzles one after another. Keep one for a batch: puzzles with the same rules share
/// one model.
///
/// ```
/// use sudoku_lp::{Backend, Outcome, Solver};
///
/// let outcome = Solver::new(Backend::Cbc).solve(&"1.....2..3.....4".parse()?);
/// assert!(matches!(outcome, Outcome::Solved(grid, _) if grid.to_string() == "1243342143122134"));
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Default)]
pub struct Solver {
    pub(crate) backend: Backend,
    pub(crate) skips_presolve: bool,
    formulation: Formulation,
    objective: Option<Objective>,
    time_limit: Option<Duration>,
    cancel: Cancel,
    /// One deadline for a run of questions about a puzzle. Without it, each question has the whole
    /// time limit.
    shared_deadline: Option<Deadline>,
    pub(super) runner: Runner,
    /// The model of the last puzzle, which the next reuses if it has the same rules.
    compiled: Option<Arc<Compiled>>,
    pub(crate) stats: Stats,
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solver")
            .field("backend", &self.backend)
            .field("presolve", &!self.skips_presolve)
            .field("formulation", &self.formulation)
            .field("objective", &self.objective)
            .field("time_limit", &self.time_limit)
            .field("worker", &self.runner.worker_program)
            .field("stats", &self.stats)
            .finish_non_exhaustive()
    }
}

impl Solver {
    /// A solver with presolve on and no time limit.
    pub fn new(backend: Backend) -> Self {
        Self { backend, ..Self::default() }
    }

    /// Whether to shrink the model first. With `false`, the backend gets the whole textbook model.
    pub fn presolve(mut self, presolve: bool) -> Self {
        self.skips_presolve = !presolve;
        self
    }

    /// The variables that a MILP solver is given. With any but [`Formulation::Auto`],
    /// [`Backend::Auto`] gives the puzzle to CBC, except to [`count`](Self::count) its solutions.
    pub fn formulation(mut self, formulation: Formulation) -> Self {
        self.formulation = formulation;
        self
    }

    /// What to maximise or minimise. The `solve` methods then give only the best solutions, and
    /// [`Stats::optimum`] has their value. [`relax`](Self::relax) and [`export`](Self::export) use it too.
    pub fn objective(mut self, objective: Option<Objective>) -> Self {
        self.objective = objective;
        self
    }

    /// The time allowed for each puzzle. CBC can overrun it by seconds unless it runs in a
    /// [`worker`](Self::worker).
    pub fn time_limit(mut self, limit: Option<Duration>) -> Self {
        self.time_limit = limit;
        self
    }

    /// Runs CBC and HiGHS in a child process of `program`, which must call
    /// [`serve_if_worker`](crate::serve_if_worker).
    /// Solvers on several threads then work side by side, and time limits are exact.
    pub fn worker(mut self, program: PathBuf) -> Self {
        self.runner.worker_program = Some(program);
        self
    }

    /// Gives up when `cancel` is used. CBC and HiGHS can be interrupted only in a
    /// [`worker`](Self::worker); without one, the solve in progress runs to its end.
    pub fn cancel_with(mut self, cancel: Cancel) -> Self {
        self.cancel = cancel;
        self
    }

    /// Whether the engines write their logs to standard error. Without a
    /// [`worker`](Self::worker), CBC and HiGHS write theirs to standard output.
    pub fn log(mut self, log: bool) -> Self {
        self.runner.log.is_on = log;
        self
    }

    /// Finds a solution, and solves again with that one cut off to learn whether it is unique.
    pub fn solve(&mut self, puzzle: &Puzzle) -> Outcome {
        self.timed(|solver, deadline| solver.decide(puzzle, 2, Goal::Best, deadline))
    }

    /// Finds a solution, and does not look for a second.
    pub fn solve_first(&mut self, puzzle: &Puzzle) -> Outcome {
        self.timed(|solver, deadline| solver.decide(puzzle, 1, Goal::Best, deadline))
    }

    /// Passes each solution to `visit`, with the work done so far, until it breaks or there are no more.
    pub fn solve_all(
        &mut self,
        puzzle: &Puzzle,
        mut visit: impl FnMut(Grid, &Stats) -> ControlFlow<()>,
    ) -> Count {
        // With presolve off or a formulation named, enumerate the textbook way: a MILP with cuts.
        let is_textbook = self.skips_presolve || self.formulation != Formulation::Auto;
        let goal = if is_textbook || self.objective.is_some() { Goal::Best } else { Goal::Bulk };
        self.timed(|solver, deadline| solver.enumerate(puzzle, goal, deadline, &mut visit))
    }

    /// Counts the solutions, and stops when it has found `limit` of them, or one if that is 0.
    pub fn count(&mut self, puzzle: &Puzzle, limit: u64) -> Count {
        let mut found = 0;
        let mut visit = |_, _: &Stats| {
            found += 1;
            if found < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        self.timed(|solver, deadline| solver.enumerate(puzzle, Goal::Bulk, deadline, &mut visit))
    }

    /// The work done on the last puzzle.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// Starts one time limit for all the questions that follow.
    pub(crate) fn start_clock(&mut self) {
        self.stats = Stats::default();
        self.shared_deadline = Some(Deadline::after(self.time_limit, &self.cancel));
    }

    /// Asks one question about one puzzle, with fresh statistics.
    pub(crate) fn timed<T>(&mut self, work: impl FnOnce(&mut Self, &Deadline) -> T) -> T {
        let start = Instant::now();
        self.stats = Stats::default();
        let deadline = match &self.shared_deadline {
            Some(shared) => shared.clone(),
            None => Deadline::after(self.time_limit, &self.cancel),
        };
        let result = work(self, &deadline);
        self.stats.time = start.elapsed();
        result
    }

    /// Looks for `wanted` solutions, which is 1 or 2.
    fn decide(
        &mut self,
        puzzle: &Puzzle,
        wanted: usize,
        goal: Goal,
        deadline: &Deadline,
    ) -> Outcome {
        let mut solutions = Vec::with_capacity(wanted);
        let count = self.enumerate(puzzle, goal, deadline, &mut |grid, _| {
            solutions.push(grid);
            if solutions.len() < wanted {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        let mut solutions = solutions.into_iter();
        let Some(first) = solutions.next() else {
            return match count.gave_up {
                Some(reason) => Outcome::GaveUp(reason),
                None => Outcome::Impossible(puzzle.clash()),
            };
        };
        let uniqueness = match (solutions.next(), count.gave_up) {
            (Some(second), _) => Uniqueness::Another(second),
            (None, Some(reason)) => Uniqueness::Unknown(reason),
            (None, None) if count.complete => Uniqueness::Unique,
            (None, None) => Uniqueness::NotAsked,
        };
        Outcome::Solved(first, uniqueness)
    }

    /// Up to `wanted` solutions, which is 1 or 2. If there are fewer, those are all.
    pub(crate) fn solutions(
        &mut self,
        puzzle: &Puzzle,
        wanted: usize,
        goal: Goal,
        deadline: &Deadline,
    ) -> Result<Vec<Grid>, GaveUp> {
        match self.decide(puzzle, wanted, goal, deadline) {
            Outcome::Impossible(_) => Ok(Vec::new()),
            Outcome::Solved(first, Uniqueness::Another(second)) => Ok(vec![first, second]),
            Outcome::Solved(_, Uniqueness::Unknown(reason)) | Outcome::GaveUp(reason) => {
                Err(reason)
            }
            Outcome::Solved(only, _) => Ok(vec![only]),
        }
    }

    /// The model of a puzzle's rules, built only if they differ from the last puzzle's.
    pub(crate) fn compile(
        &mut self,
        puzzle: &Puzzle,
        deadline: &Deadline,
    ) -> Result<Arc<Compiled>, GaveUp> {
        self.compile_within(puzzle, MOST_TERMS, deadline)
    }

    /// As [`compile`](Self::compile), with a limit in millions on the terms that it builds.
    pub(crate) fn compile_within(
        &mut self,
        puzzle: &Puzzle,
        most_terms: usize,
        deadline: &Deadline,
    ) -> Result<Arc<Compiled>, GaveUp> {
        let compiled = match self.compiled.take().filter(|last| last.book == puzzle.rulebook) {
            Some(last) => last,
            None => Arc::new(Compiled::within(&puzzle.rulebook, most_terms, deadline)?),
        };
        let clues = puzzle.clues.values().iter().filter(|&&value| value != 0).count();
        let own_rows = clues + puzzle.restrictions().count();
        self.stats.model = ModelSize {
            variables: compiled.model.variables,
            rows: compiled.model.rows.len() + own_rows,
        };
        Ok(Arc::clone(self.compiled.insert(compiled)))
    }

    /// The objective on a puzzle's cells, if there is one.
    pub(crate) fn score(&self, puzzle: &Puzzle) -> Result<Option<Score>, GaveUp> {
        let Some(objective) = &self.objective else { return Ok(None) };
        match objective.on(puzzle) {
            Ok(score) => Ok(Some(score)),
            Err(error) => Err(GaveUp::Refused(format!("in the objective, {error}"))),
        }
    }

    /// The whole model, with this solver's settings.
    pub(crate) fn problem<'a>(&self, compiled: &'a Compiled, puzzle: &'a Puzzle) -> Problem<'a> {
        let whole = Problem::whole(compiled, puzzle);
        Problem { formulation: self.formulation, log: self.runner.log, ..whole }
    }

    /// The solver for work that needs an LP.
    pub(crate) fn milp_solver(&self) -> MilpSolver {
        self.backend.milp_solver()
    }

    /// Gives a job to a MILP solver, with no limit on nodes.
    pub(crate) fn optimise(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
    ) -> Result<Solved, GaveUp> {
        match self.runner.optimise(job, deadline, &mut self.stats)? {
            Ending::Point(point) => Ok(Solved { point: Some(point), is_proved: true }),
            Ending::Infeasible => Ok(Solved { point: None, is_proved: true }),
            Ending::Unsure(point) => Ok(Solved { point, is_proved: false }),
            Ending::Incumbent(_) => Err(GaveUp::TimeLimit),
            Ending::NodeLimit => Err(GaveUp::SolverFailed("it stopped early".into())),
        }
    }

    /// Gives a job to a MILP solver, and keeps that solver's own log back.
    pub(crate) fn run_quietly(
        &mut self,
        job: &mut Job,
        deadline: &Deadline,
    ) -> Result<Ending, GaveUp> {
        let log = std::mem::take(&mut self.runner.log);
        let ending = self.runner.optimise(job, deadline, &mut self.stats);
        self.runner.log = log;
        ending
    }

    pub(crate) fn solver_log(&self) -> Log {
        self.runner.log
    }

    /// Passes one solution after another through the checker, and then to `visit`.
    fn enumerate(
        &mut self,
        puzzle: &Puzzle,
        goal: Goal,
        deadline: &Deadline,
        visit: &mut dyn FnMut(Grid, &Stats) -> ControlFlow<()>,
    ) -> Count {
        let mut found = 0;
        let accept: Accept = &mut |grid, stats| {
            puzzle.verify(&grid).map_err(GaveUp::rejected)?;
            found += 1;
            Ok(visit(grid, stats))
        };
        let score = if goal == Goal::Best { self.score(puzzle) } else { Ok(None) };
        let ending = match score {
            Ok(Some(score)) => self.run_for_best(puzzle, &score, deadline, accept),
            Ok(None) => self.run(puzzle, goal, None, deadline, accept),
            Err(refusal) => Err(refusal),
        };
        if ending.is_err() && found == 0 {
            self.stats.decided_by = None;
        }
        Count { found, complete: ending == Ok(Walked::All), gave_up: ending.err() }
    }

    /// Makes a plan and carries it out, passing each solution to `accept`.
    pub(super) fn run(
        &mut self,
        puzzle: &Puzzle,
        goal: Goal,
        score: Option<&Score>,
        deadline: &Deadline,
        accept: Accept,
    ) -> Result<Walked, GaveUp> {
        if self.cancel.is_cancelled() {
            return Err(GaveUp::Cancelled);
        }
        let compiled = self.compile(puzzle, deadline)?;
        let whole = Problem { score, ..self.problem(&compiled, puzzle) };
        let wishes = Wishes { backend: self.backend, skips_presolve: self.skips_presolve, goal };
        let plan = Plan::new(whole, wishes);
        whole.log.line(format_args!("plan: {plan}"));

        let mut presolved = None;
        if plan.presolve != Presolve::Off {
            let Ok(state) = self.run_presolve(&compiled, puzzle, &plan, deadline) else {
                // A conflict proves that there is no solution.
                return Ok(Walked::All);
            };
            if state.is_complete() {
                // Presolve keeps every solution, so this is the only one.
                return accept(state.grid(puzzle.board()), &mut self.stats).map(|_| Walked::All);
            }
            presolved = Some(state);
        }
        // On the largest models, setting an engine up takes most of a second.
        deadline.check()?;
        let problem = Problem { presolved: presolved.as_ref(), ..whole };
        walk(plan.start(problem, &mut self.runner), problem, deadline, &mut self.stats, accept)
    }

    /// Presolves, and notes in the log and the statistics what is left.
    fn run_presolve<'a>(
        &mut self,
        compiled: &'a Compiled,
        puzzle: &Puzzle,
        plan: &Plan,
        deadline: &Deadline,
    ) -> Result<State<'a>, Conflict> {
        let outcome = presolved(compiled, puzzle, plan, deadline);
        let left = match &outcome {
            Ok(state) if !state.is_complete() => presolve::remaining_size(&compiled.model, state),
            _ => ModelSize::default(),
        };
        self.runner.log.line(format_args!("presolve: {left} left of {}", self.stats.model));
        self.stats.presolved = Some(left);
        // An engine that takes a turn puts its own name here.
        self.stats.decided_by = Some(Decider::Presolve);
        outcome
    }
}

/// The clues, and all that the plan's presolve draws from them.
fn presolved<'a>(
    compiled: &'a Compiled,
    puzzle: &Puzzle,
    plan: &Plan,
    deadline: &Deadline,
) -> Result<State<'a>, Conflict> {
    let mut state = State::new(&compiled.matrix);
    if plan.starts_with_search() {
        compiled.prepare_for_search(&mut state);
    }
    state.load(&compiled.model, puzzle)?;
    state.propagate(Strength::Dominance)?;
    if let Presolve::Probing { ticks_per_variable } = plan.presolve {
        presolve::probe_within(&mut state, ticks_per_variable, deadline)?;
    }
    Ok(state)
}

/// Asks the engines for one solution after another, and logs each solve.
fn walk(
    mut engines: Portfolio,
    problem: Problem,
    deadline: &Deadline,
    stats: &mut Stats,
    accept: Accept,
) -> Result<Walked, GaveUp> {
    let log = problem.log;
    let mut solve = 0_u64;
    loop {
        solve += 1;
        let purpose = match solve {
            1 if problem.score.is_some() => "looking for the best solution",
            1 => "looking for a solution",
            2 => "that grid is cut off; if there is no other, it is unique",
            _ => "looking for another",
        };
        log.line(format_args!("solve {solve}: {purpose}"));
        let next = engines.next(deadline, stats)?;
        let engine = stats.decided_by.map_or("", Decider::name);
        let work = Work(stats);
        match next {
            Next::Solution(grid) => {
                log.line(format_args!("solve {solve}: {engine} found one{work}"));
                if accept(grid, stats)?.is_break() {
                    return Ok(Walked::Enough);
                }
            }
            Next::Exhausted => {
                log.line(format_args!("solve {solve}: {engine} proved that there is none{work}"));
                return Ok(Walked::All);
            }
            Next::Retired(best) => return Ok(Walked::Unsure(best)),
            Next::Paused => return Ok(Walked::Unsure(None)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn debug_shows_the_settings() {
        let solver = Solver::new(Backend::Sat).presolve(false);
        assert!(format!("{solver:?}").starts_with("Solver { backend: Sat, presolve: false,"));
    }
}
