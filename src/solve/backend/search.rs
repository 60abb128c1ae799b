//! Branch and propagate on the model's rows, with no LP.
//!
//! It is depth-first search with restarts, which branches where conflicts have been most frequent
//! (the dom/wdeg heuristic). Each branch sets a variable to 1, and the way back sets it to 0.

use super::engine::{Engine, Log, Next, Problem};
use crate::limits::{Deadline, GaveUp};
use crate::model::Var;
use crate::puzzle::Board;
use crate::solve::compiled::Compiled;
use crate::solve::propagate::{Conflict, SATISFIED, State, Strength, ones};
use crate::solve::stats::{Decider, Stats};

/// Up to this many conflicts, a cheap branching rule is used. Most classic puzzles end by then.
const SHALLOW_CONFLICTS: usize = 300;
/// Conflicts before the first restart. Each later run gets half as many again.
const FIRST_RESTART: u64 = 1000;
/// With more open addends than this, an equation seldom rules out more than its bounds do.
const MOST_EXACT: usize = 4;
/// Branches between two looks at the clock.
const CLOCK_INTERVAL: u64 = 64;
/// Branches between two lines of the log.
const LOG_INTERVAL: u64 = 100_000;

/// A walk through every solution below a state.
pub(crate) struct Search<'m> {
    state: State<'m>,
    board: Board,
    log: Log,
    is_classic: bool,
    /// The packs that failed while the search was shallow, in order.
    failed: Vec<usize>,
    /// The variables set to 1 by branching, and a snapshot from just before each.
    decisions: Vec<Var>,
    snapshots: Vec<u32>,
    /// For each exactly-one pack, one more than the conflicts that it has had a part in.
    conflict_weight: Vec<f32>,
    scores: Vec<i32>,
    /// Picks which variable of a row to try, where the first would not do.
    rng: Option<fastrand::Rng>,
    found_one: bool,
    /// Whether the state is a solution already reported, or has failed.
    must_backtrack: bool,
    conflicts_since_restart: u64,
    pub(super) restart_limit: u64,
}

impl Engine for Search<'_> {
    fn next(
        &mut self,
        budget: u64,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        stats.decided_by = Some(Decider::Search);
        let pause_at = stats.branches.saturating_add(budget);
        loop {
            if std::mem::take(&mut self.must_backtrack) && !self.backtrack() {
                self.must_backtrack = true;
                return Ok(Next::Exhausted);
            }
            let strength = if self.is_shallow() { Strength::Rows } else { Strength::Dominance };
            if let Err(conflict) = self.state.propagate(strength) {
                self.fail(conflict);
                continue;
            }
            let Some(var) = self.pick() else {
                (self.found_one, self.must_backtrack) = (true, true);
                return Ok(Next::Solution(self.state.grid(&self.board)));
            };
            if stats.branches == pause_at {
                return Ok(Next::Paused);
            }
            stats.branches += 1;
            if stats.branches.is_multiple_of(CLOCK_INTERVAL) {
                deadline.check()?;
            }
            if stats.branches.is_multiple_of(LOG_INTERVAL) {
                let (branches, depth) = (stats.branches, self.decisions.len());
                self.log.line(format_args!("search: {branches} branches, at depth {depth}"));
            }
            self.snapshots.extend_from_slice(self.state.snapshot());
            self.decisions.push(var);
            if let Err(conflict) = self.state.choose(var) {
                self.fail(conflict);
            }
        }
    }
}

impl<'m> Search<'m> {
    pub fn new(compiled: &Compiled, mut state: State<'m>) -> Self {
        let matrix = state.matrix;
        state.most_exact = MOST_EXACT;
        // Only a whole choice narrows a sum, so with sums a house's rows are poor to branch on.
        let branching_rows =
            if matrix.sums.is_empty() { matrix.exact_packs } else { matrix.choices };
        Self {
            is_classic: matrix.packs() == 4 * matrix.choices && matrix.sums.is_empty(),
            state,
            board: compiled.model.board.clone(),
            log: Log::default(),
            decisions: Vec::new(),
            snapshots: Vec::new(),
            conflict_weight: vec![1.0; matrix.exact_packs],
            scores: vec![0; branching_rows],
            rng: None,
            failed: Vec::new(),
            found_one: false,
            must_backtrack: false,
            conflicts_since_restart: 0,
            restart_limit: FIRST_RESTART,
        }
    }

    pub(super) fn of(problem: Problem<'m>) -> Self {
        let Problem { compiled, puzzle, presolved, log, .. } = problem;
        let mut state = presolved.cloned().unwrap_or_else(|| State::new(&compiled.matrix));
        let must_backtrack = presolved.is_none() && state.load(&compiled.model, puzzle).is_err();
        Self { must_backtrack, log, ..Self::new(compiled, state) }
    }

    pub fn shuffled(mut self, seed: u64) -> Self {
        self.rng = Some(fastrand::Rng::with_seed(seed));
        self
    }

    fn fail(&mut self, conflict: Conflict) {
        self.record_conflict(conflict);
        self.conflicts_since_restart += 1;
        // After a solution, a restart would find that solution again.
        let may_restart = !self.found_one && self.decisions.len() > 1;
        if may_restart && self.conflicts_since_restart > self.restart_limit {
            self.restart();
        } else {
            self.must_backtrack = true;
        }
    }

    /// Takes the other branch of the last decision. False when no decision is left.
    fn backtrack(&mut self) -> bool {
        while let Some(var) = self.decisions.pop() {
            let start = self.snapshots.len() - self.state.snapshot().len();
            self.state.restore(&self.snapshots[start..]);
            self.snapshots.truncate(start);
            if self.state.forbid(var).is_ok() {
                return true;
            }
        }
        false
    }

    /// Takes back every decision, and keeps what has been learnt about where the conflicts are.
    fn restart(&mut self) {
        self.state.restore(&self.snapshots[..self.state.snapshot().len()]);
        self.snapshots.clear();
        self.decisions.clear();
        self.conflicts_since_restart = 0;
        self.restart_limit += self.restart_limit / 2 + 1;
    }

    fn is_shallow(&self) -> bool {
        self.is_classic && self.failed.len() < SHALLOW_CONFLICTS
    }

    fn record_conflict(&mut self, conflict: Conflict) {
        match conflict {
            Conflict::Pack(pack) => {
                self.conflict_weight[pack] += 1.0;
                if self.is_shallow() {
                    self.failed.push(pack);
                }
            }
            Conflict::Sum(sum) => {
                for addend in &self.state.matrix.sums[sum].addends {
                    self.conflict_weight[addend.choice] += 1.0;
                }
            }
        }
    }

    /// A variable to branch on, unless every row has its 1.
    fn pick(&mut self) -> Option<Var> {
        let pack = self
            .is_shallow()
            .then(|| self.latest_pair())
            .flatten()
            .or_else(|| self.heaviest_row())?;
        let live = self.state.live(pack);
        let skip = self.rng.as_mut().map_or(0, |rng| rng.u32(..live.count_ones()));
        Some(self.state.matrix.members.of(pack)[ones(live).nth(skip as usize)?])
    }

    /// A row with two free variables: the one that failed last, if any has.
    fn latest_pair(&self) -> Option<usize> {
        let words = self.state.words();
        let is_pair = |word: u32| {
            let rest = word & word.wrapping_sub(1);
            (word < SATISFIED) & (rest != 0) & (rest & rest.wrapping_sub(1) == 0)
        };
        self.failed
            .iter()
            .copied()
            .rfind(|&pack| is_pair(words[pack]))
            .or_else(|| words.iter().position(|&word| is_pair(word)))
    }

    /// The open row with the highest ratio of conflicts to free variables.
    fn heaviest_row(&mut self) -> Option<usize> {
        if self.state.is_complete() {
            return None;
        }
        // Short rows count for more where a branch on them starts long runs of singles.
        let favours_short = self.state.matrix.sums.is_empty();
        // Positive floats order as their bits do, and whole numbers let these loops vectorise.
        for ((score, &word), &conflict_weight) in
            self.scores.iter_mut().zip(self.state.words()).zip(&self.conflict_weight)
        {
            let free = word.count_ones() as i32 as f32;
            let length = if favours_short { free * free } else { free };
            *score =
                if word & SATISFIED == 0 { (conflict_weight / length).to_bits() as i32 } else { 0 };
        }
        let best = self.scores.iter().copied().max()?;
        self.scores.iter().position(|&score| score == best)
    }
}
