"""Pairs of words that share a pivot, found in bounded memory."""

from collections.abc import Iterator
from typing import NamedTuple

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    blocks,
    cells,
    only,
    pattern,
    row_sizes,
    transposed,
)
from lmfpub.induction.pivot.graph import PivotGraph

_PATHS_PER_BLOCK = 1_000_000


class Candidates(NamedTuple):
    """Pairs as rows of the graph's source and target, each with a score."""

    sources: Ints
    targets: Ints
    scores: Floats

    def select(self, which: Mask | Ints | slice) -> "Candidates":
        return Candidates(self.sources[which], self.targets[which], self.scores[which])


def shared_pivots(graph: PivotGraph) -> Iterator[Candidates]:
    """Every pair with a pivot in common, scored by their number, some source words at a time.

    A path counts as the product of the confidences of its two links.
    """
    for start, block in products(graph.source.confidence, graph.target.confidence, graph.followed):
        sources, targets = cells(block)
        yield Candidates(sources + start, targets, block.data)


def products(source: Matrix, target: Matrix, pivots: Mask) -> Iterator[tuple[int, Matrix]]:
    """`source @ target.T` over some pivots, in blocks of rows, each with its first row's number."""
    backward = transposed(only(target, pivots[target.indices]))
    for rows in blocks(pattern(source) @ row_sizes(backward), _PATHS_PER_BLOCK):
        yield rows.start, (source[rows] @ backward).sorted_indices()
