//! Rows and deductions in a player's words.

use std::{cell::RefCell, collections::BTreeSet};

use super::alternating::Alternating;
use super::deduction::Deduction;
use super::forcing::{Chain, Link};
use super::pattern::Pattern;
use super::subsets::{Kind, Subset};
use super::technique::Technique;
use crate::model::{Origin, Subject, Var};
use crate::puzzle::{Cell, Clue, Symbols, listed};
use crate::solve::{Compiled, Conflict, State, ones};

/// A chain with more links than this is set out as lines, and not in its sentence.
const MOST_LINKS_IN_A_SENTENCE: usize = 4;

/// Why a step holds.
pub(super) struct Reason {
    pub sentence: String,
    /// The links of a chain that is too long for the sentence.
    pub lines: Vec<String>,
}

impl Reason {
    fn short(sentence: String) -> Self {
        Self { sentence, lines: Vec::new() }
    }
}

/// Cells that all lose the same values.
struct Loss {
    /// Such as "5 or 7".
    values: String,
    cells: Vec<Cell>,
}

pub(super) struct Words<'a> {
    compiled: &'a Compiled,
    symbols: Symbols,
    /// What the words so far have named, so that a picture of the step can highlight it.
    named: RefCell<Vec<Subject>>,
}

impl<'a> Words<'a> {
    pub fn new(compiled: &'a Compiled, symbols: Symbols) -> Self {
        Self { compiled, symbols, named: RefCell::default() }
    }

    /// The houses, cages and lines that were named since the last call, each with its cells.
    pub fn take_groups(&self) -> Vec<(String, Vec<Cell>)> {
        let book = &self.compiled.book;
        let mut groups = Vec::new();
        for subject in self.named.take() {
            let (name, cells) = match subject {
                Subject::House(house) => (house.to_string(), book.house_cells(house)),
                Subject::Rule(index) => {
                    let rule = &book.rules[index];
                    (rule.to_string(), [&rule.partners[..], &rule.cells].concat())
                }
                _ => continue,
            };
            if cells.is_empty() {
                continue;
            }
            let group = (name, cells);
            if !groups.contains(&group) {
                groups.push(group);
            }
        }
        groups
    }

    /// The name of what a row comes from, such as "box 2". It is noted for [`Self::take_groups`].
    fn subject(&self, origin: Origin) -> String {
        self.named.borrow_mut().push(origin.subject);
        match origin.subject {
            Subject::Cell(cell) | Subject::Clue(cell) | Subject::Candidates(cell) => {
                cell.to_string()
            }
            Subject::House(house) => house.to_string(),
            Subject::Rule(index) => self.compiled.book.rules[index].to_string(),
            Subject::Implied(index) => self.compiled.model.implied[index].to_string(),
            Subject::Cut | Subject::Settled | Subject::Templates | Subject::Definition(_) => {
                "the model".into()
            }
        }
    }

    fn name(&self, pack: usize) -> String {
        self.subject(self.compiled.origin(pack))
    }

    fn sum_name(&self, sum: usize) -> String {
        self.subject(self.compiled.sum_origin(sum))
    }

    /// The value that a row is about, in the symbols of the puzzle.
    fn value(&self, pack: usize) -> Option<String> {
        self.compiled.origin(pack).value.map(|value| self.symbols.text(value))
    }

    /// Those of some variables that put a value in a cell, in reading order and each once.
    pub fn clues(&self, vars: &[Var]) -> Vec<Clue> {
        let clues = vars.iter().filter_map(|&var| self.compiled.model.meaning(var));
        Vec::from_iter(BTreeSet::from_iter(clues))
    }

    /// "r4c7 is 3", or "r1c2 and r1c3 are not 5".
    pub fn effect(&self, place: &[Clue], remove: &[Clue]) -> String {
        let mut parts: Vec<_> = place
            .iter()
            .map(|clue| format!("{} is {}", clue.cell, self.symbols.text(clue.value)))
            .collect();
        let mut losses: Vec<Loss> = Vec::new();
        for in_cell in remove.chunk_by(|a, b| a.cell == b.cell) {
            let cell = in_cell[0].cell;
            let values = listed(in_cell.iter().map(|clue| self.symbols.text(clue.value)), "or");
            match losses.iter_mut().find(|loss| loss.values == values) {
                Some(loss) => loss.cells.push(cell),
                None => losses.push(Loss { values, cells: vec![cell] }),
            }
        }
        for Loss { values, cells } in losses {
            let verb = if cells.len() > 1 { "are" } else { "is" };
            parts.push(format!("{} {verb} not {values}", listed(&cells, "and")));
        }
        parts.join("; ")
    }

    /// Why a technique holds in the state before it is applied.
    pub fn reason(&self, technique: &Technique, state: &State) -> Reason {
        match technique {
            Technique::Deduction(deduction) => Reason::short(self.deduction(*deduction, state)),
            Technique::Subset(subset) => Reason::short(self.subset(subset)),
            Technique::Alternating(chain) => self.alternating(chain, state),
            Technique::Forcing(chain) => self.forcing(chain),
        }
    }

    fn deduction(&self, deduction: Deduction, state: &State) -> String {
        let value = |pack| self.value(pack).unwrap_or_default();
        let mut text = match (deduction, deduction.pattern(state, self.compiled)) {
            (_, Pattern::NakedSingle) => "the only value left for that cell".into(),
            (Deduction::Single { pack }, Pattern::HiddenSingle) => {
                format!("the only place for {} in {}", with_article(&value(pack)), self.name(pack))
            }
            (Deduction::Single { pack }, _) => {
                format!("the only way left to fill {}", self.name(pack))
            }
            (Deduction::Dominance { pack, over }, Pattern::LockedCandidates) => {
                format!(
                    "every place for {} in {} lies in {}",
                    value(pack),
                    self.name(pack),
                    self.name(over)
                )
            }
            (Deduction::Dominance { pack, over }, _) if self.name(pack) == self.name(over) => {
                format!("no way left to fill {} allows it", self.name(pack))
            }
            (Deduction::Dominance { pack, over }, _) => {
                format!(
                    "{} rules it out, with what is left for {}",
                    self.name(over),
                    self.name(pack)
                )
            }
            (Deduction::Sum { sum }, _) => {
                format!("{} could not hold otherwise", self.sum_name(sum))
            }
        };
        for subject in self.subjects(deduction) {
            text.extend(self.combinations(subject, deduction, state));
            text.extend(self.derivation(subject));
        }
        text
    }

    /// What the rows of a deduction come from, each once.
    fn subjects(&self, deduction: Deduction) -> Vec<Subject> {
        let of_pack = |pack| self.compiled.origin(pack).subject;
        let mut subjects = match deduction {
            Deduction::Single { pack } => vec![of_pack(pack)],
            Deduction::Dominance { pack, over } => vec![of_pack(pack), of_pack(over)],
            Deduction::Sum { sum } => vec![self.compiled.sum_origin(sum).subject],
        };
        subjects.dedup();
        subjects
    }

    /// Where an implied sum comes from.
    fn derivation(&self, subject: Subject) -> Option<String> {
        let Subject::Implied(index) = subject else { return None };
        let (sum, book) = (&self.compiled.model.implied[index], &self.compiled.book);
        self.named.borrow_mut().extend(sum.sources(book));
        Some(format!("; {}", sum.derivation(book)))
    }

    /// The sets of values that a cage or a line can still hold.
    fn combinations(
        &self,
        subject: Subject,
        deduction: Deduction,
        state: &State,
    ) -> Option<String> {
        let matrix = state.matrix;
        let choice = (self.compiled.model.board.cell_count()..matrix.choices)
            .find(|&choice| self.compiled.origin(choice).subject == subject)?;
        let mut options = Vec::from_iter(matrix.vars(choice, state.live(choice)));
        if let Deduction::Single { pack } = deduction
            && let Some(forced) =
                matrix.vars(pack, state.live(pack)).find(|var| options.contains(var))
        {
            options = vec![forced];
        }
        let mut sets = Vec::new();
        for option in options {
            sets.push(self.set_of(option)?);
        }
        let name = self.subject(Origin { subject, value: None });
        let holder = if self.subjects(deduction).len() > 1 { &name } else { "it" };
        Some(format!("; {holder} can hold only {}", listed(sets, "or")))
    }

    /// "{1,2,4}", if a variable of a rule stands for a set of values.
    fn set_of(&self, option: Var) -> Option<String> {
        // Such a variable is in the row of each value that its set lacks.
        let rows = self.compiled.matrix.occurrences.of(option.index());
        let lacking = Vec::from_iter(
            rows.iter().filter_map(|row| self.compiled.origin(row.pack as usize).value),
        );
        if lacking.is_empty() {
            return None;
        }
        let values = (1..=self.compiled.model.size as u8).filter(|value| !lacking.contains(value));
        let symbols = Vec::from_iter(values.map(|value| self.symbols.text(value)));
        Some(format!("{{{}}}", symbols.join(",")))
    }

    /// The names of those `packs` whose bits are set.
    fn names(&self, packs: &[usize], bits: u32) -> String {
        listed(ones(bits).map(|place| self.name(packs[place])), "and")
    }

    /// The values of those `packs` whose bits are set.
    fn values(&self, packs: &[usize], bits: u32) -> String {
        listed(ones(bits).filter_map(|place| self.value(packs[place])), "and")
    }

    fn subset(&self, subset: &Subset) -> String {
        let crossing = subset.crossing;
        let bases = self.names(&crossing.bases, subset.bases);
        let covers = self.names(&crossing.covers, subset.covers);
        match crossing.kind {
            Kind::Naked => format!(
                "in {}, {bases} can hold only {}",
                self.name(crossing.covers[0]),
                self.values(&crossing.covers, subset.covers)
            ),
            Kind::Hidden => format!(
                "in {}, {} can go only in {covers}",
                self.name(crossing.bases[0]),
                self.values(&crossing.bases, subset.bases)
            ),
            Kind::Fish => {
                // Every base of a fish is about the same value, so the first gives it.
                format!("in {bases}, {} can go only in {covers}", self.values(&crossing.bases, 1))
            }
        }
    }

    pub fn conflict(&self, conflict: Conflict) -> String {
        match conflict {
            Conflict::Sum(sum) => format!("{} cannot hold", self.sum_name(sum)),
            Conflict::Pack(pack) => match (self.compiled.origin(pack).subject, self.value(pack)) {
                (Subject::Cell(cell), _) => format!("{cell} has no value left"),
                (Subject::House(house), Some(value)) => format!("{house} has no place for {value}"),
                _ => format!("{} cannot hold", self.name(pack)),
            },
        }
    }

    /// "r1c2 is 5", or "r1c2 or r1c3 is 5", for candidates of which one is true.
    fn one_of(&self, vars: &[Var]) -> String {
        let mut clues = self.clues(vars);
        clues.sort_by_key(|clue| clue.value);
        let of_one_value = |same: &[Clue]| {
            let cells = listed(same.iter().map(|clue| clue.cell), "or");
            format!("{cells} is {}", self.symbols.text(same[0].value))
        };
        listed(clues.chunk_by(|a, b| a.value == b.value).map(of_one_value), "or")
    }

    fn alternating(&self, chain: &Alternating, state: &State) -> Reason {
        let mut lines = Vec::new();
        let mut left = Vec::new();
        for link in &chain.links {
            left = Vec::from_iter(state.matrix.vars(link.pack, link.to));
            let mut line = self.one_of(&left);
            if self.value(link.pack).is_some() {
                line += &format!(" ({})", self.name(link.pack));
            }
            lines.push(line);
        }
        let ends = [&left[..], &chain.starts].concat();
        let start = self.effect(&[], &self.clues(&chain.starts));
        let Reason { sentence, lines } = set_out(&start, lines);
        Reason { sentence: format!("{}, because {sentence}", self.one_of(&ends)), lines }
    }

    fn forcing(&self, chain: &Chain) -> Reason {
        let mut lines = Vec::from_iter(chain.links.iter().filter_map(|link| self.link(link)));
        let failed = match chain.conflict {
            Conflict::Pack(pack) => self.compiled.origin(pack),
            Conflict::Sum(sum) => self.compiled.sum_origin(sum),
        };
        lines.push(
            self.conflict(chain.conflict) + &self.derivation(failed.subject).unwrap_or_default(),
        );
        let start = match self.compiled.model.meaning(chain.assumed) {
            Some(clue) => self.effect(&[clue], &[]),
            None => "it were".into(),
        };
        set_out(&start, lines)
    }

    /// `None` for a link that touches only a rule's own variables.
    fn link(&self, link: &Link) -> Option<String> {
        let place = self.clues(link.placed.as_slice());
        let remove = if place.is_empty() { self.clues(&link.removed) } else { Vec::new() };
        let source = match link.deduction {
            Deduction::Single { pack }
                if matches!(self.compiled.origin(pack).subject, Subject::Cell(_)) =>
            {
                "its last value".into()
            }
            Deduction::Dominance { pack, over } if self.name(pack) != self.name(over) => {
                format!("{} and {}", self.name(pack), self.name(over))
            }
            Deduction::Single { pack } | Deduction::Dominance { pack, .. } => self.name(pack),
            Deduction::Sum { sum } => self.sum_name(sum),
        };
        let derivations = String::from_iter(
            self.subjects(link.deduction)
                .into_iter()
                .filter_map(|subject| self.derivation(subject)),
        );
        if place.is_empty() && remove.is_empty() {
            return None;
        }
        Some(format!("{} ({source}{derivations})", self.effect(&place, &remove)))
    }
}

/// "if `start`, then" the links: in the sentence if they are few, and otherwise as lines.
fn set_out(start: &str, links: Vec<String>) -> Reason {
    // A link with a semicolon has a clause of its own, and would not read as an item of a list.
    if links.len() > MOST_LINKS_IN_A_SENTENCE || links.iter().any(|link| link.contains(';')) {
        Reason { sentence: format!("if {start}, then this chain follows"), lines: links }
    } else {
        Reason::short(format!("if {start}, then {}", listed(links, "and")))
    }
}

/// "an 8", or "a 9".
fn with_article(value: &str) -> String {
    let starts_with_vowel =
        value.starts_with(|first| "8AEFHILMNORSX".contains(first)) || ["11", "18"].contains(&value);
    format!("{} {value}", if starts_with_vowel { "an" } else { "a" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_chain_is_set_out_as_lines() {
        let short = set_out("a", vec!["b".into(); MOST_LINKS_IN_A_SENTENCE]);
        assert!(short.sentence.starts_with("if a, then b, b") && short.lines.is_empty());
        let long = set_out("a", vec!["b".into(); MOST_LINKS_IN_A_SENTENCE + 1]);
        assert_eq!(long.sentence, "if a, then this chain follows");
        assert_eq!(long.lines.len(), MOST_LINKS_IN_A_SENTENCE + 1);
    }

    #[test]
    fn the_article_goes_by_how_a_value_is_spoken() {
        assert_eq!(
            ["8", "9", "11", "12", "F"].map(with_article),
            ["an 8", "a 9", "an 11", "a 12", "an F"]
        );
    }
}
