"""STÖBER's catalog through the API, the page and the command, and what searches then offer. Every figure is made up."""

import io
import re
import time
from dataclasses import replace

import pypdf
import pytest
from typer.testing import CliRunner

from app import cli, limits
from app.catalog.sheet import missing
from app.catalog.snapshot import shipped_catalog
from app.imports.pdf import pages
from app.projects.figures import catalog_from, size_and_keep
from app.server import bodies
from app.sizing.axis import parse_axis
from tests.helpers import ADMIN_TOKEN, example, sized
from tests.stober.typeset import ROWS, Layout, compiled, of_series

ROUTE = "/catalog/gearboxes/import"
LINK = {"label": "Import STÖBER's catalog (PDF)", "path": ROUTE}
PASTED = Layout().text(ROWS)
MISPRINTED = replace(ROWS[1], n2=900)
# 60 rpm at most. 0.3 kg·m² reach that in 0.5 s with 3.8 N·m, beside 30 N·m of friction.
JOB = {
    "load": {"kind": "rotary", "inertia_kgm2": 0.3, "friction_torque_nm": 30},
    "cycle": [
        {"kind": "move", "angle_deg": 540, "time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5},
        {"kind": "dwell", "time_s": 3},
    ],
}
AUTO = {"part": "auto"}


def axis(motor=AUTO, **stage):
    return JOB | {"train": [{"kind": "gearbox", **stage}], "motor": motor}


def catalog_pdf():
    return Layout().pdf("Contents", of_series("K", ROWS[:2]), ROWS[:1], [MISPRINTED, *ROWS[2:5]])


@pytest.fixture
def rated(admin):
    assert admin.post(ROUTE, content=PASTED).json()["imported"] == len(ROWS)
    return admin


def test_a_pdf_is_imported_with_its_pages_and_can_be_undone(admin, current):
    before = len(current().parts("gearboxes"))
    refused = admin.post(ROUTE, content=catalog_pdf())
    (problem,) = refused.json()["problems"]
    assert (refused.status_code, problem["page"], problem["part"]) == (422, 4, "C102_0059 EZ502U")
    job = admin.post(f"{ROUTE}?skip_invalid=true&background=true&name=servo.pdf", content=catalog_pdf()).json()
    while job["state"] == "running":
        time.sleep(0.02)
        job = admin.get(f"/catalog/imports/{job['id']}").json()
    report = job["report"]
    assert (job["done"], job["total"], report["imported"]) == (4, 4, 4)
    assert [(row["page"], row["part"]) for row in report["preview"][:2]] == [(3, ROWS[0].name), (4, ROWS[2].name)]
    part = current().find("gearboxes", ROWS[2].name)
    assert (part.source, part.peak_torque_nm) == ("STÖBER's C selection table in servo.pdf, page 4", ROWS[2].peak)
    admin.post(f"/catalog/changes/{report['change_id']}/undo")
    assert len(current().parts("gearboxes")) == before


def _locked():
    writer, file = pypdf.PdfWriter(io.BytesIO(catalog_pdf())), io.BytesIO()
    writer.encrypt("secret", algorithm="RC4-128")
    writer.write(file)
    return file.getvalue()


def _scan():
    return compiled('#image(bytes((0, 9, 99, 9)), format: (encoding: "luma8", width: 2, height: 2), width: 100%)')


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (_locked, "locked with a password"),
        (_scan, "is a scan"),
        (lambda: Layout().pdf(of_series("K", ROWS[:2])), "has no table to import"),
        (lambda: catalog_pdf()[:900], "damaged"),
    ],
)
def test_a_refusal_says_why(admin, file, words):
    answer = admin.post(ROUTE, content=file())
    assert answer.status_code == 422
    assert words in answer.json()["detail"]


def test_the_limits_of_a_pdf_are_its_own(admin, monkeypatch):
    large = catalog_pdf().replace(b"startxref", b"%" + b" " * (limits.MAX_BODY_BYTES + 2**20) + b"\nstartxref")
    assert admin.post(f"{ROUTE}?skip_invalid=true&dry_run=true", content=large).json()["added"] == 4
    assert admin.post("/catalog/motors/import", content=large).status_code == 413
    assert admin.post(ROUTE, content=b"x" * len(large)).status_code == 413
    declared = {"Content-Length": str(limits.MAX_PDF_BYTES + 1)}
    assert "larger than 150 MB" in admin.post(ROUTE, content=b"%PDF-", headers=declared).json()["detail"]
    monkeypatch.setattr(bodies, "LARGE_PDFS_AT_ONCE", 0)
    assert admin.post(ROUTE, content=large).status_code == 429
    monkeypatch.setattr(pages, "MAX_PDF_PAGES", 3)
    assert "has 4 pages, and the limit is 3" in admin.post(ROUTE, content=catalog_pdf()).json()["detail"]


def test_a_reader_that_hangs_is_stopped(admin, monkeypatch, tmp_path):
    (worker := tmp_path / "worker.py").write_text("""print('{"pages": 2}', flush=True); import time; time.sleep(60)""")
    monkeypatch.setattr(pages, "_WORKER", worker)
    monkeypatch.setattr(pages, "MOST_SECONDS_A_PAGE", 0.3)
    assert "damaged" in admin.post(ROUTE, content=b"%PDF-").json()["detail"]


def test_the_page_shows_what_was_read_before_it_imports(visitor, current):
    shown = visitor.post(f"{ROUTE}/file", files={"file": ("servo.pdf", catalog_pdf())})
    while 'id="progress"' in shown.text:
        shown = visitor.get(shown.url)
    assert all(words in shown.text for words in (ROWS[4].name, "C102_0059 EZ502U", "1 row with problems"))
    form = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', shown.text))
    assert visitor.post(f"{ROUTE}/rows", data=form).status_code == 403
    done = visitor.post(f"{ROUTE}/rows", data=form | {"admin_token": ADMIN_TOKEN})
    assert "Imported 4 parts" in done.text and "Undo this import" in done.text and "(page 4)" in done.text
    assert current().find("gearboxes", ROWS[0].name).source.endswith("servo.pdf, page 3")
    assert ROWS[-1].name in visitor.post(f"{ROUTE}/file", data={"pasted": PASTED}).text


def test_the_command_lists_pages_and_problems(tmp_path, monkeypatch, database):
    monkeypatch.setattr(cli.catalog, "_database", lambda: database)
    (file := tmp_path / "servo.pdf").write_bytes(catalog_pdf())
    result = CliRunner().invoke(cli.cli, ["catalog", "import", "gearboxes", str(file), "--skip-invalid"])
    assert result.exit_code == 0
    assert all(words in result.output for words in (f"Page 3: {ROWS[0].name}", "(page 4)", "Imported 4 parts"))


def test_an_imported_row_gives_the_sizing_of_a_pasted_one(rated, current):
    row = next(row for row in ROWS if row.name == "C202_0280 EZ401U (3000 rpm)")
    motor = {"part": "EZ401U"}
    pasted = sized(axis(motor, part="C202", selection_rows=Layout().text([row])))
    for stage in ({"part": row.name}, {"part": "C202", "ratio": 28.24}, {"part": "C202N0280EZ401U"}):
        result = sized(axis(motor, **stage), current())
        assert (result.verdict, result.components[1].offers) == ("pass", [])
        assert [(c.id, c.limit) for c in result.checks] == [(c.id, pytest.approx(c.limit)) for c in pasted.checks]
    assert "STÖBER's C selection table, pasted" in next(c for c in result.checks if "peak_torque" in c.id).source
    _, kept = size_and_keep(parse_axis(axis(motor, part="C202", ratio=28.24)), current())
    assert [part.figures["part"] for part in kept if "rpm" in part.figures["part"]] == [row.name]
    assert sized(axis(motor, part="C202", ratio=28.24), catalog_from(kept)).verdict == "pass"


@pytest.mark.parametrize(
    "question",
    [
        axis(part="auto", manufacturer="STÖBER"),
        axis(part="C102", ratio=28.24),
        axis({"part": "EZ401U"}, part="auto"),
        axis(AUTO | {"manufacturer": "STOBER"}, part="auto") | {"amplifier": AUTO},
    ],
)
def test_searches_offer_rated_units_with_their_motors(rated, question):
    first = rated.post("/select", json=question).json()["candidates"][0]
    # The least stall torque above 30 N·m with an inertia ratio under 6: 0.3 / 28.24² is 3.4 times 1.1 kg·cm².
    assert (first["verdict"], first["order_codes"], first["offers"]) == ("pass", ["C102N0280EZ401U"], [])
    assert rated.post("/size", json=first["axis"]).json()["verdict"] == "pass"


def test_a_design_offers_a_rated_unit_and_asks_for_its_controller(rated):
    (concept,) = [
        one for one in rated.post("/design", json=JOB).json()["concepts"] if one["mechanism"] == "geared_servo"
    ]
    result = rated.post("/size", json=concept["candidate"]["axis"]).json()
    assert result["verdict"] == "pass"
    lines = [(line["role"], line["code"], line["complete"]) for line in result["order"]]
    assert lines == [("gearbox", "C102N0280EZ401U", True), ("motor", "EZ401U", False), ("amplifier", "", False)]


def test_a_row_does_not_lack_what_its_type_has(rated, current):
    lacking = missing(current(), "gearboxes", current().find("gearboxes", ROWS[0].name))
    assert "price" in lacking and not {"efficiency", "max_radial_load_n"} & set(lacking)


def test_rows_stay_out_of_a_search_for_another_motor(admin):
    question = axis({"part": "MSK040C-0600"}, part="auto")
    before = admin.post("/select", json=question).json()["evaluated"]
    admin.post(ROUTE, content=PASTED)
    assert admin.post("/select", json=question).json()["evaluated"] == before


def test_exported_rows_import_again_unchanged(rated):
    report = rated.post(ROUTE, content=rated.get("/catalog/gearboxes/export.csv?own=true").content).json()
    assert (report["unchanged"], report["columns"] != []) == (len(ROWS), True)


def test_an_unrated_unit_offers_the_import(admin, visitor):
    assert admin.post("/size", json=example("stober-c")).json()["components"][1]["offers"] == [LINK]
    assert admin.post("/select", json=axis(part="C202", ratio=20)).json()["candidates"][0]["offers"] == [LINK]
    assert f'href="{ROUTE}"' in visitor.get("/catalog/gearboxes/part?part=C202").text
    other = shipped_catalog().parts("gearboxes")[0]
    assert f'href="{ROUTE}"' not in visitor.get("/catalog/gearboxes/part", params={"part": other.part}).text
