"""The method of Utsuro, Horiuchi, Chiba and Hamamoto (2002).

The source language takes the place of the paper's English, and glossing with a dictionary that of
its translation software.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    column_sizes,
    matrix,
    only,
    pattern,
    ranks,
    transposed,
    unit_rows,
)
from lmfpub.induction.news.editions import Edition, Editions
from lmfpub.induction.news.glossary import best_glosses
from lmfpub.induction.news.matching import whole_articles
from lmfpub.induction.news.meetings import Meetings, joined, meetings, sightings
from lmfpub.induction.news.mined import Mined, supports
from lmfpub.induction.news.neighbours import Neighbours, Profiles, reaching
from lmfpub.induction.news.terms import Terms, find_terms
from lmfpub.induction.parallel.association import (
    Association,
    chi_square,
    dice,
    log_likelihood,
    mutual_information,
)
from lmfpub.model import Counts, Reason

MEASURES: dict[str, Association] = {
    "phi2": lambda both, ours, theirs, total: chi_square(both, ours, theirs, total) / total,
    "mi": mutual_information,
    "dice": dice,
    "ll": log_likelihood,
}
_COMPARED_CLASSES = {"noun", "properNoun", "verb", None}


class Bounds(NamedTuple):
    """The defaults are those of section 4.3."""

    min_source: int = 3
    """L_f^E, counted like the others in units of the pseudo-parallel corpus."""
    min_target: int = 3
    """L_f^J."""
    min_count: int = 2
    """L_f^EJ."""
    max_source_words: int = 5
    """U_l^E."""
    max_target_words: int = 5
    """U_l^J."""
    best: int = 10
    """The translations kept of each term. The paper finds 90% of the right ones among ten."""


DEFAULT_MIN_COSINE = 0.3
"""L_d."""


class Group(NamedTuple):
    """TP(t_E) of section 3.2: the pairs of an index term and of its parts, best first."""

    term: str
    pairs: list[tuple[Mined, float]]
    """Each with the value of the measure."""


def retrieve(editions: Editions, glossary: Matrix, days: int, min_cosine: float) -> Neighbours:
    """Section 2: each source article with the target articles that have its word frequencies.

    As footnote 3 allows, they are compared in the source language.
    """
    source, target = editions
    glosses = _glosses(editions, glossary)
    # Translation software has a word for everything. A word that no gloss has cannot be compared.
    compared = _nouns_and_verbs(source) & (column_sizes(glosses) > 0)
    glossed = only(target.counts, _nouns_and_verbs(target)[target.counts.indices]) @ glosses
    ours, theirs = (
        Profiles(
            unit_rows(only(counts, compared[counts.indices]), compared.astype(float)), edition.days
        )
        for counts, edition in zip((source.counts, glossed), editions, strict=True)
    )
    return reaching(ours, theirs, days, min_cosine)


def _nouns_and_verbs(edition: Edition) -> Mask:
    """Footnote 2. In text without tags, all content words."""
    classes = np.array([pos in _COMPARED_CLASSES for pos in edition.half.parts_of_speech])
    found: Mask = edition.are_content_words & classes
    return found


def _glosses(editions: Editions, glossary: Matrix) -> Matrix:
    """For each target word, its translations. One with none stands for itself, as a name does."""
    source, target = (edition.half for edition in editions)
    known = column_sizes(glossary) > 0
    same = [
        (word, source.words_by_lemma[lemma.lower()][0])
        for word, lemma in enumerate(target.lemmas)
        if not known[word] and lemma.lower() in source.words_by_lemma
    ]
    rows, columns = np.array(same, np.int64).reshape(-1, 2).T
    copies = matrix(np.ones(len(rows), np.float32), rows, columns, glossary.shape[::-1])
    return best_glosses(csr_array(transposed(glossary) + copies))


def estimate(
    editions: Editions, pairs: Neighbours, measure: str, bounds: Bounds
) -> tuple[list[Mined], list[Group]]:
    """Sections 3.1 and 3.2: all pairs, and the groups, which are sorted by their best pairs."""
    units = whole_articles(editions, pairs)
    passages = units.passages(editions)
    ours = find_terms(passages[0], bounds.max_source_words, any_run_from=bounds.min_source)
    theirs = find_terms(passages[1], bounds.max_target_words, any_run_from=bounds.min_target)
    # The pseudo-parallel corpus: a source article, with all its target articles as one.
    queries, of_pair = np.unique(pairs.sources, return_inverse=True)
    count = len(of_pair)
    joining = matrix(np.ones(count, np.int64), of_pair, np.arange(count), (len(queries), count))
    left, right = (pattern(csr_array(joining @ pattern(one.uses))) for one in (ours, theirs))
    uses = column_sizes(left), column_sizes(right)
    left = only(left, uses[0][left.indices] >= bounds.min_source)
    right = only(right, uses[1][right.indices] >= bounds.min_target)
    found = joined(
        [
            one.select(ranks(one.sources, _merits(one)) < bounds.best)
            for one in meetings(left, right, bounds.min_count, MEASURES[measure])
        ]
    )
    found = found.select(np.argsort(-_merits(found), kind="stable"))
    groups = _groups(ours, np.flatnonzero(uses[0] >= bounds.min_source), found.sources)
    indexes = {member: index for index, members in reversed(groups) for member in members}
    # φ² and Dice are at most 1. The others are given as shares of the highest.
    scale = 1 if measure in ("phi2", "dice") else found.scores.max(initial=1e-9)
    seen, mined = sightings(ours.uses, theirs.uses, *found[:2]), []
    for number, articles, sentences in supports(ours, theirs, units, seen, np.ones(count, bool)):
        source, target, together, score = (column[number].item() for column in found)
        each = int(uses[0][source]), int(uses[1][target])
        mined.append(
            Mined(
                *(ours.spellings[source], theirs.spellings[target], min(score / scale, 1)),
                Counts(int(together), *each, len(queries), *each, len(queries)),
                *(articles, sentences),
                (Reason("index-term", 1, about=ours.spellings[indexes[number]]),),
            )
        )
    return mined, [
        Group(ours.spellings[index], [(mined[at], float(found.scores[at])) for at in members])
        for index, members in groups
    ]


def _merits(found: Meetings) -> Floats:
    """Of pairs that score alike, the one seen more often comes first."""
    return found.scores.round(9) + 1e-10 * (1 - 1 / found.counts)


def _groups(ours: Terms, frequent: Ints, sources: Ints) -> list[tuple[int, list[int]]]:
    """Each index term, which is part of no other, with the places of its pairs in `sources`."""
    places: dict[int, list[int]] = {}
    for place, term in enumerate(sources.tolist()):
        places.setdefault(term, []).append(place)
    terms = {ours.key(term): term for term in frequent.tolist()}
    parts = {part for key in terms for part in _parts(key) if part != key}
    groups = [
        (term, sorted({at for part in _parts(key) for at in places.get(terms.get(part, -1), ())}))
        for key, term in terms.items()
        if key not in parts
    ]
    return sorted((group for group in groups if group[1]), key=lambda group: group[1][0])


def _parts(words: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    return (words[i:j] for i in range(len(words)) for j in range(i + 1, len(words) + 1))
