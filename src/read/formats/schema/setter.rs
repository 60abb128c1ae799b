//! The one way to add a format's rules to a puzzle. Each is checked as it comes, and one that we
//! have no kind for is put in terms of the four general kinds.

use std::{collections::BTreeSet, hash::Hash, sync::Arc};

use crate::puzzle::{Automaton, Cell, Digits, Form, General, Kind, Number, Puzzle, Relation, Rule};
use crate::read::error::{Done, Fault, must_be, printable};

/// Above any sum that a grid can have, and low enough for a solver's floating point.
pub(crate) const LARGEST_CLUE: usize = 1_000_000;
const LONGEST_BULB: usize = 6;
const LONGEST_NAME: usize = 40;
/// How many rules may lie on the average cell. It bounds the size of the model.
const RULES_PER_CELL: usize = 48;
/// Each arc of an automaton is a variable of the model, and each state a line of JSON.
const MOST_ARCS: usize = 150_000;
const MOST_STATES: usize = 16_384;
/// Unrolling takes a step for each state at each cell.
const MOST_STEPS: usize = 1 << 20;

/// How far down and how far to the right.
pub(crate) type Step = (i8, i8);

/// The steps along a row or a column.
pub(crate) const STRAIGHT: [Step; 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

pub(crate) struct Setter<'a> {
    pub puzzle: &'a mut Puzzle,
    pub size: usize,
    load: Load,
}

/// What the rules so far would put into a model.
#[derive(Default)]
struct Load {
    cells: usize,
    states: usize,
    steps: usize,
    arcs: usize,
}

impl Load {
    /// Refuses a rule that would make the model too large to build or to write down.
    fn add(&mut self, rule: &Rule, cells: usize) -> Result<(), String> {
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

/// Each cell once, at its first place.
pub(crate) fn distinct(cells: &[Cell]) -> Vec<Cell> {
    let mut seen = BTreeSet::new();
    cells.iter().copied().filter(|&cell| seen.insert(cell)).collect()
}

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

impl<'a> Setter<'a> {
    pub fn new(puzzle: &'a mut Puzzle) -> Self {
        Self { size: puzzle.size(), puzzle, load: Load::default() }
    }

    /// Puts the rules in one order, whatever the order in which they came.
    pub fn finish(self) {
        self.puzzle.rulebook.rules.sort_by_key(|rule| rule.kind as u8);
        self.puzzle.rulebook.rules.dedup();
    }

    pub fn all(&self) -> Digits {
        Digits::all(self.size)
    }

    /// Adds a rule, if it has the cells that its kind needs. A line of one cell demands nothing.
    pub fn push(&mut self, rule: Rule) -> Done {
        let (length, is_distinct) = (rule.cells.len(), distinct(&rule.cells) == rule.cells);
        let cause = match rule.kind.form() {
            Form::Lines if length < 2 => return Ok(()),
            Form::Pair if length != 2 || !is_distinct => "`cells` must be two different cells",
            Form::Cells if !is_distinct => "a cell is listed twice; list each once",
            Form::Cells | Form::General if length == 0 => "a rule has no cells; give it some",
            Form::Cells if rule.kind == Kind::Clone && rule.partners.len() != length => {
                "`cells` and `cloneCells` must be equally long"
            }
            _ => {
                self.load.add(&rule, self.puzzle.board().cell_count())?;
                self.puzzle.rulebook.rules.push(rule);
                return Ok(());
            }
        };
        Err(cause.into())
    }

    pub fn flag(&mut self, kind: Kind) -> Done {
        self.add(kind, &[], None)
    }

    /// A rule that is only its cells and its number.
    pub fn add(&mut self, kind: Kind, cells: &[Cell], value: Option<usize>) -> Done {
        self.push(Rule { value: self.clue(kind, value)?, ..Rule::new(kind, cells.into()) })
    }

    /// A rule's number, or its default. A cage's sum of 0 is none.
    pub fn clue(&self, kind: Kind, value: Option<usize>) -> Result<Option<u32>, String> {
        match (value, kind.number()) {
            (None, Number::Default(of)) => Ok(Some(of(self.size) as u32)),
            (Some(0), _) if kind == Kind::Cage => Ok(None),
            (Some(value), _) if value > LARGEST_CLUE => {
                Err(format!("the value `{value}` must be a whole number up to {LARGEST_CLUE}"))
            }
            (Some(value), _) if kind == Kind::Xv && ![5, 10].contains(&value) => {
                Err(format!("the value `{value}` must be 10 for an X, or 5 for a V"))
            }
            _ => Ok(value.map(|value| value as u32)),
        }
    }

    /// `shaft` starts with a cell of the bulb.
    pub fn arrow(&mut self, bulb: &[Cell], shaft: &[Cell]) -> Done {
        if !(1..=LONGEST_BULB).contains(&bulb.len()) {
            return Err(
                format!("the bulb is empty, or past the limit of {LONGEST_BULB} cells").into()
            );
        }
        let mut partners = bulb.to_vec();
        partners.sort_unstable();
        self.push(Rule { partners, ..Rule::new(Kind::Arrow, shaft.into()) })
    }

    /// The four cells whose top left is `corner`.
    fn square(&self, corner: Cell) -> Option<Vec<Cell>> {
        let steps = [(0, 0), (0, 1), (1, 0), (1, 1)];
        steps.into_iter().map(|step| corner.step(step, self.size)).collect()
    }

    pub fn quadruple(&mut self, corner: Option<Cell>, digits: Vec<u8>) -> Done {
        let cells = corner.and_then(|corner| self.square(corner));
        let cells = cells.ok_or("a quadruple lies on the edge of the grid")?;
        self.push(Rule { digits, ..Rule::new(Kind::Quadruple, cells) })
    }

    /// The cells from `first` to the edge, in steps.
    pub fn ray(&self, first: Cell, step: Step) -> Vec<Cell> {
        std::iter::successors(Some(first), |cell| cell.step(step, self.size)).collect()
    }

    /// A clue that stands one step before `first`, and looks on in such steps.
    pub fn outside(&mut self, kind: Kind, first: Cell, step: Step, value: Option<usize>) -> Done {
        let (back, value) = ((-step.0, -step.1), self.clue(kind, value)?);
        if first.step(back, self.size).is_some() {
            return Err(format!(
                "the clue for {first} must lie just outside the grid, and look into it"
            )
            .into());
        }
        self.push(Rule { value, outside: Some(back), ..Rule::new(kind, self.ray(first, step)) })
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
