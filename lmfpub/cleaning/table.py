"""What the cleaners are given, and what they answer."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from unicodedata import category

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask, numbered
from lmfpub.model import Counts

Removals = Iterator[tuple[str, Mask]]
"""Each rule, with the pairs that it removes. A pair is put down to the first that does."""

LEAST_PROBABILITY = 0.001


@dataclass(frozen=True)
class Table:
    languages: tuple[str, str]
    sources: list[str]
    targets: list[str]
    probabilities: Floats
    counts: dict[str, Floats] | None = None
    """A column for each field of `Counts`."""

    @cached_property
    def words(self) -> tuple[Ints, Ints]:
        """A number for each pair's source and target, whatever their case."""
        return numbered(map(str.lower, self.sources)), numbered(map(str.lower, self.targets))

    def counted(self, name: str) -> Floats:
        assert self.counts is not None
        return self.counts[name]

    @property
    def idf_gaps(self) -> Floats:
        """How far the words' inverse document frequencies differ, with sentences as documents."""
        ours, theirs = self.counted("source_sentences"), self.counted("target_sentences")
        return abs(np.log10((ours + 1) / (theirs + 1)))


def columns(counts: list[Counts]) -> dict[str, Floats]:
    return {
        name: np.array([getattr(one, name) for one in counts], float)
        for name in Counts.__struct_fields__
    }


def obvious_noise(table: Table) -> Removals:
    """What sections 3.1 and 3.3 remove whatever their tests say."""
    edges = [
        [category(word[0])[0] in "PS" or category(word[-1])[0] in "PS" for word in side]
        for side in (table.sources, table.targets)
    ]
    yield "a word begins or ends with a sign", np.logical_or(edges[0], edges[1])
    yield f"the probability is below {LEAST_PROBABILITY}", table.probabilities < LEAST_PROBABILITY
