"""Signs that makers print beside a figure: ≤ 9, ca. 1.3, 26*, Ø14 k6, M5."""

import re

from app.imports.catalog.wording import FOOTNOTE
from app.model.fields import FieldSpec

_NO_FIGURE = re.compile(
    r"(?i)(?:price )?(?:on|upon) request|(?:preis )?auf anfrage|a\. ?a\.|poa|tb[ad]|[/x•]|-{3,}|n\. ?v\."
)
_AT_MOST = re.compile(r"(?i)^(?:[<≤≦]=?|max\.?)\s*")
_AT_LEAST = re.compile(r"(?i)^(?:[>≥≧]=?|min\.?)\s*")
_ABOUT = re.compile(r"(?i)^(?:[~≈]|ca\.?|approx\.?)\s*")
_FIT = re.compile(r"^[Øø⌀]\s*|(?<=\d)\s*[ghjkGH][5-9]$")
_THREAD = re.compile(r"^M\s?(?=[\d.,]+$)")
_NUMBERED_NOTE = re.compile(r"\s\d\)$")
_NARROW = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")
_LESS_IS_BETTER = re.compile("backlash|play|mass|inertia|friction|drag")


def without_marks(spec: FieldSpec, cell: str) -> tuple[str, str]:
    """The bare figure and what to say about it; nothing to say if the cell has no known mark."""
    if _NO_FIGURE.fullmatch(cell):
        return "", "words that stand for no figure are read as an empty cell"
    # A bound is taken only from the side that cannot flatter the part.
    bound = _AT_MOST if _LESS_IS_BETTER.search(spec.name) else _AT_LEAST
    marks = {
        bound: "a bound is read as the figure",
        _ABOUT: "an approximate figure is read as it stands",
        FOOTNOTE: "a footnote's mark is dropped; check what the footnote says",
        _NUMBERED_NOTE: "a footnote's mark is dropped; check what the footnote says",
    }
    if spec.unit == "mm":
        marks[_THREAD if "thread" in spec.name else _FIT] = "the signs beside a size are dropped"
    narrow = cell.translate(_NARROW)
    cell, remarks = narrow, ["full-width digits are read as plain ones"] * (narrow != cell)
    for pattern, remark in marks.items():
        cell, count = pattern.subn("", cell)
        remarks += [remark] * bool(count)
    return cell.strip(), ", and ".join(dict.fromkeys(remarks)) if cell.strip() else ""
