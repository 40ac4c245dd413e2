"""Notices when the two languages of a corpus were named the wrong way round."""

import re
from collections.abc import Sequence

from lmfpub.text.decoding import script_share
from lmfpub.text.lemmatizing import has_lemmatizer, is_known

_WORDS_TRIED = 400
# In shares of the words that fit. Related languages know many of each other's words.
_CLEAR_LEAD = 0.15


def looks_swapped(texts: tuple[Sequence[str], Sequence[str]], languages: Sequence[str]) -> bool:
    """Whether each language fits the other's text better than its own, by script or by words."""
    samples = [sorted(set(re.findall(r"[^\W\d_]{3,}", " ".join(side).lower()))) for side in texts]
    ours, theirs = (words[:: len(words) // _WORDS_TRIED + 1] for words in samples)
    if not (ours and theirs):
        return False
    for fit in (lambda words, language: script_share("".join(words), language), _known_share):
        lead = fit(theirs, languages[0]) - fit(ours, languages[0])
        lead += fit(ours, languages[1]) - fit(theirs, languages[1])
        if abs(lead) > _CLEAR_LEAD:
            return lead > 0
    return False


def _known_share(words: Sequence[str], language: str) -> float:
    return (
        sum(is_known(word, language) for word in words) / len(words)
        if has_lemmatizer(language)
        else 0
    )
