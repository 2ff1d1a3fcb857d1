"""Limits on a request's body, applied as it arrives."""

import numpy as np
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.components.registry import READERS
from app.documents import OPENING_BYTES, containers_in, largest_file, limit_containers
from app.errors import InputError, TooLargeError
from app.limits import MAX_ANSWER_BYTES, MAX_BODY_BYTES, MAX_JSON_CONTAINERS, MAX_JSON_DEPTH, MAX_PDF_BYTES
from app.server.failures import BodyRefused, refuse
from app.sizing.search.gate import BusyError

FORM_ALLOWANCE_BYTES = 2**20  # so that a file of the largest size fits into a form with its other fields
LARGE_PDFS_AT_ONCE = 2

_PDF_BODIES = tuple(f"/api/v1/catalog/{kind}/import" for kind in READERS)
_PDF_FORMS = tuple(f"/catalog/{kind}/import/file" for kind in READERS)
_UNCOUNTED = bytes(set(range(256)) - set(b'"[]{}'))
_STEP = np.zeros(256, np.int8)
_STEP[list(b"[{")], _STEP[list(b"]}")] = 1, -1


class Nesting:
    """The depth of a JSON text that comes in pieces, without parsing it."""

    def __init__(self) -> None:
        self.depth, self.in_string, self.backslash = 0, False, b""

    def deepest(self, piece: bytes) -> int:
        piece = (self.backslash + piece).replace(b"\\\\", b"").replace(b'\\"', b"")
        self.backslash = b"\\" if piece.endswith(b"\\") else b""
        marks = np.frombuffer(piece.translate(None, _UNCOUNTED), np.uint8)
        if not marks.size:
            return self.depth
        in_string = np.logical_xor.accumulate(marks == ord('"')) ^ self.in_string
        depths = self.depth + np.cumsum(_STEP[marks] * ~in_string, dtype=np.int32)
        self.depth, self.in_string = int(depths[-1]), bool(in_string[-1])
        return int(depths.max())


class BodyLimits:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self._large: set[int] = set()  # the requests that hold a PDF above the usual size

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            return await self.app(scope, receive, send)
        headers = dict(scope["headers"])
        media_type = headers.get(b"content-type", b"").partition(b";")[0].strip().lower()
        most = MAX_PDF_BYTES if _takes_pdf(scope["path"], media_type) else MAX_BODY_BYTES
        if is_project := scope["path"].endswith("/projects/import"):
            most = MAX_ANSWER_BYTES
        room = most + (FORM_ALLOWANCE_BYTES if media_type == b"multipart/form-data" else 0)
        declared = headers.get(b"content-length", b"")
        if declared.isdigit() and int(declared[:20]) > room:
            return await refuse(Request(scope), _too_large(most))(scope, receive, send)
        nesting = Nesting() if media_type.endswith(b"json") else None
        opening, containers, received = b"", 0, 0

        async def receive_within_limits() -> Message:
            nonlocal most, room, opening, containers, received
            message = await receive()
            piece = message.get("body", b"")
            received += len(piece)
            if is_project and len(opening) < OPENING_BYTES <= len(opening := opening + piece[:OPENING_BYTES]):
                room, most = room - most + largest_file(opening), largest_file(opening)
            if received > room:
                raise BodyRefused(_too_large(most))
            if most == MAX_PDF_BYTES and received > MAX_BODY_BYTES + FORM_ALLOWANCE_BYTES:
                self._admit(id(scope))
            if nesting and not _plainly_shallow(nesting, message) and nesting.deepest(piece) > MAX_JSON_DEPTH:
                raise BodyRefused(InputError("body", f"is nested more than {MAX_JSON_DEPTH} levels deep"))
            if nesting and (containers := containers + containers_in(piece)) > MAX_JSON_CONTAINERS:
                try:
                    limit_containers(containers, most, "body")
                except InputError as error:
                    raise BodyRefused(error) from None
            return message

        try:
            await self.app(scope, receive_within_limits, send)
        finally:
            self._large.discard(id(scope))

    def _admit(self, request: int) -> None:
        if request not in self._large and len(self._large) >= LARGE_PDFS_AT_ONCE:
            raise BodyRefused(
                BusyError("body", "cannot be taken just now, as other large files are; try again in a minute")
            )
        self._large.add(request)


def _plainly_shallow(nesting: Nesting, message: Message) -> bool:
    """The usual body: its last piece has too few brackets to matter."""
    piece = message.get("body", b"")
    return not message.get("more_body") and nesting.depth + containers_in(piece) <= MAX_JSON_DEPTH


def _takes_pdf(path: str, media_type: bytes) -> bool:
    """The import itself holds any other file to the usual size."""
    return path.endswith(_PDF_FORMS if media_type == b"multipart/form-data" else _PDF_BODIES)


def _too_large(most: int) -> InputError:
    tables = f", the limit for a PDF; that for a table is {MAX_BODY_BYTES // 2**20} MB" * (most == MAX_PDF_BYTES)
    return TooLargeError("body", f"is larger than {most // 2**20} MB{tables}")
