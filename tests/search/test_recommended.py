"""The rank `recommended`, against sorting what `size` says of each candidate."""

import math

import numpy as np
import pytest

from app.catalog.snapshot import Catalog
from app.errors import InputError
from app.sizing.axis import parse_axis
from app.sizing.check import summarise
from app.sizing.evaluation import evaluate
from app.sizing.search import Criteria, select, why_not
from app.sizing.search.selection import whole_space
from tests.search import made_up
from tests.search.shop import motor, offered, shop, steady


def merit(result, reserve):
    verdicts = [check.verdict for check in result.checks]
    beyond = [check.utilisation for check in result.checks if 1 + 1e-9 < (check.utilisation or 0) < 999]
    return (
        ["pass", "warn", "unverified"].index(result.verdict),
        verdicts.count("warn"),
        result.margin is not None and result.margin < reserve,
        math.floor(math.log(math.prod(beyond), 1.5)),
        verdicts.count("unverified"),
    )


def burden(evaluation, result, sizes):
    """Size and drawbacks, as docs/search.md gives them."""
    total, hertz = sum(sizes), result.stiffness and result.stiffness["natural_frequency_hz"]
    for part, own in zip(evaluation.parts, sizes, strict=True):
        if part.family.kind == "gearbox":
            rpm, play = part.outcome.input.max_speed_rpm.item(), part.record.backlash_arcmin or 0
            total += own * (min(play / 40, 1) + 2 * max(rpm / 4000 - 1, 0))
    return total + sum(sizes[:-1]) * (min(max(20 / hertz - 1, 0), 1) if hertz else 0)


def sorted_singly(axis, catalog):
    space, keys = whole_space(axis, catalog, Criteria()), {}
    for number in range(space.count):
        try:
            result = summarise(evaluation := evaluate(space.axis(number), catalog, space.context))
        except InputError:
            continue
        if result.verdict != "fail":
            layout, choices = space.locate(number)
            sizes = [options.size[choice] for options, choice in zip(layout.options, choices, strict=True)]
            keys[space.id(number)] = *merit(result, axis.conditions.reserve), burden(evaluation, result, sizes), number
    return sorted(keys, key=keys.get)


@pytest.mark.parametrize(("seed", "shape"), [(1, "smooth"), (2, "many moves"), (3, "table"), (4, "trapezoid")])
def test_the_order_is_that_of_checking_each_candidate_singly(seed, shape, monkeypatch):
    random = np.random.default_rng(seed)
    document, catalog = made_up.rotary_axis(random, shape), Catalog(made_up.parts(random, 8, 4, 6))
    document["conditions"]["reserve"] = 0.4
    axis = parse_axis(document)
    expected = sorted_singly(axis, catalog)
    assert len(expected) > 10
    # A small catalog is made to take the short cuts and batches of a large one.
    monkeypatch.setattr("app.mechanics.motor_shaft.SMALL", 0)
    monkeypatch.setattr("app.sizing.search.sweep.WORTH_TWO_PASSES", 0)
    monkeypatch.setattr("app.sizing.search.sweep.PAIRS_A_BLOCK", 24)
    for more in ({"limit": 1}, {"limit": 8}, {"limit": 8, "trade_off": True}, {"limit": 200}):
        found = select(axis, catalog, Criteria(rank="recommended", **more)).candidates
        assert [one.id for one in found] == expected[: more["limit"]]
    for name in {one.axis["motor"]["part"] for one in found}:
        answer = why_not(axis, catalog, name, Criteria(rank="recommended"))
        assert answer.position == 1 + expected.index(answer.best.id)


@pytest.mark.parametrize(
    ("reserve", "expected"),
    [(0, ["tight", "easy", "large"]), (0.15, ["easy", "large", "tight"]), (0.5, ["large", "tight", "easy"])],
)
def test_the_smallest_drive_with_the_reserve_comes_first(reserve, expected):
    motors = shop(motor("tight", 1.05), motor("easy", 1.25), motor("large", 3))  # the load is 1 N·m
    assert offered(steady() | {"conditions": {"reserve": reserve}}, motors, rank="recommended") == expected


def test_among_the_unverified_a_warning_counts_and_a_far_miss_ranks_behind_a_near_one():
    rotors = {"ratio 200": 5e-5, "ratio 12.5": 8e-4, "ratio 11": 9e-4, "ratio 5": 2e-3}
    motors = [
        motor(name, 2 + index, inertia_kgm2=rotor, max_speed_rpm=None)
        for index, (name, rotor) in enumerate(rotors.items())
    ]
    document = steady()
    document["load"]["inertia_kgm2"] = 0.01
    document["conditions"] = {"max_inertia_ratio": 10}
    assert offered(document, shop(*motors), rank="recommended") == ["ratio 5", "ratio 12.5", "ratio 11", "ratio 200"]
