"""Finds the articles that are most like each article, without comparing all with all.

An article looks up only its weightiest features, in an index of the articles near it in time, and
that index lists only the articles in which a feature weighs most. So the work for one article is
bounded, however many there are.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    best_in_rows,
    blocks,
    cells,
    dots,
    only,
    ranks,
    row_sizes,
    transposed,
)

_FEATURES_LOOKED_UP, _ARTICLES_LISTED, _QUERIES_PER_BLOCK = 48, 60, 500
_CELLS_PER_BLOCK = 2_000_000


class Profiles(NamedTuple):
    """A vector of unit length for each article."""

    vectors: Matrix
    days: Floats
    """NaN for an article with no date, which is near all others."""


class Neighbours(NamedTuple):
    """Pairs of articles, in the order of their numbers."""

    sources: Ints
    targets: Ints
    cosines: Floats

    def select(self, which: Mask | Ints) -> "Neighbours":
        return Neighbours(self.sources[which], self.targets[which], self.cosines[which])


def nearest(
    source: Profiles, target: Profiles, days: int, count: int, also: Ints | None = None
) -> Neighbours:
    """For each article of either side, about `count` of the other that are at most `days` away.

    `also` has a row for each further pair to be compared.
    """
    there, back = _search(source, target, days, count), _search(target, source, days, count)
    width = len(target.days)
    keys = np.union1d(there[0] * width + there[1], back[1] * width + back[0])
    keys = keys if also is None else np.union1d(keys, also @ [width, 1])
    sources, targets = np.divmod(keys, width)
    cosines = dots(source.vectors, target.vectors, sources, targets)
    return Neighbours(sources, targets, cosines.astype(np.float64))


def reaching(source: Profiles, target: Profiles, days: int, least: float) -> Neighbours:
    """Exactly the pairs with at least this cosine, a block of articles at a time."""
    found = [Neighbours(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))]
    for ours, theirs in _periods(source.days, target.days, days):
        index = transposed(target.vectors[theirs])
        for block in blocks(np.full(len(ours), len(theirs)), _CELLS_PER_BLOCK):
            products = source.vectors[ours[block]] @ index
            products = only(products, products.data >= least)
            rows, columns = cells(products)
            some = Neighbours(ours[block][rows], theirs[columns], products.data)
            apart = abs(source.days[some.sources] - target.days[some.targets])
            found.append(some.select(~(apart > days)))
    pairs = Neighbours(*map(np.concatenate, zip(*found, strict=True)))
    return pairs.select(np.lexsort((pairs.targets, pairs.sources)))


def _search(asking: Profiles, listed: Profiles, days: int, count: int) -> tuple[Ints, Ints]:
    parts = blocks(row_sizes(asking.vectors), _CELLS_PER_BLOCK)
    weightiest = [best_in_rows(asking.vectors[part], _FEATURES_LOOKED_UP) for part in parts]
    queries = csr_array(vstack(weightiest, format="csr"))
    found = [np.zeros((2, 0), np.int64)]
    for ours, theirs in _periods(asking.days, listed.days, days):
        # Only the features that are asked for, so that a period's cost does not grow with all.
        features = np.unique(queries[ours].indices)
        index = best_in_rows(transposed(listed.vectors[theirs][:, features]), _ARTICLES_LISTED)
        for start in range(0, len(ours), _QUERIES_PER_BLOCK):
            block = ours[start : start + _QUERIES_PER_BLOCK]
            products = (queries[block][:, features] @ index).sorted_indices()
            rows, columns = cells(products)
            rows, columns = block[rows], theirs[columns]
            near = ~(abs(asking.days[rows] - listed.days[columns]) > days)
            best = ranks(rows[near], products.data[near]) < count
            found.append(np.array([rows[near][best], columns[near][best]]))
    rows, columns = np.concatenate(found, axis=1)
    return rows, columns


def _periods(ours: Floats, theirs: Floats, days: int) -> Iterator[tuple[Ints, Ints]]:
    """Groups of our articles, each with those of theirs that can be near them."""
    our_dated, their_dated = (
        np.argsort(one, kind="stable")[: np.count_nonzero(~np.isnan(one))] for one in (ours, theirs)
    )
    groups = [
        (np.arange(len(ours)), np.flatnonzero(np.isnan(theirs))),
        (np.flatnonzero(np.isnan(ours)), their_dated),
    ]
    periods, their_days = ours[our_dated] // (2 * days + 1), theirs[their_dated]
    for some in np.split(our_dated, np.flatnonzero(np.diff(periods)) + 1) if len(periods) else ():
        ends = np.searchsorted(their_days, [ours[some[0]] - days, ours[some[-1]] + days + 1])
        groups.append((some, their_dated[slice(*ends)]))
    return (group for group in groups if len(group[0]) and len(group[1]))
