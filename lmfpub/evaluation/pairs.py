"""Precision and recall of word pairs, by the rule of the TIAD shared task.

No gold dictionary is complete, so a pair is judged only if the gold has both its words. Case and
parts of speech are ignored.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lmfpub.evaluation.results import Point, Scores
from lmfpub.model import Pair
from lmfpub.text.languages import related

WordPair = tuple[str, str]


@dataclass(frozen=True)
class Gold:
    pairs: frozenset[WordPair]
    """In lower case."""

    @classmethod
    def of(cls, pairs: Iterable[Pair], source: str, target: str) -> "Gold":
        return cls(frozenset(pair for pair, _ in oriented(pairs, source, target)))

    def within(self, sources: Iterable[str], targets: Iterable[str]) -> "Gold":
        """The pairs that a method could find if it knew only these words."""
        ours, theirs = set(map(str.lower, sources)), set(map(str.lower, targets))
        return Gold(frozenset((a, c) for a, c in self.pairs if a in ours and c in theirs))

    @cached_property
    def sources(self) -> frozenset[str]:
        return frozenset(source for source, _ in self.pairs)

    @cached_property
    def targets(self) -> frozenset[str]:
        return frozenset(target for _, target in self.pairs)

    def can_judge(self, pair: WordPair) -> bool:
        return pair[0] in self.sources and pair[1] in self.targets

    def judge(
        self, sources: Iterable[str], targets: Iterable[str]
    ) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Which of these pairs can be judged, and which are right."""
        pairs = list(zip(map(str.lower, sources), map(str.lower, targets), strict=True))
        right = np.array([pair in self.pairs for pair in pairs], bool)
        return np.array([*map(self.can_judge, pairs)], bool), right


def oriented(pairs: Iterable[Pair], source: str, target: str) -> Iterator[tuple[WordPair, float]]:
    """The pairs of two languages, in lower case and from source to target, with confidences."""
    directions: dict[tuple[str, str], int] = {}
    for pair in pairs:
        languages = pair.source_language, pair.target_language
        if languages not in directions:
            directions[languages] = _direction(languages, (source, target))
        if direction := directions[languages]:
            words = pair.source.lower(), pair.target.lower()
            yield (words if direction > 0 else words[::-1]), pair.confidence


def _direction(languages: tuple[str, str], wanted: tuple[str, str]) -> int:
    """1 if the languages are those wanted, -1 if they are the other way round, and else 0."""
    if languages[::-1] == wanted:
        return -1
    if all(map(related, languages, wanted)):
        return 1
    return -1 if all(map(related, languages[::-1], wanted)) else 0


def best_confidences(pairs: Iterable[tuple[WordPair, float]]) -> dict[WordPair, float]:
    found: dict[WordPair, float] = {}
    for pair, confidence in pairs:
        found[pair] = max(confidence, found.get(pair, 0))
    return found


def score(found: Iterable[WordPair], gold: Gold) -> Scores:
    judged = {pair for pair in found if gold.can_judge(pair)}
    return Scores.of(len(judged & gold.pairs), len(judged), len(gold.pairs))


def coverage(found: Iterable[WordPair], gold: Gold) -> float:
    """The share of the gold's headwords that got a translation which can be judged."""
    return len({pair[0] for pair in found if gold.can_judge(pair)}) / (len(gold.sources) or 1)


def curve(found: Mapping[WordPair, float], gold: Gold) -> tuple[Point, ...]:
    judged = [pair for pair in found if gold.can_judge(pair)]
    right = np.array([pair in gold.pairs for pair in judged], bool)
    return points(np.array([found[pair] for pair in judged]), right, len(gold.pairs))


def points(
    confidences: NDArray[np.float64], right: NDArray[np.bool_], gold: int
) -> tuple[Point, ...]:
    """The scores at each threshold, in hundredths, from the least confidence to the greatest."""
    if not len(confidences):
        return ()
    steps = np.floor((confidences * 100).round(4)).astype(int)
    reaching, correct = (np.bincount(steps, w)[::-1].cumsum()[::-1] for w in (None, right))
    return tuple(
        Point(step / 100, Scores.of(int(correct[step]), int(reaching[step]), gold))
        for step in range(steps.min(), steps.max() + 1)
    )
