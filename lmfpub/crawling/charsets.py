"""Decodes a page, even if it or its server names the wrong encoding."""

import codecs
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice

from charset_normalizer import from_bytes

from lmfpub.text import decoding
from lmfpub.text.languages import from_code

_DECLARED = re.compile(
    rb"""<(?:meta[^>]{0,200}?charset|\?xml[^>]{0,50}?encoding)\s*=\s*["']?([\w.:-]+)""", re.I
)
_LANGUAGE = re.compile(rb"""<html[^>]{0,300}?lang\s*=\s*["']?([\w-]+)""", re.I)
# As in browsers, these names stand for their supersets.
_SUPERSETS = {
    "ascii": "cp1252", "iso8859-1": "cp1252", "iso8859-9": "cp1254", "shift_jis": "cp932",
    "euc_jp": "euc_jis_2004", "gb2312": "gb18030", "gbk": "gb18030", "euc_kr": "cp949",
    "big5": "cp950", "tis-620": "cp874",
}  # fmt: skip
_OTHER_NAMES = {
    "x-sjis": "cp932",
    "windows-31j": "cp932",
    "x-euc-jp": "euc_jp",
    "windows-874": "cp874",
}
# A declared encoding is given up if it reads this oddly, and another under half as oddly.
_ODD = 0.2
_SAMPLE, _PIECES = 20_000, 500


def decode_page(body: bytes, served_as: str | None = None, languages: Sequence[str] = ()) -> str:
    """By a byte-order mark; else as UTF-8; else as declared, unless that is nonsense; else as
    detected. `languages` are those that the page is expected to have."""
    if marked := decoding.marked_encoding(body[:4096]):
        return body.decode(marked, "replace")
    if body.isascii() and re.search(rb"\x1b\$[@B]", body):
        return body.decode("iso2022_jp_ext", "replace")
    if decoding.is_mostly_utf8(body):
        return body.decode("utf-8", "replace")
    stated = _LANGUAGE.search(body)
    own = from_code(stated[1].decode()) if stated else None
    languages = [*languages, *filter(None, [own])]
    # No encoding of the web uses these signs inside a character.
    pieces = (one for one in re.split(rb'[<>"\n]', body) if not one.isascii())
    sample = b"\n".join(islice(pieces, _PIECES))

    @cache
    def oddness(encoding: str) -> float:
        return decoding.oddness(sample[:_SAMPLE].decode(encoding, "replace"), languages)

    names = [served_as, *(one.decode() for one in _DECLARED.findall(body[:_SAMPLE]))]
    declared = min(_codecs(names), key=oddness, default=None)
    if declared and oddness(declared) < _ODD:
        return body.decode(declared, "replace")
    if languages and min(map(oddness, _codecs(decoding.code_pages(languages)))) > 2 * _ODD:
        # The page is in another language than its template says.
        languages = []
        oddness.cache_clear()
    web = set(_codecs(decoding.code_pages(())))
    usual = sorted(_codecs(decoding.code_pages(languages)), key=oddness)
    # Chinese characters in a wrong encoding are other Chinese characters, and do not look odd.
    detected = [one for one in _codecs([m.encoding for m in from_bytes(sample)]) if one in web]
    is_plain = bool(languages) or usual[0] == "cp1252"
    guesses = [usual[0], *detected] if is_plain else [*detected, usual[0]]
    limit = oddness(usual[0]) + _ODD
    guess = next(one for one in guesses if oddness(one) <= limit)
    is_better = declared is None or oddness(guess) < oddness(declared) / 2
    return body.decode(guess if is_better else declared or guess, "replace")


def _codecs(names: Sequence[str | None]) -> Iterator[str]:
    for name in dict.fromkeys(filter(None, names)):
        try:
            codec = codecs.lookup(_OTHER_NAMES.get(name.lower(), name)).name
            if b"<a>".decode(codec) == "<a>" and not codec.startswith(
                ("utf", "idna", "raw", "unicode")
            ):
                yield _SUPERSETS.get(codec, codec)
        except (LookupError, ValueError):
            continue
