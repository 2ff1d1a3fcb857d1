"""A request costs what its size suggests, and what the product writes, it reads back.

The limits are lowered here; `python -m benchmarks limits` goes to the real ones.
"""

import json
import random
import tracemalloc
from contextlib import closing
from datetime import timedelta

import pytest
from pydantic import ValidationError
from sqlmodel import select

from app import memory
from app.documents import read_json
from app.errors import InputError
from app.imports.catalog import jobs
from app.limits import MAX_ANSWER_BYTES, MAX_BODY_BYTES, MAX_JSON_CONTAINERS
from app.memory import LARGE_BYTES, MEDIUM_PLACES, NoRoomError, Room, hand_over, need_memory
from app.model.fields import MOST_PROBLEMS, parse
from app.projects import store
from app.projects.records import NewProject
from app.server.application import open_services
from app.settings import Settings
from app.storage.stash import stash
from tests.helpers import ADMIN_TOKEN
from tests.operations.using import ADMIN, AXIS, answer, import_motor, save

JSON = {"Content-Type": "application/json"}
DWELL = AXIS["cycle"][1]
UNKNOWN = {f"field{number}": 1 for number in range(2000)}


def _traced(samples, top=0.5):
    speeds = [top * min(1, 4 * min(at, samples - 1 - at) / samples) for at in range(samples)]
    return AXIS | {
        "cycle": [{"kind": "table", "time_s": [2 * at / samples for at in range(samples)], "speed_m_s": speeds}]
    }


def _repeat(segments, count=1):
    return {"kind": "repeat", "count": count, "segments": segments}


def _refusal(response, status=422):
    assert response.status_code == status, response.text[:300]
    return response.json()["detail"]


@pytest.mark.parametrize(
    ("change", "first"),
    [
        (UNKNOWN, "axes.0.field0"),
        ({"load": AXIS["load"] | UNKNOWN}, "axes.0.load.field0"),
        ({"motor": AXIS["motor"] | {"options": UNKNOWN}}, "axes.0.motor.options"),
        ({"cycle": [DWELL, *[DWELL | {"time_s": "long"}] * 2000]}, "axes.0.cycle.1.time_s"),
        ({"cycle": [_repeat([DWELL, *[DWELL | {"x": 1}] * 40])] * 40}, "axes.0.cycle.0.segments.1.x"),
        ({"cycle": [_repeat([DWELL] * 5000)] * 5000}, "axes.0.cycle"),
    ],
)
def test_a_refusal_stops_looking_once_it_has_enough_problems(change, first):
    document = {"name": "Faulty", "axes": [AXIS | change] * 50}
    with pytest.raises(ValidationError) as raw:
        NewProject.model_validate(document)
    with pytest.raises(InputError) as refused:
        parse(NewProject, document)
    assert (raw.value.error_count(), len(refused.value.problems)) == (1, MOST_PROBLEMS)
    assert refused.value.problems[0].field == first


def test_a_repeated_name_is_found_among_many():
    names = [f'"{number}": 0' for number in range(100_000)]  # counting each in the list would take minutes
    for place in (0, 99_999):
        with pytest.raises(InputError, match=f"'{place}' is given twice"):
            read_json(f"{{{', '.join([*names, names[place]])}}}".encode(), "file")


def test_a_refusal_quotes_only_the_ends_of_a_long_name(client):
    assert len(client.post("/api/v1/size", json=AXIS | {"x" * 100_000: 1}).content) < 10_000


@pytest.mark.parametrize(("path", "headers"), [("size", JSON), ("projects/import", {})])
def test_a_flood_of_empty_objects_is_not_parsed(client, path, headers):
    response = client.post(f"/api/v1/{path}", content=b"[" + b"{}," * MAX_JSON_CONTAINERS + b"{}]", headers=headers)
    assert f"more than {MAX_JSON_CONTAINERS} objects" in _refusal(response)


def test_a_long_answer_is_refused_with_a_limit_that_fits(client, monkeypatch):
    monkeypatch.setattr("app.api.echo.MAX_ANSWER_BYTES", 300_000)
    axis = _traced(2000) | {"motor": {"part": "auto"}}
    detail = _refusal(client.post("/api/v1/select", json=axis))
    assert "samples=false" in detail
    fitting = client.post(f"/api/v1/select?limit={detail.partition('limit=')[2].split()[0]}", json=axis)
    assert answer(fitting)["candidates"][0]["axis"]["cycle"] == axis["cycle"]
    assert len(answer(client.post("/api/v1/select?samples=false", json=axis))["candidates"]) == 20


def test_a_loaded_project_takes_about_the_memory_of_its_text(client):
    project = save(client, "Traces", [_traced(20_000, top / 10) for top in range(1, 3)])
    tracemalloc.start()
    loaded = store.load(client.app.state.services.database, project["id"])
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert [axis.axis for axis in loaded.axes] == project["axes"]
    assert held < 32 * 2 * 2 * 20_000  # what the samples alone take as lists of floats


def test_a_revision_cannot_grow_beyond_its_limit_but_a_larger_old_one_stays_in_use(client, monkeypatch):
    axes = [_traced(100), AXIS]
    path = f"/api/v1/projects/{save(client, 'Large', axes)['id']}"
    monkeypatch.setattr("app.projects.store.MAX_REVISION_BYTES", 1000)
    monkeypatch.setattr("app.api.projects.MAX_ANSWER_BYTES", 1000)
    assert "another project" in _refusal(client.put(path, json={"base_revision": 1, "axes": [*axes, AXIS]}), 413)
    assert "samples=false" in _refusal(client.get(path))
    assert answer(client.get(f"{path}?samples=false"))["axes"] == [
        AXIS | {"format": 1, "cycle": cycle} for cycle in ([{"kind": "table"}], AXIS["cycle"])
    ]
    renamed = answer(client.patch(path, json={"name": "Still large"}))
    assert (renamed["revision"], "Samples are left out" in renamed["results"][0]["notices"][-1]) == (2, True)


def test_an_export_is_read_back_beyond_the_usual_size(client):
    file = client.get(f"/api/v1/projects/{save(client, 'Padded')['id']}/export").content.ljust(MAX_BODY_BYTES + 2**21)
    assert answer(client.post("/api/v1/projects/import", content=file))["name"] == "Padded"
    assert (
        "/projects/"
        in client.post("/projects/import", files={"file": ("a.json", file)}, follow_redirects=False).headers["location"]
    )
    declared = {"Content-Length": str(MAX_ANSWER_BYTES + 1)}
    assert "64 MB" in _refusal(client.post("/api/v1/projects/import", content=b"{}", headers=declared), 413)


@pytest.mark.parametrize(
    ("limit", "value"), [("MAX_ANSWER_BYTES", None), ("MAX_FILE_ENTRIES", 1), ("MAX_FILE_SAMPLES", 150)]
)
def test_a_project_that_an_import_would_refuse_is_exported_in_parts(client, monkeypatch, limit, value):
    path = f"/api/v1/projects/{save(client, 'Long', [_traced(100)])['id']}"
    answer(client.put(path, json={"base_revision": 1, "axes": [_traced(100, 0.4)]}))
    monkeypatch.setattr(f"app.projects.exchange.{limit}", value or len(client.get(f"{path}/export").content) - 1)
    assert "?first=1&last=1" in _refusal(client.get(f"{path}/export"))
    file = client.get(f"{path}/export?first=2").content
    assert (
        answer(client.post("/api/v1/projects/import", content=file))["axes"][0]["cycle"] == _traced(100, 0.4)["cycle"]
    )


def test_a_long_list_of_changes_is_cut_short_in_the_cycle_only(client, monkeypatch):
    monkeypatch.setattr("app.projects.differences.MOST_INPUTS", 3)
    before = AXIS | {"cycle": [AXIS["cycle"][0], *[DWELL] * 10]}
    after = AXIS | {"cycle": [AXIS["cycle"][0], *[DWELL | {"time_s": 1}] * 10], "motor": {"part": "MSK060C-0600"}}
    path = f"/api/v1/projects/{save(client, 'Changed', [before])['id']}"
    answer(client.put(path, json={"base_revision": 1, "axes": [after]}))
    inputs = answer(client.get(f"{path}/diff"))["axes"][0]["inputs"]
    assert [change["after"] for change in inputs] == [1, 1, 1, "MSK060C-0600", 7]


def test_a_link_cannot_name_one_table_without_end(client, monkeypatch):
    monkeypatch.setattr("app.web.wizard.documents.MAX_REVISION_BYTES", 10_000)
    key = stash(client.app.state.services.database, _traced(100)["cycle"][0])
    link = {
        f"cycle.{place}.{name}": text for place in range(20) for name, text in (("kind", "table"), ("samples", key))
    }
    assert "its tables hold more than" in _refusal(client.get("/axis/download/axis.json", params=link), 413)


@pytest.mark.parametrize("file_type", ["csv", "xlsx"])
def test_more_parts_than_an_import_takes_are_exported_in_pages(
    small_catalog, site_on, tmp_path, monkeypatch, file_type
):
    with site_on(Settings(data_dir=tmp_path, admin_token=ADMIN_TOKEN)) as client:
        for number in range(3):
            import_motor(client, f"M-{number}")
        for module in ("export", "table"):
            monkeypatch.setattr(f"app.imports.catalog.{module}.MAX_PARTS", 2)
        path = f"/api/v1/catalog/motors/export.{file_type}?own=true"
        assert "as 2 files" in _refusal(client.get(path))
        files = [client.get(f"{path}&page={page}").content for page in (1, 2)]
        reports = [answer(client.post("/api/v1/catalog/motors/import", content=file, headers=ADMIN)) for file in files]
        assert [report["unchanged"] for report in reports] == [2, 1]


def test_uploads_that_wait_have_a_quota(small_catalog, settings, monkeypatch):
    settings.stash_mb, file = 1, random.Random(1).randbytes(400_000)
    with closing(open_services(settings).database) as database:
        _, second = (jobs.keep_upload(database, file) for _ in range(2))
        with pytest.raises(InputError, match="room for uploads") as refused:
            jobs.keep_upload(database, file)
        monkeypatch.setattr(jobs, "KEPT_AT_LEAST", timedelta(0))
        third = jobs.keep_upload(database, file)
        with database.read() as session:
            assert (set(session.exec(select(jobs.Upload.id))), refused.value.status) == ({second, third}, 507)


@pytest.mark.parametrize(("size", "places"), [(LARGE_BYTES, MEDIUM_PLACES), (LARGE_BYTES + 1, 1)])
def test_workers_share_the_places_for_large_requests(tmp_path, monkeypatch, size, places):
    monkeypatch.setattr(memory, "PATIENCE_S", 0)

    def ask():
        with Room(tmp_path).visit():  # each time as another worker
            need_memory(size)
            need_memory(size)
            return hand_over()

    held = [ask() for _ in range(places)]
    with pytest.raises(NoRoomError):
        ask()
    held.pop().close()
    for place in [*held, ask()]:
        place.close()


@pytest.mark.parametrize(
    "body",
    [json.dumps(AXIS).ljust(6 * 2**20), json.dumps(AXIS | {"cycle": [_repeat(_traced(1000)["cycle"], 330)]})],
    ids=["a large body", "a small body that grows"],
)
def test_while_a_large_request_runs_small_ones_pass_and_a_large_one_waits(client, monkeypatch, body):
    with Room(client.app.state.services.settings.data_dir / "turns").visit():
        need_memory(LARGE_BYTES + 1)
        other = hand_over()
    monkeypatch.setattr(memory, "PATIENCE_S", 0.1)
    with other:
        assert client.post("/api/v1/size", json=AXIS).status_code == 200
        assert "try again" in _refusal(client.post("/api/v1/size", content=body, headers=JSON), 429)


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ({f"train.{place}.kind": "gearbox" for place in range(17)}, "train: has 17 entries; the limit is 8"),
        ({f"train.0.bearings.{place}.part": "6204" for place in range(9)}, "train.0.bearings: has 9 entries"),
    ],
)
def test_a_page_is_not_drawn_for_far_more_parts_than_an_axis_takes(client, entries, cause):
    assert cause in _refusal(client.get("/axis/components", params=entries), 413)
    assert cause in _refusal(client.post("/axis/components", data=entries), 413)


def test_a_form_does_not_put_megabytes_into_each_link(client):
    assert "500000 characters" in _refusal(client.post("/axis/load", data={"name": "x" * 500_001}), 413)


def test_a_flood_of_short_texts_is_not_parsed(monkeypatch):
    monkeypatch.setattr("app.documents.MAX_JSON_TEXTS", 2)
    assert read_json(b'{"a": "1", "b": "2", "c": 3}', "file")["c"] == 3
    with pytest.raises(InputError, match="more than 2 texts"):
        read_json(b'["1", "2", "3"]', "file")
