"""Transgraphs (section 5.1), and the candidates that n cycles of symmetry reach (section 5.2).

A candidate keeps the heuristics of the cycle that first reaches it. The dashed edges of a cycle
lead to further candidates, but are still missing from the dictionaries, and so still have a cost.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import connected_components

from lmfpub.induction.matrices import (
    Ints,
    Mask,
    Matrix,
    cells,
    column_sizes,
    matrix,
    only,
    pattern,
    ranks,
    row_sizes,
)
from lmfpub.induction.pivot.constraint.heuristics import Heuristics, candidates
from lmfpub.induction.pivot.constraint.variant import Variant
from lmfpub.induction.pivot.graph import PivotGraph

# Each cycle multiplies the paths in a big transgraph by a hundred or more: the second has 58
# million in German-English-Dutch. This many take a few seconds and some hundred megabytes.
MOST_PATHS_IN_A_LATER_CYCLE = 4_000_000


@dataclass(frozen=True)
class Transgraphs:
    """All transgraphs side by side, and their candidates in the order of their words."""

    source: Matrix
    """The edges from source words to the pivots that both languages have."""
    target: Matrix
    of_source: Ints
    """The number of each source word's transgraph."""
    of_pivot: Ints
    sources: Ints
    targets: Ints
    cycles: Ints
    heuristics: Heuristics
    narrowed: int = 0
    """How many transgraphs were too big for all their dashed edges to be added."""

    @property
    def keys(self) -> Ints:
        """A number for each candidate, in rising order."""
        return self.sources * self.target.shape[0] + self.targets


def find_transgraphs(graph: PivotGraph, variant: Variant) -> Transgraphs:
    followed = graph.followed
    source, target = (
        only(side.links, followed[side.links.indices]) for side in (graph.source, graph.target)
    )
    words = [[word.lower() for word in side.lemmas] for side in (graph.source, graph.target)]
    sources, targets, heuristics = candidates(source, target, *words)
    found = Transgraphs(
        source, target, *_components(source, target), sources, targets, sources * 0 + 1, heuristics
    )
    for cycle in range(2, variant.cycles + 1):
        wider, narrowed = _add_new_edges(found, source, target, variant)
        found = replace(found, narrowed=max(found.narrowed, narrowed))
        if (wider[0].nnz, wider[1].nnz) == (source.nnz, target.nnz):
            break
        source, target = wider
        found = _with_cycle(found, cycle, *candidates(source, target, *words))
    return found


def _components(source: Matrix, target: Matrix) -> tuple[Ints, Ints]:
    """The transgraph of each source word, and of each pivot."""
    edges = csr_array(vstack([source, target]))
    (words, pivots), size = cells(edges), sum(edges.shape)
    graph = matrix(edges.data, words, edges.shape[0] + pivots, (size, size))
    _, labels = connected_components(graph, directed=False)
    numbers = labels.astype(np.int64)
    return numbers[: source.shape[0]], numbers[edges.shape[0] :]


def _add_new_edges(
    found: Transgraphs, source: Matrix, target: Matrix, variant: Variant
) -> tuple[tuple[Matrix, Matrix], int]:
    """Line 34 of Algorithm 2: each candidate's words get each other's pivots.

    Where a transgraph would grow too big, only its cheapest candidates do; the number of such
    transgraphs is returned too.
    """
    homes = found.of_source[found.sources]
    count = int(max(found.of_source.max(), found.of_pivot.max())) + 1
    places = ranks(homes, -found.heuristics.edge_cost(variant.heuristics).round(9))
    sizes = np.bincount(homes, minlength=count)
    edges = row_sizes(source)[found.sources] + row_sizes(target)[found.targets]
    allowed = sizes.copy()
    while True:
        adding: Mask = places < allowed[homes]
        too_big = np.bincount(homes, edges * adding, count) > 4 * MOST_PATHS_IN_A_LATER_CYCLE
        if not too_big.any():
            where = found.sources[adding], found.targets[adding]
            pairs = matrix(np.ones(adding.sum()), *where, (source.shape[0], target.shape[0]))
            wider = pattern(source + pairs @ target), pattern(target + pairs.T.tocsr() @ source)
            paths = column_sizes(wider[0]) * column_sizes(wider[1])
            too_big = np.bincount(found.of_pivot, paths, count) > MOST_PATHS_IN_A_LATER_CYCLE
            if not (too_big & (allowed > 0)).any():
                return wider, int((allowed < sizes).sum())
        allowed[too_big] //= 2


def _with_cycle(
    found: Transgraphs, cycle: int, sources: Ints, targets: Ints, heuristics: Heuristics
) -> Transgraphs:
    wider = replace(
        found, sources=sources, targets=targets, cycles=sources * 0 + cycle, heuristics=heuristics
    )
    known = np.searchsorted(wider.keys, found.keys)
    wider.cycles[known] = found.cycles
    for new, old in zip(heuristics, found.heuristics, strict=True):
        new[known] = old
    return wider
