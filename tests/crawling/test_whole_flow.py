import json

from tests.crawling.sites import put_faults, put_news
from tests.crawling.support import kept
from tests.news.stories import story
from tests.support import run


def test_from_a_faulty_news_site_to_a_term_found_by_sparql(site, elsewhere):
    put_news(site)
    put_faults(site, elsewhere)
    done = run(
        "crawl",
        site.url,
        "--name",
        "news",
        "--delay",
        "0",
        "--timeout",
        "1",
        "--license",
        "CC0-1.0",
        "--json",
    )
    harvest = json.loads(done.stdout)
    assert harvest["collection"]["articles"] == {"en": 33, "ja": 30}
    why = {
        place["text"].removeprefix(site.url): one["reason"]
        for one in harvest["skipped"]
        for place in one["places"]
    }
    for path, reason in {
        "/loop/b": "without end", "/away": "another host", "/to-a-file": "no http", "/stalled": "--timeout",
        "/huge": "larger than 10 MB", "/bomb": "larger than 10 MB", "/down": "503", "/missing": "404",
        "/en/private": "robots.txt forbids", "/picture": "no web page", "/en/": "lists other pages",
    }.items():  # fmt: skip
        assert reason in why[path], path
    assert "another page" in why.get("/print/1", why.get("/en/1"))
    assert elsewhere.requests == []
    assert "/en/private" not in site.paths()
    assert "/huge" not in site.sent
    assert sum(path.startswith("/calendar/") for path in site.paths()) < 80
    assert all(one.headers["User-Agent"].startswith("lmfpub/") for one in site.requests)

    articles = kept(site)
    for number in range(30):
        expected = story(number)[1] | {"language": "ja"}
        assert all(
            articles[f"/ja/{number}"][key] == expected[key]
            for key in ("title", "text", "date", "language")
        )
    assert articles["/en/3"]["alternates"] == {"ja": f"{site.url}/ja/3"}

    run("mine", "news", "--from", "en", "--to", "ja", "--name", "terms")
    run("publish", "-o", "site")
    query = """SELECT ?word { ?entry ontolex:canonicalForm/ontolex:writtenRep "climate change"@en ;
        vartrans:translatableAs/ontolex:canonicalForm/ontolex:writtenRep ?word }"""
    assert run("query", "site", query, "--format", "csv").stdout.split() == ["word", "気候変動"]
    assert f"in {site.url}/en/" in run("lookup", "volcano", "--explain").stdout


def test_the_command_ends_with_its_counts_and_a_next_step(site):
    put_news(site, 4)
    lines = run("crawl", site.url, "--name", "news", "--delay", "0").stdout.splitlines()
    assert lines[0].split() == ["skipped", "because", "such", "as"]
    assert lines[-3:] == [
        "Fetched 15 pages: kept 8 new articles; skipped 7.",
        "The collection news has 4 articles in en, 4 articles in ja.",
        "Next: lmfpub mine news --from ja --to en",
    ]
