"""Lets requests that need much memory take turns, among all the workers of a server.

Code that is about to take much says so with `need_memory`. The request then waits for a place, and keeps it until it
has answered. Outside a server, as in a command, nothing waits.
"""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from threading import BoundedSemaphore, Lock

SMALL_BYTES = 16 * 2**20  # any number of such requests run at once
LARGE_BYTES = 128 * 2**20  # from here on, only one does
MEDIUM_PLACES = 3
MOST_WAITING = 16  # in a worker, which has 40 threads
PATIENCE_S = 120
LOOK_EVERY_S = 0.05

# What working with one of these takes at most, in bytes. `python -m benchmarks limits` holds them against the truth.
PER_SENT_BYTE = 25
PER_SAMPLE = 400
COPIES_OF_AN_ANSWER = 4


class NoRoomError(Exception):
    """Not an InputError, which much code takes for a finding about the axis."""

    def __init__(self) -> None:
        super().__init__("the server is busy with other large requests, so nothing was done; try again shortly")


class _Place:
    """The system frees the file's lock when a worker dies. Without that file, the place is this worker's alone."""

    def __init__(self, file: Path | None) -> None:
        self._file, self._lock = file, Lock()

    def take(self) -> ExitStack | None:
        from filelock import FileLock, Timeout  # slow to import, and no command needs it

        if not self._lock.acquire(blocking=False):
            return None
        held = ExitStack()
        held.callback(self._lock.release)
        if self._file:
            try:
                lock = FileLock(self._file, timeout=0, thread_local=False)
                lock.acquire()
                held.callback(lock.release)
            except Timeout:
                held.close()
                return None
            except (OSError, NotImplementedError):
                pass
        return held


class Room:
    """One worker's view of the places. `folder` holds the files by which the workers share them."""

    def __init__(self, folder: Path | None = None) -> None:
        def places(name: str, count: int) -> list[_Place]:
            return [_Place(folder and folder / f"{name}-{number}.lock") for number in range(count)]

        self.places = [places("medium", MEDIUM_PLACES), places("large", 1)]
        self.waiting = BoundedSemaphore(MOST_WAITING)

    @contextmanager
    def visit(self) -> Iterator["Visit"]:
        """The span of one request."""
        visit = Visit(self)
        token = _VISIT.set(visit)
        try:
            yield visit
        finally:
            visit.leave()
            with suppress(ValueError):  # a request that is torn down may end in another context
                _VISIT.reset(token)


class Visit:
    def __init__(self, room: Room) -> None:
        self.room, self._rank, self._held = room, 0, ExitStack()

    @property
    def is_large(self) -> bool:
        return self._rank == len(self.room.places)

    def pauses(self, size_bytes: float) -> Iterator[float]:
        """Takes a place for that much. It yields the seconds to sleep until then, so that a thread or a task can."""
        rank = (size_bytes > SMALL_BYTES) + (size_bytes > LARGE_BYTES)
        if rank <= self._rank or self._take(rank):
            return
        if not self.room.waiting.acquire(blocking=False):
            raise NoRoomError
        try:
            deadline = time.monotonic() + PATIENCE_S
            while not self._take(rank):
                if time.monotonic() >= deadline:
                    raise NoRoomError
                yield LOOK_EVERY_S
        finally:
            self.room.waiting.release()

    def _take(self, rank: int) -> bool:
        held = next(filter(None, (place.take() for place in self.room.places[rank - 1])), None)
        if held:
            self.leave()
            self._rank, self._held = rank, held
        return held is not None

    def hand_over(self) -> ExitStack:
        self._rank = 0
        return self._held.pop_all()

    def leave(self) -> None:
        self.hand_over().close()


_VISIT: ContextVar[Visit | None] = ContextVar("visit", default=None)


def need_memory(size_bytes: float) -> None:
    """Waits until this request may take about so much. Call it outside any transaction."""
    if size_bytes > SMALL_BYTES and (visit := _VISIT.get()):
        for seconds in visit.pauses(size_bytes):
            time.sleep(seconds)


def hand_over() -> ExitStack:
    """This request's place, for work that outlives it. Closing the result frees the place."""
    return visit.hand_over() if (visit := _VISIT.get()) else ExitStack()
