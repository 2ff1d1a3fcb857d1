"""Keeps long searches from stalling other users, and lets a client's newer search end its older one."""

import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from threading import Condition, get_ident
from typing import Protocol

from app.errors import InputError
from app.sizing.search.sweep import Cancelled

SLICE_S = 0.25
MOST_LONG_SEARCHES = 8
_HOLDS_THE_LINE_S = 1.0  # by the wall clock, should a search be slow to reach its next checkpoint
_LOOK_AGAIN_S = 0.05  # neither another worker nor the clock can notify


class BusyError(InputError):
    status = 429


class Workers(Protocol):
    """The server's other processes."""

    def count_searches(self, running: int) -> None: ...

    def announce(self, client: str) -> Callable[[], bool]: ...


@dataclass(eq=False)
class _Ticket:
    since: float
    superseded_elsewhere: Callable[[], bool]
    superseded_here: bool = False
    long: bool = False
    last_seen: float | None = None
    thread: int = field(default_factory=get_ident)

    @property
    def superseded(self) -> bool:
        return self.superseded_here or self.superseded_elsewhere()

    @property
    def holds_the_line(self) -> bool:
        is_overdue = self.last_seen is not None and time.monotonic() - self.last_seen > _HOLDS_THE_LINE_S
        return not (self.long or is_overdue or self.superseded or self.thread == get_ident())


class Gate:
    """Searches run in the order of arrival, each for one slice of its own processor time: side by side in one process,
    they would all finish late. After that slice, long ones take turns, a slice each.

    So long searches together hold one core and a bounded number of the server's threads.
    """

    def __init__(
        self,
        slice_s: float = SLICE_S,
        most_long: int = MOST_LONG_SEARCHES,
        clock: Callable[[], float] = time.thread_time,
    ) -> None:
        self._slice_s, self._most_long, self._clock = slice_s, most_long, clock
        self._changed = Condition()
        self._latest: dict[str, _Ticket] = {}
        self._running: list[_Ticket] = []  # in the order of arrival
        self._queue: deque[_Ticket] = deque()  # the long searches; the first has the turn
        self.workers: Workers | None = None

    @contextmanager
    def enter(self, client: str | None = None) -> Iterator[Cancelled]:
        """Gives the `cancelled` to search with. Enter in the thread that searches."""
        with self._changed:
            ticket = _Ticket(self._clock(), self.workers.announce(client) if client and self.workers else lambda: False)
            if client:
                if older := self._latest.get(client):
                    older.superseded_here = True
                self._latest[client] = ticket
            self._running.append(ticket)
            self._tell()
        try:
            with self._changed:
                self._wait(ticket, lambda: self._is_next(ticket))
                ticket.last_seen = time.monotonic()
            yield lambda: self._checkpoint(ticket)
        finally:
            with self._changed:
                if client and self._latest.get(client) is ticket:
                    del self._latest[client]
                if ticket.long:
                    self._queue.remove(ticket)
                self._running.remove(ticket)
                self._tell()

    def _tell(self) -> None:
        self._changed.notify_all()
        if self.workers:
            self.workers.count_searches(len(self._running))

    def _is_next(self, ticket: _Ticket) -> bool:
        return not any(earlier.holds_the_line for earlier in self._running[: self._running.index(ticket)])

    def _wait(self, ticket: _Ticket, has_turn: Callable[[], bool]) -> None:
        while not (ticket.superseded or has_turn()):
            self._changed.wait(_LOOK_AGAIN_S)

    def _checkpoint(self, ticket: _Ticket) -> bool:
        if not ticket.superseded and self._clock() - ticket.since >= self._slice_s:
            with self._changed:
                if ticket.long:
                    self._queue.remove(ticket)
                elif len(self._queue) >= self._most_long:
                    raise BusyError("", "too many long searches are running; narrow this one, or try again shortly")
                ticket.long = True
                self._queue.append(ticket)
                self._changed.notify_all()
                self._wait(ticket, lambda: self._queue[0] is ticket)
            ticket.since = self._clock()
        ticket.last_seen = time.monotonic()
        return ticket.superseded


GATE = Gate()
