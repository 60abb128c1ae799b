//! The convolutional network that reads one cell. `training/train.py` makes its weights.

use std::sync::LazyLock;

use super::grey::Grey;

/// The side of a cell's picture, and of the cell within it. The rest shows the cell's lines.
pub(super) const CROP: usize = 32;
pub(super) const CELL: f32 = 28.0;
/// Each layer's kernel, stride and channels, as in the training script.
const LAYERS: [(usize, usize, usize); 6] =
    [(5, 2, 16), (3, 2, 32), (3, 1, 32), (3, 2, 48), (4, 4, 48), (1, 1, 13)];
/// Added to a cell's deviation, so that the noise of an empty cell is not magnified.
const NOISE_FLOOR: f32 = 4.0;

static WEIGHTS: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let (numbers, _) = include_bytes!("weights.bin").as_chunks();
    numbers.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect()
});

/// What a cell may show, as probabilities.
#[derive(Clone, Copy, Default)]
pub(super) struct Belief {
    /// That it is blank, and then that it is each digit.
    pub values: [f32; 10],
    /// That it is no upright cell at all. With `values`, this makes 1.
    pub junk: f32,
    /// That a cage's dashes or a variant's line are in it.
    pub marked: f32,
    pub handwritten: f32,
}

impl Belief {
    pub fn of(crop: &Grey) -> Self {
        let outputs = forward(normalised(&crop.values));
        let (classes, flags) = outputs.split_at(11);
        let highest = classes.iter().copied().fold(f32::MIN, f32::max);
        let total: f32 = classes.iter().map(|output| (output - highest).exp()).sum();
        let class = |index: usize| (classes[index] - highest).exp() / total;
        let flag = |index: usize| 1.0 / (1.0 + (-flags[index]).exp());
        Self {
            values: std::array::from_fn(class),
            junk: class(10),
            marked: flag(0),
            handwritten: flag(1),
        }
    }

    pub fn mean(beliefs: &[Self]) -> Self {
        let mean = |part: &dyn Fn(&Self) -> f32| {
            beliefs.iter().map(part).sum::<f32>() / beliefs.len() as f32
        };
        Self {
            values: std::array::from_fn(|value| mean(&|belief| belief.values[value])),
            junk: mean(&|belief| belief.junk),
            marked: mean(&|belief| belief.marked),
            handwritten: mean(&|belief| belief.handwritten),
        }
    }

    /// The likeliest digit, or 0 for a blank.
    pub fn value(&self) -> u8 {
        let likelihood = |&value: &u8| self.values[usize::from(value)];
        (0..=9)
            .max_by(|first, second| likelihood(first).total_cmp(&likelihood(second)))
            .unwrap_or(0)
    }

    pub fn confidence(&self) -> f32 {
        self.values[usize::from(self.value())]
    }
}

fn normalised(values: &[f32]) -> Vec<f32> {
    let count = values.len() as f32;
    let mean = values.iter().sum::<f32>() / count;
    let deviation = (values.iter().map(|value| (value - mean).powi(2)).sum::<f32>() / count).sqrt();
    values.iter().map(|value| (value - mean) / (deviation + NOISE_FLOOR)).collect()
}

/// Values run by row, then column, then channel. Weights run the same way, then by output.
fn forward(mut values: Vec<f32>) -> Vec<f32> {
    let (mut side, mut inputs, mut rest) = (CROP, 1, WEIGHTS.as_slice());
    for (layer, (kernel, stride, channels)) in LAYERS.into_iter().enumerate() {
        if layer > 0 {
            values.iter_mut().for_each(|value| *value = value.max(0.0));
        }
        let (weights, biases);
        (weights, rest) = rest.split_at(kernel * kernel * inputs * channels);
        (biases, rest) = rest.split_at(channels);
        let (padding, new_side) = (if kernel > stride { kernel / 2 } else { 0 }, side / stride);
        let mut outputs = biases.repeat(new_side * new_side);
        for (place, output) in outputs.chunks_mut(channels).enumerate() {
            for (tap, weights) in weights.chunks(inputs * channels).enumerate() {
                let y = (place / new_side * stride + tap / kernel).wrapping_sub(padding);
                let x = (place % new_side * stride + tap % kernel).wrapping_sub(padding);
                if x < side && y < side {
                    accumulate(output, &values[(y * side + x) * inputs..][..inputs], weights);
                }
            }
        }
        (values, side, inputs) = (outputs, new_side, channels);
    }
    values
}

fn accumulate(output: &mut [f32], input: &[f32], weights: &[f32]) {
    for (&value, weights) in input.iter().zip(weights.chunks_exact(output.len())) {
        if value != 0.0 {
            output.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += value * weight);
        }
    }
}
