"""The backup file, which is the same for every database.

A ZIP file holds `manifest.json` and, for each table, `tables/<name>.jsonl` with one object a row. Bytes are in Base64,
times in ISO 8601 and JSON columns as their text. ZIP's checksums show damage.
"""

import os
import tempfile
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, date, datetime
from io import BufferedReader
from itertools import count
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import orjson
import sqlalchemy as sa
from pydantic import BaseModel, ValidationError

from app import __version__
from app.errors import InputError
from app.storage.schema import known_schemas, own_tables

PRODUCT = "drive-configurator"
FORMAT = 1
MANIFEST = "manifest.json"
_BATCH_BYTES = 2**22


class Manifest(BaseModel):
    product: str
    format: int
    product_version: str
    database_schema: str
    created_at: datetime
    rows: dict[str, int]  # by table


def dated_file(folder: Path, label: str) -> Path:
    """A name that is free in the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{label}"
    names = (folder / f"{stem}{f'-{number}' if number > 1 else ''}.zip" for number in count(1))
    return next(path for path in names if not path.exists())


def write_archive(connection: sa.Connection, schema: str, path: Path) -> Manifest:
    """What the connection's transaction sees. The file appears whole and on disk, or not at all."""
    handle, partial = tempfile.mkstemp(".partial", f".{path.name}.", path.parent)
    try:
        with open(handle, "wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
                rows = {table.name: _dump(connection, table, archive) for table in own_tables(connection, schema)}
                manifest = Manifest(
                    product=PRODUCT,
                    format=FORMAT,
                    product_version=__version__,
                    database_schema=schema,
                    created_at=datetime.now(UTC),
                    rows=rows,
                )
                archive.writestr(MANIFEST, manifest.model_dump_json(indent=2))
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, path)
    finally:
        Path(partial).unlink(missing_ok=True)
    _sync_folder(path.parent)
    return manifest


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _member(table: str) -> str:
    return f"tables/{table}.jsonl"


def _dump(connection: sa.Connection, table: sa.Table, archive: ZipFile) -> int:
    columns = [sa.cast(c, sa.Text).label(c.name) if isinstance(c.type, sa.JSON) else c for c in table.columns]
    names, written = [str(column.name) for column in table.columns], 0
    query = sa.select(*columns).order_by(*table.primary_key)
    query = query.execution_options(yield_per=1 if "content" in names else 20)  # which may be many megabytes
    with archive.open(_member(table.name), "w", force_zip64=True) as member, connection.execute(query) as rows:
        for row in rows:
            values = dict(zip(names, row, strict=True))
            member.write(orjson.dumps(values, _base64, orjson.OPT_NAIVE_UTC | orjson.OPT_APPEND_NEWLINE))
            written += 1
    return written


def _base64(content: bytes) -> str:
    return b64encode(content).decode()


def _decoder(kind: sa.types.TypeEngine) -> Callable[[str], object] | None:
    if isinstance(kind, sa.DateTime):
        return lambda text: datetime.fromisoformat(text).astimezone(UTC).replace(tzinfo=UTC if kind.timezone else None)
    if isinstance(kind, sa.Date):
        return date.fromisoformat
    return b64decode if kind.python_type is bytes else None


@dataclass
class Archive:
    manifest: Manifest
    _zip: ZipFile

    def load(self, connection: sa.Connection, table: sa.Table) -> None:
        """Fill an empty table of the archive's schema."""
        # A column without a type passes JSON text through as it is.
        columns = [sa.column(c.name, None if isinstance(c.type, sa.JSON) else c.type) for c in table.columns]
        decoders = {c.name: _decoder(c.type) for c in table.columns if not isinstance(c.type, sa.JSON)}
        insert, loaded = sa.table(table.name, *columns).insert(), 0
        with BufferedReader(self._zip.open(_member(table.name)), 2**16) as member:  # type: ignore[type-var]
            while rows := [orjson.loads(line) for line in member.readlines(_BATCH_BYTES)]:
                for name, decode in decoders.items():
                    for row in rows:
                        row[name] = decode(row[name]) if decode and row[name] is not None else row[name]
                connection.execute(insert, rows)
                loaded += len(rows)
        if loaded != self.manifest.rows[table.name]:
            raise ValueError(f"{table.name} has {loaded} of its {self.manifest.rows[table.name]} rows")


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    """Refuses a file that is damaged, not a backup or from a later version."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(str(path), f"cannot be read: {error.strerror}") from None
    with file:
        try:
            archive = ZipFile(file)
            if damaged := archive.testzip():
                raise BadZipFile(damaged)
            manifest = Manifest.model_validate_json(archive.read(MANIFEST))
        except (BadZipFile, zlib.error, EOFError, OSError, KeyError, RuntimeError, ValidationError, ValueError):
            raise InputError(str(path), "is damaged, or is not a file that `backup` wrote") from None
        if manifest.format != FORMAT or manifest.database_schema not in known_schemas():
            raise InputError(str(path), f"is from the later version {manifest.product_version}; restore it with that")
        yield Archive(manifest, archive)
