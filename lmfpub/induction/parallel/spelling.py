"""Words as rows of bytes, for compiled code to compare."""

from collections.abc import Sequence

import numpy as np

from lmfpub.induction.matrices import Ints
from lmfpub.induction.parallel.kernels import Array

_LETTERS_COMPARED = 24


def letter_rows(words: Sequence[str]) -> tuple[Array, Ints]:
    """The rows, and how many bytes each has."""
    packed = np.array([word.encode() for word in words], f"S{_LETTERS_COMPARED}")
    letters = packed.view(np.uint8).reshape(len(words), _LETTERS_COMPARED)
    return letters, np.count_nonzero(letters, axis=1).astype(np.int64)
