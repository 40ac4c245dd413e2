"""Opens a file, gzipped or not, as bytes or as text."""

import gzip
import hashlib
import io
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from lmfpub.errors import InputError, did_you_mean
from lmfpub.progress import SILENT, Progress
from lmfpub.text import decoding

# Real dictionaries shrink to a tenth and RDF to a fiftieth; a bomb shrinks to a thousandth.
MAX_EXPANSION = 200
EXPANSION_ALLOWANCE = 16 << 20
MAX_LINE = 1 << 20

_CHUNK = 1 << 18
_GZIP = b"\x1f\x8b"
_NON_ASCII = re.compile(rb"[\x80-\xff]")


def require_file(path: Path) -> None:
    """Raise a helpful error unless the path is a file."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name one of the files in it.")
    if not path.exists():
        neighbours = (other.name for other in path.parent.glob("*"))
        raise InputError(f"There is no file {path}.{did_you_mean(path.name, neighbours)}")
    if not path.is_file():
        raise InputError(f"{path} is not an ordinary file. Save its content to one first.")


def plain_name(path: Path) -> str:
    """The file's name in lower case, without `.gz`."""
    return path.name.lower().removesuffix(".gz")


def sha256(path: Path) -> str:
    """The file's checksum."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def open_bytes(path: Path, progress: Progress = SILENT) -> Iterator["io.BufferedReader[Any]"]:
    """Open a file, unpacking it if it is gzipped. Progress is told the position on disk."""
    require_file(path)
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    with file, io.BufferedReader(_Unpacked(path, file, progress), _CHUNK) as stream:
        yield stream


def read_start(path: Path) -> str:
    """The first part of a file, decoded well enough to tell its format."""
    with open_bytes(path) as stream:
        start = stream.read(_CHUNK)
    return start.decode(decoding.marked_encoding(start[:4096]) or "utf-8", "replace")


def marked_encoding(path: Path) -> str | None:
    """The encoding that the file's first bytes show, as by a byte-order mark."""
    with open_bytes(path) as stream:
        return decoding.marked_encoding(stream.read(4096))


def unicode_encoding(path: Path) -> str | None:
    """The file's encoding if it is one of Unicode's; None if it is a legacy code page."""
    marked = marked_encoding(path)
    return marked or ("utf-8-sig" if decoding.is_mostly_utf8(_telling_lines(path)) else None)


def legacy_encoding(path: Path, languages: Sequence[str]) -> str:
    """The code page of a file that is not Unicode, judged by the languages it holds."""
    return decoding.legacy_encoding(_telling_lines(path), languages, path.name)


def read_utf8(path: Path, encoding: str, progress: Progress = SILENT) -> Iterator[bytes]:
    """The file's text in chunks of UTF-8, for parsers that read bytes."""
    for block in read_blocks(path, encoding, progress):
        yield block.encode("utf-8", "surrogatepass")


def read_blocks(path: Path, encoding: str, progress: Progress = SILENT) -> Iterator[str]:
    """The file's text in blocks, which end with a line unless that is over `MAX_LINE` long."""
    return _decoded(
        path, encoding, progress, lambda text: text.read(_CHUNK // 4) + text.readline(MAX_LINE)
    )


def read_lines(path: Path, encoding: str, progress: Progress = SILENT) -> Iterator[str]:
    """The file's lines with their line feeds. CRLF and CR end a line too; U+2028 does not."""
    for number, line in enumerate(
        _decoded(path, encoding, progress, lambda text: text.readline(MAX_LINE)), 1
    ):
        if len(line) == MAX_LINE:
            raise InputError(
                f"{path.name}, line {number}: the line has over {MAX_LINE:,} characters, "
                "which no dictionary needs. Check that this is the right file."
            )
        yield line


def read_sentences(path: Path, encoding: str, progress: Progress = SILENT) -> Iterator[str]:
    """The file's lines without their ends. One over `MAX_LINE` long is cut there.

    Only a line feed ends a line, unless the file has none: a stray CR or U+2028 in one sentence
    must not shift all the others.
    """
    start = read_start(path)
    end, is_cut = "\r" if "\r" in start and "\n" not in start else "\n", False
    for piece in _decoded(path, encoding, progress, lambda text: text.readline(MAX_LINE), end):
        if not is_cut:
            yield piece.rstrip("\r\n")
        is_cut = not piece.endswith(end)


def _decoded(
    path: Path,
    encoding: str,
    progress: Progress,
    piece: Callable[[IO[str]], str],
    newline: str | None = None,
) -> Iterator[str]:
    """The file's text, piece by piece.

    A byte that does not decode becomes a lone surrogate, so that one record is lost, not the file.
    """
    with open_bytes(path, progress) as stream:
        text = io.TextIOWrapper(stream, encoding, errors="surrogateescape", newline=newline)
        try:
            yield from iter(lambda: piece(text), "")
        except UnicodeError:
            raise InputError(
                f"{path.name} is not whole, valid {encoding.upper()} text. Save it again, as UTF-8."
            ) from None


def _telling_lines(path: Path) -> bytes:
    """The first lines that hold more than ASCII, however far into the file they are."""
    lines = bytearray()
    with open_bytes(path) as stream:
        while len(lines) < _CHUNK and (chunk := stream.read(_CHUNK) + stream.readline(MAX_LINE)):
            if not chunk.isascii():
                lines += b"".join(filter(_NON_ASCII.search, chunk.splitlines(keepends=True)))
    return bytes(lines)


class _Unpacked(io.RawIOBase):
    """A file's content, unpacked within the expansion limit."""

    def __init__(self, path: Path, file: io.BufferedReader, progress: Progress) -> None:
        self._path, self._file, self._progress = path, file, progress
        self._content = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == _GZIP else file
        self._size = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        try:
            count = self._content.readinto1(buffer)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            fault = "cut short" if isinstance(error, EOFError) else "damaged"
            raise InputError(
                f"{self._path.name} is {fault} and cannot be unpacked. Get a new copy of it."
            ) from None
        self._size += count
        position = self._file.tell()
        if self._size > EXPANSION_ALLOWANCE + MAX_EXPANSION * position:
            raise InputError(
                f"{self._path.name} unpacks to over {MAX_EXPANSION} times its size, which no "
                "dictionary does. If you trust it, unpack it yourself and try again."
            )
        self._progress.update(position)
        return count
