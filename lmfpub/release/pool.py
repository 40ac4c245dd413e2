"""A server's query workers. One that overruns a limit or crashes is replaced.

Waking a process costs more than a lookup does. So a query goes behind those of a worker that is
moving fast, and is given to another if it has not begun within a moment.
"""

import asyncio
import time
from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import replace

from lmfpub.errors import QueryLimitError
from lmfpub.release.protocol import NOT_BEGUN, Reply, Request
from lmfpub.release.querying import checked, overran
from lmfpub.release.workers import Worker

# In seconds. A worker is moving if it began its query this recently. It is looked at this often,
# and a query that it has not begun by then goes elsewhere.
_MOVING, _GLANCE = 0.003, 0.02
# From when a query counts as slow, how long one waits for a worker, and how long a worker may take
# to start and to open a store.
_SLOW, _LONGEST_WAIT, _OPENING = 1.0, 5.0, 60.0
_MOST_IN_A_ROW, _WAITING_FOR_EACH = 16, 16
# A longer query may still be on its way through the pipe when it is given up.
_LONGEST_FOLLOWER = 8000


class BusyError(QueryLimitError):
    """There is no room for the query now."""


class Limits(NamedTuple):
    workers: int
    seconds: float
    memory: int
    """In bytes, for each worker."""
    results: int
    """In bytes."""


class QueryPool:
    """Slow queries never hold all the workers, so that a lookup is always answered soon."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._workers: list[Worker] = []
        self._preparing = 0
        """Workers that are starting or opening a store, and are not in that list meanwhile."""
        self._slow: set[Worker] = set()
        self._waiting: list[asyncio.Future[None]] = []
        self._next_glance: asyncio.TimerHandle | None = None

    async def close(self) -> None:
        for worker in self._workers:
            worker.stop(BusyError("The server is stopping."))
        with suppress(TimeoutError):
            async with asyncio.timeout(1):
                await asyncio.gather(*(worker.ended.wait() for worker in self._workers))

    async def query(self, request: Request) -> Reply:
        now = time.monotonic()
        worker = self._moving(request, now)
        if (
            worker
            and (reply := await self._ask(worker, replace(request, begin_by=now + _GLANCE)))
            != NOT_BEGUN
        ):
            return checked(reply)
        while (reply := await self._ask(await self._idle(request, now), request)) == NOT_BEGUN:
            pass
        return checked(reply)

    def _moving(self, request: Request, now: float) -> Worker | None:
        if self._waiting or len(request.query) > _LONGEST_FOLLOWER:
            return None
        for worker in self._workers:
            if (
                0 < len(worker.answers) < _MOST_IN_A_ROW
                and now - worker.since < _MOVING
                and worker.mark == request.mark
            ):
                return worker
        return None

    async def _ask(self, worker: Worker, request: Request) -> Reply | None:
        began = time.monotonic()
        answer = worker.ask(request)
        self._watch()
        try:
            return await answer
        finally:
            if time.monotonic() - began > _GLANCE and not worker.answers:
                self._slow.discard(worker)
                # Memory that it does not give back would count against the next query.
                if worker.memory() > self.limits.memory / 2:
                    worker.stop()
            if not worker.answers:
                self._wake()

    async def _idle(self, request: Request, since: float) -> Worker:
        """A worker with nothing to do and the store open. The first is the warmest."""
        while True:
            self._workers = [one for one in self._workers if one.is_alive]
            worker = next((one for one in self._workers if not one.answers), None)
            if worker and worker.mark == request.mark:
                return worker
            if worker or len(self._workers) + self._preparing < self.limits.workers:
                return await self._prepared(worker, request)
            is_full = len(self._waiting) >= _WAITING_FOR_EACH * self.limits.workers
            if is_full or time.monotonic() - since > _LONGEST_WAIT:
                raise BusyError("The endpoint is busy. Try again shortly.")
            self._waiting.append(turn := asyncio.get_running_loop().create_future())
            self._watch()
            await turn

    async def _prepared(self, worker: Worker | None, request: Request) -> Worker:
        """Starting and opening the store do not count against a query."""
        self._workers = [one for one in self._workers if one is not worker]
        self._preparing += 1
        try:
            async with asyncio.timeout(_OPENING):
                worker = worker or await Worker.start()
                opened = await worker.ask(
                    replace(
                        request,
                        query="ASK {}",
                        formats=("csv",),
                        default_graphs=(),
                        named_graphs=(),
                    )
                )
            if opened is None:
                raise OSError
        except BaseException as error:
            if worker:
                worker.stop()
            if isinstance(error, OSError):
                raise BusyError("No worker can be started just now. Try again shortly.") from None
            raise
        finally:
            self._preparing -= 1
        worker.mark = request.mark
        self._workers.append(worker)
        return worker

    def _wake(self) -> None:
        """Let those that wait look again, in the order in which they came."""
        waiting, self._waiting = self._waiting, []
        for turn in waiting:
            if not turn.done():
                turn.set_result(None)

    def _watch(self) -> None:
        """One timer serves all queries."""
        if self._next_glance is None:
            self._next_glance = asyncio.get_running_loop().call_later(_GLANCE, self._glance)

    def _glance(self) -> None:
        now, self._next_glance = time.monotonic(), None
        busy = [one for one in self._workers if one.answers]
        self._slow = {one for one in busy if one in self._slow and now - one.since >= _SLOW}
        for worker in (one for one in busy if now - one.since > _GLANCE):
            worker.release_followers()
            if error := self._objection(worker, now - worker.since):
                worker.stop(error)
        if busy or self._waiting:
            self._watch()
        self._wake()

    def _objection(self, worker: Worker, seconds: float) -> QueryLimitError | None:
        if seconds >= self.limits.seconds:
            return overran(self.limits.seconds)
        if worker.memory() > self.limits.memory:
            return QueryLimitError(
                f"The query was stopped, since it needs over {self.limits.memory >> 20:,} MB of "
                "memory. Make it narrower."
            )
        if seconds >= _SLOW and worker not in self._slow:
            if len(self._slow) >= max(self.limits.workers - 1, 1):
                return BusyError("Too many slow queries are running. Try again shortly.")
            self._slow.add(worker)
        return None
