"""Fetches politely: by robots.txt (RFC 9309), at each host's pace, and only from given hosts."""

import io
import time
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from email.utils import mktime_tz, parsedate_tz
from http import HTTPStatus
from math import isfinite
from typing import IO, Self

from protego import Protego

from lmfpub.crawling.addresses import host, normalized, origin
from lmfpub.crawling.transfer import AGENT, Client, FetchError, Limit, Reply
from lmfpub.errors import InputError

LONGEST_WAIT = 300.0
"""A host that asks for a longer pause, in seconds, is left for a later crawl."""

_RETRIES, _FIRST_BACK_OFF, _MOST_REDIRECTS = 3, 0.25, 10
_WORTH_RETRYING = {408, 429, 500, 502, 503, 504}
_REDIRECTS = {301, 302, 303, 307, 308}
# So many addresses in a row that fail after all retries mean that the host is down.
_MOST_FAILURES = 10
# RFC 9309: at least 500 KiB are to be read, and the rules hold for a day.
_ROBOTS_READ, _ROBOTS_LIFE = 512 << 10, 24 * 3600


class RefusedError(FetchError):
    """An address was not asked for."""


@dataclass
class _Host:
    delay: float
    last_asked: float = float("-inf")
    not_before: float = float("-inf")
    failures: int = 0
    closed: str = ""
    """Why nothing more is asked of it."""

    @property
    def ready_at(self) -> float:
        return max(self.last_asked + self.delay, self.not_before)


class Fetcher:
    def __init__(
        self, hosts: Collection[str], delay: float, timeout: float, contact: str | None = None
    ) -> None:
        if not 0 <= delay <= LONGEST_WAIT:
            raise InputError(f"--delay takes a number of seconds from 0 to {LONGEST_WAIT:g}.")
        if not 0 < timeout <= 3600:
            raise InputError("--timeout takes a number of seconds above 0, and up to 3600.")
        if contact and not (contact.isascii() and contact.isprintable()):
            raise InputError("--contact takes an e-mail or web address in plain ASCII.")
        self.hosts, self._client = hosts, Client(timeout, contact)
        self._state: dict[str, _Host] = defaultdict(lambda: _Host(delay))
        self._robots: dict[str, tuple[float, Protego | str]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._client.close()

    def ready_at(self, name: str) -> float:
        """When the host may next be asked, by the monotonic clock."""
        return self._state[name].ready_at

    def sitemaps(self, url: str) -> list[str]:
        """Those that the robots.txt for this address names."""
        rules = self._rules(url)
        links = () if isinstance(rules, str) else rules.sitemaps
        return [found for link in links if (found := normalized(link, url))]

    def ask(
        self, url: str, limit: Limit, into: IO[bytes], headers: Mapping[str, str] | None = None
    ) -> Reply:
        """A success, "not modified" or a redirect. Anything else is a `FetchError`."""
        rules = self._rules(url)
        if isinstance(rules, str):
            raise RefusedError(rules, passing=True)
        if not rules.can_fetch(url, AGENT):
            raise RefusedError("robots.txt forbids it", passing=True)
        return self._patiently(url, limit, into, headers or {})

    def get(self, url: str, limit: Limit, into: IO[bytes]) -> Reply:
        """Like `ask`, to the end of any redirects."""
        return self._followed(url, lambda address: self.ask(address, limit, into))

    def redirect(self, reply: Reply, earlier: Collection[str]) -> str | None:
        """Where a reply sends us, if it does. `earlier` has the addresses that led to it."""
        if reply.status not in _REDIRECTS:
            return None
        location = reply.headers.get("Location", "")
        with suppress(UnicodeError):
            location = location.encode("latin-1").decode()
        target = normalized(location, reply.url)
        if target is None or not location:
            raise FetchError("it redirects to no http or https address")
        if host(target) not in self.hosts:
            raise FetchError(
                f"it redirects to another host (to allow that, add --host {host(target)})",
                passing=True,
            )
        if target == reply.url or target in earlier or len(earlier) >= _MOST_REDIRECTS:
            raise FetchError("it redirects without end", passing=True)
        return target

    def _followed(self, url: str, ask: Callable[[str], Reply]) -> Reply:
        earlier: list[str] = []
        while target := self.redirect(reply := ask(url), earlier):
            earlier.append(url)
            url = target
        return reply

    def _rules(self, url: str) -> Protego | str:
        """The rules for an address, or why they cannot be known. Then nothing may be fetched."""
        if host(url) not in self.hosts:
            return "it is on another host"
        site = origin(url)
        if site not in self._robots or time.monotonic() > self._robots[site][0] + _ROBOTS_LIFE:
            self._robots[site] = time.monotonic(), self._read_rules(site)
        return self._robots[site][1]

    def _read_rules(self, site: str) -> Protego | str:
        body, state = io.BytesIO(), self._state[host(site)]
        try:
            self._followed(
                f"{site}/robots.txt", lambda url: self._patiently(url, lambda _: 16 << 20, body, {})
            )
        except FetchError as error:
            # A missing file allows everything. One that cannot be reached allows nothing.
            if error.passing and "without end" not in str(error):
                return f"robots.txt cannot be read, since {error}"
        rules = Protego.parse(body.getvalue()[:_ROBOTS_READ].decode("utf-8-sig", "replace"))
        asked = rules.crawl_delay(AGENT) or 0
        if isfinite(asked) and asked > LONGEST_WAIT:
            return f"robots.txt asks for {asked:g} s between requests, which is too long to wait"
        state.delay = max(state.delay, asked if isfinite(asked) else 0)
        return rules

    def _patiently(
        self, url: str, limit: Limit, into: IO[bytes], headers: Mapping[str, str]
    ) -> Reply:
        state, attempt = self._state[host(url)], 0
        while not state.closed:
            try:
                reply = self._once(url, limit, into, headers)
            except FetchError as error:
                if attempt >= error.retries or state.closed:
                    state.failures = state.failures + 1 if error.retries else 0
                    if state.failures >= _MOST_FAILURES:
                        state.closed = "the host failed again and again, and was left for later"
                    raise
                pause = max(state.delay, _FIRST_BACK_OFF) * 2**attempt
                state.not_before = max(
                    state.not_before, time.monotonic() + min(pause, LONGEST_WAIT)
                )
                attempt += 1
            else:
                state.failures = 0
                return reply
        raise RefusedError(state.closed, passing=True)

    def _once(self, url: str, limit: Limit, into: IO[bytes], headers: Mapping[str, str]) -> Reply:
        state = self._state[host(url)]
        time.sleep(max(state.ready_at - time.monotonic(), 0))
        into.seek(0)
        into.truncate()
        try:
            reply = self._client.get(url, headers, limit, into)
        finally:
            state.last_asked = time.monotonic()
        if reply.status in (200, 203, *_REDIRECTS) or (reply.status == 304 and headers):
            return reply
        wait = (
            _seconds(reply.headers.get("Retry-After", "")) if reply.status in _WORTH_RETRYING else 0
        )
        if wait > LONGEST_WAIT:
            state.closed = f"the host asked for a pause of {wait:,.0f} s, and was left for later"
        else:
            state.not_before = time.monotonic() + wait
        phrase = {status.value: f" {status.phrase}" for status in HTTPStatus}.get(reply.status, "")
        raise FetchError(
            state.closed or f"the server answered {reply.status}{phrase}",
            retries=_RETRIES * (reply.status in _WORTH_RETRYING),
            passing=reply.status >= 500,
        )


def _seconds(retry_after: str) -> float:
    """The header holds seconds or a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_tz(retry_after)
        return max(mktime_tz(moment) - time.time(), 0) if moment else 0
    except (ValueError, OverflowError):
        return 0
