"""Which addresses and articles a crawl wants."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from urllib.parse import unquote

from lmfpub.errors import InputError
from lmfpub.model import Article, Link
from lmfpub.text.languages import related

OUTSIDE_THE_DATES = "it is outside the dates asked for"
TOO_DEEP = "it is deeper than --depth"
_MEDIA = re.compile(
    r"\.(?:jpe?g|png|gif|webp|avif|svg|ico|css|js|mp[34]|webm|ogg|mov|pdf|zip|tgz|tar\.\w+|bz2|xz"
    r"|exe|dmg|woff2?|ttf|docx?|xlsx?|pptx?)(?:\?|$)",
    re.I,
)
_MOST_BARREN = 25


@dataclass(frozen=True)
class Scope:
    include: Sequence[str]
    exclude: Sequence[str]
    since: str
    until: str
    languages: Sequence[str]
    depth: int
    max_pages: int

    def __post_init__(self) -> None:
        if self.depth < 0 or self.max_pages < 1:
            raise InputError("--depth takes a number from 0 up, and --max-pages one from 1 up.")
        if self.since and self.until and self.since > self.until:
            raise InputError(f"--since {self.since} is after --until {self.until}.")

    @property
    def filters(self) -> str:
        """All that decides whether an article is kept once it is fetched."""
        return " ".join([self.since, self.until, *sorted(self.languages)])

    def names(self, url: str) -> bool:
        """Whether the user has asked for such addresses."""
        return _matches(url, self.include)

    def against_link(self, link: Link, depth: int) -> str:
        """Why a link is not to be followed, if there is a reason."""
        if _matches(link.url, self.exclude):
            return "it matches --exclude"
        if self.include and not link.is_list and not _matches(link.url, self.include):
            return "it does not match --include"
        if _MEDIA.search(link.url):
            return "it is no web page"
        # What was last changed before the first day was not published after it.
        too_old = re.match(r"\d{4}-\d\d-\d\d", link.changed) and link.changed[:10] < self.since
        if too_old or (link.published and not self._has(link.published, slack=1)):
            return OUTSIDE_THE_DATES
        return TOO_DEEP if depth > self.depth else ""

    def against_article(self, article: Article) -> str:
        if self.languages and not any(related(article.language, one) for one in self.languages):
            return f"it is in another language ({article.language})"
        if article.date is None:
            return "it has no date" if self.since or self.until else ""
        return "" if self._has(article.date) else OUTSIDE_THE_DATES

    def _has(self, day: str, slack: int = 0) -> bool:
        """A feed's dates are in UTC, and may be a day off the page's own."""
        number = date.fromisoformat(day).toordinal()
        first, last = (
            date.fromisoformat(one).toordinal() for one in (self.since or day, self.until or day)
        )
        return first - slack <= number <= last + slack


class Traps:
    """Notices series of pages that lead to nothing, such as the days of an endless calendar.

    A series is the addresses that differ only in their numbers and in the values of parameters.
    """

    def __init__(self) -> None:
        self._barren: Counter[str] = Counter()
        self._wordings: set[int] = set()

    def is_trap(self, url: str) -> bool:
        return self._barren[_series(url)] >= _MOST_BARREN

    def is_news(self, article: Article) -> bool:
        """Whether it says more than an earlier page did with other numbers."""
        wording = hash(re.sub(r"\d+", "", article.text))
        is_new = wording not in self._wordings
        self._wordings.add(wording)
        return is_new

    def record(self, url: str, has_article: bool, new_links: Sequence[str]) -> None:
        """A page bears fruit if it has an article, or new links to another series that may."""
        own = _series(url)
        leads_on = any(_series(one) != own and not self.is_trap(one) for one in new_links)
        self._barren[own] = 0 if has_article or leads_on else self._barren[own] + 1


def _series(url: str) -> str:
    return re.sub(r"\d+", "0", re.sub(r"=[^&]*", "=", url))


def _matches(url: str, patterns: Sequence[str]) -> bool:
    """As in robots.txt, `*` is any text and a final `$` the end. A pattern may begin anywhere."""
    return any(_occurs(pattern, one) for pattern in patterns for one in (url, unquote(url)))


def _occurs(pattern: str, text: str) -> bool:
    *parts, last = pattern.removesuffix("$").split("*")
    at = 0
    for part in parts:
        if (at := text.find(part, at)) < 0:
            return False
        at += len(part)
    return text[at:].endswith(last) if pattern.endswith("$") else last in text[at:]


def checked_day(given: str | date | None, option: str) -> str:
    """A day as YYYY-MM-DD; empty if none is given."""
    try:
        return (
            date.fromisoformat(str(given)[:10] if isinstance(given, date) else given).isoformat()
            if given
            else ""
        )
    except ValueError:
        raise InputError(f"{option} takes a day such as 2024-03-31, not {given!r}.") from None
