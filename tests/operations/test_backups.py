from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest

from app.settings import Settings
from app.storage.archive import open_archive
from app.storage.database import Database
from app.storage.stash import stash, stashed
from tests.helpers import ADMIN_TOKEN
from tests.operations.using import (
    AXIS,
    answer,
    command,
    contents,
    execute,
    import_motor,
    knows_motor,
    project_names,
    save,
)

pytestmark = pytest.mark.usefixtures("small_catalog")

NAME = 'Prüfstand "7" 試験 \\ %s'


@pytest.fixture(scope="module")
def original(tmp_path_factory, small_catalog, site_on):
    """A backup from SQLite, and the project and the stash key in it."""
    settings = Settings(data_dir=tmp_path_factory.mktemp("original"), admin_token=ADMIN_TOKEN)
    with site_on(settings) as client:
        import_motor(client, "M-1")
        project = save(client, NAME, [AXIS | {"motor": {"part": "M-1"}}])
        key = stash(client.app.state.services.database, {"a": "ü"})
    return Path(command(settings, "backup")[1]), project, key


@pytest.fixture
def local(tmp_path, original):
    settings = Settings(data_dir=tmp_path / "local")
    assert command(settings, "restore", original[0])[0] == 0
    return settings


def test_a_backup_moves_everything_to_another_database_and_back(settings, original, local, tmp_path, site_on):
    backup, project, key = original
    assert command(settings, "restore", backup)[0] == 0
    assert command(settings, "backup", tmp_path / "back.zip") == (0, str(tmp_path / "back.zip"))
    back = Settings(data_dir=tmp_path / "back")
    assert command(back, "restore", tmp_path / "back.zip")[0] == 0
    assert contents(back) == contents(local)

    with site_on(settings) as client:
        assert answer(client.get(f"/api/v1/projects/{project['id']}")) == project
        assert stashed(client.app.state.services.database, key) == {"a": "ü"}
        assert knows_motor(client, "M-1")
        import_motor(client, "M-2")  # counters go on after the restored rows


def test_a_running_server_sees_a_restore_which_keeps_what_it_replaces(settings, original, site_on):
    with site_on(settings) as client:
        import_motor(client, "Newer")  # as many changes as the backup has, so the catalog's versions are equal
        save(client, "Newer")
        assert knows_motor(client, "Newer")
        execute(settings, "CREATE TABLE not_ours (id INTEGER)", "INSERT INTO not_ours VALUES (7)")
        status, printed = command(settings, "restore", original[0])
        assert status == 0
        assert (project_names(client), knows_motor(client, "M-1"), knows_motor(client, "Newer")) == (
            [NAME],
            True,
            False,
        )
        assert command(settings, "restore", printed.rpartition(" is in ")[2])[0] == 0
        assert (project_names(client), knows_motor(client, "Newer")) == (["Newer"], True)
    assert contents(settings)["not_ours"] == [(7,)]


def test_a_backup_during_saves_is_one_snapshot(settings, site_on):
    with site_on(settings) as client, ThreadPoolExecutor(3) as threads:
        saves = [threads.submit(save, client, f"Project {number}") for number in range(30)]
        saves[0].result()
        backups = [command(settings, "backup")[1] for _ in range(3)]
        assert len({saved.result()["id"] for saved in saves}) == 30
    for backup in backups:
        with open_archive(Path(backup)) as archive:
            rows = archive.manifest.rows
            assert rows["project"] == rows["project_revision"] == rows["project_axis"] > 0


def _flipped(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize("damage", [_flipped, lambda content: content[:-200], lambda _: b"", lambda _: b"part,price"])
def test_a_damaged_file_is_refused(original, tmp_path, damage):
    (tmp_path / "damaged.zip").write_bytes(damage(original[0].read_bytes()))
    status, printed = command(Settings(data_dir=tmp_path / "data"), "restore", tmp_path / "damaged.zip")
    assert (status, "is damaged" in printed) == (2, True)
    assert list((tmp_path / "data").iterdir()) == []


def test_a_restore_that_fails_halfway_changes_nothing(settings, original, tmp_path):
    command(settings, "restore", original[0])
    before = contents(settings)
    with ZipFile(original[0]) as whole, ZipFile(tmp_path / "short.zip", "w") as short:
        for name in whole.namelist():
            short.writestr(name, b"" if name == "tables/project_revision.jsonl" else whole.read(name))
    status, printed = command(settings, "restore", tmp_path / "short.zip")
    assert (status, "project_revision has 0 of its 1 rows" in printed) == (2, True)
    assert contents(settings) == before


@pytest.mark.parametrize("start", [0, 4096])
def test_a_damaged_database_is_named_and_a_restore_sets_it_aside(original, local, start):
    ruined = local.sqlite_file.read_bytes()[:start].ljust(local.sqlite_file.stat().st_size, b"x")
    local.sqlite_file.write_bytes(ruined)
    assert "the database is damaged" in command(local, "size", "thk-horizontal")[1]
    status, printed = command(local, "restore", original[0])
    assert status == 0
    assert Path(printed.rpartition(" is in ")[2]).read_bytes() == ruined
    with closing(Database(local.database)) as database:
        assert stashed(database, original[2]) == {"a": "ü"}


def test_the_commands_name_what_is_wrong(original, local, tmp_path):
    for settings, arguments, cause in [
        (Settings(data_dir=tmp_path / "typo"), ["backup"], "nothing to back up"),
        (local, ["backup", original[0]], "never replaces a file"),
        (local, ["backup", tmp_path / "missing" / "a.zip"], "is not a folder"),
        (local, ["backup", f"{tmp_path}/missing/"], "is not a folder"),
        (local, ["backup", f"{tmp_path}/missing/."], "is not a folder"),
        (local, ["catalog", "export", "guides", f"{tmp_path}/missing.csv/"], "cannot be written"),
        (local, ["restore", tmp_path / "missing.zip"], "cannot be read"),
    ]:
        status, printed = command(settings, *arguments)
        assert (status, cause in printed) == (2, True), printed
    assert [path.name for path in tmp_path.iterdir()] == ["local"]
