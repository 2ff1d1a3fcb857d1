"""Back a database up while it serves, and bring a backup back."""

import shutil
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.exc import DataError, IntegrityError

from app.errors import InputError
from app.storage.archive import Archive, Manifest, dated_file, open_archive, write_archive
from app.storage.database import Database
from app.storage.failures import DamagedError, StorageError, storage_failure
from app.storage.schema import CATALOG_STATE, VERSION_TABLE, own_tables, schema_of, upgrade

_CATALOG = sa.table(CATALOG_STATE, sa.column("version", sa.Integer))


def schema_to_back_up(database: Database) -> str:
    if not database.file or database.file.exists():
        with database.engine.connect() as connection:
            if schema := schema_of(connection):
                return schema
    raise StorageError(f"there is nothing to back up: {database} holds no data. Check DRIVE_DATA_DIR")


def back_up(database: Database, path: Path) -> Manifest:
    """One snapshot of the database, at whatever schema it has. Saves go on meanwhile."""
    schema = schema_to_back_up(database)
    with database.engine.begin() as connection:
        manifest = write_archive(connection, schema_of(connection) or schema, path)
    try:
        database.confirm_reading()
    except StorageError:
        path.unlink()
        raise
    return manifest


def restore(database: Database, path: Path, backup_dir: Path) -> tuple[Manifest, Path | None]:
    """Replace all data in one transaction. Also gives the file that keeps what was replaced."""
    with open_archive(path) as archive, database.schema_lock():
        kept = _set_aside(database, backup_dir) if _is_damaged(database) else None
        with database.alter() as connection:
            last_version = 0
            if schema := schema_of(connection):
                kept = dated_file(backup_dir, "before-restore")
                write_archive(connection, schema, kept)
                last_version = connection.scalar(sa.select(sa.func.max(_CATALOG.c.version))) or 0
                _drop_all(connection, schema)
            try:
                _fill(connection, archive)
            except (KeyError, ValueError, TypeError, DataError, IntegrityError) as error:
                cause = str(getattr(error, "orig", error)).partition("\n")[0]
                raise InputError(str(path), f"does not fit its own schema ({cause}); nothing was restored") from None
            upgrade(connection)
            # Running workers reload the catalog when they meet versions that they have not seen.
            connection.execute(_CATALOG.update().values(version=_CATALOG.c.version + last_version))
        return archive.manifest, kept


def _is_damaged(database: Database) -> bool:
    if not database.is_sqlite:
        return False
    try:
        with database.engine.connect() as connection:
            return bool(connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok")
    except Exception as error:
        if isinstance(storage_failure(error), DamagedError):
            return True
        raise


def _set_aside(database: Database, backup_dir: Path) -> Path:
    """A damaged SQLite file cannot be read row by row, so it is kept whole."""
    database.close()
    kept = dated_file(backup_dir, "damaged").with_suffix(".sqlite3")
    for suffix in ("", "-wal", "-shm"):
        if Path(f"{database.file}{suffix}").exists():
            shutil.move(f"{database.file}{suffix}", f"{kept}{suffix}")
    return kept


def _drop_all(connection: sa.Connection, schema: str) -> None:
    for table in reversed(own_tables(connection, schema)):
        table.drop(connection)
    connection.exec_driver_sql(f"DROP TABLE {VERSION_TABLE}")


def _fill(connection: sa.Connection, archive: Archive) -> None:
    schema = archive.manifest.database_schema
    upgrade(connection, schema)
    for table in own_tables(connection, schema):
        connection.execute(table.delete())  # rows that a migration put in
        archive.load(connection, table)
        if connection.dialect.name == "postgresql" and (counter := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(table.name, counter.name)
            connection.execute(sa.select(sa.func.setval(sequence, sa.func.max(counter))))
