"""Multiword terms: runs of words that are linked again and again, and only to each other.

A pair must also be a unit, and not a part of a longer one or a free combination of common words.
"""

from collections import Counter
from itertools import chain

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask
from lmfpub.induction.parallel.corpus import Corpus, Half
from lmfpub.induction.parallel.extracted import Term
from lmfpub.induction.parallel.kernels import Array, kernel
from lmfpub.induction.parallel.links import Links
from lmfpub.text.tokenizing import is_unspaced

_LONGEST, _LEAST_COUNT = 4, 3
# Where both sides have several words: the share of its rarest word's uses that are in the term.
_LEAST_COHESION = 0.15
# A run that has the same word beside it this often is a part of a longer one.
_MOST_WITH_ONE_NEIGHBOUR = 0.8
_MIX = np.uint64(0x9E3779B97F4A7C15)


def multiword_terms(corpus: Corpus, links: Links) -> list[Term]:
    source, target = corpus
    kinds = [
        (half.are_words * 1 + half.are_content_words).astype(np.int8)[half.tokens]
        for half in corpus
    ]
    spans = _consistent_spans(*links, kinds[0], kinds[1], source.bounds, target.sentence_of_token)
    keys = _hashes(source, *spans[:2]), _hashes(target, *spans[2:])
    _, pairs, counts = np.unique(
        keys[0] * _MIX + keys[1] ^ keys[0] >> np.uint64(29), return_inverse=True, return_counts=True
    )
    order = np.flatnonzero(counts[pairs] >= _LEAST_COUNT)
    order = order[np.argsort(pairs[order], kind="stable")]
    spans, bounds = spans[:, order], np.flatnonzero(np.diff(pairs[order], prepend=-1, append=-1))
    firsts, counts = spans[:, bounds[:-1]], np.diff(bounds)
    ours, theirs = _uses(source, *firsts[:2]), _uses(target, *firsts[2:])
    confidences = 2 * counts / (ours + theirs) * counts / (counts + 2)
    cohesion = np.maximum(
        ours / _rarest(source, *firsts[:2]), theirs / _rarest(target, *firsts[2:])
    )
    units = (cohesion >= _LEAST_COHESION) & (confidences >= 0.1)
    terms = []
    for at in np.flatnonzero(units).tolist():
        start, stop = bounds[at], bounds[at + 1]
        sides = (
            (source, spans[0, start:stop], spans[1, start]),
            (target, spans[2, start:stop], spans[3, start]),
        )
        if not any(
            length > 1 and _is_fragment(half, starts, length) for half, starts, length in sides
        ):
            words = usual_wording(*sides)
            sentences = np.unique(source.sentence_of_token[sides[0][1]]).tolist()
            if words[0].lower() != words[1].lower():
                terms.append(
                    Term(
                        words[0],
                        words[1],
                        round(float(confidences[at]), 6),
                        sentences,
                        (int(ours[at]), int(theirs[at])),
                    )
                )
    return sorted(terms)


def usual_wording(*runs: tuple[Half, Ints, int]) -> list[str]:
    """Runs of words as one of their occurrences has them: lemmas in a row are not grammatical.

    It is the occurrence with the fewest inflected words, and of those the commonest.
    """
    lemmas = [
        [half.lemmas[word] for word in half.tokens[starts[0] :][:length].tolist()]
        for half, starts, length in runs
    ]
    forms = [
        half.token_forms[starts[:, None] + np.arange(length)].tolist()
        for half, starts, length in runs
    ]
    wordings = Counter(tuple(map(tuple, one)) for one in zip(*forms, strict=True))

    def spelled(wording: tuple[tuple[int, ...], ...]) -> list[list[str]]:
        return [
            [half.forms[form] for form in some]
            for (half, _, _), some in zip(runs, wording, strict=True)
        ]

    def inflected(wording: tuple[tuple[int, ...], ...]) -> int:
        return sum(map(str.__ne__, chain(*spelled(wording)), chain(*lemmas)))

    best = spelled(min(wordings, key=lambda one: (inflected(one), -wordings[one])))
    if all(own == plain for own, plain in zip(best, lemmas, strict=True) if len(own) > 1):
        best = lemmas
    return [
        ("" if is_unspaced(half.language) else " ").join(some)
        for (half, _, _), some in zip(runs, best, strict=True)
    ]


def _hashes(half: Half, starts: Ints, lengths: Ints | int) -> Array:
    found = np.zeros(len(starts), np.uint64)
    for step in range(_LONGEST):
        words = half.tokens[(starts + step).clip(max=len(half.tokens) - 1)].astype(np.uint64)
        found = np.where(step < lengths, (found + words + np.uint64(1)) * _MIX, found)
    return found


def _uses(half: Half, starts: Ints, lengths: Ints) -> Floats:
    """How often each of these runs occurs in all."""
    uses, keys = np.zeros(len(starts)), _hashes(half, starts, lengths)
    for length in range(1, _LONGEST + 1):
        own = np.flatnonzero(lengths == length)
        begins = np.zeros(len(half.lemmas), bool)
        begins[half.tokens[starts[own]]] = True
        places = np.flatnonzero(begins[half.tokens])
        places = places[places + length <= half.bounds[half.sentence_of_token[places] + 1]]
        seen = np.sort(_hashes(half, places, length))
        uses[own] = np.searchsorted(seen, keys[own], "right") - np.searchsorted(seen, keys[own])
    return uses


def _rarest(half: Half, starts: Ints, lengths: Ints) -> Ints:
    places = starts[:, None] + np.minimum(np.arange(_LONGEST), lengths[:, None] - 1)
    rarest: Ints = half.frequencies[half.tokens[places]].min(axis=1, initial=len(half.tokens))
    return rarest


def _is_fragment(half: Half, starts: Ints, length: int) -> bool:
    for beside in (starts - 1, starts + length):
        inside = beside.clip(0, len(half.tokens) - 1)
        same: Mask = (beside == inside) & (
            half.sentence_of_token[inside] == half.sentence_of_token[starts]
        )
        words = half.tokens[inside[same]]
        counts = np.unique(words[half.are_content_words[words]], return_counts=True)[1]
        if counts.max(initial=0) >= _MOST_WITH_ONE_NEIGHBOUR * len(starts):
            return True
    return False


@kernel
def _consistent_spans(
    sources: Array, targets: Array, kinds: Array, other_kinds: Array, bounds: Ints, sentences: Array
) -> Ints:
    """The start and length of two runs, for each two that have links only to each other.

    A kind is 0 for a sign, 1 for a function word and 2 for a content word. A run begins and ends
    with a linked content word, and one of the two has several words.
    """
    ours, theirs = (
        _ranges(sources, targets, len(kinds)),
        _ranges(targets, sources, len(other_kinds)),
    )
    found, size = np.empty((len(kinds) * _LONGEST, 4), np.int32), 0
    for start in range(len(kinds)):
        if kinds[start] < 2 or ours[start, 1] < 0:
            continue
        low, high = ours[start, 0], ours[start, 1]
        for last in range(start, min(start + _LONGEST, bounds[sentences[low] + 1])):
            low, high = min(low, ours[last, 0]), max(high, ours[last, 1])
            if kinds[last] == 0 or high - low >= _LONGEST:
                break
            ends = min(kinds[last], other_kinds[low], other_kinds[high]) == 2 and ours[last, 1] >= 0
            inside = theirs[low : high + 1]
            if (
                ends
                and (last > start or high > low)
                and other_kinds[low : high + 1].min() > 0
                and inside[:, 0].min() >= start
                and inside[:, 1].max() <= last
            ):
                found[size, 0], found[size, 1] = start, last - start + 1
                found[size, 2], found[size, 3] = low, high - low + 1
                size += 1
    return found[:size].T.astype(np.int64)


@kernel
def _ranges(tokens: Array, partners: Array, count: int) -> Array:
    """Each token's first and last partner; for one with none, a range that any other covers."""
    found = np.empty((count, 2), np.int32)
    found[:, 0], found[:, 1] = np.iinfo(np.int32).max, -1
    for at in range(len(tokens)):
        found[tokens[at], 0] = min(found[tokens[at], 0], partners[at])
        found[tokens[at], 1] = max(found[tokens[at], 1], partners[at])
    return found
