"""Which words or terms of two languages are in the same pairs of passages."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    blocks,
    cells,
    column_sizes,
    common,
    only,
    pattern,
    ranks,
    row_sizes,
    transposed,
)
from lmfpub.induction.parallel.association import Association, log_likelihood

_CELLS_PER_BLOCK = 4_000_000


class Meetings(NamedTuple):
    sources: Ints
    targets: Ints
    counts: Floats
    scores: Floats

    def select(self, which: Mask | Ints) -> "Meetings":
        return Meetings(*(column[which] for column in self))  # type: ignore[arg-type]


class Sightings(NamedTuple):
    """The passages that have both terms of a pair, pair by pair."""

    pairs: Ints
    source_uses: Ints
    target_uses: Ints


def sightings(ours: Matrix, theirs: Matrix, sources: Ints, targets: Ints) -> Sightings:
    """The matrices are `Terms.uses`."""
    left, right = transposed(ours), transposed(theirs)
    here = common(left, pattern(right), sources, targets)
    there = common(pattern(left), right, sources, targets)
    return Sightings(cells(here)[0], here.data - 1, there.data - 1)


def meetings(
    ours: Matrix, theirs: Matrix, least: int, score: Association = log_likelihood
) -> Iterator[Meetings]:
    """The pairs that meet at least so often, and more often than by chance, some sources at a time.

    Both matrices have a row for each pair of passages.
    """
    sizes = column_sizes(ours).astype(np.float64), column_sizes(theirs).astype(np.float64)
    ours, theirs = (
        pattern(only(one, counts[one.indices] >= least))
        for one, counts in zip((ours, theirs), sizes, strict=True)
    )
    by_source, total = transposed(ours), ours.shape[0]
    for block in blocks((by_source @ row_sizes(theirs)).astype(np.int64), _CELLS_PER_BLOCK):
        together = by_source[block] @ theirs
        together = only(together, together.data >= least).sorted_indices()
        sources, targets = cells(together)
        sources, counts = sources + block.start, together.data.astype(np.float64)
        left, right = sizes[0][sources], sizes[1][targets]
        found = Meetings(sources, targets, counts, score(counts, left, right, total))
        yield found.select(counts * total > left * right)


def strongest(ours: Matrix, theirs: Matrix, least: int, count: int) -> Meetings:
    """Each source's `count` targets with the highest log-likelihood."""
    found = meetings(ours, theirs, least)
    return joined([one.select(ranks(one.sources, one.scores) < count) for one in found])


def joined(parts: list[Meetings]) -> Meetings:
    return Meetings(*map(np.concatenate, zip(*parts, strict=True)))
