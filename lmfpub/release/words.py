"""A release's words in the order of their folded spellings, for search and suggestions.

The file has a line for each lemma and each other form. It is searched where it lies, by bisection,
so a server needs neither time nor memory to load it.
"""

import mmap
from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from lmfpub.model import Word
from lmfpub.text.normalizing import fold

# Shorter words are one slip away from too many others.
_SHORTEST_WITH_A_TYPO, _LONGEST_WITH_A_TYPO = 3, 40
# Any of thousands of Chinese characters could begin a word.
_FIRST_IDEOGRAPH = "\u2e80"
_AFTER_ALL = b"\xff"


class Row(NamedTuple):
    folded: str
    word: Word
    senses: int
    offset: int
    """Where the entry's record is."""
    size: int

    @property
    def is_lemma(self) -> bool:
        return self.folded == fold(self.word.lemma)


def line(spelling: str, word: Word, senses: int = 0, offset: int = 0, size: int = 0) -> bytes:
    """Sorted as bytes, such lines are the file."""
    language, lemma, pos = word
    place = f"{senses}\t{offset}\t{size}"
    return f"{fold(spelling)}\t{language}\t{lemma}\t{pos or ''}\t{place}\n".encode()


class Words:
    def __init__(self, lines: bytes | mmap.mmap) -> None:
        self._lines = lines

    def spelled(self, folded: str, language: str | None = None) -> list[Row]:
        start = folded.encode() + b"\t"
        return list(self._rows(self._find(start), self._find(start + _AFTER_ALL), language))

    def beginning(self, folded: str, language: str | None, count: int) -> list[Row]:
        start = folded.encode()
        return list(
            islice(self._rows(self._find(start), self._find(start + _AFTER_ALL), language), count)
        )

    def onwards(self, folded: str, language: str | None) -> Iterator[Row]:
        return self._rows(self._find(folded.encode()), len(self._lines), language)

    def from_share(self, share: float) -> Iterator[Row]:
        """From somewhere between the first row, at 0, and the last."""
        at = self._lines.rfind(b"\n", 0, int(share * len(self._lines))) + 1
        return self._rows(at, len(self._lines), None)

    def one_slip_from(self, folded: str, language: str | None, *, whole: bool) -> Iterator[Row]:
        """Words with a letter added, lost, changed or swapped; unless `whole`, at their start."""
        if not _SHORTEST_WITH_A_TYPO <= len(folded) <= _LONGEST_WITH_A_TYPO:
            return
        for variant in dict.fromkeys(self._variants(folded)):
            if variant != folded and self._begins_a_line(variant + "\t" * whole):
                yield from (
                    self.spelled(variant, language)
                    if whole
                    else self.beginning(variant, language, 3)
                )

    def _variants(self, folded: str) -> Iterator[str]:
        """Only letters that do follow what is before them are tried."""
        for at in range(len(folded) + 1):
            before, rest = folded[:at], folded[at:]
            if not self._begins_a_line(before):
                return
            yield before + rest[1:]
            yield before + rest[1:2] + rest[:1] + rest[2:]
            for letter in self._letters_after(before):
                yield before + letter + rest
                yield before + letter + rest[1:]

    def _letters_after(self, before: str) -> Iterator[str]:
        start = before.encode()
        at = self._find(start + b" ")
        while (head := self._lines[at : at + len(start) + 4]) and head.startswith(start):
            letter = head[len(start) :].decode(errors="ignore")[0]
            if not before and letter >= _FIRST_IDEOGRAPH:
                return
            yield letter
            at = self._find(start + letter.encode() + _AFTER_ALL)

    def _begins_a_line(self, text: str) -> bool:
        start = text.encode()
        at = self._find(start)
        return self._lines[at : at + len(start)] == start

    def _find(self, start: bytes) -> int:
        """Where the first line is that does not come before this."""
        lines, size = self._lines, len(start)

        def head(at: int) -> bytes:
            at = lines.rfind(b"\n", 0, at) + 1
            return lines[at : at + size]

        return bisect_left(range(len(lines)), start, key=head)

    def _rows(self, at: int, end: int, language: str | None) -> Iterator[Row]:
        lines = self._lines
        while at < end:
            if language:
                if (found := lines.find(f"\t{language}\t".encode(), at, end)) < 0:
                    return
                at = lines.rfind(b"\n", 0, found) + 1
            after = lines.find(b"\n", at) + 1
            folded, tag, lemma, pos, *numbers = lines[at:after].decode().split("\t")
            if tag == (language or tag):
                yield Row(folded, Word(tag, lemma, pos or None), *map(int, numbers))
            at = after
