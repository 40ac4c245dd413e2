"""Which sentences of two paired articles say the same."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    cells,
    dots,
    leaders,
    pattern,
    row_sizes,
    runs,
    transposed,
)
from lmfpub.induction.news.editions import Editions, Passages
from lmfpub.induction.news.neighbours import Neighbours
from lmfpub.induction.news.profiles import Space
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.sentences import Bead, align_sentences

# A word's translation helps to align sentences if the two share this much of their articles.
_LEAST_DICE = 0.3
# Sentences of related articles match from this cosine, and if neither is much longer.
_LEAST_COSINE, _MOST_STRETCH = 0.3, 2.5


class Matches(NamedTuple):
    """Runs of sentences that go together."""

    pairs: Ints
    """The number of the pair of articles."""
    source_starts: Ints
    source_stops: Ints
    target_starts: Ints
    target_stops: Ints

    def select(self, which: Mask | Ints) -> "Matches":
        return Matches(*(column[which] for column in self))

    def passages(self, editions: Editions) -> tuple[Passages, Passages]:
        return editions.source.passages(*self[1:3]), editions.target.passages(*self[3:])


def whole_articles(editions: Editions, pairs: Neighbours) -> Matches:
    ours, theirs = editions.source.firsts, editions.target.firsts
    return Matches(
        np.arange(len(pairs.sources)),
        *(ours[pairs.sources], ours[pairs.sources + 1]),
        *(theirs[pairs.targets], theirs[pairs.targets + 1]),
    )


def in_order(editions: Editions, pairs: Neighbours, dictionary: Matrix) -> Matches:
    """The sentences of each pair, aligned as if one article translated the other."""
    (ours, our_bounds), (theirs, their_bounds) = _sentences(editions, pairs)
    documents = [
        Bead(range(*one), range(*other))
        for one, other in zip(pairwise(our_bounds), pairwise(their_bounds), strict=True)
    ]
    source, target = editions
    beads = align_sentences(
        Corpus(source.half.select(ours), target.half.select(theirs)),
        (source.sizes[ours], target.sizes[theirs]),
        documents,
        known=_partners(editions, pairs, dictionary),
    )
    rows = [(one.start, len(one), other.start, len(other)) for one, other in beads if one and other]
    starts, lengths, other_starts, other_lengths = np.array(rows, np.int64).reshape(-1, 4).T
    return Matches(
        np.searchsorted(our_bounds, starts, "right") - 1,
        *(ours[starts], ours[starts] + lengths),
        *(theirs[other_starts], theirs[other_starts] + other_lengths),
    )


def in_any_order(editions: Editions, pairs: Neighbours, space: Space) -> Matches:
    """The sentences of each pair that are each other's most similar, and much alike."""
    (ours, our_bounds), (theirs, their_bounds) = _sentences(editions, pairs)
    source, target = editions
    left, right = space.vectors(
        source.passages(ours, ours + 1).counts, target.passages(theirs, theirs + 1).counts
    )
    found = [np.zeros((3, 0), np.int64)]
    spans = zip(pairwise(our_bounds), pairwise(their_bounds), strict=True)
    for pair, (one, other) in enumerate(spans):
        cosines = left[slice(*one)] @ right[slice(*other)].T
        rows, columns = cells(cosines)
        best = np.intersect1d(leaders(rows, cosines.data), leaders(columns, cosines.data))
        best = best[cosines.data[best] >= _LEAST_COSINE]
        found.append(np.array([0 * best + pair, rows[best] + one[0], columns[best] + other[0]]))
    numbers, rows, columns = np.concatenate(found, axis=1)
    matches = Matches(numbers, ours[rows], ours[rows] + 1, theirs[columns], theirs[columns] + 1)
    stretch = source.half.lengths[ours[rows]] / target.half.lengths[theirs[columns]]
    return matches.select((stretch <= _MOST_STRETCH) & (stretch >= 1 / _MOST_STRETCH))


def _sentences(editions: Editions, pairs: Neighbours) -> list[tuple[Ints, list[int]]]:
    """For each edition: the sentences of the pairs in a row, and where each pair's begin."""
    whole = whole_articles(editions, pairs)
    return [
        (runs(starts, stops - starts), [0, *np.cumsum(stops - starts).tolist()])
        for starts, stops in (whole[1:3], whole[3:])
    ]


def _partners(editions: Editions, pairs: Neighbours, dictionary: Matrix) -> tuple[Ints, Ints]:
    """Of each word's translations, the one that is most often in the paired article; or -1."""
    ours = transposed(pattern(editions.source.counts[pairs.sources]))
    theirs = transposed(pattern(editions.target.counts[pairs.targets]))
    rows, columns = cells(dictionary)
    present = (row_sizes(ours)[rows] > 0) & (row_sizes(theirs)[columns] > 0)
    rows, columns = rows[present], columns[present]
    uses = row_sizes(ours)[rows] + row_sizes(theirs)[columns]
    dice: Floats = 2 * dots(ours, theirs, rows, columns) / uses
    found = np.full(ours.shape[0], -1), np.full(theirs.shape[0], -1)
    for partners, words, others in zip(found, (rows, columns), (columns, rows), strict=True):
        best = leaders(words, dice)
        best = best[dice[best] >= _LEAST_DICE]
        partners[words[best]] = others[best]
    return found
