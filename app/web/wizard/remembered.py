"""The answers of recent searches, as most buttons change nothing that a search rests on."""

from collections.abc import Callable
from threading import Lock
from typing import TypeVar, cast

import orjson

from app.catalog.snapshot import Catalog
from app.model.fields import Record
from app.sizing.axis import document_of

MOST_ANSWERS = 48
LONGEST_QUESTION = 20_000  # bytes; an answer holds its cycle, so one to a long trace is not kept

T = TypeVar("T")
_lock = Lock()


def remembered(catalog: Catalog, kind: str, question: tuple[Record, ...], answer: Callable[[], T]) -> T:
    """They go with their catalog. The answer is shared, so it must not be changed."""
    key = orjson.dumps([kind, *map(document_of, question)], option=orjson.OPT_SORT_KEYS)
    answers: dict[bytes, object] = catalog.kept("wizard's answers", dict)
    with _lock:
        if key in answers:
            return cast(T, answers.setdefault(key, answers.pop(key)))
    found = answer()
    if len(key) <= LONGEST_QUESTION:
        with _lock:
            answers[key] = found
            if len(answers) > MOST_ANSWERS:
                del answers[next(iter(answers))]
    return found
