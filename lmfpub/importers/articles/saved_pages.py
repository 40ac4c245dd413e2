"""Web pages that were saved as files, or in a WARC archive."""

import contextlib
import io
import zlib
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any, NamedTuple

from warcio.archiveiterator import ArchiveIterator
from warcio.exceptions import ArchiveLoadFailed
from warcio.statusandheaders import StatusAndHeadersParserException

from lmfpub.crawling import markup
from lmfpub.crawling.addresses import normalized
from lmfpub.crawling.charsets import decode_page
from lmfpub.crawling.extraction import NoArticleError, extract, stated_address
from lmfpub.crawling.transfer import header
from lmfpub.errors import InputError
from lmfpub.files import inputs
from lmfpub.importers.reading import Reading
from lmfpub.model import Article
from lmfpub.text.languages import related
from lmfpub.text.normalizing import writable

_DAMAGE = (
    ArchiveLoadFailed,
    StatusAndHeadersParserException,
    zlib.error,
    EOFError,
    AttributeError,
    ValueError,
)


class Found(NamedTuple):
    line: int
    """In an archive, the number of the record."""
    article: Article
    is_page: bool
    """One page is often saved under several addresses."""


def read_file(reading: Reading, name: str) -> Iterator[Found]:
    """Its id is the address that it states for itself, or else its name."""
    with inputs.open_bytes(reading.path) as stream:
        body = stream.read(markup.MAX_PAGE + 1)
    return _page(reading, 1, body, writable(name), None, None)


def read_warc(reading: Reading) -> Iterator[Found]:
    """The pages that were served with success. A damaged archive is read as far as it goes."""
    with inputs.open_bytes(reading.path, reading.progress) as stream:
        # `read1` gives what there is, so the records before a cut are not lost with it.
        records, number = ArchiveIterator(SimpleNamespace(read=stream.read1, tell=lambda: 0)), 0
        while True:
            number += 1
            try:
                # warcio prints what it thinks of a record's length.
                with contextlib.redirect_stderr(io.StringIO()):
                    record = next(records, None)
                    page = record and _served_page(record)
            except (*_DAMAGE, InputError):
                reading.reject(
                    number, "the archive is damaged or cut short from here on", reading.path.name
                )
                return
            if record is None:
                return
            if page:
                yield from _page(reading, number, *page)
            elif record.rec_type in ("response", "resource"):
                reading.records += 1
                address = record.rec_headers.get_header("WARC-Target-URI", "")
                reading.pass_over(number, "it is no web page that was served with success", address)


def _served_page(record: Any) -> tuple[bytes, str, str | None, str | None] | None:
    http = record.http_headers
    if record.rec_type not in ("response", "resource") or (http and http.get_statuscode() != "200"):
        return None
    media_type = http.get_header("Content-Type", "") if http else record.content_type or ""
    address = record.rec_headers.get_header("WARC-Target-URI", "").strip("<>")
    if "html" not in media_type.lower():
        return None
    body = record.content_stream().read(markup.MAX_PAGE + 1)
    if (
        len(body) <= markup.MAX_PAGE
        and not record.raw_stream.read(1)
        and record.raw_stream.limit > 0
    ):
        raise EOFError
    return (
        body,
        writable(address),
        normalized(address),
        header("Content-Type", media_type).get_content_charset(),
    )


def _page(
    reading: Reading, number: int, body: bytes, name: str, url: str | None, charset: str | None
) -> Iterator[Found]:
    reading.records += 1
    options = reading.options
    if len(body) > markup.MAX_PAGE or body.count(b"<") > markup.MOST_TAGS:
        reading.pass_over(number, "it is too large for an article", name)
        return
    text = (
        body.decode(options.encoding, "replace")
        if options.encoding
        else decode_page(body, charset, options.languages)
    )
    soup = markup.parse(text)
    key, url = url or name, url or stated_address(soup)
    try:
        article = extract(text, soup, key, url, expected=options.languages)
    except NoArticleError as error:
        reading.pass_over(number, str(error), name)
        return
    if related(article.language, options.source or article.language):
        yield Found(number, article, is_page=True)
    else:
        reading.pass_over(number, f"it is in another language ({article.language})", name)
