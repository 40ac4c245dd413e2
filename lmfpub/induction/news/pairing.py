"""`pair --method auto`: which articles translate each other, and which are only related.

Numbers and names pair the first articles. Those give a glossary, which pairs more, and so on. What
a translation shares with its original it shares sentence by sentence, and that tells it from a
related article.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    column_sizes,
    common,
    dots,
    matrix,
    pattern,
    ranks,
    reduce_rows,
    row_sizes,
    totals,
    with_values,
)
from lmfpub.induction.news import matching
from lmfpub.induction.news.editions import Editions
from lmfpub.induction.news.glossary import glossary
from lmfpub.induction.news.matching import Matches
from lmfpub.induction.news.meetings import joined, strongest
from lmfpub.induction.news.neighbours import Neighbours, nearest
from lmfpub.induction.news.profiles import Space, anchors_of
from lmfpub.progress import SILENT, Progress

_MOST_ROUNDS = 5
# An article's background is the mean cosine of its nearest neighbours after the first few, which
# may well be on the same story.
_NEIGHBOURS, _SAME_STORY = 10, 3
# A translation: the share of its text in sentences that match at all, and the mean cosine of its
# sentences as a share of the articles' own.
_MATCH, _LEAST_MATCHED, _LEAST_LOCAL = 0.08, 0.55, 0.5
# Nor is it much longer or shorter, for its original, than the others.
_MOST_STRETCH = 1.5
# The least cosine of a pair, and how many times the background it must be. Related articles need a
# smaller margin if they are each other's nearest.
_TRANSLATED, _RELATED = (0.15, 1.1), (0.25, 2.4)
_MARGIN_IF_MUTUAL = 1.85
# Cosines depend on how good the glossary is, so they are also held to the typical translation's. No
# pair has under the first share of that, and from the second a smaller margin will do.
_LOWEST, _HIGH, _MARGIN_IF_HIGH = 0.4, 0.6, 1.4
# A translation is never given up above this share, nor within so many median deviations.
_SAFE, _DEVIATIONS = 0.8, 8
# One name or number in common proves little: the least breadth of related articles, and the least
# product of breadth and cosine for any pair.
_LEAST_BREADTH, _LEAST_SHARED = 5, 0.8
# The critical values of the log-likelihood at 0.1% for sentences, and at 0.01% for articles.
_SURE_IN_SENTENCES, _SURE_IN_ARTICLES = 10.83, 15.13


class Paired(NamedTuple):
    pairs: Neighbours
    are_translations: Mask
    sentences: Matches
    """Those of all pairs that say the same."""
    glossary: Matrix
    """The seed's pairs of words, and those that were learned."""
    best_refused: float
    """The greatest cosine of two articles that are no pair."""

    @property
    def scores(self) -> Floats:
        scores: Floats = (self.are_translations + self.pairs.cosines.clip(max=0.9999)) / 2
        return scores


def pair_articles(
    editions: Editions, seed: Iterable[tuple[str, str]], days: int, progress: Progress = SILENT
) -> Paired:
    progress.start("Pairing articles", _MOST_ROUNDS)
    anchors, linked = anchors_of(editions), _linked(editions)
    alike = csr_array(anchors[0] @ anchors[1].T)
    words = given = glossary(seed, editions)
    earlier: set[tuple[int, int]] = set()
    for number in range(1, _MOST_ROUNDS + 1):
        found = _round(
            editions, Space(editions, anchors, words), days, linked, csr_array(words + alike)
        )
        now = set(zip(found.pairs.sources.tolist(), found.pairs.targets.tolist(), strict=True))
        if number == _MOST_ROUNDS or (number > 1 and len(now ^ earlier) <= len(now) // 100):
            break
        words, earlier = csr_array(given.maximum(_learned(editions, found))), now
        progress.update(number)
    return found._replace(glossary=words)


def _linked(editions: Editions) -> Ints:
    """The pairs that `hreflang` links state. Links that many pages share lead to a front page."""
    found = set()
    for side, (edition, other) in enumerate((editions, editions[::-1])):
        by_address = {one.url: number for number, one in enumerate(other.articles) if one.url}
        for number, article in enumerate(edition.articles):
            partners = (by_address.get(link.value) for link in article.alternates)
            found |= {(number, one)[:: 1 - 2 * side] for one in partners if one is not None}
    uses = [Counter(pair[side] for pair in found) for side in (0, 1)]
    alone = sorted(pair for pair in found if uses[0][pair[0]] == uses[1][pair[1]] == 1)
    return np.array(alone, np.int64).reshape(-1, 2)


def _round(editions: Editions, space: Space, days: int, linked: Ints, dictionary: Matrix) -> Paired:
    sources, targets, cosines = candidates = nearest(*space.articles, days, _NEIGHBOURS, linked)
    width = len(editions.target.articles)
    stated = np.isin(sources * width + targets, linked @ [width, 1])
    margins = 2 * cosines / (_background(sources, cosines) + _background(targets, cosines) + 1e-9)
    # Of two equally good partners, the one that is nearer in time is the likelier.
    apart = np.nan_to_num(abs(editions.source.days[sources] - editions.target.days[targets]))
    merits = cosines + stated - 1e-4 * np.log1p(apart)
    plausible = stated | ((cosines >= _TRANSLATED[0]) & (margins >= _TRANSLATED[1]))
    breadths = _breadths(space, candidates, plausible)
    plausible &= stated | (cosines * breadths >= _LEAST_SHARED)
    first = np.flatnonzero(_one_to_one(candidates, merits, plausible))
    aligned = matching.in_order(editions, candidates.select(first), dictionary)
    is_translation = np.zeros(len(cosines), bool)
    is_translation[first] = _are_translations(editions, space, candidates.select(first), aligned)
    typical, lowest = _expected(cosines[is_translation])
    is_translation &= stated | (cosines >= lowest)
    needed = np.full(len(cosines), _RELATED[1])
    needed[first] = np.where(
        cosines[first] >= _HIGH * (typical or 1), _MARGIN_IF_HIGH, _MARGIN_IF_MUTUAL
    )
    # As in the paper, the edition with more articles may have several on one story.
    many = targets if width >= len(editions.source.articles) else sources
    is_related = (ranks(many, merits) == 0) & (margins >= needed)
    is_related &= cosines >= max(_RELATED[0], _LOWEST * typical)
    is_related &= breadths >= _LEAST_BREADTH
    is_related = (stated | is_related) & ~np.isin(many, many[is_translation])
    kept = is_translation | is_related
    numbers, related = np.cumsum(kept) - 1, np.flatnonzero(is_related)
    aligned = aligned.select(is_translation[first[aligned.pairs]])
    loose = matching.in_any_order(editions, candidates.select(related), space)
    sentences = Matches(
        numbers[np.concatenate([first[aligned.pairs], related[loose.pairs]])],
        *map(np.concatenate, zip(aligned[1:], loose[1:], strict=True)),
    )
    refused = float(cosines[~kept].max(initial=0))
    return Paired(candidates.select(kept), is_translation[kept], sentences, dictionary, refused)


def _breadths(space: Space, candidates: Neighbours, wanted: Mask) -> Floats:
    """How many features of equal weight would give each wanted pair's cosine."""
    ours, theirs = (one.vectors for one in space.articles)
    wanted = wanted & np.any(
        [ranks(side, candidates.cosines) < _SAME_STORY for side in candidates[:2]], axis=0
    )
    shared, found = common(ours, theirs, *candidates.select(wanted)[:2]), np.zeros(len(wanted))
    squares = reduce_rows(np.add, with_values(shared, shared.data**2))
    found[wanted] = candidates.cosines[wanted] ** 2 / squares.clip(min=1e-12)
    return found


def _expected(cosines: Floats) -> tuple[float, float]:
    """The typical cosine of a translation, and the lowest.

    Where nearly all are alike, one that falls short is another notice from the same template.
    """
    if not len(cosines):
        return 0, 0
    typical = float(np.median(cosines))
    outlying = min(
        typical - _DEVIATIONS * float(np.median(abs(cosines - typical))), _SAFE * typical
    )
    return typical, max(_LOWEST * typical, outlying * (len(cosines) >= _NEIGHBOURS))


def _background(articles: Ints, cosines: Floats) -> Floats:
    places = ranks(articles, cosines)
    counted = (places >= _SAME_STORY) & (places < _NEIGHBOURS)
    # With few neighbours, all but the nearest must serve.
    counted |= (places > 0) & (totals(articles, counted) == 0)
    means: Floats = totals(articles, cosines * counted) / totals(articles, counted).clip(min=1)
    return means


def _one_to_one(candidates: Neighbours, merits: Floats, free: Mask) -> Mask:
    """The pairs that are best for both their articles, and then the best of what is left."""
    chosen = np.zeros(len(merits), bool)
    for _ in range(2):
        open_merits = np.where(free, merits, -1)
        chosen |= free & np.all([ranks(side, open_merits) == 0 for side in candidates[:2]], axis=0)
        free = free & ~np.any([np.isin(side, side[chosen]) for side in candidates[:2]], axis=0)
    return chosen


def _are_translations(
    editions: Editions, space: Space, pairs: Neighbours, aligned: Matches
) -> Mask:
    ours, theirs = aligned.passages(editions)
    left, right = space.vectors(ours.counts, theirs.counts)
    cosines = dots(left, right, *[np.arange(left.shape[0])] * 2)
    lengths = ours.half.lengths + theirs.half.lengths
    # Sentences with nothing that could be compared speak neither for nor against.
    mute = (row_sizes(left) == 0) | (row_sizes(right) == 0)
    sizes = editions.source.lengths[pairs.sources], editions.target.lengths[pairs.targets]
    whole, stretch = sizes[0] + sizes[1], np.log(sizes[0] / sizes[1])

    def share(values: Floats | Mask) -> Floats:
        return np.bincount(aligned.pairs, values * lengths, len(pairs.cosines)) / whole

    heard = (1 - share(mute)).clip(min=0.2)
    found: Mask = (share(cosines >= _MATCH) >= _LEAST_MATCHED * heard) & (
        share(cosines) >= _LEAST_LOCAL * pairs.cosines * heard
    )
    usual = np.median(stretch[found]) if found.any() else 0
    return np.where(abs(stretch - usual) <= np.log(_MOST_STRETCH), found, False)


def _learned(editions: Editions, found: Paired) -> Matrix:
    """The words that are each other's surest partners, in sentences or in whole articles."""
    source, target = editions
    articles = source.counts[found.pairs.sources], target.counts[found.pairs.targets]
    ours, theirs = found.sentences.passages(editions)
    # A word of one article would only confirm that article's pair.
    recurs = column_sizes(articles[0]) > 1
    met = []
    for left, right, least, sure in (
        (ours.counts, theirs.counts, 2, _SURE_IN_SENTENCES),
        (*articles, 4, _SURE_IN_ARTICLES),
    ):
        some = strongest(left, right, least, 2)
        best = (ranks(some.sources, some.scores) == 0) & (ranks(some.targets, some.scores) == 0)
        best &= source.are_content_words[some.sources] & target.are_content_words[some.targets]
        met.append(some.select(best & (some.scores >= sure) & recurs[some.sources]))
    rows, columns, *_ = joined(met)
    return pattern(matrix(np.ones(len(rows), np.float32), rows, columns, found.glossary.shape))
