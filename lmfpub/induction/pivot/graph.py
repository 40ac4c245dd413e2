"""The words of two languages and the pivot words between them, as sparse matrices."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from lmfpub.errors import InputError
from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    column_sizes,
    matrix,
    only,
    pattern,
    row_sizes,
)
from lmfpub.model import Pair, Text
from lmfpub.text.languages import primary

# A pivot that alone joins more pairs than this is a placeholder such as "?" or "name", not a
# translation. The busiest pivot in German-English-Dutch, from FreeDict's largest, joins 1,596.
MOST_PAIRS_THROUGH_A_PIVOT = 100_000

_WORDS_SHOWN = 5

# Links by the language of their far end. Each is four items in a row: the word, its part of
# speech, the word at the far end, and the confidence.
_Links = dict[str, list[Any]]


@dataclass(frozen=True)
class Side:
    """One language's links to the pivots. Rows are its lemmas, columns the pivots."""

    language: str
    lemmas: list[str]
    """Sorted, so that results do not depend on the order of the input."""
    confidence: Matrix
    word_classes: Matrix
    """For each link, a bit for each of `PivotGraph.parts_of_speech` that the lemma has in it."""

    @classmethod
    def of_links(
        cls,
        language: str,
        lemmas: list[str],
        width: int,
        places: tuple[Ints, Ints],
        confidences: Floats,
        classes: Ints,
    ) -> "Side":
        """A link that several senses or dictionaries repeat counts once, at its best confidence."""
        distinct, cell_of_link = np.unique(places[0] * width + places[1], return_inverse=True)
        best, bits = np.zeros(len(distinct)), np.zeros(len(distinct), np.int64)
        np.maximum.at(best, cell_of_link, confidences)
        np.bitwise_or.at(bits, cell_of_link, classes)
        where = distinct // width, distinct % width, (len(lemmas), width)
        return cls(language, lemmas, matrix(best, *where), matrix(bits, *where))

    @property
    def links(self) -> Matrix:
        """1 for each link."""
        return pattern(self.confidence)

    @property
    def degrees(self) -> Ints:
        """How many pivots each lemma has."""
        return row_sizes(self.confidence)

    @property
    def pivot_degrees(self) -> Ints:
        """How many lemmas each pivot has."""
        return column_sizes(self.confidence)

    def with_links(self, kept: Mask) -> "Side":
        """The side with only some of its links. Rows and columns keep their numbers."""
        confidence, classes = only(self.confidence, kept), only(self.word_classes, kept)
        return replace(self, confidence=confidence, word_classes=classes)


@dataclass(frozen=True)
class PivotGraph:
    source: Side
    target: Side
    pivots: list[Text]
    """Sorted by language."""
    parts_of_speech: list[str | None]
    """Commonest first; None, for an unknown one, comes last."""
    datasets: frozenset[str]
    """The names of the datasets that gave links."""

    @property
    def pivot_languages(self) -> list[str]:
        return sorted({pivot.language for pivot in self.pivots if pivot.language})

    @cached_property
    def _pairs_through(self) -> Ints:
        return self.source.pivot_degrees * self.target.pivot_degrees

    @property
    def are_hubs(self) -> Mask:
        """Which pivots are too busy to be followed."""
        return self._pairs_through > MOST_PAIRS_THROUGH_A_PIVOT

    @property
    def followed(self) -> Mask:
        """Which pivots link the two languages, and are not hubs."""
        return (self._pairs_through > 0) & ~self.are_hubs

    @property
    def hubs(self) -> list[Text]:
        return [self.pivots[at] for at in np.flatnonzero(self.are_hubs)]

    @property
    def has_doubts(self) -> bool:
        """Whether any link has a confidence below 1."""
        return any((side.confidence.data < 1).any() for side in (self.source, self.target))

    def reversed(self) -> "PivotGraph":
        return replace(self, source=self.target, target=self.source)

    def bit(self, pos: str | None) -> int:
        """The bit that stands for a part of speech in `word_classes`; 0 if no word has it."""
        return 1 << self.parts_of_speech.index(pos) if pos in self.parts_of_speech else 0

    def require_shared_pivots(self) -> None:
        ours, theirs = self.source.pivot_degrees > 0, self.target.pivot_degrees > 0
        if not (ours & theirs).any():
            raise InputError(
                f"The dictionaries have no pivot word in common. {self.source.language} is linked "
                f"to words like {self._some(ours)}, and {self.target.language} to words like "
                f"{self._some(theirs)}. Check that each was imported with the right --from and "
                "--to."
            )

    def _some(self, among: Mask) -> str:
        columns = np.flatnonzero(among)
        chosen = columns[:: max(1, len(columns) // _WORDS_SHOWN)][:_WORDS_SHOWN]
        return ", ".join(repr(self.pivots[column].value) for column in chosen)


def build_graph(pairs: Iterable[Pair], source: str, target: str) -> PivotGraph:
    """Link the two languages through every language that has translations with both.

    Pairs may run in either direction. Words are told apart by lemma alone, since few dictionaries
    agree on parts of speech or all give them.
    """
    ends: dict[str, _Links] = {source: defaultdict(list), target: defaultdict(list)}
    datasets: set[tuple[str, str]] = set()
    for left_language, left, left_pos, right_language, right, right_pos, weight, dataset in pairs:
        if left_language in ends and right_language not in ends:
            ends[left_language][right_language] += (left, left_pos, right, weight)
            datasets.add((dataset, right_language))
        elif right_language in ends and left_language not in ends:
            ends[right_language][left_language] += (right, right_pos, left, weight)
            datasets.add((dataset, left_language))
    languages = _pivot_languages(set(ends[source]), set(ends[target]), source, target)
    ends = {end: _under(languages, links) for end, links in ends.items()}
    pivots: list[Text] = []
    columns: dict[str, dict[str, int]] = {}
    for language in sorted(set(languages.values())):
        words = sorted({*chain(*(links[language][2::4] for links in ends.values()))})
        columns[language] = {word: column for column, word in enumerate(words, len(pivots))}
        pivots += [Text(word, language) for word in words]
    counts = Counter(chain(*(some[1::4] for links in ends.values() for some in links.values())))
    classes = sorted(counts, key=lambda pos: (pos is None, -counts[pos], pos))
    return PivotGraph(
        _side(source, ends[source], columns, classes),
        _side(target, ends[target], columns, classes),
        pivots,
        classes,
        frozenset(dataset for dataset, language in datasets if language in languages),
    )


def _pivot_languages(
    beside_source: set[str], beside_target: set[str], source: str, target: str
) -> dict[str, str]:
    """Each pivot language, and the tag under which its words are matched: en-GB meets en-US."""
    shared = set(map(primary, beside_source)) & set(map(primary, beside_target))
    if not shared:
        raise InputError(
            f"The dictionaries have no language in common to serve as a pivot: "
            f"{source} is paired with "
            f"{', '.join(sorted(beside_source)) or 'no third language'}, and {target} with "
            f"{', '.join(sorted(beside_target)) or 'no third language'}. "
            f"Give a dictionary {source}-X and a dictionary X-{target}, in either direction."
        )
    mixed = set(map(primary, beside_source ^ beside_target))
    return {
        tag: primary(tag) if primary(tag) in mixed else tag
        for tag in beside_source | beside_target
        if primary(tag) in shared
    }


def _under(languages: Mapping[str, str], links: _Links) -> _Links:
    """The links to pivot languages, under the tags by which those are matched."""
    joined: _Links = defaultdict(list)
    for tag in links.keys() & languages.keys():
        joined[languages[tag]] += links[tag]
    return joined


def _side(
    language: str,
    links: _Links,
    columns: Mapping[str, Mapping[str, int]],
    parts_of_speech: Sequence[str | None],
) -> Side:
    items = [*chain(*links.values())]
    lemmas = sorted(set(items[::4]))
    rows = {lemma: row for row, lemma in enumerate(lemmas)}
    bits = {pos: 1 << index for index, pos in enumerate(parts_of_speech)}
    pivots = chain(*(map(columns[tag].__getitem__, some[2::4]) for tag, some in links.items()))
    return Side.of_links(
        language,
        lemmas,
        sum(map(len, columns.values())),
        (np.fromiter(map(rows.__getitem__, items[::4]), np.int64), np.fromiter(pivots, np.int64)),
        np.array(items[3::4], np.float64),
        np.fromiter(map(bits.__getitem__, items[1::4]), np.int64),
    )
