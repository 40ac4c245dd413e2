"""Makes sense of what a server sent: a page with an article, a page of links, a feed, a sitemap."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lmfpub.crawling import links, markup
from lmfpub.crawling.charsets import decode_page
from lmfpub.crawling.extraction import NoArticleError, extract
from lmfpub.crawling.transfer import FetchError, Reply
from lmfpub.model import Article, Link
from lmfpub.text.markup import looks_like_html

IS_A_LIST = "it is a feed or a sitemap"
_NO_PAGE = "it is no web page"
_MAY_BE_A_LIST = re.compile(r"xml|rss|atom|gzip|text/plain|octet-stream|^$")


class Page(NamedTuple):
    links: Sequence[Link] = ()
    article: Article | None = None
    instead: str = ""
    """Why it has no article."""


def limit(reply: Reply) -> int:
    """The most bytes to take. Pictures and the like are not even downloaded."""
    if "html" in reply.media_type:
        return markup.MAX_PAGE
    if _MAY_BE_A_LIST.search(reply.media_type):
        return links.MAX_SITEMAP
    raise FetchError(_NO_PAGE)


def read_page(reply: Reply, body: bytes, languages: Sequence[str]) -> Page:
    """Goes by the content, since feeds are served as HTML and pages as plain text."""
    text = decode_page(links.unpacked(body), reply.charset, languages)
    if (listed := links.list_links(text, reply.url)) is not None:
        return Page(
            listed,
            None,
            IS_A_LIST if listed else "it is a feed or a sitemap with no entry that can be read",
        )
    if not ("html" in reply.media_type or looks_like_html(text)):
        return Page(instead=_NO_PAGE)
    if len(text) > markup.MAX_PAGE or text.count("<") > markup.MOST_TAGS:
        return Page(instead="it is too large for an article")
    soup = markup.parse(text)
    rules = links.robot_rules(soup, reply.headers.get("X-Robots-Tag", ""))
    found = () if "nofollow" in rules else tuple(dict.fromkeys(links.page_links(soup, reply.url)))
    if "noindex" in rules:
        return Page(found, None, "it asks not to be indexed")
    try:
        served_in = reply.headers.get("Content-Language")
        return Page(
            found,
            extract(text, soup, reply.url, reply.url, served_in=served_in, expected=languages),
        )
    except NoArticleError as error:
        return Page(found, None, str(error))
