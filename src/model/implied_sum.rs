//! A sum that no rule states, and how it follows from those that do.

use std::fmt;

use super::row::Subject;
use crate::puzzle::{Cell, Kind, Rulebook, listed};

/// The values of `added`, less those of `taken`, come to `total`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Equation {
    pub added: Vec<Cell>,
    pub taken: Vec<Cell>,
    pub total: i64,
}

/// The difference between some houses and some cages.
#[derive(Clone, Debug)]
pub(crate) struct ImpliedSum {
    pub equation: Equation,
    pub houses: Vec<Subject>,
    /// Each one's first cell and its total.
    pub cages: Vec<(Cell, i64)>,
}

impl ImpliedSum {
    /// The houses and the cages that it comes from.
    pub fn sources(&self, book: &Rulebook) -> Vec<Subject> {
        let cages = self.cages.iter().filter_map(|(first, _)| {
            book.rules.iter().position(|rule| rule.kind == Kind::Cage && rule.cells.contains(first))
        });
        self.houses.iter().copied().chain(cages.map(Subject::Rule)).collect()
    }

    /// Where it comes from, in words.
    pub fn derivation(&self, book: &Rulebook) -> String {
        let name = |subject: &Subject| match *subject {
            Subject::House(house) => house.to_string(),
            Subject::Rule(index) => book.rules[index].to_string(),
            _ => "a house".into(),
        };
        let houses = listed(self.houses.iter().map(name), "and");
        let of_houses = self.houses.len() * book.size() * (book.size() + 1) / 2;
        let cells = listed(self.cages.iter().map(|(first, _)| first), "and");
        let of_cages: i64 = self.cages.iter().map(|(_, total)| total).sum();
        let cages = match self.cages.len() {
            0 => return format!("that is the sum of {houses}"),
            1 => "cage",
            _ => "cages",
        };
        format!(
            "that sum is the difference between {houses}, worth {of_houses}, and the {cages} at {cells}, worth {of_cages}"
        )
    }
}

impl fmt::Display for ImpliedSum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Equation { added, taken, total } = &self.equation;
        let added = Vec::from_iter(added.iter().map(Cell::to_string)).join(" + ");
        let taken = String::from_iter(taken.iter().map(|cell| format!(" - {cell}")));
        write!(
            f,
            "the implied sum {}{taken} = {total}",
            if added.is_empty() { "0" } else { &added }
        )
    }
}
