"""robots.txt, pauses, retries, and the limits that keep a crawl from being held up."""

import time
from email.utils import formatdate
from itertools import pairwise

import pytest

import lmfpub
from lmfpub.crawling.addresses import normalized
from tests.crawling.sites import (
    HTML,
    bomb,
    dripping,
    english,
    failing,
    huge,
    listing,
    redirect,
    stalled,
)
from tests.crawling.support import crawl, kept, reasons


@pytest.fixture(autouse=True)
def two_articles(site):
    site.routes |= {
        "/": listing(["/a/1", "/b/2.html"]),
        "/a/1": english(1),
        "/b/2.html": english(2),
    }


def gaps(site, path=None):
    times = [one.time for one in site.requests if path in (None, one.path)]
    return [later - earlier for earlier, later in pairwise(times)]


@pytest.mark.parametrize(
    ("rules", "allowed"),
    [
        ("", "/a/1 /b/2.html"),
        ("User-agent: *\nDisallow: /a", "/b/2.html"),
        ("User-agent: *\nDisallow: /*.html$", "/a/1"),
        ("\ufeffUser-agent: *\r\nDisallow: /%61/", "/b/2.html"),
        ("User-agent: *\nDisallow: /a\nDisallow: /b\nAllow: /b/2", "/b/2.html"),
        ("User-agent: *\nDisallow: /\n\nUser-agent: LMFPUB\nDisallow: /b", "/a/1"),
        ("User-agent: other\nDisallow: /", "/a/1 /b/2.html"),
        ("User-agent: pub\nDisallow: /", "/a/1 /b/2.html"),
    ],
)
def test_robots_txt_is_obeyed(site, rules, allowed):
    site.routes["/robots.txt"] = rules, "text/plain"
    crawl(site)
    assert set(site.paths()) == {"/robots.txt", "/", "/en/", "/ja/", *allowed.split()}


@pytest.mark.parametrize("status", [401, 403, 404, 410])
def test_a_missing_robots_txt_allows_everything(site, status):
    site.routes["/robots.txt"] = "User-agent: *\nDisallow: /", "text/plain", status
    assert crawl(site).added == 2


def test_a_robots_txt_that_fails_allows_nothing(site):
    site.routes["/robots.txt"] = "Oops", HTML, 500
    with pytest.raises(lmfpub.InputError, match=r"robots\.txt cannot be read, since .* 500"):
        crawl(site)
    assert set(site.paths()) == {"/robots.txt"}
    assert lmfpub.collections() == []


def test_robots_txt_is_followed_through_a_redirect_and_holds_for_redirects(site):
    site.routes |= {
        "/robots.txt": redirect("/rules"),
        "/rules": ("User-agent: *\nDisallow: /secret", "text/plain"),
        "/a/1": redirect("/secret"),
    }
    assert reasons(crawl(site), site)["/secret"] == "robots.txt forbids it"
    assert "/secret" not in site.paths()


@pytest.mark.parametrize(("rules", "delay"), [("Crawl-delay: 0.2", 0), ("Crawl-delay: 0.01", 0.2)])
def test_the_longer_of_the_two_delays_holds(site, rules, delay):
    site.routes["/robots.txt"] = f"User-agent: *\n{rules}", "text/plain"
    crawl(site, "/a/1", "/b/2.html", depth=0, delay=delay)
    assert len(gaps(site)) == 2
    assert min(gaps(site)) >= 0.2


def test_a_crawl_delay_of_a_day_is_not_waited_for(site):
    site.routes["/robots.txt"] = "User-agent: *\nCrawl-delay: 86400", "text/plain"
    with pytest.raises(lmfpub.InputError, match="asks for 86400 s between requests"):
        crawl(site)


@pytest.mark.parametrize(("status", "as_date"), [(429, False), (503, True)])
def test_retry_after_is_waited_for(site, status, as_date):
    wait = formatdate(time.time() + 4, usegmt=True) if as_date else "1"
    site.routes["/a/1"] = failing(1, status, english(1), {"Retry-After": wait})
    assert crawl(site, "/a/1", depth=0).added == 1
    assert gaps(site, "/a/1")[0] >= 1


def test_retries_back_off_and_end(site):
    site.routes["/a/1"] = "Down", HTML, 503
    assert "503 Service Unavailable" in reasons(crawl(site), site)["/a/1"]
    assert [
        gap >= least for gap, least in zip(gaps(site, "/a/1"), (0.25, 0.5, 1), strict=True)
    ] == [True] * 3


def test_a_host_that_asks_for_a_long_pause_is_left_for_the_next_crawl(site):
    site.routes["/"] = listing(["/a/1", "/busy", "/b/2.html"])
    site.routes["/busy"] = failing(1, 429, english(3), {"Retry-After": "3600"})
    assert "pause of 3,600 s" in reasons(crawl(site), site)["/b/2.html"]
    assert site.paths()[-1] == "/busy"
    assert crawl(site).added == 2


@pytest.mark.parametrize(
    ("route", "reason"),
    [
        (stalled, "no whole answer came in 0.5 s"),
        (dripping(b"HTTP/1.1 200 OK\r\nX-Slow: "), "no whole answer"),
        (dripping(b"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n"), "no whole answer"),
        (huge(), "larger than 10 MB"),
        (huge(302), "redirects to a page that is known"),
        (("<p>", HTML, 200, {"Content-Length": 1 << 40}), "larger than 10 MB"),
        ((bomb(), HTML, 200, {"Content-Encoding": "gzip"}), "larger than 10 MB"),
        ((bomb(), "application/gzip"), "larger than 50 MB"),
        (("not packed", HTML, 200, {"Content-Encoding": "gzip"}), "damaged"),
        (lambda handler: setattr(handler, "close_connection", True), "connection failed"),
        (redirect("/a/1"), "without end"),
        (redirect("http://[broken"), "no http or https address"),
        (("", HTML, 302), "no http or https address"),
        (("", HTML, 304), "304"),
        ("<html>" + "<div>" * 20_000 + "deep", ""),
        ("<html>" + "<b></b>" * 200_000, "too large for an article"),
        (bytes(range(256)) * 50, ""),
        ("", "too little text"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_one_bad_page_costs_only_itself(site, route, reason):
    site.routes["/a/1"] = route
    assert reason in reasons(crawl(site, timeout=0.5), site)["/a/1"]
    assert list(kept(site)) == ["/b/2.html"]


def test_a_chain_of_ever_new_redirects_ends(site):
    site.routes["/a/*"] = lambda to: to.send(*redirect(f"/a/{int(to.path[3:]) + 1}"))
    del site.routes["/a/1"]
    assert "it redirects without end" in reasons(crawl(site), site).values()
    assert sum(path.startswith("/a/") for path in site.paths()) == 11


def test_another_host_is_asked_only_if_it_is_named(site, elsewhere):
    elsewhere.routes["/3"] = english(3)
    site.routes |= {
        "/a/1": redirect(f"{elsewhere.url}/3"),
        "/robots.txt": (f"Sitemap: {elsewhere.url}/map.xml", "text/plain"),
    }
    other = elsewhere.url.removeprefix("http://")
    assert f"add --host {other}" in reasons(crawl(site), site)["/a/1"]
    assert elsewhere.requests == []
    crawl(site, hosts=other, contact="desk@example.org")
    assert f"{elsewhere.url}/3" in kept()
    assert elsewhere.paths()[0] == "/robots.txt"
    assert "desk@example.org" in elsewhere.requests[0].headers["User-Agent"]


def test_noindex_and_nofollow_are_obeyed(site):
    site.routes |= {
        "/a/1": (english(1), HTML, 200, {"X-Robots-Tag": "noindex"}),
        "/b/2.html": english(2, '<meta name="robots" content="nofollow">').replace(
            "</main>", '<a href="/c">c</a></main>'
        ),
    }
    assert reasons(crawl(site), site)["/a/1"] == "it asks not to be indexed"
    assert "/c" not in site.paths()


@pytest.mark.parametrize(
    ("link", "address"),
    [
        ("../b?utm_source=x&id=7#top", "https://example.org/b?id=7"),
        ("HTTPS://EXAMPLE.org:443", "https://example.org/"),
        (" /記事 1\n", "https://example.org/%E8%A8%98%E4%BA%8B%201"),
        ("/%7euser/./%e8%a8%98", "https://example.org/~user/%E8%A8%98"),
        ("//bücher.example/", "https://xn--bcher-kva.example/"),
        ("https://example.org@other.example/", None),
        ("javascript:void(0)", None),
        ("file:///notes.txt", None),
        ("http://[broken", None),
        ("http://example.org:port/", None),
    ],
)
def test_an_address_has_one_spelling(link, address):
    assert normalized(link, "https://example.org/a/page") == address
    assert address is None or normalized(address) == address


@pytest.mark.parametrize(
    ("url", "options", "message"),
    [
        ("example.org", {}, "Write https://example.org"),
        ("file:///notes.txt", {}, "Only http and https"),
        (None, {"since": "March"}, "--since takes a day"),
        (None, {"since": "2024-02-01", "until": "2024-01-01"}, "is after --until"),
        (None, {"delay": -1}, "--delay takes"),
        (None, {"timeout": float("nan")}, "--timeout takes"),
        (None, {"max_pages": 0}, "--max-pages"),
        (None, {"contact": "a\nb"}, "--contact takes"),
    ],
)
def test_a_wrong_argument_is_reported_before_any_request(site, url, options, message):
    with pytest.raises(lmfpub.InputError, match=message):
        lmfpub.crawl(url or site.url, name="news", **options)
    assert site.requests == []
