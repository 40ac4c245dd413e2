"""Finds a term in a sentence, even inflected, so that it can be marked."""

import re
from functools import lru_cache

from lmfpub.text.lemmatizing import lemma
from lmfpub.text.tokenizing import is_unspaced, lacks_segmenter

_WORD = re.compile(r"[^\s.,;:!?()\[\]\"“”„«»]+")


def marked(text: str, term: str, language: str | None) -> list[tuple[str, bool]]:
    """The text in pieces, each with whether it is the term."""
    spans = _spans(text, term, language or "und")
    cuts = [0, *(at for span in spans for at in span), len(text)]
    pieces = ((text[cuts[at] : cuts[at + 1]], at % 2 == 1) for at in range(len(cuts) - 1))
    return [piece for piece in pieces if piece[0]]


def _spans(text: str, term: str, language: str) -> list[tuple[int, int]]:
    if is_unspaced(language) or lacks_segmenter(language):
        # A Japanese verb or adjective changes its last kana.
        stem = term if term in text else re.sub(r"(?<=.)[\u3040-\u309f]$", "", term)
        pattern = re.escape(stem)
        # A word in katakana is no part of a longer run of them, if it also stands alone.
        alone = [
            found.span() for found in re.finditer(f"(?<![ァ-ヶー]){pattern}(?![ァ-ヶー])", text)
        ]
        is_katakana = re.fullmatch("[ァ-ヶー]+", stem)
        return (
            alone
            if alone and is_katakana
            else [found.span() for found in re.finditer(pattern, text)]
        )
    wanted, words = _WORD.findall(term), list(_WORD.finditer(text))
    spans: list[tuple[int, int]] = []
    for at in range(len(words) - len(wanted) + 1) if wanted else ():
        run = words[at : at + len(wanted)]
        is_free = not spans or run[0].start() >= spans[-1][1]
        if is_free and all(
            _is_form(one[0], word, language) for one, word in zip(run, wanted, strict=True)
        ):
            spans.append((run[0].start(), run[-1].end()))
    # Or else inside a compound, or behind an apostrophe.
    return spans or [
        found.span() for found in re.finditer(re.escape(term), text, re.I) if len(term) > 2
    ]


@lru_cache(maxsize=10_000)
def _is_form(form: str, word: str, language: str) -> bool:
    form = re.sub("['’]s$", "", form)
    return word.casefold() in (
        form.casefold(),
        lemma(form, language).casefold(),
        lemma(form.lower(), language).casefold(),
    )
