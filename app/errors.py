"""The one error for bad input: it names each field and its cause."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from app.limits import MAX_ANSWER_BYTES


@dataclass(frozen=True)
class Problem:
    field: str  # a dotted path such as `train.0.lead_mm`
    message: str


def _clipped(text: str, most: int = 4000) -> str:
    """A problem may quote what was sent."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-most // 4 :]}"


class InputError(ValueError):
    """Input that the user can correct. `status` is the HTTP status that it maps to."""

    status = 422

    def __init__(self, field: str, message: str, more: Sequence[Problem] = ()) -> None:
        self.problems = [Problem(_clipped(p.field), _clipped(p.message)) for p in (Problem(field, message), *more)]
        super().__init__(message)

    def __str__(self) -> str:
        return "; ".join(f"{p.field}: {p.message}" if p.field else p.message for p in self.problems)


class NotFoundError(InputError):
    status = 404


class ConflictError(InputError):
    status = 409


class TooLargeError(InputError):
    status = 413


class LongAnswerError(InputError):
    def __init__(self, field: str, remedy: str) -> None:
        super().__init__(field, f"the answer would be larger than {MAX_ANSWER_BYTES // 2**20} MB; {remedy}")


@contextmanager
def inside(path: str) -> Iterator[None]:
    """Put `path` in front of the fields named by any InputError raised in the block."""
    try:
        yield
    except InputError as error:
        error.problems = [Problem(f"{path}.{p.field}".strip("."), p.message) for p in error.problems]
        raise
