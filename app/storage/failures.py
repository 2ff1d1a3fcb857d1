"""Failures of the disk or the database, in words that tell an administrator what to do."""

import errno
import sqlite3

from sqlalchemy.exc import DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError

from app.errors import InputError


class StorageError(InputError):
    status = 503

    def __init__(self, message: str) -> None:
        super().__init__("", message)


class StorageFullError(StorageError):
    status = 507


class DamagedError(StorageError):
    pass


BUSY_MESSAGE = "the database is busy, so nothing was saved; try again shortly"
_FULL = StorageFullError, "the server's disk is full, so nothing was saved; what was saved before is safe"
_BUSY = StorageError, BUSY_MESSAGE
_DAMAGED = DamagedError, "the database is damaged; bring back a backup with `drive-configurator restore`"
_LOCKED_OUT = StorageError, "the database cannot be opened for writing; check the owner and mode of its folder"
_AWAY = StorageError, "the database server does not answer or refuses the login"
_SQLITE = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_IOERR: (StorageError, "the server's disk is full or failing, so nothing was saved"),
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_READONLY: _LOCKED_OUT,
    sqlite3.SQLITE_CANTOPEN: _LOCKED_OUT,
}
_POSTGRESQL = {
    "53100": _FULL,
    "55P03": _BUSY,
    "40P01": _BUSY,
    "42501": (StorageError, "the database's user lacks a privilege; make it the owner of the database"),
}


def storage_failure(error: BaseException) -> StorageError | None:
    """What went wrong, unless it is a fault of the program."""
    cause = error.orig if isinstance(error, DBAPIError) else error
    found: tuple[type[StorageError], str] | None = None
    if isinstance(cause, sqlite3.Error):
        found = _SQLITE.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF)
    elif isinstance(cause, OSError) and cause.errno in (errno.ENOSPC, errno.EDQUOT):
        found = _FULL
    elif isinstance(cause, PoolTimeoutError):
        found = _BUSY
    elif type(cause).__module__.startswith("psycopg"):  # optional, so not imported
        away = any(kind.__name__ == "OperationalError" for kind in type(cause).__mro__)
        found = _POSTGRESQL.get(getattr(cause, "sqlstate", ""), _AWAY if away else None)
    return found[0](found[1]) if found else None
