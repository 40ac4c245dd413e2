"""The day on which a page was published. Pages also show today's date, and those of others."""

import re

import htmldate
from bs4 import BeautifulSoup, Tag

from lmfpub.crawling.markup import attribute, lines_of
from lmfpub.text.dates import find_day

_LONGEST_LINE, _FIRST_LINES, _LAST_LINES = 80, 8, 3
_DAY_AND_YEAR = re.compile(r"(?<!\d)\d\d?\b\D{3,20}(?:19|20)\d\d(?!\d)")


def stated_day(soup: BeautifulSoup) -> str | None:
    """As the page's metadata have it."""
    tags = soup.select('meta, script[type="application/ld+json"]')
    return _found(f"<head>{''.join(map(str, tags))}</head><body><p>-</p></body>", widely=False)


def shown_day(main: Tag, title: str) -> str | None:
    """In a `time` element of the article, or on a short line at its beginning or its end."""
    times = main.select("time[datetime], [itemprop=datePublished]")
    times.sort(
        key=lambda one: (
            "publ" not in f"{attribute(one, 'class')} {attribute(one, 'itemprop')}".lower()
        )
    )
    stated = [attribute(one, "datetime") or attribute(one, "content") for one in times]
    lines = lines_of(main)
    start = lines.index(title) if title in lines else 0
    near = [*lines[start:][:_FIRST_LINES], *lines[max(start - 2, 0) : start], *lines[-_LAST_LINES:]]
    near = [
        line for line in near if len(line) <= _LONGEST_LINE and line != title and line[-1] != "。"
    ]
    if day := next(filter(None, map(find_day, [*stated, *near])), None):
        return day
    # The names of months in other languages.
    dated = (found[0] for line in near if (found := _DAY_AND_YEAR.search(line)))
    days = (
        _found(f'<body><p class="date">{re.sub("[<&]", " ", one)}</p></body>', widely=True)
        for one in dated
    )
    return next(filter(None, days), None)


def _found(markup: str, *, widely: bool) -> str | None:
    page = f"<html>{markup}</html>"
    return htmldate.find_date(
        page, extensive_search=widely, original_date=True, max_date="2200-01-01"
    )
