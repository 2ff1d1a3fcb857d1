"""Hold what the search finds for every candidate against `size` on that candidate's own document."""

from collections import Counter

import numpy as np
from pytest import MonkeyPatch, approx

from app.errors import InputError
from app.model.checks import FAIL, VERDICTS
from app.sizing.axis import context_of, document_of, parse_axis
from app.sizing.check import evaluate, size, summarise
from app.sizing.search import Criteria
from app.sizing.search.selection import whole_space
from app.sizing.search.sweep import Sweep

FAILED = "fail", {}


def searched(space, margins, pairs_a_block=8, two_passes=True):
    """By the number of each feasible candidate: its verdict, mass and price, and with `margins` its margin too."""
    found = {}
    with np.errstate(all="ignore"), MonkeyPatch.context() as patch:
        # A small catalog is made to take the short cuts and batches of a large one.
        patch.setattr("app.mechanics.motor_shaft.SMALL", 0)
        patch.setattr("app.sizing.search.sweep.WORTH_TWO_PASSES", 0 if two_passes else np.inf)
        patch.setattr("app.sizing.search.sweep.PAIRS_A_BLOCK", pairs_a_block)
        for block in Sweep(space, Criteria(), margins=margins):
            pairs = block.pairs(block.verdict != FAIL)
            columns = {name: block.measure(name, pairs) for name in ("mass", "price", "energy")}
            if margins:
                columns["margin"] = 1 - block.measure("margin", pairs)
            for row, (number, verdict) in enumerate(zip(block.number(pairs), block.verdict[pairs], strict=True)):
                found[int(number)] = VERDICTS[verdict], {name: column[row] for name, column in columns.items()}
    return found


def checked(axis, catalog, context=None):
    """Parts that `size` refuses to put together fail. With a `context`, the load side is not worked out again."""
    try:
        axis = parse_axis(document_of(axis))
        result = summarise(evaluate(axis, catalog, context)) if context else size(axis, catalog)
    except InputError:
        return FAILED
    values = {
        "mass": result.mass_kg,
        "price": result.price,
        "energy": result.motor["energy_j"],
        "margin": result.margin,
    }
    values = {name: np.nan if value is None else value for name, value in values.items()}
    return FAILED if result.verdict == "fail" else (result.verdict, values)


def assert_same(document, catalog):
    """Gives the count of each verdict."""
    with np.errstate(all="ignore"):
        space = whole_space(parse_axis(document), catalog, Criteria())
    quick, exact, verdicts = searched(space, margins=False), searched(space, margins=True), Counter()
    with np.errstate(all="ignore"):
        apart = context_of(space.axis(0), catalog)  # not the search's own
    for number in range(space.count):
        verdict, values = checked(space.axis(number), catalog, apart if number % 8 else None)
        verdicts[verdict] += 1
        assert quick.get(number, FAILED)[0] == verdict, space.labels(number)
        assert exact.get(number, FAILED) == (verdict, approx(values, abs=1e-9, rel=1e-6, nan_ok=True)), space.labels(
            number
        )
    return verdicts
