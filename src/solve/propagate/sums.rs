//! Which options a weighted row leaves possible.
//!
//! Every row is held to its bounds: an option goes if the other addends cannot make up for it.
//! An equation is also solved exactly, as a subset sum, by dynamic programming on bit sets.
//!
//! Take a + b = 10, with a in {1, 2, 4} and b in {5, 6, 9}. The bounds remove b = 5, because a
//! cannot reach 5. The subset sum also removes a = 2, because b cannot be 8.
//!
//! **Invariant:** an option goes only if no way of satisfying the row uses it. The subset sum also
//! keeps only such options (Trick, "A dynamic programming approach for consistency and propagation
//! for knapsack constraints", 2003).

use super::addend::{Addend, Range};
use super::bits::{SATISFIED, wide_ones};
use super::distinct::{Extremes, Group, Room};

/// The subset sum is kept in one word, so it can track this many totals.
const MOST_TOTALS: i64 = 64;

/// Any row that is not a pack, as `low ≤ the addends ≤ high`.
#[derive(Debug)]
pub(crate) struct Sum {
    /// Its place among the model's rows.
    pub row: usize,
    pub addends: Vec<Addend>,
    /// Sets of addends that must take different options. No addend is in two.
    pub groups: Vec<Group>,
    pub low: i64,
    pub high: i64,
}

/// How much is drawn from each sum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// An equation with more open addends than this is only held to its bounds.
    pub most_exact: usize,
    /// Whether its bounds know which addends must differ.
    pub uses_groups: bool,
}

impl Effort {
    /// All that follows from the row alone, which is what a step of an explanation may use.
    pub const ROW_ALONE: Self = Self { most_exact: usize::MAX, uses_groups: false };
}

/// What looking at a sum comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Fails,
    /// It holds whatever options are taken.
    Settled,
    /// It can hold, with the options that [`Workspace::open`] lists.
    Open,
}

/// Room for a sum to work in, so that it need not allocate.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    /// The addends that may have lost options.
    pub open: Vec<Open>,
    extremes: Vec<Extremes>,
}

/// An addend that still has several amounts.
#[derive(Clone, Copy)]
pub(super) struct Open {
    /// Its place among the sum's addends.
    pub addend: usize,
    /// The options with which the row can hold.
    pub options: u32,
    /// The least that it could add before this narrowing.
    least: i64,
    /// Bit `k` says that it can add `k` more than its least.
    offsets: u64,
    /// Bit `k` says that the addends before it can come to `k` more than their least.
    reached: u64,
}

/// What a sum's addends come to, each taken alone.
struct Bounds {
    room: Room,
    /// The most that one addend can vary.
    widest: i64,
    /// The most that all addends can vary together.
    spread: i64,
    /// How many addends can vary at all.
    open_addends: usize,
}

impl Sum {
    /// Works out which options the row leaves to each addend.
    #[inline]
    pub(super) fn narrow(&self, words: &[u32], effort: Effort, work: &mut Workspace) -> Verdict {
        work.open.clear();
        let Some(bounds) = self.bounds(words) else { return Verdict::Fails };
        let room = bounds.room;
        if bounds.spread <= room.either_way() {
            return Verdict::Settled;
        }
        if effort.uses_groups && !self.groups.is_empty() && bounds.open_addends > 1 {
            if !self.narrow_groups(words, &bounds, work) {
                return Verdict::Fails;
            }
            // The row is looked at again once those options have gone.
            if !work.open.is_empty() {
                return Verdict::Open;
            }
        }
        let is_exact = self.low == self.high
            && bounds.open_addends <= effort.most_exact
            && room.above < MOST_TOTALS;
        // Most often there is room for every option.
        if !is_exact && bounds.widest <= room.either_way() {
            return Verdict::Open;
        }
        for place in 0..self.addends.len() {
            work.open.extend(self.within(place, words, room));
        }
        if is_exact && !self.keep_subset_sums(room.above, &mut work.open) {
            return Verdict::Fails;
        }
        Verdict::Open
    }

    /// What the addends can come to, or `None` if the row cannot hold.
    #[inline]
    fn bounds(&self, words: &[u32]) -> Option<Bounds> {
        let room = Room { above: self.high, below: -self.low };
        let mut bounds = Bounds { room, widest: 0, spread: 0, open_addends: 0 };
        for addend in &self.addends {
            let options = words[addend.choice] & !SATISFIED;
            if options == 0 {
                return None;
            }
            let Range { least, most } = addend.range(options);
            bounds.room.above -= least;
            bounds.room.below += most;
            bounds.widest = bounds.widest.max(most - least);
            bounds.spread += most - least;
            bounds.open_addends += if least < most { 1 } else { 0 };
        }
        if bounds.room.is_overdrawn() { None } else { Some(bounds) }
    }

    /// The options of one addend that fit the room, unless it has only one amount left.
    #[inline(always)]
    fn within(&self, place: usize, words: &[u32], room: Room) -> Option<Open> {
        let addend = &self.addends[place];
        let options = words[addend.choice] & !SATISFIED;
        let Range { least, most } = addend.range(options);
        if least == most {
            return None;
        }
        let fitting =
            Range { least: least.max(most - room.below), most: most.min(least + room.above) };
        let options = addend.between(options, fitting);
        Some(Open { addend: place, options, least, offsets: 0, reached: 0 })
    }

    /// Lists the addends that lose options once the groups' members must differ. Returns false if
    /// the row then cannot hold.
    #[inline]
    fn narrow_groups(&self, words: &[u32], bounds: &Bounds, work: &mut Workspace) -> bool {
        let Some(room) = self.room_if_different(words, bounds.room, &mut work.extremes) else {
            return false;
        };
        if room == bounds.room || bounds.widest <= room.either_way() {
            return true;
        }
        let mut grouped = 0;
        for (group, extremes) in self.groups.iter().zip(&work.extremes) {
            let allowed = extremes.allowed(room, group.slope);
            // A member may also use the room that its own group took.
            let taken = extremes.room_taken(group.slope);
            let own = Room { above: room.above + taken.above, below: room.below + taken.below };
            for &place in &group.places {
                let open = self.within(place, words, own);
                let open = open.map(|open| Open { options: open.options & allowed, ..open });
                work.open.extend(open.filter(|open| self.loses_options(open, words)));
            }
            grouped += group.places.len();
        }
        if grouped < self.addends.len() {
            for place in 0..self.addends.len() {
                if !self.groups.iter().any(|group| group.places.contains(&place)) {
                    let open = self.within(place, words, room);
                    work.open.extend(open.filter(|open| self.loses_options(open, words)));
                }
            }
        }
        true
    }

    /// What is left of `room` once the groups' members must differ, unless that is too little. It
    /// lists each group's `extremes`.
    #[inline]
    fn room_if_different(
        &self,
        words: &[u32],
        mut room: Room,
        extremes: &mut Vec<Extremes>,
    ) -> Option<Room> {
        extremes.clear();
        for group in &self.groups {
            let own = group.extremes(words)?;
            let taken = own.room_taken(group.slope);
            room = Room { above: room.above - taken.above, below: room.below - taken.below };
            extremes.push(own);
        }
        if room.is_overdrawn() { None } else { Some(room) }
    }

    /// Whether narrowing has left an addend fewer options than the state has for it.
    #[inline]
    pub(super) fn loses_options(&self, open: &Open, words: &[u32]) -> bool {
        words[self.addends[open.addend].choice] & !SATISFIED != open.options
    }

    /// The options of an addend that must all go before the row can rule out any more: for "at
    /// most" those that add the least, and for "at least" those that add the most. In an
    /// equation or a group any loss can matter, so there it is no options.
    pub(super) fn trigger(&self, addend: &Addend, all_options: u32) -> u32 {
        let Range { least, most } = addend.range(all_options);
        let is_grouped = self.groups.iter().any(|group| group.choices.contains(&addend.choice));
        // An inequality has one real bound, and the other is far from 0.
        let is_at_most = self.high < -self.low;
        if self.low == self.high || is_grouped {
            0
        } else if is_at_most {
            addend.between(all_options, Range { least, most: least })
        } else {
            addend.between(all_options, Range { least: most, most })
        }
    }

    /// Keeps the options with which the addends can come to `target` more than their least. Returns
    /// false if they cannot come to that at all.
    fn keep_subset_sums(&self, target: i64, open: &mut [Open]) -> bool {
        // Forwards: the totals that the addends so far can reach.
        let mut reached: u64 = 1;
        for each in open.iter_mut() {
            each.offsets = self.addends[each.addend].offsets(each.options, each.least);
            each.reached = reached;
            reached = 0;
            for offset in wide_ones(each.offsets) {
                reached |= each.reached << offset;
            }
        }
        let mut needed: u64 = 1 << target;
        if reached & needed == 0 {
            return false;
        }
        // Backwards: the totals from which the later addends can reach the target. An amount is
        // useful if it leads from a total that is reached to one that is needed.
        for each in open.iter_mut().rev() {
            let needed_after = needed;
            needed = 0;
            let mut useful = 0;
            for offset in wide_ones(each.offsets) {
                let needed_before = needed_after >> offset;
                needed |= needed_before;
                let is_useful = each.reached & needed_before != 0;
                useful |= u64::from(is_useful) << offset;
            }
            each.options = self.addends[each.addend].with_offsets(each.options, each.least, useful);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// For each addend, the options that some way of satisfying the row has.
    fn supports(sum: &Sum, words: &[u32]) -> Vec<u32> {
        let mut supports = vec![0; words.len()];
        for way in 0..4_usize.pow(words.len() as u32) {
            let options = Vec::from_iter((0..words.len()).map(|place| way >> (2 * place) & 3));
            let is_live = words.iter().zip(&options).all(|(word, option)| word >> option & 1 == 1);
            let total: i64 = sum
                .addends
                .iter()
                .zip(&options)
                .map(|(addend, &option)| addend.amount(option))
                .sum();
            if is_live && (sum.low..=sum.high).contains(&total) {
                supports.iter_mut().zip(options).for_each(|(bits, option)| *bits |= 1 << option);
            }
        }
        supports
    }

    #[test]
    fn the_subset_sum_removes_what_the_bounds_leave() {
        let addends = Vec::from_iter((0..2).map(|choice| Addend::new(choice, (1..=9).collect())));
        let sum = Sum { row: 0, addends, groups: Vec::new(), low: 10, high: 10 };
        let set = |values: &[u32]| values.iter().map(|value| 1 << (value - 1)).sum::<u32>();
        let words = [set(&[1, 2, 4]), set(&[5, 6, 9])];
        let bounds_only = Effort { most_exact: 0, uses_groups: false };
        for (effort, first) in [(bounds_only, set(&[1, 2, 4])), (Effort::ROW_ALONE, set(&[1, 4]))] {
            let mut work = Workspace::default();
            assert_eq!(sum.narrow(&words, effort, &mut work), Verdict::Open);
            assert_eq!([work.open[0].options, work.open[1].options], [first, set(&[6, 9])]);
        }
    }

    #[test]
    fn a_row_keeps_exactly_the_options_that_can_satisfy_it() {
        let rng = &mut Rng::with_seed(1);
        for _ in 0..3000 {
            let words = Vec::from_iter((0..rng.usize(1..5)).map(|_| rng.u32(1..16)));
            let bound = rng.i64(-6..10);
            let (low, high) = [(bound, bound), (-1000, bound), (bound, 1000)][rng.usize(..3)];
            let mut addends = Vec::new();
            for choice in 0..words.len() {
                let scattered = [(); 4].map(|()| rng.i64(-6..7));
                let amounts = [[1, 2, 3, 4], [-1, -2, -3, -4], scattered][rng.usize(..3)];
                addends.push(Addend::new(choice, amounts.into()));
            }
            let sum = Sum { row: 0, addends, groups: Vec::new(), low, high };
            let (mut kept, mut work) = (words.clone(), Workspace::default());
            if sum.narrow(&words, Effort::ROW_ALONE, &mut work) == Verdict::Fails {
                kept.fill(0);
            } else {
                work.open.iter().for_each(|each| kept[each.addend] = each.options);
            }
            assert_eq!(kept, supports(&sum, &words), "{sum:?} on {words:?}");
        }
    }
}
