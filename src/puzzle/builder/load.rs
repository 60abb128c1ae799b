//! The limits that keep a puzzle's model small enough to build and to write down.

use crate::puzzle::{General, Rule};

/// How many rules may lie on the average cell. It bounds the size of the model.
const RULES_PER_CELL: usize = 48;
/// Each arc of an automaton is a variable of the model, and each state a line of JSON.
const MOST_ARCS: usize = 150_000;
const MOST_STATES: usize = 16_384;
/// Unrolling takes a step for each state at each cell.
const MOST_STEPS: usize = 1 << 20;

/// What the rules so far would put into a model.
#[derive(Clone, Debug, Default)]
pub(super) struct Load {
    cells: usize,
    states: usize,
    steps: usize,
    arcs: usize,
}

impl Load {
    /// Refuses a rule that would make the model too large to build or to write down.
    pub fn add(&mut self, rule: &Rule, cells: usize) -> Result<(), String> {
        // An outside clue has rows for every stretch of its line.
        let weight = if rule.outside.is_some() { 2 } else { 1 };
        self.cells += weight * (rule.cells.len() + rule.partners.len()).max(1);
        if self.cells > RULES_PER_CELL * cells {
            return Err(format!(
                "its rules cover each cell more than the limit of {RULES_PER_CELL} times; remove the repeated ones"
            ));
        }
        let Some(General::Automaton(automaton)) = &rule.general else { return Ok(()) };
        self.states += automaton.next.len();
        self.steps += automaton.next.len() * rule.cells.len();
        if self.states > MOST_STATES || self.steps > MOST_STEPS {
            return Err(format!(
                "its automata are past the limit of {MOST_STATES} states, or of {MOST_STEPS} states times cells; use fewer or simpler ones"
            ));
        }
        let layers = automaton.layers(rule.cells.len());
        self.arcs += layers.iter().flatten().map(Vec::len).sum::<usize>();
        if self.arcs > MOST_ARCS {
            return Err(format!(
                "with {rule}, its automata are past the limit of {MOST_ARCS} arcs in the model; use shorter or simpler ones"
            ));
        }
        Ok(())
    }
}
