"""The one reader of users' tables: CSV in any dialect, pasted text and XLSX."""

from app.imports.reader.files import read_grid
from app.imports.reader.grid import AmbiguousError, Cell, Grid, column_letter, is_blank, row_list, text_of
from app.imports.reader.numbers import Numbers, looks_numeric, numbers_of

__all__ = [
    "AmbiguousError",
    "Cell",
    "Grid",
    "Numbers",
    "column_letter",
    "is_blank",
    "looks_numeric",
    "numbers_of",
    "read_grid",
    "row_list",
    "text_of",
]
