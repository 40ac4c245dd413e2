"""RDF terms as the cells of a table."""

from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from lmfpub.namespaces import PREFIXES


class Cell(NamedTuple):
    text: str
    language: str = ""
    link: str = ""
    is_own: bool = False
    """Whether the link is a path of this site."""


def cell(term: object, base_iri: str) -> Cell:
    if isinstance(term, Literal):
        return Cell(term.value, term.language or "")
    if not isinstance(term, NamedNode):
        return Cell("" if term is None else str(term))
    iri = term.value
    if iri.startswith(base_iri):
        return Cell(iri.removeprefix(base_iri) or iri, link=iri.removeprefix(base_iri), is_own=True)
    short = (
        f"{name}:{iri.removeprefix(start)}"
        for name, start in PREFIXES.items()
        if iri.startswith(start)
    )
    # A query can make up any IRI, such as a javascript: one.
    return Cell(next(short, iri), link=iri if iri.startswith(("http://", "https://")) else "")
