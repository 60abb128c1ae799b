//! A set of values.

use std::ops::{BitAnd, Sub};

/// A set of values from 1 to 31. Value `v` is bit `v - 1`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Digits(pub u32);

impl Digits {
    pub fn all(size: usize) -> Self {
        Self((1 << size) - 1)
    }

    pub fn one(value: u8) -> Self {
        Self(1 << (value - 1))
    }

    pub fn contains(self, value: u8) -> bool {
        self.0 & Self::one(value).0 != 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The value, if there is exactly one.
    pub fn only(self) -> Option<u8> {
        self.iter().next().filter(|_| self.0.is_power_of_two())
    }

    pub fn iter(self) -> impl Iterator<Item = u8> + Clone {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let value = (left != 0).then(|| left.trailing_zeros() as u8 + 1)?;
            left &= left - 1;
            Some(value)
        })
    }

    pub fn filter(self, keep: impl Fn(u8) -> bool) -> Self {
        self.iter().filter(|&value| keep(value)).collect()
    }
}

impl FromIterator<u8> for Digits {
    fn from_iter<I: IntoIterator<Item = u8>>(values: I) -> Self {
        Self(values.into_iter().fold(0, |bits, value| bits | Self::one(value).0))
    }
}

impl BitAnd for Digits {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Digits {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
