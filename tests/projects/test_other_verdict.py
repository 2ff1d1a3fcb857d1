"""A revision keeps its result, and says so where a recheck would now give another verdict."""

import io
import json
import lzma
from dataclasses import replace
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from openpyxl import load_workbook

from app.catalog.snapshot import shipped_catalog
from app.projects import store
from app.projects.checked import CheckedAxis, check_axis
from app.server.application import create_app
from app.settings import Settings
from app.sizing.axis import parse_axis
from tests.projects.steps import API, check, create, handling, hide_part, ok, weaken_motor
from tests.reports.reading import pdf_text

RELEASED = Path(__file__).parents[1] / "operations/released/schema-0004"
NOTICE = "a recheck would now give"
OLD_TITLE = "A check of an earlier method"


def stored_as(verdict, document):
    """As another calculation of this same version would have left it: one check, and the given verdict."""
    axis = check_axis(parse_axis(document), shipped_catalog())
    old = axis.result["checks"][0] | {"title": OLD_TITLE, "verdict": verdict}
    return replace(axis, result=axis.result | {"verdict": verdict, "checks": [old]})


def saved(client, *axes):
    project, _ = create(client)
    store.save(client.app.state.services.database, project["id"], 1, store.Draft("Line", axes))
    return project["id"]


def everywhere(client, id, revision=None):
    """The words of the project's page, its first axis's page, the report, both parts lists and the API's notices."""
    query = {"revision": revision} if revision else {}
    book = load_workbook(io.BytesIO(client.get(f"{API}/{id}/bom.xlsx", params=query).content))
    return [
        client.get(f"/projects/{id}", params=query).text,
        client.get(f"/projects/{id}/axes/0", params=query).text,
        pdf_text(client.get(f"{API}/{id}/report.pdf", params=query).content),
        str(list(book.active.values)),
        client.get(f"{API}/{id}/bom.csv", params=query).text,
        " ".join(ok(client.get(f"{API}/{id}", params=query))["results"][0]["notices"]),
    ]


def test_a_pass_that_todays_calculation_contradicts_is_kept_and_marked(client):
    overloaded = handling() | {"conditions": {"safety_factor": 9}}
    id = saved(client, stored_as("pass", overloaded), stored_as("fail", overloaded))
    today = ok(client.post("/api/v1/size", json=overloaded))
    deciding = max((one for one in today["checks"] if one["verdict"] == "fail"), key=lambda one: one["utilisation"])
    texts = everywhere(client, id)
    for text in texts:
        assert f"Saved as “pass”, but {NOTICE} “fail”. Deciding check: {deciding['title']}" in text
        assert "Saved as “fail”" not in text
    assert OLD_TITLE in texts[1]
    assert OLD_TITLE in texts[2]
    assert "One cycle" not in texts[1]
    results = ok(client.get(f"{API}/{id}"))["results"]
    assert [(one["sizing"]["verdict"], one["outdated"]) for one in results] == [("pass", True), ("fail", False)]

    ok(client.post(f"{API}/{id}/recheck", json={"base_revision": 2}))
    assert not any(NOTICE in text for text in everywhere(client, id))


def test_a_better_verdict_names_the_check_that_no_longer_decides():
    notice = stored_as("fail", handling()).recheck_notice(shipped_catalog())
    assert notice.startswith(f"Saved as “fail”, but {NOTICE}")
    assert f"No longer deciding: {OLD_TITLE}" in notice


@pytest.mark.parametrize(("change", "words"), [(weaken_motor, "“fail”. Deciding check"), (hide_part, "no verdict")])
def test_a_changed_catalog_is_noticed(client, change, words):
    project, _ = create(client)
    assert project["results"][0]["notices"] == []
    change(client)
    for text in everywhere(client, project["id"]):
        assert f"Saved as “{project['verdict']}”, but {NOTICE} {words}" in text


def test_the_list_of_projects_rechecks_nothing(client, monkeypatch):
    create(client, "Listed")
    monkeypatch.delattr(CheckedAxis, "recheck_notice")
    assert "Listed" in client.get("/projects").text
    assert "Listed" in client.get(API).text


def test_a_revision_of_the_release_shows_what_it_stored(tmp_path):
    settings, address = Settings(data_dir=tmp_path), json.loads((RELEASED / "saved.json").read_bytes())["project"]
    settings.sqlite_file.write_bytes(lzma.decompress((RELEASED / "database.xz").read_bytes()))
    with TestClient(create_app(settings), base_url="http://localhost") as client:
        project = ok(client.get(address, params={"revision": 1}))
        result = project["results"][0]
        today = ok(client.post("/api/v1/size", json=project["axes"][0]))
        texts = everywhere(client, project["id"], 1)
    assert check(result, "motor.rms_torque")["limit"] != check({"sizing": today}, "motor.rms_torque")["limit"]
    stored = {one["title"] for one in result["sizing"]["checks"]}
    for one in [*result["sizing"]["checks"], *today["checks"]]:
        assert (one["title"] in texts[2]) == (one["title"] in stored)
    assert all((NOTICE in text) == (today["verdict"] != result["sizing"]["verdict"]) for text in texts)
