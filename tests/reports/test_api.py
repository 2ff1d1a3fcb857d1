import html
import io
import re

import pytest
from openpyxl import load_workbook

from app.web.shared.entries import flatten
from tests.helpers import example
from tests.reports.reading import pdf_text

AXIS = example("rexroth-aok-032") | {"name": 'Ü "1"\n/2'}
CODE = "AOK-032-NN-1"


def test_report(client):
    answer = client.post("/api/v1/report.pdf?units=us", json=AXIS)
    assert answer.headers["content-type"] == "application/pdf"
    assert "filename*=UTF-8''%C3%9C%20_1_2%20report.pdf" in answer.headers["content-disposition"]
    text = pdf_text(answer.content)
    assert CODE in text and "Not saved" in text and "lbf·in" in text and "Appendix: " not in text


def test_the_appendix_is_there_when_it_is_asked_for(client):
    axis = {"load": {"kind": "rotary", "inertia_kgm2": 1}, "cycle": [{"kind": "dwell", "time_s": 1}]}
    axis["motor"] = {"inertia_kgm2": 1}
    project = client.post("/api/v1/projects", json={"name": "Line", "axes": [axis]}).json()["id"]
    link = re.search(r'href="([^"]*appendix=true)"', client.get(f"/projects/{project}").text)[1]
    entries = flatten(axis)
    for answer in (
        client.post("/api/v1/report.pdf?appendix=true", json=axis),
        client.get(html.unescape(link)),
        client.get("/axis/download/report.pdf", params=entries | {"appendix": "true"}),
    ):
        assert "Appendix: " in pdf_text(answer.content)


def test_parts_list(client):
    answer = client.post("/api/v1/bom.csv?decimal=comma", json=AXIS)
    assert answer.headers["content-type"] == "text/csv; charset=utf-8" and f"Bosch Rexroth;{CODE}" in answer.text
    book = load_workbook(io.BytesIO(client.post("/api/v1/bom.xlsx", json=AXIS).content))
    assert book.sheetnames == ["Parts list", "Enquiry Bosch Rexroth"] and book.active["B2"].value.startswith(CODE)


@pytest.mark.parametrize("route", ["report.pdf", "bom.csv", "bom.xlsx"])
def test_a_bad_axis_is_refused_by_field(client, route):
    answer = client.post(f"/api/v1/{route}", json=AXIS | {"motor": {"part": "auto"}})
    assert answer.status_code == 422 and answer.json()["problems"][0]["field"] == "motor.part"


def test_unknown_units_are_refused(client):
    answer = client.post("/api/v1/report.pdf?units=cubits", json=AXIS)
    assert answer.status_code == 422 and "units" in answer.text
