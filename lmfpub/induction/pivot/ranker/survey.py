"""The pairs that the ranker considers: those with a pivot in common, and look-alikes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lmfpub.induction.matrices import (
    Ints,
    Mask,
    Matrix,
    best_in_rows,
    cells,
    common,
    only,
    ranks,
    reduce_rows,
    row_sizes,
    unit_rows,
)
from lmfpub.induction.pivot.candidates import products
from lmfpub.induction.pivot.graph import PivotGraph, Side
from lmfpub.induction.pivot.merging import merge_pivots
from lmfpub.text.romanizing import likeness, romanized, skeletons
from lmfpub.text.variants import loose_forms

Texts = NDArray[np.object_]

# For each word of the language that has more. Next to none beyond these is right.
MOST_CANDIDATES_FOR_A_WORD = 50
_LOOKALIKES_FOR_A_WORD = 2
# Shorter words look alike by chance.
_SHORTEST_LOOKALIKE = 4
_LETTERS_SORTED = 24


class Spellings(NamedTuple):
    latin: Texts
    skeletons: Texts


@dataclass(frozen=True)
class Words:
    """The words of one language that are in some pair."""

    rows: Ints
    """Their numbers in the graph."""
    of_pair: Ints
    """Which of them each pair has."""
    lemmas: Texts
    spellings: Spellings
    links: Matrix
    vectors: Matrix
    """The links, with rare pivots weighing more, at a length of 1."""
    word_classes: Ints
    """The parts of speech that each is known to have."""


@dataclass(frozen=True)
class Survey:
    graph: PivotGraph
    source: Words
    target: Words
    paths: Matrix
    """The pivots that each pair shares."""

    @property
    def has_path(self) -> Mask:
        return row_sizes(self.paths) > 0

    @property
    def sides(self) -> dict[str, tuple[Words, Words]]:
        """Each side by name, with the other one."""
        return {"source": (self.source, self.target), "target": (self.target, self.source)}


def take_survey(graph: PivotGraph) -> Survey:
    """The pairs, with the language that has more words as their source."""
    graph = merge_pivots(graph, loose_forms)
    graph.require_shared_pivots()
    smaller, larger = sorted(
        (graph.source, graph.target), key=lambda s: (len(s.lemmas), s.language)
    )
    graph = graph if larger is graph.source else graph.reversed()
    rarity = (larger.pivot_degrees.clip(min=1) * smaller.pivot_degrees.clip(min=1)) ** -0.25
    vectors = unit_rows(larger.links, rarity), unit_rows(smaller.links, rarity)
    spellings = _spellings(larger.lemmas), _spellings(smaller.lemmas)
    width, followed = len(smaller.lemmas), graph.followed
    keys = [_lookalikes(*spellings)]
    for start, block in products(*vectors, followed):
        rows, columns = cells(best_in_rows(block, MOST_CANDIDATES_FOR_A_WORD))
        keys.append((rows + start) * width + columns)
    ends = np.divmod(np.unique(np.concatenate(keys)), width)
    unknown = graph.bit(None)
    source, target = (
        _words(*about, unknown)
        for about in zip((larger, smaller), ends, spellings, vectors, strict=True)
    )
    ways = only(source.links, followed[source.links.indices])
    return Survey(graph, source, target, common(ways, target.links, source.of_pair, target.of_pair))


def _spellings(lemmas: list[str]) -> Spellings:
    # A word of signs alone would be empty, and so like every other such word.
    latin = [
        plain or f"#{lemma.encode().hex()}"
        for plain, lemma in zip(romanized(lemmas), lemmas, strict=True)
    ]
    return Spellings(np.array(latin, object), np.array(skeletons(latin), object))


def _words(side: Side, ends: Ints, spellings: Spellings, vectors: Matrix, unknown: int) -> Words:
    rows, of_pair = np.unique(ends, return_inverse=True)
    return Words(
        rows,
        of_pair,
        np.array(side.lemmas, object)[rows],
        Spellings(spellings.latin[rows], spellings.skeletons[rows]),
        side.links[rows],
        vectors[rows],
        reduce_rows(np.bitwise_or, side.word_classes[rows]) & ~unknown,
    )


def _lookalikes(ours: Spellings, theirs: Spellings) -> Ints:
    """Pairs that are spelled much alike, as `row * len(theirs) + row`.

    Comparing all words with all would take minutes. Sorting brings look-alikes together: by their
    letters, by their letters from the end, or by their consonants.
    """
    orders = [
        (side.latin, [word[::-1] for word in side.latin], side.skeletons + " " + side.latin)
        for side in (ours, theirs)
    ]
    width, found = len(theirs.latin), []
    for keys in zip(*orders, strict=True):
        left, right = (np.array(side, f"S{_LETTERS_SORTED}") for side in keys)
        rows, columns = _neighbours(left, right)
        found.append(rows * width + columns)
        columns, rows = _neighbours(right, left)
        found.append(rows * width + columns)
    rows, columns = np.divmod(np.unique(np.concatenate(found)), width)
    letters = likeness(ours.latin[rows], theirs.latin[columns])
    near = letters >= 0.65
    rows, columns, letters = rows[near], columns[near], letters[near]
    consonants = likeness(ours.skeletons[rows], theirs.skeletons[columns])
    alike = (letters >= 0.8) | (consonants >= 0.85)
    for words in (ours.latin[rows], theirs.latin[columns]):
        alike &= np.array([len(w) >= _SHORTEST_LOOKALIKE and w[0] != "#" for w in words], bool)
    rows, columns, both = rows[alike], columns[alike], (letters + consonants)[alike]
    best = np.maximum(ranks(rows, both), ranks(columns, both)) < _LOOKALIKES_FOR_A_WORD
    return rows[best] * width + columns[best]


def _neighbours(keys: NDArray[np.bytes_], others: NDArray[np.bytes_]) -> tuple[Ints, Ints]:
    """Each key with the others that stand around it in the alphabet.

    The fewer the others, the farther apart they stand, and the fewer are worth a look.
    """
    reach = 1 if len(others) < len(keys) else 3
    order = np.argsort(others, kind="stable")
    places = np.searchsorted(others[order], keys)[:, None] + np.arange(-reach, reach)
    return np.repeat(np.arange(len(keys)), 2 * reach), order[
        places.clip(0, len(others) - 1)
    ].ravel()
