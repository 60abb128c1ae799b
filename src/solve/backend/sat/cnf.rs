//! Rows as clauses, in conjunctive normal form.
//!
//! "Exactly one" is a clause, and a clause for each pair (the pairwise encoding). Any other row
//! is a decision diagram with a layer for each choice that it touches.
//!
//! So a + b + c = 1 becomes (¬a ∨ ¬b), (¬a ∨ ¬c), (¬b ∨ ¬c) and (a ∨ b ∨ c).

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use super::diagram::{self, Edge};
use crate::limits::{Budget, Deadline, GaveUp};
use crate::model::{Model, Program, Row};

/// A variable counted from 1, or its negation, as in DIMACS.
type Literal = i32;

/// In millions: about a gigabyte in the solver. Only long sums on the largest grids come near it.
const MOST_LITERALS: usize = 30;
/// Above this, the pairs of an "at most one" row outnumber the clauses of its diagram.
const LONGEST_PAIRWISE: usize = 64;

/// The literal that says that a program's column is 1.
pub(super) fn literal(column: usize) -> Literal {
    column as Literal + 1
}

/// Each amount that one choice can add to a row, with the options that give it.
type Layer = BTreeMap<i64, Vec<Literal>>;

/// The first variables are a program's columns. Those after them belong to the diagrams.
pub(crate) struct Cnf {
    variables: Literal,
    /// The clauses one after another, each ended by 0.
    literals: Vec<Literal>,
    /// The variable that stands for "one of these", which rows can share.
    disjunctions: HashMap<Vec<Literal>, Literal>,
}

impl Cnf {
    pub fn new(program: &Program, model: &Model, deadline: &Deadline) -> Result<Self, GaveUp> {
        let variables = program.columns.len() as Literal;
        let mut cnf = Self { variables, literals: Vec::new(), disjunctions: HashMap::new() };
        let mut budget = Budget::new(MOST_LITERALS, "literals as clauses", deadline);
        for row in &program.rows {
            cnf.add_row(row, program, model, &mut budget)?;
        }
        Ok(cnf)
    }

    pub fn variables(&self) -> Literal {
        self.variables
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[Literal]> {
        self.literals.split_inclusive(|&end| end == 0).map(|clause| &clause[..clause.len() - 1])
    }

    fn add_row(
        &mut self,
        row: &Row,
        program: &Program,
        model: &Model,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        let allowed = row.allowed();
        let start = self.literals.len();
        let literals =
            Vec::from_iter(row.terms.iter().map(|&(var, _)| literal(program.column(var))));
        let needs_all = !row.is_weighted() && *allowed.start() == literals.len() as i64;
        if needs_all {
            for literal in literals {
                self.add([literal]);
            }
        } else if row.is_packing() && literals.len() <= LONGEST_PAIRWISE {
            self.at_most_one(&literals);
            if !allowed.contains(&0) {
                self.add(literals);
            }
        } else {
            return self.add_sum(&layers(row, program, model), &allowed, budget);
        }
        budget.spend(self.literals.len() - start)
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        self.literals.extend(clause);
        self.literals.push(0);
    }

    /// A new variable.
    fn fresh(&mut self) -> Literal {
        self.variables += 1;
        self.variables
    }

    fn at_most_one(&mut self, literals: &[Literal]) {
        for (place, &second) in literals.iter().enumerate() {
            for &first in &literals[..place] {
                self.add([-first, -second]);
            }
        }
    }

    /// `premise` makes one of `literals` true.
    fn imply(&mut self, premise: Literal, mut literals: Vec<Literal>) {
        literals.sort_unstable();
        literals.dedup();
        self.add([-premise].into_iter().chain(literals));
    }

    /// A literal that is true exactly when one of `literals` is.
    fn any(&mut self, literals: &[Literal]) -> Literal {
        if let [only] = literals {
            return *only;
        }
        if let Some(&known) = self.disjunctions.get(literals) {
            return known;
        }
        let any = self.fresh();
        self.imply(any, literals.to_vec());
        for &literal in literals {
            self.add([-literal, any]);
        }
        self.disjunctions.insert(literals.to_vec(), any);
        any
    }

    /// Adds the clauses that keep the total of the layers within `allowed`.
    fn add_sum(
        &mut self,
        layers: &[Layer],
        allowed: &RangeInclusive<i64>,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        if layers.is_empty() && allowed.contains(&0) {
            return Ok(());
        }
        let amounts =
            Vec::from_iter(layers.iter().map(|layer| Vec::from_iter(layer.keys().copied())));
        // For each layer and amount, the literal that says that the layer adds that amount.
        let mut takes = Vec::new();
        for layer in layers {
            takes.push(Vec::from_iter(layer.values().map(|options| self.any(options))));
        }
        if fails_only_at_its_most(&amounts, allowed) {
            self.add(takes.iter().map(|layer| -layer[layer.len() - 1]));
            return budget.spend(takes.len());
        }
        let diagram = diagram::edges(&amounts, allowed, budget)?;
        if diagram.first().is_none_or(Vec::is_empty) {
            // The row cannot hold, which is what the empty clause says.
            self.add([]);
            return Ok(());
        }
        let root = self.fresh();
        self.add([root]);
        let mut nodes = BTreeMap::from([(0, root)]);
        for (edges, takes) in diagram.iter().zip(&takes) {
            let start = self.literals.len();
            nodes = self.add_layer(&nodes, edges, takes);
            budget.spend(self.literals.len() - start)?;
        }
        Ok(())
    }

    /// Adds the clauses for one layer's edges, and returns the variables of the next layer's nodes. A
    /// node's variable is true when the path goes through it.
    fn add_layer(
        &mut self,
        nodes: &BTreeMap<usize, Literal>,
        edges: &[Edge],
        takes: &[Literal],
    ) -> BTreeMap<usize, Literal> {
        let mut next = BTreeMap::new();
        // For each node and amount, the nodes that it needs before it and after it. Stating both
        // lets unit propagation run both ways along the diagram.
        let mut before = BTreeMap::from_iter(takes.iter().map(|&take| (take, Vec::new())));
        let mut after = before.clone();
        let mut ways_out = BTreeMap::<_, Vec<_>>::new();
        for edge in edges {
            let (from, take) = (nodes[&edge.from], takes[edge.amount]);
            let to = *next.entry(edge.to).or_insert_with(|| self.fresh());
            self.add([-from, -take, to]);
            ways_out.entry(from).or_default().push(take);
            before.entry(take).or_default().push(from);
            before.entry(to).or_default().push(from);
            after.entry(take).or_default().push(to);
            after.entry(from).or_default().push(to);
        }
        for (&from, ways) in &ways_out {
            for take in takes.iter().filter(|take| !ways.contains(take)) {
                self.add([-from, -take]);
            }
        }
        for (premise, supports) in before.into_iter().chain(after).chain(ways_out) {
            self.imply(premise, supports);
        }
        next
    }
}

/// A row's terms by choice. An option that the row leaves out adds 0.
fn layers(row: &Row, program: &Program, model: &Model) -> Vec<Layer> {
    let mut layers = Vec::new();
    for terms in row.terms.chunk_by(|a, b| model.choice_of(a.0) == model.choice_of(b.0)) {
        let options = &model.rows[model.choice_rows[model.choice_of(terms[0].0)]].terms;
        let mut layer = Layer::new();
        for (option, _) in options {
            if let Ok(column) = program.columns.binary_search(option) {
                let weight = terms.iter().find(|(var, _)| var == option).map_or(0, |term| term.1);
                layer.entry(weight).or_default().push(literal(column));
            }
        }
        layers.push(layer);
    }
    // Wide layers go first: a switch that turns the row off then ends its paths at once.
    layers.sort_by_key(|layer| Reverse(width(layer)));
    layers
}

/// How far a layer's largest amount is from its smallest.
fn width(layer: &Layer) -> i64 {
    match (layer.first_key_value(), layer.last_key_value()) {
        (Some((least, _)), Some((most, _))) => most - least,
        _ => 0,
    }
}

/// Whether the row says only "not all of these", which is one clause.
fn fails_only_at_its_most(layers: &[Vec<i64>], allowed: &RangeInclusive<i64>) -> bool {
    let least: i64 = layers.iter().map(|amounts| amounts[0]).sum();
    let most: i64 = layers.iter().map(|amounts| amounts[amounts.len() - 1]).sum();
    let holds_one_step_down = |amounts: &Vec<i64>| match amounts[..] {
        [.., second, top] => allowed.contains(&(most - top + second)),
        _ => true,
    };
    allowed.contains(&least) && !allowed.contains(&most) && layers.iter().all(holds_one_step_down)
}
