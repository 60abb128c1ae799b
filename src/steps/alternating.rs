//! Alternating inference chains: wings, kites, skyscrapers and the like are one search.
//!
//! Suppose that a candidate, the *target*, is true. It rules out part of some exactly-one row, so
//! the 1 of that row is in the rest. Wherever in the rest it is, it rules out part of a second row,
//! and so on. Each such row is a [`Link`]. Players call the inference within a row a strong link,
//! and the one between two rows a weak link.
//!
//! Invariant: if the target is true, then so is one of the variables that the last link leaves.
//! So if the target also rules out all of those, it is false.
//!
//! For example, let 5 have two places in row 1 and two in row 4, and let the target be r2c6=5:
//!
//! ```text
//!      c1 c2 c3   c4 c5 c6
//! r1    5  .  .    .  5  .     link 1, row 1: the target rules out r1c5, which leaves r1c1
//! r2    .  .  .    .  .  T
//! r3    .  .  .    .  .  .
//! r4    5  .  .    .  .  5     link 2, row 4: r1c1 rules out r4c1, which leaves r4c6
//! ```
//!
//! The target rules out r4c6 too, so r2c6 is not 5. Nor is any other cell that sees both r1c5 and
//! r4c6. The rows that a chain goes through give it its name, and this one is a skyscraper.
//!
//! The search is breadth first, so it finds the shortest chains. For such rules as paths in a
//! graph, see Eppstein, "Nonrepetitive Paths and Cycles in Graphs with Application to Sudoku" (2005).

use std::{iter, ops::RangeInclusive};

use super::pattern::Pattern;
use super::weak_links::{Kind, Link, WeakLinks};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Subject, Var};
use crate::puzzle::{Cell, House};
use crate::solve::{Compiled, State};

/// A chain, and what it proves.
pub(super) struct Alternating {
    pub pattern: Pattern,
    pub links: Vec<Link>,
    /// If none of these is true, the last link's `to` is.
    pub starts: Vec<Var>,
    /// The variables that are false, because each rules out `starts` and the last link's `to`.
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
    let graph = Graph { state, compiled, weak: WeakLinks::new(state, compiled, deadline)? };
    let mut paths = Paths::default();
    let mut best: Option<Named> = None;
    for cell in (0..compiled.model.board.cell_count()).filter(|&cell| state.is_open(cell)) {
        for target in state.matrix.vars(cell, state.live(cell)) {
            deadline.check()?;
            let refuted = graph.ruled_out_by(target);
            for family in Family::ALL {
                let most_links = family.most_links_to_beat(best.as_ref());
                for links in graph.shortest(target, &refuted, family, most_links, &mut paths) {
                    let chain = Named { pattern: graph.name(family, &links), links };
                    if best.as_ref().is_none_or(|best| chain.effort() < best.effort()) {
                        best = Some(chain);
                    }
                }
            }
        }
    }
    Ok(best.map(|chain| graph.conclude(chain.pattern, chain.links)))
}

/// A chain that refutes one target.
struct Named {
    pattern: Pattern,
    links: Vec<Link>,
}

impl Named {
    /// X-chains and XY-chains rank alike, so that length decides between them.
    fn effort(&self) -> (Pattern, usize) {
        (self.pattern.min(Pattern::XChain), self.links.len())
    }
}

impl Family {
    const ALL: [Self; 5] =
        [Self::SamePair, Self::OneValue, Self::Pairs, Self::WWing, Self::XyzWing];

    /// The longest chain of this family that could be easier than `best`.
    fn most_links_to_beat(self, best: Option<&Named>) -> usize {
        let Some((rank, length)) = best.map(Named::effort) else { return usize::MAX };
        // The easiest pattern of the family, and its length. Any longer chain is an X- or XY-chain.
        let (easiest, its_length) = match self {
            Self::SamePair => (Pattern::RemotePair, usize::MAX),
            Self::OneValue => (Pattern::Skyscraper, 2),
            Self::Pairs => (Pattern::XyWing, 3),
            Self::WWing => (Pattern::WWing, 3),
            Self::XyzWing => (Pattern::XyzWing, 3),
        };
        if rank < easiest {
            0
        } else if rank < Pattern::XChain {
            its_length
        } else {
            its_length.max(length - 1)
        }
    }

    /// The kinds of row that may come after `depth` links, in a chain whose target has `value`.
    /// `None` if the family's chains are never that long.
    fn kinds(self, depth: usize, value: u8) -> Option<RangeInclusive<Kind>> {
        let kind = match (self, depth) {
            (Self::OneValue, _) => Kind::Places(value),
            (Self::Pairs | Self::SamePair, _) => Kind::Cell(2),
            (Self::WWing | Self::XyzWing, 0 | 2) => Kind::Cell(2),
            (Self::XyzWing, 1) => Kind::Cell(3),
            (Self::WWing, 1) => return Some(Kind::Places(1)..=Kind::Places(Kind::MOST_VALUES)),
            (Self::WWing | Self::XyzWing, _) => return None,
        };
        Some(kind..=kind)
    }
}

/// What each candidate would rule out, in one state.
struct Graph<'a> {
    state: &'a State<'a>,
    compiled: &'a Compiled,
    weak: WeakLinks,
}

/// The paths from one target, shortest first. Each is its last link, and the path before that.
#[derive(Default)]
struct Paths(Vec<Path>);

#[derive(Clone, Copy)]
struct Path {
    last: Link,
    before: Option<usize>,
    length: usize,
    first_pack: usize,
}

impl Paths {
    /// The links of a path, from the last to the first.
    fn links_of(&self, path: Path) -> impl Iterator<Item = Link> {
        iter::successors(Some(path), |path| Some(self.0[path.before?])).map(|path| path.last)
    }

    /// Whether a longer path ends as this link does. A second path to the same variables adds nothing.
    fn has_reached(&self, link: Link) -> bool {
        let ends_alike = |path: &Path| path.last.pack == link.pack && path.last.to == link.to;
        self.0.iter().any(|path| ends_alike(path) && path.length > 1)
    }
}

impl<'a> Graph<'a> {
    fn vars(&self, pack: usize, bits: u32) -> impl Iterator<Item = Var> + use<'a> {
        self.state.matrix.vars(pack, bits)
    }

    /// For each exactly-one row, its variables that are 0 if `target` is 1.
    fn ruled_out_by(&self, target: Var) -> Vec<u32> {
        let mut ruled_out = vec![0; self.state.matrix.exact_packs];
        for row in self.weak.of(target) {
            ruled_out[row.pack] = row.from;
        }
        ruled_out
    }

    /// The variables of `pack` that are 0 whichever one of `group` is 1.
    fn seen_by(&self, group: impl IntoIterator<Item = Var>, pack: usize) -> u32 {
        let mut common = self.state.live(pack);
        for var in group {
            let kind = self.weak.kinds[pack];
            let row = self.weak.of_kinds(var, kind..=kind).iter().find(|row| row.pack == pack);
            common &= row.map_or(0, |row| row.from);
        }
        common
    }

    /// Whether a variable is itself in a row. A chain never goes through its target's own rows.
    fn is_in(&self, var: Var, pack: usize) -> bool {
        let own_rows = self.state.matrix.occurrences.of(var.index());
        own_rows.iter().any(|own| own.pack as usize == pack)
    }

    /// The shortest chains of a family that refute `target`, if they have at most `most_links`.
    /// `refuted` is what the target rules out in each row, and `paths` is room for the search.
    fn shortest(
        &self,
        target: Var,
        refuted: &[u32],
        family: Family,
        mut most_links: usize,
        paths: &mut Paths,
    ) -> Vec<Vec<Link>> {
        let value = self.compiled.model.meaning(target).map_or(0, |clue| clue.value);
        paths.0.clear();
        for &last in self.rows_seen(target, family.kinds(0, value)) {
            if most_links > 1 && self.leads_on(&last) && !self.is_in(target, last.pack) {
                paths.0.push(Path { last, before: None, length: 1, first_pack: last.pack });
            }
        }
        let mut chains = Vec::new();
        let mut next = 0;
        while let Some(&path) = paths.0.get(next)
            && path.length < most_links
        {
            for mut link in self.successors(path, family, value) {
                let unrefuted = link.to & !refuted[link.pack];
                // The target itself rules out the third value of an XYZ-wing's middle cell.
                if family == Family::XyzWing && unrefuted != 0 {
                    link.to = unrefuted;
                }
                let longer =
                    Path { last: link, before: Some(next), length: path.length + 1, ..path };
                let may_go_on = || {
                    longer.length < most_links && self.leads_on(&link) && !paths.has_reached(link)
                };
                if (unrefuted != 0 && !may_go_on())
                    || !self.may_join(path, paths, family, target, link.pack)
                {
                    continue;
                }
                if unrefuted == 0 {
                    let mut chain = Vec::from_iter(paths.links_of(longer));
                    chain.reverse();
                    chains.push(chain);
                    most_links = longer.length;
                } else {
                    paths.0.push(longer);
                }
            }
            next += 1;
        }
        chains
    }

    /// The links that the end of a path leads to, in a chain whose target has `value`.
    fn successors(&self, path: Path, family: Family, value: u8) -> impl Iterator<Item = Link> {
        // All that the last link leaves must see the next row, so any one of those variables
        // lists the rows to try.
        let last = path.last;
        let place = last.to.ilog2();
        let one_of_last = self.state.matrix.members.of(last.pack)[place as usize];
        let others = last.to & !(1 << place);
        let rows = self.rows_seen(one_of_last, family.kinds(path.length, value));
        rows.iter().filter_map(move |row| {
            let live = self.state.live(row.pack);
            let from = row.from & self.seen_by(self.vars(last.pack, others), row.pack);
            if from == 0 || from == live {
                return None;
            }
            Some(Link { pack: row.pack, from, to: live & !from })
        })
    }

    /// Whether a row is new to a path and its target, and has the first cell's values if the family
    /// needs that.
    fn may_join(
        &self,
        path: Path,
        paths: &Paths,
        family: Family,
        target: Var,
        pack: usize,
    ) -> bool {
        let must_match = matches!(family, Family::SamePair | Family::WWing)
            && self.weak.kinds[pack] == Kind::Cell(2);
        if must_match && self.state.live(pack) != self.state.live(path.first_pack) {
            return false;
        }
        !self.is_in(target, pack) && paths.links_of(path).all(|earlier| earlier.pack != pack)
    }

    /// Whether another link could follow this one. It must leave one variable, or a group that
    /// lies within a second row, as the places where a line crosses a box do.
    fn leads_on(&self, link: &Link) -> bool {
        let overlaps = self.state.matrix.overlaps_of_first(link.pack, link.to);
        link.to.is_power_of_two() || overlaps.iter().any(|overlap| link.to & !overlap.here == 0)
    }

    /// The rows of some kinds in which a variable rules something out.
    fn rows_seen(&self, var: Var, kinds: Option<RangeInclusive<Kind>>) -> &[Link] {
        kinds.map_or(&[], |kinds| self.weak.of_kinds(var, kinds))
    }

    fn house(&self, pack: usize) -> Option<House> {
        match self.compiled.origin(pack).subject {
            Subject::House(house) => Some(house),
            _ => None,
        }
    }

    /// The cell of a group, if it is a single candidate.
    fn only_cell(&self, pack: usize, bits: u32) -> Option<Cell> {
        if !bits.is_power_of_two() {
            return None;
        }
        let only = self.vars(pack, bits).next()?;
        Some(self.compiled.model.meaning(only)?.cell)
    }

    /// What players call a chain.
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

    /// The name of a chain through the places of one value in two houses.
    fn name_two_houses(&self, first: Link, second: Link) -> Pattern {
        use House::{Column, Row};
        let first_places = (first.from | first.to).count_ones();
        let second_places = (second.from | second.to).count_ones();
        let has_two_places_each = first_places == 2 && second_places == 2;
        match (self.house(first.pack), self.house(second.pack)) {
            // Parallel lines.
            (Some(Row(..)), Some(Row(..))) | (Some(Column(..)), Some(Column(..))) => {
                if !self.is_joined_by_line(first, second) {
                    Pattern::XChain
                } else if has_two_places_each {
                    Pattern::Skyscraper
                } else {
                    Pattern::FinnedXWing
                }
            }
            // Lines that cross.
            (Some(Row(..) | Column(..)), Some(Row(..) | Column(..))) => {
                if has_two_places_each {
                    Pattern::Kite
                } else {
                    Pattern::XChain
                }
            }
            // A line and a box, in either order.
            (Some(Row(..) | Column(..)), _) if second_places > 2 => Pattern::EmptyRectangle,
            (_, Some(Row(..) | Column(..))) if first_places > 2 => Pattern::EmptyRectangle,
            _ => Pattern::XChain,
        }
    }

    /// Whether the chain passes from one cell of the first link to one cell of the second along a
    /// row or a column of the grid.
    fn is_joined_by_line(&self, first: Link, second: Link) -> bool {
        match (self.only_cell(first.pack, first.to), self.only_cell(second.pack, second.from)) {
            (Some(one), Some(other)) => one.x == other.x || one.y == other.y,
            _ => false,
        }
    }

    /// Widens a chain that was found for one target to every variable that sees both its ends.
    fn conclude(&self, pattern: Pattern, links: Vec<Link>) -> Alternating {
        let (first, last) = (links[0], links[links.len() - 1]);
        let mut starts = Vec::from_iter(self.vars(first.pack, first.from));
        for link in &links {
            // Only the middle cell of an XYZ-wing has a variable that is in neither part.
            let left_to_target = self.state.live(link.pack) & !(link.from | link.to);
            starts.extend(self.vars(link.pack, left_to_target));
        }
        let ends = Vec::from_iter(starts.iter().copied().chain(self.vars(last.pack, last.to)));
        let mut targets = Vec::new();
        for choice in 0..self.state.matrix.choices {
            targets.extend(self.vars(choice, self.seen_by(ends.iter().copied(), choice)));
        }
        Alternating { pattern, links, starts, targets }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::position::{Position, classic};

    #[test]
    fn a_skyscraper_rules_out_all_that_see_both_its_ends() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_places(5, 1, &[1, 5]);
        position.keep_places(5, 4, &[1, 6]);
        let chain = easiest(&position.state, &compiled, &Deadline::default()).unwrap().unwrap();
        assert_eq!(chain.pattern, Pattern::Skyscraper);
        assert_eq!(position.names(chain.targets), "r2c6=5 r3c6=5 r5c5=5 r6c5=5");
    }

    #[test]
    fn three_cells_with_two_values_each_make_an_xy_wing() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_values(1, 5, &[1, 3]);
        position.keep_values(5, 5, &[3, 4]);
        position.keep_values(5, 1, &[1, 4]);
        let chain = easiest(&position.state, &compiled, &Deadline::default()).unwrap().unwrap();
        assert_eq!(chain.pattern, Pattern::XyWing);
        assert_eq!(position.names(chain.targets), "r1c1=1");
    }

    #[test]
    fn one_link_is_no_chain() {
        let compiled = classic();
        let mut position = Position::new(&compiled);
        position.keep_places(5, 1, &[1, 5]);
        assert!(easiest(&position.state, &compiled, &Deadline::default()).unwrap().is_none());
    }
}
