//! Pairs, triples, quads and fish are one rule: if the free variables of k disjoint
//! exactly-one rows all lie in k other rows, the rest of those is 0.

use super::pattern::Pattern;
use crate::solve::{Compiled, Conflict, State, ones};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Cells that hold only so many values.
    Naked,
    /// Values that go in only so many cells.
    Hidden,
    /// Rows in which a value goes in only so many columns, or the other way round.
    Fish,
}

/// Two families of packs that cross like the rows and columns of a table: variable `j` of
/// `bases[i]` is variable `i` of `covers[j]`.
pub(super) struct Crossing {
    pub kind: Kind,
    pub bases: Vec<usize>,
    pub covers: Vec<usize>,
}

pub(crate) struct Crossings(Vec<Crossing>);

/// Some of a crossing's bases, and the equally many covers that they lie in, one bit each.
#[derive(Clone, Copy)]
pub(super) struct Subset<'a> {
    pub crossing: &'a Crossing,
    pub bases: u32,
    pub covers: u32,
}

impl Crossings {
    pub fn new(compiled: &Compiled) -> Self {
        let (model, size) = (&compiled.model, compiled.model.size);
        let mut pack_of = vec![0; model.rows.len()];
        compiled.matrix.pack_rows.iter().enumerate().for_each(|(pack, &row)| pack_of[row] = pack);
        let mut crossings = Vec::new();
        let mut add = |kinds: [Kind; 2], one: Vec<usize>, other: Vec<usize>| {
            crossings.push(Crossing { kind: kinds[0], bases: one.clone(), covers: other.clone() });
            crossings.push(Crossing { kind: kinds[1], bases: other, covers: one });
        };
        for unit in &model.units {
            let cells = unit.cells.iter().map(|cell| model.board.index(*cell)).collect();
            add([Kind::Naked, Kind::Hidden], cells, pack_of[unit.first_row..][..size].to_vec());
        }
        // A fish lies within one grid.
        let grids = (0..model.board.corners().len()).map(|grid| 2 * size * grid);
        for (rows, value) in grids.flat_map(|rows| (0..size).map(move |value| (rows, value))) {
            let lines = |first: usize| {
                model.units[first..][..size]
                    .iter()
                    .map(|unit| pack_of[unit.first_row + value])
                    .collect()
            };
            add([Kind::Fish; 2], lines(rows), lines(rows + size));
        }
        crossings.sort_by_key(|crossing| crossing.kind as u8);
        Self(crossings)
    }

    /// The easiest subset of two or three that rules something out.
    pub(super) fn simplest(&self, state: &State) -> Option<Subset<'_>> {
        let (houses, fish) =
            self.0.split_at(self.0.partition_point(|each| each.kind != Kind::Fish));
        first::<2>(houses, state)
            .or_else(|| first::<3>(houses, state))
            .or_else(|| first::<2>(fish, state))
            .or_else(|| first::<3>(fish, state))
    }

    /// A quad or else a jellyfish.
    pub(super) fn of_four(&self, state: &State) -> Option<Subset<'_>> {
        first::<4>(&self.0, state)
    }
}

fn first<'a, const COUNT: usize>(crossings: &'a [Crossing], state: &State) -> Option<Subset<'a>> {
    crossings.iter().find_map(|crossing| crossing.find::<COUNT>(state))
}

impl Crossing {
    fn find<const COUNT: usize>(&self, state: &State) -> Option<Subset<'_>> {
        let (mut short, mut length, mut open) = ([(0, 0); 32], 0, 0);
        for (place, &pack) in self.bases.iter().enumerate() {
            short[length] = (1 << place, state.live(pack));
            open += usize::from(state.is_open(pack));
            length += usize::from(state.is_open(pack) & has_at_most(state.live(pack), COUNT));
        }
        // With few rows open, the others make a smaller subset that rules out the same.
        if open < 2 * COUNT || length < COUNT {
            return None;
        }
        self.extend::<COUNT>(
            Subset { crossing: self, bases: 0, covers: 0 },
            COUNT,
            &short[..length],
            state,
        )
    }

    /// Adds `missing` of the `short` bases, each given with its covers, to part of a subset.
    fn extend<'a, const COUNT: usize>(
        &'a self,
        part: Subset<'a>,
        missing: usize,
        short: &[(u32, u32)],
        state: &State,
    ) -> Option<Subset<'a>> {
        for (place, (base, covers)) in short[..short.len() + 1 - missing].iter().enumerate() {
            let larger = Subset { bases: part.bases | base, covers: part.covers | covers, ..part };
            if !has_at_most(larger.covers, COUNT) {
                continue;
            }
            let found = match missing {
                1 => larger.rules_out_any(state).then_some(larger),
                _ => self.extend::<COUNT>(larger, missing - 1, &short[place + 1..], state),
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }
}

/// Faster than `count_ones` on targets that have no popcount instruction.
fn has_at_most(bits: u32, count: usize) -> bool {
    (0..count).fold(bits, |bits, _| bits & bits.wrapping_sub(1)) == 0
}

impl Subset<'_> {
    pub fn apply(&self, state: &mut State) -> Result<(), Conflict> {
        ones(self.covers)
            .try_for_each(|cover| state.forbid_all(self.crossing.covers[cover], !self.bases))
    }

    fn rules_out_any(&self, state: &State) -> bool {
        ones(self.covers).any(|cover| state.live(self.crossing.covers[cover]) & !self.bases != 0)
    }

    pub fn premises(&self) -> Vec<usize> {
        ones(self.bases).map(|base| self.crossing.bases[base]).collect()
    }

    pub fn pattern(&self) -> Pattern {
        let by_size = match self.crossing.kind {
            Kind::Naked => [Pattern::NakedPair, Pattern::NakedTriple, Pattern::NakedQuad],
            Kind::Hidden => [Pattern::HiddenPair, Pattern::HiddenTriple, Pattern::HiddenQuad],
            Kind::Fish => [Pattern::XWing, Pattern::Swordfish, Pattern::Jellyfish],
        };
        by_size[self.bases.count_ones() as usize - 2]
    }
}
