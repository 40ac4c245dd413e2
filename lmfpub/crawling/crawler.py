"""Walks sites breadth first.

Each page is stored with its links as soon as it is read. So a crawl that is begun again walks the
same way, but asks the server only where it has to.
"""

import io
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from msgspec.structs import replace

from lmfpub.crawling import pages
from lmfpub.crawling.addresses import host
from lmfpub.crawling.fetching import Fetcher, RefusedError
from lmfpub.crawling.scope import Scope, Traps
from lmfpub.crawling.transfer import FetchError, Reply
from lmfpub.model import Article, Link, Stored, Visit
from lmfpub.progress import Progress

DUPLICATE = "it has the text of another page"
BEYOND_THE_LIMIT = "it is beyond --max-pages"


class Memory(Protocol):
    """Where a crawl keeps what it finds."""

    def recall(self, url: str) -> Visit | None: ...

    def keep(self, url: str, visit: Visit, article: Article | None) -> Stored | None:
        """Store both at once, and say what became of the article."""


class _Stop(NamedTuple):
    link: Link
    depth: int
    redirects: tuple[str, ...] = ()
    """The addresses that sent us here."""
    within: tuple[str, ...] = ("",)
    """For a sitemap: the folders whose pages are wanted of it."""


class Crawler:
    def __init__(
        self, fetcher: Fetcher, memory: Memory, scope: Scope, number: int, refresh: bool
    ) -> None:
        """`number` tells this crawl from earlier ones. `refresh` fetches all pages again."""
        self._fetcher, self._memory, self._scope = fetcher, memory, scope
        self._number, self._refresh = number, refresh
        self._waiting: dict[str, deque[_Stop]] = defaultdict(deque)
        self._old_articles: list[_Stop] = []
        self._links: dict[str, Link] = {}
        """Those that have been waiting, with all that feeds and sitemaps say of them."""
        self._traps, self._new_pages = Traps(), 0
        self.skipped: dict[str, str] = {}
        """The reason for each address that gave no article."""
        self.failures: dict[str, str] = {}
        """For each start page that could not be fetched, the reason."""
        self.counts: Counter[str] = Counter()
        """Of pages `fetched`, and of articles `added`, `changed` and `unchanged`."""

    def run(self, starts: Sequence[str], progress: Progress) -> None:
        progress.start("Crawling")
        for url in starts:
            self._add(_Stop(Link(url), 0))
        folders = tuple(one for one in starts if one.endswith("/"))
        for url in folders:
            self._follow(
                [Link(one, is_list=True) for one in self._fetcher.sitemaps(url)], 1, folders
            )
        while self._waiting or self._old_articles:
            if self._waiting:
                name = min(self._waiting, key=self._fetcher.ready_at)
                stop = self._waiting[name].popleft()
                if not self._waiting[name]:
                    del self._waiting[name]
                self._visit(stop, last=False)
            else:
                self._visit(self._old_articles.pop(), last=True)
            if (done := self.counts["fetched"]) and done % 10 == 0:
                progress.start(f"Crawling: {done:,} pages, {self.counts['added']:,} articles")

    def _add(self, stop: _Stop) -> None:
        self._links[stop.link.url] = stop.link
        self.skipped.pop(stop.link.url, None)
        queue = self._waiting[host(stop.link.url)]
        # Feeds and sitemaps come first, for what they say of the pages.
        (queue.appendleft if stop.redirects or stop.link.is_list else queue.append)(stop)

    def _follow(
        self, links: Sequence[Link], depth: int, within: tuple[str, ...] = ("",)
    ) -> list[str]:
        """Returns the addresses that are new to this crawl."""
        added = []
        for link in links:
            if known := self._links.get(link.url):
                dates = link.published or known.published, link.changed or known.changed
                self._links[link.url] = Link(link.url, known.is_list, *dates)
            elif host(link.url) not in self._fetcher.hosts:
                self.skipped[link.url] = "it is on another host"
            elif reason := self._scope.against_link(link, depth):
                self.skipped[link.url] = reason
            else:
                self._add(_Stop(link, depth, within=within))
                added.append(link.url)
        return added

    def _visit(self, stop: _Stop, *, last: bool) -> None:
        link = self._links[stop.link.url]
        old = self._memory.recall(link.url)
        if old and old.filters not in ("", self._scope.filters):
            old = None
        if old and not self._is_due(old, link, stop.depth):
            self._replay(old, stop)
        elif old and old.has_article and not last and stop.depth:
            # By the end, a sitemap may have said that it has not changed.
            self._old_articles.append(stop)
            self._follow(old.links, stop.depth + 1)
        elif not old and self._is_trap(link, stop.depth):
            self.skipped[link.url] = (
                "its series of pages has led to no article (--include overrules that)"
            )
        elif old is None and self._new_pages >= self._scope.max_pages:
            self.skipped[link.url] = BEYOND_THE_LIMIT
        else:
            self._new_pages += old is None
            try:
                self._fetch(stop, link, None if self._refresh else old)
            except FetchError as error:
                self._new_pages -= old is None and isinstance(error, RefusedError)
                self._failed(stop, old, error)

    def _is_trap(self, link: Link, depth: int) -> bool:
        """What a start page, a feed or a sitemap lists is never one."""
        is_vouched_for = depth <= 1 or link.published or link.changed or self._scope.names(link.url)
        return not is_vouched_for and self._traps.is_trap(link.url)

    def _is_due(self, old: Visit, link: Link, depth: int) -> bool:
        """Whether to ask again for a page that is known."""
        if old.crawl == self._number:
            return False
        if self._refresh or not depth or old.is_hub:
            return True
        if link.changed and old.changed:
            return link.changed != old.changed
        return bool(old.etag or old.modified) and old.has_article

    def _replay(self, old: Visit, stop: _Stop) -> None:
        if old.redirect:
            self._redirect(stop, old.redirect)
            return
        if old.outcome:
            self.skipped[stop.link.url] = old.outcome
        else:
            self.counts["unchanged"] += 1
        self._go_on(stop, old)

    def _fetch(self, stop: _Stop, link: Link, old: Visit | None) -> None:
        body, url = io.BytesIO(), link.url
        conditions = {"If-None-Match": old.etag, "If-Modified-Since": old.modified} if old else {}
        reply = self._fetcher.ask(
            url, pages.limit, body, {k: v for k, v in conditions.items() if v}
        )
        if reply.status == 304 and old:
            self._memory.keep(url, replace(old, crawl=self._number, changed=link.changed), None)
            self._replay(old, stop)
        elif target := self._fetcher.redirect(reply, stop.redirects):
            is_hub = reply.status not in (301, 308)
            self._memory.keep(url, Visit(self._number, is_hub=is_hub, redirect=target), None)
            self._redirect(stop, target)
        else:
            self.counts["fetched"] += 1
            self._read(stop, link, reply, body.getvalue())

    def _redirect(self, stop: _Stop, target: str) -> None:
        link, url = replace(self._links[stop.link.url], url=target), stop.link.url
        if target in stop.redirects:
            self.skipped[url] = "it redirects without end"
        elif host(target) not in self._fetcher.hosts:
            self.skipped[url] = "it redirects to another host"
        elif target in self._links:
            self.skipped[url] = "it redirects to a page that is known"
        elif stop.depth and (reason := self._scope.against_link(link, stop.depth)):
            self.skipped[target] = reason
        else:
            self._add(_Stop(link, stop.depth, (*stop.redirects, url), stop.within))

    def _read(self, stop: _Stop, link: Link, reply: Reply, body: bytes) -> None:
        try:
            found, article, outcome = pages.read_page(reply, body, self._scope.languages)
        except (FetchError, MemoryError):
            raise
        except Exception as error:
            # Three parsers meet whatever the web holds, and one page must not end the crawl.
            raise FetchError(f"it cannot be parsed ({type(error).__name__})") from error
        if article and not article.date and link.published:
            article = replace(article, date=link.published)
        unwanted = self._scope.against_article(article) if article else ""
        visit = Visit(
            self._number,
            unwanted or outcome,
            has_article=article is not None,
            is_hub=article is None,
            etag=reply.headers.get("ETag", ""),
            modified=reply.headers.get("Last-Modified", ""),
            changed=link.changed,
            filters=self._scope.filters if unwanted else "",
            links=tuple(found),
        )
        stored = self._memory.keep(link.url, visit, None if unwanted else article)
        if stored == "duplicate":
            visit = replace(visit, outcome=DUPLICATE, has_article=False)
            self._memory.keep(link.url, visit, None)
        if visit.outcome:
            self.skipped[link.url] = visit.outcome
        elif stored:
            self.counts[stored] += 1
        self._go_on(stop, visit, is_stale=bool(article and not self._traps.is_news(article)))

    def _go_on(self, stop: _Stop, visit: Visit, *, is_stale: bool = False) -> None:
        # The parts of a sitemap are as near as their index.
        parts = [one for one in visit.links if one.is_list and visit.outcome == pages.IS_A_LIST]
        added = self._follow(parts, max(stop.depth, 1), stop.within)
        folders = tuple(one.partition("://")[2] for one in stop.within)
        wanted = [one for one in visit.links if one.url.partition("://")[2].startswith(folders)]
        added += self._follow(wanted, stop.depth + 1)
        self._traps.record(stop.link.url, visit.has_article and not is_stale, added)

    def _failed(self, stop: _Stop, old: Visit | None, error: FetchError) -> None:
        """What an earlier crawl found there is kept, and its links still lead on."""
        self.skipped[stop.link.url] = str(error)
        if not stop.depth:
            self.failures[(*stop.redirects, stop.link.url)[0]] = str(error)
        if old:
            self._follow(old.links, stop.depth + 1)
        elif stop.depth and not error.passing:
            # A page that is missing may appear; one that is too large will not shrink.
            is_hub = str(error).startswith("the server answered")
            self._memory.keep(stop.link.url, Visit(self._number, str(error), is_hub=is_hub), None)
