import ast
import io
import json
import math
import re
import struct
from dataclasses import asdict
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest
import typst
from pydantic import TypeAdapter
from pypdf import PdfReader

import app
from app.paths import CATALOGS, EXAMPLES
from app.projects.records import MAX_AXES
from app.reports.pdf import RevisionInfo, report_pdf
from app.reports.pdf.content import report_content, sections_of
from app.reports.pdf.render import FOLDER, fonts, typeset
from app.reports.wording import worded
from app.sizing.check import Sizing
from app.sizing.examples import examples
from tests.helpers import example
from tests.reports.reading import pdf_text, reported

THK = example("thk-horizontal")
TOO_SLOW = {"inertia_kgm2": 1e-3, "max_speed_rpm": 1200}


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def squeezed(text):
    return "".join(text.split()).replace("\u200b", "")


def test_the_first_page_is_the_one_to_sign():
    axis = reported(example("rexroth-aok-032"))
    saved = datetime(2026, 3, 4, 10, 30, tzinfo=timezone(timedelta(hours=2)))
    first, *others = pages_of(report_pdf("Palletiser", RevisionInfo(7, saved, "Ada", "Slower motor"), [axis]))
    for wanted in (
        *("Palletiser", "Revision 7", "2026-03-04 08:30 UTC", "Ada", "Slower motor", app.__version__),
        *("60 kg, horizontal, friction force 200 N", "Move 1000 mm at up to 0.6 m/s; rest 1 s; move 1000 mm back"),
        *("Pass", "40 % Servo motor: Top speed"),  # 3600 of 6000 rpm
        *("Missing from this order: amplifier, guide", "Signature", "Approved"),
        *(line.code for line in axis[2].order),
        *axis[2].confirm,
    ):
        assert squeezed(wanted) in squeezed(first)
    rest = " ".join(others)
    assert "Feed constant 20 mm" in rest and "Torque limit 12.3 N·m" in rest
    assert "Basis: where a limit comes from" in rest and "Derived: estimated by a model" in rest
    assert "Working" not in rest


def test_findings_come_before_passed_checks_and_the_worst_first():
    first, *others = pages_of(report_pdf("A", None, [reported(THK, motor=TOO_SLOW)]))
    assert "Do not order" in first and "Reserve None" in first and "Servo motor: Top speed" in first
    rest = " ".join(others)
    # 1 m/s on a lead of 40 mm is 1500 rpm.
    failed = rest.index("Actual 1500 rpm, limit ≤ 1200 rpm, 125 % used")
    assert failed < rest.index("Unverified") < rest.index("Checks passed")


HARSH = {"conditions": {"safety_factor": 8, "ambient_c": 70, "altitude_m": 3000}, "emergency_stop": {"time_s": 0.02}}
MANY_MOVES = [{"kind": "move", "distance_mm": (900 + n) * (-1) ** n, "time_s": 2} for n in range(300)]
TRACE = {"kind": "table", "time_s": [n / 100 for n in range(2000)]}
TRACE["position_mm"] = [900 * math.sin(time) ** 2 for time in TRACE["time_s"]]


@pytest.mark.parametrize(
    "document",
    [
        example("gripper"),
        example("lead-screw-stage") | HARSH,
        example("rack-gantry") | {"cycle": [*MANY_MOVES, TRACE], "description": "A long story. " * 140},
    ],
    ids=["unverified", "failing", "long"],
)
def test_an_axis_takes_four_pages_and_loses_nothing(document):
    axis = reported(document)
    pages, sizing = pages_of(report_pdf("A", None, [axis])), axis[2]
    assert len(pages) <= 4 and "Signature" in pages[0]
    text = squeezed(" ".join(pages))
    notes = [*sizing.confirm, *(note for part in [*sizing.components, *sizing.order] for note in part.notes)]
    for wanted in [*notes, *(words for check in sizing.checks for words in (check.title, check.note))]:
        assert squeezed(worded(wanted)) in text


def strings_in(content):
    if isinstance(content, dict):
        content = [value for key, value in content.items() if key not in ("id", "sources", "source")]
    if isinstance(content, list | tuple):
        return [text for item in content for text in strings_in(item)]
    return [content] if type(content) is str else []


@pytest.mark.parametrize("name", examples())
def test_no_field_is_named_as_the_api_names_it(name):
    (axis,) = report_content("A", RevisionInfo(), [reported(example(name) | HARSH)], "metric")["axes"]
    assert not axis["notice"]
    assert not re.findall(r"\b[a-z]{3,}[0-9]*_[a-z0-9_]+", " ".join(strings_in(axis)))


def test_a_project_has_a_summary_to_sign_then_its_axes_then_their_appendices():
    axes = [reported(example("rexroth-aok-032"), name="Feed"), reported(THK, name="Slide", motor=TOO_SLOW)]
    info = RevisionInfo(notices=[["The search chose it."], []])
    pdf = report_pdf("Line", info, iter(axes), appendix=True)
    reader, pages = PdfReader(io.BytesIO(pdf)), pages_of(pdf)
    chapters = [entry.title for entry in reader.outline if not isinstance(entry, list)]
    assert chapters == ["Line", "Feed", "Slide", "Appendix: Feed", "Appendix: Slide"]
    assert reader.metadata.title == "Line"
    for wanted in ("Of 2 axes, 1 fails and 1 passes", "Feed", "Slide", "The search chose it.", "Signature"):
        assert wanted in pages[0]
    assert "limit ≤ 1200 rpm" in pages[1] and squeezed(axes[0][2].order[0].code) in squeezed(pages[1])
    for wanted in ("Moving mass 80 kg", "Distance 1000 mm", "Motor torque (N·m)", "ISO 3408-5"):
        assert wanted in " ".join(pages)


def test_the_summary_of_the_largest_project_is_one_page():
    axes = [reported(THK, name="A long name " * 16)] * MAX_AXES
    info = RevisionInfo(note="A long note. " * 150, rechecks=["It would fail now."] * MAX_AXES)
    *_, summary = sections_of("Line", info, [(axis, None, sizing) for axis, _, sizing in axes], "metric", False)
    first, second, *_ = pages_of(typeset(summary))
    assert first.count("A long name A") == MAX_AXES and "Signature" in first
    assert "A recheck would now change the verdict of 50" in first and "It would fail now." in second


@pytest.mark.parametrize("name", ["=1+1 #panic() <b> & *y* $z$ @a // b", '"]#read("report.typ")\\'])
def test_names_stay_text(name):
    motor = {"inertia_kgm2": 1e-3, "source": name}
    axis = reported(THK, name=name, description=name, motor=motor)
    assert pdf_text(report_pdf(name, RevisionInfo(1, name, name, name), [axis])).count(name) >= 6


def test_text_that_no_font_or_file_can_hold_does_not_stop_the_report():
    text = pdf_text(report_pdf("Achse \ud800\x00\uffff 軸 🙂", RevisionInfo(note="x" * 3000), []))
    assert "Achse" in text and "no axes" in text


def test_a_font_in_the_folder_prints_what_no_other_can_and_a_missing_one_is_said(tmp_path):
    # Hardly a font has this rare ideograph. A copy of the bundled font is made to show its “A” for it.
    name = "Axis \U0003134a"
    assert "DRIVE_FONT_DIR" in pdf_text(report_pdf(name, None, [], font_dir=tmp_path / "absent"))
    (tmp_path / "own.ttf").write_bytes(font_with(ord(name[-1])))
    text = pdf_text(report_pdf(name, None, [], font_dir=tmp_path))
    assert name in text and "DRIVE_FONT_DIR" not in text


def font_with(character):
    """The bundled font under another name, with a map that holds one character."""
    font = (FOLDER / "fonts" / "DejaVuSansCondensed.ttf").read_bytes()
    for encoding in ("ascii", "utf-16-be"):
        font = font.replace("DejaVu".encode(encoding), "Tested".encode(encoding))
    start = int.from_bytes(font[font.index(b"cmap") + 8 :][:4])
    table = struct.pack(">4HI2H6I", 0, 1, 3, 10, 12, 12, 0, 28, 0, 1, character, character, 36)
    return font[:start] + table + font[start + len(table) :]


def test_a_stored_sizing_is_what_is_printed():
    axis, evaluation, sizing = reported(THK, motor=TOO_SLOW)
    stored = TypeAdapter(Sizing).validate_json(json.dumps(asdict(sizing)))
    assert report_pdf("A", None, [(axis, evaluation, stored)]) == report_pdf("A", None, [(axis, evaluation, sizing)])
    today = reported(THK, motor=TOO_SLOW | {"max_speed_rpm": 4321})[1]
    for at_hand in (today, None):
        text = pdf_text(report_pdf("A", RevisionInfo(2, checked_with="0.9"), [(axis, at_hand, stored)]))
        assert "limit ≤ 1200 rpm" in text and "4321" not in text
        assert "printed as they were saved" in text and "checked with 0.9" in text


def test_only_the_catalogs_own_figures_count_as_printed():
    train = [{"kind": "screw", "part": "Carry Speed-line FBE 16x10", "span_mm": 1200}]
    (axis,) = report_content("A", RevisionInfo(), [reported(THK, train=train)], "metric")["axes"]
    origins = {label: origin for label, _, origin in axis["inputs"]["blocks"][2]["rows"]}
    wanted = {"Lead": "printed", "Span": "", "Efficiency": "filled in", "Load factor": "default"}
    assert {label: origins[label] for label in wanted} == wanted


def test_us_units_leave_the_working_metric():
    text = pdf_text(report_pdf("A", None, [reported(THK)], "us", appendix=True))
    # 80 kg / 0.45359237, and 5400 N / 4.4482216.
    assert "Moving mass 176.37 lb" in text and "5400 N (1214 lbf)" in text


def test_a_long_cycle_is_cut_short_and_says_so():
    cycle = [{"kind": "move", "distance_mm": 10 + n, "time_s": 0.2} for n in range(230)]
    (axis,) = report_content("A", RevisionInfo(), [reported(THK, cycle=cycle)], "metric")["axes"]
    assert axis["inputs"]["cycle"][-1][2].startswith("30 more segments") and axis["phases"] is None


def test_the_fonts_are_bundled_and_hold_every_sign_that_the_product_writes():
    assert all(font.path is None or FOLDER in Path(font.path).parents for font in fonts().fonts())
    folder = Path(app.__file__).parent
    texts = [path.read_text() for path in [*CATALOGS.rglob("*.csv"), *EXAMPLES.glob("*.json"), *FOLDER.glob("*.typ")]]
    for layer in ("components", "sizing", "mechanics", "reports"):
        for path in (folder / layer).rglob("*.py"):
            if path.parent.name == "bom":
                continue
            nodes = ast.walk(ast.parse(path.read_text()))
            texts += [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    signs = " ".join(sorted(set(re.findall(r"[^\x00-\x7f]", "".join(texts)))))
    assert {"Σ", "≤", "√"} <= set(signs)

    def archived(words):
        # PDF/A refuses a glyph that no font has.
        source = b'#set document(date: datetime.today())\n#set text(font: "DejaVu Sans")\n#sys.inputs.words'
        return typst.compile(source, font_paths=fonts(), sys_inputs={"words": words}, pdf_standards=["a-2b"])

    assert archived(signs).startswith(b"%PDF")
    with pytest.raises(typst.TypstError):
        archived("軸")
