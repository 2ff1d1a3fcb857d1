"""Typical jobs, against the mechanism that a designer would take."""

import json
from functools import cache
from pathlib import Path

import pytest

from app.interface import design, size

JOBS = {
    job["axis"]["name"]: job
    for file in ("jobs.json", "more_jobs.json")
    for job in json.loads(Path(__file__).with_name(file).read_text())
}
SCREWS = {"screw", "drive_unit"}
USUAL = {
    "Pick-and-place X": {"belt_axis"},
    "Gantry X": {"belt_axis", "rack"},
    "Z lift": SCREWS,
    "Milling feed": SCREWS,
    "Joining press": SCREWS,
    "Long-travel shuttle": {"rack"},
    "Laboratory stage on 24 V": {"screw", "lead_screw"},
    "Index table": {"gearbox"},
    "Swing arm": {"gearbox"},
    "Winder": {"gearbox", "helical"},
    "Belt conveyor, two shifts": {"helical"},
    "Hoist": {"helical"},
    "Printer head": {"belt_axis"},
    "Robot track": {"rack"},
    "Measuring slide": SCREWS,
    "Tensile tester": SCREWS,
    "Spindle": {"direct"},
    "Format adjustment": {"lead_screw"},
    "Tonne lift": SCREWS,
}


@cache
def designed(name):
    return design(JOBS[name]["axis"], **JOBS[name].get("criteria", {}))


@pytest.mark.parametrize("name", USUAL)
def test_the_first_concept_is_the_usual_one_and_can_be_ordered(name):
    first = designed(name).concepts[0]
    assert first.mechanism in USUAL[name]
    assert first.reason.startswith("First, because")
    sizing = size(first.candidate.axis)
    assert sizing.verdict == first.candidate.verdict == "pass"
    assert first.candidate.margin >= 0.15
    assert sizing.missing == []
    assert [line.description for line in sizing.order if not line.complete] == []


@pytest.mark.parametrize("name", ["Z lift", "Index table"])
def test_every_concept_checks_as_it_was_offered(name):
    for concept in designed(name).concepts:
        assert concept.candidate is None or size(concept.candidate.axis).verdict == concept.candidate.verdict


def test_every_mechanism_is_tried_and_one_that_cannot_work_comes_last_with_its_number():
    concepts = designed("Long-travel shuttle").concepts
    assert {one.mechanism for one in concepts[:2]} == {"rack", "belt_axis"}
    assert {one.mechanism for one in concepts[2:]} == {"screw", "drive_unit", "lead_screw"}
    for concept in concepts[2:]:
        assert concept.candidate is None
        assert " against " in concept.reason
    assert {one.mechanism for one in designed("Index table").concepts} == {
        "direct",
        "gearbox",
        "belt",
        "worm",
        "helical",
    }


def test_a_press_gets_no_miniature_guide():
    """12 kN, of which a tenth weighs as 122 kg: 5.7 · 122^¼ = 19."""
    assert "20" in designed("Joining press").concepts[0].candidate.parts["load.guide"]


def test_a_24_v_job_gets_a_24_v_drive():
    assert {one.supply for one in designed("Laboratory stage on 24 V").concepts if one.candidate} == {"24 V DC"}


def test_a_winder_with_soft_ramps_is_not_started_direct_on_line():
    assert designed("Winder").concepts[0].candidate.axis["motor"].get("operation") != "direct"


def test_a_conveyor_that_runs_in_spells_gets_a_mains_geared_motor():
    move = {"kind": "move", "distance_mm": 6000, "time_s": 16, "accel_time_s": 1, "decel_time_s": 1}
    load = {"kind": "linear", "mass_kg": 120, "friction_coefficient": 0.05}
    train = [{"kind": "conveyor", "diameter_mm": 80}]
    first = design({"load": load, "cycle": [move, {"kind": "dwell", "time_s": 20}], "train": train}).concepts[0]
    assert (first.mechanism, first.candidate.verdict) == ("helical", "pass")


def test_a_screw_that_does_well_on_its_motor_gets_no_gearhead():
    there, back = ({"kind": "move", "distance_mm": way, "time_s": 3} for way in (1200, -1200))
    rest, load = {"kind": "dwell", "time_s": 4}, {"kind": "linear", "mass_kg": 220, "friction_coefficient": 0.01}
    found = design({"load": load, "cycle": [there, rest, back, rest]})
    (screw,) = [concept.candidate for concept in found.concepts if concept.mechanism == "screw"]
    assert screw.verdict == "pass"
    assert [stage["kind"] for stage in screw.axis["train"]] == ["screw", "coupling"]


@pytest.mark.parametrize("name", ["Index table", "Swing arm", "Tensile tester", "Pick-and-place X"])
def test_a_gearhead_has_at_most_two_stages_and_runs_calmly(name, catalog):
    axis = designed(name).concepts[0].candidate.axis
    assert catalog.find("gearboxes", axis["train"][-1]["part"]).gear_stages <= 2
    assert size(axis).motor["max_speed_rpm"] < 5000


def test_a_heavy_lift_gets_a_resistor_within_its_budget():
    found = designed("Tonne lift")
    assert "resistor" in found.concepts[0].candidate.parts
    assert not [note for note in found.notes if "budget" in note]


@pytest.mark.parametrize("name", ["Joining press", "Tonne lift"])
def test_a_drive_unit_is_never_offered_without_a_motor_attachment(name):
    (unit,) = [concept.candidate for concept in designed(name).concepts if concept.mechanism == "drive_unit"]
    assert unit is None or unit.axis["train"][0]["attachment"] != "none"


def test_of_two_unverified_concepts_the_more_usual_comes_first():
    order = [concept.mechanism for concept in designed("Joining press").concepts]
    assert order.index("drive_unit") < order.index("belt_axis")


def test_a_warning_that_is_far_off_says_how_far():
    (direct,) = [concept for concept in designed("Index table").concepts if concept.mechanism == "direct"]
    ratio = size(direct.candidate.axis).motor["inertia_ratio"]
    assert f"inertia ratio, missed by a factor of {float(f'{ratio / 6:.2g}'):g})" in direct.reason
