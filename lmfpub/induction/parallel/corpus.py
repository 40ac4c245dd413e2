"""Parallel text as arrays of numbers, one for each word."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lmfpub.induction.matrices import Ints, Mask, Matrix, leaders, numbered, ranks, runs
from lmfpub.induction.parallel.kernels import Array
from lmfpub.model import Tagged
from lmfpub.text.lemmatizing import capitalizes_nouns, is_common_word, lemma
from lmfpub.text.tokenizing import is_unspaced, is_word

Sentence = Sequence[str] | Sequence[Tagged]

# Titles capitalise any word, so a word is written small if this share of its uses are.
_SMALL_ENOUGH = 0.15
# In text without tags, a function word is one that is short, among the commonest, in this share of
# the sentences, and hardly ever the last in one.
_FUNCTION_WORDS, _FUNCTION_WORD_SHARE, _SELDOM_LAST = 100, 0.008, 0.05
_FUNCTION_CLASSES = {"adposition", "conjunction", "determiner", "particle", "pronoun"}


@dataclass(frozen=True)
class Half:
    """The text of one language. A word is a lemma, with its part of speech if that is known."""

    language: str
    bounds: Ints
    """Sentence n has the tokens from `bounds[n]` to `bounds[n + 1]`."""
    tokens: Array
    """The word of each token. Words are numbered in alphabetical order."""
    lemmas: list[str]
    """In their usual spelling."""
    parts_of_speech: list[str | None]
    token_forms: Array
    forms: list[str]
    """As they stand in the text, but for a capital that is owed to their place."""

    @property
    def lengths(self) -> Ints:
        return np.diff(self.bounds)

    @cached_property
    def sentence_of_token(self) -> Array:
        return np.repeat(np.arange(len(self.bounds) - 1, dtype=np.int32), self.lengths)

    @cached_property
    def frequencies(self) -> Ints:
        return np.bincount(self.tokens, minlength=len(self.lemmas))

    @cached_property
    def occurrences(self) -> Matrix:
        """For each word, the sentences that have it."""
        shape = len(self.bounds) - 1, len(self.lemmas)
        by_sentence = csr_array((np.ones(len(self.tokens), bool), self.tokens, self.bounds), shape)
        found = csr_array(by_sentence.T)
        found.sum_duplicates()
        return found

    @property
    def sentence_counts(self) -> Ints:
        return np.diff(self.occurrences.indptr).astype(np.int64)

    @cached_property
    def are_words(self) -> Mask:
        """Which words are made of letters, and are no numbers, signs or markup."""
        tagged = np.array([pos != "punctuation" for pos in self.parts_of_speech], bool)
        return np.where(tagged, np.array([*map(is_word, self.lemmas)], bool), False)

    @cached_property
    def are_content_words(self) -> Mask:
        if any(self.parts_of_speech):
            functional = np.array([pos in _FUNCTION_CLASSES for pos in self.parts_of_speech])
            return np.where(functional, False, self.are_words)
        counts, longest = self.sentence_counts, 1 if is_unspaced(self.language) else 5
        short = np.array([len(word) <= longest for word in self.lemmas], bool)
        common = ranks(0 * counts, counts * self.are_words) < _FUNCTION_WORDS
        common &= counts > max(_FUNCTION_WORD_SHARE * (len(self.bounds) - 1), 3)
        closes = np.array([word in ".;:!?" for word in self.lemmas], bool)
        is_last = np.append(closes[self.tokens[1:]], True)
        is_last[self.bounds[1:] - 1] = True
        lasts = np.bincount(self.tokens, is_last, len(self.lemmas))
        # Menu items end in "to", and Japanese sentences in particles.
        is_tiny = np.array([len(word) <= 2 for word in self.lemmas], bool)
        common &= (lasts < _SELDOM_LAST * self.frequencies) | is_tiny
        return np.where(short & common, False, self.are_words)

    @cached_property
    def words_by_lemma(self) -> dict[str, list[int]]:
        """By the lemma in lower case: one word, or one for each part of speech."""
        found = defaultdict(list)
        for word, spelled in enumerate(self.lemmas):
            found[spelled.lower()].append(word)
        return dict(found)

    def select(self, sentences: Ints) -> "Half":
        """Some of the sentences. Words keep their numbers."""
        lengths = self.lengths[sentences]
        bounds = np.concatenate([[0], np.cumsum(lengths)])
        kept = runs(self.bounds[sentences], lengths)
        return replace(
            self, bounds=bounds, tokens=self.tokens[kept], token_forms=self.token_forms[kept]
        )


class Corpus(NamedTuple):
    source: Half
    target: Half

    @property
    def size(self) -> int:
        """How many pairs of sentences it has."""
        return len(self.source.bounds) - 1

    def select(self, sentences: Ints) -> "Corpus":
        return Corpus(self.source.select(sentences), self.target.select(sentences))


class HalfBuilder:
    """Takes sentences one by one, and keeps only numbers of them."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._numbers: dict[str | Tagged, int] = defaultdict(count().__next__)
        self._tokens, self._bounds = array("i"), array("q", [0])

    def add(self, sentence: Sentence) -> None:
        self._tokens.extend(map(self._numbers.__getitem__, sentence))
        self._bounds.append(len(self._tokens))

    def capitals(self) -> Mask:
        """Which tokens so far are written with a capital."""
        forms = (one if isinstance(one, str) else one.form for one in self._numbers)
        return np.array([form[0].isupper() for form in forms], bool)[self._tokens]

    def finish(self) -> Half:
        tokens, bounds = np.array(self._tokens, np.int32), np.array(self._bounds, np.int64)
        seen = list(self._numbers)
        forms = [one if isinstance(one, str) else one.form for one in seen]
        if seen and isinstance(seen[0], str):
            tokens = _true_cased(tokens, bounds, forms, self._language)
        uses = np.bincount(tokens, minlength=len(forms))
        analysed = [
            one[1:]
            if isinstance(one, Tagged)
            else (lemma(form, self._language) if used else form, None)
            for form, one, used in zip(forms, seen, uses.tolist(), strict=True)
        ]
        keys = [(word.casefold(), pos or "") for word, pos in analysed]
        words = {key: number for number, key in enumerate(sorted(set(keys)))}
        of_form = np.array([words[key] for key in keys], np.int32)
        spelling = numbered(analysed)
        usual = leaders(of_form.astype(np.int64), np.bincount(spelling, uses)[spelling])
        chosen = [analysed[form] for form in usual.tolist()]
        lemmas, classes = [word for word, _ in chosen], [pos for _, pos in chosen]
        return Half(self._language, bounds, of_form[tokens], lemmas, classes, tokens, forms)


def encode(sentences: Iterable[Sentence], language: str) -> Half:
    builder = HalfBuilder(language)
    for sentence in sentences:
        builder.add(sentence)
    return builder.finish()


def _true_cased(tokens: Array, bounds: Ints, forms: list[str], language: str) -> Array:
    """The tokens, each in the case that its word has inside a sentence. May change a form."""
    opens = np.array([not form[0].isalnum() and form != "," for form in forms])
    is_first = np.concatenate([[True], opens[tokens[:-1]]])
    is_first[bounds[:-1][bounds[:-1] < len(tokens)]] = True
    small = numbered(form.lower() for form in forms)
    is_small = np.array([form == form.lower() for form in forms])
    inside = np.bincount(tokens[~is_first], minlength=len(forms)) + 0.0
    nouns = capitalizes_nouns(language)
    # With nothing to go by, the first word of a sentence is an ordinary word.
    uses = inside + 0.01 * np.bincount(tokens, minlength=len(forms)) * is_small
    weights = uses * np.where(is_small & (not nouns), 1 / _SMALL_ENOUGH - 1, 1) - 1e-6 * np.array(
        [form.isupper() for form in forms]
    )
    usual = leaders(small, weights)[small]
    for form in np.flatnonzero((usual == np.arange(len(forms))) & (uses == 0)).tolist():
        if forms[form].istitle() and is_common_word(forms[form], language):
            forms[form] = forms[form].lower()
    # Inside a German sentence, "Fragen" and "fragen" are different words.
    keeps = np.array([nouns and not form.isupper() for form in forms])
    return np.where(keeps[tokens] & ~is_first, tokens, usual[tokens]).astype(np.int32)
