import csv
import io

import pytest

from app.projects import checked
from app.projects.figures import catalog_from, plain, size_and_keep
from app.sizing.check import size
from app.sizing.examples import examples
from tests.helpers import example
from tests.projects.steps import (
    MOTOR,
    change_part,
    check,
    create,
    handling,
    hide_part,
    ok,
    refused_fields,
    revise,
    weaken_motor,
)
from tests.reports.reading import pdf_text


@pytest.mark.parametrize("name", examples())
def test_the_kept_rows_alone_repeat_the_sizing(catalog, name):
    axis = examples()[name]
    _, kept = size_and_keep(axis, catalog)
    assert plain(size(axis, catalog_from(kept))) == plain(size(axis, catalog))
    assert len(kept) <= 25


def test_a_revision_opens_as_it_was_and_a_recheck_shows_what_differs(client):
    project, address = create(client)
    files = {name: client.get(f"{address}/{name}").content for name in ("report.pdf", "bom.csv")}
    assert not project["results"][0]["outdated"]
    assert not ok(client.get(f"{address}/recheck"))["differs"]

    weaken_motor(client)
    (result,) = ok(client.get(address))["results"]
    assert (result["sizing"], result["outdated"]) == (project["results"][0]["sizing"], True)
    saved, listed = (
        list(csv.DictReader(io.StringIO(file.decode("utf-8-sig"))))
        for file in (files["bom.csv"], client.get(f"{address}/bom.csv").content)
    )
    assert [row | {"notes": ""} for row in listed] == [row | {"notes": ""} for row in saved]
    assert all("a recheck would now give" in row["notes"] for row in listed)
    before, after = pdf_text(files["report.pdf"]), pdf_text(client.get(f"{address}/report.pdf").content)
    notice = " ".join(result["notices"][0].split())
    assert notice in after
    assert before[:600] == after.replace(f"{notice} ", "")[:600]
    assert "Cycle and motor limits" in after

    (axis,) = ok(client.get(f"{address}/recheck"))["axes"]
    assert (axis["verdict_before"], axis["verdict_after"], axis["inputs"]) == ("pass", "fail", [])
    (figure,) = [change for change in axis["figures"] if change["field"].endswith(".peak_torque_nm")]
    (peak,) = [change for change in axis["checks"] if change["id"] == "motor.peak_torque"]
    assert (figure["before"], figure["after"], peak["before"]["limit"], peak["after"]["limit"]) == (8.1, 1.2, 8.1, 1.2)
    assert ok(client.get(address))["revision"] == 1

    saved = ok(client.post(f"{address}/recheck", json={"base_revision": 1}))
    assert (saved["revision"], saved["verdict"], saved["results"][0]["outdated"]) == (2, "fail", False)
    assert ok(client.get(address, params={"revision": 1}))["verdict"] == "pass"


def test_only_a_changed_axis_takes_todays_figures(client):
    _, address = create(client, axes=[handling("X"), handling("Y")])
    weaken_motor(client)
    results = ok(revise(client, address, 1, handling("X"), handling("Y", 31)))["results"]
    assert [(check(r, "motor.peak_torque")["limit"], r["outdated"]) for r in results] == [(8.1, True), (1.2, False)]


def test_a_part_that_has_gone_is_still_reported_but_cannot_be_rechecked(client):
    _, address = create(client)
    hide_part(client)
    assert ok(client.get(address))["results"][0]["outdated"]
    assert MOTOR in pdf_text(client.get(f"{address}/report.pdf").content)
    assert MOTOR in client.get(f"{address}/bom.csv").text
    (axis,) = ok(client.get(f"{address}/recheck"))["axes"]
    assert (axis["verdict_after"], "unknown part" in axis["problem"]) == (None, True)
    assert refused_fields(client.post(f"{address}/recheck", json={"base_revision": 1})) == ["axes.0"]
    assert ok(client.post(f"{address}/duplicate"))["verdict"] == "pass"


def test_a_pulley_that_no_document_names_is_kept_too_and_other_parts_are_not(client):
    project, address = create(client, axes=[example("actuator-rotation")])
    kinds = {part["kind"] for part in project["results"][0]["parts"]}
    assert kinds == {"belts", "pulleys", "bearings", "gearboxes", "motors"}
    change_part(client, "pulleys", "Mädler", "21 AT5/22-2", price=99.0)
    assert not ok(client.get(address))["results"][0]["outdated"]
    change_part(client, "pulleys", "Mädler", "21 AT5/36-2", price=99.0)
    assert ok(client.get(address))["results"][0]["outdated"]
    assert "16.02" in client.get(f"{address}/bom.csv").text


def test_a_new_product_version_asks_for_a_recheck(client, monkeypatch):
    _, address = create(client)
    monkeypatch.setattr(checked, "__version__", "99.0")
    assert ok(client.get(address))["results"][0]["outdated"]
