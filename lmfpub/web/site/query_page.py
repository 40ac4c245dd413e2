"""The page on which people write SPARQL, and its examples."""

from itertools import islice
from typing import NamedTuple

from pyoxigraph import (
    QueryBoolean,
    QueryResultsFormat,
    RdfFormat,
    parse,
    parse_query_results,
)
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from lmfpub.exporters.ontolex.terms import slug, string, word_path
from lmfpub.release.dictionary import Dictionary
from lmfpub.release.protocol import GRAPH_FORMATS, TABLE_FORMATS, Reply
from lmfpub.web.site import pages
from lmfpub.web.site.endpoint import ask
from lmfpub.web.site.terms import Cell, cell

_MOST_ROWS, _MOST_BYTES = 1000, 8 << 20
_WORD = "ontolex:canonicalForm/ontolex:writtenRep"
_PAIR = f"""?pair vartrans:source/ontolex:isSenseOf/{_WORD} ?word ;
        vartrans:target/ontolex:isSenseOf/{_WORD} ?translation"""


class Results(NamedTuple):
    columns: list[str]
    rows: list[list[Cell]]
    total: int
    """All rows, of which only the first are shown."""
    formats: list[str]


async def query(request: Request) -> Response:
    text, status = request.query_params.get("query", "").replace("\r\n", "\n"), 200
    reply, problem, headers = None, "", {}
    if text.strip():
        try:
            reply = await ask(request, text, ("json", "ntriples"), max_bytes=_MOST_BYTES)
        except HTTPException as error:
            problem, status, headers = error.detail, error.status_code, dict(error.headers or {})

    def page() -> Response:
        dictionary = pages.dictionary_of(request)
        results = reply and _results(reply, dictionary.manifest.base_iri)
        shown = examples(dictionary)
        return pages.page(
            request,
            "query",
            status,
            text=text or next(iter(shown.values())),
            examples=shown,
            results=results,
            problem=problem,
        )

    response = await run_in_threadpool(page)
    response.headers.update(headers)
    return response


def examples(dictionary: Dictionary) -> dict[str, str]:
    """By their titles. Each has results in this release."""
    release, found = dictionary.manifest, {}
    for entry in dictionary.samples[:1]:
        word = f"{string(entry.lemma)}@{entry.language}"
        found["Translate a word"] = f"""SELECT DISTINCT ?translation ?other WHERE {{
  ?entry {_WORD} {word} ;
         vartrans:translatableAs ?other .
  ?other {_WORD} ?translation .
}}"""
        found["All about an entry"] = f"DESCRIBE <entry/{word_path(entry)}>"
        found["Some pairs of words"] = f"""SELECT ?word ?translation WHERE {{
  ?entry vartrans:translatableAs ?other ;
         {_WORD} ?word .
  ?other {_WORD} ?translation .
}}
LIMIT 20"""
    published = [one for one in release.datasets if release.pairs.get(one.name, 1)]
    if any(one.sets for one in published):
        found["A translation set"] = f"""SELECT ?word ?set WHERE {{
  {{ SELECT ?set {{ ?set a ontolex:LexicalConcept }} LIMIT 1 }}
  LATERAL {{ ?set ontolex:isEvokedBy/{_WORD} ?word }}
}}"""
    for dataset in [one for one in published if one.provenance.method != "import" and not one.sets][
        :1
    ]:
        found["Machine-made pairs"] = f"""SELECT ?word ?translation ?confidence WHERE {{
  {{ SELECT ?pair {{ <dataset/{slug(dataset.name)}> vartrans:trans ?pair }} LIMIT 20 }}
  LATERAL {{ {_PAIR} ;
        lexinfo:translationConfidence ?confidence }}
}}
ORDER BY DESC(?confidence)"""
    found["Sources and licences"] = """SELECT ?dataset ?title ?licence WHERE {
  ?dataset prov:wasGeneratedBy ?activity ;
           dct:title ?title .
  OPTIONAL { ?dataset dct:license ?licence }
}
ORDER BY ?title"""
    return found


def _results(reply: Reply, base_iri: str) -> Results:
    if reply.format == "ntriples":
        columns, formats = ["subject", "predicate", "object"], GRAPH_FORMATS
        rows = (list(quad.triple) for quad in parse(reply.body, RdfFormat.N_TRIPLES, lenient=True))
    else:
        answer = parse_query_results(reply.body, QueryResultsFormat.JSON)
        if isinstance(answer, QueryBoolean):
            return Results(["answer"], [[Cell("yes" if answer else "no")]], 1, list(TABLE_FORMATS))
        columns, formats = [one.value for one in answer.variables], TABLE_FORMATS
        rows = (list(solution) for solution in answer)
    shown = [[cell(term, base_iri) for term in row] for row in islice(rows, _MOST_ROWS)]
    return Results(columns, shown, len(shown) + sum(1 for _ in rows), list(formats))
