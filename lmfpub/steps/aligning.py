"""`align`: which words of each pair of sentences translate each other."""

from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from os import PathLike
from typing import IO

from lmfpub.errors import InputError
from lmfpub.files import outputs
from lmfpub.importers.reading import Skipped
from lmfpub.induction.parallel import aligner
from lmfpub.model import Record
from lmfpub.progress import SILENT, Progress
from lmfpub.steps.corpora import DEFAULT_MAX_LENGTH, ParallelText, read_text, start_reading
from lmfpub.steps.making import collector_paused
from lmfpub.steps.settings import StrPath, as_path


class Alignment(Record, frozen=True):
    """What `align` wrote."""

    records: int
    """The lines of the input, and so of the output."""
    aligned: int
    links: int
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def align(
    file: StrPath,
    translation: StrPath | None = None,
    *,
    source: str,
    target: str,
    output: StrPath | IO[bytes],
    tokenized: bool = False,
    tokens: StrPath | None = None,
    format: str | None = None,
    max_length: int = DEFAULT_MAX_LENGTH,
    encoding: str | None = None,
    strict: bool = False,
    progress: Progress = SILENT,
) -> Alignment:
    """Write the links between words in the Pharaoh format, a line for each line of the text.

        >>> lmfpub.align("text.en", "text.de", source="en", target="de", output="text.links")

    Unless the text is `tokenized`, the links count lmfpub's own tokens, which go to `tokens`.
    """
    files = [file] if translation is None else [file, translation]
    reading = start_reading(files, source, target, encoding, strict, progress)
    paths = [as_path(one) for one in (output, tokens) if isinstance(one, str | PathLike)]
    taken = [path.resolve() for path in (*reading.files, *paths)]
    for path in (one for one in paths if taken.count(one.resolve()) > 1):
        raise InputError(f"{path} is named twice, and would be overwritten. Name another file.")
    lines: list[str] | None = None if tokens is None else []
    with collector_paused():
        text = read_text(
            reading, format=format, tokenized=tokenized, max_length=max_length, tokens_out=lines
        )
        links = aligner.align(text.corpus, progress).agreed()
        _write(output, _every_line(text, links.pharaoh(text.corpus)))
    if tokens is not None:
        _write(tokens, lines or ())
    elif not tokenized and text.format != "conllu":
        reading.note(
            "The links count lmfpub's own tokens. Write those with --tokens, "
            "or add --tokenized to count words between spaces."
        )
    counts = reading.records, text.corpus.size, len(links.sources)
    return Alignment(*counts, reading.skipped, tuple(reading.notes), tuple(reading.warnings))


def _every_line(text: ParallelText, links: Iterator[str]) -> Iterator[str]:
    """A line that was left out has no links, unless its two sides are the same."""
    kept = set(text.records.tolist())
    for record in range(text.reading.records):
        same = range(text.untranslated.get(record, 0))
        yield next(links) if record in kept else " ".join(f"{at}-{at}" for at in same)


def _write(to: StrPath | IO[bytes], lines: Iterable[str]) -> None:
    with outputs.create(as_path(to)) if isinstance(to, str | PathLike) else nullcontext(to) as file:
        file.writelines(outputs.encoded(line + "\n" for line in lines))
