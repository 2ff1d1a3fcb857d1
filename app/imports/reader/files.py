"""Telling what kind of file was sent."""

import re

from app.errors import InputError, TooLargeError
from app.imports.reader.delimited import read_delimited
from app.imports.reader.encodings import decode
from app.imports.reader.grid import Grid
from app.imports.reader.workbook import Fit, holds_numbers, read_workbook
from app.limits import MAX_BODY_BYTES, MAX_TABLE_SAMPLES
from app.memory import PER_SENT_BYTE, need_memory

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls) or one with a password",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"GIF8": "an image",
    b"\x1f\x8b": "a compressed archive",
    b"7z\xbc\xaf": "a compressed archive",
    b"Rar!": "a compressed archive",
    b"MATLAB 5": "a MATLAB file",
    b"SQLite format": "a database",
    b"{\\rtf": "a word processor's document",
}
_MARKUP = {
    r"\s*<(\?xml|!doctype|html|table|workbook)": "XML or HTML",
    r'\s*(\{\s*"|\[\s*[\[{])': "JSON",
    r"--\S+\r?\ncontent-disposition:": "a form upload, where the file itself should be the request's body",
}


def _refusal(kind: str) -> InputError:
    return InputError("file", f"is {kind}; send the table as CSV or XLSX")


def memory_to_read(data: bytes | str) -> int:
    """A short cell becomes a long Python object, and a workbook is packed besides."""
    return len(data) * PER_SENT_BYTE * (10 if isinstance(data, bytes) and data.startswith(_ZIP) else 2)


def read_grid(
    data: bytes | str,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    max_rows: int = MAX_TABLE_SAMPLES,
    comments: bool = False,
    fit: Fit = holds_numbers,
    hidden_rows: bool = False,
) -> Grid:
    """A file's bytes, or pasted text, as a grid with at least one row.

    `sheet`, `encoding` and `delimiter` overrule what is found. `max_rows` leaves room for title rows, so the caller
    checks the exact count. With `comments`, rows that start with `#` or `//` are set aside. `fit` rates the first
    rows of each sheet of a workbook, and the best is read. With `hidden_rows`, rows that it hides are read too.
    """
    if len(data) > MAX_BODY_BYTES:
        raise TooLargeError("file", f"is larger than {MAX_BODY_BYTES // 2**20} MB")
    need_memory(memory_to_read(data))
    grid = Grid(max_rows)
    if isinstance(data, bytes) and data.startswith(_ZIP):
        read_workbook(data, grid, sheet, comments, fit, hidden_rows)
    else:
        read_delimited(_text(data, grid, encoding), grid, delimiter, comments)
    if not grid.rows:
        raise InputError("file", "is empty")
    return grid


def _text(data: bytes | str, grid: Grid, encoding: str | None) -> str:
    if isinstance(data, bytes):
        for signature, kind in _SIGNATURES.items():
            if data.startswith(signature):
                raise _refusal(kind)
        data = decode(data, grid, encoding)
    # Files that were joined carry a byte-order mark inside; old programs end theirs with Ctrl-Z or padding.
    text = data.replace("\ufeff", "").replace("\u200b", "").replace("\u00a0", " ").rstrip("\x1a\x00")
    if "```" in text:  # a table that was copied out of a chat or a wiki
        text = re.sub(r"(?m)^```\w*(?=\r|$)", "", text)
    for pattern, kind in _MARKUP.items():
        if re.match(pattern, text[:500], re.IGNORECASE):
            raise _refusal(kind)
    if control := re.search("[\x00-\x08\x0e-\x1f\ud800-\udfff]", text):
        row = text.count("\n", 0, control.start()) + 1
        raise _refusal(f"not plain text (row {row} holds a control character)")
    return text
