"""`query`: SPARQL on a site's current release."""

from typing import overload

from msgspec import json
from pyoxigraph import RdfFormat, parse

from lmfpub.errors import unknown_choice
from lmfpub.model import Record
from lmfpub.release.protocol import MEDIA_TYPES
from lmfpub.release.querying import ask_once
from lmfpub.release.site import current_release
from lmfpub.steps.settings import StrPath, as_path, check_timeout

_OTHER_NAMES = {"ttl": "turtle", "nt": "ntriples", "rdf": "rdfxml"}


class Answer(Record, frozen=True):
    """The results of a query as plain text: a literal's words, or an IRI."""

    columns: tuple[str, ...]
    """The variables of a SELECT; `answer` for an ASK; `subject`, `predicate`, `object` else."""
    rows: tuple[dict[str, str | None], ...]
    """Each row by column, with None where a variable is unbound."""


@overload
def query(site: StrPath, sparql: str, *, timeout: float | None = None) -> Answer: ...
@overload
def query(site: StrPath, sparql: str, *, format: str, timeout: float | None = None) -> str: ...
def query(
    site: StrPath, sparql: str, *, format: str | None = None, timeout: float | None = None
) -> Answer | str:
    """Answer a SPARQL query. The usual prefixes need no declaring.

        >>> lmfpub.query("site", "SELECT ?word { ?form ontolex:writtenRep ?word }").rows

    With a `format` (json, xml, csv or tsv; for graphs turtle, ntriples, jsonld or rdfxml), the
    result is the text of that format. `timeout` is in seconds.
    """
    if format is not None:
        format = format.lower().replace("-", "")
        format = _OTHER_NAMES.get(format, format)
        if format not in MEDIA_TYPES:
            raise unknown_choice("result format", format, MEDIA_TYPES)
    check_timeout(timeout)
    release = current_release(as_path(site))
    reply = ask_once(release, sparql, [format] if format else ["json", "ntriples"], timeout)
    if format:
        return reply.body.decode()
    return _from_results(reply.body) if reply.format == "json" else _from_graph(reply.body)


def _from_results(body: bytes) -> Answer:
    results = json.decode(body)
    if "boolean" in results:
        return Answer(("answer",), ({"answer": str(results["boolean"]).lower()},))
    columns = tuple(results["head"]["vars"])
    rows = (
        {name: str(row[name]["value"]) if name in row else None for name in columns}
        for row in results["results"]["bindings"]
    )
    return Answer(columns, tuple(rows))


def _from_graph(body: bytes) -> Answer:
    columns = ("subject", "predicate", "object")
    rows = (
        {name: getattr(term, "value", str(term)) for name, term in zip(columns, quad, strict=False)}
        for quad in parse(body, RdfFormat.N_TRIPLES)
    )
    return Answer(columns, tuple(rows))
