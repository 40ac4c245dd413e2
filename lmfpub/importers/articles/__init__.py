"""Readers of saved articles: JSON Lines, HTML files and WARC archives."""

from collections.abc import Iterator
from pathlib import Path

from lmfpub.errors import InputError
from lmfpub.files import inputs
from lmfpub.importers.articles import jsonl, saved_pages
from lmfpub.importers.articles.saved_pages import Found
from lmfpub.importers.reading import Reading
from lmfpub.text.markup import looks_like_html

_PAGE_ENDINGS = (".html", ".htm", ".xhtml")
_ENDINGS = (*_PAGE_ENDINGS, ".jsonl", ".ndjson", ".warc")


def files_in(path: Path) -> list[tuple[Path, str]]:
    """A file, or those of a folder that have a fitting ending, each with a name for it."""
    if not path.is_dir():
        inputs.require_file(path)
        return [(path, path.as_posix())]
    found = [
        (one, one.as_posix())
        for one in sorted(path.rglob("[!.]*"))
        if one.is_file() and inputs.plain_name(one).endswith(_ENDINGS)
    ]
    if not found:
        raise InputError(f"{path} has no files that end in {', '.join(_ENDINGS)}.")
    return found


def read(reading: Reading, name: str) -> Iterator[Found]:
    """The language of `reading.options.source` is the articles', if it is given."""
    with inputs.open_bytes(reading.path) as stream:
        if stream.read(5) == b"WARC/":
            return saved_pages.read_warc(reading)
    start = inputs.read_start(reading.path).lstrip("\ufeff \t\r\n")
    if looks_like_html(start) or inputs.plain_name(reading.path).endswith(_PAGE_ENDINGS):
        return saved_pages.read_file(reading, name)
    if start.startswith("["):
        raise InputError(f"{name} is one JSON array. Save it as JSON Lines: one article a line.")
    if start.startswith("{") or (start and inputs.plain_name(reading.path).endswith(_ENDINGS)):
        return jsonl.read(reading)
    raise InputError(
        f"{name} is {'not JSON Lines, HTML or WARC' if start else 'empty'}. "
        'A line of JSON Lines looks like {"id": "1", "date": "2024-03-31", "title": "…", "text": '
        '"…"}.'
    )
