//! Branch and propagate on the model's rows, with no LP.

use super::GaveUp;
use super::deadline::Deadline;
use super::matrix::ones;
use super::state::{CONTENT, Conflict, State, Strength};
use crate::model::Var;

/// Conflicts before the first restart. Each later run gets half as many again.
const FIRST_RESTART: u64 = 1000;
/// Branches between two looks at the clock.
const CLOCK_INTERVAL: u64 = 64;

/// A walk through every solution below a state.
pub(crate) struct Search<'s, 'm> {
    state: &'s mut State<'m>,
    strength: Strength,
    /// The variables set to 1 by branching, and a snapshot from just before each.
    guesses: Vec<Var>,
    snapshots: Vec<u32>,
    /// For each exactly-one pack, one more than the conflicts that it has had a part in.
    blame: Vec<f32>,
    scores: Vec<i32>,
    /// Picks which variable of a row to try, where the first would not do.
    dice: Option<fastrand::Rng>,
    found_one: bool,
    pub branches: u64,
    /// The search stops, as if out of time, after this many branches.
    pub max_branches: u64,
}

impl<'s, 'm> Search<'s, 'm> {
    pub fn new(state: &'s mut State<'m>) -> Self {
        let matrix = state.matrix;
        Self {
            // Dominance costs more than it saves, unless rules leave few clues to go on.
            strength: if matrix.packs() == 4 * matrix.choices
                && matrix.sums.is_empty()
                && matrix.choices <= 81
            {
                Strength::Rows
            } else {
                Strength::Dominance
            },
            state,
            guesses: Vec::new(),
            snapshots: Vec::new(),
            blame: vec![1.0; matrix.exact_packs],
            scores: vec![0; matrix.exact_packs],
            dice: None,
            found_one: false,
            branches: 0,
            max_branches: u64::MAX,
        }
    }

    pub fn shuffled(mut self, seed: u64) -> Self {
        self.dice = Some(fastrand::Rng::with_seed(seed));
        self
    }

    /// The next solution, or `None` when it is proved that there are no more.
    pub fn next(&mut self, deadline: Deadline) -> Result<Option<&State<'m>>, GaveUp> {
        if self.found_one && !self.backtrack() {
            return Ok(None);
        }
        let (mut conflicts, mut patience) = (0, FIRST_RESTART);
        loop {
            if let Err(conflict) = self.state.propagate(self.strength) {
                self.blame(conflict);
                conflicts += 1;
                // After a solution, a restart would find that solution again.
                if conflicts > patience && !self.found_one && self.guesses.len() > 1 {
                    (conflicts, patience) = (0, patience + patience / 2);
                    self.restart();
                } else if !self.backtrack() {
                    return Ok(None);
                }
                continue;
            }
            let Some(var) = self.pick() else {
                self.found_one = true;
                return Ok(Some(self.state));
            };
            self.branches += 1;
            if self.branches.is_multiple_of(CLOCK_INTERVAL) {
                deadline.check()?;
                if self.branches > self.max_branches {
                    return Err(GaveUp::TimeLimit);
                }
            }
            self.snapshots.extend_from_slice(self.state.snapshot());
            self.guesses.push(var);
            if let Err(conflict) = self.state.choose(var) {
                self.blame(conflict);
                if !self.backtrack() {
                    return Ok(None);
                }
            }
        }
    }

    /// Takes the other branch of the last guess. False when no guess is left.
    fn backtrack(&mut self) -> bool {
        while let Some(var) = self.guesses.pop() {
            let start = self.snapshots.len() - self.state.snapshot().len();
            self.state.restore(&self.snapshots[start..]);
            self.snapshots.truncate(start);
            if self.state.forbid(var).is_ok() {
                return true;
            }
        }
        false
    }

    /// Takes back every guess, and keeps what has been learnt about where the conflicts are.
    fn restart(&mut self) {
        self.state.restore(&self.snapshots[..self.state.snapshot().len()]);
        self.snapshots.clear();
        self.guesses.clear();
    }

    fn blame(&mut self, conflict: Conflict) {
        match conflict {
            Conflict::Pack(pack) => self.blame[pack] += 1.0,
            Conflict::Sum(sum) => {
                for addend in &self.state.matrix.sums[sum].addends {
                    self.blame[addend.choice] += 1.0;
                }
            }
        }
    }

    /// A variable from the open row with the most conflicts for each free variable.
    fn pick(&mut self) -> Option<Var> {
        // Positive floats order as their bits do, and whole numbers let these loops vectorise.
        for ((score, &word), &blame) in
            self.scores.iter_mut().zip(self.state.words()).zip(&self.blame)
        {
            let free = word.count_ones() as i32 as f32;
            *score = if word & CONTENT == 0 { (blame / (free * free)).to_bits() as i32 } else { 0 };
        }
        let best = self.scores.iter().copied().max().filter(|&best| best > 0)?;
        let pack = self.scores.iter().position(|&score| score == best)?;
        let live = self.state.live(pack);
        let skip = self.dice.as_mut().map_or(0, |dice| dice.u32(..live.count_ones()));
        Some(self.state.matrix.members.of(pack)[ones(live).nth(skip as usize)?])
    }
}
