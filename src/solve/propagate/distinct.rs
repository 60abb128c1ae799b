//! Tighter bounds for the addends of a sum that must all differ, such as cells in one house.
//!
//! Three cells that can each hold 1 to 9 add up to at least 3 if each is taken alone. If they must
//! differ, they add up to at least 1 + 2 + 3. And if the sum leaves room for only 1 more than that,
//! none of them is above 4.
//!
//! The bound is greedy: each cell in turn takes the lowest value that is not below its own lowest,
//! that one of the cells can hold, and that is not yet taken. Sorted, any real values are at least
//! these, place by place.

use super::addend::Addend;
use super::bits::{SATISFIED, ones};

/// Two or more addends of a sum that have the same slope, and of which no two take the same option.
#[derive(Debug)]
pub(crate) struct Group {
    /// Their places among the sum's addends.
    pub places: Vec<usize>,
    pub choices: Vec<usize>,
    pub slope: i64,
}

/// The lowest and the highest different options that a group's open choices can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Extremes {
    lowest: u32,
    highest: u32,
    /// How many steps `lowest` lies above the choices' own lowest options, in all.
    gain_below: i64,
    /// How many steps `highest` lies below the choices' own highest options, in all.
    gain_above: i64,
}

impl Group {
    /// Divides the addends into groups, greedily and the largest first. `cliques_of` gives the sets
    /// of mutually different choices that a choice is in.
    pub(super) fn find_all<'a>(
        addends: &[Addend],
        cliques_of: impl Fn(usize) -> &'a [u32],
    ) -> Vec<Self> {
        let mut memberships = Vec::new();
        for (place, addend) in addends.iter().enumerate() {
            if let Some(slope) = addend.slope() {
                let cliques = cliques_of(addend.choice).iter();
                memberships.extend(cliques.map(|&clique| Membership { clique, slope, place }));
            }
        }
        memberships.sort_unstable();
        memberships.dedup();
        let mut groups = Vec::new();
        while let Some(group) = Self::largest(&memberships, addends) {
            memberships.retain(|membership| !group.places.contains(&membership.place));
            groups.push(group);
        }
        groups
    }

    /// The largest set of two or more addends that share a clique and a slope.
    fn largest(memberships: &[Membership], addends: &[Addend]) -> Option<Self> {
        let runs = memberships.chunk_by(|a, b| a.clique == b.clique && a.slope == b.slope);
        let run = runs.filter(|run| run.len() > 1).max_by_key(|run| run.len())?;
        let places = Vec::from_iter(run.iter().map(|membership| membership.place));
        let choices = places.iter().map(|&place| addends[place].choice).collect();
        Some(Self { places, choices, slope: run[0].slope })
    }

    /// The extremes of the group's open choices, or `None` if they have too few options between them
    /// to differ.
    #[inline]
    pub(super) fn extremes(&self, words: &[u32]) -> Option<Extremes> {
        let open =
            self.choices.iter().map(|&choice| words[choice]).filter(|&word| word < SATISFIED);
        let offered = open.clone().fold(0, |all, options| all | options);
        let mut extremes = Extremes { lowest: 0, highest: 0, gain_below: 0, gain_above: 0 };
        for options in open {
            let (first, last) = (options.trailing_zeros(), options.ilog2());
            let from_first = offered & !extremes.lowest & (u32::MAX << first);
            let to_last = offered & !extremes.highest & (u32::MAX >> (31 - last));
            if from_first == 0 || to_last == 0 {
                return None;
            }
            let (low, high) = (from_first.trailing_zeros(), to_last.ilog2());
            extremes.lowest |= 1 << low;
            extremes.highest |= 1 << high;
            extremes.gain_below += i64::from(low - first);
            extremes.gain_above += i64::from(last - high);
        }
        Some(extremes)
    }
}

/// An addend in a clique. Sorted, those that could be a group stand together.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Membership {
    clique: u32,
    slope: i64,
    place: usize,
}

/// How much a sum's addends may add beyond their least, and fall short of their most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Room {
    pub above: i64,
    pub below: i64,
}

impl Room {
    /// Whether the sum is out of reach.
    #[inline(always)]
    pub fn is_overdrawn(self) -> bool {
        self.above < 0 || self.below < 0
    }

    /// How far the addends can move, up or down, and surely keep the sum within its bounds.
    #[inline(always)]
    pub fn either_way(self) -> i64 {
        self.above.min(self.below)
    }
}

impl Extremes {
    /// The room that differing takes from a sum, for a group with this slope.
    #[inline]
    pub fn room_taken(&self, slope: i64) -> Room {
        let rise = self.gain_below * slope.abs();
        let fall = self.gain_above * slope.abs();
        if slope > 0 {
            Room { above: rise, below: fall }
        } else {
            Room { above: fall, below: rise }
        }
    }

    /// The options that any of the group's open choices can take, within the room that is left.
    #[inline]
    pub fn allowed(&self, room: Room, slope: i64) -> u32 {
        let (up, down) =
            if slope > 0 { (room.above, room.below) } else { (room.below, room.above) };
        let steps_up = steps_within(up, slope);
        let steps_down = steps_within(down, slope);
        // A run of k + 1 bits, shifted to an option, covers it and the k options above it.
        let rises = (2_u64 << steps_up) - 1;
        let falls = (2_u64 << steps_down) - 1;
        let raised = ones(self.lowest).fold(0, |all, option| all | (rises << option));
        let lowered =
            ones(self.highest).fold(0, |all, option| all | ((falls << option) >> steps_down));
        (raised & lowered) as u32
    }
}

/// By how many options an addend with this slope can move within some room, up to a whole word.
#[inline]
fn steps_within(room: i64, slope: i64) -> i64 {
    match slope.abs() {
        // Most slopes are 1, and dividing is slow.
        1 => room.min(31),
        size => (room / size).min(31),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ONE_TO_NINE: u32 = 0b1_1111_1111;

    fn extremes(words: &[u32]) -> Option<Extremes> {
        let all = Vec::from_iter(0..words.len());
        Group { places: all.clone(), choices: all, slope: 1 }.extremes(words)
    }

    #[test]
    fn three_different_digits_with_a_sum_of_seven_are_at_most_four() {
        let extremes = extremes(&[ONE_TO_NINE; 3]).unwrap();
        assert_eq!(extremes.room_taken(1), Room { above: 3, below: 3 });
        assert_eq!(extremes.allowed(Room { above: 1, below: 17 }, 1) & ONE_TO_NINE, 0b1111);
    }

    #[test]
    fn a_value_that_no_cell_can_hold_is_skipped() {
        let odd = 0b1_0101_0101;
        assert_eq!(extremes(&[odd; 2]).unwrap().room_taken(-10), Room { above: 20, below: 20 });
        assert_eq!(extremes(&[0b11; 3]), None);
    }

    #[test]
    fn the_largest_group_is_taken_first_and_slopes_are_not_mixed() {
        let rising = |choice| Addend::new(choice, vec![1, 2, 3]);
        let addends = [rising(0), rising(1), rising(2), rising(3), Addend::new(4, vec![3, 2, 1])];
        let cliques: [&[u32]; 5] = [&[7], &[7, 8], &[8], &[8], &[8]];
        let groups = Group::find_all(&addends, |choice| cliques[choice]);
        assert_eq!(Vec::from_iter(groups.iter().map(|group| &group.places[..])), [[1, 2, 3]]);
    }
}
