"""What a crawl finds, and what it fetches when it is run again."""

import signal
import subprocess
import threading

import pytest

import lmfpub
from tests.crawling.sites import (
    XML,
    article,
    english,
    listing,
    page,
    put_news,
    redirect,
    rss,
    sitemap,
)
from tests.crawling.support import crawl, kept, reasons
from tests.news.stories import story
from tests.support import COMMAND, add


def articles_asked(site):
    return [path for path in site.paths() if path[4:].isdigit()]


def test_a_second_crawl_downloads_only_what_is_new_or_changed(site):
    put_news(site, 6)
    crawl(site)
    site.forget()
    again = crawl(site)
    assert (again.fetched, again.added, again.unchanged) == (0, 0, 12)
    assert site.sent == ["/robots.txt"]
    # The sitemap says that these have not changed.
    assert not {"/ja/3", "/ja/4", "/ja/5"} & set(site.paths())

    site.routes |= {"/en/?page=2": listing(["/en/9"]), "/en/9": english(9), "/en/1": english(11)}
    site.forget()
    again = crawl(site)
    assert (again.added, again.changed) == (1, 1)
    assert sorted(site.sent) == ["/en/1", "/en/9", "/en/?page=2", "/robots.txt"]
    assert kept(site)["/en/1"]["text"] == story(11)[0]["text"]
    assert "/en/5" in kept(site)


def test_with_no_validators_a_sitemap_or_refresh_says_what_to_fetch_again(site):
    site.etags = False
    site.routes |= {f"/en/{n}": english(n) for n in range(3)}
    site.routes["/map"] = sitemap(site, {"/en/0": "2024-04-01", "/en/1": "2024-04-01", "/en/2": ""})
    crawl(site, "/map", depth=1)
    site.routes["/map"] = sitemap(site, {"/en/0": "2024-04-01", "/en/1": "2024-04-02", "/en/2": ""})
    site.forget()
    crawl(site, "/map", depth=1)
    assert articles_asked(site) == ["/en/1"]
    assert crawl(site, "/map", depth=1, refresh=True).fetched == 4


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_crawl_goes_on_where_it_was(site, interruption):
    put_news(site, 6)
    reached, before_page = threading.Event(), site.routes["/en/2"]
    site.routes["/en/2"] = lambda handler: (reached.set(), site.closing.wait(30))
    command = [*COMMAND, "crawl", site.url, "--name", "news", "--delay", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert reached.wait(60)
        # The crawl holds no lock while it waits.
        add("words", "es", "en", [("perro", "dog")])
        process.send_signal(interruption)
        assert interruption == signal.SIGKILL or "Run the same command" in process.stderr.read()
    before = set(site.sent) - {"/robots.txt"}
    assert 0 < len(kept()) < 12
    site.routes["/en/2"] = before_page
    site.forget()
    crawl(site)
    assert len(kept()) == 12
    assert not before & set(site.paths())


def test_each_crawl_goes_further_than_the_page_limit_let_the_last(site):
    put_news(site, 6)
    first = crawl(site, max_pages=8)
    assert first.fetched == 8
    assert "Run it again" in first.notes[0]
    assert crawl(site, max_pages=8).fetched == 8
    assert crawl(site, max_pages=8).collection.articles == {"en": 6, "ja": 6}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"depth": 1}, "/en/0 /en/1"),
        ({"exclude": ["page=", "/ja/"]}, "/en/0 /en/1"),
        ({"include": "/en/*"}, "/en/0 /en/1 /en/2 /en/3"),
        ({"include": ["?page=2$", "/3$"], "exclude": "/ja"}, "/en/3"),
        ({"languages": "Japanese"}, "/ja/0 /ja/1 /ja/3"),
        ({"since": "2024-03-02", "until": "2024-03-03", "languages": "en"}, "/en/1 /en/2"),
    ],
)
def test_patterns_dates_languages_and_depth_narrow_a_crawl(site, options, expected):
    put_news(site, 4)
    crawl(site, "/en/", **options)
    assert sorted(kept(site)) == expected.split()
    # What was left out is fetched when it is wanted after all.
    assert crawl(site).collection.articles == {"en": 4, "ja": 4}


def test_of_the_sites_sitemaps_only_the_folder_of_the_start_page_is_taken(site):
    site.routes |= {
        "/robots.txt": (f"Sitemap: {site.url}/map", "text/plain"),
        "/world/": listing([]),
    }
    site.routes |= {
        "/map": sitemap(site, {"/world/1": "", "/sport/2": ""}),
        "/world/1": english(1),
        "/sport/2": english(2),
    }
    crawl(site, "/world/")
    assert list(kept(site)) == ["/world/1"]


def test_dates_in_feeds_and_sitemaps_save_requests(site):
    site.routes |= {f"/en/{n}": english(n) for n in (0, 1, 30)}
    site.routes |= {
        "/feed": (rss(site, ["/en/0"]), XML),
        "/map": sitemap(site, {"/en/1": "2024-03-02", "/en/30": "2024-04-09"}),
    }
    crawl(site, "/feed", "/map", since="2024-03-20", depth=1)
    assert articles_asked(site) == ["/en/30"]


def test_a_page_with_no_date_takes_that_of_its_feed(site):
    atom = '<feed xmlns="http://www.w3.org/2005/Atom"><entry><link href="/a"/><published>2023-07-04T10:00:00Z</published></entry></feed>'
    site.routes |= {"/feed": atom, "/a": article(story(1)[0] | {"date": None})}
    crawl(site, "/feed", depth=1)
    assert kept(site)["/a"]["date"] == "2023-07-04"


@pytest.mark.parametrize(
    "listed",
    [
        "<urlset><url><loc>{url}/a?x=1&y=2</loc></url><url><loc>",
        '<!DOCTYPE rss [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><rss><channel><item><title>&b;</title><link>{url}/a?x=1&amp;y=2</link></item>',
        "\ufeff\n{url}/a?x=1&y=2\n",
    ],
)
def test_a_malformed_or_plain_list_is_read_as_far_as_it_goes(site, listed):
    site.routes |= {"/list": (listed.format(url=site.url), "text/plain"), "/a?x=1&y=2": english(1)}
    assert crawl(site, "/list", depth=1).added == 1


def test_one_text_under_several_addresses_is_kept_once(site):
    links = ["/a", "/a#comments", "/a?utm_source=feed", "/old", "/print/a"]
    site.routes |= {
        "/": listing(links),
        "/a": english(1),
        "/old": redirect("/a", 301),
        "/print/a": english(1).replace("Most read", "Printed"),
    }
    assert reasons(crawl(site), site)["/print/a"] == "it has the text of another page"
    assert list(kept(site)) == ["/a"]
    assert site.paths().count("/a") == 1


def test_a_page_that_fails_later_stays_in_the_collection(site):
    site.routes |= {"/": listing(["/a"]), "/a": english(1)}
    crawl(site)
    del site.routes["/a"]
    assert "404" in reasons(crawl(site), site)["/a"]
    assert list(kept(site)) == ["/a"]


def test_a_page_that_has_been_translated_since_changes_its_language(site):
    site.routes["/a"] = article(story(1)[0], language="ja")
    assert crawl(site, "/a", depth=0).collection.articles == {"en": 1}
    site.routes["/a"] = article(story(1)[1])
    assert crawl(site, "/a", depth=0).collection.articles == {"ja": 1}


def test_a_long_archive_is_no_trap(site):
    for number in range(40):
        site.routes[f"/page/{number}"] = listing(
            [f"/story/{number}", *(f"/page/{n}" for n in range(40))]
        )
        site.routes[f"/story/{number}"] = english(number)
    assert crawl(site, "/page/0").added == 40


def test_a_crawl_that_finds_no_article_says_why(site):
    site.routes["/"] = listing(["/gone"])
    with pytest.raises(
        lmfpub.InputError, match=r"No article was found(?s:.*)3: the server answered 404"
    ):
        crawl(site)
    with pytest.raises(
        lmfpub.InputError, match=r"Nothing could be crawled.*/nowhere: the server answered 404"
    ):
        crawl(site, "/nowhere")


def test_a_calendar_whose_days_have_a_sentence_is_a_trap_too(site):
    def day(handler):
        number = int(handler.path[5:])
        text = f"There are no events on day {number}. Please try another day, or look at the whole of the calendar."
        handler.send(
            page(
                f"<p>{text}</p>"
                + "".join(f'<a href="/day/{number + step}">{step}</a>' for step in (1, 7, 30))
            )
        )

    site.routes["/day/*"] = day
    assert crawl(site, "/day/1").fetched < 40


def test_what_a_start_page_lists_is_no_trap(site):
    site.routes |= {f"/?p={n}": page("A photograph") for n in range(30)} | {"/?p=30": english(1)}
    site.routes["/"] = listing([f"/?p={n}" for n in range(31)])
    assert crawl(site).added == 1
