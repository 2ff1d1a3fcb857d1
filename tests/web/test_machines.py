"""The load and the cycle that follow from a machine's answers, against figures worked out on paper."""

import math

import pytest
from pytest import approx

from app.sizing.axis import context_of, parse_axis
from app.web.shared.forms import Form
from app.web.wizard.documents import read_document
from app.web.wizard.machines.kinds import MACHINES
from app.web.wizard.presets import new_machine
from app.web.wizard.questions import questions_of
from tests.helpers import shipped_catalog
from tests.web.wizard import pressed, words

G = 9.81


def read(entries, units="metric"):
    form = Form(entries, units)
    return read_document(form, None), form


def duty_of(entries):
    document, form = read(entries)
    assert form.problems == {}
    document["load"].pop("guide", None)
    return context_of(parse_axis(document | {"train": []}), shipped_catalog()).duty


def machine(name, **answers):
    return new_machine(name) | {key.replace("__", "."): str(value) for key, value in answers.items()}


# A link leaves its defaults out, so these must hold in every later release. Cycle in s, speed and load in SI.
@pytest.mark.parametrize(
    ("name", "cycle_s", "speed", "peak_load"),
    [
        ("horizontal", 3, 0.75, 20 * (2.25 + 0.005 * G)),
        ("lift", 5, 0.4, 30 * (G + 0.8) + 20),
        ("press", 10, 0.15, 5000 - 15 * G + 15 * (0.02 / 1.4) / 0.1),
        ("conveyor", 3610, 0.5, 200 * (0.5 + 0.3 * G)),
        ("hoist", 2 * (4 / 0.25 + 0.25 / 0.3 + 20), 0.25, 250 * (G + 0.3)),
        ("index-table", 3, math.pi / 2, (15 * 0.3**2 / 2 + 18 * 0.24**2) * 1.5 * math.pi + 1),
        ("arm", 3, math.pi, (1 / 3 + 3) * 0.4**2 * 3 * math.pi + G * (0.2 + 3 * 0.4)),
        ("crank", 2, 3 * math.pi, None),
        ("winder", 600, 2 / 0.09, 100 * 0.15 + 0.5 + 20 * (0.3**2 + 0.09**2) / 8 * 2 / (0.3 * 0.3**0.25) / 5),
        ("gripper", None, math.pi, 2 * 0.5 * (G + 5) / 0.5 * 0.035 * math.sin(math.acos(20 / 70))),
    ],
)
def test_the_defaults_give_the_machines_usual_job(name, cycle_s, speed, peak_load):
    duty = duty_of(new_machine(name))
    assert duty.max_speed == approx(speed, rel=1e-3)
    assert cycle_s is None or duty.cycle_time == approx(cycle_s)
    assert peak_load is None or abs(duty.load).max() == approx(peak_load, rel=1e-3)


@pytest.mark.parametrize("name", ["horizontal", "lift", "press", "hoist", "index-table", "arm", "crank", "gripper"])
def test_a_throughput_sets_the_cycle_time(name):
    rate = 0.5 if name == "hoist" else 5
    assert duty_of(machine(name, job__by="throughput", job__per_minute=rate)).cycle_time == approx(60 / rate)


def test_a_conveyors_and_a_winders_throughput():
    conveyor = machine("conveyor", job__by="throughput", job__per_hour=900, job__spacing_mm="0.8 m")
    assert duty_of(conveyor).max_speed == approx(0.2)
    assert duty_of(machine("winder", job__by="throughput", job__per_hour=4)).cycle_time == approx(900)


@pytest.mark.parametrize(("name", "way"), [(name, way) for name, one in MACHINES.items() for way in list(one.ways)[1:]])
def test_another_way_and_the_full_editor_keep_the_cycle_time(client, name, way):
    before = machine(name, job__move_time_s=2.5, job__speed_m_s=0.3, job__roll_time_min=4, load__hold_time_s=3)
    after = pressed(client, before, f"way:{way}", "motion")
    in_full = pressed(client, pressed(client, after, "way:segments", "motion"), "details", "load")
    assert after["job.by"] == way and "machine" not in in_full
    assert duty_of(after).cycle_time == approx(duty_of(before).cycle_time, rel=1e-3)
    assert duty_of(in_full).load == approx(duty_of(after).load)


@pytest.mark.parametrize(
    ("entries", "field", "cause"),
    [
        (machine("horizontal", job__by="throughput", job__per_minute=80), "job.per_minute", "already take 1 s"),
        (machine("press", job__press_stroke_mm=200), "job.press_stroke_mm", "shorter than the whole stroke"),
        (machine("winder", job__roll_diameter_mm=50), "job.roll_diameter_mm", "larger than the core"),
        (machine("index-table", job__stations=2.5), "job.stations", "whole number"),
        (machine("index-table", job__plate_diameter_mm=400), "job.station_radius_mm", "half the plate"),
        (machine("arm", job__arm_length_mm="3 kg"), "job.arm_length_mm", "mm"),
        (machine("lift", job__guide="<b>"), "job.guide", "rail"),
        (machine("gripper", job__by="throughput", job__per_minute=60), "job.per_minute", "already take"),
    ],
)
def test_an_impossible_answer_is_the_only_problem_and_names_its_field(entries, field, cause):
    problems = read(entries)[1].problems
    assert list(problems) == [field] and cause in problems[field]


def test_the_guide_sets_the_friction_until_one_is_typed():
    rail, sliding = (read(machine("horizontal", job__guide=kind))[0]["load"] for kind in ("rail", "sliding"))
    assert (rail["friction_coefficient"], rail["guide"]) == (0.005, {"part": "auto"})
    assert sliding["friction_coefficient"] == 0.2 and "guide" not in sliding
    typed = machine("horizontal", job__guide="sliding", load__friction_coefficient=0.1)
    assert read(typed)[0]["load"]["friction_coefficient"] == 0.1


def test_a_default_shows_as_one_in_the_users_units_and_does_not_travel():
    form = read(machine("horizontal", job__stroke_mm="2 ft"), "us")[1]
    questions = questions_of(form)
    mass = questions.load[0]
    assert (mass.text, mass.placeholder, mass.unit, mass.defaulted) == ("", "44.09", "lb", True)
    assert "Stroke 24 in" in words(questions.picture)
    assert "load.mass_kg" not in form.hidden()
    assert "moving mass (44.09 lb)" in questions.untouched and not any("stroke" in one for one in questions.untouched)


def test_the_default_plate_grows_with_the_stations():
    plate = read(machine("index-table", job__station_radius_mm=480))[0]["load"]["bodies"][0]
    assert (plate["diameter_mm"], plate["mass_kg"]) == (1200, 60)
