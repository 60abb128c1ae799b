//! The loop: propagate, and then decide or learn.

use super::analysis::{Analysis, Context, Lesson};
use super::branching::Branching;
use super::clauses::{self, Clauses, Failure};
use super::levels::Levels;
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::solve::backend::engine::{Engine, Next, Problem};
use crate::solve::propagate::{Cause, Reasons, Recorder, State, Strength, Trail};
use crate::solve::stats::{Decider, Stats};

/// Long enough that plain search finishes most puzzles before this engine has had a turn.
const SHORTEST_TURN: Ticks = 8_000_000;
/// Each solution costs a clause that is never forgotten, so long lists are left to plain search.
const MOST_SOLUTIONS: u64 = 500;
/// Branches between two looks at the clock.
const CLOCK_INTERVAL: u64 = 64;
/// The conflicts between two restarts are a multiple of this.
const RESTART_UNIT: u64 = 100;
/// Clauses are first forgotten when there are more than this.
const FIRST_CLAUSES: usize = 1000;
/// Each time that they are, that limit grows by this.
const MORE_CLAUSES: usize = 200;
/// What it costs to record a removal, and to follow it up.
const TICKS_PER_REMOVAL: Ticks = 5;
/// What it costs to pick a decision, for each choice.
const TICKS_PER_CHOICE: Ticks = 4;

/// A walk through the solutions of a problem, which learns a clause from each conflict.
pub(crate) struct Learning<'a> {
    problem: Problem<'a>,
    state: State<'a, Trail>,
    levels: Levels,
    clauses: Clauses,
    analysis: Analysis,
    branching: Branching,
    /// Each choice's options before the first decision.
    root: Vec<u32>,
    /// The clauses have seen this much of the trail.
    followed: usize,
    /// Each choice's options when its clauses last looked at it, in this propagation.
    seen: Vec<u32>,
    /// A failure that is still to be learnt from.
    failure: Option<Failure>,
    is_exhausted: bool,
    solutions: u64,
    restarts: u64,
    conflicts_since_restart: u64,
    most_clauses: usize,
}

impl Engine for Learning<'_> {
    fn next(
        &mut self,
        turn: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        if self.solutions == MOST_SOLUTIONS {
            return Ok(Next::Retired(None));
        }
        stats.decided_by = Some(Decider::Search);
        let last_tick = self.ticks().saturating_add(turn);
        while !self.is_exhausted {
            if self.failure.is_none() {
                self.failure = self.propagate().err();
            }
            if let Some(failure) = self.failure.take() {
                self.learn_from(failure);
                continue;
            }
            if self.state.is_complete() {
                let grid = self.state.grid(&self.problem.compiled.model.board);
                self.failure = Some(Failure::Solution);
                self.solutions += 1;
                return Ok(Next::Solution(grid));
            }
            self.restart_if_due();
            self.decide();
            stats.branches += 1;
            if stats.branches.is_multiple_of(CLOCK_INTERVAL) {
                deadline.check()?;
            }
            if self.ticks() >= last_tick {
                return Ok(Next::Paused);
            }
        }
        Ok(Next::Exhausted)
    }

    fn shortest_turn(&self) -> Ticks {
        SHORTEST_TURN
    }

    fn may_retire(&self) -> bool {
        true
    }
}

impl<'a> Learning<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        let (model, matrix) = (&problem.compiled.model, &problem.compiled.matrix);
        let (state, is_exhausted) = match problem.state() {
            Ok(state) => (state, false),
            Err(_) => (State::new(matrix), true),
        };
        let mut state = state.recorded_by(Trail::new(model.variables));
        problem.compiled.prepare_for_search(&mut state);
        Self {
            problem,
            state,
            levels: Levels::default(),
            clauses: Clauses::new(matrix.choices),
            analysis: Analysis::new(matrix.choices),
            most_clauses: FIRST_CLAUSES,
            branching: Branching::new(model.variables),
            root: Vec::new(),
            followed: 0,
            seen: vec![0; matrix.choices],
            failure: None,
            is_exhausted,
            solutions: 0,
            restarts: 0,
            conflicts_since_restart: 0,
        }
    }

    fn ticks(&self) -> Ticks {
        self.state.ticks + self.analysis.ticks
    }

    /// Propagates the rows and the clauses, the cheapest first, until none has more to say.
    fn propagate(&mut self) -> Result<(), Failure> {
        self.seen.fill(0);
        loop {
            self.state.propagate(Strength::Singles).map_err(Failure::Row)?;
            if self.followed == self.state.recorder.removals.len() {
                self.state.propagate(Strength::Dominance).map_err(Failure::Row)?;
            }
            if self.followed == self.state.recorder.removals.len() {
                return Ok(());
            }
            self.follow_trail()?;
        }
    }

    /// Shows the clauses each choice that has lost options since they last followed the trail.
    #[inline]
    fn follow_trail(&mut self) -> Result<(), Failure> {
        let start = self.followed;
        let end = self.state.recorder.removals.len();
        self.followed = end;
        self.state.ticks += TICKS_PER_REMOVAL * (end - start) as Ticks;
        for place in start..end {
            let var = self.state.recorder.removals[place].var;
            let choice = self.state.matrix.option(var).pack as usize;
            let live = self.state.live(choice);
            if self.seen[choice] != live {
                self.seen[choice] = live;
                self.clauses.propagate(choice, &mut self.state)?;
            }
        }
        Ok(())
    }

    /// Starts a level by setting the most active free variable to 1.
    fn decide(&mut self) {
        let Some(var) = self.branching.pick(&self.state) else { return };
        if self.levels.current() == 0 {
            // What is known at the root needs no reason, and is never undone.
            self.root = (0..self.seen.len()).map(|choice| self.state.live(choice)).collect();
            self.state.recorder.removals.clear();
            self.followed = 0;
        }
        self.state.ticks += TICKS_PER_CHOICE * self.seen.len() as Ticks;
        self.levels.open(&self.state, var);
        self.state.recorder.because(Cause::Decision);
        self.failure = self.state.choose(var).err().map(Failure::Row);
    }

    /// Adds the clause that a failure teaches, or finds that there are no more solutions.
    fn learn_from(&mut self, failure: Failure) {
        if self.levels.current() == 0 {
            self.is_exhausted = true;
            return;
        }
        let mut context = Context {
            reasons: Reasons { state: &self.state, root: &self.root },
            levels: &self.levels,
            clauses: &mut self.clauses,
            branching: &mut self.branching,
        };
        let lesson = self.analysis.learn_from(failure, &mut context);
        self.branching.end_conflict();
        self.conflicts_since_restart += 1;
        match lesson {
            // A clause of no levels is never forgotten, so no solution is reported twice.
            Some(lesson) if matches!(failure, Failure::Solution) => {
                self.apply(&Lesson { levels: 0, ..lesson })
            }
            Some(lesson) => self.apply(&lesson),
            None => self.is_exhausted = true,
        }
    }

    /// Goes back to where a new clause rules something out, and lets it do so.
    fn apply(&mut self, lesson: &Lesson) {
        self.go_back_to(lesson.level);
        let clause = self.clauses.add(&lesson.literals, lesson.levels);
        self.failure = clauses::enforce(lesson.literals[0], clause, &mut self.state).err();
    }

    fn go_back_to(&mut self, level: usize) {
        self.levels.go_back_to(level, &mut self.state);
        self.followed = self.state.recorder.removals.len();
    }

    /// After enough conflicts, takes back every decision. Clauses can be forgotten only then.
    fn restart_if_due(&mut self) {
        if self.conflicts_since_restart < RESTART_UNIT * luby(self.restarts + 1) {
            return;
        }
        self.restarts += 1;
        self.conflicts_since_restart = 0;
        self.go_back_to(0);
        if self.clauses.count() > self.most_clauses {
            self.clauses.forget_half();
            self.most_clauses += MORE_CLAUSES;
        }
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, …, from its term 1 (Luby, Sinclair and Zuckerman, 1993).
fn luby(term: u64) -> u64 {
    let top = 1 << term.ilog2();
    if term == 2 * top - 1 { top } else { luby(term - top + 1) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_restart_sequence_repeats_itself_before_each_new_high() {
        let terms = Vec::from_iter((1..=15).map(luby));
        assert_eq!(terms, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
