"""Writes what the site's pages read: each entry as one record, and the list of words."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from msgspec import msgpack
from msgspec.structs import replace

from lmfpub.files import outputs
from lmfpub.model import Entry, Sense, Translation
from lmfpub.release.site import PAGES
from lmfpub.release.words import line

ENTRIES, WORDS = f"{PAGES}/entries.msgpack", f"{PAGES}/words.tsv"

_encode = msgpack.Encoder().encode


class Indexer:
    def __init__(self, folder: Path, private: frozenset[str]) -> None:
        """`private` has the datasets whose evidence quotes text that is not to be published."""
        self._folder, self._private = folder, private
        self._lines: list[bytes] = []
        self.entries: Counter[str] = Counter()
        """For each language."""

    def passing(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        """Record the entries as they go by."""
        lines, offset = self._lines, 0
        with outputs.create(self._folder / ENTRIES) as file:
            for entry in entries:
                size = file.write(_encode(self._public(entry) if self._private else entry))
                facts = entry.word, len(entry.senses), offset, size
                lines.append(line(entry.lemma, *facts))
                if entry.forms:
                    lines += {line(form.written, *facts) for form in entry.forms} - {lines[-1]}
                offset += size
                self.entries[entry.language] += 1
                yield entry

    def finish(self) -> None:
        self._lines.sort()
        with outputs.create(self._folder / WORDS) as file:
            file.writelines(self._lines)
        self._lines.clear()

    def _public(self, entry: Entry) -> Entry:
        senses = (_unquoted(one) if one.dataset in self._private else one for one in entry.senses)
        return replace(entry, senses=tuple(senses))


def _unquoted(sense: Sense) -> Sense:
    def bare(one: Translation) -> Translation:
        return replace(
            one, evidence=one.evidence and replace(one.evidence, examples=(), articles=())
        )

    return replace(sense, translations=tuple(map(bare, sense.translations)))
