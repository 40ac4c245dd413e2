"""The addresses that a page, a feed or a sitemap leads to."""

import io
import re
import warnings
import zlib
from collections.abc import Iterator
from time import strftime

import feedparser
from bs4 import BeautifulSoup
from lxml import etree

from lmfpub.crawling.addresses import normalized
from lmfpub.crawling.markup import attribute, without_declaration
from lmfpub.crawling.transfer import FetchError, too_large
from lmfpub.files.xml import root_name
from lmfpub.model import Link

MAX_SITEMAP = 50 << 20
"""The protocol's own limit."""

_FEED_TYPES = re.compile(r"application/(?:rss|atom|rdf)\+xml")
_DAY = re.compile(r"\d{4}-\d\d-\d\d")


def page_links(soup: BeautifulSoup, url: str) -> Iterator[Link]:
    base = soup.select_one("base[href]")
    url = (base and normalized(attribute(base, "href"), url)) or url
    for tag in soup.select("a[href], area[href], link[href]"):
        relations = attribute(tag, "rel").lower().split()
        is_feed = bool(_FEED_TYPES.match(attribute(tag, "type"))) or "sitemap" in relations
        leads_on = tag.name != "link" or is_feed or tag.has_attr("hreflang") or "next" in relations
        address = normalized(attribute(tag, "href"), url)
        if address and leads_on and "nofollow" not in relations:
            yield Link(address, is_list=is_feed)


def robot_rules(soup: BeautifulSoup, header: str) -> set[str]:
    """`noindex` and `nofollow`, if the page or its X-Robots-Tag asks that of us."""
    metas = soup.select('meta[name="robots" i], meta[name="lmfpub" i]')
    # A header that begins with a name and a colon is for that crawler.
    ours = "" if re.match(r"\s*(?!lmfpub)[\w-]+\s*:", header, re.I) else header
    words = set(
        re.findall(
            r"[\w:-]+", " ".join([ours, *(attribute(one, "content") for one in metas)]).lower()
        )
    )
    return {"noindex", "nofollow"} if "none" in words else words


def unpacked(body: bytes) -> bytes:
    """Sitemaps are often served as .gz files."""
    if not body.startswith(b"\x1f\x8b"):
        return body
    try:
        content = zlib.decompressobj(31).decompress(body, MAX_SITEMAP + 1)
    except zlib.error:
        raise FetchError("the answer is damaged") from None
    if len(content) > MAX_SITEMAP:
        raise too_large(MAX_SITEMAP)
    return content


def list_links(text: str, url: str) -> list[Link] | None:
    """The entries of a feed or a sitemap, as far as it can be read; None if it is neither."""
    root = root_name(text[:10_000].removeprefix("\ufeff"))
    # Its own entities are of no use to a list of addresses, and could expand without bounds.
    text = re.sub(r"<!ENTITY\b", "<!-", without_declaration(text))
    if root in ("urlset", "sitemapindex"):
        return list(_sitemap(text, url))
    if root in ("rss", "feed", "RDF"):
        return list(_feed(text, url))
    lines = text.split()
    if lines and all(re.match("https?://", line) for line in lines):
        return [Link(address) for address in map(normalized, lines) if address]
    return None


def _sitemap(text: str, url: str) -> Iterator[Link]:
    parser = etree.XMLParser(recover=True, resolve_entities=False, no_network=True, load_dtd=False)
    # A bare ampersand is the commonest fault, and recovery would cut the address short there.
    try:
        root = etree.fromstring(re.sub(r"&(?!#?\w+;)", "&amp;", text).encode(), parser)
    except etree.XMLSyntaxError:
        return
    for item in root.iter("{*}url", "{*}sitemap") if root is not None else ():
        location = item.findtext("{*}loc") or ""
        if location.strip() and (address := normalized(location, url)):
            published = _DAY.match((item.findtext(".//{*}publication_date") or "").strip())
            changed = (item.findtext("{*}lastmod") or "").strip()
            is_list = str(item.tag).endswith("sitemap")
            yield Link(address, is_list, published[0] if published else "", changed)


def _feed(text: str, url: str) -> Iterator[Link]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            # A stream, since feedparser would take a string for an address or a file's name.
            feed = feedparser.parse(io.BytesIO(text.encode()), sanitize_html=False)
        except (ValueError, OverflowError, AssertionError):
            return
    for entry in feed.entries:
        if entry.get("link") and (address := normalized(entry["link"], url)):
            # Asked of the plain dictionary, or feedparser would give one date for the other.
            published, updated = dict.get(entry, "published_parsed"), dict.get(entry, "updated", "")
            yield Link(
                address, False, strftime("%Y-%m-%d", published) if published else "", updated
            )
    for link in feed.feed.get("links", ()):
        if link.get("rel") == "next" and (address := normalized(link.get("href", ""), url)):
            yield Link(address, is_list=True)
