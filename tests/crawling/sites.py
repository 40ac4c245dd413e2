"""A real HTTP server on loopback, and the sites that tests put on it."""

import gzip
import hashlib
import threading
import time
import zlib
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from tests.news.stories import story

HTML, XML = "text/html; charset=utf-8", "application/xml"


class Request(NamedTuple):
    path: str
    time: float
    headers: dict


class Site:
    """`routes` has for each path a page, the arguments of `send`, or a function of the handler.

    A path that ends in `*` stands for all that begin so.
    """

    def __init__(self):
        self.routes, self.requests, self.sent = {}, [], []
        self.url, self.etags, self.closing = "", True, threading.Event()

    def paths(self):
        return [request.path for request in self.requests]

    def forget(self):
        self.requests.clear()
        self.sent.clear()


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        site = self.server.site
        site.requests.append(Request(self.path, time.monotonic(), dict(self.headers)))
        begun = (key for key in site.routes if key.endswith("*") and self.path.startswith(key[:-1]))
        route = site.routes.get(
            self.path, site.routes.get(next(begun, None), ("Missing", HTML, 404))
        )
        with suppress(OSError):
            route(self) if callable(route) else self.send(
                *route if type(route) is tuple else [route]
            )

    def send(self, body, media_type=HTML, status=200, headers=()):
        body, site = body.encode() if isinstance(body, str) else body, self.server.site
        etag = f'"{hashlib.sha256(body).hexdigest()[:12]}"'
        if status == 200 and self.headers["If-None-Match"] == etag:
            status, body = 304, b""
        if status == 200:
            site.sent.append(self.path)
        own = {"Content-Type": media_type, "Content-Length": len(body)} | (
            {"ETag": etag} if site.etags else {}
        )
        self.begin(status, own | dict(headers))
        self.wfile.write(body)

    def begin(self, status, headers):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *arguments):
        pass


@contextmanager
def serving_site():
    site = Site()
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.site, site.url = site, f"http://127.0.0.1:{server.server_port}"
        server.handle_error = lambda *arguments: None
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield site
        finally:
            site.closing.set()
            server.shutdown()


def redirect(location, status=302):
    return "", HTML, status, {"Location": location}


def failing(times, status, then, headers=()):
    """A page that works only after some failures."""
    left = iter(range(times))
    return lambda to: (
        to.send(then) if next(left, None) is None else to.send("Busy", HTML, status, headers)
    )


def stalled(handler):
    handler.server.site.closing.wait(30)


def dripping(beginning):
    """An answer that goes on by a byte now and then, for half a minute."""

    def route(handler):
        handler.wfile.write(beginning)
        for _ in range(600):
            if not handler.server.site.closing.wait(0.05):
                handler.wfile.write(b"a")

    return route


def huge(status=200):
    """200 MB with no length announced."""

    def route(handler):
        handler.begin(status, {"Content-Type": HTML, "Connection": "close", "Location": "/"})
        for _ in range(200):
            handler.wfile.write(b"<p>more</p>" * 95_000)
        handler.server.site.sent.append(handler.path)

    return route


def bomb(megabytes=120):
    packer = zlib.compressobj(4, wbits=31)
    return b"".join(packer.compress(b" " * (1 << 20)) for _ in range(megabytes)) + packer.flush()


def calendar(handler):
    """Each month leads to its days and to the months beside it."""
    month, _, day = handler.path.removeprefix("/calendar/").partition("/")
    days = [] if day else [f"/calendar/{month}/{number}" for number in range(1, 31)]
    handler.send(listing([f"/calendar/{int(month) + step}" for step in (-1, 1)] + days))


def page(body, head="", language="en", title="The Daily Loop"):
    return (
        f'<!DOCTYPE html>\n<html lang="{language}"><head><title>{title}</title>{head}</head><body>'
        '<header><a href="/">The Daily Loop</a><nav><a href="/en/">English</a> <a href="/ja/">日本語</a>'
        f"</nav></header>\n<main>{body}</main>\n<aside>Most read this week: nothing much at all</aside>"
        "<footer><p>All rights reserved by the publishers of this newspaper.</p></footer></body></html>"
    )


def listing(paths, head=""):
    return page(
        "<ul>"
        + "".join(f'<li><a href="{path}">More at {path}</a></li>' for path in paths)
        + "</ul>",
        head,
    )


def article(record, head="", language=None):
    day = f'<meta property="article:published_time" content="{record["date"]}T09:00:00+09:00">'
    paragraphs = "".join(f"<p>{line}</p>\n" for line in record["text"].split("\n"))
    return page(
        f"<article><h1>{record['title']}</h1>\n{paragraphs}</article>",
        (day if record["date"] else "") + head,
        language or record["id"][:2],
        f"{record['title']} | The Daily Loop",
    )


def english(number, head=""):
    return article(story(number)[0], head)


def sitemap(site, entries):
    """`entries` has each path's time of change."""
    urls = "".join(
        f"<url><loc>{site.url}{path}</loc><lastmod>{changed}</lastmod></url>"
        for path, changed in entries.items()
    )
    return (
        f'<?xml version="1.0"?><urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{urls}</urlset>',
        XML,
    )


def rss(site, paths, day="Fri, 01 Mar 2024 09:00:00 GMT"):
    items = "".join(
        f"<item><title>Fish & chips</title><link>{site.url}{path}</link><pubDate>{day}</pubDate></item>"
        for path in paths
    )
    return f'<?xml version="1.0"?><rss version="2.0"><channel><title>News</title>{items}</channel></rss>'


def put_news(site, count=30):
    """English by pages of a list, and Japanese by a feed and a sitemap, in three encodings."""
    routes, half = site.routes, count // 2
    for number in range(count):
        ours, theirs = story(number)
        routes[f"/en/{number}"] = article(
            ours, f'<link rel="alternate" hreflang="ja" href="/ja/{number}">' * (number % 3 == 0)
        )
        encoding, declared = [
            ("utf-8", "utf-8"),
            ("shift_jis", "Shift_JIS"),
            ("euc_jp", "EUC-JP"),
            ("shift_jis", "iso-8859-1"),
            ("euc_jp", "utf-8"),
        ][number % 5]
        routes[f"/ja/{number}"] = article(theirs).encode(encoding), f"text/html; charset={declared}"
    routes["/"] = listing(
        ["/en/", "/ja/"], '<link rel="alternate" type="application/rss+xml" href="/feed.xml">'
    )
    routes["/en/"] = listing([*(f"/en/{n}" for n in range(half)), "/en/?page=2"])
    routes["/en/?page=2"] = listing([f"/en/{n}" for n in range(half, count)])
    routes["/ja/"] = listing(["/ja/0"])
    routes["/feed.xml"] = rss(site, [f"/ja/{n}" for n in range(half)]), "application/rss+xml"
    routes["/robots.txt"] = (
        f"User-agent: *\nDisallow: /*/private\nSitemap: {site.url}/index.xml\n",
        "text/plain",
    )
    routes["/index.xml"] = (
        f"<sitemapindex><sitemap><loc>{site.url}/ja.xml.gz</loc></sitemap></sitemapindex>",
        XML,
    )
    packed = gzip.compress(
        sitemap(site, {f"/ja/{n}": "2024-05-01" for n in range(half, count)})[0].encode(), mtime=0
    )
    routes["/ja.xml.gz"] = packed, "application/gzip"


def put_faults(site, elsewhere):
    """Links from the Japanese front page to all that can go wrong."""
    faults = {
        "/loop/a": redirect("/loop/b"),
        "/away": redirect(f"{elsewhere.url}/en/1"),
        "/to-a-file": redirect("file:///nowhere/notes.txt"),
        "/calendar/100": calendar,
        "/stalled": stalled,
        "/huge": huge(),
        "/bomb": (bomb(), HTML, 200, {"Content-Encoding": "gzip"}),
        "/busy": failing(2, 429, english(100), {"Retry-After": "0"}),
        "/down": ("Down", HTML, 503),
        "/broken.xml": (rss(site, ["/en/101", "/en/102"])[:-40], XML),
        "/en/private": english(103),
        "/print/1": english(1),
        "/picture": (b"\x89PNG", "image/png"),
    }
    site.routes |= faults | {
        "/loop/b": redirect("/loop/a"),
        "/calendar/*": calendar,
        "/en/101": english(101),
        "/en/102": english(102),
    }
    site.routes["/ja/"] = listing(
        [*faults, "/missing", f"{elsewhere.url}/", "mailto:desk@example.org", "ftp://127.0.0.1/"]
    )


WORDS = [
    ("perro", "n.", "dog, hound"), ("gato", "n.", "cat"), ("comer", "v.", "to eat"),
    ("niño", "n.", "child"), ("rojo", "adj.", "red"), ("banco", "n.", "bank; bench"),
]  # fmt: skip


def put_dictionary(site):
    """Three pages of two entries, in markup that only selectors can make sense of."""
    for number in range(3):
        entries = "".join(
            f'<div class="entry"><b>{word} <i>{pos}</i></b> <span class="gloss">{gloss}</span></div>'
            for word, pos, gloss in WORDS[2 * number : 2 * number + 2]
        )
        following = f'<a class="next" href="?page={number + 2}">Next</a>' * (number < 2)
        site.routes["/words" + f"?page={number + 1}" * bool(number)] = page(
            entries + following, title="Words"
        )
