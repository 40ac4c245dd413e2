"""Fits one network, by log loss, which is what makes its output a calibrated probability."""

from collections.abc import Sequence
from typing import NamedTuple
from warnings import catch_warnings

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from lmfpub.induction.matrices import Mask
from lmfpub.induction.network import Features, Network

# The learning rate of each pass over the examples.
_RATES = (2e-3, 2e-3, 1.5e-3, 1e-3, 1e-3, 5e-4, 5e-4, 2e-4, 1e-4, 5e-5)
_DECIMALS = 4
# Values beyond this share of the examples are too few to learn from.
_RARE = 0.0005


class Examples(NamedTuple):
    features: Features
    right: Mask


def fit(examples: Sequence[Examples], layers: tuple[int, ...]) -> Network:
    names = list(examples[0].features)
    inputs = np.array([np.concatenate([e.features[name] for e in examples]) for name in names]).T
    # The task is the same in both directions, so half of the examples are turned round.
    inputs[::2] = inputs[::2][:, [names.index(_mirrored(name)) for name in names]]
    right = np.concatenate([one.right for one in examples])
    means = inputs.mean(axis=0, dtype=float).round(_DECIMALS)
    spreads = inputs.std(axis=0, dtype=float).round(_DECIMALS).clip(min=0.05)
    bounds = np.quantile(inputs, [_RARE, 1 - _RARE], axis=0).astype(float).round(_DECIMALS)
    inputs = ((inputs.clip(*bounds) - means) / spreads).astype(np.float32, order="C")
    fitted = MLPClassifier(layers, alpha=0.01, batch_size=512, warm_start=True, max_iter=1)
    # scikit-learn has no schedule for Adam, so each pass is a fit that starts from the last one.
    with catch_warnings(action="ignore", category=ConvergenceWarning):
        for number, rate in enumerate(_RATES):
            fitted.set_params(learning_rate_init=rate, random_state=number).fit(inputs, right)
    weights, biases = (
        [layer.astype(float).round(_DECIMALS) + 0 for layer in part]
        for part in (fitted.coefs_, fitted.intercepts_)
    )
    return Network(names, means, spreads, bounds, weights, biases)


def _mirrored(name: str) -> str:
    stem, _, side = name.partition(".")
    return {"source": f"{stem}.target", "target": f"{stem}.source"}.get(side, name)
