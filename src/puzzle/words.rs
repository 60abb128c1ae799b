//! A puzzle's rules in sentences, for a player.

use super::{Cell, Clue, Form, General, Kind, Puzzle, Rule, Rulebook, is_connected, listed};

/// Where SudokuPad draws a rule otherwise than our pictures do: our words, and those for a link.
const LINK_WORDS: [(&str, &str); 2] =
    [("marked min", "with chevrons that point in"), ("marked max", "with chevrons that point out")];

impl Puzzle {
    /// All the rules, as a link tells them to its player.
    pub(crate) fn link_rules(&self) -> String {
        let book = &self.rulebook;
        let opening = match book.regions {
            None => "Normal Sudoku rules apply.",
            Some(_) => "Each row and each column holds every digit once.",
        };
        // A player can erase small digits, and would take them for notes.
        let limits =
            self.restrictions().filter(|&(cell, _)| self.clues.filled_value(cell).is_none());
        let limits =
            limits.map(|(cell, values)| format!("{cell} must be {}.", listed(values.iter(), "or")));
        let sentences = [opening.into()].into_iter().chain(book.sentences()).chain(book.notes());
        let text = Vec::from_iter(sentences.chain(limits)).join(" ");
        LINK_WORDS.iter().fold(text, |text, (ours, theirs)| text.replace(ours, theirs))
    }
}

impl Rule {
    /// Whether it is drawn as one mark at the middle of its cells, and they do not meet there.
    pub fn is_mark_astray(&self) -> bool {
        match (self.kind.form(), self.kind, self.distinct_cells().as_slice()) {
            (Form::Pair, _, &[a, b]) => !a.shares_an_edge(b),
            (_, Kind::Quadruple, &[a, _, _, d]) => {
                let is_inside = |cell: &Cell| (a.x..=d.x).contains(&cell.x);
                (d.y, d.x) != (a.y + 1, a.x + 1) || !self.cells.iter().all(is_inside)
            }
            (_, kind, _) => kind == Kind::Quadruple,
        }
    }
}

impl Rulebook {
    /// What a player must be told beyond the classic rules. Empty for a classic puzzle.
    pub fn sentences(&self) -> Vec<String> {
        let mut clauses = Vec::new();
        if !self.board.is_one_grid() {
            let (count, size) = (self.board.corners().len(), self.size());
            clauses.push(format!(
                "each of the {count} overlapping {size}×{size} grids obeys the usual rules"
            ));
        }
        match &self.regions {
            Some(regions) if regions.iter().all(Option::is_none) => {
                clauses.push("there are no boxes".into())
            }
            Some(_) => clauses.push("each outlined region holds every digit once".into()),
            None => {}
        }
        // Rules that say the same of different cells share a sentence.
        let mut told: Vec<(String, Vec<String>)> = Vec::new();
        for rule in &self.rules {
            let (clause, place) = clause(rule, self);
            match told.iter_mut().find(|(known, _)| *known == clause) {
                Some((_, places)) => places.extend(place),
                None => told.push((clause, Vec::from_iter(place))),
            }
        }
        let with_places = |(clause, places): (String, Vec<String>)| {
            if places.is_empty() { clause } else { format!("{clause}: {}", places.join("; ")) }
        };
        clauses.extend(told.into_iter().map(with_places));
        let is_cell_name = |clause: &str| matches!(clause.as_bytes(), [b'r', b'0'..=b'9', ..]);
        let sentence = |mut clause: String| {
            if !is_cell_name(&clause) {
                clause.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
            }
            clause + "."
        };
        clauses.into_iter().map(sentence).collect()
    }

    /// A sentence for each rule whose drawing does not show which cells it is about.
    pub fn notes(&self) -> Vec<String> {
        let is_shaded = |rule: &Rule| [Kind::ExtraRegion, Kind::Clone].contains(&rule.kind);
        let runs_into_another = |rule: &Rule| {
            let mut others = self.rules.iter().filter(|&other| other != rule && is_shaded(other));
            others.any(|other| {
                let mut cells = other.cells.iter().chain(&other.partners);
                cells.any(|&a| rule.cells.iter().any(|&b| a == b || a.shares_an_edge(b)))
            })
        };
        let jumps =
            |pair: &[Cell]| pair[0].y.abs_diff(pair[1].y).max(pair[0].x.abs_diff(pair[1].x)) > 1;
        let note = |rule: &Rule| {
            let is_unclear = match rule.kind {
                Kind::Clone => {
                    let (cells, partners) = (spaced(&rule.cells), spaced(&rule.partners));
                    return Some(format!("The clone of {cells} is {partners}."));
                }
                Kind::ExtraRegion => !is_connected(&rule.cells) || runs_into_another(rule),
                Kind::Cage => !is_connected(&rule.cells),
                kind if kind.form() == Form::Lines => rule.cells.windows(2).any(jumps),
                _ => rule.is_mark_astray(),
            };
            let numbers = Vec::from_iter(
                rule.value.into_iter().chain(rule.digits.iter().map(|&digit| digit.into())),
            );
            let of = if numbers.is_empty() {
                String::new()
            } else {
                format!(" of {}", listed(numbers, "and"))
            };
            is_unclear.then(|| format!("One {}{of} is on {}.", rule.name(), spaced(&rule.cells)))
        };
        self.rules.iter().filter_map(note).collect()
    }
}

fn spaced(cells: &[Cell]) -> String {
    Vec::from_iter(cells.iter().map(Cell::to_string)).join(" ")
}

/// Whether every rule of a kind has this value.
fn are_all(book: &Rulebook, kind: Kind, value: u32) -> bool {
    book.rules.iter().all(|rule| rule.kind != kind || rule.value == Some(value))
}

/// What a rule says and, if it is not drawn, of which cells.
fn clause(rule: &Rule, book: &Rulebook) -> (String, Option<String>) {
    let size = book.size();
    let (meaning, value) = (rule.kind.meaning(), rule.value.unwrap_or(0));
    let Some(general) = &rule.general else {
        return match rule.kind {
            Kind::Whispers | Kind::Lockout => {
                // Lines of one kind look alike, whatever their values.
                let differs = |other: &Rule| other.kind == rule.kind && other.value != rule.value;
                (
                    format!("{meaning} {value}"),
                    book.rules.iter().any(differs).then(|| spaced(&rule.cells)),
                )
            }
            Kind::Difference if are_all(book, rule.kind, 1) => {
                ("digits at a white dot differ by 1".into(), None)
            }
            Kind::Ratio if are_all(book, rule.kind, 2) => {
                ("at a black dot, one digit is double the other".into(), None)
            }
            Kind::Lunchbox => (format!("{meaning} {value}"), Some(spaced(&rule.cells))),
            _ => (meaning.into(), None),
        };
    };
    let what = match general {
        General::Sum { weights, relation, bound } => {
            let term = |(Clue { cell, value }, &weight): (Clue, &i64)| {
                let cell = if value == 0 { cell.to_string() } else { format!("[{cell}={value}]") };
                let factor =
                    if weight.abs() == 1 { String::new() } else { format!("{}·", weight.abs()) };
                format!("{} {factor}{cell} ", if weight < 0 { '-' } else { '+' })
            };
            let terms = String::from_iter(rule.summands().zip(weights).map(term));
            return (
                format!("{}{} {bound}", terms.trim_start_matches("+ "), relation.sign()),
                None,
            );
        }
        General::Table(allowed) => {
            let pairs = |wanted: bool| {
                let all = (1..).zip(allowed).flat_map(|(a, seconds)| {
                    (1..=size as u8).map(move |b| (a, b, seconds.contains(b)))
                });
                Vec::from_iter(
                    all.filter(|pair| pair.2 == wanted)
                        .map(|(a, b, _): (u8, _, _)| format!("{a}-{b}")),
                )
            };
            let (yes, no) = (pairs(true), pairs(false));
            let (verb, shorter) = if yes.len() <= no.len() { ("one", yes) } else { ("none", no) };
            format!("two cells hold {verb} of the pairs {}", shorter.join(" "))
        }
        General::Count { digits, .. } if !rule.partners.is_empty() => {
            let place = format!("{} as in {}", spaced(&rule.cells), spaced(&rule.partners));
            return (format!("as many cells hold {} in", listed(digits.iter(), "or")), Some(place));
        }
        General::Count { digits, times } => {
            format!(
                "the number of cells that hold {} is {}",
                listed(digits.iter(), "or"),
                listed(times, "or")
            )
        }
        General::Automaton(automaton) => match &automaton.pattern {
            Some(pattern) => format!("the digits match the pattern {pattern}"),
            None => "the digits are accepted by its automaton".into(),
        },
    };
    let clause =
        rule.name.as_ref().map_or_else(|| what.clone(), |name| format!("{name}, in which {what}"));
    (clause, Some(spaced(&rule.cells)))
}
