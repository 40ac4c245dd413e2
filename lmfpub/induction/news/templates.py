"""Finds passages that are made from one template, so that its fixed words count only once.

They would otherwise meet each other in every announcement, and seem the surest pairs of all. The
words in its slots differ from one passage to the next, and keep their weight.
"""

import numpy as np
from scipy.sparse import csr_array, hstack
from scipy.sparse.csgraph import connected_components

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    dots,
    matrix,
    only,
    pattern,
    reduce_rows,
    row_sizes,
    totals,
    with_values,
)
from lmfpub.induction.news.editions import Passages
from lmfpub.induction.news.terms import Terms

# Passages that agree in the least hashes of their words (MinHash) are compared. With these, two
# that share half their words meet in some band 19 times of 20, and a family needs only some of its
# links.
_BANDS, _HASHES_PER_BAND = 10, 2
_LEAST_DICE = 0.65


def families(ours: Passages, theirs: Passages) -> Ints:
    """For each pair of passages, a number that it shares with those that have nearly its words."""
    sides = [(one.counts, one.half.are_words) for one in (ours, theirs)]
    words: Matrix = pattern(
        csr_array(hstack([only(one, kept[one.indices]) for one, kept in sides], format="csr"))
    )
    count, sizes = words.shape[0], row_sizes(words)
    random, links = np.random.default_rng(0), []
    for _ in range(_BANDS):
        keys = np.zeros(count, np.int64)
        for hashes in random.integers(1, 1 << 31, (_HASHES_PER_BAND, words.shape[1])):
            keys = (keys << 31) + reduce_rows(np.minimum, with_values(words, hashes[words.indices]))
        order = np.argsort(keys, kind="stable")
        alike = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
        links.append(order[alike] * count + order[alike + 1])
    rows, others = np.divmod(np.unique(np.concatenate(links)), max(count, 1))
    near = 2 * dots(words, words, rows, others) >= _LEAST_DICE * (sizes[rows] + sizes[others])
    graph = matrix(np.ones(near.sum()), rows[near], others[near], (count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def weights(terms: Terms, family: Ints) -> Floats:
    """For each use: 1, or a share of 1 if its term is in most passages of the family."""
    own = family[terms.passage_of_use]
    groups = np.unique(terms.terms * len(family) + own, return_inverse=True)[1]
    repeats = totals(groups, np.ones(len(groups)))
    return np.where(2 * repeats > np.bincount(family)[own], 1 / repeats, 1)


def straddling(terms: Terms, family: Ints) -> Mask:
    """The phrases that join a fixed word of a template to a slot, as `risk of fire` may."""
    half = terms.passages.half
    passages = half.sentence_of_token.astype(np.int64)
    firsts = np.unique(passages * len(half.lemmas) + half.tokens, return_index=True)[1]
    groups = np.unique(family[passages] * len(half.lemmas) + half.tokens, return_inverse=True)[1]
    repeats = np.bincount(groups[firsts], minlength=len(groups))[groups]
    fixed = (2 * repeats > np.bincount(family)[family[passages]]) & (repeats > 2)
    uses = fixed[terms.starts] != fixed[terms.starts + terms.lengths - 1]
    return terms.mostly(uses)
