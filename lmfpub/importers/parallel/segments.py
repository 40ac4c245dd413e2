"""What the readers of parallel text give, and how they open a file."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lmfpub.files import inputs
from lmfpub.importers.reading import Reading
from lmfpub.model import Tagged
from lmfpub.progress import SILENT


class Segment(NamedTuple):
    """A sentence and its translation. Every record gives one, so that none can shift the others."""

    line: int
    source: str
    target: str
    left_out: str = ""
    """Why it is of no use, if the reader knows."""
    malformed: bool = False
    tokens: tuple[Sequence[Tagged], Sequence[Tagged]] | None = None


def encoding_of(path: Path, reading: Reading, languages: Sequence[str]) -> str:
    if encoding := reading.options.encoding or inputs.unicode_encoding(path):
        return encoding
    encoding = inputs.legacy_encoding(path, languages)
    reading.warn(
        f"{path.name} is not UTF-8, and was read as {encoding}. "
        "If accented letters look wrong, name the right one with --encoding."
    )
    return encoding


def lines_of(path: Path, reading: Reading, languages: Sequence[str]) -> Iterator[str]:
    """The file's lines without their ends. Progress goes by the first file."""
    progress = reading.progress if path == reading.path else SILENT
    return inputs.read_sentences(path, encoding_of(path, reading, languages), progress)
