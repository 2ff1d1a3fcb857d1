"""A pruned search gives the candidates that trying everything gives."""

from dataclasses import replace

import numpy as np
import pytest

from app.catalog.snapshot import Catalog
from app.sizing.axis import parse_axis
from app.sizing.search import Criteria, select, why_not
from app.sizing.search.criteria import RANKS
from app.sizing.search.pruning import sweep_of
from app.sizing.search.ranking import Best, Nearest
from app.sizing.search.selection import whole_space
from benchmarks import made_up as large
from tests.search import made_up
from tests.search.families import FAMILIES, emergency_stop


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    """So that a small catalog is searched in many turns, as a large one is."""
    for name in ("FIRST_TRAINS", "FIRST_TRIALS", "FIRST_STAGES"):
        monkeypatch.setattr(f"app.sizing.search.pruning.{name}", 3)


def page(space, rank, count, grouped=False):
    best = Best(rank, count, grouped)
    sweep = sweep_of(space)(space, Criteria(rank=rank), bar=lambda: best.bar)
    with np.errstate(all="ignore"):
        for block in sweep:
            best.add(block)
    return best.numbers.tolist(), sweep


def spaces(document, catalog):
    with np.errstate(all="ignore"):
        whole = whole_space(parse_axis(document), catalog, Criteria())
    return whole, replace(whole, budget=1e15)


@pytest.mark.parametrize("rank", RANKS)
@pytest.mark.parametrize("shape", ["trapezoid", "long", "noisy table"])
def test_two_reductions(rank, shape):
    random = np.random.default_rng([list(RANKS).index(rank), len(shape)])
    document, catalog = made_up.rotary_axis(random, shape), Catalog(made_up.parts(random, 24, 12, 14))
    document["train"] = [{"kind": "gearbox", "ratio": 1.5, "optional": True}, *document["train"]]
    whole, pruned = spaces(document, catalog)
    for count, grouped in ((1, False), (7, True)):
        (everything, counted), (found, bounded) = (page(space, rank, count, grouped) for space in (whole, pruned))
        assert everything and found == everything
        assert bounded.feasible <= counted.feasible


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family(family):
    place = FAMILIES.index(family)
    for case, rank in enumerate(("recommended", list(RANKS)[place % len(RANKS)])):
        random = np.random.default_rng([3, place, case])
        document, catalog = family(random, "trapezoid")
        whole, pruned = spaces(
            document | ({"emergency_stop": emergency_stop(random, document)} if case else {}), catalog
        )
        assert page(pruned, rank, 3)[0] == page(whole, rank, 3)[0]


def test_the_nearest_misses_are_the_same():
    random, found = np.random.default_rng(5), []
    document, catalog = made_up.rotary_axis(random, "trapezoid"), Catalog(made_up.parts(random, 20, 10, 12))
    for space in spaces(document | {"load": {"kind": "rotary", "inertia_kgm2": 40}}, catalog):
        misses = Nearest(5, grouped=True)
        with np.errstate(all="ignore"):
            for block in sweep_of(space)(space, Criteria(), margins=True, tolerated=misses.tolerated):
                misses.add(block)
        found.append(misses.numbers.tolist())
    assert len(found[0]) == 5 and found[0] == found[1]


@pytest.fixture
def over_the_limit(monkeypatch):
    catalog = Catalog({"motors": large.servo_motors(60, "One"), "gearboxes": large.gearboxes(60, "One")})
    axis = parse_axis(large.axis("One", "One"))
    everything = select(axis, catalog, Criteria(limit=5))
    last = everything.candidates[-1].axis["motor"]["part"]
    place = why_not(axis, catalog, last).position
    monkeypatch.setattr("app.sizing.search.space.MAX_CANDIDATES", 10)
    return axis, catalog, everything, last, place


def test_a_large_search_says_that_its_counts_are_bounds(over_the_limit):
    axis, catalog, everything, last, place = over_the_limit
    found = select(axis, catalog, Criteria(limit=5))
    assert [one.id for one in found.candidates] == [one.id for one in everything.candidates]
    assert (everything.exact, found.exact, found.cut_short, found.more) == (True, False, False, True)
    assert found.evaluated == everything.evaluated
    assert 5 < found.feasible < everything.feasible / 2
    assert why_not(axis, catalog, last).position == place


def test_a_search_that_runs_out_says_so_and_gives_the_best_found(over_the_limit, monkeypatch):
    monkeypatch.setattr("app.sizing.search.space.SEARCH_BUDGET", 100_000)
    found = select(*over_the_limit[:2], Criteria(limit=500))
    assert found.cut_short and "time budget" in found.notes[0]
    assert 0 < len(found.candidates) < 500


def test_a_large_search_gives_remedies(over_the_limit):
    found = select(parse_axis(large.axis("One", "One", scale=60)), over_the_limit[1])
    assert not found.candidates and found.nearest_misses
    assert found.remedies and all(remedy.candidate.verdict != "fail" for remedy in found.remedies)
