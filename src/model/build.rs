//! Puts the model of a rulebook, and of a puzzle, together.

use super::linear::{Model, Program};
use super::row::{Row, Subject, Var};
use super::{classic, forms::Forms, implied, variants};
use crate::limits::{Budget, Deadline, GaveUp};
use crate::puzzle::{Puzzle, Rulebook};

/// In millions. A 25×25 with every sandwich clue has about half as many, and takes 300 MB.
pub(crate) const MOST_TERMS: usize = 20;

impl Model {
    /// It gives up if the rules take more than `most_terms` million terms.
    pub fn new(book: &Rulebook, most_terms: usize, deadline: &Deadline) -> Result<Self, GaveUp> {
        book.obstacle().map_or(Ok(()), |cause| Err(GaveUp::Refused(cause)))?;
        let mut model = Self::empty(&book.board);
        classic::add_rules(&mut model, book);
        let budget = Budget::new(most_terms, "terms", deadline);
        let mut forms = Forms { model: &mut model, subject: Subject::Cut, budget };
        for (index, rule) in book.in_force() {
            forms.subject = Subject::Rule(index);
            variants::add_rule(&mut forms, book, rule);
            forms.budget.spend(1)?;
        }
        implied::add_sums(&mut forms, book, deadline)?;
        Ok(model)
    }

    /// The whole model of a puzzle, with nothing taken out.
    pub fn program(&self, puzzle: &Puzzle) -> Program {
        let pencil_marks = puzzle.restrictions().map(|(cell, allowed)| {
            Row::exactly_one(self.cell(cell).among(allowed), Subject::Candidates(cell))
        });
        let rows = self.rows.iter().cloned().chain(classic::clue_rows(self, &puzzle.clues));
        Program {
            columns: (0..self.variables).map(Var::new).collect(),
            rows: rows.chain(pencil_marks).collect(),
            objective: Vec::new(),
        }
    }
}
