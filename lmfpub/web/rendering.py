"""Pages from templates. Every link is relative, so a proxy or a path prefix needs no settings."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from xxhash import xxh3_64_hexdigest

from lmfpub.exporters.ontolex.terms import slug, word_path
from lmfpub.text import reasons
from lmfpub.text.languages import english_name
from lmfpub.text.licenses import identifiers, license_url
from lmfpub.text.marking import marked

_STATIC = Path(__file__).with_name("static")
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
# Whatever a lemma holds, nothing runs but our own files, and nothing is loaded from elsewhere.
_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def render(request: Request, template: str, status: int = 200, **values: Any) -> Response:
    page = _templates().get_template(template).render(root=root_of(request), **values)
    return HTMLResponse(page, status, {"Content-Security-Policy": _POLICY, "Vary": "Accept"})


def root_of(request: Request) -> str:
    """The way from the page that is asked for to the home page."""
    return "../" * (request.scope["path"].count("/") - 1) or "./"


async def static(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _files():
        raise HTTPException(404, "There is no such file.")
    media_type = _MEDIA_TYPES[Path(name).suffix]
    # Pages ask for it with a hash of its content.
    return Response(_files()[name], 200, {"Cache-Control": "max-age=86400"}, media_type)


def _percent(share: float) -> str:
    """Only what is certain is 100%."""
    return f"{share if share >= 1 else min(share, 0.99):.0%}"


@cache
def _files() -> dict[str, bytes]:
    return {
        path.name: path.read_bytes() for path in _STATIC.iterdir() if path.suffix in _MEDIA_TYPES
    }


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("lmfpub.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters |= {
        "language": cache(english_name),
        "number": "{:,}".format,
        "percent": _percent,
        "plain_name": reasons.plain_name,
        "word_path": word_path,
        "slug": slug,
        "licenses": identifiers,
        "license_url": license_url,
        "reasons": lambda evidence: list(reasons.sentences(evidence)),
        "marked": marked,
        "static": cache(lambda name: f"static/{name}?v={xxh3_64_hexdigest(_files()[name])[:8]}"),
    }
    return templates
