//! Sets of any number of things, as words with one bit for each.

use super::propagate::wide_ones;

/// The things in one word.
pub(crate) const WORD: usize = u64::BITS as usize;

#[inline]
pub(crate) fn insert(bits: &mut [u64], place: usize) {
    bits[place / WORD] |= 1 << (place % WORD);
}

#[inline]
pub(crate) fn remove(bits: &mut [u64], place: usize) {
    bits[place / WORD] &= !(1 << (place % WORD));
}

#[inline]
pub(crate) fn contains(bits: &[u64], place: usize) -> bool {
    bits[place / WORD] & (1 << (place % WORD)) != 0
}

/// Whether two sets have a member in common.
#[inline]
pub(crate) fn intersects(one: &[u64], other: &[u64]) -> bool {
    one.iter().zip(other).any(|(one, other)| one & other != 0)
}

/// The places of the bits that are set, lowest first.
pub(crate) fn members(bits: &[u64]) -> Vec<usize> {
    let mut places = Vec::new();
    for (index, &word) in bits.iter().enumerate() {
        places.extend(wide_ones(word).map(|place| index * WORD + place as usize));
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_spans_its_words() {
        let mut bits = [0; 2];
        for place in [70, 63, 64, 0] {
            insert(&mut bits, place);
        }
        remove(&mut bits, 64);
        assert_eq!(members(&bits), [0, 63, 70]);
        assert!(contains(&bits, 70) && !contains(&bits, 64));
        assert!(intersects(&bits, &[0, 1 << 6]) && !intersects(&bits, &[2, 1]));
    }
}
