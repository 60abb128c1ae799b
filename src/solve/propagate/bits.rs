//! Sets of up to 32 things, one bit each.

/// Set in a pack's word when it does not need a 1: it has one, or it says "at most one".
pub(crate) const SATISFIED: u32 = 1 << 31;

/// The places of the bits that are set, lowest first.
#[inline]
pub(crate) fn ones(mut bits: u32) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let place = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(place)
    })
}

/// The same, for 64 bits.
#[inline]
pub(crate) fn wide_ones(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let place = bits.trailing_zeros();
        bits &= bits - 1;
        Some(place)
    })
}

/// Each bit alone. A loop that reads them from here vectorises, and one that shifts does not.
pub(super) const BITS: [u32; 32] = {
    let mut bits = [0; 32];
    let mut place = 0;
    while place < 32 {
        bits[place] = 1 << place;
        place += 1;
    }
    bits
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_set_bits_come_lowest_first() {
        assert_eq!(Vec::from_iter(ones(0b10010 | SATISFIED)), [1, 4, 31]);
        assert_eq!(Vec::from_iter(wide_ones(1 << 63 | 1)), [0, 63]);
        assert_eq!(ones(0).count(), 0);
    }
}
