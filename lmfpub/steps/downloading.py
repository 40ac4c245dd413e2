"""What `import` reads: a file or a download, and the pages that follow it."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit
from urllib.request import url2pathname

from bs4 import Tag

from lmfpub.crawling import markup
from lmfpub.crawling.addresses import checked_address, host, hosts_of, normalized
from lmfpub.crawling.fetching import Fetcher
from lmfpub.crawling.transfer import FetchError, Reply, header
from lmfpub.errors import InputError
from lmfpub.files import inputs
from lmfpub.importers.html.pages import MAX_PAGE, load
from lmfpub.importers.reading import Reading
from lmfpub.text.markup import looks_like_html
from lmfpub.text.normalizing import writable

MAX_DOWNLOAD = 4 << 30


def download(
    url: str,
    folder: Path,
    reading: Reading,
    *,
    hosts: Sequence[str],
    delay: float,
    timeout: float,
    contact: str | None,
    max_pages: int,
) -> None:
    """Fetch a file, or a page and those that follow it, and make them what is to be read."""
    url = checked_address(url)
    with Fetcher(hosts_of([url], hosts), delay, timeout, contact) as fetcher:
        reading.progress.start(f"Fetching {url}")
        try:
            reading.path = _fetch(fetcher, url, folder, reading)
        except FetchError as error:
            raise InputError(f"{url} cannot be fetched: {error}.") from None
        reading.files = [reading.path]
        _fetch_companion(fetcher, reading)
        if reading.options.selectors.next and looks_like_html(inputs.read_start(reading.path)):
            _fetch_following(fetcher, url, folder, reading, max_pages)


def add_following_files(reading: Reading, max_pages: int) -> None:
    """The saved pages that a saved page leads to, as long as they are under its folder."""
    folder, seen = reading.path.resolve().parent, {reading.path.resolve()}
    for path in reading.files:
        for link in _next_links(load(path, reading), path.resolve().as_uri(), reading):
            parts = urlsplit(link)
            found = Path(url2pathname(parts.path.replace("%00", ""))).resolve()
            if parts.scheme != "file" or not found.is_relative_to(folder) or not found.is_file():
                reading.warn(
                    f"A next page was not read, since it is no file beside the first: {link}"
                )
            elif found not in seen and not _is_full(reading, max_pages):
                seen.add(found)
                reading.files.append(found)


def _fetch(fetcher: Fetcher, url: str, folder: Path, reading: Reading) -> Path:
    def limit(reply: Reply) -> int:
        return MAX_PAGE if "html" in reply.media_type else MAX_DOWNLOAD

    draft = folder / "download"
    with draft.open("w+b") as file:
        reply = fetcher.get(url, limit, file)
    # The name tells the format, and sometimes the languages.
    stated = header(
        "Content-Disposition", reply.headers.get("Content-Disposition", "")
    ).get_filename()
    name = re.split(r"[/\\]", stated or unquote(urlsplit(url).path).rstrip("/"))[-1]
    name = re.sub(r"[^\w.-]+", "-", writable(name or host(url)))[-60:].strip(".-") or "page"
    path = folder / str(len(reading.addresses)) / name
    path.parent.mkdir(exist_ok=True)
    reading.addresses[path] = reply.url
    if reply.charset:
        reading.charsets[path] = reply.charset
    return draft.replace(path)


def _fetch_companion(fetcher: Fetcher, reading: Reading) -> None:
    """A dictd database is two files."""
    url = reading.addresses[reading.path]
    if found := re.fullmatch(r"(.*)\.(index|dict|dict\.dz)", url):
        stem = reading.path.name.removesuffix(found[2])
        for ending in ("dict.dz", "dict") if found[2] == "index" else ("index",):
            try:
                path = _fetch(fetcher, f"{found[1]}.{ending}", reading.path.parent.parent, reading)
            except FetchError:
                continue
            reading.addresses[path.replace(reading.path.with_name(stem + ending))] = (
                f"{found[1]}.{ending}"
            )
            return


def _fetch_following(
    fetcher: Fetcher, url: str, folder: Path, reading: Reading, max_pages: int
) -> None:
    seen, waiting = {url}, deque[str]()
    contents = set[int]()

    def follow(path: Path) -> bool:
        """Past their end, some dictionaries serve the last page again and again, or empty ones."""
        page, address = load(path, reading), reading.addresses[path]
        content = hash(re.sub(r"\b\d+\b", "", markup.text_of(page)))
        if content in contents:
            return False
        contents.add(content)
        seen.add(address)
        for link in filter(None, map(normalized, _next_links(page, address, reading))):
            if link not in seen:
                seen.add(link)
                waiting.append(link)
        return True

    follow(reading.path)
    if not waiting:
        reading.warn(
            f"No link on the first page matches --next {reading.options.selectors.next!r}."
        )
    while waiting and not _is_full(reading, max_pages):
        url = waiting.popleft()
        reading.progress.start(f"Fetching page {len(reading.files) + 1:,}")
        try:
            path = _fetch(fetcher, url, folder, reading)
        except FetchError as error:
            if reading.options.strict:
                raise InputError(f"{url} cannot be fetched: {error}.") from None
            reading.warn(f"{url} and what follows it are missing: {error}.")
            continue
        if follow(path):
            reading.files.append(path)


def _next_links(page: Tag, address: str, reading: Reading) -> Iterator[str]:
    for tag in markup.select(page, reading.options.selectors.next or ""):
        link = tag if tag.has_attr("href") else tag.find(href=True) or tag.find_parent(href=True)
        with suppress(ValueError):
            yield from [urljoin(address, markup.attribute(link, "href"))] if link else ()


def _is_full(reading: Reading, max_pages: int) -> bool:
    if len(reading.files) >= max_pages:
        reading.note(f"Only the first {max_pages:,} pages were read, of more.")
    return len(reading.files) >= max_pages
