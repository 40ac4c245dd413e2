"""The routes. Each request reads the site's pointer, so a new release is served at once."""

from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from lmfpub.errors import ReleaseError
from lmfpub.release.querying import QueryPool
from lmfpub.release.site import DOWNLOADS, current_release
from lmfpub.text.languages import english_name
from lmfpub.web.endpoint import endpoint


def create_app(site: Path, pool: QueryPool) -> Starlette:
    templates = Environment(
        loader=PackageLoader("lmfpub.web"), autoescape=True, undefined=StrictUndefined
    )
    templates.filters["language"] = english_name

    def home(request: Request) -> Response:
        manifest = current_release(site).manifest
        return HTMLResponse(templates.get_template("home.html").render(release=manifest))

    def download(request: Request) -> Response:
        release, name = current_release(site), request.path_params.get("name", "void.ttl")
        found = next((one for one in release.manifest.downloads if one.name == name), None)
        if found is None:
            names = ", ".join(one.name for one in release.manifest.downloads)
            raise HTTPException(404, f"There is no such download. There are: {names}.")
        return FileResponse(
            release.folder / DOWNLOADS / found.name,
            media_type="application/gzip" if name.endswith(".gz") else found.media_type,
            headers={"ETag": f'"{found.sha256}"', "X-Content-Type-Options": "nosniff"},
        )

    def unavailable(request: Request, error: Exception) -> Response:
        # Not the error's own words, which name folders on the server.
        return PlainTextResponse("The lexicon is unavailable: its release cannot be read.", 503)

    return Starlette(
        routes=[
            Route("/", home),
            Route("/sparql", endpoint(site, pool), methods=["GET", "POST"]),
            Route("/downloads/{name}", download),
            Route("/.well-known/void", download),
        ],
        middleware=[
            Middleware(
                CORSMiddleware,
                allow_origins=["*"],
                allow_methods=["GET", "POST"],
                allow_headers=["*"],
            )
        ],
        exception_handlers={ReleaseError: unavailable},
    )
