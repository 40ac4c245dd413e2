"""The IRIs of a release, each as a page or as RDF."""

from collections.abc import Callable
from functools import wraps
from itertools import islice

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from lmfpub.exporters.ontolex.terms import slug, unslug, word_at
from lmfpub.release.dictionary import Dictionary, serialized
from lmfpub.release.protocol import GRAPH_FORMATS
from lmfpub.release.words import Row
from lmfpub.web.negotiation import acceptable
from lmfpub.web.site import pages
from lmfpub.web.site.entries import by_language
from lmfpub.web.site.terms import Cell, cell

_FORMATS = {"html": "text/html"} | GRAPH_FORMATS
_WORDS_ON_A_PAGE = 240
_MISSING = "This lexicon has nothing with that IRI."

Page = Callable[[Request, Dictionary, str], Response]


def _resource(page: Page) -> Callable[[Request], Response]:
    """The handler that gives the page, or the triples if `Accept` or `?format=` asks for them."""

    @wraps(page)
    def handler(request: Request) -> Response:
        dictionary, path = pages.dictionary_of(request), request.scope["path"][1:]
        asked = request.query_params.getlist("format") or acceptable(
            request.headers.get("accept", ""), _FORMATS
        )
        if not asked or asked[0] not in _FORMATS:
            raise HTTPException(406, f"This can be had as: {', '.join(_FORMATS.values())}.")
        if asked[0] == "html":
            return page(request, dictionary, path)
        if not (triples := dictionary.document(path)):
            raise HTTPException(404, _MISSING)
        media_type = _FORMATS[asked[0]]
        return Response(serialized(triples, media_type), 200, {"Vary": "Accept"}, media_type)

    return handler


@_resource
def entry(request: Request, dictionary: Dictionary, path: str) -> Response:
    word = word_at(request.path_params["path"])
    found = dictionary.entry(word) if word else None
    lemma = unslug((*path.split("/"), "")[2])
    if found is None:
        similar = [row for rows in dictionary.search(lemma) for row in rows][:10]
        return pages.page(
            request,
            "missing",
            404,
            message="This lexicon has no such entry.",
            q=lemma,
            similar=similar,
        )
    alike = [row for row in dictionary.spelled(lemma) if row.word != word]
    sets = [sense.translation_set for sense in found.senses if sense.translation_set]
    groups = by_language(found, dictionary.manifest)
    return pages.page(
        request, "entry", path=path, entry=found, groups=groups, sets=sets, alike=alike
    )


@_resource
def translation_set(request: Request, dictionary: Dictionary, path: str) -> Response:
    key = request.path_params["key"]
    found = dictionary.translation_set(key) if key.isascii() and key.isalnum() else None
    if found is None:
        raise HTTPException(404, _MISSING)
    return pages.page(request, "set", path=path, set=found)


@_resource
def dataset(request: Request, dictionary: Dictionary, path: str) -> Response:
    found = dictionary.datasets.get(unslug(request.path_params["name"]))
    if found is None or f"dataset/{slug(unslug(request.path_params['name']))}" != path:
        raise HTTPException(404, _MISSING)
    labels = [
        next(name for name, one in dictionary.datasets.items() if one == given)
        for given in found.provenance.inputs
    ]
    return pages.page(
        request,
        "dataset",
        path=path,
        dataset=found,
        inputs=zip(labels, found.provenance.inputs, strict=True),
    )


@_resource
def lexicon(request: Request, dictionary: Dictionary, path: str) -> Response:
    return pages.home(request)


@_resource
def language(request: Request, dictionary: Dictionary, path: str) -> Response:
    tag, start = request.path_params["language"], request.query_params.get("from", "")
    if tag not in dictionary.manifest.entries:
        raise HTTPException(404, _MISSING)
    rows, following = list[Row](), None
    for row in dictionary.browse(tag, start):
        if len(rows) >= _WORDS_ON_A_PAGE and row.folded != rows[-1].folded:
            following = row
            break
        rows.append(row)
    letters = list(islice(dictionary.initials(tag), 80))
    return pages.page(
        request,
        "language",
        path=path,
        tag=tag,
        source=tag,
        rows=rows,
        following=following,
        letters=letters,
        start=start,
    )


@_resource
def other(request: Request, dictionary: Dictionary, path: str) -> Response:
    base = dictionary.manifest.base_iri
    rows: list[list[Cell]] = [
        [cell(term, base) for term in triple] for triple in dictionary.document(path)
    ]
    if not rows:
        raise HTTPException(404, _MISSING)
    return pages.page(
        request, "triples", path=path, name=unslug(request.path_params["name"]), rows=rows
    )
