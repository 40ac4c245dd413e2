"""A sentence a line: in two files, or with its translation after a tab or `|||`."""

import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest

from lmfpub.errors import InputError
from lmfpub.importers.parallel.segments import Segment
from lmfpub.importers.reading import Reading
from lmfpub.importers.table.rows import find_dialect, read_rows
from lmfpub.text.languages import from_code, from_name, related

_SAMPLE_LINES = 200
_BARS = re.compile(r"(?:^|\s)\|\|\|(?:\s|$)")
# In tokenised text, a quotation mark has a space beside it.
_QUOTED = re.compile(r'"(?! )((?:[^"]|"")*)"')
_ROLES = {"source": 0, "src": 0, "target": 1, "tgt": 1, "translation": 1}


def read_two(reading: Reading) -> Iterator[Segment]:
    first, second = reading.files
    source, target = reading.options.languages
    counts = [0, 0]
    both = zip_longest(reading.lines(first, [source]), reading.lines(second, [target]))
    for number, (ours, theirs) in enumerate(both, 1):
        if ours is not None and theirs is not None:
            counts = [number, number]
            yield Segment(number, ours, theirs)
        elif (ours or theirs or "").strip():
            # Blank lines at the end of one file shift nothing, and do not count.
            counts[ours is None] = number
    if counts[0] != counts[1]:
        raise InputError(
            f"{first.name} has {counts[0]:,} lines and {second.name} has {counts[1]:,}, so they "
            "are not aligned line by line. If they are whole documents, add --documents."
        )


def read_bars(reading: Reading) -> Iterator[Segment]:
    for number, line in enumerate(reading.lines(reading.path, reading.options.languages), 1):
        parts = _BARS.split(line) if line.count("|||") > 1 else line.split("|||")
        if len(parts) == 2 or not line.strip():
            yield Segment(number, parts[0], parts[-1])
        else:
            yield Segment(number, line, "", "it does not have exactly one |||", True)


def read_tsv(reading: Reading) -> Iterator[Segment]:
    lines = reading.lines(reading.path, reading.options.languages)
    return _columns(enumerate(map(_cells, lines), 1), reading)


def _cells(line: str) -> list[str]:
    """Quotation marks are text, but for those that a spreadsheet put around a cell."""
    cells = line.split("\t")
    if '"' not in line:
        return cells
    quoted = [_QUOTED.fullmatch(cell) for cell in cells]
    return [
        found[1].replace('""', '"') if found and ('""' in found[1] or all(quoted)) else cell
        for cell, found in zip(cells, quoted, strict=True)
    ]


def read_csv(reading: Reading) -> Iterator[Segment]:
    lines = (line + "\n" for line in reading.lines(reading.path, reading.options.languages))
    sample = list(islice(lines, _SAMPLE_LINES))
    dialect = find_dialect(sample, None, reading.path.name)
    rows = read_rows(chain(sample, lines), dialect)
    return _columns(((row.line, row.cells or [row.text]) for row in rows), reading)


def _columns(rows: Iterator[tuple[int, list[str]]], reading: Reading) -> Iterator[Segment]:
    """The two columns that a header names, or else the first two that hold text."""
    sample = list(islice(rows, _SAMPLE_LINES))
    filled = [cells for _, cells in sample if sum(bool(cell.strip()) for cell in cells) > 1]
    widths = [len(cells) for cells in filled]
    width = max(widths, key=widths.count, default=2)
    named = _named(filled[0], reading) if filled else None
    texts = [
        at
        for at in range(width)
        if any(
            sign.isalpha() for cells in filled[1:] or filled for sign in "".join(cells[at : at + 1])
        )
    ]
    first, second, *more = named or (texts if len(texts) > 1 else (0, 1))
    if more:
        reading.warn(
            f"Columns {first + 1} and {second + 1} were read. "
            "A header with the languages' names would choose others."
        )
    for number, cells in chain(sample, rows):
        if named and cells is filled[0]:
            yield Segment(number, " ".join(cells), "", "it is the header")
        elif not "".join(cells).strip():
            yield Segment(number, "", "")
        elif len(cells) <= max(first, second) or any(cell.strip() for cell in cells[width:]):
            yield Segment(number, " ".join(cells), "", f"it does not have {width} columns", True)
        else:
            yield Segment(number, cells[first], cells[second])


def _named(header: list[str], reading: Reading) -> list[int] | None:
    places: dict[int, int] = {}
    for at, cell in enumerate(cell.strip(' "') for cell in header):
        tag = (from_code(cell) or from_name(cell)) if 0 < len(cell) < 30 else None
        sides = (side for side, one in enumerate(reading.options.languages) if related(tag, one))
        if (side := next(sides, _ROLES.get(cell.lower()))) is not None:
            places.setdefault(side, at)
    return [places[0], places[1]] if len(places) == 2 else None
