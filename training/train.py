"""Trains the network that reads a cell, and writes src/vision/weights.bin.

Install the fonts that cells.py and hands.py name with apt, and requirements.txt with pip.
Then run this file.
"""

import multiprocessing
from pathlib import Path
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
import optax

from cells import draw_cells
from glyphs import Picture

SEED = 1
CELLS, PARTS = 1_600_000, 8
BATCH, STEPS, PEAK_RATE = 64, 100_000, 0.004
# Each layer's kernel, stride and channels. src/vision/network.rs has the same table.
LAYERS = [(5, 2, 24), (3, 2, 40), (3, 1, 48), (3, 2, 64), (4, 4, 96), (1, 1, 14)]
CLASSES = 11
# Added to a cell's deviation, so that the noise of an empty cell is not magnified.
NOISE_FLOOR = 4.0
EPSILON = 1e-5
WEIGHTS = Path(__file__).parent.parent / "src/vision/weights.bin"

Layers = list[dict[str, Any]]


def new_layers(random: np.random.Generator) -> Layers:
    layers, inputs = [], 1
    for kernel, _, channels in LAYERS:
        weights = random.normal(
            0, (kernel * kernel * inputs) ** -0.5, (kernel, kernel, inputs, channels)
        )
        layers.append(
            {
                "weights": jnp.asarray(weights),
                "gain": jnp.ones(channels),
                "bias": jnp.zeros(channels),
            }
        )
        inputs = channels
    return layers


def forward(layers: Layers, pictures: Any) -> tuple[Any, list[Any]]:
    """The outputs, and the mean and the deviation by which each hidden layer was normalised."""
    values = pictures.astype(jnp.float32)[..., None]
    values = (values - values.mean((1, 2), keepdims=True)) / (
        values.std((1, 2), keepdims=True) + NOISE_FLOOR
    )
    moments = []
    for layer, (kernel, stride, _) in zip(layers, LAYERS):
        padding = [(kernel // 2, kernel // 2) if kernel > stride else (0, 0)] * 2
        order = ("NHWC", "HWIO", "NHWC")
        values = jax.lax.conv_general_dilated(
            values, layer["weights"], (stride, stride), padding, None, None, order
        )
        if layer is not layers[-1]:
            mean, deviation = values.mean((0, 1, 2)), jnp.sqrt(values.var((0, 1, 2)) + EPSILON)
            moments.append((mean, deviation))
            values = jax.nn.relu((values - mean) / deviation * layer["gain"] + layer["bias"])
    return values[:, 0, 0] + layers[-1]["bias"], moments


def loss(layers: Layers, pictures: Any, labels: Any) -> Any:
    outputs, _ = forward(layers, pictures)
    of_class = optax.softmax_cross_entropy_with_integer_labels(outputs[:, :CLASSES], labels[:, 0])
    return (
        of_class.mean()
        + optax.sigmoid_binary_cross_entropy(outputs[:, CLASSES:], labels[:, 1:]).mean()
    )


def train(pictures: Picture, labels: Picture) -> Layers:
    random = np.random.default_rng(SEED)
    optimiser = optax.adamw(
        optax.cosine_onecycle_schedule(STEPS, PEAK_RATE, 0.15), weight_decay=0.03
    )

    def step(layers: Layers, state: Any, pictures: Any, labels: Any) -> Any:
        value, gradients = jax.value_and_grad(loss)(layers, pictures, labels)
        updates, state = optimiser.update(gradients, state, layers)
        return optax.apply_updates(layers, updates), state, value

    layers, compiled, losses = new_layers(random), jax.jit(step), []
    state = optimiser.init(layers)
    for number in range(1, STEPS + 1):
        batch = random.integers(len(pictures), size=BATCH)
        layers, state, value = compiled(layers, state, pictures[batch], labels[batch])
        losses.append(float(value))
        if number % 2000 == 0:
            print(f"step {number}: loss {np.mean(losses[-2000:]):.4f}", flush=True)
    return layers


def save(layers: Layers, sample: Picture) -> None:
    """Each layer's weights and then its biases, with its normalisation folded in."""
    _, moments = forward(layers, sample)
    parts = []
    for layer, (mean, deviation) in zip(layers, moments):
        scale = layer["gain"] / deviation
        parts += [layer["weights"] * scale, layer["bias"] - mean * scale]
    parts += [layers[-1]["weights"], layers[-1]["bias"]]
    WEIGHTS.write_bytes(b"".join(np.asarray(part, "<f4").tobytes() for part in parts))


def main() -> None:
    with multiprocessing.get_context("spawn").Pool() as pool:
        parts = pool.starmap(draw_cells, [(SEED + part, CELLS // PARTS) for part in range(PARTS)])
    pictures, labels = (np.concatenate(column) for column in zip(*parts))
    print(f"drew {len(pictures)} cells", flush=True)
    save(train(pictures, labels), pictures[:8192])


if __name__ == "__main__":
    main()
