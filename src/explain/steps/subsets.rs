//! Pairs, triples, X-wings and swordfish are one rule: if the free variables of k disjoint
//! exactly-one rows all lie in k other rows, the rest of those is 0.

use super::Difficulty;
use crate::solve::{Compiled, Conflict, State, ones};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pattern {
    /// Cells that hold only so many values.
    Naked,
    /// Values that go in only so many cells.
    Hidden,
    /// Rows in which a value goes in only so many columns, or the other way round.
    Fish,
}

/// Two families of packs that cross like the rows and columns of a table: variable `j` of
/// `bases[i]` is variable `i` of `covers[j]`.
pub(super) struct Sheet {
    pub pattern: Pattern,
    pub bases: Vec<usize>,
    pub covers: Vec<usize>,
}

pub(crate) struct Sheets(Vec<Sheet>);

/// Some of a sheet's bases, and the equally many covers that they lie in, one bit each.
pub(super) struct Subset<'a> {
    pub sheet: &'a Sheet,
    pub bases: u32,
    pub covers: u32,
}

impl Sheets {
    pub fn new(compiled: &Compiled) -> Self {
        let (model, size) = (&compiled.model, compiled.model.size);
        let mut pack_of = vec![0; model.rows.len()];
        compiled.matrix.pack_rows.iter().enumerate().for_each(|(pack, &row)| pack_of[row] = pack);
        let mut sheets = Vec::new();
        let mut add = |patterns: [Pattern; 2], one: Vec<usize>, other: Vec<usize>| {
            sheets.push(Sheet { pattern: patterns[0], bases: one.clone(), covers: other.clone() });
            sheets.push(Sheet { pattern: patterns[1], bases: other, covers: one });
        };
        for unit in &model.units {
            let cells = unit.cells.iter().map(|cell| cell.index(size)).collect();
            add(
                [Pattern::Naked, Pattern::Hidden],
                cells,
                pack_of[unit.first_row..][..size].to_vec(),
            );
        }
        for value in 0..size {
            let lines = |first: usize| {
                model.units[first..][..size]
                    .iter()
                    .map(|unit| pack_of[unit.first_row + value])
                    .collect()
            };
            add([Pattern::Fish; 2], lines(0), lines(size));
        }
        sheets.sort_by_key(|sheet| sheet.pattern as u8);
        Self(sheets)
    }

    /// The easiest subset that rules something out.
    pub(super) fn simplest(&self, state: &State) -> Option<Subset<'_>> {
        let (houses, fish) =
            self.0.split_at(self.0.partition_point(|sheet| sheet.pattern != Pattern::Fish));
        let order = [(houses, 2), (houses, 3), (fish, 2), (fish, 3)];
        order
            .into_iter()
            .find_map(|(sheets, count)| sheets.iter().find_map(|sheet| sheet.find(state, count)))
    }
}

impl Sheet {
    fn find(&self, state: &State, count: u32) -> Option<Subset<'_>> {
        let is_short = |&pack: &usize| {
            u32::from(state.is_open(pack) & (state.live(pack).count_ones() <= count))
        };
        let short = self
            .bases
            .iter()
            .enumerate()
            .fold(0, |bits, (place, pack)| bits | is_short(pack) << place);
        self.grow(state, count, short, 0, 0)
    }

    /// Adds bases from `spare` until there are `count` of them.
    fn grow(
        &self,
        state: &State,
        count: u32,
        spare: u32,
        bases: u32,
        covers: u32,
    ) -> Option<Subset<'_>> {
        if covers.count_ones() > count || (bases | spare).count_ones() < count {
            return None;
        }
        if bases.count_ones() == count {
            let is_useful = covers.count_ones() == count
                && ones(covers).any(|cover| state.live(self.covers[cover]) & !bases != 0);
            return is_useful.then_some(Subset { sheet: self, bases, covers });
        }
        ones(spare).find_map(|base| {
            self.grow(
                state,
                count,
                spare & (!1 << base),
                bases | 1 << base,
                covers | state.live(self.bases[base]),
            )
        })
    }
}

impl Subset<'_> {
    pub fn apply(&self, state: &mut State) -> Result<(), Conflict> {
        ones(self.covers)
            .try_for_each(|cover| state.forbid_all(self.sheet.covers[cover], !self.bases))
    }

    pub fn difficulty(&self) -> Difficulty {
        if self.sheet.pattern != Pattern::Fish && self.bases.count_ones() == 2 {
            Difficulty::Medium
        } else {
            Difficulty::Hard
        }
    }

    pub fn technique(&self) -> &'static str {
        match (self.sheet.pattern, self.bases.count_ones()) {
            (Pattern::Naked, 2) => "naked pair",
            (Pattern::Naked, _) => "naked triple",
            (Pattern::Hidden, 2) => "hidden pair",
            (Pattern::Hidden, _) => "hidden triple",
            (Pattern::Fish, 2) => "x-wing",
            (Pattern::Fish, _) => "swordfish",
        }
    }
}
