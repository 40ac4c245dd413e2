"""Japanese and Chinese words, by the segmenters of the extras `ja` and `zh`."""

from functools import cache
from importlib.util import find_spec
from typing import Any

from lmfpub.errors import InputError
from lmfpub.model import Tagged
from lmfpub.text.languages import english_name

_MODULES = {"ja": ("sudachipy", "sudachidict_small"), "zh": ("rjieba",)}
# Sudachi refuses more than 49,149 bytes.
_LONGEST_FOR_SUDACHI = 12_000
# By the first levels of UniDic's tags. Verbs such as する and いる mostly serve as auxiliaries.
_UNIDIC = {
    "名詞-固有名詞": "properNoun", "名詞-数詞": "numeral", "名詞-助動詞語幹": "particle",
    "名詞": "noun", "動詞-非自立可能": "auxiliary", "動詞": "verb",
    "形容詞-非自立可能": "auxiliary",
    "形容詞": "adjective", "形状詞-助動詞語幹": "particle", "形状詞": "adjective", "副詞": "adverb",
    "接頭辞": "prefix", "接尾辞": "suffix", "代名詞": "pronoun", "連体詞": "determiner",
    "接続詞": "conjunction", "助詞": "particle", "助動詞": "particle", "感動詞": "interjection",
}  # fmt: skip
# They follow a name, and are no part of it.
_HONORIFICS = {"氏", "さん", "ちゃん", "くん"}
# By the first letters of the ICTCLAS tags.
_ICTCLAS = {
    "nr": "properNoun", "ns": "properNoun", "nt": "properNoun", "nz": "properNoun", "vn": "noun",
    "an": "noun", "en": "noun", "n": "noun", "j": "noun", "l": "noun", "i": "noun", "s": "noun",
    "t": "noun", "v": "verb", "a": "adjective", "b": "adjective", "z": "adjective", "d": "adverb",
    "m": "numeral", "h": "prefix", "k": "suffix", "q": "suffix", "r": "pronoun",
    "c": "conjunction", "p": "adposition", "f": "adposition", "u": "particle", "y": "particle",
}  # fmt: skip


def require_segmenter(language: str, otherwise: str = "") -> None:
    if not all(map(find_spec, _MODULES[language])):
        raise InputError(
            f"Splitting {english_name(language)} into words needs the extra '{language}'. In "
            f"lmfpub's folder, run: pip install '.[{language}]'.{otherwise}"
        )


def japanese_words(text: str) -> list[Tagged]:
    sudachi, words = _sudachi(), []
    for start in range(0, len(text), _LONGEST_FOR_SUDACHI):
        for found in sudachi.tokenize(text[start : start + _LONGEST_FOR_SUDACHI]):
            form, lemma = found.surface(), found.dictionary_form()
            if form.strip() and lemma.strip():
                pos = (
                    "particle"
                    if form in _HONORIFICS
                    else _japanese_class(found.part_of_speech_id())
                )
                words.append(Tagged(form, lemma, pos))
    return words


def japanese_reading(text: str) -> str:
    """In katakana: `安倍` gives `アベ`."""
    found = _sudachi().tokenize(text[:_LONGEST_FOR_SUDACHI])
    return "".join(w.surface() if w.surface().isascii() else w.reading_form() for w in found)


def chinese_tokens(text: str) -> list[str]:
    import rjieba

    return " ".join(rjieba.cut(text)).split()


def chinese_words(text: str) -> list[Tagged]:
    import rjieba

    return [
        Tagged(word, word, _ICTCLAS.get(tag[:2]) or _ICTCLAS.get(tag[0]) or _unknown(word))
        for word, tag in rjieba.tag(text)
        if word.strip()
    ]


def _unknown(word: str) -> str:
    return "noun" if word.isalpha() else "punctuation"


@cache
def _dictionary() -> Any:
    from sudachipy import Dictionary

    return Dictionary(dict="small")


@cache
def _sudachi() -> Any:
    return _dictionary().tokenizer()


@cache
def _japanese_class(number: int) -> str:
    first, second, *_ = _dictionary().pos_of(number)
    return _UNIDIC.get(f"{first}-{second}") or _UNIDIC.get(first, "punctuation")
