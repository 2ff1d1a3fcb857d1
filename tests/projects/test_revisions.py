import csv
import io
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from openpyxl import load_workbook

from app.projects import store
from app.projects.records import MAX_AXES
from app.projects.store import Draft, StaleError
from tests.projects.steps import API, create, handling, ok, open_axis, refused_fields, revise, traced
from tests.reports.reading import pdf_text


def test_every_save_is_a_revision_that_stays_as_it_was(client):
    first, address = create(client)
    assert (first["name"], first["revision"], first["axes"]) == ("Line", 1, [handling()])
    assert first["results"][0]["sizing"] == ok(client.post("/api/v1/size", json=handling()))
    second = ok(revise(client, address, 1, handling(mass_kg=45), note="Heavier", author="Ana"))
    assert ok(client.get(address)) == second
    assert ok(client.get(address, params={"revision": 1})) == first | {"latest_revision": 2}
    history = ok(client.get(f"{address}/revisions", params={"limit": 1}))
    assert (history["total"], [(r["revision"], r["note"], r["author"]) for r in history["items"]]) == (
        2,
        [(2, "Heavier", "Ana")],
    )
    reverted = ok(client.post(f"{address}/revisions/1/revert", json={"base_revision": 2}))
    assert (reverted["revision"], reverted["axes"]) == (3, first["axes"])


def test_a_stale_save_is_refused_and_changes_nothing(client):
    _, address = create(client)
    saved = ok(revise(client, address, 1, handling(mass_kg=45)))
    for base in (1, 3):
        assert refused_fields(revise(client, address, base, handling(mass_kg=50)), 409) == ["base_revision"]
    assert refused_fields(client.patch(address, json={"name": "New", "base_revision": 1}), 409) == ["base_revision"]
    assert refused_fields(client.put(address, json={"axes": []})) == ["base_revision"]
    assert ok(client.get(address)) == saved


def test_of_simultaneous_saves_exactly_one_is_kept(client):
    project, address = create(client)
    database, start = client.app.state.services.database, Barrier(6)

    def save(number):
        start.wait()
        try:
            return store.save(database, project["id"], 1, Draft(f"Saver {number}", [])).name
        except StaleError:
            return None

    with ThreadPoolExecutor(6) as pool:
        (winner,) = filter(None, pool.map(save, range(6)))
    assert [revision["name"] for revision in ok(client.get(f"{address}/revisions"))["items"]] == [winner, "Line"]


def test_a_save_that_fails_midway_leaves_the_project_alone(client):
    project, address = create(client)
    database = client.app.state.services.database
    with pytest.raises(ValueError, match="at most"):
        store.save(database, project["id"], 1, Draft("Big", store.load(database, project["id"]).axes * (MAX_AXES + 1)))
    assert ok(client.get(address)) == project


def test_rename_duplicate_archive_and_restore(client):
    project, address = create(client, "Kiln")
    renamed = ok(client.patch(address, json={"name": "  Kiln   door "}))
    assert (renamed["name"], renamed["revision"], renamed["results"]) == ("Kiln door", 2, project["results"])
    copy = ok(client.post(f"{address}/duplicate"))
    assert (copy["name"], copy["revision"], copy["axes"]) == ("Kiln door (copy)", 1, project["axes"])

    def listed(**query):
        return [item["id"] for item in ok(client.get(API, params={"q": "kiln", **query}))["items"]]

    assert ok(client.post(f"{address}/archive"))["archived"]
    assert (listed(), listed(archived=True)) == ([copy["id"]], [project["id"]])
    assert "archived" in revise(client, address, 2, handling()).json()["detail"]
    ok(client.post(f"{address}/restore"))
    assert ok(revise(client, address, 2, handling()))["revision"] == 3
    assert (listed(), listed(limit=1, offset=1)) == ([project["id"], copy["id"]], [copy["id"]])


def test_search_takes_wildcards_as_text_and_ignores_case(client):
    for name in ("100% duty", "a_b", "axb", "back\\slash/", "MÜHLE Straße", "it's"):
        create(client, f"Hall9 {name}", [])
    create(client, "Hall9 Lift", [handling("Z stroke")])
    expected = {"%": ["100% duty"], "_": ["a_b"], "\\": ["back\\slash/"], "/": ["back\\slash/"], "'": ["it's"]}
    expected |= {"strasse mühle": ["MÜHLE Straße"], "z STROKE": ["Lift"], "msk040": ["Lift"], "lift duty": []}
    for words, names in expected.items():
        found = ok(client.get(API, params={"q": f"hall9 {words}"}))
        assert ([item["name"].removeprefix("Hall9 ") for item in found["items"]], found["total"]) == (names, len(names))


@pytest.mark.parametrize(
    ("body", "fields"),
    [
        ({"name": " "}, ["name"]),
        ({"name": "x" * 201}, ["name"]),
        ({"name": "a\x00"}, ["name"]),
        ({"axes": [handling()] * (MAX_AXES + 1)}, ["axes"]),
        ({"axes": [handling(mass_kg=-1)]}, ["axes.0.load.mass_kg"]),
        (
            {"axes": [handling(), *[handling() | {"motor": {"part": "Nope"}}] * 2]},
            ["axes.1.motor.part", "axes.2.motor.part"],
        ),
        ({"axes": [open_axis() | {"motor": {"part": "auto", "manufacturer": "Nobody"}}]}, ["axes.0"]),
    ],
)
def test_bad_projects_are_refused_by_field(client, body, fields):
    assert refused_fields(client.post(API, json={"name": "Refused"} | body)) == fields
    assert ok(client.get(API, params={"q": "refused"}))["total"] == 0


def test_unknown_projects_and_revisions_are_not_found(client):
    _, address = create(client, axes=[])
    for id in ("0" * 20, "1", "%00"):
        assert refused_fields(client.get(f"{API}/{id}"), 404) == ["id"]
    for number in (0, 2, 10**30):
        assert refused_fields(client.get(f"{address}/bom.csv", params={"revision": number}), 404) == ["revision"]


def test_auto_is_saved_as_the_drive_that_the_search_ranks_first(client):
    best = ok(client.post("/api/v1/select?limit=1", json=open_axis()))["candidates"][0]
    project, _ = create(client, axes=[open_axis(), open_axis(mass_kg=90_000)])
    chosen, hopeless = project["results"]
    assert (project["axes"][0], chosen["asked"]["motor"]["part"]) == (best["axis"], "auto")
    assert best["parts"]["motor"] in chosen["notices"][0]
    assert (project["verdict"], "nearest miss" in hopeless["notices"][0]) == ("fail", True)


def test_the_difference_follows_axes_that_have_moved(client):
    _, address = create(client, axes=[handling("X"), handling("Y"), traced()])
    edited = traced()
    edited["cycle"][0]["position_mm"][-1] = 199.01
    ok(revise(client, address, 1, handling("Y", 45), edited, handling("Z")))
    y, table, z, x = ok(client.get(f"{address}/diff"))["axes"]
    assert [(axis["name"], axis["status"]) for axis in (y, z, x)] == [
        ("Y", "changed"),
        ("Z", "added"),
        ("X", "removed"),
    ]
    assert y["inputs"] == [
        {"field": "load.mass_kg", "label": "Load: Moving mass", "unit": "kg", "before": 30, "after": 45}
    ]
    changed = {check["id"] for check in y["checks"]}
    assert "motor.peak_torque" in changed
    assert "motor.max_speed" not in changed
    assert [change["after"] for change in table["inputs"]] == ["200 samples, 1 changed"]


def test_files_merge_the_axes_and_keep_names_as_text(client):
    names = ["=1+1", "#panic()", "<b>"]
    _, address = create(client, '=1+1 #panic() <b> "x"', [handling(name) for name in names])
    rows = list(csv.reader(io.StringIO(client.get(f"{address}/bom.csv").content.decode("utf-8-sig"))))
    (unit,) = [dict(zip(rows[0], row, strict=True)) for row in rows if any(c.startswith("AGK-020-NN") for c in row)]
    assert unit["quantity"] == "3"
    assert not [cell for row in rows for cell in row if cell.startswith("=")]
    book = load_workbook(io.BytesIO(client.get(f"{address}/bom.xlsx").content))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if "=1+1" in str(cell.value)} == {"s"}
    report = client.get(f"{address}/report.pdf")
    assert '=1+1 #panic() <b> "x"' in pdf_text(report.content)
    assert report.headers["content-disposition"].count('"') == 2
