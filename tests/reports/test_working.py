"""A second engineer can redo the report: each closed formula, from the numbers shown, gives the result shown."""

import math
import re

import pytest

from app.components.registry import CALCULATORS
from app.model.fields import parse
from app.reports.pdf import report_pdf
from app.reports.pdf.checks import check_content, percent, result_text, runs
from app.reports.pdf.phases import phases_content
from app.sizing.calculators import calculate as run_calculator
from app.sizing.examples import examples
from tests.helpers import example
from tests.reports.pocket_calculator import FUNCTIONS, agrees, calculate
from tests.reports.reading import pdf_text, reported

HARDER = {"safety_factor": 1.35, "ambient_c": 38, "required_life_h": 12_000}


@pytest.mark.parametrize(
    ("keyed", "result"),
    [("2 + 3 · 4^2", 50), ("-2^2", -4), ("(-2)^2 − 8 / 4 / 2", 3), ("max(1e-3, sin(30)) · π", math.pi / 2)],
)
def test_the_pocket_calculator(keyed, result):
    assert calculate(keyed) == pytest.approx(result)


def _redo(checks):
    """How many closed formulas there were."""
    closed = [(check, step) for check in checks for step in check.steps if step.numbers]
    for check, step in closed:
        where = f"{check.id}: {step.symbol} = {step.formula} = {step.numbers} = {result_text(step)}"
        assert agrees(calculate(step.numbers), result_text(step)), where
        # Each symbol in the formula has a line of its own in the same check.
        listed = sorted((other.symbol for other in check.steps), key=len, reverse=True)
        rest = re.sub(rf"(?<!\w)({'|'.join(map(re.escape, [*listed, *FUNCTIONS, 'π']))})(?!\w)", "", step.formula)
        assert not re.search(r"(?<![\w.])[^\W\d]", rest), where
    return len(closed)


@pytest.mark.parametrize("harder", [False, True])
@pytest.mark.parametrize("name", examples())
def test_examples_can_be_redone(name, harder):
    document = example(name)
    if harder:
        document |= {"conditions": document.get("conditions", {}) | HARDER, "emergency_stop": {"time_s": 0.05}}
    assert _redo(reported(document)[2].checks) > 0


def test_calculators_can_be_redone(catalog):
    answers = [run_calculator(c, parse(c.request, dict(c.example)), catalog) for c in CALCULATORS.values()]
    assert sum(_redo(answer.checks) for answer in answers) > 0


@pytest.mark.parametrize("units", ["metric", "us"])
def test_the_pdf_prints_those_numbers_and_results(units):
    axis = reported(example("thk-horizontal"))
    printed = "".join(pdf_text(report_pdf("Feed", None, [axis], units, appendix=True)).split())
    sums = [step for check in check_content(axis[2], units)[0] for step in check["steps"] if step["numbers"]]
    assert len(sums) > 5
    for step in sums:
        assert agrees(calculate(step["numbers"]), step["result"])
        assert f"={step['numbers']}={step['result']}".replace(" ", "") in printed


@pytest.mark.parametrize("name", examples())
def test_rms_torque_can_be_redone_from_the_phases(name):
    _, evaluation, sizing = reported(example(name))
    phases = phases_content(evaluation, "metric")
    if phases is None:
        pytest.skip("this example's cycle is too long or too finely sampled for a table")
    times = [int(row[0].split()[0]) * float(row[1]) for row in phases["rows"]]
    torques = [float(row[-1]) for row in phases["rows"]]
    rms = math.sqrt(sum(t * m * m for t, m in zip(times, torques, strict=True)) / sum(times))
    assert sum(times) == pytest.approx(sizing.cycle_time_s, rel=1e-3)
    assert rms == pytest.approx(sizing.motor["rms_torque_nm"], rel=2e-3)


def test_subscripts_are_set_for_symbols_but_not_for_field_names():
    assert runs("M_rms_S / d_2 from peak_curve") == ["M", "rms,S", " / d", "2", " from peak_curve"]


@pytest.mark.parametrize(
    ("share", "printed"), [(0.571, "57 %"), (1, "100 %"), (1.0004, "100.04 %"), (0.998, "99.8 %"), (-0.002, "-0.2 %")]
)
def test_rounding_does_not_hide_an_exceeded_limit(share, printed):
    assert percent(share) == printed
