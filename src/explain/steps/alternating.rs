//! Alternating inference chains: wings, kites, skyscrapers and the like are one search.
//!
//! Suppose that a candidate, the target, is true. In some exactly-one row it rules out part, so
//! the rest holds the 1 (a strong link). Whichever of those it is, part of a second row is ruled
//! out (a weak link), and so on. If the target also rules out the rest of the last row, it is
//! false. The search is breadth first, and the rows that a chain goes through give it its name.

use std::ops::RangeInclusive;

use super::pattern::Pattern;
use crate::limits::{Deadline, GaveUp};
use crate::model::{Origin, Subject, Var};
use crate::puzzle::{Cell, House};
use crate::solve::{Compiled, State, propagate::Occurrence};

/// In `pack`, the link before rules out `from`, which leaves `to`.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub pack: usize,
    pub from: u32,
    pub to: u32,
}

pub(super) struct Alternating {
    pub pattern: Pattern,
    pub links: Vec<Link>,
    /// If none of these is true, the last link's `to` is.
    pub starts: Vec<Var>,
    /// What sees those and the last link's `to`, and so is false.
    pub targets: Vec<Var>,
}

/// Which rows a chain may go through.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    /// Cells that hold the same two values.
    SamePair,
    /// The places of one value.
    OneValue,
    /// Cells that hold two values.
    Pairs,
    /// Two cells with the same two values, and the places of one of those between them.
    WWing,
    /// A cell with three values, one of which the target rules out, between two with two.
    XyzWing,
}

/// The easiest chain with a name, and of those the shortest.
pub(super) fn easiest(
    state: &State,
    compiled: &Compiled,
    deadline: &Deadline,
) -> Result<Option<Alternating>, GaveUp> {
    let graph = Graph::new(state, compiled, deadline)?;
    let families =
        [Family::SamePair, Family::OneValue, Family::Pairs, Family::WWing, Family::XyzWing];
    let mut found = Vec::new();
    for cell in (0..compiled.model.board.cell_count()).filter(|&cell| state.is_open(cell)) {
        for target in state.matrix.vars(cell, state.live(cell)) {
            deadline.check()?;
            let mut refuted = vec![0; state.matrix.exact_packs];
            graph.seen[target.index()].iter().for_each(|row| refuted[row.pack] = row.from);
            for family in families {
                for links in graph.shortest(target, &refuted, family) {
                    found.push((graph.name(family, &links), links));
                }
            }
        }
    }
    // Of the two long kinds of chain, the shorter is the easier.
    let easiest = found
        .into_iter()
        .min_by_key(|(pattern, links)| (Pattern::XChain.min(*pattern), links.len()));
    Ok(easiest.map(|(pattern, links)| graph.conclude(pattern, links)))
}

impl Family {
    /// The rows that may be link `depth` of a chain against a target with `value`, from 0.
    fn kinds(self, depth: usize, value: u8) -> Option<RangeInclusive<Kind>> {
        let only = |kind| Some(kind..=kind);
        match (self, depth) {
            (Self::OneValue, _) => only(Kind::Places(value)),
            (Self::Pairs | Self::SamePair, _) | (Self::WWing | Self::XyzWing, 0 | 2) => {
                only(Kind::Cell(2))
            }
            (Self::WWing, 1) => Some(Kind::Places(1)..=Kind::Places(u8::MAX)),
            (Self::XyzWing, 1) => only(Kind::Cell(3)),
            (Self::WWing | Self::XyzWing, _) => None,
        }
    }
}

/// What an exactly-one row is to a player.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// A cell with so many candidates.
    Cell(u8),
    /// The places of this value in a house.
    Places(u8),
    Other,
}

struct Graph<'a> {
    state: &'a State<'a>,
    compiled: &'a Compiled,
    /// For each free variable, the exactly-one rows in which it rules something out, by kind.
    seen: Vec<Vec<Link>>,
    kinds: Vec<Kind>,
}

impl<'a> Graph<'a> {
    fn new(state: &'a State, compiled: &'a Compiled, deadline: &Deadline) -> Result<Self, GaveUp> {
        let kind = |pack| match compiled.origin(pack) {
            Origin { subject: Subject::Cell(_), .. } => {
                Kind::Cell(state.live(pack).count_ones() as u8)
            }
            Origin { subject: Subject::House(_), value: Some(value) } => Kind::Places(value),
            _ => Kind::Other,
        };
        let kinds = Vec::from_iter((0..state.matrix.exact_packs).map(kind));
        let mut seen = Vec::new();
        for var in (0..compiled.model.variables).map(Var::new) {
            deadline.check()?;
            let mut rows = rows_seen_by(var, state);
            rows.sort_by_key(|row| kinds[row.pack]);
            seen.push(rows);
        }
        Ok(Self { state, compiled, seen, kinds })
    }

    fn vars(&self, pack: usize, bits: u32) -> impl Iterator<Item = Var> + use<'a> {
        self.state.matrix.vars(pack, bits)
    }

    /// The variables of `pack` that are 0 if any one of `group` is 1.
    fn seen_by(&self, group: impl IntoIterator<Item = Var>, pack: usize) -> u32 {
        let mut common = self.state.live(pack);
        for var in group {
            let row = self.seen[var.index()].iter().find(|row| row.pack == pack);
            common &= row.map_or(0, |row| row.from);
        }
        common
    }

    /// The shortest chains of a family that refute `target`, which rules out `refuted` in each row.
    fn shortest(&self, target: Var, refuted: &[u32], family: Family) -> Vec<Vec<Link>> {
        let value = self.compiled.model.meaning(target).map_or(0, |clue| clue.value);
        let own_rows = self.state.matrix.occurrences.of(target.index());
        let is_own = |link: &Link| own_rows.iter().any(|own| own.pack as usize == link.pack);
        let firsts = self.rows_seen(target, family.kinds(0, value));
        let firsts = firsts.iter().filter(|link| self.leads_on(link) && !is_own(link));
        let mut paths = Vec::from_iter(firsts.map(|&link| vec![link]));
        let (mut closed, mut visited) = (Vec::new(), Vec::new());
        while closed.is_empty() && !paths.is_empty() {
            for path in std::mem::take(&mut paths) {
                for mut link in self.successors(&path, family, value).filter(|link| !is_own(link)) {
                    let unrefuted = link.to & !refuted[link.pack];
                    if unrefuted == 0 {
                        closed.push([&path[..], &[link]].concat());
                        continue;
                    }
                    if family == Family::XyzWing {
                        link.to = unrefuted;
                    }
                    if self.leads_on(&link) && !visited.contains(&(link.pack, link.to)) {
                        visited.push((link.pack, link.to));
                        paths.push([&path[..], &[link]].concat());
                    }
                }
            }
        }
        closed
    }

    /// The links that can follow a path, in a chain against a target that has `value`.
    fn successors(&self, path: &[Link], family: Family, value: u8) -> impl Iterator<Item = Link> {
        let (first, last) = (path[0], path[path.len() - 1]);
        let place = last.to.ilog2();
        let one_of_last = self.state.matrix.members.of(last.pack)[place as usize];
        let rows = self.rows_seen(one_of_last, family.kinds(path.len(), value));
        rows.iter().filter_map(move |&Link { pack, from, .. }| {
            let live = self.state.live(pack);
            let must_match = matches!(family, Family::SamePair | Family::WWing)
                && self.kinds[pack] == Kind::Cell(2);
            if (must_match && live != self.state.live(first.pack))
                || path.iter().any(|earlier| earlier.pack == pack)
            {
                return None;
            }
            let from = from & self.seen_by(self.vars(last.pack, last.to & !(1 << place)), pack);
            (from != 0 && from != live).then_some(Link { pack, from, to: live & !from })
        })
    }

    /// Whether what a link leaves can start another: one variable, or a group within a second row.
    fn leads_on(&self, link: &Link) -> bool {
        let overlaps = self.state.matrix.overlaps_of_first(link.pack, link.to);
        link.to.is_power_of_two() || overlaps.iter().any(|overlap| link.to & !overlap.here == 0)
    }

    /// The rows of some kinds in which a variable rules something out.
    fn rows_seen(&self, var: Var, kinds: Option<RangeInclusive<Kind>>) -> &[Link] {
        let (Some(kinds), rows) = (kinds, &self.seen[var.index()]) else { return &[] };
        let start = rows.partition_point(|row| self.kinds[row.pack] < *kinds.start());
        let length =
            rows[start..].iter().take_while(|row| self.kinds[row.pack] <= *kinds.end()).count();
        &rows[start..start + length]
    }

    fn house(&self, pack: usize) -> Option<House> {
        match self.compiled.origin(pack).subject {
            Subject::House(house) => Some(house),
            _ => None,
        }
    }

    /// The cell of a group, if it is a single candidate.
    fn only_cell(&self, pack: usize, bits: u32) -> Option<Cell> {
        let only = self.vars(pack, bits).next().filter(|_| bits.is_power_of_two())?;
        Some(self.compiled.model.meaning(only)?.cell)
    }

    fn name(&self, family: Family, links: &[Link]) -> Pattern {
        match (family, links) {
            (Family::OneValue, &[first, second]) => self.name_two_houses(first, second),
            (Family::OneValue, _) => Pattern::XChain,
            (Family::SamePair, [_, _, _, _, ..]) => Pattern::RemotePair,
            (Family::Pairs, [_, _, _]) => Pattern::XyWing,
            (Family::WWing, [_, _, _]) => Pattern::WWing,
            (Family::XyzWing, [_, _, _]) => Pattern::XyzWing,
            // A chain too short for its family's pattern, which only a variant's rows allow, also
            // lands here.
            _ => Pattern::XyChain,
        }
    }

    fn name_two_houses(&self, first: Link, second: Link) -> Pattern {
        use House::{Column, Row};
        let places = |link: Link| (link.from | link.to).count_ones();
        let joint =
            self.only_cell(first.pack, first.to).zip(self.only_cell(second.pack, second.from));
        let is_joined_by_line = joint.is_some_and(|(a, b)| a.x == b.x || a.y == b.y);
        match (self.house(first.pack), self.house(second.pack)) {
            (Some(Row(..)), Some(Row(..))) | (Some(Column(..)), Some(Column(..))) => {
                match (places(first), places(second)) {
                    _ if !is_joined_by_line => Pattern::XChain,
                    (2, 2) => Pattern::Skyscraper,
                    _ => Pattern::FinnedXWing,
                }
            }
            (Some(Row(..) | Column(..)), Some(Row(..) | Column(..))) => {
                match (places(first), places(second)) {
                    (2, 2) => Pattern::Kite,
                    _ => Pattern::XChain,
                }
            }
            (Some(Row(..) | Column(..)), _) if places(second) > 2 => Pattern::EmptyRectangle,
            (_, Some(Row(..) | Column(..))) if places(first) > 2 => Pattern::EmptyRectangle,
            _ => Pattern::XChain,
        }
    }

    /// A chain found for one target refutes all that see both its ends.
    fn conclude(&self, pattern: Pattern, links: Vec<Link>) -> Alternating {
        let (first, last) = (links[0], links[links.len() - 1]);
        let mut starts = Vec::from_iter(self.vars(first.pack, first.from));
        for link in &links {
            starts
                .extend(self.vars(link.pack, self.state.live(link.pack) & !(link.from | link.to)));
        }
        let ends = Vec::from_iter(starts.iter().copied().chain(self.vars(last.pack, last.to)));
        let in_choice = |choice| self.vars(choice, self.seen_by(ends.iter().copied(), choice));
        let targets = (0..self.state.matrix.choices).flat_map(in_choice).collect();
        Alternating { pattern, links, starts, targets }
    }
}

/// The exactly-one rows in which a free variable rules something out, each as a link from that.
fn rows_seen_by(var: Var, state: &State) -> Vec<Link> {
    let (matrix, mut ruled_out) = (state.matrix, Vec::new());
    if state.value(var).is_some() {
        return Vec::new();
    }
    for own in matrix.occurrences.of(var.index()) {
        let pack = own.pack as usize;
        for rival in matrix.vars(pack, state.live(pack) & !own.bits) {
            let places = matrix.occurrences.of(rival.index()).iter();
            ruled_out.extend(places.filter(|place| (place.pack as usize) < matrix.exact_packs));
        }
    }
    ruled_out.sort_unstable_by_key(|place: &Occurrence| place.pack);
    let mut links = Vec::new();
    for places in ruled_out.chunk_by(|a, b| a.pack == b.pack) {
        let (pack, from) =
            (places[0].pack as usize, places.iter().fold(0, |bits, place| bits | place.bits));
        links.push(Link { pack, from, to: state.live(pack) & !from });
    }
    links
}
