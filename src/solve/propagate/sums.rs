//! Which options a weighted row leaves possible.
//!
//! Every row is held to its bounds: an option goes if the other addends cannot make up for it.
//! An equation is also solved exactly, as a subset sum, by dynamic programming on bit sets.
//!
//! Take a + b = 10, with a in {1, 2, 4} and b in {5, 6, 9}. The bounds remove b = 5, because a
//! cannot reach 5. The subset sum also removes a = 2, because b cannot be 8.

use super::bits::{SATISFIED, ones};

/// Any row that is not a pack, as `low ≤ the addends ≤ high`.
#[derive(Debug)]
pub(crate) struct Sum {
    pub row: usize,
    pub addends: Vec<Addend>,
    pub low: i64,
    pub high: i64,
}

/// What one choice adds to a sum.
#[derive(Debug)]
pub(crate) struct Addend {
    pub choice: usize,
    /// The amount for each option.
    amounts: Vec<i64>,
    /// 1 or -1 if each option adds that much more than the last, as a cell's values do, and
    /// otherwise 0. The word of such a choice already is the set of its amounts.
    slope: i64,
    /// The first option's amount.
    first: i64,
}

/// An addend that still has several amounts.
#[derive(Clone, Copy)]
pub(super) struct Open {
    /// Its place among the sum's addends.
    pub addend: usize,
    /// The options with which the row can hold.
    pub options: u32,
    least: i64,
    /// Bit `k` says that the addends before it can come to `k` more than their least.
    reached: u64,
}

impl Addend {
    pub fn new(choice: usize, amounts: Vec<i64>) -> Self {
        let is_slope = |slope: &i64| amounts.windows(2).all(|pair| pair[1] - pair[0] == *slope);
        Self {
            choice,
            slope: [1, -1].into_iter().find(is_slope).unwrap_or(0),
            first: amounts[0],
            amounts,
        }
    }

    /// The least and the most that some options add. There is at least one.
    #[inline]
    fn range(&self, options: u32) -> (i64, i64) {
        if self.slope == 0 {
            let amounts = ones(options).map(|option| self.amounts[option]);
            return amounts.fold((i64::MAX, i64::MIN), |(least, most), amount| {
                (least.min(amount), most.max(amount))
            });
        }
        let first = self.first + self.slope * i64::from(options.trailing_zeros());
        let last = self.first + self.slope * i64::from(options.ilog2());
        (first.min(last), first.max(last))
    }

    /// The options that add from `least` to `most`.
    #[inline]
    fn between(&self, options: u32, least: i64, most: i64) -> u32 {
        let (first, last) = match self.slope {
            1 => (least - self.first, most - self.first),
            -1 => (self.first - most, self.first - least),
            _ => {
                let fitting =
                    ones(options).filter(|&option| (least..=most).contains(&self.amounts[option]));
                return fitting.map(|option| 1 << option).sum();
            }
        };
        options & (u32::MAX << first) & (u32::MAX >> (31 - last))
    }
}

impl Sum {
    /// Lists the addends that may have lost options, each with those that the row leaves it.
    /// Returns false if the row cannot hold. An equation is solved exactly if at most `most_exact`
    /// addends are open.
    pub(super) fn narrow(&self, words: &[u32], most_exact: usize, open: &mut Vec<Open>) -> bool {
        open.clear();
        let (mut room_above, mut room_below) = (self.high, -self.low);
        let (mut widest, mut open_count) = (0, 0);
        for addend in &self.addends {
            let options = words[addend.choice] & !SATISFIED;
            if options == 0 {
                return false;
            }
            let (least, most) = addend.range(options);
            room_above -= least;
            room_below += most;
            widest = widest.max(most - least);
            open_count += usize::from(least < most);
        }
        if room_above < 0 || room_below < 0 {
            return false;
        }
        let is_exact = self.low == self.high && open_count <= most_exact && room_above < 64;
        // Most often there is room for every option.
        if !is_exact && widest <= room_above.min(room_below) {
            return true;
        }
        for (place, addend) in self.addends.iter().enumerate() {
            let options = words[addend.choice] & !SATISFIED;
            let (least, most) = addend.range(options);
            if least < most {
                let (low, high) = (least.max(most - room_below), most.min(least + room_above));
                let options = addend.between(options, low, high);
                open.push(Open { addend: place, options, least, reached: 0 });
            }
        }
        !is_exact || self.keep_subset_sums(room_above, open)
    }

    /// Keeps the options with which the addends can come to `target` more than their least.
    fn keep_subset_sums(&self, target: i64, open: &mut [Open]) -> bool {
        let mut reached: u64 = 1;
        for each in open.iter_mut() {
            let amounts = &self.addends[each.addend].amounts;
            each.reached = std::mem::take(&mut reached);
            for option in ones(each.options) {
                reached |= each.reached << (amounts[option] - each.least);
            }
        }
        let mut needed: u64 = 1 << target;
        if reached & needed == 0 {
            return false;
        }
        for each in open.iter_mut().rev() {
            let amounts = &self.addends[each.addend].amounts;
            let needed_after = std::mem::take(&mut needed);
            for option in ones(std::mem::take(&mut each.options)) {
                let needed_before = needed_after >> (amounts[option] - each.least);
                needed |= needed_before;
                each.options |= u32::from(each.reached & needed_before != 0) << option;
            }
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
                .map(|(addend, &option)| addend.amounts[option])
                .sum();
            if is_live && (sum.low..=sum.high).contains(&total) {
                supports.iter_mut().zip(options).for_each(|(bits, option)| *bits |= 1 << option);
            }
        }
        supports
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
            let sum = Sum { row: 0, addends, low, high };
            let (mut kept, mut open) = (words.clone(), Vec::new());
            if sum.narrow(&words, usize::MAX, &mut open) {
                open.iter().for_each(|each| kept[each.addend] = each.options);
            } else {
                kept.fill(0);
            }
            assert_eq!(kept, supports(&sum, &words), "{sum:?} on {words:?}");
        }
    }
}
