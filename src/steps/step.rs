//! One deduction, as a player is told it.

use super::pattern::Pattern;
use crate::puzzle::{Cell, CellValue, Clue, Digits};

/// One deduction: it places a value, or removes candidates.
#[derive(Clone, Debug)]
pub struct Step {
    pub(super) kind: Pattern,
    pub(crate) place: Vec<Clue>,
    pub(crate) remove: Vec<Clue>,
    pub(super) reason: String,
    pub(super) chain: Vec<String>,
    /// The cells that it talks about, each with its candidates just before.
    pub(crate) cells: Vec<(Cell, Digits)>,
    /// The houses, cages and lines that it names, each with its cells.
    pub(crate) groups: Vec<(String, Vec<Cell>)>,
    /// The candidates that make the pattern.
    pub(crate) candidates: Vec<Clue>,
}

impl Step {
    /// Its family, such as `hidden single`, `rule` or `chain`.
    pub fn technique(&self) -> String {
        self.kind.technique()
    }

    /// The name that players use, in lower case, such as `xy-wing`. Some chains have none.
    pub fn pattern(&self) -> Option<String> {
        (self.kind != Pattern::Chain).then(|| self.kind.name())
    }

    /// The value that it places, if it does.
    pub fn place(&self) -> Option<CellValue> {
        self.place.first().copied().map(CellValue::of)
    }

    /// The candidates that it removes, if it places nothing.
    pub fn remove(&self) -> Vec<CellValue> {
        CellValue::list(&self.remove)
    }

    /// What it does and why, in words.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The links of a chain that is too long for the reason, a sentence each.
    pub fn chain(&self) -> &[String] {
        &self.chain
    }

    /// The name of the hardest pattern among some steps, which is `chain` if it has none.
    pub(crate) fn hardest(steps: &[Self]) -> Option<String> {
        steps.iter().map(|step| step.kind).max().map(Pattern::name)
    }
}
