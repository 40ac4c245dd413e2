"""`serve` and `review`: run the site or the review desk until they are interrupted."""

import os
import socket
from collections.abc import Callable

import uvicorn
from starlette.types import ASGIApp
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from lmfpub.errors import InputError, ReleaseError
from lmfpub.release.pool import Limits, QueryPool
from lmfpub.release.site import current_release
from lmfpub.steps.reviewing import Desk
from lmfpub.steps.settings import StrPath, as_path, check_timeout, workspace_folder
from lmfpub.web.desk.app import create_desk
from lmfpub.web.site.app import create_app

MAX_HEAD_BYTES = 1 << 16

# A worker needs about this much to run at all, in megabytes.
_LEAST_MEMORY = 128
_SECONDS_TO_STOP = 2


def serve(
    site: StrPath,
    *,
    host: str = "127.0.0.1",
    port: int = 8000,
    timeout: float = 10.0,
    workers: int | None = None,
    max_memory: int = 1024,
    max_results: int = 64,
    on_ready: Callable[[str], None] | None = None,
) -> None:
    """Serve a site's current release until the process is interrupted.

        >>> lmfpub.serve("site", port=8000)

    `timeout` is the seconds a query may take; `max_memory` and `max_results` are in megabytes.
    `on_ready` is called with the site's address once it accepts connections; with port 0 the system
    picks a free one.
    """
    folder = as_path(site)
    current_release(folder)
    check_timeout(timeout)
    workers = min(max(os.cpu_count() or 1, 4), 8) if workers is None else workers
    if workers < 1 or max_results < 1 or max_memory < _LEAST_MEMORY:
        raise InputError(
            "--workers and --max-results take a number from 1 up, and --max-memory one from "
            f"{_LEAST_MEMORY} up."
        )
    pool = QueryPool(Limits(workers, timeout or float("inf"), max_memory << 20, max_results << 20))
    _run(create_app(folder, pool), host, port, on_ready)


def review(
    dataset: str | None = None,
    *,
    port: int = 8001,
    on_ready: Callable[[str], None] | None = None,
    workspace: StrPath | None = None,
) -> None:
    """Serve the review desk, on this machine only, until the process is interrupted.

        >>> lmfpub.review("es-pt", on_ready=webbrowser.open)

    It begins with the dataset, or else with a list of all.
    """
    desk = Desk(workspace_folder(workspace))
    _run(create_desk(desk, desk.checked(dataset)), "127.0.0.1", port, on_ready)


class _Protocol(HttpToolsProtocol):
    """uvicorn's own would collect a request's address and headers without any limit."""

    _head_bytes: int | None = 0

    def data_received(self, data: bytes) -> None:
        super().data_received(data)
        if self._head_bytes is not None:
            self._head_bytes += len(data)
            # The data may also have held the end of an earlier request.
            if self._head_bytes - len(data) > MAX_HEAD_BYTES:
                self.send_400_response(
                    "The address and headers are too long. Send the query by POST."
                )

    def on_headers_complete(self) -> None:
        self._head_bytes = None
        super().on_headers_complete()

    def on_message_complete(self) -> None:
        self._head_bytes = 0
        super().on_message_complete()


def _run(app: ASGIApp, host: str, port: int, on_ready: Callable[[str], None] | None) -> None:
    config = uvicorn.Config(
        app,
        http=_Protocol,
        ws="none",
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_SECONDS_TO_STOP,
    )
    with _listen(host, port) as listener:
        if on_ready:
            on_ready(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/")
        uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError, TypeError) as error:
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0].rstrip(".")
        raise ReleaseError(
            f"Cannot listen on {host}, port {port}: {reason}. Try another --port."
        ) from None
    # Without this a reply on a kept-alive connection waits 40 ms for the client's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
