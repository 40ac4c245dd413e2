"""Message catalogues in gettext's PO format."""

import re
from collections.abc import Iterable, Iterator

from lmfpub.files import inputs
from lmfpub.importers.parallel.segments import Segment
from lmfpub.importers.reading import Reading
from lmfpub.text import decoding
from lmfpub.text.languages import from_code, related

_LINE = re.compile(r'(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"((?:[^"\\]|\\.)*)"')
_BYTE = r"\\(?:[0-3]?[0-7]{1,2}|x[0-9A-Fa-f]{1,2})"
_ESCAPE = re.compile(rf"((?:{_BYTE})+)|\\(.)")
_BROKEN = "broken"


def read(reading: Reading) -> Iterator[Segment]:
    """A message with plural forms gives its singular and its first plural."""
    path, (source, target) = reading.path, reading.options.languages
    declared = re.search(r"charset=(?!utf|charset|ascii)([\w-]+)", inputs.read_start(path), re.I)
    if declared and not (reading.options.encoding or inputs.unicode_encoding(path)):
        encoding = decoding.checked(declared[1])
    else:
        encoding = reading.encoding(path, [source, target])
    turned = False
    for line, fields in _messages(
        inputs.read_sentences(path, encoding, reading.progress), encoding
    ):
        original, translation = (
            fields.get("msgid", ""),
            fields.get("msgstr", fields.get("msgstr[0]")),
        )
        if _BROKEN in fields or "msgid" not in fields or translation is None:
            yield Segment(
                line, original or fields.get(_BROKEN, ""), "", "it is no valid PO message", True
            )
        elif not original:
            stated = re.search(r"\bLanguage: *([A-Za-z_-]+) ", translation)
            turned = _is_turned(from_code(stated[1]) if stated else None, reading)
        else:
            pairs = [(original, translation)]
            pairs += (
                [(fields["msgid_plural"], fields["msgstr[1]"])]
                if {"msgid_plural", "msgstr[1]"} <= fields.keys()
                else []
            )
            for ours, theirs in pairs:
                unusable = (
                    "it is marked fuzzy"
                    if "fuzzy" in fields
                    else ""
                    if theirs
                    else "it is not translated"
                )
                yield Segment(line, *((theirs, ours) if turned else (ours, theirs)), unusable)


def _is_turned(language: str | None, reading: Reading) -> bool:
    source, target = reading.options.languages
    if language is None or related(language, target):
        return False
    if related(language, source):
        reading.note(f"{reading.path.name} translates into {language}, and was read backwards.")
        return True
    reading.warn(f"{reading.path.name} says that it is in {language}. It was read as {target}.")
    return False


def _unescaped(text: str, encoding: str) -> str:
    def meaning(escape: re.Match[str]) -> str:
        if escape[2]:
            return " " if escape[2] in "ntrabfv" else escape[2]
        codes = escape[1].split("\\")[1:]
        values = bytes(int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in codes)
        return values.decode("utf-8" if encoding.startswith("utf") else encoding, "surrogateescape")

    return _ESCAPE.sub(meaning, text)


def _messages(lines: Iterable[str], encoding: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each message's first line and its fields. Comments and obsolete messages are passed over."""
    fields: dict[str, str] = {}
    start, field, is_fuzzy = 0, "", False
    for number, line in enumerate(map(str.strip, lines), 1):
        if not line or line[0] == "#":
            is_fuzzy = (
                is_fuzzy or (line.startswith("#,") and "fuzzy" in line)
            ) and not line.startswith("#~")
            continue
        found = _LINE.fullmatch(line)
        begins = line.startswith(("msgctxt", "msgid ", 'msgid"')) and field != "msgctxt"
        if begins and fields:
            yield start, fields
            fields = {}
        if not fields:
            start, fields, is_fuzzy = number, {"fuzzy": ""} if is_fuzzy else {}, False
        if found and (field := found[1] or field):
            fields[field] = fields.get(field, "") + _unescaped(found[2], encoding)
        else:
            fields[_BROKEN], field = line, _BROKEN
    if fields:
        yield start, fields
