"""Articles of two languages as vectors in one space.

Its features are the words that a glossary can translate, and anchors, which need no dictionary:
numbers, words that are spelled alike, and the consonants of names.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import digit

import numpy as np
from scipy.sparse import csr_array, hstack, vstack

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    blocks,
    column_sizes,
    matrix,
    numbered,
    only,
    row_sizes,
    transposed,
    unit_rows,
    with_values,
)
from lmfpub.induction.news.editions import Edition, Editions
from lmfpub.induction.news.glossary import best_glosses
from lmfpub.induction.news.neighbours import Profiles
from lmfpub.text.romanizing import romanized

# BM25's: a word's second use says less than its first.
_SATURATION = 1.2
# A number that the other edition never has shows an announcement whose translation is missing. It
# has less weight, since 10 million is also 1000万.
_LONE_NUMBER = 0.6
_FEWEST_CONSONANTS, _PREFIX = 3, 5
_WORDS_PER_BLOCK = 100_000


class Anchors(NamedTuple):
    """For each edition, its words by the anchors that they have."""

    source: Matrix
    target: Matrix
    numbers: Mask
    """Which anchors are numbers."""


class Space:
    """Turns counts of words into vectors. The features are weighted by whole articles."""

    def __init__(self, editions: Editions, anchors: Anchors, glossary: Matrix) -> None:
        source, target = editions
        self._anchors = anchors.source, anchors.target
        self._there, self._back = best_glosses(glossary), best_glosses(transposed(glossary))
        # Glossed articles take much room, so they are made in blocks: to be counted, and to be
        # kept.
        counts = [
            sum(column_sizes(one) for one in self._features(side, edition.counts))
            for side, edition in enumerate(editions)
        ]
        self._weights = _weights(
            np.array(counts), [len(one.articles) for one in editions], anchors.numbers
        )
        ours, theirs = self.vectors(source.counts, target.counts)
        self.articles = Profiles(ours, source.days), Profiles(theirs, target.days)

    def vectors(self, ours: Matrix, theirs: Matrix) -> list[Matrix]:
        """For each edition, the unit vectors of some rows of counts."""
        blocked = (self._features(side, counts) for side, counts in enumerate((ours, theirs)))
        return [csr_array(vstack([*map(self._unit, parts)], format="csr")) for parts in blocked]

    def _features(self, side: int, counts: Matrix) -> Iterator[Matrix]:
        for block in blocks(row_sizes(counts), _WORDS_PER_BLOCK):
            some = counts[block]
            words = (some @ self._back, some) if side else (some, some @ self._there)
            found = csr_array(hstack([*words, some @ self._anchors[side]], format="csr"))
            yield with_values(found, found.data / (found.data + _SATURATION))

    def _unit(self, features: Matrix) -> Matrix:
        return unit_rows(only(features, self._weights[features.indices] > 0), self._weights)


def anchors_of(editions: Editions) -> Anchors:
    found = [list(_anchors(edition)) for edition in editions]
    numbers = np.split(numbered(key for side in found for _, key in side), [len(found[0])])
    width = max(one.max(initial=0) for one in numbers) + 1
    ours, theirs = (
        matrix(
            np.ones(len(side), np.float32),
            np.array([word for word, _ in side], np.int64),
            keys,
            (len(edition.half.lemmas), width),
        )
        for edition, side, keys in zip(editions, found, numbers, strict=True)
    )
    are_numbers = np.zeros(width, bool)
    are_numbers[np.concatenate(numbers)] = [key[0] == "number" for side in found for _, key in side]
    return Anchors(ours, theirs, are_numbers)


def _anchors(edition: Edition) -> Iterator[tuple[int, tuple[str, str]]]:
    half = edition.half
    words = zip(half.lemmas, romanized(half.lemmas), edition.consonants, strict=True)
    for word, (spelled, latin, consonants) in enumerate(words):
        if edition.are_content_words[word]:
            if edition.are_names[word] and len(consonants) >= _FEWEST_CONSONANTS:
                yield word, ("consonants", consonants)
            if not edition.are_logographic[word]:
                yield word, ("letters", latin[:_PREFIX])
        elif re.search(r"\d", spelled):
            # Languages group digits and mark decimals in different ways, and add their endings.
            groups = re.findall(r"\d+", re.sub(r"[.,](?=\d{3}(?!\d))", "", spelled))
            plain = ("".join(str(digit(one)) for one in group).lstrip("0") for group in groups)
            yield word, ("number", ".".join(plain))


def _weights(counts: Ints, articles: list[int], numbers: Mask) -> Floats:
    """The inverse frequency of each feature on the side where it is commoner; 0 if one lacks it."""
    rarity = np.log((np.array(articles)[:, None] + 1) / (counts + 0.5)).min(axis=0)
    if_lacking = np.concatenate([np.zeros(len(rarity) - len(numbers)), _LONE_NUMBER * numbers])
    return np.asarray(rarity * np.where(counts.min(axis=0) > 0, 1, if_lacking), np.float32)
