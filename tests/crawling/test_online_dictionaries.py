import gzip
from pathlib import Path

import pytest

import lmfpub
from tests.crawling.sites import HTML, bomb, page, put_dictionary, redirect
from tests.support import dictd, entry, pairs, run, translations

SELECTORS = {
    "entry": ".entry",
    "headword": "b",
    "translation": ".gloss",
    "pos": "i",
    "next": "a.next",
}
FLAGS = [word for name, value in SELECTORS.items() for word in (f"--{name}", value)]


def fetch(site, path, **options):
    return lmfpub.import_(site.url + path, **{"source": "es", "target": "en", "delay": 0} | options)


def test_a_paginated_dictionary_from_preview_to_sparql(site):
    put_dictionary(site)
    command = "import", f"{site.url}/words", "--from", "es", "--to", "en", "--delay", "0", *FLAGS
    preview = run(*command, "--dry-run").stdout.splitlines()
    assert [line.split() for line in preview[:3]] == [
        ["es", "en", "pos"],
        ["perro", "dog", "noun"],
        ["perro", "hound", "noun"],
    ]
    assert "Nothing was stored" in preview[-1]
    assert not Path("workspace").exists()
    assert "/words?page=3" not in site.paths()

    assert "6 headwords, 8 translations" in run(*command).stdout
    assert translations("banco") == [["bank", "bench"]]
    assert entry("rojo").pos == "adjective"
    dataset = lmfpub.show("words").dataset
    assert [one.name.removeprefix(site.url) for one in dataset.provenance.files] == [
        "/words",
        "/words?page=2",
        "/words?page=3",
    ]
    run("publish", "-o", "site")
    assert lmfpub.query("site", 'SELECT ?form { ?form ontolex:writtenRep "niño"@es }').rows


def test_a_page_that_fails_costs_only_what_follows_it(site):
    put_dictionary(site)
    del site.routes["/words?page=3"]
    report = fetch(site, "/words", **SELECTORS)
    assert report.dataset.headwords == 4
    assert "page=3 and what follows it are missing: the server answered 404" in report.warnings[0]
    with pytest.raises(lmfpub.InputError, match="404"):
        fetch(site, "/words", name="other", strict=True, **SELECTORS)


@pytest.mark.parametrize("last", ["/words", "?page={next}"])
def test_pages_that_lead_on_for_ever_end(site, last):
    put_dictionary(site)

    def beyond(handler):
        number = int(handler.path.rpartition("=")[2])
        handler.send(
            page(
                f'<p>Page {number} is empty.</p><a class="next" href="{last.format(next=number + 1)}">Next</a>'
            )
        )

    site.routes["/words?page=3"] = site.routes["/words?page=3"].replace(
        "</main>", '<a class="next" href="?page=4">Next</a></main>'
    )
    site.routes["/words?*"] = beyond
    assert fetch(site, "/words", **SELECTORS).dataset.headwords == 6
    assert len(site.requests) <= 6


def test_the_next_page_is_not_on_another_host_nor_forbidden(site, elsewhere):
    put_dictionary(site)
    site.routes["/words"] = site.routes["/words"].replace(
        "</main>", f'<a class="next" href="{elsewhere.url}/">On</a></main>'
    )
    site.routes["/robots.txt"] = "User-agent: *\nDisallow: /*page=3", "text/plain"
    warnings = " ".join(fetch(site, "/words", **SELECTORS).warnings)
    assert "another host" in warnings
    assert "robots.txt forbids" in warnings
    assert elsewhere.requests == []


def test_a_table_is_found_in_the_encoding_that_its_server_names(site):
    table = "<table><tr><th>Russian<th>English<tr><td>кот<td>cat<tr><td>дом<td>house</table>"
    site.routes["/"] = table.encode("koi8-r"), "text/html; charset=koi8-r"
    lmfpub.import_(site.url, name="words", delay=0)
    assert pairs() == {("кот", "cat"), ("дом", "house")}


def test_a_file_of_another_format_is_downloaded(site):
    packed = gzip.compress("perro\tdog\nniño\tchild\n".encode())
    site.routes |= {
        "/get": redirect("/7"),
        "/7": (
            packed,
            "application/gzip",
            200,
            {"Content-Disposition": 'attachment; filename="../../es-en.tsv.gz"'},
        ),
    }
    dataset = lmfpub.import_(f"{site.url}/get", delay=0).dataset
    assert (dataset.name, dataset.languages, dataset.attribution) == (
        "es-en",
        ("es", "en"),
        f"{site.url}/7",
    )
    assert pairs() == {("perro", "dog"), ("niño", "child")}


def test_a_dictd_index_brings_its_text_along(site):
    dictd("spa-eng", ["perro /pero/\ndog\n", "gato /gato/\ncat\n"])
    site.routes |= {
        f"/{name}": (Path(name).read_bytes(), "application/octet-stream")
        for name in ("spa-eng.index", "spa-eng.dict.dz")
    }
    fetch(site, "/spa-eng.index")
    assert pairs() == {("perro", "dog"), ("gato", "cat")}


@pytest.mark.parametrize(
    ("route", "message"),
    [
        (("No", HTML, 403), "cannot be fetched: the server answered 403 Forbidden"),
        ((bomb(), "text/csv", 200, {"Content-Encoding": "gzip"}), "unpacks to over"),
        (page("<p>Nothing here</p>"), "no table or definition list"),
    ],
    ids=["forbidden", "bomb", "no-glossary"],
)
def test_an_address_that_gives_nothing_is_an_error(site, route, message):
    site.routes["/words"] = route
    with pytest.raises(lmfpub.InputError, match=message):
        fetch(site, "/words")
    assert lmfpub.list() == []
