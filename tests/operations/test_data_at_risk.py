"""Commands leave a server's data alone, and the data is where the settings say."""

import json
from contextlib import closing

import pytest
from sqlalchemy.exc import DBAPIError

from app.errors import InputError
from app.settings import SQLITE_NAME, Settings
from app.storage.backups import back_up
from app.storage.database import Database
from app.storage.schema import upgrade
from tests.operations.using import AXIS, command, contents, execute, import_motor, project_names, save

pytestmark = pytest.mark.usefixtures("small_catalog")


@pytest.fixture
def readers(tmp_path):
    (tmp_path / "axis.json").write_text(json.dumps(AXIS))
    (tmp_path / "parts.csv").write_text("manufacturer,part,resistance_ohm,rated_power_w\nAcme,R-1,50,100\n")
    return [
        ["size", tmp_path / "axis.json"],
        ["select", tmp_path / "axis.json"],
        ["decode", "MSK040C-0600-NN-M1-UG0-NNNN"],
        ["catalog", "changes"],
        ["catalog", "export", "resistors", tmp_path / "resistors.csv"],
        ["catalog", "import", "resistors", tmp_path / "parts.csv", "--dry-run"],
    ]


def _state(settings):
    if settings.database_url:
        return contents(settings)
    return {path.name: (path.stat().st_mtime_ns, path.read_bytes()) for path in settings.data_dir.iterdir()}


def test_without_a_database_readers_make_none(readers, tmp_path):
    settings = Settings(data_dir=tmp_path / "data")
    assert [command(settings, *arguments)[0] for arguments in [*readers, ["backup"]]] == [0] * len(readers) + [2]
    assert not settings.data_dir.exists()


@pytest.mark.parametrize(("schema", "said"), [("0002", "an earlier version"), ("9999", "a later version")])
def test_readers_name_another_schema_and_go_on(settings, readers, tmp_path, schema, said):
    with closing(Database(settings.database)) as database, database.alter() as connection:
        upgrade(connection, "0002")
    execute(settings, f"UPDATE alembic_version SET version_num = '{schema}'")
    before = _state(settings)
    for arguments in readers:
        status, printed = command(settings, *arguments)
        assert (status, f"is from {said} (schema {schema})" in printed) == (0, True), printed
    assert command(settings, "backup", tmp_path / "backup.zip")[0] == 0
    assert _state(settings) == before


def test_a_server_of_another_version_keeps_its_shipped_parts(settings, site_on, tmp_path):
    with site_on(settings) as client:
        import_motor(client, "Own-1")
        execute(settings, "UPDATE catalog_state SET shipped_digest = 'other'", "DELETE FROM shipped_part")
        before = contents(settings)
        for motor in ("Own-1", AXIS["motor"]["part"]):
            (tmp_path / "axis.json").write_text(json.dumps(AXIS | {"motor": {"part": motor}}))
            printed = command(settings, "size", tmp_path / "axis.json")[1]
            assert ("another version's shipped parts" in printed, "Verdict: " in printed) == (True, True), printed
        status, printed = command(settings, "catalog", "hide", "motors", "Müller & Söhne", "Own-1")
        assert (status, "in use by a server of another version" in printed) == (2, True), printed
        assert contents(settings) == before


def test_the_database_itself_refuses_a_readers_change(settings):
    execute(settings, "CREATE TABLE kept (id INTEGER)")
    with closing(Database(settings.database, read_only=True)) as database:
        for engine in (database.engine, database.writer):
            with pytest.raises(DBAPIError, match=r"read-?only"), engine.begin() as connection:
                connection.exec_driver_sql("INSERT INTO kept VALUES (1)")


def test_a_backup_of_an_idle_file_that_then_changes_is_dropped(tmp_path, site_on):
    settings = Settings(data_dir=tmp_path / "data")
    with site_on(settings):
        pass
    with closing(Database(settings.database, read_only=True)) as database:
        execute(settings, "CREATE TABLE meanwhile (id INTEGER)")
        with pytest.raises(InputError, match="run the command again"):
            back_up(database, tmp_path / "backup.zip")
    assert not (tmp_path / "backup.zip").exists()


@pytest.mark.parametrize("name", ["my%20data", "what?mode=ro", "a#b 100% ü&c:d@e;f"])
def test_the_database_lies_in_the_data_directory_whatever_its_name(tmp_path, site_on, name):
    settings = Settings(data_dir=tmp_path / name)
    with site_on(settings):
        pass
    assert command(settings, "backup")[0] == 0
    assert ([path.name for path in tmp_path.iterdir()], (tmp_path / name / SQLITE_NAME).exists()) == ([name], True)


@pytest.mark.parametrize(("name", "old_place"), [("my%20data", f"my data/{SQLITE_NAME}"), ("what?now", "what")])
def test_a_database_in_the_old_wrong_place_is_found_and_named(tmp_path, site_on, caplog, name, old_place):
    misplaced, settings = tmp_path / old_place, Settings(data_dir=tmp_path / name)
    with site_on(Settings(data_dir=tmp_path, database_url=f"sqlite:///{misplaced}")) as client:
        save(client, "Before")
    with site_on(settings) as client:
        assert project_names(client) == ["Before"]
    assert f"kept its database in {misplaced}. That database is used" in caplog.text

    execute(Settings(database_url=f"sqlite:///{tmp_path / 'other'}"), "CREATE TABLE other (id INTEGER)")
    settings.data_dir.mkdir(exist_ok=True)
    (tmp_path / "other").rename(settings.data_dir / SQLITE_NAME)
    command(settings, "backup")
    assert f"kept its database in {misplaced}. That one is NOT used" in caplog.text
