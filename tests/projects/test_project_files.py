import json

import pytest

from tests.helpers import example
from tests.projects.steps import (
    API,
    check,
    create,
    handling,
    hide_part,
    ok,
    open_axis,
    refused_fields,
    revise,
    traced,
)
from tests.reports.reading import pdf_text


@pytest.fixture(scope="module")
def exported(projects_client):
    client = projects_client
    _, address = create(client, "Mühle", [handling(), traced(), open_axis(), example("actuator-rotation")])
    ok(revise(client, address, 1, *ok(client.get(address))["axes"], handling("Heavy", 5000), note="Next", author="Ana"))
    return client.get(f"{address}/export").content


def imported(client, file):
    return client.post(f"{API}/import", content=file if isinstance(file, bytes) else json.dumps(file))


def test_a_file_holds_the_whole_project_even_where_the_catalog_lacks_a_part(client, exported):
    hide_part(client)
    project = ok(imported(client, exported))
    assert (project["name"], project["revision"], project["author"], project["axes"][1]) == (
        "Mühle",
        2,
        "Ana",
        traced(),
    )
    assert client.get(f"{API}/{project['id']}/export").content == exported
    assert len(json.loads(exported)["checked_axes"]) == 5  # the second revision shares four with the first


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_may_have_been_through_an_editor(client, exported, encoding):
    project = ok(
        imported(
            client, json.dumps(json.loads(exported), indent=2, sort_keys=True, ensure_ascii=False).encode(encoding)
        )
    )
    assert (project["name"], project["results"][0]["notices"], project["results"][0]["outdated"]) == (
        "Mühle",
        [],
        False,
    )


def test_a_result_that_the_figures_do_not_give_is_replaced(client, exported):
    file = json.loads(exported)
    file["checked_axes"][0]["axis"]["load"]["mass_kg"] = 5000
    assert file["checked_axes"][0]["result"]["verdict"] == "pass"
    result = ok(imported(client, file))["results"][0]
    assert (result["sizing"]["verdict"], "(pass) did not follow" in result["notices"][0]) == ("fail", True)


def test_figures_that_this_catalog_does_not_confirm_are_flagged_until_rechecked(client, exported):
    file = json.loads(exported)
    file |= {"checked_axes": file["checked_axes"][:1], "revisions": [file["revisions"][0] | {"axes": [0]}]}
    (motor,) = [part for part in file["checked_axes"][0]["parts"] if part["kind"] == "motors"]
    motor["figures"]["peak_torque_nm"] = 81
    project = ok(imported(client, file))
    address, (result,) = f"{API}/{project['id']}", project["results"]
    assert (result["outdated"], "imported file" in result["notices"][0]) == (True, True)
    assert "imported file" in pdf_text(client.get(f"{address}/report.pdf").content)
    (result,) = ok(client.post(f"{address}/recheck", json={"base_revision": 1}))["results"]
    assert (check(result, "motor.peak_torque")["limit"], result["notices"]) == (8.1, [])


@pytest.mark.parametrize(
    ("path", "value", "field"),
    [
        (["revisions"], [], "revisions"),
        (["revisions", 1, "axes"], [5], "revisions.1.axes"),
        (["revisions", 1, "axes"], [-1], "revisions.1.axes.0"),
        (["revisions", 0, "saved_at"], "0001-01-01T00:00:00+05:00", "revisions.0.saved_at"),
        (["revisions", 0, "name"], "\ud800", "revisions.0.name"),
        (["checked_axes", 4, "parts"], [], "checked_axes.4.axis.motor.part"),
        (["checked_axes", 0, "parts", 0, "kind"], "rockets", "checked_axes.0.parts.0.kind"),
        (["checked_axes", 0, "parts", 0, "figures", "mass_kg"], float("nan"), "checked_axes.0.parts.0.figures.mass_kg"),
        (["checked_axes", 0, "axis", "motor", "part"], "auto", "checked_axes.0.axis.motor.part"),
        (["checked_axes", 0, "asked"], {"train": 1, "motor": {}}, "checked_axes.0.asked.train"),
    ],
)
def test_a_damaged_file_is_refused_whole(client, exported, path, value, field):
    node = file = json.loads(exported)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    before = ok(client.get(API))["total"]
    assert refused_fields(imported(client, file)) == [field]
    assert ok(client.get(API))["total"] == before


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"[]", "neither"),
        (b'{"format": 1, "rev', "not valid JSON"),
        (b'{"format": 2, "x": 1}', "later version"),
    ],
)
def test_other_files_are_refused_with_the_cause(client, content, cause):
    response = imported(client, content)
    assert (response.status_code, cause in response.json()["detail"]) == (422, True)


def test_an_axis_file_becomes_a_project(client):
    project = ok(imported(client, handling("Lone")))
    assert (project["name"], project["axes"]) == ("Lone", [handling("Lone")])
