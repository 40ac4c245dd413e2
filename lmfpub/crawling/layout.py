"""Tells a page's own article from what stands around it."""

import re
from collections import defaultdict
from unicodedata import east_asian_width

from bs4 import BeautifulSoup, Tag

from lmfpub.crawling.markup import attribute, lines_of, text_of
from lmfpub.text.normalizing import writable

SENTENCE = 80
"""About the size of one."""

_LANDMARKS = (
    "nav, aside, footer, header:not(article header):not(:has(h2, h3)), rt, rp, "
    "[role=navigation], [role=banner], [role=contentinfo]"
)
_FURNITURE = re.compile(
    r"(?i)(?<![a-z])(?:comments?|share|sharedaddy|sharing|social|related|cookies?|sidebar|masthead"
    r"|breadcrumbs?|newsletter|footer|menu|advert\w*|popular|pagination)(?![a-z])"
)
_TITLE_BREAK = re.compile(r" [|–—·:-]+ |\s*[|｜]\s*")
_MOST_DEPTH = 1_000_000
_LONGEST_TEASER = 8 * SENTENCE


def size(text: str) -> float:
    """In Latin letters. A Chinese character says as much as two and a half."""
    return len(text) + 1.5 * sum(east_asian_width(sign) == "W" for sign in text[:1000])


def is_too_deep(soup: BeautifulSoup) -> bool:
    """The work here grows with the depths of all elements. Real pages stay far below this."""
    depths = {id(soup): 0}
    for tag in soup.find_all(True):
        depths[id(tag)] = depths[id(tag.parent)] + 1
    return sum(depths.values()) > _MOST_DEPTH


def find_headline(soup: BeautifulSoup) -> tuple[Tag | None, str]:
    """The heading that the page's title repeats, and its text. A site's name comes before that."""
    meta = soup.select_one('meta[property="og:title"]')
    stated = writable(attribute(meta, "content") if meta else "")
    stated = stated or (text_of(soup.title) if soup.title else "")
    parts = _TITLE_BREAK.split(stated)

    def merit(heading: Tag) -> tuple[bool, ...]:
        text, link = text_of(heading), heading.select_one("a[href]")
        is_repeated = text in parts or (text in stated and 2 * len(text) > len(stated))
        is_outside = heading.find_parent(("nav", "aside", "footer")) is not None
        is_inside = heading.find_parent(("article", "main")) is not None
        return not is_outside, is_repeated or heading.name == "h1", is_inside, not link, is_repeated

    headings = [one for one in soup.select("h1, h2, h3", limit=50) if text_of(one)]
    best = max(reversed(headings), key=merit, default=None)
    if best is not None and all(merit(best)[:2]):
        return best, text_of(best)
    return None, max(parts, key=size)


def find_main(soup: BeautifulSoup, headline: Tag | None) -> Tag:
    if headline and (own := headline.find_parent("article")) and size(text_of(own)) > 2 * SENTENCE:
        return own
    for selector in ("main, [role=main]", "body"):
        if len(found := soup.select(selector, limit=2)) == 1 and text_of(found[0]):
            return found[0]
    return soup


def clear_furniture(main: Tag, headline: Tag | None) -> None:
    """Remove navigation, comments and the like, but nothing that holds the headline."""
    kept = {id(one) for one in headline.parents} if headline else set()
    whole = len(text_of(main))
    for tag in main.select(f"{_LANDMARKS}, [class], [id]"):
        is_landmark = tag.css.match(_LANDMARKS)
        if id(tag) in kept or tag is headline:
            continue
        names = f"{attribute(tag, 'class')} {attribute(tag, 'id')}"
        # A wrapper of the text may be called "content has-sidebar".
        if is_landmark or (_FURNITURE.search(names) and not _holds_the_text(tag, names, whole)):
            tag.extract()


def _holds_the_text(tag: Tag, names: str, whole: int) -> bool:
    is_apart = re.search("(?i)comment|related|cookie", names) and not re.search(
        r"(?i)\b(?:has|with|no)-", names
    )
    return not is_apart and 2 * unlinked(tag) > whole


def clear_teasers(main: Tag, headline: Tag | None) -> int:
    """Remove the series of short blocks that each lead to another page. Returns their size."""
    kept = {id(one) for one in headline.parents} if headline else set()
    series: dict[tuple[int, str, str], list[Tag]] = defaultdict(list)
    for block in main.select(":is(article, div, li, section):has(a[href])"):
        if id(block) not in kept and block.parent:
            series[
                id(block.parent), block.name, attribute(block, "class").partition(" ")[0]
            ].append(block)
    before = size(text_of(main))
    for blocks in series.values():
        teasers = [one for one in blocks if _is_teaser(one)] if len(blocks) > 1 else []
        for teaser in teasers if len(teasers) > 1 else ():
            teaser.extract()
    return int(before - size(text_of(main)))


def _is_teaser(block: Tag) -> bool:
    lines = lines_of(block)
    links = [text_of(one) for one in block.select('a[href]:not([href^="#"])')]
    is_titled = any(one in lines for one in links) or (links and block.find(("h2", "h3", "h4")))
    return bool(is_titled) and size(" ".join(lines)) < _LONGEST_TEASER


def is_listing(main: Tag) -> bool:
    """Whether most of what is left is links, or stands under headings that are links."""
    if main.name != "article" and len(main.select(':is(h2, h3, h4) a[href]:not([href^="#"])')) > 2:
        return unlinked(main) < _LONGEST_TEASER * len(main.select("h2, h3, h4"))
    own = unlinked(main)
    return own < 3 * SENTENCE and 2 * own < len(text_of(main)) - SENTENCE / 4


def unlinked(tag: Tag) -> int:
    """How many of its characters are in no link."""
    return len(text_of(tag)) - sum(len(text_of(link)) for link in tag.select("a[href]"))


def densest(main: Tag) -> Tag:
    """The smallest part, other than a paragraph, that has most of the text."""
    while True:
        parts = main.find_all(
            ("div", "section", "article", "form", "table", "tbody", "tr", "td"), recursive=False
        )
        best = max(parts, key=unlinked, default=None)
        if best is None or unlinked(best) < 0.7 * unlinked(main):
            return main
        main = best
