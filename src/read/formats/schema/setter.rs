//! Other programs' rules that we have no kind for, in terms of the four general kinds.

use std::{hash::Hash, sync::Arc};

use crate::puzzle::{self, Automaton, Cell, Digits, General, Kind, Relation, Rule};
pub(crate) use crate::puzzle::{LARGEST_CLUE, STRAIGHT, Step, distinct};
use crate::read::error::{Done, Fault, must_be, printable};

const LONGEST_NAME: usize = 40;

/// The one way to add a format's rules to a puzzle.
pub(crate) type Setter<'a> = puzzle::Setter<'a, Fault>;

/// A rule of the general kind that `general` spells out.
pub(crate) fn general_rule(name: &str, cells: &[Cell], general: General) -> Rule {
    let kind = match general {
        General::Sum { .. } => Kind::Sum,
        General::Table(_) => Kind::Table,
        General::Count { .. } => Kind::Count,
        General::Automaton(_) => Kind::Automaton,
    };
    let name = String::from_iter(printable(name.trim()).chars().take(LONGEST_NAME));
    let name = Some(name).filter(|name| !name.is_empty());
    Rule { name, general: Some(general), ..Rule::new(kind, cells.into()) }
}

pub(super) fn too_many_states() -> String {
    let limit = Automaton::MOST_STATES;
    format!("its automaton is past the limit of {limit} states; split the rule into simpler ones")
}

impl Setter<'_> {
    pub fn sum(&mut self, name: &str, cells: &[Cell], weights: Vec<i64>, bound: i64) -> Done {
        if weights.len() != cells.len() {
            return Err("a sum must have a weight for each cell".into());
        }
        self.push(general_rule(
            name,
            cells,
            General::Sum { weights, relation: Relation::Equal, bound },
        ))
    }

    /// Every two cells that share an edge.
    pub fn edges(&self) -> Vec<(Cell, Cell)> {
        let edge = |cell: Cell, step| Some((cell, cell.step(step, self.size)?));
        Cell::all(self.size)
            .flat_map(|cell| [edge(cell, (0, 1)), edge(cell, (1, 0))])
            .flatten()
            .collect()
    }

    pub fn table(&mut self, name: &str, a: Cell, b: Cell, allows: impl Fn(u8, u8) -> bool) -> Done {
        let allowed =
            self.all().iter().map(|first| self.all().filter(|second| allows(first, second)));
        self.push(general_rule(name, &[a, b], General::Table(allowed.collect())))
    }

    pub fn count(
        &mut self,
        name: &str,
        cells: &[Cell],
        digits: Digits,
        times: impl IntoIterator<Item = usize>,
    ) -> Done {
        let times = times.into_iter().take_while(|&count| count <= cells.len()).collect();
        self.push(general_rule(name, cells, General::Count { digits, times }))
    }

    pub fn same_digits(&mut self, cells: &[Cell], others: &[Cell]) -> Done {
        self.all().iter().map(Digits::one).try_for_each(|digits| {
            let rule =
                general_rule("same values", cells, General::Count { digits, times: Vec::new() });
            self.push(Rule { partners: others.into(), ..rule })
        })
    }

    /// Each group adds up to the same as the first.
    pub fn same_sums(&mut self, name: &str, groups: &[Vec<Cell>]) -> Done {
        groups.iter().skip(1).try_for_each(|group| {
            let weights = [vec![1; groups[0].len()], vec![-1; group.len()]].concat();
            self.sum(name, &[groups[0].as_slice(), group].concat(), weights, 0)
        })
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
        self.push(general_rule(name, cells, General::Automaton(Arc::new(automaton))))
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
        clue.as_bytes().chunks(2).try_for_each(|pair| match *pair {
            [count @ b'0'..=b'9', digit @ b'1'..=b'9'] if self.all().contains(digit - b'0') => {
                let (count, digit) = (usize::from(count - b'0'), Digits::one(digit - b'0'));
                self.count("look-and-say cage", cells, digit, [count])
            }
            _ => Err(must_be(clue, "pairs of a count and a digit")),
        })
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
