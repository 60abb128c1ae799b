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

pub(super) struct Words<'a> {
    compiled: &'a Compiled,
    symbols: Symbols,
    /// What the words so far have named.
    named: RefCell<Vec<Subject>>,
}

impl<'a> Words<'a> {
    pub fn new(compiled: &'a Compiled, symbols: Symbols) -> Self {
        Self { compiled, symbols, named: RefCell::default() }
    }

    /// The houses, cages and lines that were named since the last call, each with its cells.
    pub fn take_groups(&self) -> Vec<(String, Vec<Cell>)> {
        let (book, mut groups) = (&self.compiled.book, Vec::new());
        for subject in self.named.take() {
            let group = match subject {
                Subject::House(house) => (house.to_string(), book.house_cells(house)),
                Subject::Rule(index) => {
                    let rule = &book.rules[index];
                    (rule.to_string(), [&rule.partners[..], &rule.cells].concat())
                }
                _ => continue,
            };
            if !group.1.is_empty() && !groups.contains(&group) {
                groups.push(group);
            }
        }
        groups
    }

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
        let mut groups: Vec<(String, Vec<String>)> = Vec::new();
        for in_cell in remove.chunk_by(|a, b| a.cell == b.cell) {
            let values = listed(in_cell.iter().map(|clue| self.symbols.text(clue.value)), "or");
            match groups.iter_mut().find(|(same, _)| *same == values) {
                Some((_, cells)) => cells.push(in_cell[0].cell.to_string()),
                None => groups.push((values, vec![in_cell[0].cell.to_string()])),
            }
        }
        for (values, cells) in groups {
            parts.push(format!(
                "{} {} not {values}",
                listed(&cells, "and"),
                if cells.len() > 1 { "are" } else { "is" }
            ));
        }
        parts.join("; ")
    }

    /// Why a step holds, and the lines of its chain if that is long.
    pub fn reason(&self, technique: &Technique, state: &State) -> (String, Vec<String>) {
        match technique {
            Technique::Deduction(deduction) => (self.deduction(*deduction, state), Vec::new()),
            Technique::Subset(subset) => (self.subset(subset), Vec::new()),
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
        let (matrix, size) = (state.matrix, self.compiled.model.size);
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
            // A set's variable stands in the row of each value that it lacks.
            let rows = matrix.occurrences.of(option.index());
            let lacking = Vec::from_iter(
                rows.iter().filter_map(|row| self.compiled.origin(row.pack as usize).value),
            );
            if lacking.is_empty() {
                return None;
            }
            let values = (1..=size as u8).filter(|value| !lacking.contains(value));
            sets.push(format!(
                "{{{}}}",
                Vec::from_iter(values.map(|value| self.symbols.text(value))).join(",")
            ));
        }
        let name = self.subject(Origin { subject, value: None });
        let holder = if self.subjects(deduction).len() > 1 { &name } else { "it" };
        Some(format!("; {holder} can hold only {}", listed(sets, "or")))
    }

    fn subset(&self, subset: &Subset) -> String {
        let crossing = subset.crossing;
        let names =
            |packs: &[usize], bits| listed(ones(bits).map(|place| self.name(packs[place])), "and");
        let values = |packs: &[usize], bits| {
            listed(ones(bits).filter_map(|place| self.value(packs[place])), "and")
        };
        let (bases, covers) =
            (names(&crossing.bases, subset.bases), names(&crossing.covers, subset.covers));
        match crossing.kind {
            Kind::Naked => format!(
                "in {}, {bases} can hold only {}",
                self.name(crossing.covers[0]),
                values(&crossing.covers, subset.covers)
            ),
            Kind::Hidden => format!(
                "in {}, {} can go only in {covers}",
                self.name(crossing.bases[0]),
                values(&crossing.bases, subset.bases)
            ),
            Kind::Fish => {
                format!("in {bases}, {} can go only in {covers}", values(&crossing.bases, 1))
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

    fn alternating(&self, chain: &Alternating, state: &State) -> (String, Vec<String>) {
        let (mut lines, mut ends) = (Vec::new(), Vec::new());
        for link in &chain.links {
            ends = Vec::from_iter(state.matrix.vars(link.pack, link.to));
            lines.push(
                self.one_of(&ends)
                    + &self
                        .value(link.pack)
                        .map_or(String::new(), |_| format!(" ({})", self.name(link.pack))),
            );
        }
        ends.extend(&chain.starts);
        let start = self.effect(&[], &self.clues(&chain.starts));
        let (because, lines) = set_out(&start, lines);
        (format!("{}, because {because}", self.one_of(&ends)), lines)
    }

    fn forcing(&self, chain: &Chain) -> (String, Vec<String>) {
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
        (place.len() + remove.len() > 0)
            .then(|| format!("{} ({source}{derivations})", self.effect(&place, &remove)))
    }
}

/// "if `start`, then" the links: in the sentence if they are few, and otherwise as lines.
fn set_out(start: &str, links: Vec<String>) -> (String, Vec<String>) {
    // A link with a semicolon has a clause of its own, and would not read as an item of a list.
    if links.len() > MOST_LINKS_IN_A_SENTENCE || links.iter().any(|link| link.contains(';')) {
        (format!("if {start}, then this chain follows"), links)
    } else {
        (format!("if {start}, then {}", listed(links, "and")), Vec::new())
    }
}

/// "an 8", or "a 9".
fn with_article(value: &str) -> String {
    let starts_with_vowel =
        value.starts_with(|first| "8AEFHILMNORSX".contains(first)) || ["11", "18"].contains(&value);
    format!("{} {value}", if starts_with_vowel { "an" } else { "a" })
}
