"""Competitive linking of terms that may lie inside one another."""

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask
from lmfpub.induction.parallel.kernels import kernel


def winners(passages: Ints, spans: Ints, scores: Floats) -> tuple[Mask, Mask]:
    """In each passage, the best link, and then the best of those that agree with all before.

    Also returns which of them lie inside another.

    `spans` has each link's start and stop in the source, then in the target. Two links agree if
    they share no word, or if one lies inside the other on both sides. So `Court` can be linked
    inside `Supreme Court`, but `York` cannot take what `New York` has.
    """
    return _compete(np.lexsort((-scores, passages)), passages, np.ascontiguousarray(spans.T))


@kernel
def _compete(order: Ints, passages: Ints, spans: Ints) -> tuple[Mask, Mask]:
    won, nested = np.zeros(len(order), np.bool_), np.zeros(len(order), np.bool_)
    taken, count = np.empty(len(order), np.int64), 0
    for link in order:
        if count and passages[link] != passages[taken[0]]:
            count = 0
        won[link] = True
        for other in taken[:count]:
            ours = _relation(spans[link, 0], spans[link, 1], spans[other, 0], spans[other, 1])
            theirs = _relation(spans[link, 2], spans[link, 3], spans[other, 2], spans[other, 3])
            if ours != theirs or ours < 0:
                won[link] = False
                break
        if won[link]:
            for other in taken[:count]:
                ours = _relation(spans[link, 0], spans[link, 1], spans[other, 0], spans[other, 1])
                nested[other if ours == 1 else link] |= ours > 0
            taken[count], count = link, count + 1
    return won, nested


@kernel
def _relation(start: int, stop: int, other_start: int, other_stop: int) -> int:
    """0 if two runs are apart, 1 or 2 if one is a part of the other, and -1 otherwise."""
    if stop <= other_start or other_stop <= start:
        return 0
    if stop - start > other_stop - other_start:
        return 1 if start <= other_start and other_stop <= stop else -1
    inside = other_start <= start and stop <= other_stop
    return 2 if inside and stop - start < other_stop - other_start else -1
