"""A small neural network from features to log-odds, and the files that hold such networks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from msgspec import json
from numpy.typing import NDArray

from lmfpub.induction.matrices import Floats, Ints

Features = dict[str, NDArray[np.float32]]
Measured = Iterator[tuple[str, NDArray[Any]]]

_ROWS_PER_BLOCK = 20_000
_STEPS_OF_A_PATH = 6


@dataclass(frozen=True)
class Network:
    features: list[str]
    means: Floats
    spreads: Floats
    bounds: Floats
    """The least and the greatest value of each feature in training. Others count as those."""
    weights: list[Floats]
    """Layer by layer. All but the last are rectified, and the last has one output."""
    biases: list[Floats]

    def probabilities(self, features: Features) -> Floats:
        count = len(features[self.features[0]])
        odds = [
            self._forward(self.inputs(features, slice(start, start + _ROWS_PER_BLOCK)))[-1][:, 0]
            for start in range(0, max(count, 1), _ROWS_PER_BLOCK)
        ]
        return 0.5 + 0.5 * np.tanh(np.concatenate(odds) / 2)

    def inputs(self, features: Features, which: Ints | slice) -> Floats:
        """These pairs' features, in standard deviations from the mean of the training data."""
        values = np.array([features[name][which] for name in self.features]).T
        scaled: Floats = (values.clip(*self.bounds) - self.means) / self.spreads
        return scaled

    def contributions(self, inputs: Floats) -> Floats:
        """How far each input moves the log-odds from those of an average candidate.

        These are integrated gradients: the mean slope along the straight way there.
        """
        slopes = np.zeros_like(inputs)
        for step in range(_STEPS_OF_A_PATH):
            layers = self._forward(inputs * (step + 0.5) / _STEPS_OF_A_PATH)
            slope = self.weights[-1].T
            for values, weights in zip(layers[-2::-1], self.weights[-2::-1], strict=True):
                slope = (slope * (values > 0)) @ weights.T
            slopes += slope
        return inputs * slopes / _STEPS_OF_A_PATH

    def _forward(self, inputs: Floats) -> list[Floats]:
        layers = [inputs @ self.weights[0] + self.biases[0]]
        for weights, biases in zip(self.weights[1:], self.biases[1:], strict=True):
            layers.append(np.maximum(layers[-1], 0) @ weights + biases)
        return layers


def collected(measured: Iterable[tuple[str, NDArray[Any]]]) -> Features:
    return {name: values.astype(np.float32) for name, values in measured}


@cache
def bundled_networks(package: str) -> dict[str, Network]:
    """Those in a package's `model.json`, which `python -m training` writes."""
    return {
        name: Network(
            one["features"],
            np.array(one["means"]),
            np.array(one["spreads"]),
            np.array(one["bounds"]),
            [*map(np.array, one["weights"])],
            [*map(np.array, one["biases"])],
        )
        for name, one in json.decode(files(package).joinpath("model.json").read_bytes()).items()
    }
