//! What one choice adds to a sum.
//!
//! In 2 · r1c1 + r1c2 = 10, the addend of r1c1 has the *amounts* 2, 4, …, 18: one for each option.
//! A set of options is a word with a bit for each. Each method has a general case that goes through
//! those options one by one, and most have a shortcut for the amounts of a plain cell.

use super::bits::ones;

#[derive(Debug)]
pub(crate) struct Addend {
    pub choice: usize,
    amounts: Amounts,
}

/// The amount that each option adds, in the form that is quickest to bound.
#[derive(Debug)]
enum Amounts {
    /// Each option adds `slope` more than the last, as a cell's values do. The slope is not 0.
    Linear {
        first: i64,
        slope: i64,
    },
    /// The options in `higher` add `high`, and the others `low`, as in a row that counts.
    TwoLevels {
        low: i64,
        high: i64,
        higher: u32,
    },
    Listed(Box<[i64]>),
}

/// The least and the most that something can add.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub least: i64,
    pub most: i64,
}

impl Addend {
    /// `amounts` has one for each option of the choice.
    pub fn new(choice: usize, amounts: Vec<i64>) -> Self {
        Self { choice, amounts: Amounts::new(amounts) }
    }

    /// How much more each option adds than the last, if that is always the same.
    pub(super) fn slope(&self) -> Option<i64> {
        match self.amounts {
            Amounts::Linear { slope, .. } => Some(slope),
            Amounts::TwoLevels { .. } | Amounts::Listed(_) => None,
        }
    }

    /// What one option adds. Options count from 0.
    #[inline]
    pub fn amount(&self, option: usize) -> i64 {
        match self.amounts {
            Amounts::Linear { first, slope } => first + slope * option as i64,
            Amounts::TwoLevels { low, high, higher } => {
                if higher >> option & 1 == 1 {
                    high
                } else {
                    low
                }
            }
            Amounts::Listed(ref amounts) => amounts[option],
        }
    }

    /// What some options can add. There is at least one.
    #[inline]
    pub(super) fn range(&self, options: u32) -> Range {
        match self.amounts {
            Amounts::Linear { first, slope } => {
                let at_first = first + slope * i64::from(options.trailing_zeros());
                let at_last = first + slope * i64::from(options.ilog2());
                Range { least: at_first.min(at_last), most: at_first.max(at_last) }
            }
            Amounts::TwoLevels { low, high, higher } => Range {
                least: if options & !higher == 0 { high } else { low },
                most: if options & higher == 0 { low } else { high },
            },
            Amounts::Listed(ref amounts) => {
                let mut range = Range { least: i64::MAX, most: i64::MIN };
                for option in ones(options) {
                    range.least = range.least.min(amounts[option]);
                    range.most = range.most.max(amounts[option]);
                }
                range
            }
        }
    }

    /// Some options as a set of amounts: bit `k` says that one of them adds `k` more than `least`.
    /// None adds less than that, or as much as 64 more.
    #[inline]
    pub(super) fn offsets(&self, options: u32, least: i64) -> u64 {
        match self.amounts {
            Amounts::Linear { first, slope: 1 } => u64::from(options) >> (least - first),
            Amounts::Linear { first, slope: -1 } => {
                u64::from(options.reverse_bits() >> (31 - (first - least)))
            }
            _ => ones(options).fold(0, |all, option| all | 1 << (self.amount(option) - least)),
        }
    }

    /// The inverse of [`offsets`](Self::offsets): the options whose amounts are among the `offsets`.
    #[inline]
    pub(super) fn with_offsets(&self, options: u32, least: i64, offsets: u64) -> u32 {
        match self.amounts {
            Amounts::Linear { first, slope: 1 } => (offsets << (least - first)) as u32,
            Amounts::Linear { first, slope: -1 } => {
                ((offsets as u32) << (31 - (first - least))).reverse_bits()
            }
            _ => {
                let is_kept = |&option: &usize| offsets >> (self.amount(option) - least) & 1 == 1;
                ones(options).filter(is_kept).map(|option| 1 << option).sum()
            }
        }
    }

    /// The options whose amounts are `within` a range, which must lie inside the range of `options`.
    #[inline]
    pub(super) fn between(&self, options: u32, within: Range) -> u32 {
        match self.amounts {
            Amounts::Linear { first, slope: 1 } => {
                options & bits_from_to(within.least - first, within.most - first)
            }
            Amounts::Linear { first, slope: -1 } => {
                options & bits_from_to(first - within.most, first - within.least)
            }
            _ => {
                let fits =
                    |&option: &usize| (within.least..=within.most).contains(&self.amount(option));
                ones(options).filter(fits).map(|option| 1 << option).sum()
            }
        }
    }
}

/// The bits from `first` to `last`, both included.
#[inline]
fn bits_from_to(first: i64, last: i64) -> u32 {
    (u32::MAX << first) & (u32::MAX >> (31 - last))
}

impl Amounts {
    /// The first form that fits a list of amounts.
    fn new(amounts: Vec<i64>) -> Self {
        if let [first, second, ..] = amounts[..]
            && first != second
            && amounts.windows(2).all(|pair| pair[1] - pair[0] == second - first)
        {
            return Self::Linear { first, slope: second - first };
        }
        let low = amounts.iter().copied().min().unwrap_or(0);
        let high = amounts.iter().copied().max().unwrap_or(0);
        if amounts.iter().all(|&amount| amount == low || amount == high) {
            let higher = (0..amounts.len()).filter(|&option| amounts[option] == high);
            return Self::TwoLevels { low, high, higher: higher.map(|option| 1 << option).sum() };
        }
        Self::Listed(amounts.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_agrees_with_its_list_of_amounts() {
        for amounts in
            [[1, 2, 3, 4], [-1, -2, -3, -4], [10, 20, 30, 40], [0, 7, 7, 0], [5, -2, 0, 5]]
        {
            let addend = Addend::new(0, amounts.into());
            for options in 1..16 {
                let added = Vec::from_iter(ones(options).map(|option| amounts[option]));
                let (least, most) = (*added.iter().min().unwrap(), *added.iter().max().unwrap());
                assert_eq!(addend.range(options), Range { least, most });
                let cheapest = addend.between(options, Range { least, most: least });
                assert!(ones(options).all(|option| {
                    (cheapest >> option & 1 == 1) == (addend.amount(option) == least)
                }));
            }
        }
    }
}
