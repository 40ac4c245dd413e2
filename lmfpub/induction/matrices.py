"""Operations on sparse matrices, and on values that fall into groups, which SciPy lacks."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Matrix: TypeAlias = "csr_array[Any]"

_CELLS_PER_BLOCK = 2_000_000


def matrix(values: NDArray[Any], rows: Ints, columns: Ints, shape: tuple[int, int]) -> Matrix:
    """The matrix with these values; those that fall in one cell are added."""
    return csr_array((values, (rows, columns)), shape)


def with_values(like: Matrix, values: NDArray[Any]) -> Matrix:
    """A matrix with other values in the same cells."""
    return csr_array((values, like.indices, like.indptr), like.shape)


def pattern(of: Matrix) -> Matrix:
    """The matrix with 1 in each cell that holds anything."""
    return with_values(of, np.ones_like(of.data))


def transposed(of: Matrix) -> Matrix:
    return csr_array(of.T)


def row_sizes(of: Matrix) -> Ints:
    return np.diff(of.indptr).astype(np.int64)


def column_sizes(of: Matrix) -> Ints:
    return np.bincount(of.indices, minlength=of.shape[1])


def cells(of: Matrix) -> tuple[Ints, Ints]:
    """The row and the column of each stored value."""
    return np.repeat(np.arange(of.shape[0]), np.diff(of.indptr)), of.indices.astype(np.int64)


def only(of: Matrix, kept: Mask) -> Matrix:
    """The matrix without the stored values that the mask leaves out."""
    bounds = np.concatenate([[0], np.cumsum(kept)])[of.indptr]
    return csr_array((of.data[kept], of.indices[kept], bounds), of.shape)


def best_in_rows(of: Matrix, count: int) -> Matrix:
    """The matrix with only the greatest values of each row; of equal ones, the leftmost."""
    of = of.sorted_indices()
    rows = cells(of)[0]
    kept = row_sizes(of)[rows] <= count
    kept[~kept] = ranks(rows[~kept], of.data[~kept]) < count
    return only(of, kept)


def reduce_rows(operation: np.ufunc, of: Matrix) -> NDArray[Any]:
    """Each row's stored values, reduced to one; 0 for an empty row."""
    result, filled = np.zeros(of.shape[0], of.dtype), row_sizes(of) > 0
    result[filled] = operation.reduceat(of.data, of.indptr[:-1][filled])
    return result


def unit_rows(of: Matrix, weights: Floats) -> Matrix:
    """The matrix with its columns weighted, and then each row brought to a length of 1."""
    values = of.data * weights[of.indices]
    lengths = np.sqrt(reduce_rows(np.add, with_values(of, values**2)))
    return with_values(of, values / lengths[cells(of)[0]])


def common(left: Matrix, right: Matrix, rows: Ints, others: Ints) -> Matrix:
    """For each pair of a left row and a right row, their products column by column."""
    sizes = row_sizes(left)[rows] + row_sizes(right)[others]
    parts = [
        csr_array(left[rows[part]].multiply(right[others[part]]))
        for part in blocks(sizes, _CELLS_PER_BLOCK)
    ]
    return csr_array(vstack(parts, format="csr")).sorted_indices()


def dots(left: Matrix, right: Matrix, rows: Ints, others: Ints) -> Floats:
    """The dot product of each pair of a left row and a right row."""
    return reduce_rows(np.add, common(left, right, rows, others))


def blocks(sizes: NDArray[Any], limit: int) -> Iterator[slice]:
    """Runs of items whose sizes add up to about the limit. There is always at least one."""
    bounds = np.flatnonzero(np.diff(np.cumsum(sizes) // limit)) + 1
    return (slice(start, stop) for start, stop in pairwise([0, *bounds.tolist(), len(sizes)]))


def runs(starts: Ints, lengths: Ints) -> Ints:
    """The numbers of several ranges, one range after another."""
    ends = np.cumsum(lengths)
    numbers: Ints = np.repeat(starts - ends + lengths, lengths) + np.arange(lengths.sum())
    return numbers


def numbered(keys: Iterable[Hashable]) -> Ints:
    """A number for each key, counting up as new ones appear."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.int64)


def ranks(groups: Ints, values: NDArray[Any]) -> Ints:
    """Each value's place in its group, from 0 for the greatest. Equal ones keep their order."""
    order = np.lexsort((-values, groups))
    places = np.empty(len(groups), np.int64)
    places[order] = np.arange(len(groups)) - np.searchsorted(groups[order], groups[order])
    return places


def leaders(groups: Ints, values: NDArray[Any]) -> Ints:
    """For each group in order, the first place at which it has its greatest value."""
    best = np.flatnonzero(ranks(groups, values) == 0)
    return best[np.argsort(groups[best])]


def greatest(groups: Ints, values: Floats) -> Floats:
    """For each value, the greatest of its group. None may be below 0."""
    found = np.zeros(groups.max(initial=0) + 1)
    np.maximum.at(found, groups, values)
    return found[groups]


def best_rivals(groups: Ints, values: Floats) -> Floats:
    """For each value, the greatest other one of its group; 0 if it is alone."""
    best = greatest(groups, values)
    leads = values >= best
    leads_alone = leads & (totals(groups, leads) == 1)
    return np.where(leads_alone, greatest(groups, np.where(leads, 0, values)), best)


def totals(groups: Ints, values: NDArray[Any]) -> Floats:
    """For each value, the sum of its group."""
    return np.bincount(groups, values).astype(np.float64)[groups]


def affinity(ours: Ints, theirs: Ints, *, trust: Floats) -> Floats:
    """The smoothed pointwise mutual information of each pair's two classes, among the others."""
    _, both = np.unique(ours * (theirs.max() + 1) + theirs, return_inverse=True)
    seen, left, right = ((totals(one, trust) - trust).clip(min=0) for one in (both, ours, theirs))
    expected = left * right / max(float(trust.sum()), 1)
    information: Floats = np.log1p(seen) - np.log1p(expected)
    return information
