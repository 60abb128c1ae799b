//! Pairs, triples, quads and fish, which are all one rule.
//!
//! Take k exactly-one rows that share no variable, the *bases*, whose live variables all lie in k
//! other rows, the *covers*. Invariant: the bases hold k ones between them, and the covers have room
//! for only k. So every variable of a cover that is in no base is 0.
//!
//! | Pattern | Bases | Covers | What is ruled out |
//! | --- | --- | --- | --- |
//! | Naked pair | r1c1 and r1c5, each {1,2} | 1 and 2 in row 1 | 1 and 2 in the rest of row 1 |
//! | Hidden pair | 1 and 2 in row 1 | r1c1 and r1c5 | The other values of those cells |
//! | X-wing | 5 in rows 1 and 4 | 5 in columns 1 and 5 | 5 in the rest of those columns |
//!
//! The bases are a tight set in the sense of Hall, "On Representatives of Subsets" (1935).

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

/// All the crossings of a model, sorted by kind.
pub(crate) struct Crossings(Vec<Crossing>);

/// Some of a crossing's bases, and the equally many covers that they lie in, one bit each.
#[derive(Clone, Copy)]
pub(super) struct Subset<'a> {
    pub crossing: &'a Crossing,
    pub bases: u32,
    pub covers: u32,
}

/// An open base with few enough live variables to be in a subset.
#[derive(Clone, Copy)]
struct ShortBase {
    /// Its own bit among the crossing's bases.
    bit: u32,
    /// The covers that its live variables lie in.
    covers: u32,
}

impl Crossings {
    pub fn new(compiled: &Compiled) -> Self {
        let model = &compiled.model;
        let size = model.size;
        let mut pack_of_row = vec![0; model.rows.len()];
        for (pack, &row) in compiled.matrix.pack_rows.iter().enumerate() {
            pack_of_row[row] = pack;
        }
        let mut crossings = Self(Vec::new());
        // In each house, the cells cross the values.
        for unit in &model.units {
            let cells = Vec::from_iter(unit.cells.iter().map(|cell| model.board.index(*cell)));
            let values = &pack_of_row[unit.first_row..][..size];
            crossings.add(Kind::Naked, &cells, values);
            crossings.add(Kind::Hidden, values, &cells);
        }
        // For each value, a grid's rows cross its columns. The units start with those of each
        // grid in turn.
        for grid in 0..model.board.corners().len() {
            let lines = &model.units[2 * size * grid..][..2 * size];
            for value in 0..size {
                let packs =
                    Vec::from_iter(lines.iter().map(|line| pack_of_row[line.first_row + value]));
                let (rows, columns) = packs.split_at(size);
                crossings.add(Kind::Fish, rows, columns);
                crossings.add(Kind::Fish, columns, rows);
            }
        }
        crossings.0.sort_by_key(|crossing| crossing.kind as u8);
        crossings
    }

    fn add(&mut self, kind: Kind, bases: &[usize], covers: &[usize]) {
        self.0.push(Crossing { kind, bases: bases.to_vec(), covers: covers.to_vec() });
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

    /// The first subset of one kind, of 2, 3 or 4 bases, that rules something out.
    pub(super) fn of_kind(&self, kind: Kind, count: usize, state: &State) -> Option<Subset<'_>> {
        let crossings = self.all_of(kind);
        match count {
            2 => first::<2>(crossings, state),
            3 => first::<3>(crossings, state),
            _ => first::<4>(crossings, state),
        }
    }

    /// For each house, the packs that place its values.
    pub(super) fn values_of_houses(&self) -> impl Iterator<Item = &[usize]> {
        self.all_of(Kind::Hidden).iter().map(|crossing| &crossing.bases[..])
    }

    fn all_of(&self, kind: Kind) -> &[Crossing] {
        let start = self.0.partition_point(|each| (each.kind as u8) < kind as u8);
        let end = self.0.partition_point(|each| each.kind as u8 <= kind as u8);
        &self.0[start..end]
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
    /// The first subset of `COUNT` bases that rules something out.
    fn find<const COUNT: usize>(&self, state: &State) -> Option<Subset<'_>> {
        let mut short = [ShortBase { bit: 0, covers: 0 }; u32::BITS as usize];
        let mut short_count = 0;
        let mut open_count = 0;
        // To spare a branch, every base is written to the next free place. Only a short one is
        // counted, and so kept.
        for (place, &pack) in self.bases.iter().enumerate() {
            let is_open = state.is_open(pack);
            let is_short = is_open & has_at_most(state.live(pack), COUNT);
            short[short_count] = ShortBase { bit: 1 << place, covers: state.live(pack) };
            open_count += if is_open { 1 } else { 0 };
            short_count += if is_short { 1 } else { 0 };
        }
        // The open rows outside a subset make a subset of the opposite crossing, which rules out
        // the same. If that one is smaller, it has been looked for already.
        if open_count < 2 * COUNT || short_count < COUNT {
            return None;
        }
        let empty = Subset { crossing: self, bases: 0, covers: 0 };
        self.extend::<COUNT>(empty, COUNT, &short[..short_count], state)
    }

    /// Tries each way to add `missing` of the `short` bases to part of a subset.
    fn extend<'a, const COUNT: usize>(
        &'a self,
        part: Subset<'a>,
        missing: usize,
        short: &[ShortBase],
        state: &State,
    ) -> Option<Subset<'a>> {
        // The next base must leave enough after it for the others that are missing.
        for (place, base) in short[..short.len() + 1 - missing].iter().enumerate() {
            let larger =
                Subset { bases: part.bases | base.bit, covers: part.covers | base.covers, ..part };
            if !has_at_most(larger.covers, COUNT) {
                continue;
            }
            if missing > 1 {
                let found = self.extend::<COUNT>(larger, missing - 1, &short[place + 1..], state);
                if found.is_some() {
                    return found;
                }
            } else if larger.rules_out_any(state) {
                return Some(larger);
            }
        }
        None
    }
}

/// Whether at most `count` bits are set. Clearing the lowest bit that many times is faster than
/// `count_ones` on targets that have no popcount instruction.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::position::{Position, classic};

    #[test]
    fn a_naked_pair_clears_its_values_from_the_rest_of_the_row() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_values(1, 1, &[1, 2]);
        position.keep_values(1, 5, &[1, 2]);
        let crossings = Crossings::new(&compiled);
        let pair = crossings.simplest(&position.state).unwrap();
        assert_eq!(pair.pattern(), Pattern::NakedPair);
        let mut after = position.state.clone();
        assert!(pair.apply(&mut after).is_ok());
        let expected = [2, 3, 4, 6, 7, 8, 9].map(|column| format!("r1c{column}=1 r1c{column}=2"));
        assert_eq!(position.lost_in(&after), expected.join(" "));
        assert!(crossings.simplest(&after).is_none());
    }

    #[test]
    fn an_x_wing_clears_its_value_from_the_rest_of_two_columns() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_places(5, 1, &[1, 5]);
        position.keep_places(5, 4, &[1, 5]);
        let crossings = Crossings::new(&compiled);
        let fish = crossings.simplest(&position.state).unwrap();
        assert_eq!(fish.pattern(), Pattern::XWing);
        let mut after = position.state.clone();
        assert!(fish.apply(&mut after).is_ok());
        let expected = [2, 3, 5, 6, 7, 8, 9].map(|row| format!("r{row}c1=5 r{row}c5=5"));
        assert_eq!(position.lost_in(&after), expected.join(" "));
    }
}
