"""Aligns the sentences of translated documents, by their lengths and their words.

Lengths count as in Gale and Church (1993). At first the only words that count are those that both
documents spell alike. The word aligner then learns a dictionary from the sentences so paired, and
they are aligned again.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import erfc, log, sqrt
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, ranks
from lmfpub.induction.parallel.aligner import align
from lmfpub.induction.parallel.corpus import Corpus, Half
from lmfpub.induction.parallel.extracted import link_keys
from lmfpub.induction.parallel.kernels import Array, in_order, kernel
from lmfpub.progress import SILENT, Progress
from lmfpub.text.romanizing import romanized

# How many sentences of each side go together, and how often that happens.
_SHAPES = np.array([(1, 1), (1, 0), (0, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3)])
_COSTS = -np.log([0.85, 0.02, 0.02, 0.045, 0.045, 0.004, 0.004, 0.004])
# Gale and Church's variance of a translation's length, for each character.
_VARIANCE = 6.8
# The words of a sentence are no independent witnesses, and each is heard from both sides.
_WORD_WEIGHT = 0.35
_ROUNDS_WITH_WORDS, _LONGEST_LEARNED_FROM = 2, 100
_FIRST_CELLS, _MOST_CELLS, _NARROWEST = 4_000_000, 40_000_000, 30


class Bead(NamedTuple):
    """Sentences that translate each other. One side may have none."""

    source: range
    target: range


class _Witnesses(NamedTuple):
    """For each word, its likeliest translation or -1, and what meeting or missing that says."""

    partners: Ints
    hit: Floats
    """For one, two and three sentences to look in."""
    miss: Floats


def align_sentences(
    halves: Corpus,
    sizes: tuple[Ints, Ints],
    documents: Sequence[Bead],
    progress: Progress = SILENT,
    known: tuple[Ints, Ints] | None = None,
) -> list[Bead]:
    """`halves` has the sentences, `sizes` their characters, and `documents` their ranges.

    `known` has a translation, or -1, for each word of either half. Then nothing is learned.
    """
    source, target = halves
    lengths = sizes[0].astype(np.float64), sizes[1] * (sizes[0].sum() / max(sizes[1].sum(), 1))
    ours, theirs = known or (_spelled_alike(source, target), _spelled_alike(target, source))
    witnesses = _trusted(source, target, ours), _trusted(target, source, theirs)
    paths: list[Ints | None] = [None] * len(documents)
    beads: list[Bead] = []
    for number in range(1 if known else _ROUNDS_WITH_WORDS + 1):
        if number:
            firsts = [(a[0], b[0]) for a, b in beads if len(a) == len(b) == 1]
            plain = np.array(firsts, np.int64).reshape(-1, 2)
            witnesses = _learned(halves, plain, witnesses)
            if len(plain):
                lengths = (
                    lengths[0],
                    sizes[1] * (sizes[0][plain[:, 0]].sum() / sizes[1][plain[:, 1]].sum()),
                )
        progress.start("Aligning sentences")
        jobs = [
            (halves, lengths, witnesses, one, path)
            for one, path in zip(documents, paths, strict=True)
        ]
        found = list(in_order(lambda job: _best_path(*job), jobs))
        beads = [
            Bead(
                range(i + one.source.start, k + one.source.start),
                range(j + one.target.start, m + one.target.start),
            )
            for one, path in zip(documents, found, strict=True)
            for (i, j), (k, m) in pairwise(path.tolist())
        ]
        paths = [*found]
    return beads


def _spelled_alike(half: Half, other: Half) -> Ints:
    """Numbers, signs and names, and words that begin with the same five letters."""
    keys = [
        [
            plain[:5] if plain.isalpha() else word
            for plain, word in zip(romanized(one.lemmas), one.lemmas, strict=True)
        ]
        for one in (half, other)
    ]
    by_key = {keys[1][word]: word for word in np.argsort(other.frequencies, kind="stable").tolist()}
    return np.array([by_key.get(key, -1) for key in keys[0]], np.int64)


def _trusted(half: Half, other: Half, partners: Ints) -> _Witnesses:
    ours, theirs = half.sentence_counts, other.sentence_counts[partners]
    return _witnesses(other, partners, 0.8 * np.minimum(theirs / ours.clip(min=1), 1))


def _learned(
    halves: Corpus, pairs: Ints, before: tuple[_Witnesses, _Witnesses]
) -> tuple[_Witnesses, _Witnesses]:
    """`pairs` has a row for each two sentences that go together one to one."""
    lengths = np.array([half.lengths[rows] for half, rows in zip(halves, pairs.T, strict=True)])
    pairs = pairs[(lengths.min(axis=0) > 0) & (lengths.max(axis=0) <= _LONGEST_LEARNED_FROM)]
    if not len(pairs):
        return before
    corpus = Corpus(halves.source.select(pairs[:, 0]), halves.target.select(pairs[:, 1]))
    keys, counts = np.unique(link_keys(corpus, align(corpus).agreed()), return_counts=True)
    # A pair seen once would only confirm the alignment that it came from.
    words, counts = np.divmod(keys[counts > 1], len(halves.target.lemmas)), counts[counts > 1]
    found = []
    for side in (0, 1):
        best, other = ranks(words[side], counts) == 0, halves[1 - side]
        partners, chances = (
            np.full(len(halves[side].lemmas), -1),
            np.zeros(len(halves[side].lemmas)),
        )
        own = words[side][best]
        partners[own] = words[1 - side][best]
        chances[own] = (counts[best] - 1) / (corpus[side].frequencies[own] + 0.5)
        new, old, known = _witnesses(other, partners, chances), before[side], partners >= 0
        found.append(
            _Witnesses(
                np.where(known, partners, old.partners),
                *(np.where(known[:, None], a, b) for a, b in zip(new[1:], old[1:], strict=True)),
            )
        )
    return found[0], found[1]


def _witnesses(other: Half, partners: Ints, chances: Floats) -> _Witnesses:
    """`chances` says how often a word's translation has its partner."""
    by_chance = ((other.sentence_counts[partners] + 0.5) / (len(other.lengths) + 2))[:, None]
    by_chance = 1 - (1 - by_chance) ** np.arange(1, 4)
    if_translated = 1 - (1 - chances.clip(0, 0.9)[:, None]) * (1 - by_chance)
    return _Witnesses(
        partners, np.log(if_translated / by_chance), np.log((1 - if_translated) / (1 - by_chance))
    )


def _best_path(
    halves: Corpus,
    lengths: tuple[Floats, Floats],
    witnesses: tuple[_Witnesses, _Witnesses],
    document: Bead,
    earlier: Ints | None,
) -> Ints:
    """The corners of the beads. The search keeps near the earlier path, or else the diagonal, and
    is widened for as long as the best path comes close to its edge."""
    height, width = len(document.source), len(document.target)
    guide = np.array([(0, 0), (height, width)]) if earlier is None else earlier
    reach = max(_FIRST_CELLS // (2 * height + 2) if earlier is None else 0, _NARROWEST)
    ends = [
        half.bounds[one.start : one.stop + 1] for half, one in zip(halves, document, strict=True)
    ]
    sums = [
        np.concatenate([[0], np.cumsum(sizes[one.start : one.stop])])
        for sizes, one in zip(lengths, document, strict=True)
    ]
    while True:
        rows = np.arange(height + 1)
        low = (
            (np.interp(rows - reach, guide[:, 0], guide[:, 1], left=0) - reach)
            .astype(np.int64)
            .clip(0, width)
        )
        high = (
            (np.interp(rows + reach, guide[:, 0], guide[:, 1], right=width) + reach + 1)
            .astype(np.int64)
            .clip(1, width + 1)
        )
        columns = np.arange(width + 1)
        top, bottom = (
            np.searchsorted(high, columns, "right"),
            np.searchsorted(low, columns, "right"),
        )
        theirs = _testimony(
            ends[0],
            halves.source.tokens,
            ends[1],
            halves.target.tokens,
            low,
            high,
            *witnesses[1],
            len(halves.source.lemmas),
        )
        ours = _testimony(
            ends[1],
            halves.target.tokens,
            ends[0],
            halves.source.tokens,
            top,
            bottom,
            *witnesses[0],
            len(halves.target.lemmas),
        )
        path = _search(sums[0], sums[1], low, high, top, bottom, ours, theirs)
        i, j = path.T
        margin = _NARROWEST // 3
        cramped = ((j < low[i] + margin) & (low[i] > 0)) | (
            (j >= high[i] - margin) & (high[i] <= width)
        )
        if not cramped.any() or 2 * len(theirs) > _MOST_CELLS:
            return path
        guide, reach = path, 2 * reach


@kernel
def _testimony(
    bounds: Ints,
    tokens: Array,
    other_bounds: Ints,
    other_tokens: Array,
    low: Ints,
    high: Ints,
    partners: Ints,
    hit: Floats,
    miss: Floats,
    words: int,
) -> Array:
    """For each cell (i, j) of the band: what the words of the other side's sentence before j say
    of its being translated in the one, two or three sentences before i."""
    said = np.zeros(((high - low).sum(), 3), np.float32)
    last_seen, cell = np.full(words, -9, np.int64), 0
    for i in range(len(low)):
        if i:
            last_seen[tokens[bounds[i - 1] : bounds[i]]] = i
        for j in range(low[i], high[i]):
            for word in other_tokens[other_bounds[max(j - 1, 0)] : other_bounds[j]]:
                if partners[word] >= 0:
                    age = i - last_seen[partners[word]]
                    for count in range(3):
                        said[cell, count] += hit[word, count] if age <= count else miss[word, count]
            cell += 1
    return said


@kernel
def _search(
    our_sums: Floats,
    their_sums: Floats,
    low: Ints,
    high: Ints,
    top: Ints,
    bottom: Ints,
    ours: Array,
    theirs: Array,
) -> Ints:
    """The cheapest path of beads through the band, by dynamic programming."""
    row_of, column_of = np.cumsum(high - low) - high, np.cumsum(bottom - top) - bottom
    costs, shapes = np.full(len(theirs), 1e30), np.zeros(len(theirs), np.int8)
    costs[0] = 0
    for i in range(len(low)):
        for j in range(low[i], high[i]):
            for shape in range(len(_SHAPES)):
                up, left = _SHAPES[shape, 0], _SHAPES[shape, 1]
                if up > i or not low[i - up] <= j - left < high[i - up]:
                    continue
                start = row_of[i - up] + j - left
                cost = costs[start] + _COSTS[shape]
                if up and left:
                    said = 0.0
                    for back in range(left):
                        said += theirs[row_of[i] + max(j - back, low[i]), up - 1]
                    for back in range(up):
                        said += ours[column_of[j] + max(i - back, top[j]), left - 1]
                    cost -= _WORD_WEIGHT * said
                    if cost < costs[row_of[i] + j]:
                        cost += _length_cost(
                            our_sums[i] - our_sums[i - up], their_sums[j] - their_sums[j - left]
                        )
                elif shapes[start] == shape:
                    # What is left out is often a whole passage.
                    cost -= _COSTS[shape] / 2
                if cost < costs[row_of[i] + j]:
                    costs[row_of[i] + j], shapes[row_of[i] + j] = cost, shape
    path = [(len(low) - 1, len(top) - 1)]
    while path[-1] != (0, 0):
        i, j = path[-1]
        path.append((i - _SHAPES[shapes[row_of[i] + j], 0], j - _SHAPES[shapes[row_of[i] + j], 1]))
    return np.array(path[::-1])


@kernel
def _length_cost(ours: float, theirs: float) -> float:
    """With a floor under the probability, since a free translation is no impossible one."""
    deviation = abs(ours - theirs) / sqrt(_VARIANCE * (ours + theirs) / 2 + 1)
    return -log(erfc(deviation / sqrt(2)) + 1e-3 / (1 + deviation**4))
