"""The runs of words in some passages that could be terms."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask, Matrix, matrix, runs
from lmfpub.induction.news.editions import Passages
from lmfpub.induction.parallel.kernels import Array
from lmfpub.text.languages import usual_script
from lmfpub.text.lemmatizing import capitalizes_nouns
from lmfpub.text.sounds import consonants, sounds
from lmfpub.text.tokenizing import is_unspaced

# What may stand between the parts of a foreign name in Japanese and Chinese.
_NAME_JOINERS = {"・", "·", "=", "‧"}
_BEGINS, _ENDS = {"noun", "properNoun", "prefix", "adjective"}, {"noun", "properNoun", "suffix"}
_STANDS_ALONE = {"noun", "properNoun", "verb", "adjective", "adverb"}
_WORDINGS_COMPARED = 50
_LATIN = re.compile("[A-Za-z]")


@dataclass(frozen=True)
class Terms:
    """The uses of terms: of each term, its first in each passage. They are sorted by term."""

    passages: Passages
    terms: Ints
    starts: Ints
    lengths: Ints

    @cached_property
    def firsts(self) -> Ints:
        """Term n has the uses from `firsts[n]` to `firsts[n + 1]`."""
        return (
            np.flatnonzero(np.diff(self.terms, prepend=-1, append=-1))
            if len(self.terms)
            else np.zeros(1, np.int64)
        )

    @property
    def count(self) -> int:
        return len(self.firsts) - 1

    @cached_property
    def sizes(self) -> Ints:
        """The tokens of each term."""
        return self.lengths[self.firsts[:-1]]

    @cached_property
    def passage_of_use(self) -> Ints:
        return self.passages.half.sentence_of_token[self.starts].astype(np.int64)

    @cached_property
    def uses(self) -> Matrix:
        """For each passage and each term in it, the number of the use, from 1."""
        shape = len(self.passages.half.lengths), self.count
        return matrix(np.arange(len(self.terms)) + 1, self.passage_of_use, self.terms, shape)

    @cached_property
    def spellings(self) -> Array:
        return np.array([*map(self._spelling, range(self.count))], object)

    @cached_property
    def sounds(self) -> Array:
        return np.array(sounds(self.spellings.tolist(), self.passages.half.language), object)

    @cached_property
    def consonants(self) -> Array:
        return np.array(consonants(self.sounds.tolist()), object)

    @cached_property
    def consonant_counts(self) -> Ints:
        return np.fromiter(map(len, self.consonants), np.int64, self.count)

    @cached_property
    def are_names(self) -> Mask:
        """Those that begin and end with a word that may be a name."""
        named = _named(self.passages)
        return self.mostly(named[self.starts] & named[self.starts + self.lengths - 1])

    @cached_property
    def may_be_borrowed(self) -> Mask:
        edition, words = self.passages.edition, self.word(np.arange(self.count))
        found: Mask = (self.sizes == 1) & (edition.are_content_words & ~edition.are_logographic)[
            words
        ]
        return found

    @cached_property
    def are_loose(self) -> Mask:
        """Phrases that begin or end with a function word, as `last year` does."""
        firm = _firm(self.passages)
        ends = firm[self.starts] & firm[self.starts + self.lengths - 1]
        return ~self.mostly(ends) & (self.sizes > 1)

    @cached_property
    def are_partly_foreign(self) -> Mask:
        """Those with Latin letters, in a language that is written in another script."""
        is_latin = usual_script(self.passages.half.language) in ("Latn", None)
        found = (not is_latin and bool(_LATIN.search(one)) for one in self.spellings)
        return np.fromiter(found, bool, self.count)

    @cached_property
    def cohesion(self) -> Floats:
        """The share of its commonest word's uses that are in the term."""
        half, uses = self.passages.half, self.firsts[:-1]
        places = runs(self.starts[uses], self.lengths[uses])
        commonest = np.zeros(self.count)
        np.maximum.at(
            commonest,
            np.repeat(np.arange(self.count), self.sizes),
            half.frequencies[half.tokens[places]],
        )
        return np.diff(self.firsts) / commonest

    @cached_property
    def dependence(self) -> Floats:
        """For a recurring term, the greatest share of its uses that have one word beside them with
        which a longer term could begin or end. A fragment always has."""
        half, found = self.passages.half, np.zeros(self.count)
        _, begins, _, ends = _roles(self.passages)
        firm, uses = _firm(self.passages), np.diff(self.firsts)
        for beside, role in ((self.starts - 1, begins), (self.starts + self.lengths, ends)):
            inside = beside.clip(0, len(half.tokens) - 1)
            kept = (inside == beside) & role[inside] & firm[inside]
            kept &= half.sentence_of_token[inside] == self.passage_of_use
            keys = self.terms[kept] * len(half.lemmas) + half.tokens[inside[kept]]
            keys, counts = np.unique(keys, return_counts=True)
            np.maximum.at(found, keys // len(half.lemmas), counts)
        return np.where(uses > 1, found / uses, 0)

    def mostly(self, uses: Mask) -> Mask:
        """The terms of which half the uses or more are among these."""
        return 2 * np.bincount(self.terms, uses, self.count) >= np.diff(self.firsts)

    def frequency(self, term: int) -> int:
        """How many passages have it."""
        return int(self.firsts[term + 1] - self.firsts[term])

    def spans(self, uses: Ints) -> Ints:
        """A row of their first tokens, and one of the tokens after them."""
        return np.array([self.starts[uses], self.starts[uses] + self.lengths[uses]])

    def sentences(self, uses: Ints) -> Ints:
        """The sentence of the edition that each stands in."""
        edition, _, places = self.passages
        return edition.half.sentence_of_token[places[self.starts[uses]]].astype(np.int64)

    def key(self, term: int) -> tuple[int, ...]:
        """Its words."""
        edition, half, _ = self.passages
        use = self.firsts[term]
        return tuple(
            edition.homographs[half.tokens[self.starts[use] :][: self.lengths[use]]].tolist()
        )

    def word(self, terms: Ints) -> Ints:
        """The first word of each of these terms."""
        return self.passages.half.tokens[self.starts[self.firsts[terms]]].astype(np.int64)

    def _spelling(self, term: int) -> str:
        """A word as its lemma. A phrase as it is written, since lemmas in a row are not
        grammatical: in its least inflected wording, and of those the commonest."""
        half, words = self.passages.half, self.key(term)
        lemmas = [half.lemmas[word] for word in words]
        if len(words) == 1:
            return lemmas[0]
        starts = self.starts[self.firsts[term] : self.firsts[term + 1]][:_WORDINGS_COMPARED]
        wordings = Counter(self._written(start, len(words)) for start in starts.tolist())

        def oddness(wording: tuple[str, ...]) -> tuple[int, int]:
            small = (word.lower() for word in wording)
            return sum(map(str.__ne__, small, map(str.lower, lemmas))), -wordings[wording]

        return _joined(min(wordings, key=oddness), half.language)

    def _written(self, start: int, length: int) -> tuple[str, ...]:
        edition, half, places = self.passages
        forms = [half.forms[form] for form in half.token_forms[start : start + length].tolist()]
        capitals = edition.capitals[places[start : start + length]].tolist()
        # A capital on the first word alone may be owed to the beginning of a sentence.
        capitals[0] = capitals[0] and capitals[-1] and not capitalizes_nouns(half.language)
        capitals[0] |= forms[0][0].isupper()
        return tuple(
            form
            if capital == form[0].isupper()
            else form[0].upper() + form[1:]
            if capital
            else form.lower()
            for form, capital in zip(forms, capitals, strict=True)
        )


def _joined(words: tuple[str, ...], language: str) -> str:
    text = words[0]
    for word in words[1:]:
        if is_unspaced(language):
            text += " " * (text[-1].isascii() and word[0].isascii()) + word
        else:
            text += " " * (text[-1] not in "'’" and word[0] not in "'’") + word
    return text


def find_terms(passages: Passages, longest: int, *, any_run_from: int = 0) -> Terms:
    """The runs of up to `longest` tokens that have the pattern of a term.

    With `any_run_from`, all runs instead that occur so often, and begin and end with content words.
    """
    edition, half, places = passages
    alone, begins, inside, ends = _roles(passages)
    sentences, passage = edition.half.sentence_of_token[places], half.sentence_of_token
    words, firm, named = edition.homographs[half.tokens], _firm(passages), _named(passages)
    if any_run_from:
        alone = begins = ends = firm
        inside = half.are_words[half.tokens]
    starts = np.flatnonzero(alone | begins)
    numbers, found, known = words[starts], [], 0
    for length in range(1, longest + 1):
        lasts, uses = starts + length - 1, np.bincount(numbers)[numbers]
        whole = (alone[starts] if length == 1 else ends[lasts]) & (uses >= any_run_from)
        if length > 1 and not any_run_from:
            # Most runs are no terms. One that is must recur, unless it is a name.
            recurs = (uses > 1) | (named[starts] & named[lasts])
            whole &= np.where(firm[starts] & firm[lasts], recurs, (uses > 2) & (length == 2))
        terms = np.unique(numbers[whole], return_inverse=True)[1] + known
        firsts = np.unique(terms * len(half.lengths) + passage[starts[whole]], return_index=True)[1]
        found.append(np.array([terms[firsts], starts[whole][firsts], np.full(len(firsts), length)]))
        known = terms.max(initial=known - 1) + 1
        nexts = (lasts + 1).clip(max=len(words) - 1)
        goes_on = (nexts > lasts) & begins[starts] & inside[nexts] & (uses >= any_run_from)
        goes_on &= (sentences[nexts] == sentences[starts]) & (passage[nexts] == passage[starts])
        keys = numbers[goes_on] * len(half.lemmas) + words[nexts[goes_on]]
        starts, numbers = starts[goes_on], np.unique(keys, return_inverse=True)[1]
    return Terms(passages, *np.concatenate(found, axis=1))


def _named(passages: Passages) -> Mask:
    edition, half, places = passages
    named: Mask = edition.are_names[half.tokens] | edition.inner_capitals[places]
    return named


def _firm(passages: Passages) -> Mask:
    """The content words among the tokens. `New` is one in `New York`."""
    edition, half, places = passages
    capital = half.are_words[half.tokens] & edition.inner_capitals[places]
    firm: Mask = edition.are_content_words[half.tokens] | capital
    return firm


def _roles(passages: Passages) -> list[Mask]:
    """Which tokens can be a term alone, begin a longer one, stand inside it, and end it."""
    half = passages.half
    if not any(half.parts_of_speech):
        return [half.are_words[half.tokens]] * 4

    def tagged(classes: set[str]) -> Mask:
        found: Mask = np.array([pos in classes for pos in half.parts_of_speech]) & half.are_words
        return found

    begins, ends = tagged(_BEGINS), tagged(_ENDS)
    joins = np.array([word in _NAME_JOINERS for word in half.lemmas])
    return [
        one[half.tokens] for one in (tagged(_STANDS_ALONE), begins, begins | ends | joins, ends)
    ]
