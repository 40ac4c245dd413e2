"""`mine --method auto`: terms compete for each other inside sentences that say the same.

Related articles take part as wholes too, with less weight.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask, best_rivals
from lmfpub.induction.news import templates
from lmfpub.induction.news.candidates import Candidates, candidates
from lmfpub.induction.news.competing import winners
from lmfpub.induction.news.editions import Editions
from lmfpub.induction.news.matching import Matches, whole_articles
from lmfpub.induction.news.meetings import Sightings
from lmfpub.induction.news.mined import Mined, supports
from lmfpub.induction.news.pairing import Paired
from lmfpub.induction.news.terms import Terms, find_terms
from lmfpub.induction.parallel.association import log_likelihood
from lmfpub.model import Counts, Reason
from lmfpub.text.tokenizing import is_unspaced

DEFAULT_THRESHOLD = 0.15
# A segmenter cuts compounds finer than spaces do.
_LONGEST, _LONGEST_UNSPACED = 4, 5

# What a link gains in the competition, beside its association of at most 1. A copied word must win,
# so that it is taken for nothing else.
_FOR_SOUND, _FOR_SEED, _FOR_COPY = 0.6, 0.3, 2.0
# What its association is multiplied by: for each further word, for a fragment, for a loose phrase.
_FOR_A_WORD, _FOR_DEPENDENCE, _IF_LOOSE = 0.15, -0.15, 0.85

# The most that whole articles can say, and the log-likelihood at which they say half of that.
_ARTICLES_SAY, _HALF_SURE = 0.8, 15.0
# A pair from n articles keeps n / (n + this) of its confidence: one translator may be alone in it.
_ONE_ARTICLE = 0.7
# The share of its doubt that a pair loses by sounding alike.
_SOUND_SAYS, _ALIKE = 0.3, 0.25
# The most that a pair loses by having a rival, and by being a fragment.
_RIVAL_COSTS, _FRAGMENT_COSTS, _ONLY_INSIDE = 0.5, 0.4, 0.35
# Two phrases are just their words in a row, unless those keep together. A function word is no term.
_TWO_PHRASES, _FUNCTION_WORD, _PARTLY_COPIED = 0.7, 0.8, 0.6


class _Tally(NamedTuple):
    """For each candidate, how many passages of one kind have both its terms, and each."""

    both: Floats
    ours: Floats
    theirs: Floats
    passages: int

    @property
    def association(self) -> Floats:
        """A cautious correlation."""
        surplus = (self.both - self.ours * self.theirs / (self.passages + 1)).clip(min=0)
        spread = np.sqrt((self.ours + 1) * (self.theirs + 1))
        found: Floats = surplus / spread * self.both / (self.both + 0.5)
        return found


@dataclass(frozen=True)
class _Field:
    """The candidates, and the passages in which they compete."""

    units: Matches
    are_articles: Mask
    ours: Terms
    theirs: Terms
    pairs: Candidates

    @cached_property
    def families(self) -> Ints:
        return templates.families(self.ours.passages, self.theirs.passages)

    @cached_property
    def weights(self) -> list[Floats]:
        return [templates.weights(side, self.families) for side in (self.ours, self.theirs)]

    @cached_property
    def passages(self) -> Ints:
        """Of each sighting."""
        return self.ours.passage_of_use[self.pairs.sightings.source_uses]

    @cached_property
    def spellings(self) -> list[tuple[str, str]]:
        sources, targets = self.pairs[:2]
        return list(zip(self.ours.spellings[sources], self.theirs.spellings[targets], strict=True))

    @cached_property
    def are_copies(self) -> Mask:
        return np.array([one.lower() == other.lower() for one, other in self.spellings], bool)

    @cached_property
    def are_loose(self) -> Mask:
        ours, theirs = (
            side.are_loose | templates.straddling(side, self.families)
            for side in (self.ours, self.theirs)
        )
        return np.asarray(ours[self.pairs.sources] | theirs[self.pairs.targets])

    @property
    def sizes(self) -> Ints:
        return np.array(
            [self.ours.sizes[self.pairs.sources], self.theirs.sizes[self.pairs.targets]]
        )

    @property
    def dependence(self) -> Floats:
        sources, targets = self.pairs[:2]
        return np.array([self.ours.dependence[sources], self.theirs.dependence[targets]])

    def tallies(self, counted: Mask) -> tuple[_Tally, _Tally]:
        """Of some sightings: in sentences, and in whole articles."""
        numbers, source_uses, target_uses = self.pairs.sightings
        weights = np.minimum(self.weights[0][source_uses], self.weights[1][target_uses]) * counted

        def tally(kind: Mask) -> _Tally:
            sides = zip((self.ours, self.theirs), self.weights, self.pairs[:2], strict=True)
            ours, theirs = (
                np.bincount(side.terms, own * kind[side.passage_of_use], side.count)[terms]
                for side, own, terms in sides
            )
            both = np.bincount(numbers, weights * kind[self.passages], len(ours))
            return _Tally(
                both.astype(float), ours.astype(float), theirs.astype(float), int(kind.sum())
            )

        return tally(~self.are_articles), tally(self.are_articles)


def mine_terms(
    editions: Editions, pairing: Paired, seed: Collection[tuple[str, str]], threshold: float
) -> tuple[list[Mined], float]:
    """The pairs that reach the threshold, and the highest confidence. `seed` is in lower case."""
    related = whole_articles(editions, pairing.pairs).select(~pairing.are_translations)
    units = Matches(*map(np.concatenate, zip(pairing.sentences, related, strict=True)))
    are_articles = np.arange(len(units.pairs)) >= len(pairing.sentences.pairs)
    ours, theirs = (
        find_terms(one, _LONGEST_UNSPACED if is_unspaced(one.half.language) else _LONGEST)
        for one in units.passages(editions)
    )
    field = _Field(units, are_articles, ours, theirs, candidates(ours, theirs, are_articles))
    known = np.array([(a.lower(), b.lower()) in seed for a, b in field.spellings], bool)
    won, nested = _link(field, known)
    confidences = (_confidences(field, won, nested, known) * ~field.are_copies).round(4)
    kept = (confidences >= threshold) & (confidences > 0)
    return list(_mined(field, won, confidences, kept, known)), float(confidences.max(initial=0))


def _link(field: _Field, known: Mask) -> tuple[Mask, Mask]:
    """Which sightings are links, and which of those lie inside longer ones."""
    numbers, source_uses, target_uses = field.pairs.sightings
    in_sentences, in_articles = (one.association for one in field.tallies(numbers >= 0))
    words = field.sizes.clip(max=3).sum(axis=0) - 2
    shape = np.where(field.are_loose, _IF_LOOSE, 1 + _FOR_A_WORD * words)
    shape *= 1 + _FOR_DEPENDENCE * field.dependence.sum(axis=0)
    bonus = _FOR_SOUND * field.pairs.sounds + _FOR_SEED * known + _FOR_COPY * field.are_copies
    scores = np.where(
        field.are_articles[field.passages],
        (np.maximum(in_sentences, in_articles) * shape + bonus)[numbers],
        (in_sentences * shape + bonus)[numbers],
    )
    spans = np.concatenate([field.ours.spans(source_uses), field.theirs.spans(target_uses)])
    return winners(field.passages, spans, scores)


def _confidences(field: _Field, won: Mask, nested: Mask, known: Mask) -> Floats:
    sources, _, sounds, sightings = field.pairs
    sentences, wholes = field.tallies(won)
    links = sentences.both
    by_sentences = np.sqrt(links / np.sqrt((sentences.ours + 1) * (sentences.theirs + 1)))
    by_sentences *= links / (links + 1)
    total = np.maximum(wholes.passages, wholes.ours + wholes.theirs) + 1
    sureness = np.nan_to_num(log_likelihood(*wholes[:3], total)).clip(min=0)
    by_articles = _ARTICLES_SAY * np.sqrt(wholes.association) * sureness / (sureness + _HALF_SURE)
    articles = np.minimum(_article_counts(field, won), links + wholes.both)
    found = (1 - (1 - by_sentences) * (1 - by_articles)) * articles / (articles + _ONE_ARTICLE)
    found += _SOUND_SAYS * sounds * articles.clip(max=1) * (1 - found)
    rivals = best_rivals(sources, links)
    found *= 1 - _RIVAL_COSTS * rivals / (links + rivals + 1)
    # A part of a name, such as a surname, is a name itself.
    costs = np.where(field.ours.are_names[sources], _FRAGMENT_COSTS / 2, _FRAGMENT_COSTS)
    found *= 1 - costs * field.dependence.max(axis=0)
    # If two words are only ever seen inside a pair of phrases, nothing says which goes with which.
    alone = np.bincount(sightings.pairs[won & ~nested], minlength=len(sources))
    found *= np.where(alone > 0, 1, _ONLY_INSIDE + (1 - _ONLY_INSIDE) * sounds)
    recurs = (links + wholes.both >= 1.5) | (sounds >= _ALIKE) | known
    confidences: Floats = found * recurs * _termhood(field)
    return confidences


def _termhood(field: _Field) -> Floats:
    """How much like an entry of a dictionary each pair is."""
    sources, sizes = field.pairs.sources, field.sizes
    content = field.ours.passages.edition.are_content_words[field.ours.word(sources)]
    functional = field.are_loose | ((sizes[0] == 1) & ~content)
    cohesion = field.ours.cohesion[sources] * ~field.ours.are_names[sources]
    # As in "Ruby team" and "Rubyチーム".
    copied = field.ours.are_partly_foreign[sources]
    copied = copied | field.theirs.are_partly_foreign[field.pairs.targets]
    return np.asarray(
        np.where(sizes.min(axis=0) > 1, _TWO_PHRASES + (1 - _TWO_PHRASES) * cohesion, 1)
        * np.where(functional, _FUNCTION_WORD, 1)
        * np.where(copied, _PARTLY_COPIED, 1)
    )


def _article_counts(field: _Field, won: Mask) -> Ints:
    """For each candidate, the pairs of articles in which it is linked."""
    width = len(field.units.pairs) + int(field.units.pairs.max(initial=0)) + 1
    keys = field.pairs.sightings.pairs[won] * width + field.units.pairs[field.passages[won]]
    return np.bincount(np.unique(keys) // width, minlength=len(field.pairs.sources))


def _mined(
    field: _Field, won: Mask, confidences: Floats, kept: Mask, known: Mask
) -> Iterator[Mined]:
    sources, targets, sounds, sightings = field.pairs
    links = np.bincount(sightings.pairs[won], minlength=len(sources))
    ours, theirs = np.bincount(sources, links), np.bincount(targets, links)
    articles, total = _article_counts(field, won), int(links.sum())
    shown = Sightings(*(column[won & kept[sightings.pairs]] for column in sightings))
    for number, pairs, sentences in supports(
        field.ours, field.theirs, field.units, shown, field.are_articles
    ):
        source, target = sources[number], targets[number]
        counts = Counts(
            *(int(links[number]), int(ours[source]), int(theirs[target]), total),
            *(field.ours.frequency(source), field.theirs.frequency(target), len(field.units.pairs)),
        )
        reasons = [Reason("articles", 1 if articles[number] > 1 else -1, float(articles[number]))]
        reasons += [Reason("sound", round(float(sounds[number]), 2))] * bool(
            sounds[number] >= _ALIKE
        )
        reasons += [Reason("seed", 1)] * bool(known[number])
        yield Mined(
            *field.spellings[number],
            float(confidences[number]),
            counts,
            pairs,
            sentences,
            (*reasons,),
        )
