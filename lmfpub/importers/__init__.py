"""Readers of dictionary files, one module a format: bytes in, model out."""

import re
from pathlib import Path

from lmfpub.errors import InputError, unknown_choice
from lmfpub.files import inputs, xml
from lmfpub.importers import apertium, dictd, html, lexical_table, table, tei
from lmfpub.importers.reading import Format, Options

FORMATS = {
    one.name: one
    for one in (
        table.FORMAT,
        tei.FORMAT,
        apertium.FORMAT,
        dictd.FORMAT,
        html.FORMAT,
        lexical_table.FORMAT,
    )
}

_OTHER_NAMES = {
    "csv": "table",
    "tsv": "table",
    "dix": "apertium",
    "tei-lex0": "tei",
    "moses": "giza",
}
_SUPPORTED = (
    "lmfpub reads CSV and TSV word lists, TEI, Apertium .dix, dictd, HTML and GIZA++ tables."
)
# How files begin that are no word list, whatever they are called.
_FOREIGN = {
    r"PK\x03\x04": "a workbook or a zip archive. Save the sheet as CSV, or unpack the archive",
    r"\ufffd+\x11\u0871": "an old Excel workbook. Save the sheet as CSV",
    r"%PDF-": "a PDF document",
    r"\s*(\{\s*\"|\[\s*[\[{])": "JSON",
    r"\s*(@prefix|@base|PREFIX) ": "RDF",
}


def choose_format(path: Path, name: str | None, options: Options) -> Format:
    """The format with this name, or else the one that the file's content or ending shows."""
    chosen = _format(path, name)
    if (
        chosen is lexical_table.FORMAT
        and not name
        and (options.delimiter or options.header is not None)
    ):
        chosen = table.FORMAT
    if chosen is not html.FORMAT:
        if any(options.selectors):
            raise InputError(
                f"CSS selectors are for web pages, and {path.name} is read as {chosen.name}."
            )
        if options.source and options.source == options.target:
            raise InputError(f"--from and --to are both {options.source}. Give two languages.")
    return chosen


def _format(path: Path, name: str | None) -> Format:
    start = inputs.read_start(path)
    if not start.strip():
        raise InputError(f"{path.name} is empty.")
    if name is not None:
        name = _OTHER_NAMES.get(name.lower(), name.lower())
        if name not in FORMATS:
            raise unknown_choice("import format", name, FORMATS)
        return FORMATS[name]
    for candidate in FORMATS.values():
        if candidate.recognises(start):
            return candidate
    named = [one for one in FORMATS.values() if inputs.plain_name(path).endswith(one.endings)]
    if named and named[0] is not table.FORMAT:
        return named[0]
    if kind := _foreign_kind(start, named_as_table=bool(named)):
        raise InputError(f"{path.name} is {kind}. {_SUPPORTED}")
    return table.FORMAT


def _foreign_kind(start: str, *, named_as_table: bool) -> str | None:
    for pattern, kind in _FOREIGN.items():
        if re.match(pattern, start):
            return kind
    if len(re.findall("[\x00-\x08\x0e-\x1f]", start)) > 10 + len(start) // 20:
        return "not text"
    root = xml.root_name(start)
    # A word list may begin with a word such as <b>.
    if root and (not named_as_table or re.match(r"\s*<[?!]", start)):
        return f"XML with the root element <{root}>"
    return None
