//! Probing that remembers. If a probe of x rules out y, then y rules out x too, which propagation
//! alone may not see. Each round of probes uses all that the earlier ones found.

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
    while !state.is_complete() && known.round(state, allowance)? {}
    Ok(())
}

/// For each free variable, the variables that cannot be 1 with it: a word for each open choice.
struct Implications {
    choices: Vec<usize>,
    /// Where each choice's variables start, counted over the open choices.
    starts: Vec<usize>,
    table: Vec<u32>,
}

impl Implications {
    fn new(state: &State) -> Option<Self> {
        let choices: Vec<_> =
            (0..state.matrix.choices).filter(|&choice| state.is_open(choice)).collect();
        let mut starts = vec![0];
        for &choice in &choices {
            starts.push(starts[starts.len() - 1] + state.matrix.members.of(choice).len());
        }
        let words = starts[choices.len()] * choices.len();
        (words <= MOST_WORDS).then(|| Self { table: vec![0; words], choices, starts })
    }

    fn row(&self, place: usize, option: usize) -> usize {
        (self.starts[place] + option) * self.choices.len()
    }

    /// Probes every free variable once. Says whether that taught anything.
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
                has_learnt |= !holds || self.record(place, option, state, &before);
                state.restore(&before);
                if !holds {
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
        for pass in 0.. {
            let (words, mut has_news) = (state.words(), false);
            for (place, (&choice, seen)) in self.choices.iter().zip(&mut seen).enumerate() {
                let word = words[choice];
                if word & !*seen & SATISFIED != 0 {
                    let row = self.row(place, word.trailing_zeros() as usize);
                    barred.iter_mut().zip(&self.table[row..]).for_each(|(all, own)| *all |= own);
                    (*seen, has_news) = (word, true);
                }
            }
            if pass > 0 && !has_news {
                break;
            }
            for (&choice, &bits) in self.choices.iter().zip(&barred) {
                if bits & state.live(choice) != 0 {
                    state.forbid_all(choice, bits)?;
                }
            }
            state.propagate(Strength::Dominance)?;
        }
        Ok(())
    }

    /// Notes what a probe ruled out, both ways round. Says whether any of it was news.
    fn record(&mut self, place: usize, option: usize, state: &State, before: &[u32]) -> bool {
        let (row, mut is_news) = (self.row(place, option), false);
        for (other, &choice) in self.choices.iter().enumerate() {
            let news = before[choice] & !state.words()[choice] & !self.table[row + other];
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
