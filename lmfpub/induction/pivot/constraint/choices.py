"""What a solver is given: the pairs it may choose, and the edges that each would add."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lmfpub.induction.matrices import Ints, Matrix, cells, dots, matrix, only, pattern, row_sizes
from lmfpub.induction.pivot.constraint.transgraphs import Transgraphs

# MaxSAT weights are whole numbers, so costs are counted in billionths.
UNIT = 10**9


class Picks(NamedTuple):
    """What a solver chose. Within a transgraph, they are in the order of choosing."""

    choices: Ints
    costs: Ints
    """What each one added to the total cost: edges that were added before are free."""


@dataclass(frozen=True)
class Choices:
    """Of two choices that cost the same, the earlier is taken."""

    graphs: Transgraphs
    candidates: Ints
    """The pair that each choice would make a result. Two choices may have the same."""
    cognates: Ints
    """The candidate whose pivots the pair must have: itself, or the cognate pair of a synonym."""
    prices: Ints
    """The cost of each edge that is added for the choice."""
    one_to_one: bool

    def words(self) -> tuple[Ints, Ints]:
        return self.graphs.sources[self.candidates], self.graphs.targets[self.candidates]

    def edges(self, which: Ints) -> tuple[Matrix, Matrix]:
        """The edges that these choices need, as numbered columns: existing ones, and new ones.

        A cognate pair needs both its words linked to all their pivots. A synonym needs itself
        linked to all the pivots of its cognate pair.
        """
        graphs, pairs, cognates = self.graphs, self.candidates[which], self.cognates[which]
        pivots = cognate_pivots(graphs, cognates)
        rows, width, first = cells(pivots)[0], pivots.shape[1], 0
        links = []
        for side, words in ((graphs.source, graphs.sources), (graphs.target, graphs.targets)):
            concerned = (pairs == cognates) | (words[pairs] != words[cognates])
            choices, columns = cells(only(pivots, concerned[rows]))
            keys = words[pairs[choices]] * width + columns
            existing = cells(side)[0] * width + side.indices
            links.append((choices, first + keys, np.isin(keys, existing)))
            first += side.shape[0] * width
        choices, keys, exists = map(np.concatenate, zip(*links, strict=True))
        distinct, edges = np.unique(keys, return_inverse=True)
        shape = len(which), len(distinct)
        old, new = (
            matrix(np.ones(kind.sum(), np.int8), choices[kind], edges[kind], shape)
            for kind in (exists, ~exists)
        )
        return old, new


def cognate_choices(graphs: Transgraphs, heuristics: str, *, one_to_one: bool) -> Choices:
    """Symmetric pairs all cost nothing, so ties go to the lower edge cost, and then by word."""
    prices = (graphs.heuristics.edge_cost(heuristics) * UNIT).round().astype(np.int64)
    order = np.argsort(prices, kind="stable")
    return Choices(graphs, order, order, prices[order], one_to_one)


def synonym_choices(graphs: Transgraphs, cognates: Ints) -> Choices:
    """Section 5.5.8: the other candidates of each cognate's words that have some of its pivots.

    A synonym with a share of the pivots costs the rest, spread evenly over its new edges.
    """
    is_result = np.zeros(len(graphs.sources), bool)
    is_result[cognates] = True
    found = []
    for kept in (graphs.sources, graphs.targets):
        cognate_of = np.full(kept.max() + 1, -1)
        cognate_of[kept[cognates]] = cognates
        pairs = np.flatnonzero((cognate_of[kept] >= 0) & ~is_result)
        found.append((pairs, cognate_of[kept[pairs]]))
    pairs, theirs = map(np.concatenate, zip(*found, strict=True))
    shared, sizes = shared_with_cognates(graphs, pairs, theirs)
    order = np.lexsort((theirs, pairs, -shared / sizes))
    order = order[shared[order] > 0]
    # Rounded up, so that a cost of exactly the threshold does not slip under it.
    return Choices(graphs, pairs[order], theirs[order], -(-UNIT // sizes[order]), False)


def cognate_pivots(graphs: Transgraphs, cognates: Ints) -> Matrix:
    """For each cognate pair, the pivots of either word."""
    both = graphs.source[graphs.sources[cognates]] + graphs.target[graphs.targets[cognates]]
    return pattern(csr_array(both)).sorted_indices()


def shared_with_cognates(graphs: Transgraphs, pairs: Ints, cognates: Ints) -> tuple[Ints, Ints]:
    """How many of its cognate pair's pivots each synonym has, and how many those are."""
    distinct, rows = np.unique(cognates, return_inverse=True)
    pivots, shared = cognate_pivots(graphs, distinct), np.zeros(len(pairs), np.int64)
    for side, words in ((graphs.source, graphs.sources), (graphs.target, graphs.targets)):
        here = words[pairs] != words[cognates]
        shared[here] = dots(pivots, side, rows[here], words[pairs[here]])
    return shared, row_sizes(pivots)[rows]


def missing_edges(graphs: Transgraphs, pairs: Ints) -> Ints:
    """How many edges each pair lacks to be symmetric."""
    sources, targets = graphs.sources[pairs], graphs.targets[pairs]
    shared = dots(graphs.source, graphs.target, sources, targets).astype(np.int64)
    return row_sizes(graphs.source)[sources] + row_sizes(graphs.target)[targets] - 2 * shared
