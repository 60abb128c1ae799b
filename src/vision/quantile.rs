//! The usual value among some measures, which a few wild ones do not move.

/// The value that this share of the values are below, or 0 if there are none. `share` is below 1.
pub(super) fn quantile(mut values: Vec<f32>, share: f32) -> f32 {
    if values.is_empty() {
        return 0.0;
    }
    let place = (share * values.len() as f32) as usize;
    *values.select_nth_unstable_by(place, f32::total_cmp).1
}

pub(super) fn median(values: Vec<f32>) -> f32 {
    quantile(values, 0.5)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quantile_is_one_of_the_values() {
        assert_eq!(quantile(vec![4.0, 1.0, 90.0, 2.0], 0.25), 2.0);
        assert_eq!(median(vec![4.0, 1.0, 90.0, 2.0]), 4.0);
        assert_eq!(median(Vec::new()), 0.0);
    }
}
