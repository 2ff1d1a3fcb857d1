"""Checks, searches and designs with imported rows of the selection table. Every figure is made up."""

import pytest

from app.catalog.files import shipped_parts
from app.catalog.sheet import missing
from app.catalog.snapshot import Catalog
from app.components.gearboxes.record import Gearbox
from app.components.registry import READERS
from app.model.fields import parse
from app.model.parts import given
from app.projects.figures import catalog_from, size_and_keep
from app.sizing.axis import parse_axis
from app.sizing.design import design
from app.sizing.search import select
from tests.helpers import check_of, example, sized
from tests.stober.typeset import ROWS, Layout

AUTO, EZ401U = {"part": "auto"}, {"part": "EZ401U"}
# 60 rpm at most. 0.3 kg·m² reach that in 0.5 s with 3.8 N·m, beside 30 N·m of friction.
JOB = {
    "load": {"kind": "rotary", "inertia_kgm2": 0.3, "friction_torque_nm": 30},
    "cycle": [
        {"kind": "move", "angle_deg": 540, "time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5},
        {"kind": "dwell", "time_s": 3},
    ],
}
# The lightest row that keeps the inertia ratio under 6: 0.3 kg·m² / 28.24² is 3.4 times its 1.1 kg·cm².
PICK = "C102N0280EZ401U"


def axis(motor=AUTO, **stage):
    return JOB | {"train": [{"kind": "gearbox", **stage}], "motor": motor}


@pytest.fixture(scope="module")
def rated():
    """STÖBER's parts with the rows, and one gearhead and one motor of other makers."""
    shipped = shipped_parts()
    parts = {
        kind: [part for part in shipped[kind] if part.manufacturer == "STÖBER" or part.part == other]
        for kind, other in (("gearboxes", "PLE060-032"), ("motors", "MSK040C-0600"))
    }
    found = READERS["gearboxes"].read_text(Layout().text(ROWS), lambda kind: map(given, parts[kind]))
    parts["gearboxes"] += [parse(Gearbox, row.figures | {"basis": "user", "source": "page 7"}) for row in found.rows]
    return Catalog(shipped | parts)


def test_an_imported_row_gives_the_sizing_of_a_pasted_one(rated):
    row = next(row for row in ROWS if row.name == "C202_0280 EZ401U (3000 rpm)")
    pasted = sized(axis(EZ401U, part="C202", selection_rows=Layout().text([row])))
    for stage in ({"part": row.name}, {"part": "C202", "ratio": 28.24}, {"part": "C202N0280EZ401U"}):
        result = sized(axis(EZ401U, **stage), rated)
        assert (result.verdict, result.components[1].offers) == ("pass", [])
        assert [(c.id, c.limit) for c in result.checks] == [(c.id, pytest.approx(c.limit)) for c in pasted.checks]
    assert "page 7" in check_of(result, "gearbox.peak_torque").source


def test_a_saved_axis_keeps_only_its_own_row(rated):
    document = axis(EZ401U, part="C202", ratio=28.24)
    _, kept = size_and_keep(parse_axis(document), rated)
    assert [part.figures["part"] for part in kept if "rpm" in part.figures["part"]] == ["C202_0280 EZ401U (3000 rpm)"]
    assert sized(document, catalog_from(kept)).verdict == "pass"


def test_a_row_rates_no_other_ratio_or_motor(rated):
    assert sized(axis(EZ401U, part="C202", ratio=28), rated).verdict == "unverified"
    assert sized(axis({"part": "MSK040C-0600"}, part="C202", ratio=28.24), rated).verdict == "unverified"
    assert sized(axis({"part": "EZ502U"}, part="C202N0280EZ401U"), rated).verdict == "fail"
    assert select(parse_axis(axis({"part": "MSK040C-0600"}, part="auto")), rated).evaluated == 1


@pytest.mark.parametrize(
    "question",
    [
        axis(part="auto", manufacturer="STÖBER"),
        axis(part="C102", ratio=28.24),
        axis(EZ401U, part="auto"),
        axis(AUTO | {"manufacturer": "STOBER"}, part="auto") | {"amplifier": AUTO},
    ],
)
def test_searches_offer_rated_units_with_their_motors(rated, question):
    first = select(parse_axis(question), rated).candidates[0]
    assert (first.verdict, first.order_codes, first.offers) == ("pass", [PICK], [])
    assert sized(first.axis, rated).verdict == "pass"


def test_a_design_offers_a_rated_unit_and_asks_for_its_controller(rated):
    concepts = {one.mechanism: one for one in design(parse_axis(JOB | {"motor": AUTO}), rated).concepts}
    result = sized(concepts["geared_servo"].candidate.axis, rated)
    assert result.verdict == "pass"
    lines = [(line.role, line.code, line.complete) for line in result.order]
    assert lines == [("gearbox", PICK, True), ("motor", "EZ401U", False), ("amplifier", "", False)]


def test_a_row_does_not_lack_what_its_type_has(rated):
    lacking = missing(rated, "gearboxes", rated.find("gearboxes", ROWS[0].name))
    assert "friction_torque_nm" in lacking and not {"efficiency", "max_radial_load_n"} & set(lacking)


def test_an_unrated_unit_offers_the_import(catalog):
    (link,) = sized(example("stober-c")).components[1].offers
    assert link.path == "/catalog/gearboxes/import"
    assert select(parse_axis(axis(EZ401U, part="C202", ratio=20)), catalog).candidates[0].offers == [link]
