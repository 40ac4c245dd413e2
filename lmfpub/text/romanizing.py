"""Words of any script as plain Latin letters, so that their spellings can be compared."""

import re
from collections.abc import Collection, Sequence

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

# Letters that languages exchange when they borrow or inherit a word: c, k and q; v, w and f.
_ALIKE = str.maketrans("cqgzxjywvbd", "kkkssiiffpt", "h")


def romanized(words: Sequence[str]) -> list[str]:
    """Each word in lower-case ASCII letters and digits alone: `Театр` gives `teatr`."""
    text = "\n".join(words)
    signs = set(text) - {"\n"}
    latin = {ord(sign): re.sub("[^a-z0-9]", "", anyascii(sign).lower()) for sign in signs}
    return text.translate(latin).split("\n") if words else []


def skeletons(romanized_words: Sequence[str]) -> list[str]:
    """Each word's first letter and its consonants, roughly: `telephone` gives `tlfn`."""
    text = "\n".join(romanized_words).replace("ph", "f").translate(_ALIKE)
    text = re.sub(r"(.)(?=\1)", "", re.sub(r"(?<=.)[aeiou]+", "", text))
    return text.split("\n") if romanized_words else []


def likeness(ours: Collection[str], theirs: Collection[str]) -> NDArray[np.float64]:
    """For each two texts, the share of their letters that both have in the same order."""
    return cpdist(ours, theirs, scorer=Indel.normalized_similarity, dtype=np.float64)
