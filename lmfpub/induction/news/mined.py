"""What a method mines from the news, and how that becomes entries with evidence."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Mask, ranks
from lmfpub.induction.news.editions import Editions
from lmfpub.induction.news.matching import Matches
from lmfpub.induction.news.meetings import Sightings
from lmfpub.induction.news.terms import Terms
from lmfpub.model import (
    ArticlePair,
    Counts,
    Entry,
    Evidence,
    Example,
    Reason,
    Sense,
    Text,
    Translation,
)

_EXAMPLES_KEPT, _ARTICLES_KEPT = 2, 5
# In tokens: a short sentence of news.
_BEST_LENGTH = 16


class Mined(NamedTuple):
    """A term and its translation."""

    source: str
    target: str
    confidence: float
    counts: Counts
    pairs: Sequence[int]
    """The numbers of some pairs of articles that have the two."""
    sentences: Sequence[tuple[range, range]]
    reasons: tuple[Reason, ...] = ()


def supports(
    ours: Terms, theirs: Terms, units: Matches, seen: Sightings, are_articles: Mask
) -> Iterator[tuple[int, list[int], list[tuple[range, range]]]]:
    """Each pair that was seen, with some of its pairs of articles and of sentences.

    Sentences that say the same come first, and those of a handy length, each from another article.
    """
    passages = ours.passage_of_use[seen.source_uses]
    articles, whole = units.pairs[passages], are_articles[passages]
    oddness = abs(np.log(ours.passages.half.lengths[passages] / _BEST_LENGTH)) + 100 * whole
    again = ranks(seen.pairs * (articles.max(initial=0) + 1) + articles, -oddness) > 0
    order = np.flatnonzero(ranks(seen.pairs, -oddness - 10 * again) < _ARTICLES_KEPT)
    order = order[np.lexsort((oddness[order] + 10 * again[order], seen.pairs[order]))]
    columns = [seen.pairs[order], articles[order]]
    for terms, uses, (starts, stops) in (
        (ours, seen.source_uses, units[1:3]),
        (theirs, seen.target_uses, units[3:]),
    ):
        own = terms.sentences(uses[order])
        columns += [np.where(whole[order], own, starts[passages[order]])]
        columns += [np.where(whole[order], own + 1, stops[passages[order]])]
    for pair, some in groupby(np.array(columns).T.tolist(), itemgetter(0)):
        rows = list(some)
        sentences = [(range(*row[2:4]), range(*row[4:])) for row in rows[:_EXAMPLES_KEPT]]
        yield pair, list(dict.fromkeys(row[1] for row in rows)), sentences


def as_entries(
    found: Sequence[Mined], editions: Editions, pairs: Sequence[ArticlePair]
) -> Iterator[Entry]:
    """Each pair as an entry with one sense, a term's best pair first."""
    for one in sorted(found, key=lambda one: (one.source, -one.confidence, one.target)):
        evidence = Evidence(
            reasons=one.reasons,
            counts=one.counts,
            examples=tuple(dict.fromkeys(_example(editions, runs) for runs in one.sentences)),
            articles=tuple(pairs[number] for number in one.pairs),
        )
        word = Entry(editions.target.language, one.target)
        sense = Sense((Translation(word, one.confidence, (), evidence),))
        yield Entry(editions.source.language, one.source, senses=(sense,))


def _example(editions: Editions, runs: tuple[range, range]) -> Example:
    source, target = (
        Text(" ".join(edition.sentences[run.start : run.stop]), edition.language)
        for edition, run in zip(editions, runs, strict=True)
    )
    return Example(source, (target,))
