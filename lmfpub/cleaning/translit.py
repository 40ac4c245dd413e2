"""The seven steps of section 3.2. A transliteration is kept however improbable the table has it.

The paper gives the thresholds of steps 2 and 3. The others are ours.
"""

from collections import defaultdict
from functools import lru_cache
from unicodedata import category, name

import numpy as np

from lmfpub.cleaning.table import Removals, Table
from lmfpub.cleaning.transliterating import similarities
from lmfpub.induction.matrices import Mask, totals
from lmfpub.text.languages import usual_script

_TRANSLITERATED, _WIDEST_IDF_GAP = 0.7, 0.9
_LEAST_PROBABILITY, _LEAST_BESIDE_A_TRANSLITERATION = 0.1, 0.3
_SHORTEST_CONTAINED = 4
_ALPHABETS = {
    "Latn": "LATIN", "Grek": "GREEK", "Cyrl": "CYRILLIC", "Armn": "ARMENIAN",
    "Geor": "GEORGIAN", "Hebr": "HEBREW", "Arab": "ARABIC", "Deva": "DEVANAGARI",
}  # fmt: skip


def translit(table: Table) -> Removals:
    unsound = np.zeros(len(table.sources), bool)
    for reason, removed in structure(table):
        unsound |= removed
        yield f"step 1: {reason}", removed
    same = np.array(
        [a.lower() == b.lower() for a, b in zip(table.sources, table.targets, strict=True)]
    )
    alike = (similarities(table) > _TRANSLITERATED) & ~same & ~unsound
    sources, targets = table.words
    yield (
        "step 3: one word is far commoner than the other",
        ~alike & (table.idf_gaps > _WIDEST_IDF_GAP),
    )
    least = np.where(
        totals(sources, alike) > 0, _LEAST_BESIDE_A_TRANSLITERATION, _LEAST_PROBABILITY
    )
    yield "step 4: the probability is too low", ~alike & (table.probabilities < least)
    yield "step 5: a word contains the other's transliteration", ~alike & _containing(table, alike)
    likely = table.probabilities >= _LEAST_PROBABILITY
    is_rare = np.minimum(table.counted("source_sentences"), table.counted("target_sentences")) <= 1
    has_rivals = np.maximum(totals(sources, likely), totals(targets, likely)) > 1
    yield (
        "step 6: a word seen once, where there are other hypotheses",
        ~alike & is_rare & has_rivals,
    )
    yield (
        "step 6: the same word, where there are other hypotheses",
        same & (totals(sources, likely) > 1),
    )


def structure(table: Table) -> Removals:
    """Step 1, which needs no counts."""
    shapes = [
        [_shape(word, alphabet) for word in words]
        for words, alphabet in zip(
            (table.sources, table.targets), map(_alphabet, table.languages), strict=True
        )
    ]
    pairs = list(zip(*shapes, strict=True))
    yield (
        "a word has no letters, or some of another alphabet",
        np.array([not (a[0] and b[0]) for a, b in pairs]),
    )
    yield (
        "the words are capitalised differently",
        np.array([a[1] != b[1] and None not in (a[1], b[1]) for a, b in pairs]),
    )
    yield "the words have different digits or signs", np.array([a[2] != b[2] for a, b in pairs])


def _alphabet(language: str) -> str:
    """Empty for a language that is written in several, or in one that is not listed."""
    return (
        ""
        if language in ("sr", "az", "uz", "kk")
        else _ALPHABETS.get(usual_script(language) or "", "")
    )


@lru_cache(100_000)
def _shape(word: str, alphabet: str) -> tuple[bool, bool | None, list[tuple[str, int]]]:
    """Whether it has the right letters; whether it has inner capitals; its digits and signs.

    Each of those is at the start, inside or at the end. Languages differ too much over hyphens and
    apostrophes inside words for those to count.
    """
    letters = [sign for sign in word if category(sign)[0] == "L" and category(sign) != "Lm"]
    fits = bool(letters) and all(alphabet in name(sign, "") for sign in letters)
    inner = [part[1:] for part in word.replace("-", " ").split()]
    capitals = None if word.lower() == word.upper() else any(part != part.lower() for part in inner)
    signs = [
        (category(sign)[0], (at > 0) + (at == len(word) - 1))
        for at, sign in enumerate(word)
        if category(sign)[0] in "NPSC" and not (sign in "-'’\u200c" and 0 < at < len(word) - 1)
    ]
    return fits, capitals, signs


def _containing(table: Table, alike: Mask) -> Mask:
    found = np.zeros(len(alike), bool)
    for words, others in zip(table.words, (table.targets, table.sources), strict=True):
        known = defaultdict(list)
        for at in np.flatnonzero(alike).tolist():
            if len(others[at]) >= _SHORTEST_CONTAINED:
                known[words[at]].append(others[at].lower())
        pairs = zip(words.tolist(), map(str.lower, others), strict=True)
        found |= [any(part in other for part in known.get(word, ())) for word, other in pairs]
    return found
