//! What each candidate would rule out, row by row. These are the weak links of an alternating chain.

use std::ops::{Range, RangeInclusive};

use crate::limits::{Deadline, GaveUp};
use crate::model::{Origin, Subject, Var};
use crate::solve::{Compiled, State};

/// One exactly-one row of a chain.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub pack: usize,
    /// The variables of the pack that the link before, or the target, rules out.
    pub from: u32,
    /// The variables that this leaves, of which one must be true.
    pub to: u32,
}

/// What an exactly-one row is to a player. Rows are sorted by this, so that those which a family
/// allows stand together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A cell with so many candidates.
    Cell(u8),
    /// The places of this value in a house.
    Places(u8),
    Other,
}

impl Kind {
    pub const MOST_VALUES: u8 = 25;
    const COUNT: usize = 3 + Self::MOST_VALUES as usize;

    /// Its place in the order of kinds. No chain goes through a larger cell, so that counts as other.
    fn number(self) -> usize {
        match self {
            Self::Cell(2) => 0,
            Self::Cell(3) => 1,
            Self::Places(value) => 1 + usize::from(value),
            Self::Cell(_) | Self::Other => Self::COUNT - 1,
        }
    }

    fn of(pack: usize, state: &State, compiled: &Compiled) -> Self {
        match compiled.origin(pack) {
            Origin { subject: Subject::Cell(_), .. } => {
                Self::Cell(state.live(pack).count_ones() as u8)
            }
            Origin { subject: Subject::House(_), value: Some(value) } => Self::Places(value),
            _ => Self::Other,
        }
    }
}

/// For each free variable, the exactly-one rows in which it rules something out. Each is given as the
/// link that would follow from the variable.
pub(super) struct WeakLinks {
    /// The kind of each exactly-one row.
    pub kinds: Vec<Kind>,
    /// The links of one variable after another, and those of each by kind.
    links: Vec<Link>,
    /// Where the links of each variable and kind start, and then where the last end.
    starts: Vec<u32>,
}

impl WeakLinks {
    pub fn new(state: &State, compiled: &Compiled, deadline: &Deadline) -> Result<Self, GaveUp> {
        let packs = 0..state.matrix.exact_packs;
        let kinds = Vec::from_iter(packs.map(|pack| Kind::of(pack, state, compiled)));
        let mut ruled_out = vec![0; kinds.len()];
        let mut all = Self { kinds, links: Vec::new(), starts: vec![0] };
        all.starts.reserve(compiled.model.variables * Kind::COUNT);
        for var in (0..compiled.model.variables).map(Var::new) {
            let start = all.links.len();
            if state.value(var).is_none() {
                deadline.check()?;
                all.add_links(var, state, &mut ruled_out);
            }
            all.sort_from(start);
        }
        Ok(all)
    }

    /// `ruled_out` is room for the variables of each row that are ruled out. It is left all 0.
    fn add_links(&mut self, var: Var, state: &State, ruled_out: &mut [u32]) {
        let (matrix, start) = (state.matrix, self.links.len());
        for own in matrix.occurrences.of(var.index()) {
            let pack = own.pack as usize;
            for rival in matrix.vars(pack, state.live(pack) & !own.bits) {
                for place in matrix.occurrences.of(rival.index()) {
                    let Some(bits) = ruled_out.get_mut(place.pack as usize) else { continue };
                    if *bits == 0 {
                        self.links.push(Link { pack: place.pack as usize, from: 0, to: 0 });
                    }
                    *bits |= place.bits;
                }
            }
        }
        for link in &mut self.links[start..] {
            link.from = std::mem::take(&mut ruled_out[link.pack]);
            link.to = state.live(link.pack) & !link.from;
        }
    }

    /// Sorts the last variable's links by kind, and notes where each kind ends.
    fn sort_from(&mut self, start: usize) {
        let links = &mut self.links[start..];
        links.sort_unstable_by_key(|link| (self.kinds[link.pack].number(), link.pack));
        let mut counts = [0; Kind::COUNT];
        for link in links {
            counts[self.kinds[link.pack].number()] += 1;
        }
        let mut end = start as u32;
        self.starts.extend(counts.map(|count| {
            end += count;
            end
        }));
    }

    /// All the links of a variable.
    pub fn of(&self, var: Var) -> &[Link] {
        self.numbered(var, 0..Kind::COUNT)
    }

    /// Its links into rows of some kinds.
    pub fn of_kinds(&self, var: Var, kinds: RangeInclusive<Kind>) -> &[Link] {
        self.numbered(var, kinds.start().number()..kinds.end().number() + 1)
    }

    fn numbered(&self, var: Var, numbers: Range<usize>) -> &[Link] {
        let starts = &self.starts[var.index() * Kind::COUNT..];
        &self.links[starts[numbers.start] as usize..starts[numbers.end] as usize]
    }
}
