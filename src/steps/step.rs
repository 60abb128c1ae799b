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

/// Where a player should look for a pattern.
#[derive(Clone, Debug)]
pub(crate) struct Look {
    /// Of houses, of rules or of cells.
    pub names: Vec<String>,
    /// All their cells, in reading order.
    pub cells: Vec<Cell>,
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

    /// Where the hardest pattern among some steps is first used.
    pub(crate) fn where_to_look(steps: &[Self]) -> Option<Look> {
        let hardest = steps.iter().map(|step| step.kind).max()?;
        Some(steps.iter().find(|step| step.kind == hardest)?.look())
    }

    fn look(&self) -> Look {
        let at_cells = |clues: &[Clue]| {
            let mut cells = Vec::from_iter(clues.iter().map(|clue| clue.cell));
            cells.dedup();
            Look { names: cells.iter().map(Cell::to_string).collect(), cells }
        };
        let is_chain = self.kind >= Pattern::RemotePair && self.kind != Pattern::Jellyfish;
        if !self.place.is_empty() {
            return at_cells(&self.place);
        }
        // A chain with no name is found by trying the candidate that it removes.
        if self.kind == Pattern::Chain || (self.groups.is_empty() && self.candidates.is_empty()) {
            return at_cells(&self.remove);
        }
        if is_chain || self.groups.is_empty() {
            return at_cells(&self.candidates);
        }
        let mut cells = Vec::from_iter(self.groups.iter().flat_map(|(_, cells)| cells).copied());
        cells.sort_unstable();
        cells.dedup();
        Look { names: self.groups.iter().map(|(name, _)| name.clone()).collect(), cells }
    }

    /// The name of the hardest pattern among some steps, which is `chain` if it has none.
    pub(crate) fn hardest(steps: &[Self]) -> Option<String> {
        steps.iter().map(|step| step.kind).max().map(Pattern::name)
    }
}
