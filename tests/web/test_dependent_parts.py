"""Guides, supports, couplings, amplifiers and resistors on their way through the wizard and a project."""

import html
import re

import pytest

from app.projects.checked import check_axis
from app.reports.sketch import sketch
from app.sizing.advice import advise
from app.sizing.axis import parse_axis
from app.sizing.places import automatic_in, node_at
from app.web.shared.entries import under, without
from app.web.wizard.presets import new_axis
from tests.helpers import shipped_catalog, sized
from tests.web.wizard import document, downloaded, entries_at, pressed

AUTO = {"part": "auto"}
PLACES = ["load.guide", "train.0.support", "train.1", "amplifier", "resistor"]
AXIS = {
    "load": {"kind": "linear", "mass_kg": 80, "guide": AUTO},
    "cycle": [{"kind": "move", "distance_mm": way, "time_s": 2} for way in (600, -600)],
    "train": [{"kind": "screw", "part": "R20-20K2-FSCDIN", "support": AUTO}, {"kind": "coupling", **AUTO}],
    "motor": {"part": "1FK2205-4AF"},
    "amplifier": AUTO,
    "resistor": AUTO,
}


@pytest.fixture
def screw(client):
    entries = pressed(client, new_axis(), "mechanism:screw")
    return entries | {"train.0.part": "R20-20K2-FSCDIN", "motor.manufacturer": "Siemens", "motor.series": "1FK2"}


def test_a_new_screw_axis_starts_whole_and_a_belt_takes_the_couplings_place(client, screw):
    assert automatic_in(document(client, screw)) == PLACES
    for action, kinds in (("stage:belt", ["screw", "belt"]), ("mechanism:pulley", ["pulley", "gearbox"])):
        assert [stage["kind"] for stage in document(client, pressed(client, screw, action))["train"]] == kinds
    assert not under(pressed(client, screw, "bearing:train.0"), "train.0.support.")


def test_a_resistor_comes_and_goes_with_its_amplifier(client):
    bare = pressed(client, new_axis(), "mode:amplifier:none")
    assert bare == without(new_axis(), "amplifier.", "resistor.")
    assert {"amplifier", "resistor"} < set(automatic_in(document(client, pressed(client, bare, "mode:resistor:auto"))))


def test_a_pick_leaves_dependent_parts_automatic_and_stays_highlighted(client, screw):
    page = client.get("/axis/components", params=screw).text
    second = re.findall(r'value="(pick:[^"]+)"', page)[1]
    picked = pressed(client, screw, second)
    assert automatic_in(document(client, picked)) == PLACES
    assert f'class="chosen" id="drive-{second[5:]}"' in client.get("/axis/components", params=picked).text


def test_catalog_part_starts_from_what_automatic_chose(client, screw):
    picked = pressed(client, screw, "keep", "order")
    before = sized(document(client, picked))
    for path in ("load.guide", "amplifier"):
        picked = pressed(client, picked, f"mode:{path}:part")
    named = document(client, picked)
    assert automatic_in(named) == ["train.0.support", "train.1", "resistor"]
    assert sized(named).order == before.order


def test_a_missing_role_is_added_with_one_click_and_the_pick_stays(client, screw):
    old = without(screw, "load.guide.", "train.1.", "amplifier.", "resistor.")
    response = client.get("/axis/order", params=pressed(client, old, "keep", "order"))
    entries, motor = entries_at(response), downloaded(client, response)["motor"]
    roles = re.findall(r'value="(role:\w+)"', response.text)
    assert roles == ["role:amplifier", "role:coupling", "role:guide"]
    for role in roles:
        entries = pressed(client, entries, role, "order")
    assert document(client, entries)["motor"] == motor
    assert sized(document(client, entries)).missing == []


def test_every_option_of_the_order_step_reaches_its_line(client, screw):
    response = client.get("/axis/order", params=pressed(client, screw, "keep", "order"))
    entries, before = entries_at(response), sized(downloaded(client, response)).order
    selects = re.findall(r'name="([^"]+\.options\.\w+)".*?<option value="([^"]+)"', response.text, re.DOTALL)
    chosen = {name.partition(".options")[0].removeprefix("pick."): (name, value) for name, value in selects}
    assert {"load.guide", "motor"} <= chosen.keys()
    after = sized(document(client, entries | {name: html.unescape(value) for name, value in chosen.values()})).order
    changed = {
        new.component
        for old, new in zip(before, after, strict=True)
        if old.description + old.code != new.description + new.code
    }
    assert chosen.keys() <= changed


def test_a_revision_names_what_was_ordered_and_repeats_from_its_own_rows():
    saved = check_axis(parse_axis(AXIS), shipped_catalog())
    assert automatic_in(saved.axis) == ["resistor"], "none is needed"
    assert automatic_in(saved.axis | saved.asked) == PLACES
    assert saved.sizing.order == sized(AXIS).order
    assert [part.slot.path for part in saved.evaluation().dependents] == PLACES[:-1]


def test_a_saved_axis_opens_with_its_parts_until_the_load_changes(fresh_client):
    client = fresh_client
    id = client.post("/api/v1/projects", json={"name": "Lift", "axes": [AXIS]}).json()["id"]
    saved = client.get(f"/api/v1/projects/{id}").json()["axes"][0]
    entries = entries_at(client.get(f"/projects/{id}/axes/0/edit"))
    assert document(client, entries) == saved
    assert automatic_in(document(client, entries | {"load.mass_kg": "300"})) == PLACES
    exported = client.get(f"/api/v1/projects/{id}/export").content
    assert client.post("/api/v1/projects/import", content=exported).is_success


def test_advice_is_for_the_parts_at_hand():
    advice = advise(parse_axis(AXIS), shipped_catalog())
    saved = check_axis(parse_axis(AXIS), shipped_catalog()).axis
    for path in PLACES[:-1]:
        assert node_at(advice.largest_payload.suggestion.axis, path) == node_at(saved, path)
    assert advice.ramp_split.current_rms_torque_nm == pytest.approx(sized(AXIS).motor["rms_torque_nm"])
    assert advice.braking_resistor is None and "no external resistor" in advice.unavailable["braking_resistor"]


def test_the_sketch_lists_the_parts_that_the_axis_has():
    labels = {part.path: part.label for part in sized(AXIS).components}
    drawn = sketch(AXIS, labels)
    assert all(labels[path] in drawn for path in PLACES[:-1])
    assert "resistor" not in drawn and "resistor" in sketch(AXIS)
