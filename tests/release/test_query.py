import json
import socket

import pytest

import lmfpub
from lmfpub.release.querying import ask_once

ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
GENDER = "CONSTRUCT WHERE { <entry/es/perro/noun> lexinfo:gender ?gender }"


@pytest.fixture(scope="module")
def ask(demo):
    return lambda query: json.loads(ask_once(demo.release, query, ["json"], 30).body)


def test_select_ask_and_construct_as_rows(demo):
    answer = lmfpub.query(
        demo.site, 'SELECT ?word ?none { ?f ontolex:writtenRep ?word FILTER(?word = "cão"@pt) }'
    )
    assert (answer.columns, answer.rows) == (("word", "none"), ({"word": "cão", "none": None},))
    assert lmfpub.query(demo.site, "ASK { ?s a lime:Lexicon }", timeout=float("inf")).rows == (
        {"answer": "true"},
    )
    assert lmfpub.query(demo.site, GENDER).rows[0]["object"].endswith("#masculine")


def test_formats(demo):
    assert lmfpub.query(demo.site, 'SELECT ("a,b" AS ?x) {}', format="csv") == 'x\r\n"a,b"\r\n'
    assert "lexinfo:gender lexinfo:masculine" in lmfpub.query(demo.site, GENDER, format="ttl")
    with pytest.raises(lmfpub.QueryError, match="can be had as: turtle"):
        lmfpub.query(demo.site, GENDER, format="csv")


def test_a_query_may_declare_a_prefix_again(ask):
    assert ask("PREFIX ontolex: <urn:x> ASK { ?s ontolex:writtenRep ?o }")["boolean"] is False


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT ?x\nWHERE { ?x }", "line 2"),
        ("SELECT * { ?s foo:bar ?o }", "declare the prefix foo:"),
        ("DELETE WHERE { ?s ?p ?o }", "read-only"),
        ("", "not valid SPARQL"),
        ('SELECT * { ?s ?p "service" ', "not valid SPARQL"),
    ],
)
def test_a_bad_query_is_explained(ask, query, message):
    with pytest.raises(lmfpub.QueryError, match=message):
        ask(query)


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <URL> { ?s ?p ?o }",
        "sErViCe SILENT<URL>{ ?s ?p ?o }",
        "SERVICE # comment\n <URL> {}",
        "OPTIONAL { ?s ?p 1SERVICE<URL>{} }",
        "OPTIONAL { ?s ?p trueSERVICE:{} }",
        "FILTER(1<2)SERVICE:#>\n{}",
        "BIND('''a\"''' AS ?x) SERVICE : {} #\"",
        "VALUES ?url { <URL> } SERVICE ?url {}",
        "FILTER EXISTS { SERVICE : {} }",
        "\\u0053ERVICE <URL> {}",
    ],
)
def test_service_is_refused_however_it_is_spelled(ask, pattern):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        with pytest.raises(lmfpub.QueryError, match=r"SERVICE is not allowed|not valid SPARQL"):
            ask(f"PREFIX : <{url}> SELECT * {{ {pattern.replace('URL', url)} }}")
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_the_word_service_is_welcome(ask):
    query = """PREFIX service: <urn:service#> # service
        SELECT ?service { BIND("SERVICE <x> {}" AS ?service) OPTIONAL { ?s a dcat:DataService, service:a } }"""
    assert ask(query)["results"]["bindings"][0]["service"]["value"] == "SERVICE <x> {}"


def test_a_query_that_crashes_oxigraph_costs_only_itself(ask):
    with pytest.raises(lmfpub.QueryError, match="nested too deeply"):
        ask("ASK " + "{" * 200_000 + "}" * 200_000)
    assert ask("ASK {}")["boolean"] is True


def test_limits_give_an_error_and_never_part_of_the_results(demo):
    with pytest.raises(lmfpub.QueryLimitError, match=r"stopped after 0\.5 s"):
        lmfpub.query(demo.site, ENDLESS, timeout=0.5)
