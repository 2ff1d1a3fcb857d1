"""A message as a page shows it."""

import re

from app.reports.wording import worded

__all__ = ["sentence", "worded"]


def sentence(message: str) -> str:
    """With a capital at the start, unless a symbol such as μ or d2 stands there."""
    return message[:1].upper() + message[1:] if re.match(r"[a-z]{2,}\b|a ", message) else message
