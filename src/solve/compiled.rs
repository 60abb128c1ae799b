//! All that can be worked out from the rules alone, and so is shared by a batch.

use super::propagate::{Conflict, Matrix, State, Strength};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Model, Origin};
use crate::puzzle::{Puzzle, Rulebook};

#[derive(Debug)]
pub(crate) struct Compiled {
    pub book: Rulebook,
    pub model: Model,
    pub matrix: Matrix,
}

impl Compiled {
    pub fn new(book: &Rulebook, deadline: &Deadline) -> Result<Self, GaveUp> {
        let model = Model::new(book, deadline)?;
        Ok(Self { book: book.clone(), matrix: Matrix::new(&model), model })
    }

    /// What the row of a pack is a statement about.
    pub fn origin(&self, pack: usize) -> Origin {
        self.model.rows[self.matrix.pack_rows[pack]].origin
    }

    pub fn sum_origin(&self, sum: usize) -> Origin {
        self.model.rows[self.matrix.sums[sum].row].origin
    }

    /// A puzzle's clues and all that propagation draws from them.
    pub fn propagated(&self, puzzle: &Puzzle, strength: Strength) -> Result<State<'_>, Conflict> {
        let mut state = State::new(&self.matrix);
        state.load(&self.model, puzzle)?;
        state.propagate(strength)?;
        Ok(state)
    }
}
