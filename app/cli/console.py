"""Output for a console or a pipe that cannot take all of Unicode, such as cp1252 on Windows."""

import codecs
import re
import sys
import unicodedata
from io import TextIOWrapper

_HANDLER = "drive-spelled-out"
_SIGNS = {
    **dict.fromkeys("−–—‑‐‒―", "-"),
    **dict.fromkeys("·⋅∙•", "*"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„″", '"'),
    **{"×": "x", "÷": "/", "⁄": "/", "√": "sqrt", "∛": "cbrt", "∑": "sum", "∫": "integral ", "∞": "inf", "°": "deg"},
    **{"≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "±": "+/-", "→": "->", "←": "<-", "⌀": "dia ", "µ": "u", "Ω": "Ohm"},
    **{"λ": "lambda", "ß": "ss", "Ø": "dia ", "ø": "dia ", "€": "EUR", "£": "GBP"},
}
_RAISED = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def spelled_out(sign: str) -> str:
    """In ASCII, with its meaning kept: a question mark in place of a minus or a root would falsify a formula."""
    if sign.isascii():
        return sign
    if sign in _SIGNS:
        return _SIGNS[sign]
    if (name := unicodedata.name(sign, "")).startswith("GREEK") and " LETTER " in name:
        letter = name.partition(" LETTER ")[2].split()[0]
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    if (parts := unicodedata.normalize("NFKD", sign)) != sign:
        return "".join(spelled_out(part) for part in parts if not unicodedata.combining(part))
    return sign.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    if raised := _RAISED.match(error.object, error.start):  # whole, though cp1252 has some of its digits
        begins = not _RAISED.match(error.object[error.start - 1 : error.start])
        return "^" * begins + "".join(map(spelled_out, raised[0])), raised.end()
    return spelled_out(error.object[error.start]), error.start + 1


def tolerate_any_encoding() -> None:
    codecs.register_error(_HANDLER, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper) and not stream.encoding.lower().startswith("utf"):
            stream.reconfigure(errors=_HANDLER)
