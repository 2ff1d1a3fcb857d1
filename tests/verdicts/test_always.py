"""What must hold for any axis of catalog parts: no harder job, and no lost rating, ever buys a better verdict."""

from functools import cache

import numpy as np
import pytest

from app.catalog.snapshot import shipped_catalog
from app.errors import InputError
from app.model.checks import VERDICTS
from app.sizing.axis import document_of, parse_axis
from app.sizing.changes import add_dwell, scale_payload, scale_times
from app.sizing.check import evaluate, size
from app.sizing.search import Criteria, select
from tests.core.builders import dwell, move, turn
from tests.helpers import catalog_with, sized

AUTO = {"part": "auto"}
SERVO = AUTO | {"manufacturer": "Siemens"}
GEARHEAD = {"kind": "gearbox", "manufacturer": "Neugart"} | AUTO
RATINGS = ("torque", "load", "speed", "current", "tension", "force", "curve", "dn_", "power", "accel", "time_constant")


def _linear(mass, reach, time, *train, motor=SERVO):
    cycle = [move(reach, time), dwell(0.5), move(-reach, time), dwell(0.5)]
    load = {"kind": "linear", "mass_kg": mass, "friction_coefficient": 0.01}
    return {"load": load, "cycle": cycle, "train": list(train), "motor": motor}


def _rotary(inertia, angle, time, *train, motor=SERVO):
    load = {"kind": "rotary", "inertia_kgm2": inertia, "friction_torque_nm": 4 * inertia**0.75}
    return {"load": load, "cycle": [turn(angle, time), dwell(0.5)], "train": list(train), "motor": motor}


JOBS = {
    "screw": _linear(80, 500, 1.2, {"kind": "screw", "lead_mm": 20} | AUTO, {"kind": "coupling"} | AUTO)
    | {"amplifier": AUTO},
    "unit": _linear(60, 600, 2, {"kind": "drive_unit", "unit": "AOK-032"} | AUTO, motor=AUTO | {"series": "MSK"}),
    "belt": _linear(10, 600, 1, {"kind": "belt_axis", "profile": "AT5"} | AUTO, GEARHEAD | {"ratio": 5})
    | {"emergency_stop": {"time_s": 0.1, "overtravel_mm": 200}},
    "gearhead": _rotary(1, 90, 0.8, GEARHEAD),
    "dc": _rotary(2e-3, 360, 1, {"kind": "gearbox", "series": "GP 42 C"} | AUTO, motor=AUTO | {"kind": "dc"}),
    "stepper": _rotary(2e-5, 720, 1, motor=AUTO | {"kind": "stepper", "supply_voltage_v": 24}),
    "worm": _rotary(0.02, 360, 2, {"kind": "worm", "on_shaft": False} | AUTO),
}


@cache
def drives(job):
    """The recommended drive, the smallest, and a seeded one from further down."""
    axis, catalog = parse_axis(JOBS[job]), shipped_catalog()
    best = select(axis, catalog, Criteria(rank="recommended", limit=1))
    offset = int(np.random.default_rng(list(JOBS).index(job)).integers(min(best.feasible, 2000)))
    others = (select(axis, catalog, Criteria(limit=1, offset=skip)).candidates[0] for skip in (0, offset))
    return [parse_axis(candidate.axis) for candidate in (best.candidates[0], *others)]


def grade(axis, catalog=None):
    return VERDICTS.index(size(axis, catalog or shipped_catalog()).verdict)


def _hotter(axis, times):
    return parse_axis(document_of(axis) | {"conditions": {"ambient_c": 25 * times**0.6}})


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize(
    "harder",
    [scale_payload, lambda axis, times: scale_times(axis, times**-0.5), _hotter],
    ids=["heavier", "faster", "hotter"],
)
def test_a_harder_job_never_improves_a_verdict(job, harder):
    steps = np.cumprod(np.random.default_rng(1).uniform(1.1, 2.2, 7))
    grades = [[grade(harder(axis, times)) for times in (1, *steps)] for axis in drives(job)]
    assert grades == [sorted(each) for each in grades]
    assert any(each[-1] > each[0] for each in grades)


@pytest.mark.parametrize("job", ["gearhead", "dc"])
def test_a_rest_never_hides_an_overheated_run(job):
    overheated = 0
    for axis in drives(job):
        document = document_of(axis)
        top = sized(document).load["max_speed_rpm"]
        for torque in document["load"]["friction_torque_nm"] * np.array([2, 4, 8, 16]):
            hours = turn(6 * top * 14_400, 14_400, accel_time_s=5, decel_time_s=5, torque_nm=float(torque))
            running = parse_axis(document | {"cycle": [hours]})
            failed = {check.id for check in size(running, shipped_catalog()).checks if check.verdict == "fail"}
            if any(word in name for name in failed for word in ("rms", "heating", "temperature", "mean", "power")):
                overheated += 1
                assert all(grade(add_dwell(running, rest)) >= VERDICTS.index("unverified") for rest in (3e3, 1e5, 1e7))
    assert overheated


def _without(part, name):
    """The catalog with this one figure of one part unknown."""
    kind, catalog = part.family.catalog_kind, shipped_catalog()
    stock = catalog.find(kind, part.record.part, part.record.manufacturer)
    lacking = stock.model_copy(update={name: None})
    return catalog_with(**{kind: [lacking]}) if getattr(stock, name, None) else None


@pytest.mark.parametrize("job", JOBS)
def test_taking_a_rating_away_never_gives_a_pass(job):
    tried, passed = 0, []
    for axis in drives(job)[:2]:
        overloaded = (scale_payload(axis, times) for times in (1, 2, 4, 8, 30, 100))
        hurried = (scale_times(axis, share) for share in (0.8, 0.6, 0.4, 0.25, 0.1))
        for hard in filter(
            None, (next((one for one in some if grade(one) >= 2), None) for some in (overloaded, hurried))
        ):
            for part in evaluate(hard, shipped_catalog()).every_part:
                for name in (name for name in vars(part.record) if any(word in name for word in RATINGS)):
                    if part.record.part and (catalog := _without(part, name)):
                        tried += 1
                        try:
                            passed += [(part.record.name, name)] * (grade(hard, catalog) < 2)
                        except InputError:
                            continue
    assert tried and not passed
