//! Adds other programs' rules to a puzzle: as one of ours where there is one, and otherwise in
//! terms of the four general kinds.

use std::{collections::BTreeSet, hash::Hash, sync::Arc};

use serde_json::{Value, json};

use super::general::{self, too_many_states};
use super::rules;
use crate::puzzle::{Automaton, Cell, Digits, General, Kind, Puzzle, Relation, Rule};
use crate::read::error::{Fault, quoted};

/// Far more than a grid can hold. It stops a short text from repeating rules without end.
const MOST_RULES: usize = 20_000;
const MOST_STATES: usize = 20_000;

pub(crate) type Done = Result<(), Fault>;

pub(crate) struct Setter<'a> {
    pub puzzle: &'a mut Puzzle,
    pub size: usize,
    states: usize,
}

pub(crate) fn names(cells: &[Cell]) -> Value {
    cells.iter().map(Cell::to_string).collect()
}

/// Each cell once, at its first place.
pub(crate) fn distinct(cells: &[Cell]) -> Vec<Cell> {
    let mut seen = BTreeSet::new();
    cells.iter().copied().filter(|&cell| seen.insert(cell)).collect()
}

impl<'a> Setter<'a> {
    pub fn new(puzzle: &'a mut Puzzle) -> Self {
        Self { size: puzzle.size(), puzzle, states: 0 }
    }

    pub fn finish(self) -> Done {
        Ok(rules::finish(&mut self.puzzle.rulebook)?)
    }

    pub fn all(&self) -> Digits {
        Digits::all(self.size)
    }

    fn push(&mut self, rule: Rule) -> Done {
        self.puzzle.rulebook.rules.push(rule);
        self.check_count()
    }

    fn check_count(&self) -> Done {
        if self.puzzle.rulebook.rules.len() > MOST_RULES || self.states > MOST_STATES {
            let cause = format!(
                "it is past the limit of {MOST_RULES} rules, or of {MOST_STATES} states in all its automata"
            );
            return Err(Fault::too_large(cause));
        }
        Ok(())
    }

    pub fn flag(&mut self, kind: Kind) -> Done {
        self.push(Rule::new(kind, Vec::new()))
    }

    /// One entry as our JSON has it, with all the checks that JSON gets.
    pub fn entry(&mut self, kind: Kind, entry: Value) -> Done {
        rules::add(kind.key(), &json!([entry]), &mut self.puzzle.rulebook)?;
        self.check_count()
    }

    pub fn group(&mut self, kind: Kind, cells: &[Cell], value: Option<usize>) -> Done {
        self.entry(kind, json!({"cells": names(cells), "value": value}))
    }

    pub fn line(&mut self, kind: Kind, cells: &[Cell], value: Option<usize>) -> Done {
        self.entry(kind, json!({"lines": [names(cells)], "value": value}))
    }

    /// `shaft` starts with a cell of the bulb.
    pub fn arrow(&mut self, bulb: &[Cell], shaft: &[Cell]) -> Done {
        self.entry(Kind::Arrow, json!({"cells": names(bulb), "lines": [names(shaft)]}))
    }

    pub fn dot(&mut self, kind: Kind, a: Cell, b: Cell, value: usize) -> Done {
        let value = match (kind, value) {
            (Kind::Xv, 10) => json!("X"),
            (Kind::Xv, 5) => json!("V"),
            _ => json!(value),
        };
        self.entry(kind, json!({"cells": names(&[a, b]), "value": value}))
    }

    /// The four cells whose top left is `corner`.
    pub fn square(&self, corner: Cell) -> Option<Vec<Cell>> {
        [(0, 0), (0, 1), (1, 0), (1, 1)]
            .into_iter()
            .map(|step| corner.step(step, self.size))
            .collect()
    }

    pub fn quadruple(&mut self, corner: Option<Cell>, digits: Value) -> Done {
        let cells = corner
            .and_then(|corner| self.square(corner))
            .ok_or("a quadruple lies on the edge of the grid")?;
        self.entry(Kind::Quadruple, json!({"cells": names(&cells), "values": digits}))
    }

    /// The cells from `first` to the edge, in steps.
    pub fn ray(&self, first: Cell, step: (i8, i8)) -> Vec<Cell> {
        std::iter::successors(Some(first), |cell| cell.step(step, self.size)).collect()
    }

    /// A clue that stands one step before `first`, and looks on in such steps.
    pub fn outside(&mut self, kind: Kind, first: Cell, step: (i8, i8), value: usize) -> Done {
        let place = format!("R{}C{}", first.row() as i8 - step.0, first.column() as i8 - step.1);
        self.entry(
            kind,
            json!({"cell": place, "cells": names(&self.ray(first, step)), "value": value}),
        )
    }

    /// Every two cells that share an edge.
    pub fn edges(&self) -> Vec<(Cell, Cell)> {
        let size = self.size;
        Cell::all(size)
            .flat_map(|a| {
                [(0, 1), (1, 0)].into_iter().filter_map(move |step| Some((a, a.step(step, size)?)))
            })
            .collect()
    }

    fn general(&mut self, kind: Kind, name: &str, cells: &[Cell], general: General) -> Done {
        if cells.is_empty() {
            return Err(format!("the {name} has no cells; give it some").into());
        }
        self.push(Rule {
            general: Some(general),
            name: general::name(name),
            ..Rule::new(kind, cells.to_vec())
        })
    }

    pub fn table(&mut self, name: &str, a: Cell, b: Cell, allows: impl Fn(u8, u8) -> bool) -> Done {
        let allowed =
            self.all().iter().map(|first| self.all().filter(|second| allows(first, second)));
        self.general(Kind::Table, name, &[a, b], General::Table(allowed.collect()))
    }

    pub fn count(
        &mut self,
        name: &str,
        cells: &[Cell],
        digits: Digits,
        times: impl IntoIterator<Item = usize>,
    ) -> Done {
        let times = times.into_iter().take_while(|&count| count <= cells.len()).collect();
        self.general(Kind::Count, name, cells, General::Count { digits, times })
    }

    pub fn same_digits(&mut self, cells: &[Cell], others: &[Cell]) -> Done {
        for value in self.all().iter() {
            let entry = json!({"name": "same values", "cells": names(cells), "digits": [value], "asOftenAs": names(others)});
            self.entry(Kind::Count, entry)?;
        }
        Ok(())
    }

    /// Each group adds up to the same as the first.
    pub fn same_sums(&mut self, name: &str, groups: &[Vec<Cell>]) -> Done {
        for group in groups.iter().skip(1) {
            let weights = [vec![1; groups[0].len()], vec![-1; group.len()]].concat();
            let sum = General::Sum { weights, relation: Relation::Equal, bound: 0 };
            self.general(Kind::Sum, name, &[groups[0].as_slice(), group].concat(), sum)?;
        }
        Ok(())
    }

    pub fn automaton<S: Clone + Eq + Hash>(
        &mut self,
        (name, cells): (&str, &[Cell]),
        start: S,
        step: impl Fn(&S, u8) -> Option<S>,
        accepts: impl Fn(&S) -> bool,
    ) -> Done {
        let automaton = Automaton::explore((self.size, cells.len()), start, step, accepts);
        let automaton = automaton
            .ok_or_else(|| Fault::too_large(format!("for the {name}, {}", too_many_states())))?;
        self.states += automaton.next.len();
        self.general(Kind::Automaton, name, cells, General::Automaton(Arc::new(automaton)))
    }

    /// Each 2×2 has a digit of each class.
    pub fn classes_in_squares(&mut self, name: &str, classes: &[Digits]) -> Done {
        for square in Vec::from_iter(Cell::all(self.size).filter_map(|corner| self.square(corner)))
        {
            classes.iter().try_for_each(|&class| self.count(name, &square, class, 1..))?;
        }
        Ok(())
    }

    /// As many cells in a row as there are classes have a digit of each.
    pub fn classes_in_turn(&mut self, name: &str, cells: &[Cell], classes: &[Digits]) -> Done {
        // A line too short to have every class still has no digit from outside them.
        let within = self.all().filter(|value| classes.iter().any(|class| class.contains(value)));
        if cells.len() < classes.len() && within != self.all() {
            self.count(name, cells, within, [cells.len()])?;
        }
        for window in cells.windows(cells.len().min(classes.len()).max(1)) {
            let least = usize::from(window.len() == classes.len());
            classes.iter().try_for_each(|&class| self.count(name, window, class, least..=1))?;
        }
        Ok(())
    }

    /// A digit is in the cells as often as its value, or not at all.
    pub fn counting_circles(&mut self, cells: &[Cell]) -> Done {
        self.all().iter().try_for_each(|value| {
            self.count("counting circles", cells, Digits::one(value), [0, value.into()])
        })
    }

    /// The clue is pairs of a count and a digit.
    pub fn look_and_say(&mut self, cells: &[Cell], clue: &str) -> Done {
        for pair in clue.as_bytes().chunks(2) {
            match *pair {
                [count @ b'0'..=b'9', digit @ b'1'..=b'9']
                    if usize::from(digit - b'0') <= self.size =>
                {
                    self.count(
                        "look-and-say cage",
                        cells,
                        Digits::one(digit - b'0'),
                        [usize::from(count - b'0')],
                    )?;
                }
                _ => {
                    return Err(format!(
                        "the look-and-say clue {} must be pairs of a count and a digit",
                        quoted(clue)
                    )
                    .into());
                }
            }
        }
        Ok(())
    }

    /// The first digit says at which place the clue stands. The state is the steps still to go.
    pub fn numbered_room(&mut self, cells: &[Cell], clue: usize) -> Done {
        let step = |left: &Option<u8>, value: u8| match left.unwrap_or(value) {
            0 => Some(Some(0)),
            1 => (usize::from(value) == clue).then_some(Some(0)),
            more => Some(Some(more - 1)),
        };
        self.automaton((&format!("numbered room of {clue}"), cells), None, step, |&left| {
            left == Some(0)
        })
    }
}
