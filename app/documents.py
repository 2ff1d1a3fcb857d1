"""Reading a JSON file as an editor or a shell may have saved it."""

import json
import re
from itertools import zip_longest
from typing import Any

from app.errors import InputError, TooLargeError
from app.limits import MAX_ANSWER_BYTES, MAX_BODY_BYTES, MAX_JSON_CONTAINERS, MAX_JSON_TEXTS

Document = dict[str, Any]  # a JSON object

OPENING_BYTES = 4096
_OWN_OPENING = re.compile(rb'\{\s*"format"\s*:')


def largest_file(opening: bytes) -> int:
    """A project or an axis that the product wrote begins with its `format`, and may be as large as an answer."""
    return MAX_ANSWER_BYTES if _OWN_OPENING.search(opening, 0, OPENING_BYTES) else MAX_BODY_BYTES


def containers_in(content: bytes) -> int:
    return content.count(b"[") + content.count(b"{")


def limit_containers(count: int, size_bytes: int, field: str) -> None:
    if count > (most := MAX_JSON_CONTAINERS * max(size_bytes, MAX_BODY_BYTES) // MAX_BODY_BYTES):
        raise InputError(field, f"holds more than {most} objects and lists")


def limit_file(content: bytes, field: str) -> None:
    """Refuses a file that would take too much memory once it is parsed."""
    if len(content) > (most := largest_file(content)):
        raise TooLargeError(field, f"is larger than {most // 2**20} MB")
    limit_containers(containers_in(content), len(content), field)
    if content.count(b'"') // 2 - content.count(b'":') > MAX_JSON_TEXTS:
        raise InputError(field, f"holds more than {MAX_JSON_TEXTS} texts")


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        # Up to the first repeat, the names stand in the same order in both.
        repeated = next(name for (name, _), kept in zip_longest(pairs, found) if name != kept)
        raise ValueError(f"{repeated[:200]!r} is given twice in one object")
    return found


def read_json(content: bytes, field: str) -> Any:
    """UTF-8 with or without a byte-order mark, UTF-16 or UTF-32."""
    limit_file(content, field)
    try:
        return json.loads(content, object_pairs_hook=_once_each)
    except json.JSONDecodeError as error:
        raise InputError(field, f"is not valid JSON: {error.msg}, in line {error.lineno}") from None
    except UnicodeDecodeError:
        raise InputError(field, "is not text in UTF-8 or UTF-16; save it as UTF-8") from None
    except RecursionError:
        raise InputError(field, "is nested too deeply") from None
    except ValueError as error:
        raise InputError(field, f"is not valid JSON: {error}") from None
