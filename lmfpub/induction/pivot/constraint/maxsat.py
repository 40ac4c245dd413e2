"""The weighted partial MaxSAT formulas of Table 2, solved by RC2, one transgraph at a time.

A choice is the variable c of a cognate pair, or s of a synonym pair. The cognates are settled
before the synonym step begins, so φ6 and φ7 fix every c there, and the clauses of φ8 that name
one are left out as satisfied.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np
from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF

from lmfpub.induction.matrices import Ints, Matrix
from lmfpub.induction.pivot.constraint.choices import Choices, Picks


def solve(choices: Choices, which: Ints, threshold: float) -> Picks:
    """Lines 2 to 13 of Algorithm 2: solve, keep the new pair, update the formula, solve again."""
    homes = choices.graphs.of_source[choices.words()[0][which]]
    order = np.argsort(homes, kind="stable")
    old, new = choices.edges(which[order])
    bounds = [0, *(np.flatnonzero(np.diff(homes[order])) + 1).tolist(), len(which)]
    taken: list[tuple[int, int]] = []
    for start, stop in pairwise(bounds):
        own = which[order[start:stop]]
        formula = _Formula(choices, own, old[start:stop], new[start:stop])
        while (found := formula.solve()) and found[1] < threshold:
            formula.update(found[0])
            taken.append((own[found[0]], found[1]))
    return Picks(*np.array(taken, np.int64).reshape(-1, 2).T)


class _Formula:
    """The formula of one transgraph. Its choices are the variables from 1 up; edges follow."""

    def __init__(self, choices: Choices, which: Ints, old: Matrix, new: Matrix) -> None:
        numbers: dict[int, int] = defaultdict(lambda: len(which) + len(numbers) + 1)
        self._edges = [
            [numbers[edge] for rows in (old, new) for edge in _row(rows, row)]
            for row in range(len(which))
        ]
        self._existing = {numbers[edge] for edge in old.indices.tolist()}
        self._prices: list[int] = choices.prices[which].tolist()
        self._pairs: list[int] = choices.candidates[which].tolist()
        self._chosen: list[int] = []
        self._clashes: list[list[int]] = []
        graphs = choices.graphs
        for words in (graphs.sources, graphs.targets) if choices.one_to_one else ():
            for one, other in combinations(enumerate(words[self._pairs].tolist(), 1), 2):
                if one[1] == other[1]:
                    self._clashes.append([-one[0], -other[0]])

    def solve(self) -> tuple[int, int] | None:
        """The next choice and its cost; None if the hard clauses allow no other."""
        results = {self._pairs[row] for row in self._chosen}
        rows = [row for row, pair in enumerate(self._pairs) if pair not in results]
        if not rows:
            return None
        formula = WCNF()
        for clause in self._hard_clauses(rows):
            formula.append(clause)
        # All the ties together weigh less than the least real cost.
        scale = len(self._pairs) + 1
        for row in rows:
            formula.append([-row - 1], weight=row + 1)
            # φ2. Line 28 prices an edge for each candidate, so the clause names the candidate too.
            for edge in self._edges[row] if self._prices[row] else ():
                if edge not in self._existing:
                    formula.append([-edge, -row - 1], weight=self._prices[row] * scale)
        with RC2Stratified(formula, exhaust=True, minz=True) as solver:
            model = solver.compute()
            if model is None:
                return None
            (choice,) = (row for row in rows if row + 1 in model)
            return choice, solver.cost // scale

    def update(self, row: int) -> None:
        self._chosen.append(row)
        self._existing.update(self._edges[row])

    def _hard_clauses(self, rows: list[int]) -> Iterator[list[int]]:
        yield from ([edge] for edge in sorted(self._existing))  # φ1
        yield from ([-row - 1, edge] for row in rows for edge in self._edges[row])  # φ3, φ8
        yield from self._clashes  # φ4
        yield [row + 1 for row in rows]  # φ5, φ9
        yield from ([row + 1] for row in self._chosen)  # φ6


def _row(of: Matrix, row: int) -> list[int]:
    columns: list[int] = of.indices[of.indptr[row] : of.indptr[row + 1]].tolist()
    return columns
