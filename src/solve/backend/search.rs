//! Branch and propagate on the model's rows, with no LP.
//!
//! It is depth-first search with restarts. Each *decision* sets a variable to 1, and the way back
//! sets it to 0.
//!
//! **Invariant:** every solution that has not been reported lies below the state, or below the
//! snapshot of some decision with that decision's variable at 0.
//!
//! Say r1c1 can hold 2 or 5. The search takes a snapshot, chooses the 2 and propagates. At a conflict
//! it restores the snapshot and forbids the 2, so that propagation places the 5. If that fails too,
//! it goes back to the decision before. When there is none, there are no more solutions.
//!
//! It branches on the row with the most past conflicts for its free variables. That is the dom/wdeg
//! heuristic of Boussemart, Hemery, Lecoutre and Sais, "Boosting systematic search by weighting
//! constraints", 2004. A classic starts out *shallow*: it does without dominance, and takes any row
//! with two free variables, which is quicker at each node.

use super::engine::{Engine, Next, Problem};
use super::progress::Progress;
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::log::Log;
use crate::model::Var;
use crate::puzzle::{Board, Grid};
use crate::solve::compiled::Compiled;
use crate::solve::propagate::{Conflict, Matrix, SATISFIED, State, Strength, ones};
use crate::solve::stats::{Decider, Stats};

/// Up to this many conflicts, a cheap branching rule is used. Most classic puzzles end by then.
const SHALLOW_CONFLICTS: usize = 300;
/// Conflicts before the first restart. Each later run gets half as many again.
const FIRST_RESTART: u64 = 1000;
/// A search restarts only if it expects more than this many times the work that it has done.
const FAR_FROM_THE_END: u64 = 3;
/// Most puzzles end within this.
const SHORTEST_TURN: Ticks = 1_000_000;
/// Branches between two looks at the clock.
const CLOCK_INTERVAL: u64 = 64;
/// Branches between two lines of the log.
const LOG_INTERVAL: u64 = 100_000;
/// A classic has a pack for each cell, and as many again for its rows, its columns and its boxes.
const CLASSIC_PACKS_PER_CELL: usize = 4;

/// A walk through every solution below a state.
pub(crate) struct Search<'m> {
    state: State<'m>,
    board: Board,
    log: Log,
    is_classic: bool,
    /// The packs that failed while the search was shallow, in order.
    failed: Vec<usize>,
    /// The variables set to 1 by branching.
    decisions: Vec<Var>,
    /// The state from just before each decision, one after another.
    snapshots: Vec<u32>,
    /// For each exactly-one pack, one more than the conflicts that it has had a part in.
    conflict_weight: Vec<f32>,
    /// Room to score each row that it may branch on, so that it need not allocate.
    scores: Vec<i32>,
    /// In a shuffled search, this picks which variable of a row to try.
    rng: Option<fastrand::Rng>,
    progress: Progress,
    /// How many solutions have been reported.
    found: u64,
    /// It is kept because a restart would find it again.
    first_solution: Option<Grid>,
    /// Whether the state is a solution already reported, or has failed.
    must_backtrack: bool,
    conflicts_since_restart: u64,
    /// The conflicts after which it next considers a restart.
    pub(super) restart_limit: u64,
}

impl Engine for Search<'_> {
    fn next(
        &mut self,
        turn: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        self.run_until(u64::MAX, self.state.ticks.saturating_add(turn), deadline, stats)
    }

    fn shortest_turn(&self) -> Ticks {
        SHORTEST_TURN
    }

    fn ticks_left(&self) -> Option<Ticks> {
        Some(self.progress.ticks_left(self.state.ticks))
    }
}

impl Search<'_> {
    /// As [`next`](Engine::next), but it pauses after so many branches, whatever they cost.
    pub fn next_within(
        &mut self,
        branches: u64,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        self.run_until(stats.branches.saturating_add(branches), Ticks::MAX, deadline, stats)
    }

    /// Searches for the next solution. It pauses when the branches in `stats` reach `last_branch`, or
    /// the ticks reach `last_tick`.
    fn run_until(
        &mut self,
        last_branch: u64,
        last_tick: Ticks,
        deadline: &Deadline,
        stats: &mut Stats,
    ) -> Result<Next, GaveUp> {
        stats.decided_by = Some(Decider::Search);
        loop {
            if self.must_backtrack {
                if !self.backtrack() {
                    return Ok(Next::Exhausted);
                }
                self.must_backtrack = false;
            }
            let strength = if self.is_shallow() { Strength::Rows } else { Strength::Dominance };
            if let Err(conflict) = self.state.propagate(strength) {
                self.fail(conflict);
                continue;
            }
            let Some(pack) = self.pick_row() else {
                self.must_backtrack = true;
                match self.new_solution() {
                    Some(grid) => return Ok(Next::Solution(grid)),
                    None => continue,
                }
            };
            if stats.branches == last_branch {
                return Ok(Next::Paused);
            }
            self.count_branch(deadline, stats)?;
            self.branch_on(pack);
            if self.state.ticks >= last_tick {
                return Ok(Next::Paused);
            }
        }
    }

    /// Counts a branch. Now and then it also looks at the clock, and writes to the log.
    #[inline]
    fn count_branch(&self, deadline: &Deadline, stats: &mut Stats) -> Result<(), GaveUp> {
        stats.branches += 1;
        if stats.branches.is_multiple_of(CLOCK_INTERVAL) {
            deadline.check()?;
        }
        if stats.branches.is_multiple_of(LOG_INTERVAL) {
            let (branches, depth) = (stats.branches, self.decisions.len());
            self.log.line(format_args!("search: {branches} branches, at depth {depth}"));
        }
        Ok(())
    }

    /// Takes a snapshot, and sets one variable of an open row to 1.
    #[inline]
    fn branch_on(&mut self, pack: usize) {
        let var = self.pick_variable(pack);
        self.progress.branch(self.state.live(pack).count_ones());
        self.snapshots.extend_from_slice(self.state.snapshot());
        self.decisions.push(var);
        if let Err(conflict) = self.state.choose(var) {
            self.fail(conflict);
        }
    }
}

impl<'m> Search<'m> {
    /// A search for the solutions below a state.
    pub fn new(compiled: &Compiled, mut state: State<'m>) -> Self {
        let matrix = state.matrix;
        compiled.prepare_for_search(&mut state);
        // Only a whole choice narrows a sum, so with sums a house's rows are poor to branch on.
        let branching_rows =
            if matrix.sums.is_empty() { matrix.exact_packs } else { matrix.choices };
        Self {
            is_classic: matrix.packs() == CLASSIC_PACKS_PER_CELL * matrix.choices
                && matrix.sums.is_empty(),
            progress: Progress::starting_at(state.ticks),
            state,
            board: compiled.model.board.clone(),
            log: Log::default(),
            decisions: Vec::new(),
            snapshots: Vec::new(),
            conflict_weight: first_weights(matrix, compiled.model.board.cell_count()),
            scores: vec![0; branching_rows],
            rng: None,
            failed: Vec::new(),
            found: 0,
            first_solution: None,
            must_backtrack: false,
            conflicts_since_restart: 0,
            restart_limit: FIRST_RESTART,
        }
    }

    /// A search for a problem's solutions. If its clues clash, the search is exhausted from the start.
    pub fn of(problem: Problem<'m>) -> Self {
        let Problem { compiled, log, .. } = problem;
        match problem.state() {
            Ok(state) => Self { log, ..Self::new(compiled, state) },
            Err(_) => {
                Self { must_backtrack: true, ..Self::new(compiled, State::new(&compiled.matrix)) }
            }
        }
    }

    /// Tries the variables of each row in a random order, and so finds a random solution first.
    pub fn shuffled(mut self, seed: u64) -> Self {
        self.rng = Some(fastrand::Rng::with_seed(seed));
        self
    }

    /// The work of its state so far.
    pub fn ticks(&self) -> Ticks {
        self.state.ticks
    }

    /// Notes a conflict, and then restarts or gets ready to backtrack.
    fn fail(&mut self, conflict: Conflict) {
        self.record_conflict(conflict);
        self.conflicts_since_restart += 1;
        if self.conflicts_since_restart > self.restart_limit && self.would_gain_by_restart() {
            self.restart();
        } else {
            self.must_backtrack = true;
        }
    }

    /// The grid of a complete state, unless it was reported before the last restart.
    fn new_solution(&mut self) -> Option<Grid> {
        let grid = self.state.grid(&self.board);
        if self.first_solution.as_ref() == Some(&grid) {
            return None;
        }
        self.first_solution.get_or_insert_with(|| grid.clone());
        self.found += 1;
        Some(grid)
    }

    fn would_gain_by_restart(&self) -> bool {
        // Only the first solution is remembered, so a restart would report a second one again.
        if self.found > 1 || self.decisions.len() <= 1 {
            return false;
        }
        // A restart throws work away, which is not worth it near the end.
        self.progress.ticks_left(self.state.ticks) / FAR_FROM_THE_END > self.state.ticks
    }

    /// Takes the other branch of the last decision. False when no decision is left.
    fn backtrack(&mut self) -> bool {
        while let Some(var) = self.decisions.pop() {
            let start = self.snapshots.len() - self.state.snapshot().len();
            self.state.restore(&self.snapshots[start..]);
            self.snapshots.truncate(start);
            self.progress.backtrack();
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
        self.progress = Progress::starting_at(self.state.ticks);
        self.conflicts_since_restart = 0;
        self.restart_limit += self.restart_limit / 2 + 1;
    }

    /// Whether it still uses the cheap branching rule, and does without dominance.
    fn is_shallow(&self) -> bool {
        self.is_classic && self.failed.len() < SHALLOW_CONFLICTS
    }

    /// Adds weight to the pack that failed, or to each choice of the sum that did.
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

    /// A row to branch on, unless every row has its 1.
    fn pick_row(&mut self) -> Option<usize> {
        if self.is_shallow()
            && let Some(pair) = self.latest_pair()
        {
            return Some(pair);
        }
        self.heaviest_row()
    }

    /// The first free variable of an open row or, in a shuffled search, any.
    fn pick_variable(&mut self, pack: usize) -> Var {
        let live = self.state.live(pack);
        let skip = self.rng.as_mut().map_or(0, |rng| rng.u32(..live.count_ones()));
        let place = ones(live).nth(skip as usize).unwrap_or(0);
        self.state.matrix.members.of(pack)[place]
    }

    /// A row with two free variables: the one that failed last, if any has.
    fn latest_pair(&self) -> Option<usize> {
        let words = self.state.words();
        self.failed
            .iter()
            .copied()
            .rfind(|&pack| is_open_pair(words[pack]))
            .or_else(|| words.iter().position(|&word| is_open_pair(word)))
    }

    /// The open row with the highest ratio of conflicts to free variables.
    fn heaviest_row(&mut self) -> Option<usize> {
        if self.state.is_complete() {
            return None;
        }
        self.state.ticks += self.scores.len() as Ticks / 2;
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

/// Whether a pack's word is open and has exactly two variables. It uses `&` in place of `&&`, because
/// no processor could predict those branches.
#[inline]
fn is_open_pair(word: u32) -> bool {
    let without_first = word & word.wrapping_sub(1);
    let without_second = without_first & without_first.wrapping_sub(1);
    (word < SATISFIED) & (without_first != 0) & (without_second == 0)
}

/// Before any conflict, each sum counts as one, which its addends share. The choices after the first
/// `cells` are the rules' own.
fn first_weights(matrix: &Matrix, cells: usize) -> Vec<f32> {
    /// A rule's own choice, such as where a sandwich's crusts lie, settles several cells at once.
    const RULE_CHOICE_IN_CELLS: f32 = 3.0;

    let mut weights = vec![1.0; matrix.exact_packs];
    for sum in &matrix.sums {
        for addend in &sum.addends {
            weights[addend.choice] += 1.0 / sum.addends.len() as f32;
        }
    }
    let (of_cells, of_rules) = weights[..matrix.choices].split_at_mut(cells.min(matrix.choices));
    let average = of_cells.iter().sum::<f32>() / of_cells.len() as f32;
    of_rules.fill(RULE_CHOICE_IN_CELLS * average);
    weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Puzzle, Shape};

    #[test]
    fn a_pair_is_two_variables_of_a_pack_that_lacks_its_one() {
        assert!(is_open_pair(0b10010));
        for word in [0, 0b100, 0b111, SATISFIED | 0b1, SATISFIED | 0b11] {
            assert!(!is_open_pair(word), "{word:b}");
        }
    }

    #[test]
    fn a_search_that_pauses_at_every_branch_finds_all_288_small_grids_and_stays_exhausted() {
        let deadline = Deadline::default();
        let puzzle = Puzzle::empty(Shape::for_size(4).unwrap());
        let compiled = Compiled::new(&puzzle.rulebook, &deadline).unwrap();
        let mut search = Search::of(Problem::whole(&compiled, &puzzle));
        let mut stats = Stats::default();
        let mut found = 0;
        loop {
            match search.next_within(1, &deadline, &mut stats).unwrap() {
                Next::Solution(_) => found += 1,
                Next::Paused => {}
                Next::Exhausted | Next::Retired(_) => break,
            }
        }
        assert_eq!(found, 288);
        assert_eq!(search.next_within(1, &deadline, &mut stats), Ok(Next::Exhausted));
    }
}
