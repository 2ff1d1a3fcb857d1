"""Typesetting. The template gets everything as JSON, so nothing that a user wrote is ever read as markup."""

import io
import json
import re
import threading
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import typst
from markupsafe import Markup
from pypdf import PdfReader, PdfWriter

from app.model.svg import FONT_ATTRIBUTE, legible
from app.reports.pdf.content import ReportedAxis, RevisionInfo, Section, sections_of
from app.reports.pdf.fonts import FOLDER, NO_FONT, fonts, fonts_for

__all__ = ["FOLDER", "PDF_TYPE", "fonts", "report_pdf", "typeset"]

PDF_TYPE = "application/pdf"
MOST_PAGES = 4  # of an axis; one that takes more is set again, tighter

_UNBROKEN = re.compile(r"[^\s/-]{24}(?=[^\s/-]{8})")
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:mm|m/s|s|h|kg|N|rpm|V|A|W|°C|lbf?)\b|%)|(?<=[≤≥]) ")
# Typesetting takes much memory, so reports that are asked for together take turns, a section at a time.
_TYPESETTER = threading.Lock()


def report_pdf(
    title: str,
    revision: RevisionInfo | None,
    axes: Iterable[ReportedAxis],
    units: str = "metric",
    appendix: bool = False,
    font_dir: Path | None = None,
) -> bytes:
    """The same arguments give the same bytes. An iterator of axes keeps only one of them in memory."""
    sections = sections_of(title, revision or RevisionInfo(), axes, units, appendix)
    files = sorted(((section.place, typeset(section, font_dir)) for section in sections), key=lambda file: file[0])
    return files[0][1] if len(files) == 1 else _joined(file for _, file in files)


def typeset(section: Section, font_dir: Path | None = None) -> bytes:
    content = json.dumps(_printable(section.content), ensure_ascii=False)
    template = FOLDER / f"{section.template}.typ"
    with _TYPESETTER:
        found, complete = fonts_for(set(content), font_dir)
        inputs = {"report": content, "no_font": "" if complete else NO_FONT}
        for tight in ("", "yes"):
            inputs["tight"] = tight
            pdf = typst.compile(template, root=FOLDER, font_paths=found, sys_inputs=inputs)
            if section.template != "axis" or len(PdfReader(io.BytesIO(pdf)).pages) <= MOST_PAGES:
                break
    return pdf


def _joined(files: Iterator[bytes]) -> bytes:
    writer, joined = PdfWriter(), io.BytesIO()
    for number, file in enumerate(files):
        reader = PdfReader(io.BytesIO(file))
        writer.append(reader)
        if not number and reader.metadata:
            writer.add_metadata({"/Title": reader.metadata.title})
    writer.write(joined)
    return joined.getvalue()


def _printable(value: object) -> object:
    if isinstance(value, Markup):
        return str(value).replace(FONT_ATTRIBUTE, 'font-family="DejaVu Sans"', 1)
    if isinstance(value, str):
        # A zero-width space lets a very long word wrap inside its cell, and a sentence keeps a number with its unit.
        value = _BEFORE_A_UNIT.sub("\u00a0", value) if value.endswith(".") else value
        return _UNBROKEN.sub("\\g<0>\u200b", legible(value))
    if isinstance(value, Mapping):
        return {key: _printable(item) for key, item in value.items()}
    return [_printable(item) for item in value] if isinstance(value, list | tuple) else value
