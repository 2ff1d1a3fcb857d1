"""What earlier versions promised and stored. `record.py` made the files in `released/`."""

import json
import lzma

import pytest

from app.settings import Settings
from tests.operations.breaking import breaking_changes
from tests.operations.record import LONG_LINK, OWN_MOTOR, OWN_NOTE, RELEASED, SNAPSHOT, axis_behind, summary
from tests.operations.using import AXIS, answer, command, contents


@pytest.fixture(params=sorted(RELEASED.glob("schema-*")), ids=lambda folder: folder.name)
def released(request):
    return request.param


def _saved(released):
    return json.loads((released / "saved.json").read_bytes())


def _rated_torque(sizing):
    (check,) = [check for check in sizing["checks"] if check["id"] == "motor.rms_torque"]
    return check["limit"]


def test_the_api_breaks_no_client(client):
    assert breaking_changes(json.loads(SNAPSHOT.read_bytes()), answer(client.get("/openapi.json"))) == []


def test_an_earlier_database_and_its_backup_open(released, tmp_path, site_on):
    settings, restored, saved = Settings(data_dir=tmp_path), Settings(data_dir=tmp_path / "restored"), _saved(released)
    settings.sqlite_file.write_bytes(lzma.decompress((released / "database.xz").read_bytes()))
    assert command(restored, "restore", released / "backup.zip")[0] == 0
    with site_on(settings) as client:
        assert contents(restored) == contents(settings)
        revisions = [answer(client.get(saved["project"], params={"revision": number})) for number in (1, 2, 3)]
        assert [summary(revision) for revision in revisions] == saved["revisions"]
        assert client.get(f"{saved['project']}/report.pdf?revision=1").content.startswith(b"%PDF")
        assert LONG_LINK["name"] in client.get(saved["link"]).text
        for kept in saved.get("wizard", ()):
            assert axis_behind(client, kept["link"]) == kept["axis"]
        if "machine" in saved:
            assert "job.stroke_mm=350" in client.get(saved["machine"], follow_redirects=False).headers["location"]
        for kind, name in saved.get("edited", {}).items():
            assert OWN_NOTE in client.get(f"/api/v1/catalog/{kind}/part", params=name).text
        today = answer(client.post("/api/v1/size", json=AXIS | {"motor": {"part": OWN_MOTOR}}))
        assert _rated_torque(today) / _rated_torque(revisions[0]["results"][0]["sizing"]) == pytest.approx(3 / 2)
        change = {"base_revision": 3, "axes": [*revisions[-1]["axes"], AXIS]}
        assert answer(client.put(saved["project"], json=change))["revision"] == 4


def test_an_earlier_project_file_opens(released, client):
    """An import works the results out again, so only what was entered must be the same."""
    content, latest = lzma.decompress((released / "project.json.xz").read_bytes()), _saved(released)["revisions"][-1]
    project = answer(client.post("/api/v1/projects/import", content=content))
    assert (project["name"], project["revision"]) == (latest["name"], latest["revision"])
    assert [axis["name"] for axis in project["axes"]] == [line.rpartition(": ")[0] for line in latest["axes"]]
    assert OWN_MOTOR in project["results"][0]["sizing"]["order"][-1]["code"]
