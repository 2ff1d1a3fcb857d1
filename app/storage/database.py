"""Connections and transactions, on SQLite or PostgreSQL.

Both behave alike: a reader sees one snapshot, and writers take turns.
"""

import math
import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote_to_bytes

import orjson
from filelock import FileLock
from sqlalchemy import URL, Connection, Engine, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlmodel import Session, create_engine

from app.errors import InputError
from app.storage.failures import BUSY_MESSAGE, StorageError

BUSY_TIMEOUT_S = 30
CONNECT_TIMEOUT_S = 5
_ALTER_TIMEOUT_S = 120  # for one statement of a migration or a restore
_IDLE_WRITER_S = 300  # after which PostgreSQL takes the writers' lock from a client that has vanished
URL_SETTING = "DRIVE_DATABASE_URL"
READ_ONLY = "read_only"  # in a session's `info`
_WRITE_LOCK, _SCHEMA_LOCK = 0x44524956_01, 0x44524956_02  # PostgreSQL's advisory locks


class Database:
    def __init__(self, url: str, stash_bytes: int = 2**30, read_only: bool = False) -> None:
        """With `read_only`, the database itself refuses every change, and no file or folder is made."""
        self.url = _parsed(url)
        self.stash_bytes, self.read_only = stash_bytes, read_only
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.file = Path(self.url.database or "") if self.is_sqlite else None
        self._untouched = _stamp(self.file) if self.file and read_only and not self.is_in_use() else None
        if self.file and not read_only:
            self.file.parent.mkdir(parents=True, exist_ok=True)
        try:
            self.engine = create_engine(
                self.url,
                json_serializer=lambda value: orjson.dumps(value).decode(),
                json_deserializer=orjson.loads,
                hide_parameters=True,  # keeps users' data out of the log
                **(_SQLITE if self.is_sqlite else _POSTGRESQL),
            )
        except ImportError:
            raise InputError(URL_SETTING, "needs the driver: pip install -r requirements-postgres.lock") from None
        if self.is_sqlite:
            if read_only:
                event.listen(self.engine, "do_connect", self._connect_to_read)
            else:
                event.listen(self.engine, "connect", _prepare_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
            self.writer = self.engine.execution_options(writing=True)
        else:
            if read_only:
                self.engine.update_execution_options(postgresql_readonly=True)
            _watch_postgresql(self.engine)
            # A snapshot would date from before the writer's turn came.
            self.writer = self.engine.execution_options(isolation_level="READ COMMITTED")

    def __str__(self) -> str:
        """Where the data is, without a password."""
        return str(self.file or f"PostgreSQL database {self.url.database} on {self.url.host or 'this machine'}")

    def _connect_to_read(self, *_: object) -> sqlite3.Connection:
        # Even a reader makes SQLite create its log files beside an idle database, unless that is called immutable.
        if self.file and self.file.exists():
            address = f"{self.file.absolute().as_uri()}?{'immutable=1' if self._untouched else 'mode=ro'}"
        else:
            address = "file::memory:"
        return sqlite3.connect(address, BUSY_TIMEOUT_S, isolation_level=None, check_same_thread=False, uri=True)

    def confirm_reading(self) -> None:
        """An idle SQLite file is read without locks, which holds only if nobody began to write meanwhile."""
        if self.file and self._untouched and self._untouched != _stamp(self.file):
            raise StorageError(f"{self} was changed while it was being read; run the command again")

    def is_in_use(self) -> bool:
        """By another process, or by one that was killed. Ask before anything else connects."""
        if self.file:
            return Path(f"{self.file.resolve()}-wal").exists()
        others = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
        with self.engine.connect() as connection:
            return connection.exec_driver_sql(f"{others} AND backend_type = 'client backend'").first() is not None

    @contextmanager
    def read(self) -> Iterator[Session]:
        with Session(self.engine, info={READ_ONLY: self.read_only}) as session:
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """One transaction, on disk when the block ends."""
        with Session(self.writer, expire_on_commit=False) as session, session.begin():
            if not self.is_sqlite:
                _take_turn(session.connection())
            yield session

    @contextmanager
    def schema_lock(self) -> Iterator[None]:
        """Held by the one process that migrates or restores. The others wait as long as that takes."""
        if self.is_sqlite:
            with FileLock(f"{self.file}.lock"):
                yield
        else:
            with self.writer.begin() as connection:
                _lock(connection, _SCHEMA_LOCK, math.inf)
                yield

    @contextmanager
    def alter(self) -> Iterator[Connection]:
        """One transaction that may drop and rebuild tables."""
        if not self.is_sqlite:
            with self.writer.begin() as connection:
                _take_turn(connection)
                with connection.connection.patient(_ALTER_TIMEOUT_S):
                    yield connection
            return
        with self.writer.connect() as connection:
            # SQLite alters a table by dropping it, which would cascade to the rows that refer to it.
            connection.connection.cursor().execute("PRAGMA foreign_keys=OFF")
            try:
                with connection.begin():
                    yield connection
                    if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                        raise StorageError(f"a row of {orphan[0]} refers to a missing row of {orphan[2]}")
            finally:
                connection.invalidate()

    def close(self) -> None:
        self.engine.dispose()


_SQLITE = {"max_overflow": 40, "connect_args": {"timeout": BUSY_TIMEOUT_S}}
_POSTGRESQL = {
    "max_overflow": 10,  # a server allows 100 connections by default, for all workers together
    "pool_pre_ping": True,
    "pool_timeout": 10,
    "isolation_level": "REPEATABLE READ",
}


def _parsed(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = None
    if url and url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return url.set(drivername="postgresql+psycopg")
    if url and url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        # Not every version of SQLAlchemy decodes the path.
        return url.set(database=os.fsdecode(unquote_to_bytes(os.fsencode(text.partition("///")[2].partition("?")[0]))))
    raise InputError(URL_SETTING, "must be postgresql://user:password@host/database or sqlite:///file")


def _stamp(file: Path) -> tuple[int, int] | None:
    return (file.stat().st_mtime_ns, file.stat().st_size) if file.exists() else None


def _watch_postgresql(engine: Engine) -> None:
    from app.storage.postgres import Server  # needs the optional driver

    server = Server()
    defaults = {"connect_timeout": str(CONNECT_TIMEOUT_S), "fallback_application_name": "drive-configurator"}
    event.listen(engine, "do_connect", lambda _dialect, _record, _arguments, given: server.connect(defaults | given))


def _take_turn(connection: Connection) -> None:
    connection.exec_driver_sql(f"SET LOCAL idle_in_transaction_session_timeout = '{_IDLE_WRITER_S}s'")
    _lock(connection, _WRITE_LOCK, BUSY_TIMEOUT_S)


def _lock(connection: Connection, key: int, timeout_s: float) -> None:
    """Asks again and again: waiting in the server could not be told from a server that has stopped answering."""
    start = time.monotonic()
    while not connection.exec_driver_sql(f"SELECT pg_try_advisory_xact_lock({key})").scalar():
        if (waited_s := time.monotonic() - start) > timeout_s:
            raise StorageError(BUSY_MESSAGE)
        time.sleep(min(0.002 + waited_s / 10, 0.05))


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.isolation_level = None  # transactions begin in `_begin_sqlite`
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", f"journal_size_limit={2**24}"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    # A writer takes its lock first: one that upgrades from reading fails at once instead of waiting.
    connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN")
