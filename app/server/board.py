"""What the workers of one server know of each other, in shared memory: how busy each is, and each client's last search.

Every entry is one machine word, and a stale one costs only a little time. So there is no lock for a dying worker to
take with it.
"""

import secrets
import time
from collections.abc import Callable
from ctypes import c_double, c_uint64
from dataclasses import dataclass
from hashlib import blake2b
from multiprocessing.sharedctypes import RawArray, RawValue

CROWDED_FOR_S = 10
_SILENT_S = 0.5  # a worker that has not reported for so long is starting, stalled or gone
_CLIENT_SLOTS = 2**15
_STAMP_BITS = 24


class Board:
    def __init__(self, workers: int) -> None:
        self.reported, self.searches, self.requests, self.connections = (RawArray(c_double, workers) for _ in range(4))
        self.crowded_until = RawValue(c_double)
        self.last_searches = RawArray(c_uint64, _CLIENT_SLOTS)  # a hash of the client, and a stamp of its search

    def clear(self, worker: int) -> None:
        for column in (self.reported, self.searches, self.requests, self.connections):
            column[worker] = 0

    def load(self, worker: int) -> tuple[float, float, float]:
        return self.searches[worker], self.requests[worker], self.connections[worker]


@dataclass(frozen=True)
class Seat:
    """One worker's place at the board."""

    board: Board
    worker: int

    def report(self, connections: int) -> None:
        self.board.connections[self.worker], self.board.reported[self.worker] = connections, time.monotonic()

    def is_least_busy(self) -> bool:
        board, since = self.board, time.monotonic() - _SILENT_S
        own = board.load(self.worker)
        return all(own <= board.load(other) for other, at in enumerate(board.reported) if at > since)

    def is_crowded(self) -> bool:
        """Whether searches have lately run at the same time."""
        return time.monotonic() < self.board.crowded_until.value

    def count_searches(self, running: int) -> None:
        self.board.searches[self.worker] = running
        if sum(self.board.searches) > 1:
            self.board.crowded_until.value = time.monotonic() + CROWDED_FOR_S

    def announce(self, client: str) -> Callable[[], bool]:
        """Notes a client's search. The result tells whether it has since begun another."""
        digest = int.from_bytes(blake2b(client.encode(errors="replace"), digest_size=7).digest())
        owner, slot = divmod(digest >> 1, _CLIENT_SLOTS)
        slots = self.board.last_searches
        slots[slot] = entry = owner << _STAMP_BITS | secrets.randbits(_STAMP_BITS)
        return lambda: (latest := slots[slot]) != entry and latest >> _STAMP_BITS == owner
