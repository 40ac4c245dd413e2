"""Readers of parallel text, one module a format: bytes in, pairs of sentences out."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from lmfpub.errors import InputError, unknown_choice
from lmfpub.files import inputs, xml
from lmfpub.importers.parallel import conllu, gettext, lines, tmx
from lmfpub.importers.parallel.segments import Segment
from lmfpub.importers.reading import Reading

# Each format's number of files, and its reader.
FORMATS: dict[str, tuple[int, Callable[[Reading], Iterator[Segment]]]] = {
    "lines": (2, lines.read_two),
    "conllu": (2, conllu.read),
    "tsv": (1, lines.read_tsv),
    "csv": (1, lines.read_csv),
    "bars": (1, lines.read_bars),
    "tmx": (1, tmx.read),
    "po": (1, gettext.read),
}


def choose_format(paths: Sequence[Path], name: str | None = None) -> str:
    """The format with this name, or else the one that the files' content shows."""
    starts = [inputs.read_start(path).replace("\r", "\n") for path in paths]
    for path, start in zip(paths, starts, strict=True):
        if not start.strip():
            raise InputError(f"{path.name} is empty.")
        if len(re.findall("[\x00-\x08\x0e-\x1a]", start)) > 10 + len(
            start
        ) // 50 or start.startswith("%PDF-"):
            how = (
                "Turn it into PO with msgunfmt"
                if path.suffix == ".mo"
                else "Save it as text, in UTF-8"
            )
            raise InputError(f"{path.name} is not plain text. {how}.")
    if name is not None and name.lower() not in FORMATS:
        raise unknown_choice("format of parallel text", name, FORMATS)
    kinds = [_evident(start) for start in starts]
    if name is None and len(set(kinds)) > 1:
        raise InputError(
            f"{paths[0].name} and {paths[1].name} are in different formats. Give two of one kind."
        )
    name = (
        name or kinds[0] or ("lines" if len(paths) == 2 else _separated(paths[0], starts[0]))
    ).lower()
    if FORMATS[name][0] != len(paths):
        how = "give that one file" if len(paths) == 2 else "give a file for each language"
        raise InputError(
            f"{paths[0].name} was taken for {name}, so {how}, or name another --format."
        )
    return name


def _evident(start: str) -> str | None:
    if xml.root_name(start) == "tmx":
        return "tmx"
    if re.search(r'^\s*msgid\s*"', start, re.M) and re.search(r'^\s*msgstr\S*\s*"', start, re.M):
        return "po"
    return "conllu" if re.search(r"^1(\t[^\t\n]+){9}\t*$", start, re.M) else None


def _separated(path: Path, start: str) -> str:
    sample = [line for line in start.split("\n") if line.strip()]
    bars, tabs = (sum(sign in line for line in sample) for sign in ("|||", "\t"))
    if 2 * max(bars, tabs) >= len(sample):
        return "bars" if bars >= tabs else "tsv"
    if inputs.plain_name(path).endswith(".csv"):
        return "csv"
    raise InputError(
        f"{path.name} does not hold two languages: it is not TMX or PO, and its lines have no tab "
        "or |||. Give its translation as a second file, or add --format csv."
    )
