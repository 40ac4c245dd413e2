"""The query operation of the SPARQL 1.1 Protocol."""

from collections.abc import Awaitable, Callable
from pathlib import Path
from urllib.parse import parse_qs

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from lmfpub.errors import QueryError, QueryLimitError
from lmfpub.release.protocol import MEDIA_TYPES
from lmfpub.release.querying import BusyError, NoSuchFormatError, QueryPool
from lmfpub.release.site import current_release
from lmfpub.web.negotiation import acceptable

MAX_QUERY_BYTES = 1 << 20

_READ_ONLY = "This endpoint is read-only."

Parameters = dict[str, list[str]]


def endpoint(site: Path, pool: QueryPool) -> Callable[[Request], Awaitable[Response]]:
    """The handler of `/sparql`."""

    def respond(parameters: Parameters, accept: str) -> Response:
        try:
            reply = pool.query(
                current_release(site),
                parameters["query"][0],
                acceptable(accept, MEDIA_TYPES),
                default_graphs=parameters.get("default-graph-uri", ()),
                named_graphs=parameters.get("named-graph-uri", ()),
            )
        except NoSuchFormatError as error:
            raise HTTPException(406, str(error)) from None
        except BusyError as error:
            raise HTTPException(503, str(error), {"Retry-After": "5"}) from None
        except QueryLimitError as error:
            raise HTTPException(503, str(error)) from None
        except QueryError as error:
            raise HTTPException(400, str(error)) from None
        return Response(
            reply.body, headers={"Vary": "Accept"}, media_type=MEDIA_TYPES[reply.format]
        )

    async def sparql(request: Request) -> Response:
        parameters = await _parameters(request)
        if "update" in parameters:
            raise HTTPException(403, _READ_ONLY)
        if len(parameters.get("query", ())) != 1:
            raise HTTPException(400, "Send exactly one query, as in /sparql?query=ASK{}")
        return await run_in_threadpool(respond, parameters, request.headers.get("accept", ""))

    return sparql


async def _parameters(request: Request) -> Parameters:
    """The parameters of a GET, or of either kind of POST."""
    encoded = request.scope["query_string"]
    body = await _body(request) if request.method == "POST" else None
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    try:
        if body is None:
            return parse_qs(encoded.decode(), errors="strict")
        if media_type == "application/x-www-form-urlencoded":
            return parse_qs((encoded + b"&" + body).decode(), errors="strict")
        if media_type == "application/sparql-query":
            parameters = parse_qs(encoded.decode(), errors="strict")
            return parameters | {"query": [*parameters.get("query", ()), body.decode("utf-8-sig")]}
    except UnicodeError:
        raise HTTPException(400, "The request is not valid UTF-8.") from None
    if media_type == "application/sparql-update":
        raise HTTPException(403, _READ_ONLY)
    raise HTTPException(415, "POST application/sparql-query or application/x-www-form-urlencoded.")


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_QUERY_BYTES:
            raise HTTPException(413, f"A query may have at most {MAX_QUERY_BYTES:,} bytes.")
    return bytes(body)
