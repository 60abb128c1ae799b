//! The puzzles that `show --distinct` has printed, in about 50 bytes each.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;

use sudoku_lp::Fingerprint;

use crate::frontend::text::plain;

#[derive(Default)]
pub struct Seen {
    /// A tree, because a hash table needs three times its size while it grows.
    first_places: BTreeMap<Fingerprint, Place>,
    sources: Vec<Arc<str>>,
}

#[derive(Clone, Copy)]
struct Place {
    /// Its place among the sources.
    source: u32,
    line: u32,
}

impl Seen {
    /// Notes a puzzle. If it repeats an earlier one, this says where that is.
    pub fn note(&mut self, puzzle: Fingerprint, source: &Arc<str>, line: usize) -> Option<String> {
        if self.sources.last() != Some(source) {
            self.sources.push(Arc::clone(source));
        }
        let here = Place {
            source: u32::try_from(self.sources.len() - 1).unwrap_or(u32::MAX),
            line: u32::try_from(line).unwrap_or(u32::MAX),
        };
        match self.first_places.entry(puzzle) {
            Entry::Vacant(slot) => {
                slot.insert(here);
                None
            }
            Entry::Occupied(first) => {
                let Place { source, line } = *first.get();
                if source == here.source {
                    return Some(format!("line {line}"));
                }
                Some(format!("line {line} of {}", plain(&self.sources[source as usize])))
            }
        }
    }
}
