"""BETA's competitive linking within a pair of sentences, and how it settles ties (section 2)."""

import re

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask
from lmfpub.induction.parallel.corpus import Half
from lmfpub.induction.parallel.kernels import Array, kernel
from lmfpub.induction.parallel.spelling import letter_rows
from lmfpub.text.romanizing import romanized


def cognate_letters(half: Half) -> tuple[Array, Ints]:
    """The words as COGN compares them: without accents, and with no letter doubled."""
    return letter_rows([re.sub(r"(.)\1+", r"\1", word) for word in romanized(half.lemmas)])


@kernel
def cogn(ours: Array, theirs: Array) -> float:
    """XXDICE, which the paper names as its model: the words' shared pairs of letters.

    The letters of a pair are neighbours or one apart. A pair counts less the farther its places in
    the two words differ.
    """
    shared, size = 0.0, 0
    for gap in (1, 2):
        size += max(len(ours) - gap, 0) + max(len(theirs) - gap, 0)
        used = np.zeros(len(theirs), np.bool_)
        for i in range(len(ours) - gap):
            best = -1
            for j in range(len(theirs) - gap):
                matches = ours[i] == theirs[j] and ours[i + gap] == theirs[j + gap] and not used[j]
                if matches and (best < 0 or abs(i - j) < abs(i - best)):
                    best = j
            if best >= 0:
                used[best] = True
                shared += 2 / (1 + (i - best) ** 2)
    return shared / size if size else 0.0


@kernel
def compete(
    source_bounds: Ints,
    source: Array,
    target_bounds: Ints,
    target: Array,
    candidates: Array,
    scores: Floats,
    seeded: Mask,
    is_hapax: Mask,
    letters: tuple[Array, Ints, Array, Ints],
    least_cogn: float,
    most_dist: float,
) -> tuple[Array, Array]:
    """The linked tokens. `candidates` has each cell's candidate, or -1."""
    linked = np.empty((2, source_bounds[-1] - source_bounds[0]), np.int32)
    cell = size = 0
    for sentence in range(len(source_bounds) - 1):
        first, other_first = source_bounds[sentence], target_bounds[sentence]
        height = source_bounds[sentence + 1] - first
        width = target_bounds[sentence + 1] - other_first
        own = candidates[cell : cell + height * width]
        cell += height * width
        cells = np.flatnonzero(own >= 0)
        cells = cells[np.argsort(-scores[own[cells]], kind="mergesort")]
        free, other_free = np.ones(height, np.bool_), np.ones(width, np.bool_)
        start = 0
        while start < len(cells):
            stop = start + 1
            while stop < len(cells) and scores[own[cells[stop]]] == scores[own[cells[start]]]:
                stop += 1
            tied, start = cells[start:stop], stop
            tied = tied[free[tied // width] & other_free[tied % width]]
            rows, columns = tied // width, tied % width
            merits = np.zeros(len(tied))
            for at in range(len(tied) if len(tied) > 1 else 0):
                i, j, pair = rows[at], columns[at], own[tied[at]]
                # The same two words, met again in one sentence, are not rivals.
                contested = (((rows == i) | (columns == j)) & (own[tied] != pair)).any()
                ours, theirs = source[first + i], target[other_first + j]
                alike = cogn(
                    letters[0][ours, : letters[1][ours]], letters[2][theirs, : letters[3][theirs]]
                )
                apart = abs((i + 0.5) / height - (j + 0.5) / width) * (height + width) / 2
                near = apart <= most_dist and not is_hapax[pair]
                merits[at] = _merit(
                    seeded[pair], alike * (alike >= least_cogn), apart, near or not contested
                )
            for at in np.argsort(-merits, kind="mergesort"):
                if merits[at] >= 0 and free[rows[at]] and other_free[columns[at]]:
                    free[rows[at]] = other_free[columns[at]] = False
                    linked[0, size], linked[1, size] = first + rows[at], other_first + columns[at]
                    size += 1
    return linked[0, :size].copy(), linked[1, :size].copy()


@kernel
def _merit(seeded: bool, alike: float, apart: float, may_win_by_place: bool) -> float:
    """The seed lexicon decides first, then COGN, then DIST. Below 0, the pair loses to nobody."""
    if not (seeded or alike > 0 or may_win_by_place):
        return -1.0
    return 4.0 * seeded + 2.0 * (alike > 0) + alike + 1e-3 / (1 + apart)
