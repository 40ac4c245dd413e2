"""Translation sets as a clustering: pair F1 and the Rand index, by section IV-B of Lim et al.

Two words are together if some set has both. The Rand index also credits the pairs that are rightly
apart. Nearly all pairs of a lexicon are, so like the paper it counts only those around a test word:
the words that are together with it, in the sets or in the gold.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lmfpub.evaluation.pairs import points
from lmfpub.evaluation.results import Point, Scores

Item = tuple[str, str]
"""A language and a lemma in lower case."""
_Together = dict[tuple[Item, Item], float]


class GoldGroups(NamedTuple):
    """One gold dataset."""

    groups: Sequence[Collection[Item]]
    are_sets: bool
    """A dictionary gives pairs, and says nothing of two words of one language."""


class SetScores(NamedTuple):
    scores: Scores
    rand_index: float
    coverage: float
    pairs: int
    gold_pairs: int
    curve: tuple[Point, ...]


def score_sets(
    sets: Sequence[Mapping[Item, float]],
    golds: Sequence[GoldGroups],
    reachable: Collection[Item] | None = None,
    test_words: Collection[str] = (),
) -> SetScores:
    """Judge the pairs whose words the gold knows. With no test words, every word is one."""

    def is_tested(group: Iterable[Item]) -> bool:
        return not test_words or any(lemma in test_words for _, lemma in group)

    found = _together(filter(is_tested, sets))
    all_gold: _Together = {}
    knows: set[tuple[Item, str]] = set()
    for groups, are_sets in golds:
        all_gold |= _together(
            dict.fromkeys(one, 1.0) for one in groups if not are_sets or is_tested(one)
        )
        knows |= _known(groups, are_sets, reachable)
    gold = {(a, b): 1.0 for a, b in all_gold if (a, b[0]) in knows and (b, a[0]) in knows}
    items = sorted({item for pair in (*found, *gold) for item in pair})
    rows = {item: row for row, item in enumerate(items)}
    ours, theirs = _matrix(found, rows), _matrix(gold, rows)
    first, second = _around([rows[item] for item in items if is_tested([item])], ours + theirs)
    judged = _judged(items, knows, first, second)
    first, second = first[judged], second[judged]
    scores, right = _at(ours, first, second) - 1, _at(theirs, first, second) > 0
    together = scores >= 0
    needed, met = (np.union1d(first[some], second[some]) for some in (right, together))
    return SetScores(
        Scores.of(int((together & right).sum()), int(together.sum()), int(right.sum())),
        float((together == right).sum() / (len(right) or 1)),
        len(np.intersect1d(needed, met)) / (len(needed) or 1),
        len(found),
        len(all_gold),
        points(scores[together], right[together], int(right.sum())),
    )


def _together(sets: Iterable[Mapping[Item, float]]) -> _Together:
    """Each two words of a set, with the lower of their scores, from the set where it is highest."""
    found: _Together = {}
    for scores in sets:
        for pair in combinations(sorted(scores), 2):
            found[pair] = max(found.get(pair, 0), min(scores[pair[0]], scores[pair[1]]))
    return found


def _known(
    groups: Sequence[Collection[Item]], are_sets: bool, reachable: Collection[Item] | None
) -> set[tuple[Item, str]]:
    """Each word, with each language in which the gold can say what belongs with it."""
    usable = [[item for item in one if reachable is None or item in reachable] for one in groups]
    if are_sets:
        languages = {language for group in usable for language, _ in group}
        return {(item, language) for group in usable for item in group for language in languages}
    return {(a, b[0]) for group in usable for a in group for b in group if a != b}


def _matrix(together: _Together, rows: Mapping[Item, int]) -> "csr_array[Any]":
    """Symmetric, and with 1 added so that a score of 0 is not lost."""
    first, second = np.array([(rows[a], rows[b]) for a, b in together], int).reshape(-1, 2).T
    values, size = np.fromiter(together.values(), np.float64) + 1, len(rows) + 1
    upper = csr_array((values, (first, second)), (size, size))
    return csr_array(upper + upper.T)


def _around(tested: list[int], together: "csr_array[Any]") -> tuple[NDArray[Any], NDArray[Any]]:
    """Each pair of words that are around one test word, or are one of them and that word."""
    own = csr_array(
        (np.ones(len(tested)), (np.arange(len(tested)), np.array(tested, int))),
        (len(tested), together.shape[1]),
    )
    near = own + own @ together
    first, second = (near.T @ near).nonzero()
    return first[first < second], second[first < second]


def _judged(
    items: list[Item], knows: set[tuple[Item, str]], first: NDArray[Any], second: NDArray[Any]
) -> NDArray[np.bool_]:
    languages = sorted({language for language, _ in items})
    of_item = np.array([languages.index(language) for language, _ in items], int)
    known = np.array([[(item, one) in knows for one in languages] for item in items], bool)
    known = known.reshape(len(items), len(languages))
    judged: NDArray[np.bool_] = known[first, of_item[second]] & known[second, of_item[first]]
    return judged


def _at(values: "csr_array[Any]", rows: NDArray[Any], columns: NDArray[Any]) -> NDArray[Any]:
    return np.asarray(values[rows, columns]) if len(rows) else np.zeros(0)
