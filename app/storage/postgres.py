"""Connections to a PostgreSQL server that may stop answering.

The server's own time-outs are of no use once it hangs, and TCP notices nothing while its kernel or a relay still takes
the packets. So the client gives up on silence. Imported only where PostgreSQL is used: the driver is optional.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Semaphore
from typing import TypeVar

import psycopg
from psycopg.abc import PQGen

ANSWER_TIMEOUT_S = 10.0
PING_TIMEOUT_S = 3.0
_MOST_ATTEMPTS = 3  # to connect at one time, while the server is away
_WAIT_FOR_ATTEMPTS_S = 0.5
_END_ABANDONED = """
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE pid = ANY(%s) AND state LIKE 'idle in transaction%%' AND usename = current_user
    AND datname = current_database() AND application_name = current_setting('application_name')
"""

T = TypeVar("T")


class WatchfulConnection(psycopg.Connection):
    server: "Server | None" = None
    _patience_s: float | None = None

    @contextmanager
    def patient(self, seconds: float) -> Iterator[None]:
        """For statements that may rightly take long."""
        self._patience_s = seconds
        try:
            yield
        finally:
            self._patience_s = None

    def wait(self, gen: PQGen[T], *arguments: float, **options: float) -> T:  # type: ignore[override]
        return super().wait(self._until_silence(gen), *arguments, **options)

    def _until_silence(self, steps: PQGen[T]) -> PQGen[T]:
        """The driver resumes `steps` whenever the socket is ready, and ten times a second when it is not."""
        # Only the pool's ping runs outside a transaction.
        limit_s = PING_TIMEOUT_S if self.autocommit else self._patience_s or ANSWER_TIMEOUT_S
        heard = time.monotonic()
        try:
            wanted = next(steps)
            while True:
                if ready := (yield wanted):
                    heard = time.monotonic()
                elif time.monotonic() - heard > limit_s:
                    break
                wanted = steps.send(ready)
        except StopIteration as done:
            result: T = done.value
            return result
        if self.server:
            self.server.abandoned.append(self.info.backend_pid)
        self.pgconn.finish()
        raise psycopg.OperationalError(f"no answer for {limit_s:g} s")


class Server:
    """Makes the pool's connections. While the server is away a few requests try it, and the rest fail quickly."""

    def __init__(self) -> None:
        self.abandoned: list[int] = []  # the server's processes for connections that were given up
        self._answers, self._attempts = Event(), Semaphore(_MOST_ATTEMPTS)
        self._answers.set()

    def connect(self, parameters: dict[str, str]) -> WatchfulConnection:
        with self._attempt():
            connection = WatchfulConnection.connect(**parameters)  # type: ignore[arg-type]
            self._end_abandoned(connection)
        connection.server = self
        return connection

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        is_trial = not self._answers.is_set() and self._attempts.acquire(blocking=False)
        if not (is_trial or self._answers.wait(_WAIT_FOR_ATTEMPTS_S)):
            raise psycopg.OperationalError("it did not answer the last attempt to connect")
        try:
            yield
        except psycopg.OperationalError:
            self._answers.clear()
            raise
        else:
            self._answers.set()
        finally:
            if is_trial:
                self._attempts.release()

    def _end_abandoned(self, connection: WatchfulConnection) -> None:
        """The server may never learn that we hung up, and would keep the writers' lock for a transaction long dead."""
        if processes := self.abandoned[:]:
            connection.execute(_END_ABANDONED, [processes])
            connection.rollback()
            self.abandoned = [process for process in self.abandoned if process not in processes]
