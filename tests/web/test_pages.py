"""The site over HTTP: search, IRIs, the home page and the JSON API."""

import json
import shutil
from http.server import BaseHTTPRequestHandler
from urllib.parse import urljoin

import pyoxigraph
import pytest
import rdflib
import requests
from hypothesis import given
from hypothesis import strategies as st
from lxml import html
from rapidfuzz.distance import OSA

import lmfpub
from lmfpub.model import Word
from lmfpub.release.dictionary import Shelf
from lmfpub.release.words import Words, line
from tests.crawling.sites import serving_site
from tests.support import AWKWARD, add, serving, write

BASE = "https://example.org/lexicon/"
BROWSER = {"Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"}
SYNTAXES = {"text/turtle": "turtle", "application/ld+json": "json-ld", "application/rdf+xml": "xml"}


def page(address, status=200, **parameters):
    reply = requests.get(address, parameters, headers=BROWSER)
    assert (reply.status_code, reply.headers["content-type"]) == (
        status,
        "text/html; charset=utf-8",
    )
    tree = html.fromstring(reply.text, base_url=reply.url)
    tree.make_links_absolute()
    return tree


def texts(tree, selector):
    return [" ".join(one.text_content().split()) for one in tree.cssselect(selector)]


def suggested(site, text, **more):
    return [one["lemma"] for one in requests.get(site + "api/suggest", {"q": text, **more}).json()]


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("CAO", "cão"), ("Arbol", "árbol"), ("prima", "primavera"), ("كل", "كلب"), ("كَلْب", "كلب"),
        ("prrro", "perro"), ("pero", "perro"), ("perrro", "perro"), ("eprro", "perro"), ("berro", "perro"),
        ("manat", "manantial"), ("Ça", "Ça"), ("ça", "ça"),
    ],
)  # fmt: skip
def test_search_forgives_case_accents_and_a_slip(site, typed, first):
    assert suggested(site, typed)[0] == first
    assert texts(page(site + "search", q=typed), ".head .word")[0] == first


def test_search_within_a_language_and_for_nothing(site):
    assert suggested(site, "ban", **{"from": "English"}) == ["bank", "bank"]
    assert "Another language has it." in texts(
        page(site + "search", q="perro", **{"from": "pt"}), "a"
    )
    assert texts(page(site + "search", q="zzzzzz"), "h1") == ["No entry for “zzzzzz”"]
    for odd in ("", " ", "\t", "\x00", "\u0301", "a" * 5000, "\ufffd\U0010ffff"):
        page(site + "search", q=odd)


@given(
    st.lists(st.text("abé 字", min_size=1, max_size=5).map(str.strip).filter(bool)),
    st.text("abe字", min_size=3, max_size=5),
)
def test_the_list_of_words_agrees_with_comparing_all(lemmas, typed):
    words = Words(b"".join(sorted(line(one, Word("qaa", one)) for one in set(lemmas))))
    plain = {one: one.replace("é", "e") for one in lemmas}
    assert {row.word.lemma for row in words.beginning(typed[:2], "qaa", 99)} == {
        one for one in plain if plain[one].startswith(typed[:2])
    }
    near = {one for one in plain if OSA.distance(plain[one], typed) == 1}
    found = {row.word.lemma for row in words.one_slip_from(typed, None, whole=True)}
    assert {one for one in near if one[0] != "字"} <= found <= near


def test_an_entry_ranks_its_translations_and_says_why(site):
    tree = page(site + "entry/es/hogar/noun")
    (portuguese,) = tree.xpath("//section[h2='In Portuguese']")
    confidences = [float(one.get("value")) for one in portuguese.cssselect("meter")]
    assert len(confidences) > 1
    assert confidences == sorted(confidences, reverse=True)
    assert set(texts(portuguese, ".badge")) == {"machine-made"}
    assert "home en" in texts(portuguese, ".pivots > span")
    assert texts(portuguese, ".reasons li")
    assert set(texts(tree.xpath("//section[h2='In English']")[0], ".badge")) == {"imported"}
    assert "Portuguese" in texts(tree.xpath("//section[h2='Translation sets']")[0], "dt")
    assert texts(page(site + "entry/pt/cão/noun"), ".sense.reviewed .word") == ["perro"]
    assert "the season after winter" in texts(page(site + "entry/en/spring/noun"), ".definition")


def test_every_iri_resolves_as_a_page_and_to_its_triples(site, lexicon):
    store = pyoxigraph.Store.read_only(str(lexicon / "releases/0001/store"))
    terms = (
        term
        for quad in store
        for term in (quad.subject, quad.object)
        if isinstance(term, pyoxigraph.NamedNode)
    )
    documents = {term.value.partition("#")[0] for term in terms if term.value.startswith(BASE)}
    assert {one.removeprefix(BASE).split("/")[0] for one in documents} >= {
        "entry",
        "set",
        "dataset",
        "lexicon",
        "software",
        "license",
    }
    served = set()
    with requests.Session() as session:
        for iri in documents:
            address = site + iri.removeprefix(BASE)
            assert session.get(address, headers=BROWSER).status_code == 200, iri
            if iri != BASE and "/downloads/" not in iri and not iri.endswith("/sparql"):
                reply = session.get(address, headers={"Accept": "application/n-triples"})
                served |= set(pyoxigraph.parse(reply.content, pyoxigraph.RdfFormat.N_TRIPLES))
    missing = {
        quad.predicate.value.rpartition("#")[2]
        for quad in store
        if quad.subject.value.startswith(BASE) and quad not in served
    }
    # The store gives a size another type of integer than the download has.
    assert missing - {"byteSize"} == {"entry", "trans"}
    assert all(quad in store for quad in served)


@pytest.mark.parametrize(
    "path",
    [
        "entry/es/perro/noun",
        "entry/qaa/~3Cb~3E",
        "dataset/es-pt",
        "lexicon",
        ".well-known/void",
        "sparql",
    ],
)
def test_each_syntax_says_the_same(site, path):
    graphs = []
    for media_type, syntax in SYNTAXES.items():
        reply = requests.get(site + path, headers={"Accept": media_type})
        assert reply.headers["content-type"].partition(";")[0] == media_type
        assert reply.headers["vary"] == "Accept"
        graphs.append(set(rdflib.Graph().parse(data=reply.content, format=syntax)))
    assert graphs[0]
    assert graphs[0] == graphs[1] == graphs[2]


def test_what_is_not_there(site):
    assert texts(page(site + "entry/es/pero", 404), ".inline .word")[0] == "perro"
    for path in (
        "entry/",
        "entry/es",
        "entry/es/~FF",
        "entry/es/perro/noun/more",
        "entry/es/a b",
        "set/0",
        "set/<",
        "dataset/none",
        "lexicon/xx",
        "license/none",
        "none",
    ):
        page(site + path, 404)
        assert requests.get(site + path, headers={"Accept": "text/turtle"}).status_code == 404
    assert (
        requests.get(site + "entry/es/perro/noun", headers={"Accept": "image/png"}).status_code
        == 406
    )


def test_the_home_page(site, lexicon):
    tree = page(site)
    assert texts(tree, "h1") == ["A <i>small</i> lexicon"]
    assert "Arabic 3 entries" in texts(tree, ".languages a")
    assert "people have reviewed 1." in texts(tree, ".hero p")[0]
    assert "https://spdx.org/licenses/MIT" in tree.xpath("//a/@href")
    markup = json.loads(tree.findtext(".//script[@type='application/ld+json']"))
    assert (markup["@type"], markup["url"]) == ("Dataset", BASE)
    assert "</script><b>" in markup["creditText"]
    assert all(
        requests.get(site + one["contentUrl"].removeprefix(BASE)).ok
        for one in markup["distribution"]
    )


def test_a_language_can_be_read_from_a_to_z():
    add(
        "words",
        "es",
        "en",
        [(f"{letter}{number}", "word") for letter in "aáñz" for number in range(150)],
    )
    lmfpub.publish(output="site")
    with serving("site") as (_, address):
        tree, seen = page(address + "lexicon/es"), []
        assert texts(tree, ".letters a") == ["a", "n", "z"]
        while seen.extend(texts(tree, ".index .word")) or (
            following := tree.cssselect("[rel=next]")
        ):
            tree = page(following[0].get("href"))
    assert len(seen) == len(set(seen)) == 600


def test_the_json_api(site):
    (entry,) = requests.get(site + "api/lookup", {"q": "PERRO", "from": "spa", "to": "pt"}).json()[
        "entries"
    ]
    best = entry["translations"][0]
    assert entry["iri"] == BASE + "entry/es/perro/noun"
    assert (best["lemma"], best["confidence"], best["kind"], best["dataset"]) == (
        "cão",
        1,
        "reviewed",
        "es-pt",
    )
    assert {one["language"] for one in entry["translations"]} == {"pt"}
    assert requests.get(site + "api/lookup?q=pero").json()["suggestions"][0]["lemma"] == "perro"
    for asked in ("", "?q=perro&to=Klingon"):
        reply = requests.get(f"{site}api/lookup{asked}")
        assert (reply.status_code, list(reply.json())) == (400, ["error"])
    for word in AWKWARD:
        assert requests.get(site + "api/lookup", {"q": word, "from": "qaa"}).json()["entries"]


@pytest.mark.parametrize(
    ("prefix", "passed_on"), [("/lexicon/", "/lexicon/"), ("/lexicon/", "/"), ("/some/where/", "/")]
)
def test_all_links_work_behind_a_proxy(site, prefix, passed_on):
    def forward(handler: BaseHTTPRequestHandler):
        path = passed_on + handler.path.removeprefix(prefix)
        reply = requests.get(
            site[:-1] + path, headers={"Accept": handler.headers["Accept"]}, allow_redirects=False
        )
        location = {"Location": reply.headers["location"]} if reply.is_redirect else {}
        handler.send(
            reply.content, reply.headers.get("content-type", ""), reply.status_code, location
        )

    with serving_site() as proxy, requests.Session() as session:
        proxy.routes[prefix + "*"] = forward
        home, links = proxy.url + prefix, set()
        for path in (
            "",
            "lexicon",
            "lexicon/ar",
            "entry/es/perro/noun",
            "sparql",
            "search?q=dog",
            "dataset/es-pt",
        ):
            tree = page(urljoin(home, path))
            links |= {
                link.partition("#")[0]
                for _, _, link, _ in tree.iterlinks()
                if not link.startswith("https:")
            }
        assert all(link.startswith(home) for link in links)
        assert [link for link in links if not session.get(link, headers=BROWSER).ok] == []


def test_every_example_query_finds_something_that_can_be_downloaded(site):
    examples = page(site + "query").cssselect(".examples a")
    assert len(examples) == 6
    for example in examples:
        tree = page(example.get("href"))
        assert tree.cssselect("tbody tr"), example.text
        download = requests.get(tree.cssselect(".between a")[0].get("href"), headers=BROWSER)
        assert download.headers["content-disposition"].startswith("attachment")


def test_the_query_page_explains_mistakes_and_links_only_to_the_web(site):
    assert (
        "not valid SPARQL"
        in texts(page(site + "query", 400, query="SELEKT </textarea>"), ".problem")[0]
    )
    tree = page(
        site + "query",
        query="SELECT * { VALUES ?x { <javascript:alert(1)> <entry/es/perro/noun> UNDEF 1 } }",
    )
    assert tree.xpath("//td/a/@href") == [site + "entry/es/perro/noun"]
    many = page(site + "query", query="SELECT * { ?s ?p ?o } LIMIT 1500")
    assert texts(many, "#results") == ["1,500 results, of which the first 1,000 are shown"]
    assert texts(page(site + "query", query="ASK {}"), "td") == ["yes"]


def test_a_release_with_only_a_store_has_the_same_entries(lexicon):
    """As earlier versions made them."""
    shutil.copytree(lexicon, "old", ignore=shutil.ignore_patterns("pages"))
    manifest = json.loads((lexicon / "releases/0001/release.json").read_text("utf-8"))
    write(
        "old/releases/0001/release.json",
        json.dumps({k: v for k, v in manifest.items() if k not in ("pairs", "reviewed")}),
    )
    new, old = Shelf(lexicon).current(), Shelf(lexicon.cwd() / "old").current()

    def facts(entry):
        senses = {
            (
                one.key,
                one.dataset,
                one.reverse,
                frozenset(one.definitions),
                frozenset((t.target, round(t.confidence, 6)) for t in one.translations),
            )
            for one in entry.senses
        }
        return set(entry.features), set(entry.pronunciations), senses

    for language in new.manifest.entries:
        words = [row.word for row in new.browse(language, "")]
        assert words == [row.word for row in old.browse(language, "")]
        assert [facts(old.entry(word)) for word in words] == [
            facts(new.entry(word)) for word in words
        ]
    with serving("old") as (_, address):
        assert "shore en" in texts(page(address + "entry/es/orilla/noun"), ".pivots > span")
        assert suggested(address, "pero")[0] == "perro"
        page(address), page(address + "query")


@pytest.mark.parametrize("sentences", [False, True])
def test_the_text_behind_extracted_pairs_is_published_only_if_asked(sentences):
    write("en", "The dog sleeps.\nThe cat sleeps.\nTwo dogs eat.\nThe cat eats.\n")
    write("de", "Der Hund schläft.\nDie Katze schläft.\nZwei Hunde essen.\nDie Katze isst.\n")
    lmfpub.extract("en", "de", source="en", target="de")
    release = lmfpub.publish(output="site", sentences=sentences)
    assert (
        any(
            b"Zwei Hunde" in path.read_bytes()
            for path in release.folder.rglob("*")
            if path.is_file()
        )
        == sentences
    )
    with serving("site") as (_, address):
        assert set(texts(page(address + "entry/en/dog"), "mark")) == (
            {"dog", "dogs", "Hund", "Hunde"} if sentences else set()
        )
