"""How strongly two words go together, from a two-by-two table of counts."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import xlogy

from lmfpub.induction.matrices import Floats

# Each takes the count of both together, the count of each, and that of all cases.
Association = Callable[[Floats, Floats, Floats, Any], Floats]


def log_likelihood(both: Floats, ours: Floats, theirs: Floats, total: Any) -> Floats:
    """Dunning's G². It is made negative for words that meet less often than by chance."""
    cells = both, ours - both, theirs - both, total - ours - theirs + both, total
    margins = ours, theirs, total - ours, total - theirs
    entropy: Any = sum(xlogy(n, n) for n in cells) - sum(xlogy(n, n) for n in margins)
    return np.asarray(2 * abs(entropy) * np.sign(both * total - ours * theirs), np.float64)


def chi_square(both: Floats, ours: Floats, theirs: Floats, total: Any) -> Floats:
    """Signed like the log-likelihood."""
    surplus, margins = (
        both * total - ours * theirs,
        ours * theirs * (total - ours) * (total - theirs),
    )
    return np.asarray(total * surplus * abs(surplus) / margins.clip(min=1), np.float64)


def mutual_information(both: Floats, ours: Floats, theirs: Floats, total: Any) -> Floats:
    """Pointwise, in bits."""
    return np.asarray(np.log2(both * total / (ours * theirs)), np.float64)


def dice(both: Floats, ours: Floats, theirs: Floats, total: Any) -> Floats:
    return 2 * both / (ours + theirs)


SCORES: dict[str, Association] = {
    "ll": log_likelihood,
    "chi2": chi_square,
    "mi": mutual_information,
    "dice": dice,
}
