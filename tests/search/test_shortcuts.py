"""What only saves time changes no answer."""

import numpy as np
import pytest

from app.components.registry import FAMILIES
from app.interface import select, size
from app.mechanics import bus, condense, quick
from app.model.dependent import DependentFamily
from benchmarks.bench_size import whole_axis
from tests.helpers import example


def lift(mass_kg, **conditions):
    document = whole_axis(choose=True)
    document["load"]["mass_kg"] = mass_kg
    document["conditions"] |= conditions
    return document


def any_motor():
    return lift(60) | {"motor": {"part": "auto", "manufacturer": "Beckhoff"}}


def test_a_likely_part_is_the_one_that_rating_all_would_give(monkeypatch):
    documents = [lift(5), lift(80, reserve=0.6), lift(160, safety_factor=2), lift(400, ambient_c=50)]
    documents.append(lift(80) | {"emergency_stop": {"time_s": 0.04}})

    def answers():
        return [size(document) for document in documents], select(any_motor(), rank="mass", limit=2)

    guessed = answers()
    assert len({line.code for sizing in guessed[0] for line in sizing.order if line.role == "coupling"}) > 1
    for family in FAMILIES.values():
        if isinstance(family, DependentFamily):
            monkeypatch.setattr(type(family), "may_pass", lambda *_: None)
    assert answers() == guessed


def test_a_search_without_exact_counts_has_the_same_candidates(client):
    document = example("index-table") | {"motor": {"part": "auto"}}
    counted, pruned = (
        client.post(f"/api/v1/select?rank=recommended&limit=3&exact={exact}", json=document).json()
        for exact in ("true", "false")
    )
    assert (counted["exact"], pruned["exact"]) == (True, False)
    assert pruned["candidates"] == counted["candidates"] != []


def test_a_trace_condenses_alike_by_runs_and_by_samples(monkeypatch):
    time = np.linspace(0, 2, 40_000)
    speed = np.sin(3 * time) * (time < 1.7)
    samples = np.array([np.cos(7 * time), np.cos(3 * time), speed, np.sign(speed), np.full(len(time), 1e-3)])
    points, labels = condense.averaging_points(samples)
    monkeypatch.setattr(condense, "_LONG_RUN", len(time))
    each, own_labels = condense.averaging_points(samples)
    assert np.array_equal(labels, own_labels)
    assert points == pytest.approx(each, abs=1e-12)


@pytest.mark.parametrize("drives", [1, 3])
def test_a_store_overflows_alike_for_one_drive_and_for_many(drives):
    # Of 7 J, 5 fit. 2 are drawn, so of the next 4 J, 2 fit. Then the store is emptied.
    fed, drawn = (np.tile(np.array(joules)[:, None], drives) for joules in ([7.0, 0, 4, 0], [0.0, 2, 0, 20]))
    over, held = bus.spill(bus.Flows(fed, drawn), np.full(drives, 5.0))
    assert (over.T.tolist(), held.T.tolist()) == ([[2, 0, 2, 0]] * drives, [[5, 3, 5, 0]] * drives)


@pytest.mark.parametrize("values", [0.0, np.nan, [], [0.0], [np.inf, -np.inf, np.nan], [[0.0, 2.0], [0.0, 0.0]]])
def test_the_quick_helpers_agree_with_numpy(values):
    for mask in (np.array(values), np.array(values) != 0, (np.array(values) == 0).T):
        assert (quick.anywhere(mask), quick.everywhere(mask)) == (np.any(mask), np.all(mask))
    assert np.array_equal(quick.without_nan(values, nan=3), np.nan_to_num(values, nan=3))
