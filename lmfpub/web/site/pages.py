"""The home page, search, and the downloads."""

from typing import Any

from pyoxigraph import RdfFormat, parse
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response

from lmfpub.release.dictionary import Dictionary, serialized
from lmfpub.release.protocol import GRAPH_FORMATS
from lmfpub.release.site import DOWNLOADS, Manifest
from lmfpub.text.licenses import identifiers, license_url
from lmfpub.web.negotiation import acceptable
from lmfpub.web.rendering import render
from lmfpub.web.site.entries import best_translations

_MOST_SHOWN = 30


def dictionary_of(request: Request) -> Dictionary:
    """One release for the whole of a request, even if another is published meanwhile."""
    found: Dictionary = request.scope.get("dictionary") or request.app.state.shelf.current()
    request.scope["dictionary"] = found
    return found


def page(request: Request, name: str, status: int = 200, /, **values: Any) -> Response:
    values = {
        "release": dictionary_of(request).manifest,
        "q": "",
        "source": "",
        "path": None,
    } | values
    return render(request, f"site/{name}.html", status, **values)


def home(request: Request) -> Response:
    dictionary = dictionary_of(request)
    return page(
        request,
        "home",
        samples=dictionary.samples,
        markup=_markup(dictionary.manifest),
        path="lexicon",
    )


def search(request: Request) -> Response:
    dictionary, text = dictionary_of(request), request.query_params.get("q", "").strip()
    source = request.query_params.get("from", "")
    source = source if source in dictionary.manifest.entries else ""
    found = dictionary.search(text, source or None, count=20)
    exact, longer, similar = (
        [
            (entry, best_translations(entry, dictionary.manifest))
            for entry in map(dictionary.read, rows[:_MOST_SHOWN])
        ]
        for rows in found
    )
    elsewhere = bool(source and not exact and dictionary.search(text).exact)
    return page(
        request,
        "search",
        q=text,
        source=source,
        exact=exact,
        longer=longer,
        similar=similar,
        elsewhere=elsewhere,
    )


def download(request: Request) -> Response:
    release, name = dictionary_of(request).release, request.path_params.get("name", "void.ttl")
    found = next((one for one in release.manifest.downloads if one.name == name), None)
    if found is None:
        names = ", ".join(one.name for one in release.manifest.downloads)
        raise HTTPException(404, f"There is no such download. There are: {names}.")
    return FileResponse(
        release.folder / DOWNLOADS / found.name,
        media_type="application/gzip" if name.endswith(".gz") else found.media_type,
        headers={"ETag": f'"{found.sha256}"'},
    )


def void(request: Request) -> Response:
    """In Turtle, unless another syntax of RDF is asked for."""
    name = (*acceptable(request.headers.get("accept", ""), GRAPH_FORMATS), "turtle")[0]
    if name == "turtle" or "text/html" in request.headers.get("accept", ""):
        response = download(request)
    else:
        quads = parse(
            path=dictionary_of(request).release.folder / DOWNLOADS / "void.ttl",
            format=RdfFormat.TURTLE,
        )
        response = Response(
            serialized((quad.triple for quad in quads), GRAPH_FORMATS[name]),
            media_type=GRAPH_FORMATS[name],
        )
    response.headers["Vary"] = "Accept"
    return response


async def robots(request: Request) -> Response:
    """A crawler that followed shared queries would run them all."""
    return PlainTextResponse(
        "User-agent: *\n"
        + "".join(f"Disallow: /*{name}?\n" for name in ("sparql", "query", "search"))
    )


def _markup(release: Manifest) -> dict[str, Any]:
    """The release as a schema.org Dataset."""
    base = release.base_iri
    files = (one for one in release.downloads if one.name.startswith("lexicon."))
    return {
        "@context": "https://schema.org/",
        "@type": "Dataset",
        "@id": base + "lexicon",
        "name": release.title,
        "description": f"{release.title}: {sum(release.entries.values()):,} dictionary entries, "
        "as LMF and OntoLex-Lemon, with a SPARQL endpoint.",
        "url": base,
        "datePublished": release.date,
        "inLanguage": list(release.entries),
        "license": [license_url(one) or one for one in identifiers(release.license or "")],
        "isAccessibleForFree": True,
        "creditText": list(dict.fromkeys(one.attribution or one.title for one in release.datasets)),
        "distribution": [
            {
                "@type": "DataDownload",
                "name": one.description,
                "contentUrl": f"{base}downloads/{one.name}",
                "encodingFormat": one.media_type,
                "sha256": one.sha256,
            }
            for one in files
        ],
    }
