"""Keeps other sites away from the desk. Any page in the reviewer's browser can reach loopback."""

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        objection = (
            _objection(Headers(scope=scope), scope["server"][1]) if scope["type"] == "http" else ""
        )
        await (PlainTextResponse(objection, 403) if objection else self._app)(scope, receive, send)


def _objection(headers: Headers, port: int) -> str:
    host, ending = headers.get("host", "").lower(), "" if port == 80 else f":{port}"
    # Another name that leads here is one that its owner has pointed at loopback.
    if host not in (f"127.0.0.1{ending}", f"localhost{ending}"):
        return f"The review desk answers only at http://127.0.0.1{ending}/."
    own = f"http://{host}"
    is_foreign = (
        headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
        or headers.get("origin", own) != own
        or not headers.get("referer", f"{own}/").startswith(f"{own}/")
    )
    if is_foreign:
        return "The review desk takes no requests from other sites. Type its address yourself."
    return ""
