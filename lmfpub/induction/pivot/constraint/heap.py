"""Solves the formulas without a solver.

Only added edges cost anything, and each round needs just one more pair. So the optimum of a round
is the one choice whose edges that are still missing cost least, and a heap has it on top.
"""

from heapq import heapify, heappop, heappush

import numpy as np

from lmfpub.induction.matrices import Ints, row_sizes, transposed
from lmfpub.induction.pivot.constraint.choices import Choices, Picks, missing_edges


def solve(choices: Choices, which: Ints, threshold: float) -> Picks:
    """Take from these choices, round by round, until the cheapest costs the threshold or more."""
    taken = (_one_to_one if choices.one_to_one else _many_to_many)(choices, which, threshold)
    rows, costs = np.array(taken, np.int64).reshape(-1, 2).T
    return Picks(which[rows], costs)


def _one_to_one(choices: Choices, which: Ints, threshold: float) -> list[tuple[int, int]]:
    """A pair's new edges touch only its own words, which are then taken. So no cost ever falls."""
    costs = choices.prices[which] * missing_edges(choices.graphs, choices.candidates[which])
    order = np.argsort(costs, kind="stable")
    order = order[costs[order] < threshold]
    sources, targets = (words[which[order]].tolist() for words in choices.words())
    used_sources, used_targets, taken = set(), set(), []
    for row, source, target in zip(order.tolist(), sources, targets, strict=True):
        if source not in used_sources and target not in used_targets:
            used_sources.add(source)
            used_targets.add(target)
            taken.append((row, int(costs[row])))
    return taken


def _many_to_many(choices: Choices, which: Ints, threshold: float) -> list[tuple[int, int]]:
    _, needed = choices.edges(which)
    waiting = transposed(needed)
    prices, pairs = choices.prices[which].tolist(), choices.candidates[which].tolist()
    costs = (choices.prices[which] * row_sizes(needed)).tolist()
    # A cost and a row in one number compare faster than a tuple does.
    count = len(which)
    heap = [cost * count + row for row, cost in enumerate(costs) if cost < threshold]
    heapify(heap)
    added, is_result = bytearray(needed.shape[1]), bytearray(len(choices.graphs.sources))
    taken = []
    while heap:
        cost, row = divmod(heappop(heap), count)
        if is_result[pairs[row]]:
            continue
        is_result[pairs[row]] = True
        taken.append((row, cost))
        for edge in needed.indices[needed.indptr[row] : needed.indptr[row + 1]].tolist():
            if added[edge]:
                continue
            added[edge] = True
            for other in waiting.indices[waiting.indptr[edge] : waiting.indptr[edge + 1]].tolist():
                costs[other] -= prices[other]
                if costs[other] < threshold and not is_result[pairs[other]]:
                    heappush(heap, costs[other] * count + other)
    return taken
