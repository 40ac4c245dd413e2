"""Cross-validation and the paired t-test, after sections 6.2.2 and 6.2.3 of Nasution et al. (2017).

The paper deals out transgraphs. Real dictionaries have one that holds most of the pairs, so here
the gold's headwords are dealt out, each with all its pairs.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtr
from xxhash import xxh3_64_intdigest

from lmfpub.errors import InputError
from lmfpub.evaluation.pairs import Gold, WordPair
from lmfpub.evaluation.results import Difference, Fold, Scores, Settings

# As in the paper's Tables 10 to 14.
DEFAULT_FOLDS, GROUPS = 3, 15

Counts = NDArray[np.int64]
"""Correct, judged and gold pairs, along the first axis."""
Sweep = tuple[Sequence[str], Sequence[str], Iterable[tuple[Settings, NDArray[np.bool_]]]]
"""Source words, target words, and which of these pairs each choice of settings keeps."""


class Tuned(NamedTuple):
    settings: Settings
    folds: tuple[Fold, ...]
    held_out: Counts
    """Group by group, each pair under the settings that were chosen without its fold."""


class Split:
    """The gold's headwords, dealt into folds, and across those into the groups of a t-test."""

    def __init__(self, gold: Gold, folds: int = 1) -> None:
        words = sorted(gold.sources, key=lambda word: (xxh3_64_intdigest(word.encode()), word))
        if len(words) < 2 * folds:
            raise InputError(
                f"This needs a gold with at least {2 * folds} headwords that could be found, and "
                f"there {'is' if len(words) == 1 else 'are'} {len(words)}."
            )
        self._gold, self.groups = gold, min(GROUPS, len(words) // folds)
        self._shape = self.groups, folds
        self._cells = {word: number % (self.groups * folds) for number, word in enumerate(words)}
        self._gold_counts = self._tally(self._cells_of(gold.pairs))

    def count(self, found: Iterable[WordPair]) -> Counts:
        """Group by group, for pairs that are all different."""
        judged = [*filter(self._gold.can_judge, found)]
        right = np.array([pair in self._gold.pairs for pair in judged], bool)
        counts: Counts = self._counts(self._cells_of(judged), right).sum(axis=2)
        return counts

    def tune(self, sweeps: Iterable[Sweep]) -> Tuned:
        """For each fold, find the settings with the best F1 on the others, and try them on it."""
        trials = [trial for sweep in sweeps for trial in self._tried(*sweep)]
        settings, counts = [one for one, _ in trials], np.array([one for _, one in trials])
        by_fold = counts.sum(axis=2)
        whole = by_fold.sum(axis=2)
        folds, held_out = [], np.zeros((3, self.groups), np.int64)
        for fold in range(self._shape[1]):
            best = _best(whole - by_fold[:, :, fold])
            folds.append(Fold(settings[best], Scores.of(*by_fold[best, :, fold].tolist())))
            held_out += counts[best, :, :, fold]
        return Tuned(settings[_best(whole)], tuple(folds), held_out)

    def _tried(
        self,
        sources: Sequence[str],
        targets: Sequence[str],
        trials: Iterable[tuple[Settings, NDArray[np.bool_]]],
    ) -> Iterable[tuple[Settings, Counts]]:
        rows = np.flatnonzero(self._gold.judge(sources, targets)[0])
        # Pairs that differ only in case, or in part of speech, count once.
        distinct: dict[WordPair, int] = {}
        spelled = ((sources[row].lower(), targets[row].lower()) for row in rows.tolist())
        numbers = np.array([distinct.setdefault(pair, len(distinct)) for pair in spelled], int)
        cells = self._cells_of(distinct)
        right = np.array([pair in self._gold.pairs for pair in distinct], bool)
        for settings, kept in trials:
            found = np.bincount(numbers[kept[rows]], minlength=len(distinct)) > 0
            yield settings, self._counts(cells[found], right[found])

    def _cells_of(self, pairs: Iterable[WordPair]) -> Counts:
        return np.array([self._cells[source] for source, _ in pairs], np.int64)

    def _counts(self, cells: Counts, right: NDArray[np.bool_]) -> Counts:
        return np.array([self._tally(cells[right]), self._tally(cells), self._gold_counts])

    def _tally(self, cells: Counts) -> Counts:
        return np.bincount(cells, minlength=self.groups * self._shape[1]).reshape(self._shape)


def _best(counts: Counts) -> int:
    """The trial with the best F1. Of several, the middle one is the least likely to be a fluke."""
    correct, judged, gold = counts.T
    f1 = correct / (judged + gold)
    leaders = np.flatnonzero(f1 == f1.max())
    return int(leaders[len(leaders) // 2])


def total(counts: Counts) -> Scores:
    return Scores.of(*counts.sum(axis=1).tolist())


def differences(ours: Counts, theirs: Counts) -> tuple[Difference, ...]:
    """Whether precision, recall and F1 are higher in the first counts, group by group."""
    first, second = ([Scores.of(*group) for group in one.T.tolist()] for one in (ours, theirs))
    return tuple(
        paired_t_test(
            measure, *([getattr(one, measure) for one in side] for side in (first, second))
        )
        for measure in ("precision", "recall", "f1")
    )


def paired_t_test(measure: str, ours: Sequence[float], theirs: Sequence[float]) -> Difference:
    gains = np.subtract(ours, theirs)
    mean, error = float(gains.mean()), float(gains.std(ddof=1) / np.sqrt(len(gains)))
    if error < 1e-12:
        return Difference(measure, mean, None, 0.0 if mean > 1e-12 else 1.0)
    return Difference(measure, mean, mean / error, float(stdtr(len(gains) - 1, -mean / error)))
