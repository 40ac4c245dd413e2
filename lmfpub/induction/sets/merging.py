"""Lines 15, 22 and 23 of Algorithm 1: triples that have a translation pair in common form a set.

That merge chains from meaning to meaning, into sets of hundreds of words. So triples are merged
from the surest down, and a link is cut where the set would run away: what is left are the parts
that the runaway set would fall into at its weakest links.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from statistics import fmean

from lmfpub.induction.sets.triples import Triples
from lmfpub.model import Member, Word

DEFAULT_MAX_WORDS = 8
# One doubtful triple can join two meanings, so `auto` gives only those that are likelier than not.
AUTO_THRESHOLD = 0.5
# Two sets are one meaning if the words of each translate those of the other at least this well,
# as a share of how well they translate their own.
COHESION = 0.75

_Link = tuple[Word, str, str]
"""A head or tail word, and the language and lemma of a pivot."""


@dataclass(eq=False)
class _Set:
    triples: list[Triples] = field(default_factory=list)
    words: set[Word] = field(default_factory=set)

    def add(self, triples: Triples) -> None:
        self.triples.append(triples)
        self.words.update((triples.head, *triples.pivots, triples.tail))


def merge(all_triples: Iterable[Triples], max_words: int = DEFAULT_MAX_WORDS) -> list[list[Member]]:
    """The sets, with at most `max_words` words of a language. With 0, no link is ever cut."""
    ordered = sorted(all_triples, key=_surest_first)
    scores = {(one.head, one.tail): one.score for one in ordered}
    homes: dict[_Link, _Set] = {}
    sets: dict[_Set, None] = {}
    for triples in ordered:
        if max_words:
            triples = triples._replace(pivots=_at_most(max_words, triples.pivots))
        met = [*dict.fromkeys(homes[link] for link in _links(triples) if link in homes)]
        if max_words and not _may_join(met, triples, scores, max_words):
            ends = {link[0] for link in _links(triples) if link in homes}
            if ends == {triples.head, triples.tail}:
                continue
            # A word that has no set yet is not dropped, but begins one.
            met = []
        met.sort(key=lambda one: -len(one.triples))
        home = met[0] if met else _Set()
        sets[home] = None
        for moved in (*(one for other in met[1:] for one in other.triples), triples):
            home.add(moved)
            homes.update(dict.fromkeys(_links(moved), home))
        for other in met[1:]:
            del sets[other]
    return [_members(one.triples) for one in sets]


def _surest_first(one: Triples) -> tuple[object, ...]:
    return -one.score, one.head.lemma, one.tail.lemma, one.head.pos or "", one.tail.pos or ""


def _at_most(count: int, pivots: tuple[Word, ...]) -> tuple[Word, ...]:
    """The pivots of one pair are all as good as each other, so the shortest are kept."""
    if len(pivots) <= count:
        return pivots
    by_language = defaultdict(list)
    for pivot in sorted(pivots, key=lambda word: (len(word.lemma), word.lemma)):
        by_language[pivot.language].append(pivot)
    return tuple(pivot for some in by_language.values() for pivot in some[:count])


def _links(triples: Triples) -> list[_Link]:
    ends = triples.head, triples.tail
    return [(end, pivot.language, pivot.lemma) for pivot in triples.pivots for end in ends]


def _may_join(
    sets: list[_Set], triples: Triples, scores: Mapping[tuple[Word, Word], float], max_words: int
) -> bool:
    words = {triples.head, *triples.pivots, triples.tail}.union(*(one.words for one in sets))
    if max(Counter(language for language, _ in {word[:2] for word in words}).values()) > max_words:
        return False
    if len(sets) < 2:
        return True
    heads = [{one.head for one in found.triples} for found in sets]
    tails = [{one.tail for one in found.triples} for found in sets]
    within = {
        (a, c) for some, others in zip(heads, tails, strict=True) for a in some for c in others
    }
    across = {(a, c) for a in set().union(*heads) for c in set().union(*tails)} - within
    if not across:
        return True
    means = [fmean(scores.get(pair, 0) for pair in pairs) for pairs in (across, within)]
    return means[0] >= COHESION * means[1]


def _members(all_triples: Iterable[Triples]) -> list[Member]:
    """A word scores the mean of its triples, which gives the figures in the paper's Figure 6."""
    scores: dict[tuple[str, str], list[float]] = defaultdict(list)
    classes: dict[tuple[str, str], str | None] = {}
    for head, pivots, tail, score in all_triples:
        for word in (word for pivot in pivots for word in (head, pivot, tail)):
            scores[word[:2]].append(score)
            classes[word[:2]] = classes.get(word[:2]) or word.pos
    return [Member(*word, classes[word], round(fmean(some), 6)) for word, some in scores.items()]
