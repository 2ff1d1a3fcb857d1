"""JSON answers, downloads and the shape of a refusal."""

import re
from dataclasses import dataclass
from urllib.parse import quote

import orjson
from fastapi import Response

from app.documents import Document
from app.errors import InputError, LongAnswerError, Problem
from app.limits import MAX_ANSWER_BYTES

BINARY = {"schema": {"type": "string", "format": "binary"}}
TABLE_BODY = {"requestBody": {"required": True, "content": {"text/csv": BINARY, "application/octet-stream": BINARY}}}


def to_json(content: object) -> bytes:
    """Dataclasses and NumPy values included. NaN and infinity become null."""
    return orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY)


class Json(Response):
    """A route returns this to skip validating its own answer; its `response_model` still documents it."""

    media_type = "application/json"

    def render(self, content: object) -> bytes:
        if len(written := to_json(content)) > MAX_ANSWER_BYTES:  # routes that repeat their input know it sooner
            raise LongAnswerError("", "ask for fewer results, or a search for no samples (samples=false)")
        return written


@dataclass
class Refusal:
    detail: str
    problems: list[Problem]


REFUSALS: dict[int | str, Document] = {
    status: {"model": Refusal, "description": "Refused. `problems` names each field and its cause."}
    for status in (422, "4XX")
}


def refusal(error: InputError) -> Json:
    # A problem may quote what was sent, which need not be valid Unicode.
    problems = [Problem(_encodable(p.field), _encodable(p.message)) for p in error.problems]
    return Json(Refusal(_encodable(str(error)), problems), error.status)


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def download(content: bytes, media_type: str, filename: str, inline: bool = False) -> Response:
    """A file whose name may hold a user's text."""
    name = re.sub(r'[\x00-\x1f\x7f/\\:*?"<>|]+', "_", filename)[-150:]
    plain = re.sub(r"[^\w .-]+", "_", name, flags=re.ASCII)
    disposition = f"{'inline' if inline else 'attachment'}; filename=\"{plain}\"; filename*=UTF-8''{quote(name)}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})
