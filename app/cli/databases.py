"""The server's database, as a command opens it. The command may be of another version than the server.

This module is slow to import, so the commands import it only once they need it.
"""

from collections.abc import Iterator
from contextlib import closing, contextmanager

import typer
from sqlmodel import SQLModel

from app import __version__
from app.catalog.store import holds_other_shipped
from app.settings import Settings
from app.storage.database import Database
from app.storage.failures import StorageError
from app.storage.opening import database_for
from app.storage.schema import known_schemas, schema_of


@contextmanager
def for_reading(settings: Settings) -> Iterator[Database]:
    """This version's shipped parts with the users' own, or alone where the database cannot be read."""
    with closing(database_for(settings, read_only=True)) as database:
        schema = _schema(database)
        if schema == known_schemas()[-1]:
            if holds_other_shipped(database):
                _note(f"{database} holds another version's shipped parts", "this version's, and the own parts")
            yield database
            database.confirm_reading()
            return
        if schema:
            _note(_other_version(database, schema), "the shipped catalog alone, without own parts or their history")
    with closing(_blank()) as blank:
        yield blank


def for_writing(settings: Settings) -> Database:
    """Brought up to this version, but never under a running server of another."""
    from app.server.application import open_services

    with closing(database_for(settings, read_only=True)) as database:
        in_use, schema = database.is_in_use(), _schema(database)
        if in_use and schema in known_schemas() and (schema != known_schemas()[-1] or holds_other_shipped(database)):
            raise StorageError(
                f"{database} is in use by a server of another version than {__version__}, so nothing was changed. "
                "Use that version's command, or start this version's server first"
            )
    return open_services(settings).database


def _schema(database: Database) -> str | None:
    with database.engine.connect() as connection:
        return schema_of(connection)


def _other_version(database: Database, schema: str) -> str:
    age, which = ("older", "an earlier") if schema in known_schemas() else ("newer", "a later")
    return f"{database} is from {which} version (schema {schema}), {age} than this one's schema {known_schemas()[-1]}"


def _note(finding: str, source: str) -> None:
    typer.echo(f"Note: {finding}. It is left as it is, and this command uses {source}.", err=True)


def _blank() -> Database:
    blank = Database("sqlite:///blank", read_only=True)
    blank.file = None  # which keeps it in memory
    SQLModel.metadata.create_all(blank.engine)
    return blank
