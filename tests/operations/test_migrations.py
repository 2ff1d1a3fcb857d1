from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text
from sqlmodel import SQLModel

from app.errors import InputError
from app.server.application import open_services
from app.storage import migrate as migrating
from app.storage.archive import open_archive
from app.storage.database import Database
from app.storage.schema import known_schemas, upgrade
from app.storage.stash import stashed
from tests.operations.using import command, contents, execute

pytestmark = pytest.mark.usefixtures("small_catalog")

KEY = "0123456789abcdef01234567"


def _at_first_schema(settings):
    with closing(Database(settings.database)) as database, database.alter() as connection:
        upgrade(connection, "0001")
        row = {"key": KEY, "content": b"[1, 2]"}
        connection.execute(text("INSERT INTO stash VALUES (:key, :content, '2026-01-02 03:04:05.000000')"), row)


def _start(settings):
    open_services(settings).database.close()


def test_models_and_migrations_agree(settings, client):
    """The application behind `client` has imported every model."""
    with closing(Database(settings.database)) as database, database.alter() as connection:
        upgrade(connection)
        assert compare_metadata(MigrationContext.configure(connection), SQLModel.metadata) == []


@pytest.mark.parametrize("upgrading", [False, True])
def test_servers_that_start_together_migrate_and_load_once(settings, upgrading):
    if upgrading:
        _at_first_schema(settings)
    with ThreadPoolExecutor(6) as threads:
        list(threads.map(_start, [settings] * 6))
    found = contents(settings, but=["shipped_part"])
    assert found["alembic_version"] == [(known_schemas()[-1],)]
    assert {state.version for state in found["catalog_state"]} == {1}
    assert len(list(settings.backup_dir.glob("*"))) == upgrading


def test_an_upgrade_backs_up_first_and_that_backup_can_be_restored(settings):
    _at_first_schema(settings)
    _start(settings)
    (backup,) = settings.backup_dir.glob("*-before-schema-*.zip")
    with open_archive(backup) as archive:
        assert (archive.manifest.database_schema, archive.manifest.rows["stash"]) == ("0001", 1)
    execute(settings, "DELETE FROM stash")
    assert command(settings, "restore", backup)[0] == 0
    with closing(Database(settings.database)) as database:
        assert stashed(database, KEY) == [1, 2]


def test_a_failed_migration_changes_nothing(settings, monkeypatch):
    def fail_at_the_end(connection):
        upgrade(connection)
        raise RuntimeError("a faulty step")

    _at_first_schema(settings)
    before = contents(settings)
    monkeypatch.setattr(migrating, "upgrade", fail_at_the_end)
    with pytest.raises(RuntimeError):
        _start(settings)
    assert contents(settings) == before


def test_without_its_backup_nothing_is_migrated(settings):
    _at_first_schema(settings)
    before = contents(settings)
    settings.data_dir.mkdir(exist_ok=True)
    settings.backup_dir.write_text("in the way")
    with pytest.raises(OSError):
        _start(settings)
    assert contents(settings) == before


def test_a_later_versions_database_is_refused_untouched_and_can_be_rolled_back(settings):
    _at_first_schema(settings)
    backup = command(settings, "backup")[1]
    execute(settings, "UPDATE alembic_version SET version_num = '9999'", "CREATE TABLE later (id INTEGER PRIMARY KEY)")

    def state():
        return contents(settings), settings.database_url or settings.sqlite_file.read_bytes()

    before = state()
    status, printed = command(settings, "catalog", "undo", 1)
    assert (status, "is from a later version (schema 9999)" in printed) == (2, True)
    assert state() == before

    status, printed = command(settings, "restore", backup)
    assert status == 0
    assert "later" not in contents(settings)
    assert "is from the later version" in command(settings, "restore", printed.rpartition(" is in ")[2])[1]


def test_another_programs_database_is_left_alone(settings):
    execute(settings, "CREATE TABLE alembic_version (version_num TEXT)", "INSERT INTO alembic_version VALUES ('0001')")
    with pytest.raises(InputError, match="belongs to another program"):
        _start(settings)
    assert contents(settings) == {"alembic_version": [("0001",)]}
