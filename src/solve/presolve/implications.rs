//! Probing that remembers. If a probe of x rules out y, then y rules out x too, which propagation
//! alone may not see. Each round of probes uses all that the earlier ones found.
//!
//! **Invariant:** if the table pairs two variables, no solution has both at 1.
//!
//! Say "r1c1 is 1" starts a run of singles that takes the 7 from r5c5. A later probe sets r5c5 to 7,
//! which starts no such run. The table still takes the 1 from r1c1, and that may lead to a conflict.
//!
//! MILP solvers call the table a conflict graph (Atamtürk, Nemhauser and Savelsbergh, "Conflict
//! graphs in solving integer programming problems", 2000).

use super::allowance::Allowance;
use crate::solve::propagate::{Conflict, SATISFIED, State, Strength, ones};

/// The table grows with the square of the model, so a larger one goes without it.
const MOST_WORDS: usize = 1 << 21;

/// Probes until a whole round teaches nothing, and fixes to 0 each variable whose probe fails.
pub(super) fn learn(state: &mut State, allowance: &Allowance) -> Result<(), Conflict> {
    if allowance.is_spent(state) {
        return Ok(());
    }
    let Some(mut known) = Implications::new(state) else { return Ok(()) };
    while !state.is_complete() {
        let has_learnt = known.round(state, allowance)?;
        if !has_learnt {
            break;
        }
    }
    Ok(())
}

/// For each free variable, the variables that cannot be 1 with it.
///
/// A variable is named by the *place* of its choice in `choices`, and by its option.
struct Implications {
    /// The choices that were open at the start.
    choices: Vec<usize>,
    /// For each place, how many variables the choices before it have.
    starts: Vec<usize>,
    /// A row for each variable. It has a word for each place, with the options ruled out there.
    table: Vec<u32>,
}

impl Implications {
    /// An empty table, or `None` if it would be too large.
    fn new(state: &State) -> Option<Self> {
        let choices: Vec<_> =
            (0..state.matrix.choices).filter(|&choice| state.is_open(choice)).collect();
        let mut starts = Vec::new();
        let mut variables = 0;
        for &choice in &choices {
            starts.push(variables);
            variables += state.matrix.members.of(choice).len();
        }
        let words = variables * choices.len();
        if words > MOST_WORDS {
            return None;
        }
        Some(Self { table: vec![0; words], choices, starts })
    }

    /// Where a variable's row starts in the table.
    fn row(&self, place: usize, option: usize) -> usize {
        (self.starts[place] + option) * self.choices.len()
    }

    /// Probes every free variable once. Says whether another round is worth it: this one taught
    /// something, and the allowance is not spent.
    fn round(&mut self, state: &mut State, allowance: &Allowance) -> Result<bool, Conflict> {
        let mut before = state.snapshot().to_vec();
        let mut has_learnt = false;
        for place in 0..self.choices.len() {
            let choice = self.choices[place];
            for option in ones(state.live(choice)) {
                let var = state.matrix.members.of(choice)[option];
                if state.value(var).is_some() {
                    continue;
                }
                let holds = state.choose(var).and_then(|()| self.propagate(state, &before)).is_ok();
                if holds {
                    has_learnt |= self.record(place, option, state, &before);
                    state.restore(&before);
                } else {
                    has_learnt = true;
                    state.restore(&before);
                    state.forbid(var)?;
                    self.propagate(state, &before)?;
                    before.copy_from_slice(state.snapshot());
                }
            }
            if allowance.is_spent(state) {
                return Ok(false);
            }
        }
        Ok(has_learnt)
    }

    /// Propagates, and applies what is known of each variable that has become 1 since `before`.
    fn propagate(&self, state: &mut State, before: &[u32]) -> Result<(), Conflict> {
        let mut seen = Vec::from_iter(self.choices.iter().map(|&choice| before[choice]));
        let mut barred = vec![0; self.choices.len()];
        self.gather_barred(state, &mut seen, &mut barred);
        loop {
            for (&choice, &bits) in self.choices.iter().zip(&barred) {
                if bits & state.live(choice) != 0 {
                    state.forbid_all(choice, bits)?;
                }
            }
            state.propagate(Strength::Dominance)?;
            if !self.gather_barred(state, &mut seen, &mut barred) {
                return Ok(());
            }
        }
    }

    /// Adds to `barred` the row of each variable that is 1 in the state but not in `seen`, and brings
    /// `seen` up to date. Both have a word for each place. Says whether there was such a variable.
    fn gather_barred(&self, state: &State, seen: &mut [u32], barred: &mut [u32]) -> bool {
        let words = state.words();
        let mut has_news = false;
        for (place, (&choice, seen)) in self.choices.iter().zip(seen).enumerate() {
            let word = words[choice];
            let is_newly_chosen = word & !*seen & SATISFIED != 0;
            if is_newly_chosen {
                let row = self.row(place, word.trailing_zeros() as usize);
                for (all, own) in barred.iter_mut().zip(&self.table[row..]) {
                    *all |= own;
                }
                *seen = word;
                has_news = true;
            }
        }
        has_news
    }

    /// Notes what a probe ruled out, both ways round. Says whether any of it was news.
    fn record(&mut self, place: usize, option: usize, state: &State, before: &[u32]) -> bool {
        let row = self.row(place, option);
        let mut is_news = false;
        for (other, &choice) in self.choices.iter().enumerate() {
            let ruled_out = before[choice] & !state.words()[choice];
            let news = ruled_out & !self.table[row + other];
            self.table[row + other] |= news;
            for rival in ones(news) {
                let mirror = self.row(other, rival) + place;
                self.table[mirror] |= 1 << option;
            }
            is_news |= news != 0;
        }
        is_news
    }
}
