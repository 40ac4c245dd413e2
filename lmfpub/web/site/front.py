"""What every request passes first: the path prefix, and the headers that open the site to all."""

from collections.abc import Sequence
from contextlib import suppress
from urllib.parse import quote, unquote

from starlette.responses import RedirectResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lmfpub.errors import ReleaseError
from lmfpub.release.dictionary import Shelf
from lmfpub.web.site import endpoint

_ALWAYS = [
    (b"access-control-allow-origin", b"*"),
    (b"access-control-expose-headers", b"Retry-After"),
    (b"x-content-type-options", b"nosniff"),
]
_PREFLIGHT = {
    "Allow": "GET, HEAD, POST, OPTIONS",
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Max-Age": "86400",
}


class Front:
    """A proxy may pass on the path of the base IRI, or take it off. Either works."""

    def __init__(self, app: ASGIApp, shelf: Shelf, routes: Sequence[Route]) -> None:
        self._app, self._shelf, self._routes = app, shelf, routes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_openly(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_ALWAYS]
            await send(message)

        app = self._app_for(scope) if scope["type"] == "http" else self._app
        await app(scope, receive, send_openly)

    def _app_for(self, scope: Scope) -> ASGIApp:
        if scope["method"] == "OPTIONS":
            asked = dict(scope["headers"]).get(b"access-control-request-headers", b"*")
            return Response(
                None, 200, _PREFLIGHT | {"Access-Control-Allow-Headers": asked.decode("latin-1")}
            )
        path = scope["path"]
        if path != "/sparql" and (prefix := self._prefix()):
            rest = path.removeprefix(prefix)
            if path.startswith(prefix + "/") and (self._has(rest) or not self._has(path)):
                scope["path"] = rest
            elif not rest and not self._has(path):
                return RedirectResponse(f"./{quote(prefix.rpartition('/')[2])}/")
        # Past the router and its middleware, which would add a third to this process's work.
        return (
            endpoint.app
            if scope["path"] == "/sparql" and scope["method"] in ("GET", "POST")
            else self._app
        )

    def _prefix(self) -> str:
        with suppress(ReleaseError):
            return unquote("/" + self._shelf.current().manifest.base_iri.split("/", 3)[3])[:-1]
        return ""

    def _has(self, path: str) -> bool:
        return any(route.path_regex.match(path) for route in self._routes)
