import hashlib
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import rdflib
import requests
from lxml import html
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import JSON, POST, POSTDIRECTLY, SPARQLWrapper

import lmfpub
from tests.release.test_query import ENDLESS, GENDER
from tests.support import add, run, serving

WORD = 'SELECT ?word { ?form ontolex:writtenRep ?word FILTER(?word = "cão"@pt) }'
QUERY_TYPE = {"Content-Type": "application/sparql-query"}


@pytest.fixture(scope="module")
def address(demo):
    with serving(demo.site) as (_, address):
        yield address


def get(address, query, accept="*/*", **more):
    return requests.get(address + "sparql", {"query": query, **more}, headers={"Accept": accept})


def test_get_and_both_posts(address):
    assert address.startswith("http://127.0.0.1:")
    for reply in (
        get(address, WORD),
        requests.post(address + "sparql", {"query": WORD}),
        requests.post(address + "sparql", WORD.encode(), headers=QUERY_TYPE),
    ):
        assert reply.headers["content-type"] == "application/sparql-results+json"
        assert reply.json()["results"]["bindings"][0]["word"]["value"] == "cão"


@pytest.mark.parametrize(
    ("query", "accept", "media_type", "text"),
    [
        (WORD, "text/csv", "text/csv", "word\r\ncão"),
        (WORD, "text/*;q=0.5, text/csv;q=0", "text/tab-separated-values", '"cão"@pt'),
        (WORD, "application/sparql-results+xml, */*", "application/sparql-results+xml", "<sparql"),
        (WORD, "application/json", "application/sparql-results+json", "bindings"),
        (GENDER, "*/*", "text/turtle", "lexinfo:masculine"),
        (GENDER, "application/ld+json", "application/ld+json", "@id"),
        (GENDER, "application/rdf+xml", "application/rdf+xml", "rdf:RDF"),
    ],
)
def test_content_negotiation(address, query, accept, media_type, text):
    reply = get(address, query, accept)
    assert reply.headers["content-type"].partition(";")[0] == media_type
    assert text in reply.content.decode()


def test_dataset_parameters_and_other_origins(address):
    assert (
        get(address, "ASK { ?s ?p ?o }", **{"default-graph-uri": "urn:none"}).json()["boolean"]
        is False
    )
    reply = requests.get(address + "sparql?query=ASK{}", headers={"Origin": "https://example.org"})
    assert reply.headers["access-control-allow-origin"] == "*"
    asking = {
        "Origin": "https://example.org",
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "content-type",
    }
    assert (
        requests.options(address + "sparql", headers=asking).headers["access-control-allow-headers"]
        == "content-type"
    )
    assert get(address, "nonsense").headers["access-control-allow-origin"] == "*"


def test_the_service_description(address):
    graph, sd = (
        rdflib.Graph().parse(address + "sparql"),
        rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#"),
    )
    service = graph.value(None, rdflib.RDF.type, sd.Service)
    assert str(graph.value(service, sd.endpoint)) == "http://localhost:8000/sparql"
    assert len(list(graph.objects(service, sd.resultFormat))) == 8


def test_sparqlwrapper_and_curl(address):
    client = SPARQLWrapper(address + "sparql", returnFormat=JSON)
    client.setQuery(WORD)
    client.setMethod(POST)
    client.setRequestMethod(POSTDIRECTLY)
    assert client.queryAndConvert()["results"]["bindings"][0]["word"]["value"] == "cão"
    client = SPARQLWrapper(address + "sparql")
    client.setQuery(GENDER)
    assert len(client.queryAndConvert()) == 1
    curl = [
        "curl",
        "-sG",
        address + "sparql",
        "-H",
        "Accept: text/csv",
        "--data-urlencode",
        f"query={WORD}",
    ]
    assert subprocess.check_output(curl, encoding="utf-8").split() == ["word", "cão"]


def test_rdflib_can_use_it_as_a_store(address):
    graph = rdflib.Graph(SPARQLStore(address + "sparql"), rdflib.graph.DATASET_DEFAULT_GRAPH_ID)
    assert len(list(graph.subjects(None, rdflib.Literal("cão", "pt")))) == 1


@pytest.mark.parametrize(
    ("status", "method", "options"),
    [
        (400, "GET", {"headers": {"Accept": "application/sparql-results+json"}}),
        (400, "POST", {"data": {"other": "ASK {}"}}),
        (
            400,
            "POST",
            {
                "data": "ASK {}".encode("utf-16"),
                "headers": {"Content-Type": "application/sparql-query; charset=UTF-16"},
            },
        ),
        (400, "POST", {"params": {"query": "ASK {}"}, "data": "ASK {}", "headers": QUERY_TYPE}),
        (415, "POST", {"data": "query=ASK%20%7B%7D"}),
        (400, "GET", {"params": {"query": "nonsense"}}),
        (400, "GET", {"params": {"query": ["ASK {}", "ASK {}"]}}),
        (400, "GET", {"params": "query=%FF"}),
        (400, "GET", {"params": {"query": "ASK {}", "default-graph-uri": "no iri"}}),
        (400, "POST", {"data": {"query": "CLEAR ALL"}}),
        (403, "POST", {"data": {"update": "CLEAR ALL"}}),
        (
            403,
            "POST",
            {"data": "CLEAR ALL", "headers": {"Content-Type": "application/sparql-update"}},
        ),
        (405, "PUT", {"data": "ASK {}"}),
        (406, "GET", {"params": {"query": "ASK {}"}, "headers": {"Accept": "image/png"}}),
        (413, "POST", {"data": "ASK {}" + " " * (1 << 20), "headers": QUERY_TYPE}),
        (415, "POST", {"data": "ASK {}", "headers": {"Content-Type": "text/plain"}}),
    ],
)
def test_bad_requests_and_updates_change_nothing(address, status, method, options):
    assert requests.request(method, address + "sparql", **options).status_code == status
    assert "cão" in get(address, WORD).text


def test_the_home_page_links_to_every_download(address, demo):
    links = html.fromstring(requests.get(address).text).xpath(
        "//ul//a[contains(@href, 'downloads/')]/@href"
    )
    fetched = [hashlib.sha256(requests.get(address + link).content).hexdigest() for link in links]
    assert fetched == [download.sha256 for download in demo.release.manifest.downloads]
    assert "void:sparqlEndpoint" in requests.get(address + ".well-known/void").text


@pytest.mark.parametrize("name", ["..%2Frelease.json", "%2E%2E", "none.tsv"])
def test_nothing_else_can_be_downloaded(address, name):
    assert requests.get(f"{address}downloads/{name}").status_code == 404


def test_a_new_release_is_served_at_once_and_its_title_stays_text():
    add("words", "es", "pt", [("gato", "gato")])
    lmfpub.publish(output="site")
    with serving("site") as (_, address):
        assert "cão" not in get(address, WORD).text
        add("more", "es", "pt", [("perro", "cão")])
        lmfpub.publish(output="site", title="<script>")
        assert "cão" in get(address, WORD).text
        assert html.fromstring(requests.get(address).text).findtext(".//h1") == "<script>"


def test_an_endless_query_is_stopped_and_others_are_answered_meanwhile(demo):
    with serving(demo.site, "--timeout", "5") as (_, address), ThreadPoolExecutor() as threads:
        endless = threads.submit(get, address, ENDLESS)
        time.sleep(0.3)
        assert "cão" in get(address, WORD).text
        assert not endless.done()
        assert (endless.result().status_code, endless.result().text[:27]) == (
            503,
            "The query was stopped after",
        )


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_no_worker_outlives_the_server(demo, how):
    def is_running(process):
        status = Path(f"/proc/{process}/status")
        return status.exists() and "zombie" not in status.read_text()

    with serving(demo.site, "--timeout", "3") as (server, address), ThreadPoolExecutor() as threads:
        get(address, WORD)
        lists = Path(f"/proc/{server.pid}/task").glob("*/children")
        (worker,) = [child for path in lists for child in path.read_text().split()]
        threads.submit(get, address, ENDLESS)
        time.sleep(0.5)
        server.send_signal(getattr(signal, how))
        server.wait(30)
    deadline = time.monotonic() + 20
    while is_running(worker) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(worker)


def test_a_port_that_is_taken(demo):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve", demo.site, "--port", taken.getsockname()[1], status=1)
    assert "Address already in use. Try another --port" in done.stderr
