"""Finds the article on a page: its title, main text, date and language."""

import logging
import re
from collections.abc import Sequence
from urllib.parse import urlsplit

import trafilatura
from bs4 import BeautifulSoup, Tag

from lmfpub.crawling import dating, layout
from lmfpub.crawling.addresses import normalized
from lmfpub.crawling.identifying import identify
from lmfpub.crawling.layout import SENTENCE
from lmfpub.crawling.markup import attribute, lines_of, own_language, text_of
from lmfpub.model import Article, Text
from lmfpub.text.dates import find_day
from lmfpub.text.languages import from_code
from lmfpub.text.normalizing import writable

# They log what they cannot make sense of, and Python would print that.
for _library in ("trafilatura", "htmldate", "courlan", "protego"):
    logging.getLogger(_library).addHandler(logging.NullHandler())

# Below so many characters, trafilatura gives up and takes all the text there is.
_TOO_SHORT_FOR_TRAFILATURA = 500
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


class NoArticleError(Exception):
    """The message says what the page is instead."""


def extract(
    page: str,
    soup: BeautifulSoup,
    key: str,
    url: str | None,
    *,
    served_in: str | None = None,
    expected: Sequence[str] = (),
) -> Article:
    """`soup` is the page's tree, and loses its navigation."""
    if layout.is_too_deep(soup):
        raise NoArticleError("it is too large for an article")
    alternates = tuple(_alternates(soup, url or ""))
    declared = _declared_language(soup) or from_code(served_in or "")
    if 20 * (page.count("\ufffd") + len(_CONTROL.findall(page))) > len(page):
        raise NoArticleError("it is no text that can be decoded")
    day = dating.stated_day(soup)
    headline, title = layout.find_headline(soup)
    main = layout.find_main(soup, headline)
    # An article's own header or footer may have its date, but those of a site have today's.
    day = day or (dating.shown_day(main, title) if main.name == "article" else None)
    layout.clear_furniture(main, headline)
    teasers = layout.clear_teasers(main, headline)
    has_little_else = main.name != "article" and layout.size(text_of(main)) < min(
        teasers, 3 * SENTENCE
    )
    if has_little_else or layout.is_listing(main):
        raise NoArticleError("it lists other pages")
    day = day or dating.shown_day(main, title) or find_day(urlsplit(url or "").path)
    text = "\n".join(line for line in _paragraphs(main) if line != title and not _is_a_date(line))
    if layout.size(text) < SENTENCE:
        raise NoArticleError("it has too little text")
    language = identify(text, declared, expected)
    if language is None:
        raise NoArticleError("its text is in no language")
    return Article(key, language, title, text, day, url, alternates)


def stated_address(soup: BeautifulSoup) -> str | None:
    """Where a saved page says that it is from."""
    tag = soup.select_one('link[rel~=canonical i][href], meta[property="og:url"][content]')
    return normalized(attribute(tag, "href") or attribute(tag, "content")) if tag else None


def _alternates(soup: BeautifulSoup, url: str) -> list[Text]:
    links = (
        (normalized(attribute(tag, "href"), url), from_code(attribute(tag, "hreflang")))
        for tag in soup.select(":is(link, a)[hreflang][href]")
    )
    return [
        Text(to, language) for to, language in dict.fromkeys(links) if to and language and to != url
    ]


def _declared_language(soup: BeautifulSoup) -> str | None:
    found = [
        own_language(tag)
        for name in ("article", "main", "body", "html")
        for tag in soup.find_all(name, limit=1)
    ]
    metas = soup.select('meta[http-equiv="content-language" i], meta[property="og:locale"]')
    return next(
        filter(None, [*found, *(from_code(attribute(one, "content")) for one in metas)]), None
    )


def _paragraphs(main: Tag) -> list[str]:
    for about in main.select(".byline, .author, .entry-meta, .post-meta"):
        if layout.size(text_of(about)) < 2 * SENTENCE:
            about.extract()
    part = layout.densest(main)
    # trafilatura would take a table that lays out the page for one of data.
    if part.name != "td":
        page = str(main) if main.name in ("body", "[document]") else f"<body>{main}</body>"
        text = trafilatura.extract(
            f"<html>{page}</html>", include_comments=False, deduplicate=False
        )
        if text and len(text) >= _TOO_SHORT_FOR_TRAFILATURA:
            return [line for piece in text.split("\n") if (line := writable(piece))]
    links = {text_of(link) for link in part.select("a[href]")}
    return [line for line in lines_of(part) if line not in links]


def _is_a_date(line: str) -> bool:
    return layout.size(line) < SENTENCE * 0.6 and line[-1] not in ".。" and bool(find_day(line))
