//! The few forms that variant rules take, each as rows.
//!
//! Wherever it can, a form says "at most one of these" or "exactly one of these": presolve and
//! search draw the most from such rows.

use std::collections::BTreeSet;

use super::{Choice, MAX_OPTIONS, Model, Row, Sense, Subject, Var, classic};
use crate::limits::Budget;
use crate::puzzle::{Cell, Clue, Digits, listed};

/// Adds rows to a model on behalf of one rule.
pub(super) struct Forms<'a> {
    pub model: &'a mut Model,
    pub subject: Subject,
    /// When this runs out, no more rows are added, and the model is thrown away.
    pub budget: Budget<'a>,
}

impl Forms<'_> {
    fn has_room_for(&mut self, terms: usize) -> bool {
        self.budget.spend(terms).is_ok()
    }

    pub fn push(&mut self, row: Row) {
        if self.has_room_for(row.terms.len()) {
            self.model.rows.push(row);
        }
    }

    pub fn all(&self) -> Digits {
        Digits::all(self.model.size)
    }

    pub fn cell(&self, cell: Cell) -> Choice {
        self.model.cell(cell)
    }

    /// New variables, of which `meaning` says what each stands for.
    pub fn choice(&mut self, options: usize, meaning: impl Fn(u8) -> String) -> Choice {
        let choice = self.model.add_choice(options, self.subject);
        self.model.name_options(choice, meaning);
        choice
    }

    pub fn count(&mut self, vars: impl IntoIterator<Item = Var>, sense: Sense, bound: i64) {
        self.push(Row::count(vars, sense, bound, self.subject));
    }

    /// The variables that put any of `digits` in any of `cells`.
    pub fn places(&self, cells: &[Cell], digits: Digits) -> Vec<Var> {
        cells.iter().flat_map(|&cell| self.cell(cell).among(digits)).collect()
    }

    /// The cell holds one of `digits`.
    pub fn allow(&mut self, cell: Cell, digits: Digits) {
        self.count(self.cell(cell).among(digits), Sense::Equal, 1);
    }

    /// These do not all happen, each being that a choice falls among some options.
    pub fn forbid(&mut self, events: &[(Choice, Digits)]) {
        if events.iter().all(|(_, options)| !options.is_empty()) && self.has_room_for(0) {
            let vars = events.iter().flat_map(|&(choice, options)| choice.among(options));
            self.count(vars, Sense::AtMost, events.len() as i64 - 1);
        }
    }

    /// No value repeats in the cells.
    pub fn distinct(&mut self, cells: &[Cell]) {
        if cells.len() > self.model.size {
            return self.impossible();
        }
        if cells.len() == self.model.size && self.has_room_for(cells.len().pow(2)) {
            let mut cells = cells.to_vec();
            cells.sort_unstable();
            return classic::each_value_once(self.model, cells, self.subject);
        }
        self.note_distinct(cells);
        for value in self.all().iter().filter(|_| cells.len() > 1) {
            let places = self.places(cells, Digits::one(value));
            self.push(Row::count(places, Sense::AtMost, 1, self.subject).about(value));
        }
    }

    /// Records that the cells differ, which tightens the bounds of any sum over them.
    fn note_distinct(&mut self, cells: &[Cell]) {
        let cells = BTreeSet::from_iter(cells.iter().copied());
        self.model.distinct.push(Vec::from_iter(cells));
    }

    /// The values of `a` and `b`, in that order, satisfy `allowed`.
    pub fn relate(&mut self, a: Choice, b: Choice, allowed: impl Fn(u8, u8) -> bool) {
        if !self.has_room_for(0) {
            return;
        }
        let barred_in_b =
            |here: Digits| b.options().filter(|w| here.iter().all(|v| !allowed(v, w)));
        let barred_in_a =
            |there: Digits| a.options().filter(|v| there.iter().all(|w| !allowed(v, w)));
        // Each value's barred partners, with every other value that bars all of them too.
        let from_a = a.options().iter().map(|v| barred_in_b(Digits::one(v)));
        let from_b = b.options().iter().map(|w| barred_in_a(Digits::one(w)));
        let clashes: BTreeSet<_> = from_a
            .map(|there| (barred_in_a(there), there))
            .chain(from_b.map(|here| (here, barred_in_b(here))))
            .collect();
        for (here, there) in clashes {
            self.forbid(&[(a, here), (b, there)]);
        }
    }

    /// The cells hold the values of one of `sets`, each once.
    pub fn one_of_sets(&mut self, cells: &[Cell], sets: &[Digits]) {
        if sets.is_empty() {
            return self.impossible();
        }
        self.note_distinct(cells);
        let chosen = self.choice(sets.len(), |set| {
            format!("its cells hold {}", listed(sets[usize::from(set) - 1].iter(), "and"))
        });
        for value in self.all().iter() {
            // Either one cell holds the value, or the chosen set lacks it.
            let lacking =
                chosen.options().filter(|set| !sets[usize::from(set) - 1].contains(value));
            let vars =
                self.places(cells, Digits::one(value)).into_iter().chain(chosen.among(lacking));
            self.push(Row::exactly_one(vars, self.subject).about(value));
        }
    }

    /// The cells differ and add up to `total`.
    pub fn cage(&mut self, cells: &[Cell], total: i64) {
        match sets_with_sum(self.all(), cells.len(), total) {
            Some(sets) => self.one_of_sets(cells, &sets),
            None => self.distinct(cells),
        }
        // The sets imply this row, but it tells propagation which cell can take which value.
        self.sum(cells.iter().map(|&cell| (cell, 1)), total);
    }

    /// The values of the cells, each times its weight, add up to `total`.
    pub fn sum(&mut self, weights: impl IntoIterator<Item = (Cell, i64)>, total: i64) {
        let terms = self.value_terms(weights);
        self.push(Row::new(terms, Sense::Equal, total, self.subject));
    }

    /// Two groups of cells have the same sum.
    pub fn balance(&mut self, left: &[Cell], right: &[Cell]) {
        let left = left.iter().map(|&cell| (cell, 1));
        self.sum(left.chain(right.iter().map(|&cell| (cell, -1))), 0);
    }

    /// If all the events happen, `cells`, which differ and come from `digits`, add up to `total`.
    pub fn sum_if(
        &mut self,
        events: &[(Choice, Digits)],
        cells: &[Cell],
        digits: Digits,
        total: i64,
    ) {
        let sets = sets_with_sum(digits, cells.len(), total);
        if sets.as_ref().is_some_and(Vec::is_empty) {
            return self.forbid(events);
        }
        // The sum alone is weak in the relaxation, so also bar the values that are in no set.
        if let Some(sets) = sets {
            let unused = sets.iter().fold(digits, |unused, &set| unused - set);
            for &cell in cells {
                self.forbid(&[events, &[(self.cell(cell), unused)]].concat());
            }
        }
        let weights = Vec::from_iter(cells.iter().map(|&cell| (cell, 1)));
        self.sum_when(events, &weights, total, sum_range(self.all(), cells.len()));
    }

    /// If all the events happen, a weighted sum that lies between `least` and `most` is `total`.
    pub fn sum_when(
        &mut self,
        events: &[(Choice, Digits)],
        weights: &[(Cell, i64)],
        total: i64,
        (least, most): (i64, i64),
    ) {
        // Each event that does not happen loosens the row by all that it could need.
        for (sense, slack) in [(Sense::AtMost, most - total), (Sense::AtLeast, least - total)] {
            let switches = events.iter().flat_map(|&(choice, options)| choice.among(options));
            let mut terms = self.value_terms(weights.iter().copied());
            terms.extend(switches.map(|var| (var, slack)));
            if slack != 0 {
                let bound = total + slack * events.len() as i64;
                self.push(Row::new(terms, sense, bound, self.subject));
            }
        }
    }

    pub fn value_terms(&self, weights: impl IntoIterator<Item = (Cell, i64)>) -> Vec<(Var, i64)> {
        self.model
            .terms(weights.into_iter().map(|(cell, weight)| (Clue { cell, value: 0 }, weight)))
    }

    pub fn impossible(&mut self) {
        self.count([], Sense::Equal, 1);
    }
}

/// The least and the most that `count` different digits can add up to.
fn sum_range(digits: Digits, count: usize) -> (i64, i64) {
    let values = digits.iter().map(i64::from);
    let most = values.clone().skip(digits.len().saturating_sub(count)).sum();
    (values.take(count).sum(), most)
}

/// The sets of `count` digits that add up to `total`, or `None` if they are too many for a choice.
fn sets_with_sum(digits: Digits, count: usize, total: i64) -> Option<Vec<Digits>> {
    let (least, most) = sum_range(digits, count);
    if count > digits.len() || total < least || total > most {
        return Some(Vec::new());
    }
    let Some(lowest) = digits.iter().next().filter(|_| count > 0) else {
        return Some(vec![Digits::default()]);
    };
    let rest = digits - Digits::one(lowest);
    let with_lowest = sets_with_sum(rest, count - 1, total - i64::from(lowest))?;
    let mut sets: Vec<_> =
        with_lowest.iter().map(|set| set.iter().chain([lowest]).collect()).collect();
    sets.extend(sets_with_sum(rest, count, total)?);
    (sets.len() <= MAX_OPTIONS).then_some(sets)
}
