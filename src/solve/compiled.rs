//! All that can be worked out from the rules alone, and so is shared by a batch.

use super::propagate::{Conflict, Effort, Matrix, Recorder, State, Strength};
use crate::limits::{Deadline, GaveUp};
use crate::model::{MOST_TERMS, Model, Origin, Subject};
use crate::puzzle::{Puzzle, Rulebook};

/// With more open addends than this, an equation seldom rules out more than its bounds do.
const MOST_EXACT: usize = 4;
/// A search uses about this many implied sums, the shortest first. More cost it more time than they
/// save.
const ENOUGH_IMPLIED: usize = 100;
/// An implied sum of up to this many addends is used however many there are.
const LONGEST_IMPLIED: usize = 4;

/// A rulebook with its model, both as rows and laid out for propagation.
#[derive(Debug)]
pub(crate) struct Compiled {
    pub book: Rulebook,
    pub model: Model,
    pub matrix: Matrix,
}

impl Compiled {
    pub fn new(book: &Rulebook, deadline: &Deadline) -> Result<Self, GaveUp> {
        Self::within(book, MOST_TERMS, deadline)
    }

    /// It gives up if the rules take more than `most_terms` million terms.
    pub fn within(book: &Rulebook, most_terms: usize, deadline: &Deadline) -> Result<Self, GaveUp> {
        let model = Model::new(book, most_terms, deadline)?;
        Ok(Self { book: book.clone(), matrix: Matrix::new(&model), model })
    }

    /// What the row of a pack is a statement about.
    pub fn origin(&self, pack: usize) -> Origin {
        self.model.rows[self.matrix.pack_rows[pack]].origin
    }

    /// What the row of a sum is a statement about.
    pub fn sum_origin(&self, sum: usize) -> Origin {
        self.model.rows[self.matrix.sums[sum].row].origin
    }

    /// Limits the work that a state spends on sums to what pays at every node of a search.
    pub fn prepare_for_search<R: Recorder>(&self, state: &mut State<R>) {
        state.effort = Effort { most_exact: MOST_EXACT, uses_groups: true };
        let too_long = self.too_long();
        state.use_sums(|sum| self.implied_length(sum).is_none_or(|length| length < too_long));
    }

    /// How many addends a sum has, if it is an implied one.
    fn implied_length(&self, sum: usize) -> Option<usize> {
        match self.sum_origin(sum).subject {
            Subject::Implied(_) => Some(self.matrix.sums[sum].addends.len()),
            _ => None,
        }
    }

    /// The length from which a search does without implied sums.
    fn too_long(&self) -> usize {
        let sums = 0..self.matrix.sums.len();
        let mut lengths = Vec::from_iter(sums.filter_map(|sum| self.implied_length(sum)));
        lengths.sort_unstable();
        match lengths.get(ENOUGH_IMPLIED) {
            Some(&length) => length.max(LONGEST_IMPLIED + 1),
            None => usize::MAX,
        }
    }

    /// A puzzle's clues and all that propagation draws from them.
    pub fn propagated(&self, puzzle: &Puzzle, strength: Strength) -> Result<State<'_>, Conflict> {
        let mut state = State::new(&self.matrix);
        state.load(&self.model, puzzle)?;
        state.propagate(strength)?;
        Ok(state)
    }
}
