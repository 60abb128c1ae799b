//! Random choices that are the same on every machine.
//!
//! `Rng::choice` and `Rng::shuffle` draw a `usize`, so a seed would mean something else on a 32-bit
//! machine. These draw a `u32`.

use fastrand::Rng;

/// A random item, if there is any.
pub(crate) fn pick<T: Copy>(items: &[T], rng: &mut Rng) -> Option<T> {
    let place = rng.u32(..items.len().max(1) as u32);
    items.get(place as usize).copied()
}

pub(crate) fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    for last in 1..items.len() {
        items.swap(last, rng.u32(..=last as u32) as usize);
    }
}
