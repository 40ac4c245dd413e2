"""Rough spellings of how names sound, which stay alike when a name passes into another script."""

import re
from collections.abc import Sequence

from lmfpub.text.languages import primary
from lmfpub.text.romanizing import romanized
from lmfpub.text.segmenting import japanese_reading

# A small kana changes the vowel before it. Romanised one by one, フィ would be "fui".
_SMALL_KANA = str.maketrans(
    {"ッ": "", "ャ": "0ya", "ュ": "0yu", "ョ": "0yo"}
    | {kana: f"0{vowel}" for kana, vowel in zip("ァィゥェォ", "aiueo", strict=True)}
)
_SPELLINGS = [
    (re.compile(spelled), sound)
    for spelled, sound in (
        (r"(?<![a-z])u0", "w"),
        (r"[aeiou]0(?=[aeiouy])", ""),
        (r"ph", "f"),
        (r"gh(?![aeiou])", ""),
        (r"d?zh|dj", "j"),
        (r"t?s?chy?|t?shy?|ts|tz|th|c(?=[eiy])|z", "s"),
        (r"x", "ks"),
        (r"kh", "h"),
        (r"ck|[cq]", "k"),
        (r"jy?", "j"),
        (r"l", "r"),
        (r"v", "b"),
        (r"m(?=[bp])", "n"),
        (r"w", "u"),
        (r"y", "i"),
        (r"([a-z])\1+", r"\1"),
    )
]
# Many scripts write no vowels, or no r at the end of a syllable, or have no p or no hard g.
_VOICED = str.maketrans("jgbd", "kkpt")
_WEAK = re.compile(r"[aeiouh]+")


def sounds(words: Sequence[str], language: str) -> list[str]:
    """`Johnson` and `ジョンソン` give `johnson` and `jonson`."""
    if primary(language) == "ja":
        words = [japanese_reading(word).translate(_SMALL_KANA) for word in words]
    text = "\n".join(romanized(words))
    for spelled, sound in _SPELLINGS:
        text = spelled.sub(sound, text)
    return text.split("\n") if words else []


def consonants(sounded: Sequence[str]) -> list[str]:
    """What is left of those even in a script without vowels: `knsn`."""
    text = _WEAK.sub("", "\n".join(sounded).translate(_VOICED))
    return re.sub(r"([a-z])\1+", r"\1", text).split("\n") if sounded else []
