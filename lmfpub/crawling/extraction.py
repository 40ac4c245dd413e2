"""Finds the article on a page: its title, main text, date and language."""

import logging
import re
from collections.abc import Sequence
from unicodedata import east_asian_width

import htmldate
import trafilatura
from bs4 import BeautifulSoup, Tag

from lmfpub.crawling.addresses import normalized
from lmfpub.crawling.identifying import identify
from lmfpub.crawling.markup import attribute, lines_of, own_language, text_of, without_declaration
from lmfpub.model import Article, Text
from lmfpub.text.languages import from_code
from lmfpub.text.normalizing import writable

# They log what they cannot make sense of, and Python would print that.
for _library in ("trafilatura", "htmldate", "courlan", "protego"):
    logging.getLogger(_library).addHandler(logging.NullHandler())

# In Latin letters; a Chinese character counts as two and a half. About a sentence.
_SHORTEST = 80
_AROUND = "nav, aside, footer, body > header, [role=navigation], [role=banner], [role=contentinfo]"
_HEADLINES = "h1 a[href], h2 a[href], h3 a[href], h4 a[href], a[href] > :is(h2, h3, h4)"
_FEWEST_TEASERS = 3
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
    alternates = tuple(_alternates(soup, url or ""))
    declared = _declared_language(soup) or from_code(served_in or "")
    for around in soup.select(_AROUND):
        around.extract()
    main = _main(soup)
    title = _title(soup, main)
    if _is_listing(main):
        raise NoArticleError("it lists other pages")
    paragraphs = [one for one in _paragraphs(soup, main) if one != title]
    text = "\n".join(paragraphs)
    if _size(text) < _SHORTEST:
        raise NoArticleError("it has too little text")
    if 20 * page.count("\ufffd") + 20 * len(_CONTROL.findall(page)) > len(page):
        raise NoArticleError("it is no text that can be decoded")
    language = identify(text, declared, expected)
    if language is None:
        raise NoArticleError("its text is in no language")
    day = htmldate.find_date(
        without_declaration(page),
        extensive_search=False,
        original_date=True,
        url=url,
        max_date="2200-01-01",
    )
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


def _main(soup: BeautifulSoup) -> Tag:
    for selector in ("article", "main, [role=main]", "body"):
        if len(found := soup.select(selector, limit=2)) == 1 and text_of(found[0]):
            return found[0]
    return soup


def _title(soup: BeautifulSoup, main: Tag) -> str:
    """The heading that the page's title repeats. That title often has the site's name too."""
    meta = soup.select_one('meta[property="og:title"]')
    stated = writable(attribute(meta, "content") if meta else "") or (
        text_of(soup.title) if soup.title else ""
    )
    headings = [text for one in soup.select("h1, h2, h3", limit=20) if (text := text_of(one))]
    repeated = [one for one in headings if one in stated]
    own = [text for one in main.select("h1", limit=1) if (text := text_of(one))]
    bare = max(re.split(r" [|–—-] |\s*[|｜]\s*", stated), key=_size)
    if own and (main.name == "article" or not bare):
        return own[0]
    return max([*repeated, bare], key=_size) if repeated or not own else own[0]


def _is_listing(main: Tag) -> bool:
    """Whether most of the text is links, or teasers under headlines that are links."""
    if 2 * _unlinked(main) < len(text_of(main)) - _SHORTEST / 4:
        prose = (len(text_of(one)) for one in main.select("p") if not one.select_one("a[href]"))
        if sum(prose) < 3 * _SHORTEST:
            return True
    headings = [
        link.find_parent(re.compile(r"^h\d$")) or link.parent
        for link in main.select(_HEADLINES)
        if not attribute(link, "href").startswith("#")
    ]
    teasers = {id(one.parent): one.parent for one in headings if one and one.parent}
    is_most = 2 * sum(map(_unlinked, teasers.values())) > _unlinked(main)
    return len(headings) >= _FEWEST_TEASERS and is_most


def _unlinked(tag: Tag) -> int:
    """How many of its characters are in no link."""
    return len(text_of(tag)) - sum(len(text_of(link)) for link in tag.select("a[href]"))


def _paragraphs(soup: BeautifulSoup, main: Tag) -> list[str]:
    for reading in soup.select("rt, rp"):
        reading.extract()
    text = (
        trafilatura.extract(
            str(soup), include_comments=False, include_tables=True, deduplicate=False
        )
        or ""
    )
    found = [line for piece in text.split("\n") if (line := writable(piece))]
    # On a short page trafilatura gives up, and takes all the text there is.
    if _size(text) < 4 * _SHORTEST and (
        own := [line for one in main.select("p") for line in lines_of(one)]
    ):
        return [line for line in own if line in " ".join(found)] or own
    return found


def _size(text: str) -> float:
    return len(text) + 1.5 * sum(east_asian_width(sign) == "W" for sign in text[:1000])
