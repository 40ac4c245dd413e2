"""A dictionary as a matrix of one edition's words by the other's."""

from collections.abc import Iterable
from functools import cache
from itertools import product
from unicodedata import normalize

import numpy as np

from lmfpub.induction.matrices import Matrix, cells, greatest, matrix, only, totals, with_values
from lmfpub.induction.news.editions import Edition, Editions
from lmfpub.text.lemmatizing import lemma
from lmfpub.text.tokenizing import tagger

# A longer entry explains, and says little about any one of its words.
_MOST_WORDS = 3


def glossary(pairs: Iterable[tuple[str, str]], editions: Editions) -> Matrix:
    """Two words that are an entry have the weight 1. The words of phrases share that."""
    ours, theirs = map(_Phrases, editions)
    weights: dict[tuple[int, int], float] = {}
    for phrase, translation in pairs:
        if (left := ours[phrase]) and (right := theirs[translation]):
            weight = 1 / (len(left) * len(right))
            for senses in product(left, right):
                for cell in product(*senses):
                    weights[cell] = max(weights.get(cell, 0), weight)
    rows, columns = np.array(list(weights), np.int64).reshape(-1, 2).T
    shape = len(editions.source.half.lemmas), len(editions.target.half.lemmas)
    return matrix(np.array(list(weights.values()), np.float32), rows, columns, shape)


class _Phrases(dict[str, list[list[int]]]):
    """The content words of each phrase; none if the edition lacks any of its words.

    A word has a number for each of its parts of speech.
    """

    def __init__(self, edition: Edition) -> None:
        self._edition, self._split = edition, tagger(edition.language)
        self._lemma = cache(lambda form: lemma(form, edition.language))

    def __missing__(self, phrase: str) -> list[list[int]]:
        known, content = self._edition.half.words_by_lemma, self._edition.are_content_words
        if whole := known.get(phrase.lower()):
            words = [whole]
        else:
            tokens = self._split(normalize("NFKC", phrase))
            lemmas = (self._lemma(one) if isinstance(one, str) else one.lemma for one in tokens)
            words = [known.get(word.lower(), []) for word in lemmas]
        kept = [some for numbers in words if (some := [n for n in numbers if content[n]])]
        found = self[phrase] = kept if all(words) and len(kept) <= _MOST_WORDS else []
        return found


def best_glosses(glossary: Matrix) -> Matrix:
    """Each word's best translations. The more it has, the less each of them says."""
    rows = cells(glossary)[0]
    values = glossary.data.astype(np.float64)
    glossary = only(glossary, values >= greatest(rows, values) / 2)
    shares = glossary.data / np.sqrt(totals(cells(glossary)[0], glossary.data).clip(min=1))
    return with_values(glossary, shares.astype(np.float32))
