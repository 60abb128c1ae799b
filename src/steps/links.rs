//! Chains of strong links, measured for every candidate at once. The rating needs only their lengths.
//!
//! A *strong link* is an open row with two live variables: if one is 0, the other is 1. If a
//! candidate is true, it rules its rivals out, and each strong link of a rival then forces a further
//! candidate. A candidate that so comes to force one of its own rivals is false.

use crate::limits::{Deadline, GaveUp};
use crate::model::Var;
use crate::solve::State;
use crate::solve::bitset::{self, WORD};

/// Which rows a chain may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Through {
    /// Houses alone, so that it keeps to one value.
    OneValue,
    /// Its strong links are cells with two values.
    Cells,
    Anything,
}

/// A set of candidates for each candidate, as bits. Candidates are known by their places in a list.
#[derive(Clone, PartialEq)]
struct Table {
    width: usize,
    bits: Vec<u64>,
}

impl Table {
    fn of(lists: &[Vec<usize>]) -> Self {
        let width = lists.len().div_ceil(WORD);
        let mut bits = vec![0; width * lists.len()];
        for (place, list) in lists.iter().enumerate() {
            for &other in list {
                bitset::insert(&mut bits[place * width..], other);
            }
        }
        Self { width, bits }
    }

    fn row(&self, place: usize) -> &[u64] {
        &self.bits[place * self.width..][..self.width]
    }

    /// What each candidate forces with one more link.
    fn extended(&self, forced: &[Vec<usize>]) -> Self {
        let mut longer = self.clone();
        for (row, next) in longer.bits.chunks_mut(self.width).zip(forced) {
            for &other in next {
                row.iter_mut().zip(self.row(other)).for_each(|(word, more)| *word |= more);
            }
        }
        longer
    }

    fn meets(&self, other: &Self, place: usize) -> bool {
        bitset::intersects(self.row(place), other.row(place))
    }
}

/// Every candidate that a chain of up to `most` strong links refutes.
pub(super) fn refuted(
    state: &State,
    through: Through,
    most: usize,
    deadline: &Deadline,
) -> Result<Vec<Var>, GaveUp> {
    let graph = Graph::new(state, through);
    let mut reached = Table::of(&graph.forced);
    for _ in 1..most {
        deadline.check()?;
        let longer = reached.extended(&graph.forced);
        if longer == reached {
            break;
        }
        reached = longer;
    }
    let rivals = Table::of(&graph.rivals);
    let places = (0..graph.vars.len()).filter(|&place| reached.meets(&rivals, place));
    Ok(places.map(|place| graph.vars[place]).collect())
}

struct Graph {
    vars: Vec<Var>,
    /// For each candidate, those that it rules out, and those that it forces through one strong link.
    rivals: Vec<Vec<usize>>,
    forced: Vec<Vec<usize>>,
}

impl Graph {
    fn new(state: &State, through: Through) -> Self {
        let matrix = state.matrix;
        let open = |packs: std::ops::Range<usize>| packs.filter(|&pack| state.is_open(pack));
        let candidates =
            open(0..matrix.choices).flat_map(|cell| matrix.vars(cell, state.live(cell)));
        let vars = Vec::from_iter(candidates);
        let mut rivals = vec![Vec::new(); vars.len()];
        let mut partners = vec![Vec::new(); vars.len()];
        let first_pack = if through == Through::OneValue { matrix.choices } else { 0 };
        for pack in open(first_pack..matrix.exact_packs) {
            let members = matrix.vars(pack, state.live(pack));
            let places = Vec::from_iter(members.filter_map(|var| vars.binary_search(&var).ok()));
            for &place in &places {
                rivals[place].extend(places.iter().filter(|&&other| other != place));
            }
            if let [one, other] = places[..]
                && (through != Through::Cells || pack < matrix.choices)
            {
                partners[one].push(other);
                partners[other].push(one);
            }
        }
        let mut forced = Vec::new();
        for (place, own_rivals) in rivals.iter().enumerate() {
            let next = own_rivals.iter().flat_map(|&rival| &partners[rival]);
            forced.push(next.copied().filter(|&other| other != place).collect());
        }
        Self { vars, rivals, forced }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::position::{Position, classic};

    #[test]
    fn an_xy_wing_is_three_links_through_cells() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_values(1, 1, &[1, 2]);
        position.keep_values(1, 5, &[1, 3]);
        position.keep_values(5, 1, &[2, 3]);
        let find = |through, most| {
            position.names(refuted(&position.state, through, most, &Deadline::default()).unwrap())
        };
        assert_eq!(find(Through::Cells, 3), "r5c5=3");
        assert_eq!(find(Through::Cells, 2), "");
        assert_eq!(find(Through::OneValue, 9), "");
    }
}
