//! The unavoidable sets that have been found. Orbits and sets are both known by their numbers.
//!
//! The table is held twice, as bits: for each set its orbits, and for each orbit its sets. The first
//! serves to compare sets, and the second finds in one pass those that some clues miss.

use crate::solve::bitset::{WORD, contains, insert, members};

pub(super) struct Family {
    /// The words that one set takes.
    width: usize,
    /// The sets, one after another.
    rows: Vec<u64>,
    sizes: Vec<u16>,
    /// For each orbit, a bit for each set that has it.
    columns: Vec<Vec<u64>>,
}

impl Family {
    pub fn new(orbits: usize) -> Self {
        Self {
            width: orbits.div_ceil(WORD).max(1),
            rows: Vec::new(),
            sizes: Vec::new(),
            columns: vec![Vec::new(); orbits],
        }
    }

    pub fn len(&self) -> usize {
        self.sizes.len()
    }

    /// Adds a set, and returns its number.
    pub fn add(&mut self, orbits: &[usize]) -> usize {
        let set = self.len();
        if set.is_multiple_of(WORD) {
            self.columns.iter_mut().for_each(|column| column.push(0));
        }
        for &orbit in orbits {
            insert(&mut self.columns[orbit], set);
        }
        self.rows.extend(self.as_bits(orbits));
        self.sizes.push(orbits.len() as u16);
        set
    }

    /// Some orbits, in the form that [`bits`](Self::bits) has.
    pub fn as_bits(&self, orbits: &[usize]) -> Vec<u64> {
        let mut bits = vec![0; self.width];
        for &orbit in orbits {
            insert(&mut bits, orbit);
        }
        bits
    }

    /// A bit for each orbit of a set.
    #[inline]
    pub fn bits(&self, set: usize) -> &[u64] {
        &self.rows[set * self.width..][..self.width]
    }

    pub fn members(&self, set: usize) -> Vec<usize> {
        members(self.bits(set))
    }

    #[inline]
    pub fn has(&self, set: usize, orbit: usize) -> bool {
        contains(&self.columns[orbit], set)
    }

    /// The sets that have none of these orbits, the smallest first.
    pub fn missed_by(&self, orbits: &[usize]) -> Vec<usize> {
        let mut missed = vec![u64::MAX; self.len().div_ceil(WORD)];
        for &orbit in orbits {
            for (word, met) in missed.iter_mut().zip(&self.columns[orbit]) {
                *word &= !met;
            }
        }
        let mut sets = members(&missed);
        sets.retain(|&set| set < self.len());
        sets.sort_by_key(|&set| self.sizes[set]);
        sets
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_missed_sets_come_smallest_first() {
        let mut family = Family::new(81);
        for set in [&[0, 1, 80][..], &[2, 70], &[1, 2], &[64]] {
            family.add(set);
        }
        assert_eq!(family.missed_by(&[]), [3, 1, 2, 0]);
        assert_eq!(family.missed_by(&[70, 64]), [2, 0]);
        assert_eq!(family.members(0), [0, 1, 80]);
    }
}
