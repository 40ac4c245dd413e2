"""Dictionary forms of words, in the languages that simplemma knows."""

from functools import cache

import simplemma
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from lmfpub.text.languages import primary
from lmfpub.text.tokenizing import is_word

_CODES = {"no": "nb", "hr": "hbs", "bs": "hbs", "sr": "hbs", "sh": "hbs", "fil": "tl"}


@cache
def has_lemmatizer(language: str) -> bool:
    return _code(language) in SUPPORTED_LANGUAGES


def lemma(word: str, language: str) -> str:
    """The word's lemma; the word itself if it or its language is unknown."""
    if not (has_lemmatizer(language) and is_word(word)):
        return word
    found = simplemma.lemmatize(word, _code(language))
    # Its dictionary has some old spellings, such as Fluß for Fluss.
    if not is_word(found) or (found.casefold() == word.casefold() and len(found) != len(word)):
        return word
    # A word that keeps its capital inside a sentence is a name: Windows is no plural.
    if word[0].isupper() and not capitalizes_nouns(language):
        return found if found[0].isupper() and found.lower() != word.lower() else word
    return found


def is_known(word: str, language: str) -> bool:
    """Whether the lemmatiser's dictionary has the word."""
    return has_lemmatizer(language) and simplemma.is_known(word, _code(language))


def is_common_word(word: str, language: str) -> bool:
    """Whether the lemmatiser knows the word as one that is written small."""
    return is_known(word.lower(), language) and lemma(word.lower(), language).islower()


@cache
def capitalizes_nouns(language: str) -> bool:
    return primary(language) in ("de", "lb")


@cache
def _code(language: str) -> str:
    return _CODES.get(primary(language), primary(language))
