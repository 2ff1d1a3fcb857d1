"""An apostrophe in front of CSV text that a spreadsheet would run as a formula or rewrite as a number."""

import re

_MONTH = "(?-i:Jan|Feb|Mar|Mär|Mrz|Apr|May|Mai|Jun|Jul|Aug|Sept?|Oct|Okt|Nov|Dec|Dez)"
_DAY, _YEAR = "(?:[0-2]?[0-9]|3[01])", "(?:19|20)[0-9]{2}"
# What a spreadsheet makes of names such as 12-5, and of long article numbers.
DATE_LIKE = re.compile(
    rf"(?:{_DAY}[-. ]+{_MONTH}\.?(?:[- ]\d{{2,4}})?|{_MONTH}[-. ]+\d\d"
    rf"|{_YEAR}-[01]\d-[0-3]\d|{_DAY}([./]){_DAY}\1{_YEAR})"
    r"(?: 0?0:00(?::00)?)?$"
)
ROUNDED_NUMBER = re.compile(r"\d(?:[.,]\d+)?E\+\d\d$")
# Text that starts with apostrophes gets one more, so that the import can always take exactly one off.
_AT_RISK = re.compile(
    rf"'*(?:\s*[=+\-@＝＋－＠]|{DATE_LIKE.pattern}|{ROUNDED_NUMBER.pattern}"
    r"|(?:0\d+|\d{12,}|\d+[.,]0|\d+[eE]\d+|[–—]|#?n/a|[nk]\.a\.)$)",
    re.IGNORECASE,
)


def guarded(text: str) -> str:
    return f"'{text}" if _AT_RISK.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _AT_RISK.match(text, 1) else text
