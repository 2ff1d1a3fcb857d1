"""The fonts of a report: the bundled ones, and others only for characters that those lack."""

from collections.abc import Set
from functools import cache, lru_cache
from pathlib import Path

import typst

from app.paths import TEMPLATES

FOLDER = TEMPLATES / "report"
NO_FONT = (
    "Some characters in the names print as empty boxes, as this server has no font for them. "
    "An administrator can install one, or put its file in the folder that DRIVE_FONT_DIR names."
)

# PDF/A refuses a character that no font has.
_PROBE = b'#set document(date: datetime.today())\n#set text(font: "DejaVu Sans")\n#sys.inputs.words'
_LAST_LATIN = "\u017f"


@cache
def fonts() -> typst.Fonts:
    """The bundled sans, and typst's own fonts for the signs that it lacks. None from the system."""
    return typst.Fonts(include_system_fonts=False, font_paths=[FOLDER / "fonts"])


@lru_cache(maxsize=1)
def _more_fonts(folder: Path | None, changed: int) -> typst.Fonts:
    """`changed` makes a file that is put in the folder count without a restart."""
    return typst.Fonts(include_system_fonts=True, font_paths=[FOLDER / "fonts", *filter(None, [folder])])


def _prints(found: typst.Fonts, words: str) -> bool:
    try:
        typst.compile(_PROBE, font_paths=found, sys_inputs={"words": words}, pdf_standards=["a-2b"])
    except typst.TypstError:
        return False
    return True


def fonts_for(characters: Set[str], folder: Path | None) -> tuple[typst.Fonts, bool]:
    """The fonts to use, and whether they hold every character."""
    words = " ".join(sorted(character for character in characters if character > _LAST_LATIN))
    if _prints(fonts(), words):
        return fonts(), True
    try:
        more = _more_fonts(folder, folder.stat().st_mtime_ns if folder else 0)
    except OSError:
        more = _more_fonts(None, 0)
    return more, _prints(more, words)
