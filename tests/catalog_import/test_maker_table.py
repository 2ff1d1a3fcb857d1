"""STÖBER's catalog through the API, the page and the command. Every figure is made up."""

import io
import re
import time
from dataclasses import replace

import pypdf
import pytest
from typer.testing import CliRunner

from app import cli, limits
from app.imports.pdf import pages
from app.server import bodies
from tests.helpers import ADMIN_TOKEN
from tests.stober.typeset import ROWS, Layout, compiled, of_series

ROUTE = "/catalog/gearboxes/import"
PASTED = Layout().text(ROWS[-2:])
MISPRINTED = replace(ROWS[1], n2=900)


def catalog_pdf():
    return Layout().pdf("Contents", of_series("K", ROWS[:2]), ROWS[:1], [MISPRINTED, *ROWS[2:5]])


def test_a_pdf_is_imported_with_its_pages_and_can_be_undone(admin, current):
    refused = admin.post(ROUTE, content=catalog_pdf())
    (problem,) = refused.json()["problems"]
    assert (refused.status_code, problem["page"], problem["part"]) == (422, 4, "C102_0059 EZ502U")
    job = admin.post(f"{ROUTE}?skip_invalid=true&background=true&name=servo.pdf", content=catalog_pdf()).json()
    while job["state"] == "running":
        time.sleep(0.1)
        job = admin.get(f"/catalog/imports/{job['id']}").json()
    report = job["report"]
    assert (job["done"], job["total"], report["imported"]) == (4, 4, 4)
    assert [(row["page"], row["part"]) for row in report["preview"][:2]] == [(3, ROWS[0].name), (4, ROWS[2].name)]
    part = current().find("gearboxes", ROWS[2].name)
    assert (part.source, part.peak_torque_nm) == ("STÖBER's C selection table in servo.pdf, page 4", ROWS[2].peak)
    again = admin.post(ROUTE, content=admin.get("/catalog/gearboxes/export.csv?own=true").content).json()
    assert (again["unchanged"], again["change_id"]) == (4, None)
    admin.post(f"/catalog/changes/{report['change_id']}/undo")
    assert "EZ401U" not in admin.get("/catalog/gearboxes/export.csv?own=true").text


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


def test_the_page_shows_what_was_read_before_it_imports(visitor):
    shown = visitor.post(f"{ROUTE}/file", files={"file": ("servo.pdf", catalog_pdf())})
    while 'id="progress"' in shown.text:
        time.sleep(0.1)
        shown = visitor.get(shown.url)
    assert all(words in shown.text for words in (ROWS[4].name, "C102_0059 EZ502U", "1 row with problems"))
    form = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', shown.text))
    assert visitor.post(f"{ROUTE}/rows", data=form).status_code == 403
    done = visitor.post(f"{ROUTE}/rows", data=form | {"admin_token": ADMIN_TOKEN})
    assert "Imported 4 parts" in done.text and "Undo this import" in done.text and "(page 4)" in done.text
    assert "servo.pdf, page 3" in visitor.get("/catalog/gearboxes/export.csv?own=true").text
    assert ROWS[-1].name in visitor.post(f"{ROUTE}/file", data={"pasted": PASTED}).text


def test_the_command_lists_pages_and_problems(tmp_path, monkeypatch, database):
    monkeypatch.setattr(cli.catalog, "_database", lambda: database)
    (file := tmp_path / "servo.pdf").write_bytes(catalog_pdf())
    result = CliRunner().invoke(cli.cli, ["catalog", "import", "gearboxes", str(file), "--skip-invalid"])
    assert result.exit_code == 0
    assert all(words in result.output for words in (f"Page 3: {ROWS[0].name}", "(page 4)", "Imported 4 parts"))


def test_an_unrated_unit_offers_the_import(visitor):
    assert f'href="{ROUTE}"' in visitor.get("/catalog/gearboxes/part?part=C202").text
    assert f'href="{ROUTE}"' not in visitor.get("/catalog/gearboxes/part?part=PLE060-032").text
