"""Raw documents as sentences, whether their lines are paragraphs, sentences or wrapped."""

import re
from collections.abc import Iterator
from pathlib import Path

import sentencex

from lmfpub.errors import InputError
from lmfpub.files import inputs
from lmfpub.importers.reading import Reading
from lmfpub.text.languages import primary
from lmfpub.text.normalizing import tidy
from lmfpub.text.tokenizing import is_unspaced

# Wrapped text has no line much longer than this, and many that are nearly as long as its longest.
_WIDEST_WRAP, _NEARLY_FULL, _FULL_LINES = 132, 0.8, 0.25
_ENDS_A_SENTENCE = re.compile(r"[.!?:;。！？؟।][\"'”’»«)\]]*$")
_LIST_ITEM = re.compile(r"(?:[-*•+]|\d+(?:\.\d+)*[.)])\s")


def paired_documents(first: Path, second: Path, reading: Reading) -> list[tuple[Path, Path]]:
    """Two files; or the files of two folders, by their names with or without a language code."""
    if not (first.is_dir() and second.is_dir()):
        return [(first, second)]
    ours, theirs = (
        {
            _without(language, path.relative_to(folder)): path
            for path in sorted(folder.rglob("[!.]*"))
            if path.is_file() and _is_text(path, reading)
        }
        for folder, language in zip((first, second), reading.options.languages, strict=True)
    )
    if not ours.keys() & theirs.keys():
        raise InputError(
            f"No file in {first} has the name of one in {second}. Give translations the same names."
        )
    if alone := [(ours | theirs)[name].name for name in sorted(ours.keys() ^ theirs.keys())]:
        reading.warn(
            f"Files with no partner, which were left out: {len(alone):,}, such as {alone[0]}."
        )
    return [(path, theirs[name]) for name, path in ours.items() if name in theirs]


def _is_text(path: Path, reading: Reading) -> bool:
    start = inputs.read_start(path)
    if start.strip() and "\x00" not in start and not start.startswith("%PDF-"):
        return True
    reading.warn(f"{path.name} is empty or not plain text, and was left out.")
    return False


def _without(language: str, path: Path) -> str:
    return re.sub(rf"[._-]{primary(language)}(?=\.|$)", "", path.as_posix().lower())


def sentences(path: Path, reading: Reading, language: str) -> Iterator[tuple[int, str]]:
    """Each sentence, with the line on which its paragraph begins."""
    lines = list(reading.lines(path, [language]))
    for number, paragraph in _paragraphs(lines, "" if is_unspaced(language) else " "):
        # Bytes that did not decode cannot be passed on. The caller reports them.
        parts = (
            sentencex.segment(primary(language), paragraph)
            if paragraph.isprintable()
            else [paragraph]
        )
        yield from ((number, part.strip()) for part in parts if part.strip())


def _paragraphs(lines: list[str], space: str) -> Iterator[tuple[int, str]]:
    widths = sorted(len(line.rstrip()) for line in lines if line.strip())
    if not widths:
        return
    full = _NEARLY_FULL * widths[len(widths) * 95 // 100]
    unfinished = sum(
        len(line) >= full and not _ENDS_A_SENTENCE.search(line.rstrip()) for line in lines
    )
    is_wrapped = full <= _NEARLY_FULL * _WIDEST_WRAP and unfinished >= _FULL_LINES * len(widths)
    parts: list[str] = []
    start, goes_on = 0, False
    for number, line in enumerate([*lines, ""], 1):
        text = tidy(line)
        if parts and not (goes_on and text and not _LIST_ITEM.match(text)):
            yield start, space.join(parts)
            parts = []
        if text:
            start = start if parts else number
            parts.append(text)
            goes_on = is_wrapped and len(line) >= full * 0.75
