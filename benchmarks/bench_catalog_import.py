"""The catalog import: ten times the rows, sheets that are mostly empty, and refusals past the limits"""

import io
import tempfile
import time
import tracemalloc
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook

from app.api.services import Services
from app.catalog.changes import undo
from app.errors import TooLargeError
from app.imports.catalog import Choices, import_catalog
from app.imports.catalog.table import MAX_PARTS, read_table
from app.limits import MAX_BODY_BYTES
from app.server.application import open_services
from app.settings import Settings
from benchmarks.harness import Options, best_times

HEADINGS = "Maker;Model;Rated torque [Nm];Peak torque [Nm];Rated speed [rpm];Max speed [rpm];Inertia [kg·cm²];Price [€]"
STEPS = ("import", "first use", "undo")


def _rows(count: int) -> Iterator[list[Any]]:
    """Made-up servo motors, in no order."""
    for number in range(count):
        torque = round(0.2 + number * 7919 % 5000 / 100, 2)
        name = f"M{number * 7919 % 1_000_003:07}"
        yield [
            f"Maker {number % 20}",
            name,
            torque,
            round(3 * torque, 2),
            3000,
            6000,
            round(0.4 * torque**1.3, 4),
            99.5,
        ]


def _csv(count: int) -> bytes:
    lines = (";".join(map(str, row)).replace(".", ",") for row in _rows(count))
    return "\r\n".join((HEADINGS, *lines)).encode()


def _xlsx(count: int) -> bytes:
    book, file = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in (HEADINGS.split(";"), *_rows(count)):
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def _padded(data: bytes, rows: str, after: str = "") -> bytes:
    """The workbook with more XML at the end of its sheet's rows, and after them."""
    file, end = io.BytesIO(), b"</sheetData>"
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(end, rows.encode() + end + after.encode()))
    return file.getvalue()


def _mostly_empty(options: Options) -> None:
    plain, rest = _xlsx(100), range(200, 1_048_577)
    book, sheets = load_workbook(io.BytesIO(plain)), io.BytesIO()
    for _ in range(1_000):
        book.create_sheet()
    book.save(sheets)
    styled = '<row r="{0}"><c r="A{0}" s="0"/><c r="B{0}" s="0"/><c r="XFD{0}" s="0"/></row>'
    files = {
        "a million empty rows": _padded(plain, "".join(f'<row r="{number}" ht="20"/>' for number in rest)),
        "a million rows of styled cells": _padded(plain, "".join(map(styled.format, rest))),
        "a merged range to the last cell": _padded(
            plain, "", '<mergeCells><mergeCell ref="H2:XFD1048576"/></mergeCells>'
        ),
        "1000 empty sheets": sheets.getvalue(),
    }
    for name, data in files.items():
        [seconds] = best_times(partial(read_table, "motors", data, Choices()), repeats=2)
        options.report(f"reading 100 parts and {name}", seconds, "s")


@contextmanager
def _fresh() -> Iterator[Services]:
    with tempfile.TemporaryDirectory() as folder:
        services = open_services(Settings(data_dir=Path(folder), database_url=None))
        try:
            yield services
        finally:
            services.database.close()


def _import(services: Services, data: bytes, count: int) -> int:
    report = import_catalog(services.database, "motors", data, Choices())
    assert report.added == count and report.change_id, report.detail
    return report.change_id


def _seconds(data: bytes, count: int) -> list[float]:
    """For each of STEPS."""
    with _fresh() as services:
        services.catalogs.current()
        times = [time.perf_counter()]
        change = _import(services, data, count)
        times.append(time.perf_counter())
        assert len(services.catalogs.current().parts("motors")) > count
        times.append(time.perf_counter())
        undo(services.database, change)
        times.append(time.perf_counter())
    return [times[step + 1] - times[step] for step in range(len(STEPS))]


def _peak_bytes(data: bytes, count: int) -> int:
    with _fresh() as services:
        tracemalloc.start()
        try:
            _import(services, data, count)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()


def _scaling(options: Options, name: str, files: dict[int, bytes], more_steps: bool) -> float:
    """Reports, and returns the seconds that the larger file takes."""
    few, many = files
    rounds = [[_seconds(data, count) for count, data in files.items()] for _ in range(max(options.repeats // 5, 1))]
    small, large = ([min(times) for times in zip(*runs, strict=True)] for runs in zip(*rounds, strict=True))
    options.report(f"{name}: import of {many} parts, {large[0]:.1f} s", large[0] / small[0], f"× {few}", most=12)
    for step in range(1, len(STEPS) if more_steps else 0):
        options.report(f"{name}: {STEPS[step]} of {many} parts", large[step], "s")
    less, more = (_peak_bytes(data, count) for count, data in files.items())
    options.report(f"{name}: peak memory, {more / 2**20:.0f} MB", more / less, f"× {few}", most=12)
    return large[0]


def _refuse(services: Services, data: bytes) -> None:
    try:
        import_catalog(services.database, "motors", data, Choices())
    except TooLargeError:
        return
    raise AssertionError("the file was not refused")


def run(options: Options) -> None:
    _seconds(_xlsx(100), 100)  # loads the unit registry and the libraries
    full = _scaling(options, "CSV", {count: _csv(count) for count in (MAX_PARTS // 10, MAX_PARTS)}, more_steps=True)
    _scaling(options, "XLSX", {count: _xlsx(count) for count in (2_000, 20_000)}, more_steps=False)
    _mostly_empty(options)
    too_long, too_large = _csv(MAX_PARTS + 1), b"x" * (MAX_BODY_BYTES + 1)
    with _fresh() as services:
        times = best_times(lambda: _refuse(services, too_long), lambda: _refuse(services, too_large), repeats=2)
    for name, seconds in zip(("one part too many", "one byte too many"), times, strict=True):
        options.report(f"refusal of {name}, {seconds * 1000:.0f} ms", seconds / full, "× import", most=0.2)
