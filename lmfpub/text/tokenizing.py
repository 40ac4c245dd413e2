"""Splits running text into words and signs."""

import re
from collections.abc import Callable
from functools import cache
from unicodedata import category

from lmfpub.model import Tagged
from lmfpub.text.languages import primary, usual_script
from lmfpub.text.segmenting import chinese_tokens, chinese_words, japanese_words, require_segmenter

Tokenizer = Callable[[str], list[str] | list[Tagged]]

ABBREVIATION = r"(?:[A-Z]\.){2,}"

# What software puts into its messages: %1$s, {name}, $(name), <b>, &amp;, --option, addresses.
_MARKUP = (
    r"%(?:\d+\$|\(\w+\))?[-+#0-9.*]*[A-Za-z]{1,3}(?![^\W\d])|\$?\{[\w.:]*\}|\$\(\w+\)|</?\w+/?>"
    r"|&\w+;|(?<!\S)--?[A-Za-z][\w-]*|\w+://\S+"
)
# Elsewhere an apostrophe is part of its word, as in Swahili ng'ombe.
_CLITICS = {
    "en": r"|{word}(?=['’]s\b)|['’]s\b",
    **dict.fromkeys(
        ("fr", "it", "ca", "oc"),
        r"|(?i:[cdjlmnst]|qu|un|\w{{1,4}}ll|quest|(?:jus|lors|puis)qu)['’](?=\w)",
    ),
}
# The marker of a menu's shortcut key, as in "Sa_ve", "&Open" or "Datei (~D)".
_SHORTCUT = re.compile(r"([^_&~]*?)(?:\([_&~]\w\)|[_~](?=\w)|&(?=\w)(?!\w+;))([^_&~]*)")
_OR_TOKENIZED = " If the text has spaces between its words already, add --tokenized instead."
_PIECES_REMEMBERED = 500_000


def tokenizer(language: str) -> Tokenizer:
    """Japanese and Chinese are segmented by the extras, the first with its lemmas."""
    if primary(language) == "ja":
        return _japanese()
    if primary(language) in ("zh", "cmn", "yue"):
        return _chinese()
    word = rf"[\w{_marks()}]+(?:[-·][\w{_marks()}]+)*"
    clitics = _CLITICS.get(primary(language), "").format(word=word)
    pieces = _Pieces(re.compile(rf"{_MARKUP}{clitics}|{word}(?:['’]{word})*|\S"))
    return lambda text: [token for piece in text.split() for token in pieces[piece]]


def tagger(language: str) -> Tokenizer:
    """Like `tokenizer`, with parts of speech where a segmenter gives them."""
    if not is_unspaced(language):
        return tokenizer(language)
    is_japanese = primary(language) == "ja"
    require_segmenter("ja" if is_japanese else "zh")
    return japanese_words if is_japanese else chinese_words


class _Pieces(dict[str, list[str]]):
    """The tokens of what stands between spaces. Most pieces recur, and the pattern is slow."""

    def __init__(self, pattern: re.Pattern[str]) -> None:
        self._pattern = pattern

    def __missing__(self, piece: str) -> list[str]:
        if len(self) > _PIECES_REMEMBERED:
            self.clear()
        tokens = self[piece] = [piece] if piece.isalpha() else self._pattern.findall(piece)
        return tokens


def is_word(token: str) -> bool:
    """Whether the token is letters, perhaps with hyphens or apostrophes between them; or `U.S.`."""
    if token.isalpha() or re.fullmatch(ABBREVIATION, token):
        return True
    parts = re.split("[-'’·\u200c\u200d]", token)
    return all(part and all(category(sign)[0] in "LM" for sign in part) for part in parts)


def without_shortcut(text: str) -> str:
    """A menu item without its one marker of a shortcut key, which would split a word."""
    if "_" in text or "&" in text or "~" in text:
        found = _SHORTCUT.fullmatch(text)
        return found[1] + found[2] if found else text
    return text


def is_unspaced(language: str) -> bool:
    """Whether the words of a phrase are written without spaces between them."""
    return primary(language) in ("ja", "zh", "cmn", "yue")


def lacks_segmenter(language: str) -> bool:
    """Whether the language has no spaces between its words, and nothing here to find them."""
    return usual_script(language) in ("Thai", "Laoo", "Khmr", "Mymr", "Tibt")


@cache
def _marks() -> str:
    """The combining marks and joiners, which are parts of words although `\\w` leaves them out."""
    signs = map(chr, (*range(0x300, 0x3100), *range(0xA600, 0xAC00), *range(0x11000, 0x12000)))
    return "".join(sign for sign in signs if category(sign)[0] == "M") + "\u200c\u200d"


def _japanese() -> Tokenizer:
    require_segmenter("ja", _OR_TOKENIZED)
    return lambda text: [Tagged(word.form, word.lemma, None) for word in japanese_words(text)]


def _chinese() -> Tokenizer:
    require_segmenter("zh", _OR_TOKENIZED)
    return chinese_tokens
