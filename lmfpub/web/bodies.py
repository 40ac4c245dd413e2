"""Reads the body of a request, up to a limit."""

from contextlib import suppress

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request


async def read_body(request: Request, most: int, too_large: str) -> bytes:
    """One of over `most` bytes is refused with the message `too_large`."""
    body = bytearray()
    with suppress(ClientDisconnect):
        async for chunk in request.stream():
            body += chunk
            if len(body) > most:
                raise HTTPException(413, too_large)
        return bytes(body)
    raise HTTPException(400, "The request was cut short.")
