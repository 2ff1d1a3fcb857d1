"""Gives each request its turn at the server's memory, as the size of its body asks for."""

import time
from pathlib import Path

from anyio import sleep
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.memory import LOOK_EVERY_S, PATIENCE_S, PER_SENT_BYTE, SMALL_BYTES, NoRoomError, Room
from app.server.allocator import give_back, share_heaps
from app.server.failures import BodyRefused, busy

MOST_HELD_BYTES = 64 * 2**20  # of the bodies in one worker, beyond which further large ones stay with their senders
MOST_HELD_BACK = 64


class Admission:
    def __init__(self, app: ASGIApp, folder: Path) -> None:
        self.app, self.room = app, Room(folder)
        self._held_bytes = self._held_back = 0
        share_heaps()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        received = reserved = 0
        is_form = b"urlencoded" in dict(scope["headers"]).get(b"content-type", b"")
        per_byte = PER_SENT_BYTE * (2 if is_form else 1)  # unquoting makes an object of each escape

        async def receive_in_turn() -> Message:
            nonlocal received, reserved
            message = await receive()
            received += len(message.get("body", b""))
            if received * per_byte <= SMALL_BYTES or message["type"] != "http.request":
                return message
            try:
                if not reserved:
                    reserved = await self._reserve(_declared(scope))
                # The place is taken only once the body is whole, so that a slow sender does not hold it.
                for seconds in () if message.get("more_body") else visit.pauses(received * per_byte):
                    await sleep(seconds)
            except NoRoomError as error:
                raise BodyRefused(busy(error)) from None
            return message

        with self.room.visit() as visit:
            try:
                await self.app(scope, receive_in_turn, send)
            finally:
                self._held_bytes -= reserved
                if visit.is_large:  # before the next one starts, perhaps in another worker
                    give_back()

    async def _reserve(self, size_bytes: int) -> int:
        deadline = time.monotonic() + PATIENCE_S
        self._held_back += 1
        try:
            while self._held_bytes >= MOST_HELD_BYTES:
                if self._held_back > MOST_HELD_BACK or time.monotonic() >= deadline:
                    raise NoRoomError
                await sleep(LOOK_EVERY_S)
        finally:
            self._held_back -= 1
        self._held_bytes += size_bytes
        return size_bytes


def _declared(scope: Scope) -> int:
    """One body counts for at most half the room, so that a single slow upload holds no other back."""
    declared = dict(scope["headers"]).get(b"content-length", b"")
    return min(int(declared[:20]) if declared.isdigit() else MOST_HELD_BYTES, MOST_HELD_BYTES // 2) or 1
