"""A worker process, as the server's event loop sees it."""

import asyncio
import subprocess
import time
from collections import deque
from contextlib import suppress
from typing import cast

import psutil

from lmfpub.release.protocol import NOT_BEGUN, Reply, Request, framed, take_message
from lmfpub.release.querying import worker_command

Answer = asyncio.Future[Reply | None]
"""None if the worker crashed on the request."""


class Worker(asyncio.SubprocessProtocol):
    """It takes requests in the order in which they are sent."""

    def __init__(self) -> None:
        self._received = bytearray()
        self._transport: asyncio.SubprocessTransport | None = None
        self.answers: deque[Answer] = deque()
        """Those that it owes."""
        self.since = 0.0
        """When it began the first of those, by the monotonic clock."""
        self.mark: str | None = None
        """That of the release which it has open."""
        self.ended = asyncio.Event()

    @classmethod
    async def start(cls) -> "Worker":
        command, environment = worker_command()
        loop = asyncio.get_running_loop()
        return (
            await loop.subprocess_exec(cls, *command, stderr=subprocess.DEVNULL, env=environment)
        )[1]

    @property
    def is_alive(self) -> bool:
        return self._transport is not None

    def memory(self) -> int:
        with suppress(psutil.Error):
            return (
                psutil.Process(self._transport.get_pid()).memory_info().rss
                if self._transport
                else 0
            )
        return 0

    def ask(self, request: Request) -> Answer:
        answer: Answer = asyncio.get_running_loop().create_future()
        if self._transport is None:
            answer.set_result(NOT_BEGUN)
            return answer
        self.since = self.since if self.answers else time.monotonic()
        self.answers.append(answer)
        cast(asyncio.WriteTransport, self._transport.get_pipe_transport(0)).write(framed(request))
        return answer

    def release_followers(self) -> None:
        """Let the requests behind the first go elsewhere. The worker will pass over them."""
        for answer in list(self.answers)[1:]:
            _settle(answer, NOT_BEGUN)

    def stop(self, error: Exception | None = None) -> None:
        """Kill it. The error is for the request that it is working on."""
        self.release_followers()
        if self.answers and not self.answers[0].done():
            self.answers[0].set_exception(error) if error else self.answers[0].set_result(None)
        self.answers.clear()
        transport, self._transport = self._transport, None
        if transport:
            transport.close()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.SubprocessTransport, transport)

    def pipe_data_received(self, fd: int, data: bytes) -> None:
        self._received += data
        while self.answers and (reply := take_message(self._received, Reply)):
            _settle(self.answers.popleft(), reply)
            self.since = time.monotonic()

    def pipe_connection_lost(self, fd: int, exc: Exception | None) -> None:
        # Only now have all its replies been read, so that a crash is put down to the right request.
        if fd == 1:
            self.stop()

    def process_exited(self) -> None:
        self.ended.set()


def _settle(answer: Answer, reply: Reply) -> None:
    if not answer.done():
        answer.set_result(reply)
