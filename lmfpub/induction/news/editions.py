"""The articles of one language as sentences of numbered words."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np
import sentencex
from scipy.sparse import csr_array

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    column_sizes,
    numbered,
    ranks,
    runs,
)
from lmfpub.induction.parallel.corpus import Half, HalfBuilder, Sentence
from lmfpub.induction.parallel.kernels import Array
from lmfpub.model import Article, Tagged
from lmfpub.text.languages import primary
from lmfpub.text.sounds import consonants, sounds
from lmfpub.text.tokenizing import ABBREVIATION, Tokenizer, is_unspaced, tagger

_LOGOGRAPHIC = re.compile("[\u3040-\u309f\u3400-\u9fff\U00020000-\U0003ffff]")
_CODE = re.compile(
    r"(?<![0-9A-Za-z])(\d+(?:[.,:]\d+)+|(?=[A-Za-z]*\d+[A-Za-z]+\d)[0-9A-Za-z]+|"
    + ABBREVIATION
    + ")"
)
CONTENT_CLASSES = {"noun", "properNoun", "verb", "adjective", "adverb", "prefix", "suffix"}
# Without tags, a function word is a short one among the commonest, which is in a good share of the
# articles, and in nearly as many as if its uses fell by chance. Words with a subject come in
# bursts.
_COMMONEST, _LONGEST_FUNCTION_WORD, _LEAST_USES = 120, 6, 5
_LEAST_SHARE, _LEAST_SPREAD = 0.25, 0.72
# It also has many different neighbours, which a word from a template has not.
_LEAST_NEIGHBOURS, _SAMPLE = 8, 500_000


@dataclass(frozen=True)
class Edition:
    """What a site has published in one language."""

    articles: list[Article]
    """Without their texts."""
    half: Half
    """All sentences, with each article's title as its first."""
    firsts: Ints
    """Article n has the sentences from `firsts[n]` to `firsts[n + 1]`."""
    sentences: list[str]
    capitals: Mask
    """For each token, whether it is written with one."""

    @property
    def language(self) -> str:
        return self.half.language

    @property
    def lengths(self) -> Ints:
        """The tokens of each article."""
        return np.diff(self.half.bounds[self.firsts])

    @cached_property
    def sizes(self) -> Ints:
        """The characters of each sentence."""
        return np.fromiter(map(len, self.sentences), np.int64, len(self.sentences))

    @cached_property
    def days(self) -> Floats:
        """Each article's date as a number; NaN if it has none."""
        dates = (one.date for one in self.articles)
        return np.array([date.fromisoformat(day).toordinal() if day else np.nan for day in dates])

    @cached_property
    def counts(self) -> Matrix:
        """How often each article has each word."""
        return word_counts(self.half.tokens, self.half.bounds[self.firsts], len(self.half.lemmas))

    def passages(self, starts: Ints, stops: Ints) -> "Passages":
        """Runs of sentences."""
        begins, ends = self.half.bounds[starts], self.half.bounds[stops]
        bounds = np.concatenate([[0], np.cumsum(ends - begins)])
        places = runs(begins, ends - begins)
        tokens, forms = self.half.tokens[places], self.half.token_forms[places]
        half = replace(self.half, bounds=bounds, tokens=tokens, token_forms=forms)
        return Passages(self, half, places)

    @cached_property
    def spread(self) -> Floats:
        """The articles that have each word, as a share of those that would have it by chance."""
        half, lengths = self.half, self.lengths
        typical = np.quantile(lengths, np.linspace(0.05, 0.95, 10))
        rates = half.frequencies / len(half.tokens)
        expected = len(lengths) * (1 - np.exp(-np.outer(rates, typical))).mean(axis=1)
        spread: Floats = column_sizes(self.counts) / expected.clip(min=1e-9)
        return spread.clip(max=1)

    @cached_property
    def are_content_words(self) -> Mask:
        half = self.half
        if any(half.parts_of_speech):
            tagged = np.array([pos in CONTENT_CLASSES for pos in half.parts_of_speech])
            return np.where(tagged, half.are_words, False)
        uses = half.frequencies * half.are_words
        plain = [
            len(word) <= _LONGEST_FUNCTION_WORD and not word[0].isupper() for word in half.lemmas
        ]
        common = (ranks(0 * uses, uses) < _COMMONEST) & (uses >= _LEAST_USES)
        common &= column_sizes(self.counts) >= _LEAST_SHARE * len(self.articles)
        common &= self._neighbours(common) >= _LEAST_NEIGHBOURS
        return np.where(common & plain & (self.spread >= _LEAST_SPREAD), False, half.are_words)

    def _neighbours(self, words: Mask) -> Ints:
        """For each of these, how many different words stand beside it early in the edition."""
        tokens, count = self.half.tokens[:_SAMPLE].astype(np.int64), len(words)
        places = np.flatnonzero(words[tokens[1:-1]]) + 1
        keys = np.union1d(*(tokens[places] * count + tokens[places + step] for step in (-1, 1)))
        return np.bincount(keys // count, minlength=count)

    @cached_property
    def homographs(self) -> Ints:
        """For each word, the first that differs from it only in its part of speech."""
        numbers = numbered(self.half.lemmas)
        return np.unique(numbers, return_index=True)[1][numbers]

    @cached_property
    def inner_capitals(self) -> Mask:
        """The tokens whose capital is not owed to their place, or to the style of a title."""
        half = self.half
        signs = np.array([not word[0].isalnum() and word != "," for word in half.lemmas])
        is_first = np.concatenate([[True], signs[half.tokens[:-1]]])
        is_first[half.bounds[:-1]] = True
        words = np.add.reduceat(half.are_words[half.tokens], half.bounds[:-1], dtype=np.int64)
        shouts = np.add.reduceat(self.capitals, half.bounds[:-1], dtype=np.int64) > 0.7 * words
        inner: Mask = self.capitals & ~is_first & ~shouts[half.sentence_of_token]
        return inner

    @cached_property
    def are_logographic(self) -> Mask:
        """Words in Chinese characters or hiragana. They are seldom borrowed by their sound."""
        return np.array([bool(_LOGOGRAPHIC.search(word)) for word in self.half.lemmas], bool)

    @cached_property
    def are_names(self) -> Mask:
        """Those that may be names, as far as the script and the tags show."""
        half = self.half
        cased = np.array([word[0].islower() for word in half.lemmas], bool)
        tagged = np.array([pos == "properNoun" for pos in half.parts_of_speech], bool)
        found: Mask = self.are_content_words & (tagged | ~(cased | self.are_logographic))
        return found

    @cached_property
    def sounds(self) -> list[str]:
        return sounds(self.half.lemmas, self.language)

    @cached_property
    def consonants(self) -> list[str]:
        return consonants(self.sounds)


class Editions(NamedTuple):
    source: Edition
    target: Edition


class Passages(NamedTuple):
    """Parts of an edition."""

    edition: Edition
    half: Half
    """With each passage as one sentence."""
    places: Ints
    """Where each token stands in the edition."""

    @property
    def counts(self) -> Matrix:
        return word_counts(self.half.tokens, self.half.bounds, len(self.half.lemmas))


def word_counts(tokens: Array, bounds: Ints, words: int) -> Matrix:
    ones = np.ones(len(tokens), np.float32)
    found = csr_array((ones, tokens.copy(), bounds.copy()), (len(bounds) - 1, words))
    found.sum_duplicates()
    return found


def read_edition(articles: Iterable[Article], language: str) -> Edition:
    split, builder = tagger(language), HalfBuilder(language)
    kept, sentences, firsts = [], [], [0]
    for article in articles:
        for sentence in _sentences(article):
            # Full-width digits and letters are the same numbers and names.
            if tokens := _tokens(normalize("NFKC", sentence), split, language):
                builder.add(tokens)
                sentences.append(sentence)
        if len(sentences) > firsts[-1]:
            firsts.append(len(sentences))
            kept.append(
                Article(article.id, language, "", "", article.date, article.url, article.alternates)
            )
    capitals = builder.capitals()
    return Edition(kept, builder.finish(), np.array(firsts), sentences, capitals)


def _tokens(sentence: str, split: Tokenizer, language: str) -> Sentence:
    """A version, a checksum or `U.S.` is one token, whatever a tokeniser would make of it."""
    first, *rest = _CODE.split(sentence)
    tokens: list[Any] = [*split(first)]
    for code, text in zip(rest[::2], rest[1::2], strict=True):
        tokens += [Tagged(code, code, "noun") if is_unspaced(language) else code, *split(text)]
    return tokens


def _sentences(article: Article) -> Iterator[str]:
    yield article.title
    for paragraph in article.text.split("\n"):
        if paragraph != article.title:
            yield from map(str.strip, sentencex.segment(primary(article.language), paragraph))
