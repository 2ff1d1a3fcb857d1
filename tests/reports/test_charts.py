import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.model.svg import ACCENT, SECOND, VERDICT_COLOURS
from app.reports.charts import Dot, Mark, Series, drive_charts, line_chart, motion_charts, scatter_chart
from app.reports.charts.scatter import pareto_front
from app.reports.charts.traces import motor_trace
from app.sizing.examples import examples
from tests.helpers import example
from tests.reports.reading import SVG, parsed, plotted, reported, words

# 2 kg·m² through 90° in 3 s: 45 °/s = 7.5 rpm, and π/4 rad/s² for a second each way.
TABLE = {
    "load": {"kind": "rotary", "inertia_kgm2": 2},
    "cycle": [{"kind": "move", "angle_deg": 90, "time_s": 3}, {"kind": "dwell", "time_s": 1}],
    "train": [{"kind": "gearbox", "ratio": 100, "efficiency": 0.5}],
    "motor": {
        "inertia_kgm2": 1e-4,
        **{"rated_torque_nm": 0.03, "peak_torque_nm": 0.09, "rated_speed_rpm": 1000, "max_speed_rpm": 2000},
    },
}
LOAD_TORQUE = 2 * math.pi / 4
ROTOR_TORQUE = 1e-4 * 100 * math.pi / 4
ANY_NUMBER = st.none() | st.floats()


def test_motion_charts_show_the_motion():
    charts = motion_charts(reported(TABLE)[1].context, "metric")
    time, position = plotted(charts["position"], ACCENT)
    assert np.interp([0.5, 1, 1.5, 4], time, position) == pytest.approx([5.625, 22.5, 45, 90], abs=0.3)
    assert plotted(charts["speed"], ACCENT)[1].max() == pytest.approx(7.5, rel=0.01)
    assert plotted(charts["load"], ACCENT)[1].min() == pytest.approx(-LOAD_TORQUE, rel=0.01)


def test_drive_charts_show_the_motor_with_losses_in_each_direction():
    charts = drive_charts(reported(TABLE, conditions={"safety_factor": 1.5})[1], "metric")
    driving, braking = LOAD_TORQUE / 100 / 0.5 + ROTOR_TORQUE, LOAD_TORQUE / 100 * 0.5 + ROTOR_TORQUE
    torque = plotted(charts["motor_torque"], ACCENT)[1]
    assert (torque.max(), torque.min()) == pytest.approx((driving, -braking), rel=0.01)
    assert plotted(charts["motor_speed"], ACCENT)[1].max() == pytest.approx(750, rel=0.01)
    assert plotted(charts["envelope"], ACCENT)[1].max() == pytest.approx(1.5 * driving, rel=0.01)
    speed, limit = plotted(charts["envelope"], SECOND)
    assert np.interp([500, 1500], speed, limit) == pytest.approx([0.09, 0.06], rel=0.01)
    assert {"Peak", "Continuous", "Cycle × 1.5", "RMS × 1.5 at mean speed"} <= set(words(charts["envelope"]))


def test_us_units():
    chart = motion_charts(reported(example("thk-horizontal"))[1].context, "us")["position"]
    assert "Position (in)" in words(chart)
    assert plotted(chart, ACCENT)[1].max() == pytest.approx(1000 / 25.4, rel=0.01)


@pytest.mark.parametrize("name", examples())
def test_the_charts_agree_with_the_checks(name):
    _, evaluation, sizing = reported(example(name))
    _, speed, torque = motor_trace(evaluation)
    assert np.abs(torque).max() == pytest.approx(sizing.motor["peak_torque_nm"], rel=2e-3)
    assert np.abs(speed).max() == pytest.approx(sizing.motor["max_speed_rpm"], rel=2e-3)
    for chart in (motion_charts(evaluation.context) | drive_charts(evaluation)).values():
        assert parsed(chart).get("role") == "img"


def test_a_long_cycle_keeps_its_one_hard_moment():
    gentle = {"kind": "repeat", "count": 700, "segments": [{"kind": "move", "angle_deg": 9, "time_s": 3}]}
    evaluation = reported(TABLE, cycle=[gentle, TABLE["cycle"][0], gentle])[1]
    charts = drive_charts(evaluation)
    assert len(motor_trace(evaluation)[1]) < len(evaluation.context.duty.profile)
    for name in ("motor_torque", "envelope"):
        assert plotted(charts[name], ACCENT)[1].max() == pytest.approx(LOAD_TORQUE / 50 + ROTOR_TORQUE, rel=0.01)


def test_a_cycle_at_rest_has_charts():
    evaluation = reported(TABLE, cycle=[{"kind": "dwell", "time_s": 1}], motor={"inertia_kgm2": 1})[1]
    charts = motion_charts(evaluation.context) | drive_charts(evaluation)
    assert all(np.abs(plotted(chart, ACCENT)[1]).max() < 0.01 for chart in charts.values())


def test_thinning_keeps_single_spikes():
    x, y = np.linspace(0, 10, 200_000), np.random.default_rng(1).uniform(-1, 1, 200_000)
    y[77_777], y[123_457] = 9, -7
    chart = line_chart([Series("", x, y)], "x", "y")
    drawn = plotted(chart, ACCENT)[1]
    assert (drawn.max(), drawn.min()) == pytest.approx((9, -7), abs=0.05) and len(chart) < 25_000


def test_lines_differ_by_dash_break_at_gaps_and_end_at_the_top():
    lines = [Series("a", [0, 1, 2, 3, 4], [1, 1, None, 1, 1]), Series("b", [0, 4], [0, 40])]
    chart = line_chart(lines, "x", "y", y_max=2, limit=(1, "Limit"))
    first, second = (parsed(chart).find(f"{SVG}path[@stroke='{colour}']") for colour in (ACCENT, SECOND))
    assert first.get("d").count("M") == 2 and first.get("stroke-dasharray") != second.get("stroke-dasharray")
    assert "c (above the chart)" in words(line_chart([Series("c", [0, 1], [9, 9])], "x", "y", y_max=2))
    x, y = plotted(chart, SECOND)
    assert 2 <= y[-1] < 2.3 and y[-1] == pytest.approx(10 * x[-1], rel=0.02)


def test_words_stay_text():
    name = '<b> & "x"'
    assert words(line_chart([Series(name, [0, 1], [0, 1])], name, name, title=name)).count(name) == 4
    link = parsed(scatter_chart([Dot(1, 1, tooltip=name, link='/?a=1&b="')], "x", "y")).find(f"{SVG}a")
    assert link.get("href") == '/?a=1&b="' and link.find(f"{SVG}title").text == name


def test_scatter_tells_verdicts_apart_by_shape_and_goes_logarithmic():
    chart = scatter_chart([Dot(10**n, n, verdict) for n, verdict in enumerate(VERDICT_COLOURS)], "Mass", "Margin")
    assert {"Pass", "Warn", "Unverified", "Fail", "Mass, log scale", "Margin"} <= set(words(chart))
    assert (
        len(
            {
                group[0].get("d", "").count(",") + 10 * ("l" in group[0].get("d", ""))
                for group in parsed(chart).iter(f"{SVG}g")
            }
        )
        == 4
    )


def test_a_failed_point_is_no_best_trade_off():
    dots = [Dot(1, 9, "fail"), Dot(2, 1), Dot(3, 2)]
    assert "Best trade-offs" in words(scatter_chart(dots, "x", "y", pareto=("low", "high")))
    assert "Best trade-offs" not in words(scatter_chart(dots[:2], "x", "y", pareto=("low", "low")))


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), min_size=1, max_size=15))
def test_the_pareto_front_is_what_nothing_beats(points):
    unbeaten = {p for p in points if not any(q != p and q[0] <= p[0] and q[1] >= p[1] for q in points)}
    assert [points[index] for index in pareto_front(*np.array(points).T, ("low", "high"))] == sorted(unbeaten)


@given(st.lists(st.tuples(ANY_NUMBER, ANY_NUMBER), max_size=6), st.booleans())
def test_any_numbers_give_a_picture(points, log):
    x, y = [p[0] for p in points], [p[1] for p in points]
    marks = [Mark("m", *p) for p in points[:1] if None not in p]
    assert "x" in words(line_chart([Series("s", x, y, filled=True)], "x", "y", marks=marks, log_x=log, log_y=log))
    assert parsed(scatter_chart([Dot(*p) for p in points], "x", "y", pareto=("low", "high"))).get("role") == "img"


@pytest.mark.parametrize("name", examples())
def test_the_limits_named_in_the_chart_are_those_of_the_checks(name):
    _, evaluation, sizing = reported(example(name), conditions={"ambient_c": 55, "safety_factor": 1.3})
    legend, limits = " | ".join(words(drive_charts(evaluation)["envelope"])), {c.id: c.limit for c in sizing.checks}
    peak = limits.get("motor.pull_out_torque") or limits.get("motor.peak_torque")
    for label, limit in (("RMS limit", limits.get("motor.rms_torque")), ("Peak limit", peak)):
        assert f"{label} {limit:.4g} N·m" in legend if limit else label not in legend


def test_a_curve_below_the_checked_limit_says_so_and_the_limit_is_drawn():
    # Of a stall torque alone 0.6 passes, and the check's limit is all of it.
    motor = {"inertia_kgm2": 1e-4, "stall_torque_nm": 0.05, "peak_torque_nm": 0.09, "max_speed_rpm": 2000}
    chart = drive_charts(reported(TABLE, motor=motor)[1])["envelope"]
    assert {"Continuous, cautious", "RMS limit 0.05 N·m"} <= set(words(chart))
    heights = [plotted(chart, VERDICT_COLOURS["pass"], index)[1].max() for index in (0, 1)]
    assert heights == pytest.approx([0.03, 0.05], rel=0.01)


def test_the_amplifiers_limit_is_drawn_where_it_is_the_lower():
    motor, amplifier = TABLE["motor"] | {"torque_constant_nm_a": 0.02}, {"rated_current_a": 2, "peak_current_a": 3}
    chart = drive_charts(reported(TABLE, motor=motor, amplifier=amplifier)[1])["envelope"]
    assert plotted(chart, VERDICT_COLOURS["unverified"])[1] == pytest.approx(3 * 0.02, rel=0.01)
