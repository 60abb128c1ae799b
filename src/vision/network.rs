//! The convolutional network that reads one cell. `training/train.py` makes its weights.

use std::sync::LazyLock;

use super::grey::Grey;

/// The side of the picture that the network reads, in pixels. It shows a cell and its lines.
pub(super) const CROP: usize = 32;
/// The side of the cell within that picture.
pub(super) const CELL: f32 = 28.0;
/// The layers, as in the training script. Each but the last is followed by a ReLU.
const LAYERS: [Layer; 6] = [
    Layer { kernel: 5, stride: 2, channels: 24 },
    Layer { kernel: 3, stride: 2, channels: 40 },
    Layer { kernel: 3, stride: 1, channels: 48 },
    Layer { kernel: 3, stride: 2, channels: 64 },
    Layer { kernel: 4, stride: 4, channels: 96 },
    Layer { kernel: 1, stride: 1, channels: 14 },
];
/// The outputs are a blank, the nine digits, and then these four.
const JUNK: usize = 10;
const MARKED: usize = 11;
const HANDWRITTEN: usize = 12;
const CAGED: usize = 13;
/// Added to a cell's deviation, so that the noise of an empty cell is not magnified.
const NOISE_FLOOR: f32 = 4.0;

static WEIGHTS: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let (numbers, _) = include_bytes!("weights.bin").as_chunks();
    numbers.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect()
});

/// One convolution.
#[derive(Clone, Copy)]
struct Layer {
    /// The side of the square of inputs that each output is made from.
    kernel: usize,
    stride: usize,
    /// How many outputs it has at each place.
    channels: usize,
}

/// The square of numbers that goes into a layer, or comes out of one.
struct Features {
    side: usize,
    channels: usize,
    /// By row, then column, then channel.
    values: Vec<f32>,
}

/// What a cell may show, as probabilities.
#[derive(Clone, Copy, Default)]
pub(super) struct Belief {
    /// That it is blank, and then that it is each digit.
    pub values: [f32; 10],
    /// That it is no upright cell at all. With `values`, this makes 1.
    pub junk: f32,
    /// That a cage's dashes or a variant's line are in it.
    pub marked: f32,
    /// That it has a large digit that was written by hand.
    pub handwritten: f32,
    /// That its marks are a cage's dashes.
    pub caged: f32,
}

impl Belief {
    pub fn of(crop: &Grey) -> Self {
        let outputs = forward(normalised(&crop.values));
        // A softmax. Taking off the highest output keeps the exponentials from overflowing.
        let classes = &outputs[..=JUNK];
        let highest = classes.iter().copied().fold(f32::MIN, f32::max);
        let total: f32 = classes.iter().map(|output| (output - highest).exp()).sum();
        let probability = |class: usize| (classes[class] - highest).exp() / total;
        Self {
            values: std::array::from_fn(probability),
            junk: probability(JUNK),
            marked: sigmoid(outputs[MARKED]),
            handwritten: sigmoid(outputs[HANDWRITTEN]),
            caged: sigmoid(outputs[CAGED]),
        }
    }

    /// A cell that surely has nothing in it.
    pub fn blank() -> Self {
        let mut blank = Self::default();
        blank.values[0] = 1.0;
        blank
    }

    /// Whether this cell, taken alone, is likelier to be handwritten than printed.
    pub fn looks_written(&self) -> bool {
        self.handwritten > 0.5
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
            caged: mean(&|belief| belief.caged),
        }
    }

    /// The likeliest digit, or 0 for a blank.
    pub fn value(&self) -> u8 {
        let likelihood = |&value: &u8| self.values[usize::from(value)];
        (0..=9)
            .max_by(|first, second| likelihood(first).total_cmp(&likelihood(second)))
            .unwrap_or(0)
    }

    /// The probability of the likeliest value.
    pub fn confidence(&self) -> f32 {
        self.values[usize::from(self.value())]
    }
}

fn sigmoid(output: f32) -> f32 {
    1.0 / (1.0 + (-output).exp())
}

/// Takes out a picture's brightness and contrast.
fn normalised(values: &[f32]) -> Vec<f32> {
    let count = values.len() as f32;
    let mean = values.iter().sum::<f32>() / count;
    let deviation = (values.iter().map(|value| (value - mean).powi(2)).sum::<f32>() / count).sqrt();
    values.iter().map(|value| (value - mean) / (deviation + NOISE_FLOOR)).collect()
}

/// The network's outputs for the pixels of one crop.
fn forward(pixels: Vec<f32>) -> Vec<f32> {
    let mut features = Features { side: CROP, channels: 1, values: pixels };
    // The file has each layer's weights and then its biases.
    let mut unread = WEIGHTS.as_slice();
    for (index, layer) in LAYERS.into_iter().enumerate() {
        if index > 0 {
            for value in &mut features.values {
                *value = value.max(0.0);
            }
        }
        let weight_count = layer.kernel * layer.kernel * features.channels * layer.channels;
        let (weights, rest) = unread.split_at(weight_count);
        let (biases, rest) = rest.split_at(layer.channels);
        unread = rest;
        features = layer.convolve(&features, weights, biases);
    }
    features.values
}

impl Layer {
    /// The weights run by the kernel's row, its column, the input channel and the output channel.
    fn convolve(self, input: &Features, weights: &[f32], biases: &[f32]) -> Features {
        let Self { kernel, stride, channels } = self;
        let padding = if kernel > stride { kernel / 2 } else { 0 };
        let side = input.side / stride;
        let mut values = biases.repeat(side * side);
        for (place, output) in values.chunks_mut(channels).enumerate() {
            for (tap, weights) in weights.chunks(input.channels * channels).enumerate() {
                // A place in the padding is past the side, or wraps round to be, and adds nothing.
                let y = (place / side * stride + tap / kernel).wrapping_sub(padding);
                let x = (place % side * stride + tap % kernel).wrapping_sub(padding);
                if x < input.side && y < input.side {
                    let start = (y * input.side + x) * input.channels;
                    accumulate(output, &input.values[start..][..input.channels], weights);
                }
            }
        }
        Features { side, channels, values }
    }
}

/// Adds the product of a vector and a matrix to `output`. A ReLU leaves many zeros to skip.
fn accumulate(output: &mut [f32], input: &[f32], weights: &[f32]) {
    for (&value, weights) in input.iter().zip(weights.chunks_exact(output.len())) {
        if value != 0.0 {
            output.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += value * weight);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_convolution_takes_what_is_past_the_edge_as_zero() {
        let input = Features { side: 3, channels: 1, values: vec![1.0; 9] };
        let layer = Layer { kernel: 3, stride: 1, channels: 1 };
        let output = layer.convolve(&input, &[1.0; 9], &[0.5]);
        assert_eq!(output.values, [4.5, 6.5, 4.5, 6.5, 9.5, 6.5, 4.5, 6.5, 4.5]);
    }
}
